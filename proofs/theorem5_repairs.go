package proofs

import (
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
	"github.com/arbor/arbor/proofs/internal/release"
)

var theorem5Repaired = Claim{
	ID: "theorem5-repaired", Title: "Theorem 5 for flow time, with the A_j frozen",
	Coq: "theorem5_repaired_true",
	Statement: "Let one fixed order of the jobs break every tie in density, which the proof needs for " +
		"theorem5/dual-sum. Freeze Algorithm 1's A_j as release dates, drop the arcs, " +
		"and charge a schedule Σ w_j·(C_j − A_j) plus its energy. " +
		"Then Algorithm 1 costs at most R = (1 + β^α)·(1 + 1/β)/D times the least charge, " +
		"where D = γ − (α−1)·(αβ)^(−1/γ), if D > 0.",
	RestsOn: []string{"lemma4-repaired", "theorem5/dual-sum", "theorem5/fractional", "lemma2/job-energy",
		"lemma2/mean-speed", "lemma2/first-order", "theorem5/energy"},
	Proof: []string{
		"Take any schedule that keeps the release dates, with completion times C*_j, speeds s_i(t), " +
			"pending time F* and energy E*. Let it put j on machine i.",
		"For t in [A_j, C*_j], lemma4-repaired and (W + w)^γ ≤ W^γ + w^γ give γ·λ_ij ≤ δ_ij·(C*_j − A_j) + w_j^γ/β + " +
			"W_i(t)^γ/β, where W_i is Algorithm 1's pending weight.",
		"Multiply by the speed at which the schedule runs j, integrate, and sum over j. " +
			"By theorem5/dual-sum the left side is at least γ·P. " +
			"So γ·P ≤ F* + Σ_j p_ij·w_j^γ/β + Σ_i ∫ s_i·W_i^γ/β dt.",
		"The steps lemma2/job-energy, lemma2/mean-speed and lemma2/first-order use only that j runs within [A_j, " +
			"C*_j]. Summed, they give Σ_j p_ij·w_j^γ ≤ (F* + E*)/K, with K = α·(α−1)^(−γ) ≥ 1.",
		"For s ≥ 0, s·W^γ/β − s^α is greatest at s^(α−1) = W^γ/(αβ), where it is (α−1)·(αβ)^(−1/γ)·W. " +
			"And Σ_i ∫ W_i dt = P. So the last term is at most E* + (γ − D)·P.",
		"Together, D·P ≤ (1 + 1/(β·K))·(F* + E*) ≤ (1 + 1/β)·(F* + E*). " +
			"Algorithm 1 costs (1 + β^α)·P, by theorem5/energy.",
	},
	Check: func(e *claim.Evaluation) {
		d := repairedDenominator(e.Params)
		if !e.Less(zero, d) {
			e.Skip("it needs D > 0, and this β is too small")
		}
		budget.Ties(e) // in the check of the rival
		cost := e.S1().Cost(e.Params.Alpha())
		e.Ratio(cost, repairedNumerator(e.Params).Div(d), release.Bound(e), release.Rival(e, cost))
	},
}

func repairedNumerator(p *model.Params) exact.Real {
	return one.Add(p.Beta().Pow(p.Alpha())).Mul(one.Add(p.Beta().Inv()))
}

func repairedDenominator(p *model.Params) exact.Real {
	return p.Gamma().Sub(p.Alpha().Sub(one).Div(p.Alpha().Mul(p.Beta()).Pow(p.Gamma().Inv())))
}

var theorem5RepairedConstant = Claim{
	ID: "theorem5-repaired/constant", Title: "R is below the printed constant",
	Coq:       "theorem5_repaired_constant_true",
	Statement: "With the β of Theorem 5 and any α ≥ 2, D > 0 and R ≤ 8·(1 + α/ln α).",
	Proof: []string{
		"Write a = α − 1. Since ln a ≥ 0, β ≥ a^(γ−1) = a^(−1/α), and β ≤ 1 as in theorem5/numerator. " +
			"And a^(1/α) ≤ α^(1/α) ≤ e^(1/e) < 3/2. So the numerator of R is at most 2·(5/2) = 5.",
		"From (aβ)^(1/γ) = a + ln a we get D = γ·(1 − a·g/(a + ln a)), where g = γ^(1/a) = e^(−y) and y = ln(α/a)/a.",
		"Since e^(−y) ≤ 1/(1 + y), a·(1 − g) ≥ a·y/(1 + y). " +
			"So a + ln a − a·g ≥ (ln a + a·y)/(1 + y) = ln α/(1 + y), which is positive. Hence D > 0.",
		"Also γ/D = 1 + a·g/(a + ln a − a·g) ≤ 1 + a·g·(1 + y)/ln α ≤ 1 + a/ln α. So 1/D ≤ α/a + α/ln α ≤ 2 + α/ln α.",
		"Thus R ≤ 10 + 5·α/ln α, which is at most 8 + 8·α/ln α because α/ln α ≥ e.",
	},
	Check: onConstants(func(e *claim.Evaluation, p *model.Params) {
		e.AtMost(repairedNumerator(p), theorem5Factor(p).Mul(repairedDenominator(p)))
		e.At("both sides times D")
	}),
}

var theorem5NoArcs = Claim{
	ID: "theorem5-no-arcs", Title: "Theorem 5 as printed, without arcs",
	Coq: "theorem5_no_arcs_true",
	Statement: "With the β of Theorem 5, on an instance without arcs, the cost of Algorithm 1 is at most 8·(1 + α/ln " +
		"α) times the least cost of any schedule.",
	RestsOn: []string{"theorem5-repaired", "theorem5-repaired/constant"},
	Proof: []string{
		"Without arcs every A_j is 0. So every schedule keeps the release dates, and its charge is its cost. " +
			"Apply theorem5-repaired and theorem5-repaired/constant. " +
			"With unit weights, equally dense jobs have equal volumes left, so no rule for ties is needed.",
		"This does not use the paper's own proof, whose last step fails for small α even without arcs.",
	},
	Check: func(e *claim.Evaluation) {
		if e.In.HasArcs() {
			e.Skip("the instance has arcs")
		}
		checkTheorem5(e)
	},
}
