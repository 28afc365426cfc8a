package model_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

func slot(machine int, start, end string) model.Slot {
	return model.Slot{Machine: machine, Start: decimal.RequireFromString(start), End: decimal.RequireFromString(end)}
}

func unitInstance(t *testing.T) *model.Instance {
	return instance(t, "a - - 2 -", "b a 3 1 0.5", "c - 0.1 4 1", "z - - 0 0")
}

func TestSequenceStartsEachJobAtOnce(t *testing.T) {
	in := unitInstance(t)
	s, err := model.Sequence(in, []int{0, 1, 2, 3}, []int{0, 1, 1, 0})
	require.NoError(t, err)
	var times []string
	for _, slot := range s {
		times = append(times, slot.Start.String()+"–"+slot.End.String())
	}
	assert.Equal(t, []string{"0–2", "2–2.5", "2.5–3.5", "2–2"}, times)
	assert.NoError(t, s.Check(in))
	assert.Equal(t, "11.85", s.Total(in).String()) // 2 + 3·2.5 + 0.1·3.5 + 2
}

func TestUnitSchedulesAreExactAtAnySize(t *testing.T) {
	for time, total := range map[string]string{
		"9007199254740991":    "90071992547409910",
		"4000000000000000000": "40000000000000000000",
		longAmount:            "10.000000000000000000000000000000000000001",
	} {
		in := instance(t, "a - - "+time, "b a - "+time, "c - - "+time, "d - - "+time)
		s, err := model.Sequence(in, []int{0, 1, 2, 3}, []int{0, 0, 0, 0})
		require.NoError(t, err)
		assert.NoError(t, s.Check(in))
		assert.Equal(t, total, s.Total(in).String())
	}
}

// Job c waits for a on its machine and for its parent b, so it starts at the later end.
func TestSequenceAddsAndComparesTimesOfAnyScale(t *testing.T) {
	time := rapid.StringMatching(`(0|1|9|10{13,16}|9{14,19}|900719925474099[0-3]|[0-9]{1,18})e-?1?[0-9]`)
	rapid.Check(t, func(t *rapid.T) {
		for range 3 {
			a, b, c := time.Draw(t, "a"), time.Draw(t, "b"), time.Draw(t, "c")
			in := instance(t, "a - - "+a+" -", "b - - - "+b, "c b - "+c+" -")
			s, err := model.Sequence(in, []int{0, 1, 2}, []int{0, 1, 0})
			require.NoError(t, err)
			require.NoError(t, s.Check(in))
			want := decimal.Max(decimal.RequireFromString(a),
				decimal.RequireFromString(b)).Add(decimal.RequireFromString(c))
			require.Equal(t, want.String(), s[2].End.String())
		}
	})
}

func TestSequenceRefuses(t *testing.T) {
	for cause, c := range map[string][2][]int{
		"3 jobs are ordered and 4 assigned, of 4":     {{0, 1, 2}, {0, 0, 0, 0}},
		"4 jobs are ordered and 1 assigned, of 4":     {{0, 1, 2, 3}, {0}},
		"repeats or invents job number 0":             {{0, 1, 2, 0}, {0, 0, 0, 0}},
		"repeats or invents job number 4":             {{0, 1, 2, 4}, {0, 0, 0, 0}},
		"repeats or invents job number -1":            {{0, 1, 2, -1}, {0, 0, 0, 0}},
		`job "b" is ordered before its parent "a"`:    {{1, 0, 2, 3}, {0, 0, 0, 0}},
		`job "a" is on machine "1", which cannot run`: {{0, 1, 2, 3}, {1, 0, 0, 0}},
		"machine number 2, which does not exist":      {{0, 1, 2, 3}, {0, 2, 0, 0}},
	} {
		_, err := model.Sequence(unitInstance(t), c[0], c[1])
		assert.ErrorContains(t, err, cause)
	}
}

func TestUnitCheckNamesEachBreakage(t *testing.T) {
	in := unitInstance(t)
	good := model.UnitSchedule{slot(0, "0", "2"), slot(1, "2", "2.5"), slot(0, "2.0", "6"), slot(0, "2", "2")}
	require.NoError(t, good.Check(in))
	assert.ErrorContains(t, good[:3].Check(in), "the schedule has 3 jobs, the instance 4")
	const almost = ".9999999999999999999999999999999999999999"
	for _, c := range []struct {
		job   int
		slot  model.Slot
		cause string
	}{
		{0, slot(-1, "0", "2"), "machine number -1, which does not exist"},
		{0, slot(1, "0", "2"), "which cannot run it"},
		{0, slot(0, "-1", "1"), `job "a" starts at -1, before time 0`},
		{0, slot(0, "0", "1"+almost), "but takes 2"},
		{2, slot(0, "2", "7"), `job "c" runs from 2 to 7, but takes 4`},
		{1, slot(1, "1.5", "2"), `job "b" starts at 1.5, before its parent "a" ends at 2`},
		{1, slot(0, "5"+almost, "6"+almost), `jobs "c" and "b" overlap on machine "0"`},
		{1, slot(0, "2", "3"), `jobs "b" and "c" overlap`},
		{3, slot(0, "1", "1"), `jobs "a" and "z" overlap`},
	} {
		broken := slices.Clone(good)
		broken[c.job] = c.slot
		assert.ErrorContains(t, broken.Check(in), c.cause)
		_, err := broken.Scaled(in)
		assert.ErrorContains(t, err, c.cause)
	}
}

