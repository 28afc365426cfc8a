package proofs

import (
	"fmt"
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/tell"
)

func (s site) job(j int) string { return tell.Job(s.In, j) }

func (s site) name() string { return fmt.Sprintf("job %s, machine %q", s.job(s.j), s.In.Machine(s.i)) }

func (s site) tellQueue(show claim.Numeral) string {
	list := func(queue []algo.Pending) string {
		if len(queue) == 0 {
			return "nothing"
		}
		jobs := make([]int, len(queue))
		for k, pending := range queue {
			jobs[k] = pending.Job
		}
		return tell.Runs(s.In, jobs, func(k int) string {
			return fmt.Sprintf("weight %s, volume %s left", show(weight(s.In, jobs[k])), show(queue[k].Left))
		})
	}
	return fmt.Sprintf("Job j = %s becomes available at A_j = %s, with w_j = %s. On machine %q it has p = %s. "+
		"Ahead of it there: %s. Behind it: %s.",
		s.job(s.j), show(s.now), show(s.w), s.In.Machine(s.i), s.In.Time(s.i, s.j), list(s.ahead), list(s.behind))
}

// tellSum writes a sum with one term for each stage, from its volume and its W_k. A run of equal
// jobs becomes a sum over W.
func tellSum(show claim.Numeral, stages []stage, term func(q, pending string) string) string {
	var terms []string
	for len(stages) > 0 {
		first := stages[0]
		count := slices.IndexFunc(stages, func(s stage) bool { return s.Left != first.Left || s.w != one })
		if count < 0 {
			count = len(stages)
		}
		if count < 3 {
			terms, stages = append(terms, term(show(first.Left), show(first.pending))), stages[1:]
			continue
		}
		terms = append(terms, fmt.Sprintf("Σ_(W=%s…%s) %s", show(stages[count-1].pending), show(first.pending),
			term(show(first.Left), "W")))
		stages = stages[count:]
	}
	return tell.Plus(terms)
}

func (s site) tellLambda(show claim.Numeral, r algo.Reading, lambda exact.Real) string {
	stages, own, w := s.drain(false), len(s.ahead), show(s.w)
	sum := fmt.Sprintf("%s·%s^γ", show(s.p), show(stages[own].pending.Add(s.w)))
	if own == 0 {
		return fmt.Sprintf("With nothing ahead, both readings give λ = (w_j + the weight behind)^γ/β = %s^γ/β = %s.",
			show(stages[0].pending.Add(s.w)), show(lambda))
	}
	ahead := tellSum(show, stages[:own], func(q, pending string) string {
		if r == algo.Marginal {
			return fmt.Sprintf("%s·((%s + %s)^γ − %s^γ)", q, pending, w, pending)
		}
		return fmt.Sprintf("%s·%s/(%s + %s)^(1/α)", q, w, pending, w)
	})
	return fmt.Sprintf("In the %s reading, λ = (%s + %s)/(β·%s) = %s.", r, ahead, sum, show(s.p), show(lambda))
}

// tellLoad writes V_i or W_i of Algorithm 1's schedule as a sum and an equals sign, if it has terms.
func (s site) tellLoad(show claim.Numeral, at corner, whole bool) string {
	started := func(t exact.Real) bool { return s.Less(t, at.t) || !at.before && s.Equal(t, at.t) }
	var terms []string
	for k := range s.In.N() {
		if s.S1().Machine(k) != s.i || !started(s.S1().Available(k)) || started(s.S1().Completion(k)) {
			continue
		}
		left := s.In.Time(s.i, k).Real()
		for _, p := range s.S1().Pieces() {
			if p.Job == k && s.Less(p.Start, at.t) {
				p.End = s.Min(p.End, at.t)
				left = left.Sub(p.Volume())
			}
		}
		if whole {
			terms = append(terms, show(weight(s.In, k)))
		} else {
			terms = append(terms, fmt.Sprintf("%s·%s/%s", show(weight(s.In, k)), show(left), s.In.Time(s.i, k)))
		}
	}
	if len(terms) == 0 {
		return ""
	}
	return tell.Plus(terms) + " = "
}
