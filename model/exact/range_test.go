package exact

import (
	"math"
	"math/big"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func twoTo(k int) Real { return Int(2).Pow(Int(k)) }

// Each whole power here leaves the range of big.Float, which then gives 0 or ∞.
func TestAWholePowerPastTheRangeIsUndecided(t *testing.T) {
	h := twoTo(1 << 24)
	tiny := h.Inv()
	power := func(c Real, x Real) Real { return c.Mul(x).Mul(x).Pow(Int(64)) }
	times := func(x, y Real) Real {
		for range 129 {
			x = x.Mul(y)
		}
		return x
	}
	for name, pair := range map[string][2]Real{
		"huge":          {times(power(frac(3, 4), tiny), h), one},
		"tiny":          {times(power(frac(999, 1000), h), tiny), one},
		"huge, by Pow":  {power(frac(3, 4), tiny).Mul(h.Pow(Int(129))), one},
		"tiny, by Pow":  {power(frac(999, 1000), h).Mul(tiny.Pow(Int(129))), one},
		"two huge ones": {power(frac(999, 1000), h), power(frac(998, 1000), h)},
		"two tiny ones": {power(frac(3, 4), tiny), power(frac(4, 5), tiny)},
	} {
		_, err := pair[0].Cmp(pair[1])
		assert.ErrorIs(t, err, ErrUndecided, name)
	}
}

// The digits are those of Python's decimal module.
func TestNumbersJustInsideTheRangeAreComparedAndPrinted(t *testing.T) {
	h := twoTo(1 << 24)
	requireCmp(t, +1, frac(999, 1000).Mul(h).Mul(h), frac(998, 1000).Mul(h).Mul(h))
	requireCmp(t, +1, h.Inv(), zero)
	for want, x := range map[string]Real{
		"1.81858529857e5050445": h, "5.49877974262e-5050446": h.Inv(),
		"-1.31820409343e1204": neg(twoTo(4000)), "1e-2000": Rat(tenTo(-2000)),
	} {
		text, err := x.Text(12)
		require.NoError(t, err)
		assert.Equal(t, want, text)
	}
	assert.Equal(t, []float64{math.Inf(1), 0}, []float64{h.Float64(), h.Inv().Float64()})
}

func TestRationalsPastTheRangeAreUndecided(t *testing.T) {
	vast := Rat(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), maxExponent)))
	assert.Nil(t, vast.enclose(firstPrec))
	for _, e := range []int32{math.MinInt32, math.MaxInt32} {
		assert.Equal(t, "undecided", Decimal(decimal.New(1, e)).String())
		assert.Equal(t, zero, Decimal(decimal.New(0, e)))
	}
}