func TestOrderPutsAParentOfTimeZeroFirst(t *testing.T) {
	in := instance(t, "long - - 1", "c b - 0", "b a - 0", "a - - 0")
	s := model.UnitSchedule{slot(0, "0", "1"), slot(0, "0", "0"), slot(0, "0", "0"), slot(0, "0", "0")}
	assert.Equal(t, []int{3, 2, 1, 0}, s.Order(in))
}

// feasible is the definition, pair by pair.
func TestOrderKeepsAChainOfTimeZeroInOrder(t *testing.T) {
	rows, s := []string{"0 - - 0"}, model.UnitSchedule{slot(0, "25", "25")}
	for j := 1; j < 50; j++ {
		rows = append(rows, fmt.Sprintf("%d %d - 0", j, j-1), fmt.Sprintf("other%d - - 1", j))
		s = append(s, slot(0, "25", "25"), slot(0, fmt.Sprint(50-j), fmt.Sprint(51-j)))
	}
	in := instance(t, rows...)
	again, err := model.Sequence(in, s.Order(in), make([]int, in.N()))
	require.NoError(t, err)
	assert.Equal(t, "24", again[0].Start.String())
}

func feasible(in *model.Instance, s model.UnitSchedule) bool {
	for j, a := range s {
		for k, b := range s {
			overlap := j != k && a.Machine == b.Machine && a.Start.LessThan(b.End) && b.Start.LessThan(a.End)
			if overlap || a.Start.IsNegative() || in.Parent(j) == k && a.Start.LessThan(b.End) {
				return false
			}
		}
	}
	return true
}

func TestUnitSchedulesAgreeWithTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		drawn := drawSchedule(t)
		in, machine := drawn.Instance(), drawn.Point().X
		s, err := model.Sequence(in, drawn.Order(), slices.Concat(machine...))
		require.NoError(t, err)
		require.True(t, feasible(in, s))

		again, err := model.Sequence(in, s.Order(in), slices.Concat(machine...))
		require.NoError(t, err)
		require.True(t, again.Total(in).LessThanOrEqual(s.Total(in)))

		scaled, err := s.Scaled(in)
		require.NoError(t, err)
		requireSame(t, exact.Decimal(s.Total(in)), scaled.Total(), "the total")

		moved := &s[rapid.IntRange(0, in.N()-1).Draw(t, "moved")]
		shift := decimal.New(rapid.Int64Range(-12, 12).Draw(t, "shift")*5, -1)
		moved.Start, moved.End = moved.Start.Add(shift), moved.End.Add(shift)
		require.Equal(t, feasible(in, s), s.Check(in) == nil)
	})
}

func TestFaultsAreAllFoundAndMeasured(t *testing.T) {
	in := instance(t, "long - - 10 -", "a - - 1 1", "b a - 1 1", "z - - 0 0", "barred - - 1 -")
	s := model.UnitSchedule{slot(0, "-0.5", "9.5"), slot(0, "2", "3"), slot(0, "2.75", "4"),
		slot(0, "-0.49", "-0.49"), slot(1, "0", "1")}
	var found []string
	for fault := range s.Faults(in) {
		found = append(found, fmt.Sprint(fault.By, fault.Jobs, " ", fault.Cause))
	}
	assert.Equal(t, []string{
		`0.5 [0] job "long" starts at -0.5, before time 0`,
		`0.25 [2] job "b" runs from 2.75 to 4, but takes 1`,
		`0.25 [1 2] job "b" starts at 2.75, before its parent "a" ends at 3`,
		`0.49 [3] job "z" starts at -0.49, before time 0`,
		`0 [4] job "barred" is on machine "1", which cannot run it`,
		`0.01 [0 3] jobs "long" and "z" overlap on machine "0" at -0.49`,
		`3.5 [0 1] jobs "long" and "a" overlap on machine "0" at 2`,
		`4.5 [0 2] jobs "long" and "b" overlap on machine "0" at 2.75`,
	}, found)
}
