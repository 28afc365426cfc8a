package proofs

import (
	"fmt"
	"math"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/tell"
)

var theorem5DualBound = Claim{
	ID: "theorem5/dual-bound", Title: "the Lagrangian is at least a share of P",
	Coq:   "theorem5_dual_bound_false",
	Place: "Theorem 5, lines 296–308",
	Statement: "The least value of the Lagrangian L, over the points that keep every constraint but the priced one, " +
		"is at least (1 − (α−1)/((α−1)·β)^(1/γ))·P. It is evaluated at one such point, " +
		"which gives jobs separate windows of time.",
	Fault: "The minimum is over C, and A_j = C_prev(j) moves with C (lines 184 and 192). " +
		"But Lemma 4 speaks of the algorithm's A_j, so a point can move each job to a time that the proof never sees. " +
		"With A_j frozen the bound holds for the marginal λ (lemma4-w), but then says nothing about the optimum. " +
		"It is false over feasible points too, by the decoy: see theorem5/ratio.",
	Witnesses: []*claim.Witness{fileWitness("theorem5-dual-bound")},
	Check: func(e *claim.Evaluation) {
		lambda, sites := make([]exact.Real, e.In.N()), make([]site, e.In.N())
		run := e.Trace(func(a algo.Arrival) {
			if lambda[a.Job], _ = a.Lambda(a.Machine, e.Options.Lambda); e.In.N() <= maxTold {
				sites[a.Job] = siteOf(e, a, a.Machine)
			}
		})
		point := separateWindows(e, run, lambda)
		e.Must(point.CheckUnpriced(e.In))
		value := lagrangian(e, point, func(j int) exact.Real { return lambda[j] })
		share, total := denominator(e.Params), run.Total()
		e.AtMostOnScale(share.Mul(total), value, total.Float64())
		e.At("at the point with separate windows; no other is tried")
		e.Explain(func(show claim.Numeral) []string {
			return append(tellWindows(e, show, point, lambda, sites),
				fmt.Sprintf("The Lagrangian is Σ λ·p minus the gains: L = %s.", show(value)),
				fmt.Sprintf("The claimed least value is (1 − (α−1)/((α−1)·β)^(1/γ))·P = %s·P = %s.", show(share),
					show(share.Mul(total))))
		})
	},
}

// maxTold is the number of jobs up to which the queues are kept, to show where each λ comes from.
const maxTold = 32

// separateWindows returns a point at which the Lagrangian is low. It keeps Algorithm 1's machines,
// A_j = C_prev(j), and A_j = 0 for the roots. Siblings share their A_j, so one child of each job
// gets a window, if its λ exceeds c·w^γ by some E > 0. It runs at z^(α−1) = E/(2α−1) for the time
// (E − z^(α−1))/(2δ), which lowers L most. All other speeds are 0, and no windows overlap. Any
// child would give a valid point, so floating point picks the one that gains most.
func separateWindows(e *claim.Evaluation, run *model.Schedule, lambda []exact.Real) model.Point {
	n, alpha := e.In.N(), e.Params.Alpha()
	point := model.Point{X: make([][]int, n), A: make([]exact.Real, n), C: make([]exact.Real, n)}
	excess := func(j int) exact.Real { return lambda[j].Sub(e.Params.C().Mul(e.Params.PowGamma(weight(e.In, j)))) }
	gain := func(j int) float64 { // up to a common factor
		return math.Pow(excess(j).Float64(), 2+1/(alpha.Float64()-1)) * e.In.Time(run.Machine(j),
			j).Float64() / weight(e.In, j).Float64()
	}
	var clock exact.Real
	for _, j := range e.In.TopDown() {
		if point.X[j] != nil {
			continue
		}
		// Job j has no window. It ends now, and a path of descendants follows it without a gap.
		for j != model.NoParent {
			point.X[j], point.C[j] = []int{run.Machine(j)}, clock
			children := e.In.Children(j)
			j = model.NoParent
			for _, child := range children {
				point.A[child] = clock
				if e.Less(zero, excess(child)) && (j == model.NoParent || gain(child) > gain(j)) {
					j = child
				}
			}
			if j != model.NoParent {
				i, gap := run.Machine(j), excess(j)
				power := gap.Div(alpha.Add(alpha).Sub(one))
				length := gap.Sub(power).Mul(e.In.Time(i, j).Real().Div(weight(e.In, j).Add(weight(e.In, j))))
				clock = clock.Add(length)
				point.Speeds = append(point.Speeds, model.Piece{Job: j, Machine: i, Start: point.A[j], End: clock,
					Speed: power.Pow(alpha.Sub(one).Inv())})
			}
		}
	}
	return point
}

func tellWindows(e *claim.Evaluation, show claim.Numeral, point model.Point, lambda []exact.Real, sites []site) []string {
	var sum exact.Real
	for j, machines := range point.X {
		sum = sum.Add(lambda[j].Mul(e.In.Time(machines[0], j).Real()))
	}
	steps := []string{
		fmt.Sprintf("The times at which the jobs end add up to P = %s. Keep Algorithm 1's assignment, "+
			"for which Σ λ·p = %s (theorem5/dual-sum).", show(e.S1().Total()), show(sum)),
		"Give the jobs below windows [A_j, C_j] of length ℓ, one after another from time 0. " +
			"Give every other job speed 0, and let it end when its child's window opens, " +
			"or else with the last window before it.",
		"A job that runs at speed z in its window lowers the Lagrangian by its gain, z·ℓ·(λ − c·w^γ − z^(α−1) − δ·ℓ), " +
			"where δ = w/p. With E = λ − c·w^γ, take z^(α−1) = E/(2α − 1) and ℓ = (E − z^(α−1))/(2δ).",
	}
	for _, p := range point.Speeds {
		w := weight(e.In, p.Job)
		rest := e.Params.C().Mul(e.Params.PowGamma(w)).Add(p.Speed.Pow(e.Params.Alpha().Sub(one))).
			Add(p.Length().Mul(w).Div(e.In.Time(p.Machine, p.Job).Real()))
		if s := sites[p.Job]; s.Evaluation != nil {
			steps = append(steps, s.tellQueue(show)+" "+s.tellLambda(show, e.Options.Lambda, lambda[p.Job]))
		}
		steps = append(steps, fmt.Sprintf("So job %s has z = %s and ℓ = %s, and gains %s.",
			tell.Job(e.In, p.Job), show(p.Speed), show(p.Length()), show(p.Volume().Mul(lambda[p.Job].Sub(rest)))))
	}
	return steps
}
