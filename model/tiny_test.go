package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// These tests break each constraint by less than float64 can show, and nothing else. The jobs
// concerned come after many others, and on the last machines, where a careless loop does not look.

const fillers = 12

// late returns fillers jobs of time 1, each for a machine of its own, and then the rows, which give
// the times on two further machines.
func late(t *testing.T, rows ...string) *model.Instance {
	var all []string
	for k := range fillers {
		all = append(all, fmt.Sprintf("filler%d - - %s- -", k, strings.Repeat("1 ", fillers)))
	}
	for _, row := range rows {
		fields := strings.Fields(row)
		all = append(all, strings.Join(slices.Insert(fields, 3, slices.Repeat([]string{"-"}, fillers)...), " "))
	}
	return instance(t, all...)
}

// The jobs of a tight schedule.
const jobA, jobB, jobC = fillers, fillers + 1, fillers + 2

// tight has b start as its parent a ends, and c as a frees the machine. All take the same time.
func tight(t *testing.T, time string) (*model.Instance, model.UnitSchedule) {
	in := late(t, "a - - "+time+" -", "b a - - "+time, "c - - "+time+" -")
	var order, machine []int
	for j := range in.N() {
		order, machine = append(order, j), append(machine, j)
	}
	machine[jobC] = machine[jobA]
	s, err := model.Sequence(in, order, machine)
	require.NoError(t, err)
	require.NoError(t, s.Check(in))
	return in, s
}

// The gaps are lost beside the times in float64, or are below its range. In the second pair, all
// that is compared has a short form.
var tinyGaps = [][2]string{{"1", "1e-17"}, {"9.000000000000002", "1e-15"}, {"1e20", "1"}, {"0.1", "1e-400"}}

func TestUnitCheckSeesTinyViolations(t *testing.T) {
	for _, pair := range tinyGaps {
		in, good := tight(t, pair[0])
		gap := decimal.RequireFromString(pair[1])
		for _, move := range []struct {
			job        int
			start, end int64 // in gaps
			cause      string
		}{
			{jobA, -1, -1, "before time 0"},
			{jobB, -1, -1, "before its parent"},
			{jobC, -1, -1, "overlap"},
			{jobB, 0, -1, "but takes"},
			{jobB, 0, +1, "but takes"},
		} {
			s := slices.Clone(good)
			slot := &s[move.job]
			slot.Start = slot.Start.Add(gap.Mul(decimal.NewFromInt(move.start)))
			slot.End = slot.End.Add(gap.Mul(decimal.NewFromInt(move.end)))
			assert.ErrorContains(t, s.Check(in), move.cause, pair)
		}
	}
}

func TestSequenceAndOrderSeeTinyDifferences(t *testing.T) {
	const more = "1.00000000000000000000000000000001"
	for _, times := range [][2]string{{"1", more}, {more, "1"}} {
		in := instance(t, "a - - "+times[0]+" -", "b - - - "+times[1], "c b - 1 -", "d - - - 1")
		s, err := model.Sequence(in, []int{0, 1, 2, 3}, []int{0, 1, 0, 1})
		require.NoError(t, err)
		assert.Equal(t, more, s[2].Start.String())
	}
	in := instance(t, "a - - 1 1", "b - - 1 1")
	s := model.UnitSchedule{slot(0, more, "2"+more[1:]), slot(1, "1", "2")}
	assert.Equal(t, []int{1, 0}, s.Order(in))
}

// eachTinyGap visits tight schedules with a gap, at rational and at irrational times.
func eachTinyGap(t *testing.T, visit func(s *model.Schedule, gap exact.Real)) {
	for _, pair := range tinyGaps {
		for _, pace := range []exact.Real{exact.Int(1), sqrt(3)} {
			in, unit := tight(t, pair[0])
			var pieces []model.Piece
			for j, slot := range unit {
				start, end := exact.Decimal(slot.Start).Mul(pace), exact.Decimal(slot.End).Mul(pace)
				pieces = append(pieces, model.Piece{
					Job: j, Machine: slot.Machine, Start: start, End: end, Speed: pace.Inv(),
				})
			}
			visit(schedule(t, in, pieces...), number(pair[1]))
		}
	}
}

func TestNewScheduleSeesTinyViolations(t *testing.T) {
	eachTinyGap(t, func(s *model.Schedule, gap exact.Real) {
		earlier := func(p *model.Piece) { p.Start, p.End = p.Start.Sub(gap), p.End.Sub(gap) }
		for _, move := range []struct {
			job    int
			change func(*model.Piece)
			cause  string
		}{
			{jobA, earlier, "is not free before 0"},
			{jobB, earlier, "before its parent"},
			{jobC, earlier, "is not free"},
			{jobB, func(p *model.Piece) { p.End = p.End.Sub(gap) }, "gets volume"},
			{jobB, func(p *model.Piece) { p.End = p.End.Add(gap) }, "gets volume"},
			{jobB, func(p *model.Piece) { p.End = p.Start.Sub(gap) }, "before its start"},
			{jobB, func(p *model.Piece) { p.Speed = p.Start.Sub(gap).Sub(p.Start) }, "not positive"},
		} {
			pieces := slices.Clone(s.Pieces())
			move.change(&pieces[move.job])
			_, err := model.NewSchedule(s.Instance(), pieces)
			assert.ErrorContains(t, err, move.cause, "by %s", gap)
		}
	})
}

func TestPointCheckSeesTinyViolations(t *testing.T) {
	eachTinyGap(t, func(s *model.Schedule, gap exact.Real) {
		require.NoError(t, s.Point().Check(s.Instance()))
		below := exact.Real{}.Sub(gap)
		for _, move := range []struct {
			change func(pt model.Point)
			cause  string
		}{
			{func(pt model.Point) { pt.A[jobB] = pt.A[jobB].Sub(gap) }, "has A_j"},
			{func(pt model.Point) { pt.A[jobB] = pt.A[jobB].Add(gap) }, "has A_j"},
			{func(pt model.Point) { pt.C[jobB] = pt.A[jobB].Sub(gap) }, "before A_j"},
			{func(pt model.Point) { pt.C[jobC] = below }, "negative C_j"},
			{func(pt model.Point) { pt.C[jobB] = pt.C[jobB].Sub(gap) }, "gets volume"},
			{func(pt model.Point) { pt.Speeds[jobB].Start = pt.Speeds[jobB].Start.Add(gap) }, "gets volume"},
			{func(pt model.Point) { pt.Speeds[jobC].Start = pt.Speeds[jobC].Start.Sub(gap) }, "gets volume"},
			{func(pt model.Point) { pt.Speeds[jobA].Start = below }, "negative speed, start"},
			{func(pt model.Point) { pt.Speeds[jobB].Speed = below }, "negative speed, start"},
			{func(pt model.Point) { pt.Speeds[jobB].End = pt.Speeds[jobB].Start.Sub(gap) }, "negative speed, start"},
		} {
			pt := s.Point()
			move.change(pt)
			assert.ErrorContains(t, pt.Check(s.Instance()), move.cause, "by %s", gap)
		}
	})
}
