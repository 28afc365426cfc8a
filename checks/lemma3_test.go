package checks

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
)

// Lemma 3: V_i(t) without the last job to arrive is at most V_i(t) with it, at every t. This is false.
func TestLemma3(t *testing.T) {
	testClaims(t, "lemma3")

	rapid.Check(t, func(t *rapid.T) {
		tr := orWitness("lemma3").Draw(t, "trial")
		r := runAlgorithm1(t, tr)

		var points []sides
		for j, without := range r.found {
			i := r.s.Machine(j)
			with := slices.Insert(slices.Clone(without), r.ahead[j], algo.Pending{Job: j, Left: r.p(i, j)})
			for _, t := range slices.Concat([]exact.Real{zero}, r.ends(with), r.ends(without)) { // linear in between
				points = append(points, sides{r.V(i, r.after(without, t)), r.V(i, r.after(with, t))})
			}
		}
		r.conclude(t, "lemma3", tr, points...)
	})
}

// speed is β·W^(1/α) under the weight of a queue.
func (r *run) speed(queue []algo.Pending) exact.Real {
	var w exact.Real
	for _, k := range queue {
		w = w.Add(r.w(k.Job))
	}
	return r.beta.Mul(w.Pow(r.alpha.Inv()))
}

// ends returns the times after which the jobs of a queue end, if nothing arrives.
func (r *run) ends(queue []algo.Pending) (ends []exact.Real) {
	var t exact.Real
	for k, at := range queue {
		t = t.Add(at.Left.Div(r.speed(queue[k:])))
		ends = append(ends, t)
	}
	return ends
}

// after returns what is left of a queue after a time t, if nothing arrives.
func (r *run) after(queue []algo.Pending, t exact.Real) []algo.Pending {
	for k, end := range r.ends(queue) {
		if r.Less(t, end) {
			return append([]algo.Pending{{Job: queue[k].Job, Left: end.Sub(t).Mul(r.speed(queue[k:]))}}, queue[k+1:]...)
		}
	}
	return nil
}
