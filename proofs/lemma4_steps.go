package proofs

import (
	"fmt"
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/tell"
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

var lemma4Marginal = Claim{
	ID: "lemma4/marginal", Title: "the displayed expression is the marginal increase",
	Place: "Lemma 4, first display of the proof",
	Statement: "The expression that opens the proof (the formula reading) equals the marginal increase that defines " +
		"λ_ij·p_ij (the marginal reading).",
	Fault: "The expression leaves out that j's weight speeds up the jobs ahead of it. " +
		"It is too large, which alone would do the lemma no harm.",
	Pervasive: true,
	Witnesses: []*claim.Witness{fileWitness("lemma4-marginal")},
	Check: func(e *claim.Evaluation) {
		pairs(e, func(a algo.Arrival, i int) {
			formula, _ := a.Lambda(i, algo.Formula)
			marginal, _ := a.Lambda(i, algo.Marginal)
			if e.Same(formula, marginal) {
				s := siteOf(e, a, i)
				e.At(s.name())
				e.Explain(func(show claim.Numeral) []string {
					return []string{s.tellQueue(show), s.tellLambda(show, algo.Formula, formula),
						s.tellLambda(show, algo.Marginal, marginal)}
				})
			}
		})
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
	Check: onDrain(func(e *claim.Evaluation, s site, stages []stage, sums []exact.Real) {
		// The left side is built from its value at j's start, W_j/(β·W_j^(1/α)), as the proof writes it.
		own, density := len(s.ahead), s.w.Div(s.p)
		fall := func(k int) exact.Real { return density.Mul(stages[k].Left).Mul(stages[k].pace) }
		left := make([]exact.Real, len(stages))
		left[own], left[own+1] = stages[own].pending.Mul(stages[own].pace), stages[own+1].pending.Mul(stages[own].pace)
		for k := own - 1; k >= 0; k-- {
			left[k] = left[k+1].Add(fall(k))
		}
		for k := own + 2; k < len(stages); k++ {
			left[k] = left[k-1].Sub(fall(k - 1))
		}
		for k := range slices.Backward(stages) {
			if e.AtMost(left[k], sums[k]) {
				e.At(s.name())
			}
		}
	}),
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
	Witnesses: []*claim.Witness{fileWitness("one-job")},
	Check: onDrain(func(e *claim.Evaluation, s site, stages []stage, sums []exact.Real) {
		top, bottom := stages[0].pending.Add(s.w), stages[len(stages)-2].w
		integral := e.Params.C().Mul(e.Params.PowGamma(top).Sub(e.Params.PowGamma(bottom)))
		if e.AtMost(sums[0], integral) {
			e.At(s.name())
			e.Explain(func(show claim.Numeral) []string {
				return []string{s.tellQueue(show), tellS(show, s, stages, sums, 0),
					fmt.Sprintf("The integral, over β, is c·(%s^γ − %s^γ) = %s.", show(top), show(bottom), show(integral))}
			})
		}
	}),
}

var lemma4Case1 = Claim{
	ID: "lemma4/case1", Title: "Case 1 bounds S(t) by the fractional weight",
	Place:     "Lemma 4, Case 1, with the lower limit 0",
	Statement: "Until j ends, S(t) ≤ c·(V(t) + w_j)^γ, even if V counts j too. " + aboutS,
	Fault:     "S counts each job's weight as it was at A_j, whole. V counts only the share q_k/p_k that is still to do.",
	Witnesses: []*claim.Witness{fileWitness("lemma4-case1")},
	Check: onDrain(func(e *claim.Evaluation, s site, stages []stage, sums []exact.Real) {
		for k := range len(s.ahead) + 2 {
			compareS(e, s, stages, sums, k, s.w, "c·(V + w_j)^γ")
		}
	}),
}

var lemma4Subadditive = Claim{
	ID: "lemma4/subadditive", Title: "the power splits",
	Place:     "Lemma 4, end of Case 1",
	Statement: "(V + w_j)^γ ≤ V^γ + w_j^γ. It is evaluated with the V that j finds on each machine.",
	Proof: []string{
		"For 0 ≤ x ≤ 1 and γ ≤ 1, x ≤ x^γ. Add this for x = V/(V + w_j) and x = w_j/(V + w_j), " +
			"and multiply by (V + w_j)^γ.",
	},
	Check: func(e *claim.Evaluation) {
		pairs(e, func(a algo.Arrival, i int) {
			s, gamma := siteOf(e, a, i), e.Params.Gamma()
			v := s.drain(false)[0].fractional
			if e.AtMost(v.Add(s.w).Pow(gamma), v.Pow(gamma).Add(s.w.Pow(gamma))) {
				e.At(s.name())
			}
		})
	},
}

var lemma4Case2 = Claim{
	ID: "lemma4/case2", Title: "Case 2 bounds S(t) by the fractional weight",
	Place:     "Lemma 4, Case 2, with the lower limit 0",
	Statement: "After j ends, S(t) ≤ c·V(t)^γ. " + aboutS,
	Fault:     "As in Case 1, S counts whole weights where V counts what is still to do.",
	Witnesses: []*claim.Witness{fileWitness("lemma4-case2")},
	Check: onDrain(func(e *claim.Evaluation, s site, stages []stage, sums []exact.Real) {
		for k := len(s.ahead) + 1; k < len(stages)-1; k++ {
			compareS(e, s, stages, sums, k, zero, "c·V^γ")
		}
	}),
}

// onDrain evaluates a step for each job and machine, given S at the start of each stage.
func onDrain(compare func(e *claim.Evaluation, s site, stages []stage, sums []exact.Real)) func(*claim.Evaluation) {
	return func(e *claim.Evaluation) {
		pairs(e, func(a algo.Arrival, i int) {
			s := siteOf(e, a, i)
			stages := s.drain(true)
			sums := make([]exact.Real, len(stages))
			for k := len(stages) - 2; k >= 0; k-- {
				sums[k] = sums[k+1].Add(stages[k].w.Mul(stages[k].pace))
			}
			compare(e, s, stages, sums)
		})
	}
}

// compareS claims S ≤ c·(V + extra)^γ at the start of stage k.
func compareS(e *claim.Evaluation, s site, stages []stage, sums []exact.Real, k int, extra exact.Real, symbols string) {
	right := e.Params.C().Mul(stages[k].fractional.Add(extra).Pow(e.Params.Gamma()))
	if !e.AtMost(sums[k], right) {
		return
	}
	e.At(s.name())
	e.Explain(func(show claim.Numeral) []string {
		var shares []string
		for _, at := range stages[k : len(stages)-1] {
			shares = append(shares, fmt.Sprintf("%s·%s/%s", show(at.w), show(at.Left), s.In.Time(s.i, at.Job)))
		}
		return []string{s.tellQueue(show), tellS(show, s, stages, sums, k),
			fmt.Sprintf("Then V = %s = %s, so %s = %s.", tell.Plus(shares), show(stages[k].fractional), symbols, show(right))}
	})
}

func tellS(show claim.Numeral, s site, stages []stage, sums []exact.Real, k int) string {
	var terms []string
	for _, at := range stages[k : len(stages)-1] {
		terms = append(terms, fmt.Sprintf("%s/%s^(1/α)", show(at.w), show(at.pending)))
	}
	return fmt.Sprintf("Put it there, with no later arrival. When %s is about to run, at t = %s, S = (%s)/β = %s.",
		s.job(stages[k].Job), show(s.now.Add(stages[k].start)), tell.Plus(terms), show(sums[k]))
}
