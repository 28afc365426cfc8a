package model_test

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// requireAmount checks every view of a against big.Rat's reading of the text.
func requireAmount(t require.TestingT, text string, a model.Amount) {
	want, ok := new(big.Rat).SetString(text)
	require.True(t, ok, text)
	nearest, _ := want.Float64()
	require.True(t, a.Present(), text)
	require.Equal(t, want.String(), a.Decimal().Rat().String(), text)
	require.Equal(t, nearest, a.Float64(), text)
	requireSame(t, exact.Rat(want), a.Real(), text)
	requireSame(t, exact.Rat(want), number(a.String()), text)
	require.Equal(t, a.Decimal().String(), a.String(), text)
}

func TestParseAmountIsExact(t *testing.T) {
	check := func(t require.TestingT, text string) {
		a, err := model.ParseAmount(text)
		require.NoError(t, err, text)
		requireAmount(t, text, a)
	}
	for _, text := range []string{
		"0", "-0", "+7", ".5", "5.", "0.1", "1E3", "1e64", "1e-64", "3e-15", "3e-16", "999999999999999",
		"9007199254740993",
		"99999999999999999", "0.9007199254740993", strings.Repeat("9", 64), "." + strings.Repeat("0", 63) + "1e-64",
	} {
		check(t, text)
	}
	rapid.Check(t, func(t *rapid.T) {
		check(t, rapid.StringMatching(`[-+]?[0-9]{1,30}(\.[0-9]{1,30})?([eE][-+]?[0-5]?[0-9])?`).Draw(t, "text"))
	})
}

func TestParseAmountRefuses(t *testing.T) {
	for cause, texts := range map[string][]string{
		"is not a number": {"", "-", ".", "e3", "1e", "1e+", "1e1.5", "--1", "1.2.3", "1,5", " 1", "1/2", "1:",
			"0x10", "1_0", "NaN", "Inf", "١"},
		"65 digits; the limit is": {strings.Repeat("1", 65), "0." + strings.Repeat("1", 64)},
		"beyond the limit of ±64": {"1e65", "1e-65", "1e99999999999999999999"},
	} {
		for _, text := range texts {
			_, err := model.ParseAmount(text)
			assert.ErrorContains(t, err, cause, "%q", text)
		}
	}
}

func TestAmountsAtTheEdgeOfTheShortForm(t *testing.T) {
	for _, n := range []int64{0, -1, 1<<53 - 1, 1 << 53, 1<<53 + 1, -1<<53 - 1, 1 << 55, math.MaxInt64, math.MinInt64} {
		requireAmount(t, strconv.FormatInt(n, 10), model.Int(n))
		for _, e := range []int32{-129, -128, -127, -16, -15, -3, 3, 15, 16, 127, 128} {
			requireAmount(t, fmt.Sprintf("%de%d", n, e), model.Decimal(decimal.New(n, e)))
		}
	}
}

func TestAShortAmountNeedsNoAllocation(t *testing.T) {
	var sum float64
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		a, _ := model.ParseAmount("-12345678901234")
		b, _ := model.ParseAmount("2.5")
		sum = model.Int(1<<53-1).Float64() + model.Int(1-1<<53).Real().Float64() + a.Float64() + b.Float64()
	}))
	assert.Equal(t, -12345678901231.5, sum)
}

func TestAbsentAmount(t *testing.T) {
	var a model.Amount
	assert.False(t, a.Present())
	assert.Empty(t, a.String())
	assert.Zero(t, a.Float64())
	assert.True(t, a.Decimal().IsZero())
	requireSame(t, exact.Real{}, a.Real(), "an absent amount")
}
