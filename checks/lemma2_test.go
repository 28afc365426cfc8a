package checks

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor/model/exact"
)

// Lemma 2: for every feasible schedule, the objective of lines 188–189 is at most 1 + c times the cost,
// where c = α/(β(α−1)).
func TestLemma2(t *testing.T) {
	testClaims(t, "lemma2")

	rapid.Check(t, func(t *rapid.T) {
		tr := Trials(section3).Draw(t, "trial")
		if rapid.Bool().Draw(t, "an arbitrary schedule, in place of Algorithm 1's") {
			tr = must(tr.Scheduled(source(t)))
		}
		r := runAlgorithm1(t, tr)

		objective := r.energy(r.s).Add(r.sum(func(j int) exact.Real {
			p := r.p(r.s.Machine(j), j) // ∫ s_ij(t) dt, on the machine with x_ij = 1
			delta := r.w(j).Div(p)
			return p.Mul(delta).Mul(r.C(j).Sub(r.A(j))).Add(r.c.Mul(p).Mul(r.w(j).Pow(r.gamma)))
		}))
		r.conclude(t, "lemma2", tr, sides{objective, one.Add(r.c).Mul(r.cost(r.s))})
	})
}
