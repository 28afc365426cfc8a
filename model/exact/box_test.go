package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func randomBox(rng *rand.Rand) box {
	a, b := randomFloat(rng), randomFloat(rng)
	if rng.IntN(3) == 0 {
		b = a
	}
	return box{min(a, b), max(a, b)}
}

func (a box) ends() []*big.Rat { return []*big.Rat{floatRat(a.lo), floatRat(a.hi)} }

func TestBoxArithmeticEnclosesEveryCorner(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		for range 10 {
			a, b := randomBox(rng), randomBox(rng)
			for _, x := range a.ends() {
				require.True(t, a.neg().holds(new(big.Rat).Neg(x)), "−%v", a)
				require.True(t, x.Sign() == 0 || a.inv().holds(new(big.Rat).Inv(x)), "1/%v", a)
				for _, y := range b.ends() {
					require.True(t, a.add(b).holds(new(big.Rat).Add(x, y)), "%v + %v", a, b)
					require.True(t, a.mul(b).holds(new(big.Rat).Mul(x, y)), "%v · %v", a, b)
				}
			}
		}
	})
}

func TestBoxesAtZeroAndInfinity(t *testing.T) {
	inf, tiny := math.Inf(1), math.SmallestNonzeroFloat64
	assert.Equal(t, box{-tiny, tiny}, outward(0, 0))
	assert.Equal(t, box{1 - 0x1p-53, 1 + 0x1p-52}, outward(1, 1))
	assert.Equal(t, box{math.MaxFloat64, inf}, outward(inf, inf))
	assert.Equal(t, box{-inf, -math.MaxFloat64}, outward(-inf, -inf))
	assert.Equal(t, everything, box{0, 1}.mul(box{1, inf}))
	for _, a := range []box{{-1, 1}, {0, 1}, {-1, 0}} {
		assert.Equal(t, everything, a.inv())
	}
	assert.Equal(t, box{0, inf}, everything.exp())
	for _, x := range []float64{-700.001, 700.001} {
		assert.True(t, expPoint(x).holdsFloat(refExp(ref(x))), "exp %v", x)
	}
	assert.Equal(t, everything, box{0, inf}.ln())
	assert.True(t, box{inf, inf}.ln().holdsFloat(refLn(ref(math.MaxFloat64))))
}

func TestBoxExpAndLnEncloseTheReference(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		x, y := math.Ldexp(rng.Float64()-0.5, rng.IntN(12)), 1500*(rng.Float64()-0.5)
		for _, f := range []float64{x, y} {
			want := refExp(ref(f))
			require.True(t, box{f, f}.exp().holdsFloat(want), "exp %v", f)
			require.True(t, box{min(x, y), max(x, y)}.exp().holdsFloat(want), "exp of %v to %v", x, y)
		}
		x, y = 0.5+rng.Float64(), max(math.Abs(randomFloat(rng)), math.SmallestNonzeroFloat64)
		for _, f := range []float64{x, y} {
			want := refLn(ref(f))
			require.True(t, box{f, f}.ln().holdsFloat(want), "ln %v", f)
			require.True(t, box{min(x, y), max(x, y)}.ln().holdsFloat(want), "ln of %v to %v", x, y)
		}
	})
}

// Real errors stay far inside the derived bounds, so only the widths can show that a bound is
// applied in full.
func TestBoxExpAndLnAreAsWideAsTheirErrorBounds(t *testing.T) {
	for _, x := range []float64{-700, -30.5, -0.3, 0, 0.34, 1, 88, 700} {
		b := expPoint(x)
		radius := (b.hi - b.lo) / (b.hi + b.lo) / u
		assert.Greater(t, radius, 3*math.Abs(x)+67, "exp %v", x)
		assert.Less(t, radius, 5*math.Abs(x)+140, "exp %v", x)
	}
	for _, x := range []float64{5e-324, 0.01, 0.7, 1, 1.39, 10, math.MaxFloat64} {
		b := lnPoint(x)
		radius := (b.hi - b.lo) / 2 / u
		assert.Greater(t, radius, 3*math.Abs(b.lo)+35, "ln %v", x)
		assert.Less(t, radius, 8*math.Abs(b.lo)+50, "ln %v", x)
	}
}

func TestSlimBoxesEncloseBothEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		width := math.Ldexp(1+rng.Float64(), -18-rng.IntN(30))
		x, y := 1500*(rng.Float64()-0.5), math.Ldexp(1+rng.Float64(), rng.IntN(2000)-1000)
		for _, f := range []float64{x, x + width} {
			require.True(t, box{x, x + width}.exp().holdsFloat(refExp(ref(f))), "exp of %v, %v wide", x, width)
		}
		for _, f := range []float64{y, y + y*width} {
			require.True(t, box{y, y + y*width}.ln().holdsFloat(refLn(ref(f))), "ln of %v, %v wide", y, width)
		}
	})
}

// A wrong coefficient of high degree would hide in the slack of the error bounds.
func TestTheCoefficientsOfTheSeries(t *testing.T) {
	factorial := 1.0
	for k := range expSeries {
		factorial *= float64(max(k, 1))
		assert.Equal(t, 1/factorial, expSeries[14-k])
	}
	for k := range lnSeries {
		assert.Equal(t, 1/float64(2*k+1), lnSeries[11-k])
	}
}
