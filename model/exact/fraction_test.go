package exact

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// The terms have any length up to just past 53 bits, so their products fall on both sides of the limit.
func TestFractionsAgreeWithBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		term := func() int64 {
			power := int64(1) << rng.IntN(55)
			return max(1, []int64{power, power - 1, power + 1, rng.Int64N(power)}[rng.IntN(4)])
		}
		draw := func() *big.Rat { return big.NewRat(term()*int64(1-2*rng.IntN(2)), term()) }
		for range 30 {
			a, b := draw(), draw()
			x, y := Rat(a), Rat(b)
			for _, c := range []struct {
				got  Real
				want *big.Rat
			}{
				{x.Add(y), new(big.Rat).Add(a, b)}, {x.Sub(y), new(big.Rat).Sub(a, b)},
				{x.Mul(y), new(big.Rat).Mul(a, b)}, {x.Div(y), new(big.Rat).Quo(a, b)}, {x.Inv(), new(big.Rat).Inv(a)},
			} {
				require.Zero(t, c.want.Cmp(c.got.rat()), "%s and %s", a, b)
				lo, hi := c.got.Bounds()
				require.True(t, floatRat(lo).Cmp(c.want) <= 0 && c.want.Cmp(floatRat(hi)) <= 0, "%s and %s", a, b)
				if f, ok := c.got.fraction(); ok {
					require.Equal(t, fraction{float64(c.want.Num().Int64()), float64(c.want.Denom().Int64())}, f)
				}
			}
			require.Equal(t, a.Cmp(b), compareRationals(x, y))
		}
	})
}

// The products 5a and 3b are rounded, although their difference is short.
func TestAShortDifferenceOfLongProductsIsExact(t *testing.T) {
	const k = 1 << 50
	require.Equal(t, "2/15", Rat(big.NewRat(3*k+1, 3)).Sub(Rat(big.NewRat(5*k+1, 5))).rat().String())
}
