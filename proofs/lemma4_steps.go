package proofs

import (
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
	"github.com/arbor/arbor/proofs/internal/every"
	"github.com/arbor/arbor/proofs/internal/explain"
	"github.com/arbor/arbor/proofs/internal/queue"
)

// The proof of Lemma 4 puts j on machine i and lets nothing else arrive. Its central quantity is
//
//	S(t) = (w_k(t)/W_k^(1/α) + w_(k+1)/W_(k+1)^(1/α) + … + w_n/W_n^(1/α))/β,
//
// where k runs at t and w_k(t) = w_k·q_k(t)/q_k(A_j). While one job runs, S and V are linear in t,
// so each step is decided at the moments when a job starts or ends.
const aboutS = "Here j joins machine i and nothing else arrives, the pending jobs 1 … n are listed by residual " +
	"density, W_l is the weight of job l and all behind it, job k runs at t, " +
	"and β·S(t) = w_k·(q_k(t)/q_k(A_j))/W_k^(1/α) + Σ_(l>k) w_l/W_l^(1/α)."

// sumsS returns S at the start of each stage.
func sumsS(stages queue.Drain) []exact.Real {
	S := make([]exact.Real, len(stages))
	for k := len(stages) - 2; k >= 0; k-- {
		S[k] = S[k+1].Add(stages[k].W.Mul(stages[k].Pace))
	}
	return S
}

var lemma4Marginal = Claim{
	ID: "lemma4/marginal", Title: "the displayed expression is the marginal increase",
	Place: "Lemma 4, first display of the proof",
	Statement: "The expression that opens the proof (the formula reading) equals the marginal increase that defines " +
		"λ_ij·p_ij (the marginal reading).",
	Fault: "The expression leaves out that j's weight speeds up the jobs ahead of it. " +
		"It is too large, which alone would do the lemma no harm.",
	Pervasive: true,
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("lemma4-marginal")},
	Check: func(e *claim.Evaluation) {
		budget.Queues(e)
		for arrival := range every.Arrival(e) {
			for i := range every.Machine(e, arrival.Job) {
				formula, _ := arrival.Lambda(i, algo.Formula)
				marginal, _ := arrival.Lambda(i, algo.Marginal)
				if e.Same(formula, marginal) {
					explain.Readings(e, i, arrival.Job)
				}
			}
		}
	},
}

var lemma4Densities = Claim{
	ID: "lemma4/densities", Title: "the left side is at most S(t), in both cases",
	Place:     "Lemma 4, the inequalities before the integrals",
	Statement: "With the formula reading, λ_ij − δ_ij·(t − A_j) ≤ S(t) for all t ≥ A_j. " + aboutS,
	Proof: []string{
		"Write B for the weight behind j, and T_l = q_l/(β·W_l^(1/α)) for the time that job l runs. " +
			"Then λ_ij = δ_ij·(T_1 + … + T_j) + B/(β·W_j^(1/α)), and job l has the term (w_l/q_l)·T_l in S(A_j).",
		"So the slack at t is a sum of three parts. The first is (w_l/q_l − δ_ij) times the time that l has still to " +
			"run, over the jobs l up to j. It is at least 0, since they are at least as dense as j.",
		"The second is Σ_(l>j) w_l/(β·W_l^(1/α)) − B/(β·W_j^(1/α)), which is at least 0 since W_l ≤ W_j.",
		"The third is (δ_ij − w_l/q_l) times the time that l has already run, over the jobs behind j, " +
			"plus δ_ij times the time since the machine emptied. " +
			"It is at least 0, since they are at most as dense as j.",
	},
	Check: func(e *claim.Evaluation) {
		for site := range every.Site(e, queue.Densities) {
			stages, own, delta := site.With(), len(site.Ahead), site.W.Div(site.P)
			fall := func(k int) exact.Real { return delta.Mul(stages[k].Q).Mul(stages[k].Pace) }

			// The left side is built from its value at j's start, W_j/(β·W_j^(1/α)), as the proof writes it.
			left := make([]exact.Real, len(stages))
			left[own] = stages[own].Pending.Mul(stages[own].Pace)
			left[own+1] = stages[own+1].Pending.Mul(stages[own].Pace)
			for k := own - 1; k >= 0; k-- {
				left[k] = left[k+1].Add(fall(k))
			}
			for k := own + 2; k < len(stages); k++ {
				left[k] = left[k-1].Sub(fall(k - 1))
			}
			for k, S := range slices.Backward(sumsS(stages)) {
				if e.AtMost(left[k], S) {
					explain.Pair(e, site.I, site.J)
				}
			}
		}
	},
}

