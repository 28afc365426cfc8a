package exact

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLazyIsBuiltAgainOnlyIfItsEnclosureDoesNotSuffice(t *testing.T) {
	for name, needMore := range map[string]func(x Real){
		"a tie":      func(x Real) { assert.True(t, provedEqual(x, sqrt(18), fullEffort)) },
		"a factor":   func(x Real) { assert.True(t, provedEqual(x.Inv(), sqrt(18).Inv(), fullEffort)) },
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
		requireCmp(t, 0, x, sqrt(18))
		assert.Equal(t, 2, calls, name)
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
