package proofs

import (
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/explain"
)

var theorem5 = Claim{
	ID: "theorem5", Title: "Algorithm 1 is within 8(1 + α/ln α)",
	Coq:   "theorem5_false",
	Place: "Theorem 5",
	Statement: "With β = (α − 1 + ln(α−1))^γ/(α−1), " +
		"the cost of Algorithm 1 is at most 8·(1 + α/ln α) times the least cost of any schedule.",
	RestsOn: []string{
		"lemma1", "theorem5/rewrite", "theorem5/coefficient", "theorem5/dual-sum", "lemma4",
		"theorem5/maximiser", "theorem5/fractional", "theorem5/dual-bound",
		"theorem5/energy", "lemma2", "theorem5/ratio",
		"theorem5/beta", "theorem5/denominator", "theorem5/numerator", "theorem5/constant",
	},
	Fault: "The density w_j/p_ij credits a job with its whole subtree, but ignores the work that the subtree still " +
		"needs. So a long chain keeps many short jobs waiting. The ratio is unbounded for every α.",
	InModel:   true,
	Witnesses: []*claim.Witness{decoyWitness(5100, 237500, "11")},
	Families:  []claim.Family{decoy},
	Check:     checkTheorem5,
}

// checkTheorem5 is Theorem 5. With β = (α − 1 + ln(α−1))^γ/(α−1), Algorithm 1's schedule S1 has
//
//	C(S1) + E(S1) ≤ 8·(1 + α/ln α)·(C(S*) + E(S*)),
//
// where C is the total completion time, E the energy, and S* the schedule with the least C + E.
// The cost of S* lies between a bound, which can confirm this, and that of a rival, which can refute it.
func checkTheorem5(e *claim.Evaluation) {
	assumeBeta(e)
	alpha, factor := e.Params.Alpha(), theorem5Factor(e.Params)
	bound, rivalCost := e.LeastCost()
	C, E := e.S1().Total(), e.S1().Energy(alpha)
	e.Ratio(C.Add(E), factor, bound, rivalCost)
	explain.Costs(e, C, E, rivalCost, factor, "8·(1 + α/ln α)")
}

// theorem5Factor returns 8·(1 + α/ln α).
func theorem5Factor(p *model.Params) exact.Real {
	return exact.Int(8).Mul(one.Add(p.Alpha().Div(p.Alpha().Ln())))
}

// assumeBeta states the hypothesis that β is that of Theorem 5.
func assumeBeta(e *claim.Evaluation) {
	e.Assume("it speaks of the β of Theorem 5", func() bool {
		less1 := e.Params.Alpha().Sub(one)
		return e.Equal(e.Params.Beta(), less1.Add(less1.Ln()).Pow(e.Params.Gamma()).Div(less1))
	})
}
