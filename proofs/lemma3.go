package proofs

import (
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var lemma3 = Claim{
	ID: "lemma3", Title: "one more job never lowers V(t)",
	Coq:   "lemma3_false",
	Place: "Lemma 3",
	Statement: "Take the jobs of a machine up to some job j, the last of them to become available. " +
		"Nothing differs before A_j. At every time from then on, the fractional weight V(t) without j is at most V(t) " +
		"with j.",
	Fault: "The speed follows the whole pending weight. A heavy job at the back of the queue speeds up all the jobs " +
		"ahead of it, and can save more time than it takes.",
	Witnesses: []*claim.Witness{fileWitness("lemma3")},
	Check: func(e *claim.Evaluation) {
		e.Trace(func(a algo.Arrival) {
			if e.In.Time(a.Machine, a.Job).Real() != zero {
				compareDrains(siteOf(e, a, a.Machine))
			}
		})
	},
}

// compareDrains decides Lemma 3 for one arrival. Before A_j nothing differs. After it both sides
// are piecewise linear, so their corners suffice, and only those up to the first of two moments:
// j ends, or the jobs ahead of j end without it. If j ends first, the lemma fails there. If not,
// the jobs behind j run in the same way in both cases, but no earlier with j. With a factor on the
// right side that argument fails, and all corners are visited.
func compareDrains(s site) {
	with, without := s.drain(true), s.drain(false)
	last := len(s.ahead)
	if s.Factor() != one {
		last = len(without) - 1
	}
	for a, b, t := 0, 0, zero; ; {
		left, right := s.fractionalAt(without, b, t), s.fractionalAt(with, a, t)
		if s.AtMostOnScale(left, right, s.w.Float64()) {
			describeDrains(s, with, without, t)
		}
		if a > last || b == last {
			return
		}
		order := s.Cmp(with[a+1].start, without[b+1].start)
		if order <= 0 {
			a++
			t = with[a].start
		}
		if order >= 0 {
			b++
			t = without[b].start
		}
	}
}

func describeDrains(s site, with, without []stage, t exact.Real) {
	e := s.Evaluation
	e.At(s.name())
	left, right, own := e.Tightest().Left, e.Tightest().Right, len(s.ahead)
	e.Explain(func(show claim.Numeral) []string {
		return []string{
			s.tellQueue(show),
			"With no later arrival, a job with volume q left runs for q/(β·W^(1/α)), " +
				"where W is its weight plus all the weight behind it.",
			fmt.Sprintf("Without %s, the jobs ahead of it take %s = %s.", s.job(s.j), tellLengths(show, without[:own]),
				show(without[own].start)),
			fmt.Sprintf("With it, they take %s = %s, and it takes %s = %s: together %s.", tellLengths(show, with[:own]),
				show(with[own].start),
				tellLengths(show, with[own:own+1]), show(with[own].length()), show(with[own+1].start)),
			fmt.Sprintf("So at t = %s, V(t) is %s without it and %s with it.", show(s.now.Add(t)), show(left), show(right)),
		}
	})
	e.Draw(func() []Curve {
		curves := []Curve{{Name: "V(t) without the job"}, {Name: "V(t) with the job"}}
		for k, stages := range [][]stage{without, with} {
			for _, at := range stages {
				addPoint(&curves[k], s.now.Add(at.start).Float64(), at.fractional.Float64())
			}
		}
		return curves
	})
}

func addPoint(c *Curve, x, y float64) { c.X, c.Y = append(c.X, x), append(c.Y, y) }

// tellLengths writes the total length of some stages as a sum.
func tellLengths(show claim.Numeral, stages []stage) string {
	return tellSum(show, stages, func(q, pending string) string { return fmt.Sprintf("%s/(β·%s^(1/α))", q, pending) })
}
