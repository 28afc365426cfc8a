package checks

import (
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/trial"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// The tests that write out a statement are second opinions. They take the arrivals and pieces of the
// reference simulation, and work out the rest from the paper's definitions, here. They use neither the
// code of package proofs nor the loads and costs of package model.

// A run is Algorithm 1 on one trial, with the paper's symbols.
type run struct {
	exact.Comparer
	in                    *model.Instance
	alpha, beta, gamma, c exact.Real // γ = (α−1)/α and c = α/(β(α−1))
	s                     *model.Schedule
	lambda                [][]exact.Real   // λ_ij is lambda[j][i]
	found                 [][]algo.Pending // the queue that each job joined
	ahead                 []int            // its place there
}

// runAlgorithm1 runs the reference simulation. If the trial has a schedule, that takes the place of the result.
func runAlgorithm1(t *rapid.T, tr claim.Trial) *run {
	in, o := tr.Instance, optionsOf(tr)
	r := &run{in: in, alpha: o.Params.Alpha(), beta: o.Params.Beta(), s: tr.Schedule}
	r.gamma = r.alpha.Sub(one).Div(r.alpha)
	r.c = r.alpha.Div(r.beta.Mul(r.alpha.Sub(one)))
	t.Cleanup(func() { require.NoError(t, r.Err()) })
	if r.s != nil {
		return r
	}
	r.lambda, r.found, r.ahead = make([][]exact.Real, in.N()), make([][]algo.Pending, in.N()), make([]int, in.N())
	o.Rules = &algo.Rules{}
	r.s = must(algo.Trace(t.Context(), in, o, func(a algo.Arrival) {
		for i := range in.M() {
			lambda, _ := a.Lambda(i, o.Lambda)
			r.lambda[a.Job] = append(r.lambda[a.Job], lambda)
		}
		r.found[a.Job], r.ahead[a.Job] = a.Queue(a.Machine)
	}))
	return r
}

func (r *run) atMost(left, right exact.Real) bool { return !r.Less(right, left) }

// p is p_ij.
func (r *run) p(i, j int) exact.Real { return r.in.Time(i, j).Real() }

// w is w_j, the number of jobs in the subtree of j.
func (r *run) w(j int) exact.Real {
	w := one
	for _, child := range r.in.Children(j) {
		w = w.Add(r.w(child))
	}
	return w
}

// C is the completion time C_j.
func (r *run) C(j int) exact.Real { return r.s.Completion(j) }

// A is the available time A_j.
func (r *run) A(j int) exact.Real {
	if prev := r.in.Parent(j); prev != model.NoParent {
		return r.C(prev)
	}
	return zero
}

// sum is Σ_j term(j).
func (r *run) sum(term func(j int) exact.Real) (sum exact.Real) {
	for j := range r.in.N() {
		sum = sum.Add(term(j))
	}
	return sum
}

// cost is Σ_j C_j + Σ_i ∫ s_i(t)^α dt, for any schedule.
func (r *run) cost(s *model.Schedule) exact.Real { return r.sum(s.Completion).Add(r.energy(s)) }

func (r *run) energy(s *model.Schedule) (energy exact.Real) {
	for _, p := range s.Pieces() {
		energy = energy.Add(p.End.Sub(p.Start).Mul(p.Speed.Pow(r.alpha)))
	}
	return energy
}

// V is the fractional weight of some jobs that are pending on machine i.
func (r *run) V(i int, pending []algo.Pending) (v exact.Real) {
	for _, k := range pending {
		v = v.Add(r.w(k.Job).Mul(k.Left).Div(r.p(i, k.Job)))
	}
	return v
}

// orWitness generates small trials of a claim's domain, and now and then one of its witnesses.
func orWitness(id string) *rapid.Generator[claim.Trial] {
	return rapid.Custom(func(t *rapid.T) claim.Trial {
		c := lookup(t, id)
		tr := trialsUpTo(c.Domain(nil), 6).Draw(t, "trial")
		if pick(t, "a witness", false, false, false, false, true) {
			file := must(pick(t, "which", c.Witnesses...).Open())
			tr.Instance, tr.Alpha, tr.Step3 = file.Instance, file.Alpha, file.Step3
		}
		return tr
	})
}

// The sides of a statement, at one of the points that it speaks of.
type sides struct{ left, right exact.Real }

// conclude asserts that left ≤ right at each point, unless the ledger refutes the statement and there is
// no -as-printed. And the ledger's own code must agree: on the verdict, and on both sides at the point
// that it reports.
func (r *run) conclude(t *rapid.T, id string, tr claim.Trial, points ...sides) {
	c, verdict := lookup(t, id), proofs.Holds
	if slices.ContainsFunc(points, func(p sides) bool { return !r.atMost(p.left, p.right) }) {
		verdict = proofs.Violated
		require.Equal(t, "refuted", asserted(c), "%s is violated on %s", id, trial.JSON(tr.File))
	}
	ledger := evaluate(t.Context(), t, c, tr)
	require.Equal(t, verdict, ledger.Verdict, "%s on %s", id, trial.JSON(tr.File))
	same := func(p sides) bool { return r.agree(p.left, ledger.Left) && r.agree(p.right, ledger.Right) }
	require.True(t, slices.ContainsFunc(points, same), "%s: the ledger has the sides %s and %s, but the test %v, on %s",
		id, ledger.Left, ledger.Right, points, trial.JSON(tr.File))
}

// agree reports whether x and y share 30 digits. No verdict rests on that. A tie of two powers of long
// sums that were added up in different ways cannot always be proved.
func (r *run) agree(x, y exact.Real) bool {
	lo, hi := x.Bounds()
	slack := exact.Float(max(-lo, hi) * 1e-30)
	return r.atMost(x.Sub(slack), y) && r.atMost(y, x.Add(slack))
}

func (p sides) String() string { return p.left.String() + " and " + p.right.String() }
