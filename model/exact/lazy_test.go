package exact

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLazyIsBuiltAgainOnlyIfItsEnclosureDoesNotSuffice(t *testing.T) {
	for name, needMore := range map[string]func(x Real){
		"a tie":      func(x Real) { assert.True(t, provedEqual(t.Context(), x, sqrt(18), fullEffort)) },
		"a factor":   func(x Real) { assert.True(t, provedEqual(t.Context(), x.Inv(), sqrt(18).Inv(), fullEffort)) },
		"a near tie": func(x Real) { requireCmp(t, -1, x, sqrt(18).Add(Rat(tenTo(-60)))) },
	} {
		calls := 0
		x := Lazy(func() Real {
			calls++
			return sqrt(2).Add(sqrt(8))
		})
		requireCmp(t, +1, x, Int(4))
		assert.Equal(t, "4.24264", x.String())
		assert.Equal(t, 1, calls, name)
		needMore(x)
		assert.Greater(t, calls, 1, name)
		requireCmp(t, 0, x, sqrt(18))
	}
}

func TestTwoLazyNumbersAreNotAlike(t *testing.T) {
	x, y := Lazy(func() Real { return sqrt(2) }), Lazy(func() Real { return sqrt(2).Add(Rat(tenTo(-60))) })
	requireCmp(t, -1, x, y)
}

func TestLazyLeavesRationalsAndFaultsAlone(t *testing.T) {
	assert.Equal(t, Int(3), Lazy(func() Real { return Int(3) }))
	assert.Equal(t, "undefined number", Lazy(zero.Inv).Mul(zero).String())
}

func TestLazyNoticesAFunctionThatChanges(t *testing.T) {
	n := 1
	x := Lazy(func() Real {
		n++
		return sqrt(n)
	})
	assert.Panics(t, func() { _, _ = x.Text(40) })
}

func TestLazySumVisitsItsTermsOnlyForMoreThanItsBounds(t *testing.T) {
	visits := 0
	terms := func(visit func(a, b, c Real)) {
		visits++
		visit(Int(2), sqrt(8), sqrt(2))
		visit(sqrt(2), one, zero)
	}
	x := LazySum(4.2, 4.3, 3, terms)
	requireCmp(t, +1, x, Int(4))
	assert.Zero(t, visits)
	assert.Equal(t, "4.24264", x.String())
	assert.True(t, x.is(opLazy), "digits leave no expression behind")
	requireCmp(t, 0, x, sqrt(18))

	assert.Panics(t, func() { _ = LazySum(4.3, 4.4, 3, terms).String() }, "wrong bounds")
	assert.Panics(t, func() { provedEqual(t.Context(), LazySum(4.2, 4.3, 0, terms), sqrt(18), fullEffort) }, "wrong depth")
	assert.Equal(t, "undefined number", LazySum(2, 1, 3, terms).String())
}

func TestSumIsTheSumOfItsTerms(t *testing.T) {
	sum := func(terms ...[3]Real) Real {
		return Sum(func(add func(a, b, c Real)) {
			for _, t := range terms {
				add(t[0], t[1], t[2])
			}
		})
	}
	x := sum([3]Real{Int(-3), sqrt(2), sqrt(8)}, [3]Real{one, sqrt(2), zero}, [3]Real{sqrt(2), one, frac(1, 2)})
	assert.True(t, x.is(opLazy))
	want := sqrt(2).Mul(frac(9, 2))
	for sign, y := range map[int]Real{0: want, 1: want.Sub(Rat(tenTo(-90))), -1: want.Add(Rat(tenTo(-30)))} {
		got, err := x.Cmp(y)
		assert.NoError(t, err)
		assert.Equal(t, sign, got)
	}
	assert.Equal(t, "0.5", sum([3]Real{Int(3), frac(1, 2), frac(1, 3)}).String(), "a rational stays one")
	assert.Equal(t, zero, sum())
	_, err := sum([3]Real{one, sqrt(2), zero}, [3]Real{zero, one, zero.Inv()}).Cmp(zero)
	assert.ErrorIs(t, err, ErrUndefined)
}

func TestANumberThatIsTiedOftenKeepsNoChain(t *testing.T) {
	x := sqrt(2)
	for range 10 {
		assert.True(t, new(Comparer).Equal(x, sqrt(2)))
	}
	lowest := x.representative()
	assert.Equal(t, lowest, *x.n.equal)
}
