package proofs

import (
	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
	"github.com/arbor/arbor/proofs/internal/every"
	"github.com/arbor/arbor/proofs/internal/queue"
)

var theorem5Rewrite = Claim{
	ID: "theorem5/rewrite", Title: "the Lagrangian, job by job",
	Place: "Section 3, lines 231–236",
	Statement: "If each job has speed only on its machine and within [A_j, C_j], " +
		"then L = Σ λ_ij·p_ij − Σ ∫ s_ij·(λ_ij − s_i^(α−1) − c·w_j^γ − δ_ij·(C_j − A_j)) dt, " +
		"with both sums over the pairs with x_ij = 1. It is evaluated at the slots of S3, run at half speed.",
	Proof: []string{
		"At such a point s_i^α = Σ_j s_ij·s_i^(α−1), so the energy splits among the jobs. " +
			"The other terms of L are already sums over the jobs.",
		"Where every C_j ≥ A_j, speed anywhere else adds energy and changes nothing more, " +
			"so the least L is found among these points. Lines 237–238 then follow, " +
			"as the least difference is at least the least first part minus the greatest second.",
	},
	Check: func(e *claim.Evaluation) {
		budget.Ties(e)
		unit, err := e.S3().Scaled(e.In)
		e.Must(err)
		point, half := unit.Point(), one.Div(exact.Int(2))
		var sum exact.Real
		for k, piece := range point.Speeds {
			point.Speeds[k].Speed = half
			j := piece.Job
			p, w := e.In.Time(piece.Machine, j).Real(), weight(e.In, j)
			pending, lambda := point.C[j].Sub(point.A[j]), anyMultiplier(j)
			if p == zero {
				sum = sum.Add(w.Mul(pending))
				continue
			}
			price := half.Pow(e.Params.Alpha().Sub(one)).Add(e.Params.C().Mul(e.Params.PowGamma(w))).
				Add(w.Div(p).Mul(pending))
			sum = sum.Add(lambda.Mul(p)).Sub(half.Mul(p).Mul(lambda.Sub(price)))
		}
		if e.Same(lagrangian(e, point, anyMultiplier), sum) {
			e.At("S3 at half speed, with λ = 1, 2, 3, …")
		}
	},
}

var theorem5DualSum = Claim{
	ID: "theorem5/dual-sum", Title: "the dual values add up to P",
	Coq:   "theorem5_dual_sum_true",
	Place: "Theorem 5, lines 296–298",
	Statement: "If one fixed order of the jobs breaks every tie in density, both when λ is computed and when a " +
		"machine runs, then P ≤ Σ_j min_i λ_ij·p_ij, with equality in the marginal reading.",
	Proof: []string{
		"Let F be the weighted pending time so far, plus all that would follow if nothing else arrived. " +
			"It starts at 0 and ends at P. It does not change between arrivals, " +
			"because each machine runs its jobs in the very order from which λ was computed.",
		"That needs the one rule for ties. At α = 2, " +
			"take a job of time 1 and a job of time 2 with a child of time 1, " +
			"on one machine. The first two are equally dense. " +
			"If λ puts the second first and the machine runs the first first, " +
			"the sum falls short of P by more than 0.09.",
		"When j joins machine i, F rises by the marginal λ_ij·p_ij. So these add up to P over the chosen machines. " +
			"The formula reading is no smaller (lemma4-repaired, step 4).",
		"Under either reading, the chosen machine is one with the least λ_ij·p_ij, which is taken as 0 where p_ij = 0.",
	},
	Check: checkDualSum,
}

func checkDualSum(e *claim.Evaluation) {
	budget.Pairs(e)
	budget.Queues(e)
	var sum exact.Real
	var collected queue.Sum // the same sum, in a form that is short enough to prove an equation
	run := e.Trace(func(a algo.Arrival) {
		best := a.Machine
		least, _ := a.Increase(best)
		for i := range e.In.M() {
			if i == a.Machine {
				continue
			}
			if increase, ok := a.Increase(i); ok && e.Less(increase, least) {
				best, least = i, increase
			}
		}
		sum = sum.Add(least)
		if e.Options.Lambda == algo.Marginal && e.In.Time(best, a.Job).Real() != zero {
			collected.Add(queue.At(e, a, best))
		}
	})
	if e.Options.Lambda == algo.Marginal {
		e.Same(run.Total(), collected.Shorten(e, sum))
	} else {
		e.AtMost(run.Total(), sum)
	}
	e.At("Algorithm 1's run")
}

var theorem5Fractional = Claim{
	ID: "theorem5/fractional", Title: "fractional weight is at most whole weight",
	Place:     "Theorem 5, lines 306–309",
	Statement: "Σ_i ∫ V_i dt ≤ Σ_i ∫ W_i dt = P.",
	RestsOn:   []string{"pending-identity"},
	Proof: []string{
		"A pending job adds w_j·q/p ≤ w_j to V_i, and w_j to W_i. " +
			"It is pending for C_j − A_j, so the integrals of W_i add up to the weighted pending time, which is P.",
	},
	Check: func(e *claim.Evaluation) {
		budget.Ties(e)
		var twiceV, w exact.Real
		for _, phases := range every.Phases(e) {
			for _, phase := range phases {
				length := phase.End.Sub(phase.Start)
				twiceV = twiceV.Add(phase.VStart.Add(phase.VEnd).Mul(length))
				w = w.Add(length.Mul(phase.W))
			}
		}
		e.AtMost(twiceV.Div(exact.Int(2)), w)
		e.At("∫ V against ∫ W")
		if total := e.S1().Total(); !e.Equal(w, total) && e.Same(w, total) {
			e.At("∫ W against P")
		}
	},
}

var theorem5Energy = Claim{
	ID: "theorem5/energy", Title: "the energy is β^α·P",
	Place:     "Theorem 5, the display before line 310",
	Statement: "Algorithm 1 uses energy β^α·P.",
	RestsOn:   []string{"theorem5/fractional"},
	Proof:     []string{"Machine i uses energy at the rate s_i^α = β^α·W_i, and Σ_i ∫ W_i dt = P."},
	Check: func(e *claim.Evaluation) {
		budget.Ties(e)
		alpha, beta := e.Params.Alpha(), e.Params.Beta()
		e.Same(e.S1().Energy(alpha), beta.Pow(alpha).Mul(e.S1().Total()))
		e.At("Algorithm 1's schedule")
	},
}
