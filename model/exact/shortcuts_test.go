package exact

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Each shortcut here has a slow path with the same answer, so only these tests notice its loss.

func TestExactSumKnowsWhenASumIsRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		for range 50 {
			a, b := math.Ldexp(float64(rng.Int64N(1<<20)-1<<19), rng.IntN(70)),
				math.Ldexp(float64(rng.Int64N(1<<20)), rng.IntN(70))
			_, isExact := new(big.Rat).Add(floatRat(a), floatRat(b)).Float64()
			require.Equal(t, isExact, exactSum(a, b), "%g + %g", a, b)
		}
	})
}

func TestSmallWholeNumbersNeedNoAllocation(t *testing.T) {
	var x Real
	assert.Zero(t, testing.AllocsPerRun(1, func() { x = Int(-7).Mul(Int(3)).Add(Int(100)).Sub(Int(2)) }))
	assert.Equal(t, Int(77), x)
}

func TestOnlyShortRationalsAreFolded(t *testing.T) {
	assert.True(t, frac(1, 3).Add(frac(1, 7)).rational())
	assert.False(t, Rat(tenTo(-400)).Mul(Rat(tenTo(-400))).rational())
}

func TestWholePowersUpTo64AreNotRounded(t *testing.T) {
	for _, k := range []int{1, 2, 7, 64} {
		s := apply(opPow, Int(3), Int(k), everything).enclose(2 * firstPrec)
		assert.Zero(t, s.lo.Cmp(&s.hi), k)
		assert.True(t, s.holds(powRat(big.NewRat(3, 1), k)), k)
	}
}

func TestAlikeFollowsALongExpressionUntilItIsEvaluated(t *testing.T) {
	for name, step := range map[string]func(Real) Real{
		"left":  func(x Real) Real { return x.Add(one) },
		"right": func(x Real) Real { return one.Add(x) },
		"both":  func(x Real) Real { return x.Add(x) },
		"lazy":  func(x Real) Real { return Lazy(func() Real { return x.Add(one) }) },
	} {
		build := func(x Real) Real {
			for range 2 * maxRevisits {
				x = step(x)
			}
			return x
		}
		x, y := build(sqrt(2)), build(sqrt(2))
		assert.True(t, alike(x, y), name)
		assert.False(t, alike(x, build(Int(2).Add(Rat(tenTo(-40))).Pow(frac(1, 2)))), name)
		x.ball()
		y.ball()
		assert.False(t, alike(x, y), name)
	}
}

func TestOutermostWholeSumIsTheLongestAndThenTheLast(t *testing.T) {
	for _, keys := range [][]string{{"(z)", "(aa)", "(bb)"}, {"(bb)", "(aa)", "(z)"}, {"(aa)", "(bb)", "(z)"}} {
		product := term{coef: ratOne}
		for _, key := range keys {
			product.factors = append(product.factors, factor{&atom{key: key, sum: plus}, exponentOne})
		}
		assert.Equal(t, "(bb)", outermostWholeSum(single(product)).key, keys)
	}
}

func TestTextSpendsNoBitsWhereTheBoxSuffices(t *testing.T) {
	x := sqrt(2)
	assert.Equal(t, "1.41421", x.String())
	assert.False(t, x.hasBall())
}

func TestAnExponentThatCancelsIsAConstant(t *testing.T) {
	alpha, ok := exponentOf(SelfRoot(10))
	require.True(t, ok)
	assert.True(t, alpha.mul(alpha.inv()).isInteger())
}

func TestShortFractionsAreRoundedAsByBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		for range 20 {
			a, b := rng.Int64N(1<<rng.IntN(56)), 1+rng.Int64N(1<<rng.IntN(56))
			want, wantExact := big.NewRat(a, b).Float64()
			wantBox := outward(-want, -want)
			if wantExact {
				wantBox = box{-want, -want}
			}
			require.Equal(t, wantBox, fromRat(big.NewRat(-a, b)).box(), "%d/%d", a, b)
			quotient := frac(a, 1).Div(frac(b, 1))
			require.Equal(t, big.NewRat(a, b).String(), quotient.rat().String())
			require.Equal(t, wantExact, quotient.n == nil)
		}
	})
}
