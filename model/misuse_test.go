package model_test

import (
	"math"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

func TestNothingSchedulesAnInstanceWithoutJobs(t *testing.T) {
	empty := new(model.Instance)
	assert.Empty(t, empty.Children(model.NoParent))
	assert.False(t, empty.HasArcs() || empty.Weighted())
	for _, in := range []*model.Instance{nil, empty} {
		for k, err := range []error{
			errorOf(model.Sequence(in, nil, nil)), errorOf(model.NewSchedule(in, nil)),
			model.UnitSchedule{}.Check(in), errorOf(model.UnitSchedule{}.Scaled(in)),
			model.Point{}.Check(in), model.Point{}.CheckUnpriced(in),
			errorOf(model.Point{}.Objective(in, nil)), errorOf(model.Point{}.Lagrangian(in, nil, someLambda)),
		} {
			assert.EqualError(t, err, "the instance has no jobs", k)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestNilParamsAreThePapersAndZeroOnesAreRefused(t *testing.T) {
	in, pt := worked(t).Instance(), worked(t).Point()
	want, err := pt.Objective(in, params(t, in.N(), "", ""))
	require.NoError(t, err)
	requireObjective(t, pt, in, nil, want, exact.Real{})

	assert.ErrorContains(t, errorOf(pt.Objective(in, new(model.Params))), "get them from NewParams")
	assert.ErrorContains(t, errorOf(pt.Lagrangian(in, new(model.Params), someLambda)), "get them from NewParams")
	assert.ErrorContains(t, errorOf(pt.Lagrangian(in, nil, nil)), "needs the values")
	for _, p := range []*model.Params{nil, {}} {
		w := exact.Int(2)
		for k, x := range []exact.Real{
			p.Alpha(), p.Beta(), p.Gamma(), p.C(), p.Root(w), p.Speed(w), p.Pace(w), p.PowGamma(w),
		} {
			assert.Equal(t, "undefined number", x.String(), k)
		}
	}
}

func TestAWrongIndexGivesNoNumber(t *testing.T) {
	in := unitInstance(t)
	for _, pair := range [][2]int{{in.M(), 0}, {-1, 1}, {0, in.N()}, {1, -1}, {0, math.MinInt}} {
		assert.Panics(t, func() { in.Time(pair[0], pair[1]) }, pair)
	}
	assert.Panics(t, func() { in.Children(in.N()) })
	for _, i := range []int{-1, 2} {
		assert.ErrorContains(t, errorOf(worked(t).Load(i)), "does not exist")
	}
}

func TestAScheduleOfAnotherInstanceHasNoTotal(t *testing.T) {
	s := model.UnitSchedule{slot(0, "0", "1"), slot(0, "1", "2")}
	for message, in := range map[string]*model.Instance{
		"model: the schedule has 2 jobs, the instance 1": instance(t, "a - - 1"),
		"model: the schedule has 2 jobs, the instance 4": unitInstance(t),
	} {
		assert.PanicsWithValue(t, message, func() { s.Total(in) })
		assert.PanicsWithValue(t, message, func() { s.Order(in) })
	}
}

func TestAnInstanceKeepsToTheLimitsOfAWrittenNumber(t *testing.T) {
	widest := strings.Repeat("9", 128) + "." + strings.Repeat("9", 128)
	for _, text := range []string{widest, "9999999999999999e112", "1e127", "1e-128", "1000e-131", "0e9000", "0e127"} {
		instance(t, "a - "+text+" "+text, "b a - 1")
	}
	for _, text := range []string{widest + "9", "1e128", "10e127", "1e-129", "1001e-131", "1e309", "-1e9000"} {
		for what, row := range map[string]string{"a time": "a - - 1 " + text, "its weight": "a - " + text + " 1"} {
			assert.ErrorContains(t, errorOf(model.NewInstance(nil, jobs(row))), what+" has more than 128 digits", text)
		}
	}
	for _, e := range []int32{math.MinInt32, math.MaxInt32} { // which must not be written out
		job := model.Job{ID: "a", Times: []model.Amount{model.Decimal(decimal.New(-1, e))}}
		assert.ErrorContains(t, errorOf(model.NewInstance(nil, []model.Job{job})), "more than 128 digits")
	}
}

// Code that tests a sum of times or weights with == relies on this.
func TestSumsOfTheWidestAmountsStayRational(t *testing.T) {
	widest := decimal.RequireFromString(strings.Repeat("9", 128) + "." + strings.Repeat("9", 128))
	sum := exact.Decimal(widest.Mul(decimal.NewFromInt(model.MaxJobs - 1)))
	assert.True(t, sum.Add(exact.Decimal(widest)).Sub(exact.Decimal(widest)).Sub(sum) == exact.Real{})
}

func TestAZeroInDisguiseHasThePowerZero(t *testing.T) {
	nought := sqrt(8).Sub(sqrt(2).Mul(exact.Int(2)))
	requireSame(t, exact.Real{}, params(t, 10, "", "").PowGamma(nought), "0^γ")
}