var lemma4LowerLimit = Claim{
	ID: "lemma4/lower-limit", Title: "the integrals start at w_n",
	Place: "Lemma 4, the integrals of both cases",
	Statement: "β·S(A_j) is at most the integral of z^(−1/α) from w_n to W_1 + w_j. " +
		"(W_1 ≥ V, so this is weaker than what the proof prints.) " + aboutS,
	Fault: "The last job's term needs the stretch from 0 to w_n. " +
		"The lower limit must be 0, which is what the next inequality uses.",
	Misprint:  true,
	Pervasive: true,
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("one-job")},
	Check: func(e *claim.Evaluation) {
		for site := range every.Site(e, queue.LowerLimit) {
			stages := site.With()
			bottom, top := stages[len(stages)-2].W, stages[0].Pending.Add(site.W)
			integral := e.Params.C().Mul(e.Params.PowGamma(top).Sub(e.Params.PowGamma(bottom)))
			if e.AtMost(sumsS(stages)[0], integral) {
				explain.LowerLimit(e, site, bottom, top, integral)
			}
		}
	},
}

var lemma4Case1 = Claim{
	ID: "lemma4/case1", Title: "Case 1 bounds S(t) by the fractional weight",
	Place:     "Lemma 4, Case 1, with the lower limit 0",
	Statement: "Until j ends, S(t) ≤ c·(V(t) + w_j)^γ, even if V counts j too. " + aboutS,
	Fault: "S counts each job's weight as it was at A_j, whole. " +
		"V counts only the share q_k/p_k that is still to do.",
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("lemma4-case1")},
	Check: func(e *claim.Evaluation) {
		c, gamma := e.Params.C(), e.Params.Gamma()
		for site := range every.Site(e, queue.Case1) {
			stages, own := site.With(), len(site.Ahead)
			S := sumsS(stages)
			for k := 0; k <= own+1; k++ {
				if e.AtMost(S[k], c.Mul(stages[k].V.Add(site.W).Pow(gamma))) {
					explain.Case(e, site, stages[k:], "c·(V + w_j)^γ")
				}
			}
		}
	},
}

var lemma4Subadditive = Claim{
	ID: "lemma4/subadditive", Title: "the power splits",
	Place:     "Lemma 4, end of Case 1",
	Statement: "(V + w_j)^γ ≤ V^γ + w_j^γ. It is evaluated with the V of each machine just before A_j.",
	Proof: []string{
		"For 0 ≤ x ≤ 1 and γ ≤ 1, x ≤ x^γ. Add this for x = V/(V + w_j) and x = w_j/(V + w_j), " +
			"and multiply by (V + w_j)^γ.",
	},
	Check: func(e *claim.Evaluation) {
		gamma := e.Params.Gamma()
		for _, j := range e.In.TopDown() {
			for i := range every.Machine(e, j) {
				w, V := weight(e.In, j), every.VBefore(e, i, e.S1().Available(j))
				if e.AtMost(V.Add(w).Pow(gamma), V.Pow(gamma).Add(w.Pow(gamma))) {
					explain.Pair(e, i, j)
				}
			}
		}
	},
}

var lemma4Case2 = Claim{
	ID: "lemma4/case2", Title: "Case 2 bounds S(t) by the fractional weight",
	Place:     "Lemma 4, Case 2, with the lower limit 0",
	Statement: "After j ends, S(t) ≤ c·V(t)^γ. " + aboutS,
	Fault:     "As in Case 1, S counts whole weights where V counts what is still to do.",
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("lemma4-case2")},
	Check: func(e *claim.Evaluation) {
		c, gamma := e.Params.C(), e.Params.Gamma()
		for site := range every.Site(e, queue.Case2) {
			stages, own := site.With(), len(site.Ahead)
			S := sumsS(stages)
			for k := own + 1; k < len(stages)-1; k++ {
				if e.AtMost(S[k], c.Mul(stages[k].V.Pow(gamma))) {
					explain.Case(e, site, stages[k:], "c·V^γ")
				}
			}
		}
	},
}
