package checks

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

var zero, one = exact.Real{}, exact.Int(1)

// A release says whether job j may run, given the jobs that are done and their ends, and from when.
type release func(j int, end []exact.Real, done []bool) (exact.Real, bool)

// drawPieces runs each job on any machine that it may use, in up to three pieces, with idle time
// and speeds from 1/4 to 100.
func drawPieces(t *rapid.T, in *model.Instance, ready release) []model.Piece {
	var c exact.Comparer
	n := in.N()
	machine, parts := make([]int, n), make([]int, n)
	for j := range n {
		barred := func(i int) bool { return !in.Time(i, j).Present() }
		machine[j] = pick(t, "machine", slices.DeleteFunc(upTo(in.M()), barred)...)
		if parts[j] = 1; in.Time(machine[j], j).Real() != zero {
			parts[j] += uniform(t, 3, "preemptions")
		}
	}
	partsLeft := slices.Clone(parts)
	var pieces []model.Piece
	free, end, done := make([]exact.Real, in.M()), make([]exact.Real, n), make([]bool, n)
	for slices.Contains(done, false) {
		j := pick(t, "job", slices.DeleteFunc(upTo(n), func(j int) bool {
			_, ok := ready(j, end, done)
			return done[j] || !ok
		})...)
		i, speed := machine[j], exact.Int(pick(t, "4·speed", 4, 1, 2, 6, 8, 13, 40, 400)).Div(exact.Int(4))
		earliest, _ := ready(j, end, done)
		start := c.Max(free[i], earliest).Add(exact.Int(pick(t, "idle", 0, 0, 0, 1, 7)))
		end[j] = start.Add(in.Time(i, j).Real().Div(exact.Int(parts[j])).Div(speed))
		partsLeft[j]--
		free[i], done[j] = end[j], partsLeft[j] == 0
		pieces = append(pieces, model.Piece{Job: j, Machine: i, Start: start, End: end[j], Speed: speed})
	}
	return must(pieces, c.Err())
}

// drawSchedule returns an arbitrary feasible schedule.
func drawSchedule(t *rapid.T, in *model.Instance) *model.Schedule {
	pieces := drawPieces(t, in, func(j int, end []exact.Real, done []bool) (exact.Real, bool) {
		if parent := in.Parent(j); parent != model.NoParent {
			return end[parent], done[parent]
		}
		return zero, true
	})
	return must(model.NewSchedule(in, pieces))
}

func describe(s *model.Schedule) (text string) {
	for _, p := range s.Pieces() {
		text += fmt.Sprintf("\n%s on %d from %s to %s at speed %s",
			s.Instance().ID(p.Job), p.Machine, p.Start, p.End, p.Speed)
	}
	return text
}
