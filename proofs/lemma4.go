package proofs

import (
	"fmt"
	"sort"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var lemma4 = Claim{
	ID: "lemma4", Title: "λ is covered by the fractional weight",
	Coq:       "lemma4_false",
	Place:     "Lemma 4",
	Statement: "For every job j, machine i and time t ≥ A_j: λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·V_i(t)^γ.",
	RestsOn: []string{"lemma3", "lemma4/marginal", "lemma4/densities", "lemma4/lower-limit", "lemma4/case1",
		"lemma4/subadditive", "lemma4/case2"},
	Fault:     "A nearly finished job counts with its whole weight in λ, but hardly at all in V.",
	Witnesses: []*claim.Witness{fileWitness("lemma4")},
	Check:     printedLemma4(false, "").check,
}

// printedLemma4 returns the inequality with the paper's constants, on V_i or on W_i.
func printedLemma4(whole bool, reading algo.Reading) dualConstraint {
	return dualConstraint{
		whole: whole, reading: reading, left: "λ − δ·(t − A_j) − c·w_j^γ", right: "c·%s(t)^γ",
		terms: func(p *model.Params, lambda, w exact.Real) (exact.Real, exact.Real) {
			return lambda, p.C().Mul(p.PowGamma(w))
		},
		cover: func(p *model.Params, load, _ exact.Real) exact.Real { return p.C().Mul(load.Pow(p.Gamma())) },
	}
}

// A dualConstraint is an inequality of the shape of Lemma 4:
//
//	value − δ_ij·(t − A_j) − allowance ≤ cover(load of machine i at t)   for all t ≥ A_j.
//
// The cover is concave and rising in the load. Between two events the load and the left side are
// linear in t, so the slack is concave, and least at an end. That decides all t.
type dualConstraint struct {
	whole       bool         // the load is W_i, not V_i
	own         bool         // only on the machine that the job joins
	reading     algo.Reading // of λ; empty means the one that drives the assignment
	left, right string       // the two sides in symbols; %s stands for the load
	terms       func(p *model.Params, lambda, w exact.Real) (value, allowance exact.Real)
	cover       func(p *model.Params, load, w exact.Real) exact.Real
}

// A corner is an end of a phase, with the load there as seen from inside the phase.
type corner struct {
	t, load exact.Real
	before  bool // the load is the limit from the left
}

func (d dualConstraint) check(e *claim.Evaluation) {
	s1, phases := e.S1(), loads(e)
	if d.reading == "" {
		d.reading = e.Options.Lambda
	}
	pairs(e, func(a algo.Arrival, i int) {
		if d.own && i != a.Machine {
			return
		}
		w, available := weight(e.In, a.Job), s1.Available(a.Job)
		lambda, _ := a.Lambda(i, d.reading)
		value, allowance := d.terms(e.Params, lambda, w)
		density, start := w.Div(e.In.Time(i, a.Job).Real()), value.Sub(allowance)
		leftAt := func(t exact.Real) exact.Real { return start.Sub(t.Sub(available).Mul(density)) }
		least := d.cover(e.Params, zero, w).Mul(e.Factor())
		allowed, leastSize := allowance.Float64(), allowance.Add(least).Float64()

		var tightest *corner
		d.corners(e, phases[i], available, func(at corner) bool {
			left := leftAt(at.t)
			// The left side only falls. Once it is certainly below the least cover, and by more
			// than the tightest margin so far, no later time matters.
			_, hi := left.Bounds()
			if lo, _ := least.Bounds(); hi < lo && !e.Tighter(min(1, (lo-hi)/leastSize)) {
				return false
			}
			right := d.cover(e.Params, at.load, w)
			if e.AtMostOnScale(left, right, size(right, allowed)+allowed) {
				tightest = &at
			}
			return true
		})
		if tightest != nil {
			d.describe(e, siteOf(e, a, i), lambda, *tightest, leftAt)
		}
	})
}

// size is about x, to seven digits of itself or of scale. It only steers.
func size(x exact.Real, scale float64) float64 {
	if lo, hi := x.Bounds(); hi-lo <= 0x1p-24*max(scale, lo) {
		return (lo + hi) / 2
	}
	return x.Float64()
}

// corners visits the corners from a time on, until visit returns false. The last has load 0.
func (d dualConstraint) corners(e *claim.Evaluation, phases []model.Phase, from exact.Real, visit func(corner) bool) {
	t := from
	for _, phase := range phases[sort.Search(len(phases), func(k int) bool { return e.Less(from, phases[k].End) }):] {
		first, last := corner{t: t, load: phase.W}, corner{t: phase.End, load: phase.W, before: true}
		if !d.whole {
			first.load, last.load = phase.V(t), phase.VEnd
		}
		// Under a constant load the start is the tighter end.
		if !visit(first) || !d.whole && !visit(last) {
			return
		}
		t = phase.End
	}
	visit(corner{t: t})
}

func (d dualConstraint) describe(e *claim.Evaluation, s site, lambda exact.Real, at corner, leftAt func(exact.Real) exact.Real) {
	load, when := "V", "at"
	if d.whole {
		load = "W"
	}
	if at.before {
		when = "just before"
	}
	available, left, right := e.S1().Available(s.j), e.Tightest().Left, e.Tightest().Right
	e.At(s.name() + ", at t = A_j")
	if at.t != available {
		e.At(fmt.Sprintf("%s, %s t = %s", s.name(), when, at.t))
	}
	e.Explain(func(show claim.Numeral) []string {
		return []string{
			s.tellQueue(show),
			s.tellLambda(show, d.reading, lambda),
			fmt.Sprintf("Look %s t = %s. Then t − A_j = %s and δ = w_j/p = %s, so the left side, %s, is %s.",
				when, show(at.t), show(at.t.Sub(available)), show(s.w.Div(s.p)), d.left, show(left)),
			fmt.Sprintf("On that machine %s(t) = %s%s, so the right side, %s, is %s.",
				load, s.tellLoad(show, at, d.whole), show(at.load), fmt.Sprintf(d.right, load), show(right)),
		}
	})
	e.Draw(func() []Curve { return d.curves(e, s, leftAt) })
}

// curves draws both sides from A_j until the machine is empty for good.
func (d dualConstraint) curves(e *claim.Evaluation, s site, leftAt func(exact.Real) exact.Real) []Curve {
	left, right := Curve{Name: "left side"}, Curve{Name: "right side"}
	last := corner{t: e.S1().Available(s.j)}
	started := false
	d.corners(e, loads(e)[s.i], last.t, func(at corner) bool {
		const samples = 64
		for k := 0; started && k <= samples; k++ {
			share, load := exact.Int(k).Div(exact.Int(samples)), last.load
			if at.before {
				load = load.Add(at.load.Sub(load).Mul(share))
			}
			addPoint(&right, last.t.Add(at.t.Sub(last.t).Mul(share)).Float64(), d.cover(e.Params, load, s.w).Float64())
		}
		addPoint(&right, at.t.Float64(), d.cover(e.Params, at.load, s.w).Float64())
		addPoint(&left, at.t.Float64(), leftAt(at.t).Float64())
		last, started = at, true
		return true
	})
	return []Curve{left, right}
}
