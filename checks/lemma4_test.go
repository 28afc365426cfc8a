package checks

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
)

// Lemma 4: for every job j, machine i and time t ≥ A_j,
//
//	λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·V_i(t)^γ,   where γ = (α−1)/α and c = α/(β(α−1)).
//
// This is false, even on the machine that j joins.
func TestLemma4(t *testing.T) {
	testClaims(t, "lemma4")

	rapid.Check(t, func(t *rapid.T) {
		tr := rapid.OneOf(orWitness("lemma4"), orWitness("lemma4-own-machine")).Draw(t, "trial")
		r := runAlgorithm1(t, tr)

		var all, onOwnMachine []sides
		for j := range r.in.N() {
			for i := range r.in.M() {
				for _, t := range r.timesFrom(r.A(j), i) {
					delta := r.w(j).Div(r.p(i, j))
					left := r.lambda[j][i].Sub(delta.Mul(t.Sub(r.A(j)))).Sub(r.c.Mul(r.w(j).Pow(r.gamma)))
					right := r.c.Mul(r.V(i, r.pending(i, t, r.A(j))).Pow(r.gamma))
					all = append(all, sides{left, right})
					if i == r.s.Machine(j) {
						onOwnMachine = append(onOwnMachine, sides{left, right})
					}
				}
			}
		}
		r.conclude(t, "lemma4", tr, all...)
		r.conclude(t, "lemma4-own-machine", tr, onOwnMachine...)
	})
}

// timesFrom returns the times that decide all t ≥ from: that time itself, and each later one at which
// a piece of machine i starts or ends. Between them the left side and V_i are linear, so right − left
// is concave, and least at an end. After the last, only the left side changes, and it falls.
func (r *run) timesFrom(from exact.Real, i int) []exact.Real {
	times := []exact.Real{from}
	for _, p := range r.s.Pieces() {
		if p.Machine == i && r.Less(from, p.End) {
			times = append(times, r.Max(from, p.Start), p.End)
		}
	}
	return times
}

// pending returns the jobs of machine i with their volumes q_ik(t). An arrival only raises V_i, so at a
// time after from it leaves out the jobs that arrive just then: that gives the limit from the left.
func (r *run) pending(i int, t, from exact.Real) (queue []algo.Pending) {
	for k := range r.in.N() {
		if r.s.Machine(k) != i || !r.Less(t, r.C(k)) || r.Less(from, r.A(k)) && !r.Less(r.A(k), t) {
			continue
		}
		q := r.p(i, k)
		for _, p := range r.s.Pieces() {
			if p.Job == k && r.Less(p.Start, t) {
				q = q.Sub(r.Min(t, p.End).Sub(p.Start).Mul(p.Speed))
			}
		}
		queue = append(queue, algo.Pending{Job: k, Left: q})
	}
	return queue
}
