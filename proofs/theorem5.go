package proofs

import (
	"fmt"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var theorem5 = Claim{
	ID: "theorem5", Title: "Algorithm 1 is within 8(1 + α/ln α)",
	Coq:   "theorem5_false",
	Place: "Theorem 5",
	Statement: "With β = (α − 1 + ln(α−1))^γ/(α−1), the cost of Algorithm 1 is at most 8·(1 + α/ln α) times the least " +
		"cost of any schedule.",
	RestsOn: []string{
		"lemma1", "theorem5/rewrite", "theorem5/coefficient", "theorem5/dual-sum", "lemma4",
		"theorem5/maximiser", "theorem5/fractional", "theorem5/dual-bound",
		"theorem5/energy", "lemma2", "theorem5/ratio",
		"theorem5/beta", "theorem5/denominator", "theorem5/numerator", "theorem5/constant",
	},
	Fault: "The density w_j/p_ij credits a job with its whole subtree, but ignores the work that the subtree still " +
		"needs. So a long chain keeps many short jobs waiting. The ratio is unbounded for every α.",
	Witnesses: []*claim.Witness{decoyWitness(5700, 281000, "8")},
	Families:  []claim.Family{decoy},
	Check:     checkTheorem5,
}

// theorem5Factor returns 8·(1 + α/ln α).
func theorem5Factor(p *model.Params) exact.Real {
	return exact.Int(8).Mul(one.Add(p.Alpha().Div(p.Alpha().Ln())))
}

var theorem5Ratio = Claim{
	ID: "theorem5/ratio", Title: "the ratio is at most (1)",
	Place: "Theorem 5, lines 310–312",
	Statement: "Where the denominator of (1) is positive, the cost of Algorithm 1 is at most (1) times the least cost " +
		"of any schedule.",
	RestsOn: []string{"theorem5/dual-bound"},
	Fault: "It follows from the dual bound, and falls with it. " +
		"Its witness needs no reading of the dual program: it is a feasible schedule.",
	Witnesses: []*claim.Witness{decoyWitness(1000, 25000, "8")},
	Families:  []claim.Family{decoy},
	Check: func(e *claim.Evaluation) {
		d := denominator(e.Params)
		if !e.Less(zero, d) {
			e.Skip("the denominator of (1) is not positive")
		}
		compareCosts(e, numerator(e.Params).Div(d), "(1)")
	},
}

func checkTheorem5(e *claim.Evaluation) {
	assumeBeta(e)
	compareCosts(e, theorem5Factor(e.Params), "8·(1 + α/ln α)")
}

// compareCosts claims that Algorithm 1 costs at most factor times the optimum.
func compareCosts(e *claim.Evaluation, factor exact.Real, symbols string) {
	alpha := e.Params.Alpha()
	total, energy := e.S1().Total(), e.S1().Energy(alpha)
	bound, rival := e.ScaledOptimum()
	cost, rivalCost := total.Add(energy), rival.Cost(alpha)
	e.Ratio(cost, factor, bound, rivalCost)
	e.Explain(func(show claim.Numeral) []string {
		return []string{
			fmt.Sprintf("Algorithm 1's schedule has total completion time %s and energy %s: cost %s.", show(total),
				show(energy), show(cost)),
			fmt.Sprintf("The rival's schedule passes the feasibility check, and costs %s.", show(rivalCost)),
			fmt.Sprintf("So the ratio is at least their quotient, about %s, against the claimed %s = %s.",
				show(cost.Div(rivalCost)), symbols, show(factor)),
		}
	})
}
