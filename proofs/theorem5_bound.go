package proofs

import (
	"math"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
	"github.com/arbor/arbor/proofs/internal/explain"
)

var theorem5DualBound = Claim{
	ID: "theorem5/dual-bound", Title: "the Lagrangian is at least a share of P",
	Coq:   "theorem5_dual_bound_false",
	Place: "Theorem 5, lines 296–308",
	Statement: "The least value of the Lagrangian L, over the points that keep every constraint but the priced one, " +
		"is at least (1 − (α−1)/((α−1)·β)^(1/γ))·P. It is evaluated at one such point, " +
		"which gives jobs separate windows of time.",
	Fault: "The minimum is over C, and A_j = C_prev(j) moves with C (lines 184 and 192). " +
		"But Lemma 4 speaks of the algorithm's A_j, " +
		"so a point can move each job to a time that the proof never sees. " +
		"With A_j frozen the bound holds for the marginal λ (lemma4-w), but then says nothing about the optimum. " +
		"It is false over feasible points too, by the decoy: see theorem5/ratio.",
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("theorem5-dual-bound")},
	Check: func(e *claim.Evaluation) {
		budget.Lambda(e)
		lambda := make([]exact.Real, e.In.N())
		run := e.Trace(func(a algo.Arrival) { lambda[a.Job], _ = a.Lambda(a.Machine, e.Options.Lambda) })
		x := separateWindows(e, run, lambda)
		e.Must(x.CheckUnpriced(e.In))
		L := lagrangian(e, x, func(j int) exact.Real { return lambda[j] })
		share, P := denominator(e.Params), run.Total()
		e.AtMostOnScale(share.Mul(P), L, P.Float64())
		explain.Windows(e, x, lambda, share)
	},
}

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
		p, w := e.In.Time(run.Machine(j), j).Float64(), weight(e.In, j).Float64()
		lo, hi := excess(j).Bounds()
		if hi-lo > 0x1p-24*lo { // only then, since more digits of λ take a scan of its queue
			lo = excess(j).Float64()
		}
		return math.Pow(lo, 2+1/(alpha.Float64()-1)) * p / w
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

var theorem5Ratio = Claim{
	ID: "theorem5/ratio", Title: "the ratio is at most (1)",
	Place: "Theorem 5, lines 310–312",
	Statement: "Where the denominator of (1) is positive, " +
		"the cost of Algorithm 1 is at most (1) times the least cost of any schedule.",
	RestsOn: []string{"theorem5/dual-bound"},
	Fault: "It follows from the dual bound, and falls with it. " +
		"Its witness needs no reading of the dual program: it is a feasible schedule.",
	InModel:   true,
	Witnesses: []*claim.Witness{decoyWitness(1000, 25000, "8")},
	Families:  []claim.Family{decoy},
	Check: func(e *claim.Evaluation) {
		d := denominator(e.Params)
		if !e.Less(zero, d) {
			e.Skip("the denominator of (1) is not positive")
		}
		alpha, factor := e.Params.Alpha(), numerator(e.Params).Div(d)
		C, E := e.S1().Total(), e.S1().Energy(alpha)
		bound, rival := e.ScaledOptimum()
		rivalCost := rival.Cost(alpha)
		e.Ratio(C.Add(E), factor, bound, rivalCost)
		explain.Costs(e, C, E, rivalCost, factor, "(1)")
	},
}
