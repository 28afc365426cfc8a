package proofs

import (
	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
	"github.com/arbor/arbor/proofs/internal/every"
	"github.com/arbor/arbor/proofs/internal/explain"
)

var lemma4Repaired = Claim{
	ID: "lemma4-repaired", Title: "Lemma 4 with γ·λ and the whole weight",
	Coq: "lemma4_repaired_true",
	Statement: "For both readings of λ, every job j, machine i and time t ≥ A_j: " +
		"γ·λ_ij − δ_ij·(t − A_j) ≤ (W_i(t) + w_j)^γ/β.",
	Proof: []string{
		"Fix i and j, and write w = w_j, p = p_ij and δ = w/p. " +
			"Give each job k pending on i the position x_k = q_k/w_k; the machine runs the job of least position. " +
			"Let W(x) be the pending weight at positions ≥ x. " +
			"With G(z) = (z + w)^γ, define Φ = (δ/β)·∫ G(W(x)) dx, over x from 0 to 1/δ.",
		"Just before j is assigned, let B be the weight behind j, and W_k the weight of job k and all behind it. " +
			"A job ahead of j has x_k ≤ 1/δ, and the others have x_k ≥ 1/δ. " +
			"Cutting the integral into layers gives β·Φ = G(B) + δ·Σ_ahead x_k·(G(W_k) − G(W_k − w_k)).",
		"G is concave, so each difference is at least w_k·γ·(W_k + w)^(−1/α). " +
			"Hence β·Φ ≥ γ·(G(B) + δ·Σ_ahead q_k·(W_k + w)^(−1/α)), which is γ·β·λ in the formula reading.",
		"In the marginal reading, (W_k + w)^(−1/α) gives way to ((W_k + w)^γ − W_k^γ)/w. " +
			"That is no larger, since W_k^γ ≥ W_k·(W_k + w)^(−1/α). So Φ ≥ γ·λ in both readings.",
		"An arrival, that of j included, lowers W(x) nowhere, so it does not lower Φ. " +
			"A job leaves at position 0, which does not change the integral.",
		"While job k runs under total weight W, its position falls at the rate β·W^(1/α)/w_k, " +
			"and it is the only job at the least position. So Φ does not change if x_k > 1/δ, " +
			"and otherwise falls at the rate δ·W^(1/α)·(G(W) − G(W − w_k))/w_k.",
		"Since z^γ = z·z^(−1/α), G(W − w_k) ≥ (W − w_k + w)·(W + w)^(−1/α). " +
			"So G(W) − G(W − w_k) ≤ w_k·(W + w)^(−1/α), and the rate is at most δ.",
		"Therefore Φ(t) ≥ γ·λ − δ·(t − A_j) at every t ≥ A_j. And W(x) ≤ W_i(t) for all x, so Φ(t) ≤ (W_i(t) + w)^γ/β.",
	},
	Check: checkLemma4Repaired,
}

func checkLemma4Repaired(e *claim.Evaluation) {
	beta, gamma := e.Params.Beta(), e.Params.Gamma()
	for arrival := range every.Arrival(e) {
		j := arrival.Job
		w, A := weight(e.In, j), e.S1().Available(j)
		for i := range every.Machine(e, j) {
			lambda, _ := arrival.Lambda(i, e.Options.Lambda)
			delta := w.Div(e.In.Time(i, j).Real())

			left := func(t exact.Real) exact.Real { return gamma.Mul(lambda).Sub(delta.Mul(t.Sub(A))) }
			right := func(W exact.Real) exact.Real { return e.Params.PowGamma(W.Add(w)).Div(beta) }

			for at := range every.Time(e, i, j, every.W, left, right) {
				if e.AtMostOnScale(left(at.T), right(at.Load), at.Scale) {
					explain.Moment(e, at, e.Options.Lambda, "γ·λ − δ·(t − A_j)", "(W(t) + w_j)^γ/β")
				}
			}
		}
	}
}

var lemma4OwnMachine = Claim{
	ID: "lemma4-own-machine", Title: "Lemma 4 only on the machine that j joins",
	Statement: "For every job j and time t ≥ A_j, on the machine i that j joins, where V_i counts j too: " +
		"λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·V_i(t)^γ.",
	Fault:     "Even with j counted in V, it fails in the same way as j ends.",
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("lemma4-own-machine")},
	Check: func(e *claim.Evaluation) {
		for arrival := range every.Arrival(e) {
			varyLemma4(e, arrival, arrival.Machine, every.V, e.Options.Lambda)
		}
	},
}

var lemma4Whole = Claim{
	ID: "lemma4-w", Title: "Lemma 4 with W for V, for λ as defined",
	Coq: "lemma4_w_true",
	Statement: "With the marginal reading of λ, for every job j, machine i and time t ≥ A_j: " +
		"λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·W_i(t)^γ.",
	RestsOn: []string{"lemma4-volume-left"},
	Proof:   []string{"A pending job adds at most w_k to the V of lemma4-volume-left, so that V is at most W_i(t)."},
	Check: func(e *claim.Evaluation) {
		for arrival := range every.Arrival(e) {
			for i := range every.Machine(e, arrival.Job) {
				varyLemma4(e, arrival, i, every.W, algo.Marginal)
			}
		}
	},
}

var lemma4WholeFormula = Claim{
	ID: "lemma4-w-formula", Title: "Lemma 4 with W for V, for the proof's expression",
	Statement: "With the formula reading of λ, for every job j, machine i and time t ≥ A_j: " +
		"λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·W_i(t)^γ.",
	Fault: "The expression charges j for the whole time that the queue would take. " +
		"A heavy job that arrives later empties the queue sooner than that, as in Lemma 3.",
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("lemma4-w-formula")},
	Check: func(e *claim.Evaluation) {
		budget.Queues(e)
		for arrival := range every.Arrival(e) {
			for i := range every.Machine(e, arrival.Job) {
				varyLemma4(e, arrival, i, every.W, algo.Formula)
			}
		}
	},
}

// varyLemma4 claims the inequality of Lemma 4 for one job and machine, with a choice of load and reading.
func varyLemma4(e *claim.Evaluation, arrival algo.Arrival, i int, load every.Load, reading algo.Reading) {
	lambda, ok := arrival.Lambda(i, reading)
	if !ok {
		return
	}
	j, c, gamma := arrival.Job, e.Params.C(), e.Params.Gamma()
	w, A := weight(e.In, j), e.S1().Available(j)
	delta, start := w.Div(e.In.Time(i, j).Real()), lambda.Sub(c.Mul(e.Params.PowGamma(w)))

	left := func(t exact.Real) exact.Real { return start.Sub(delta.Mul(t.Sub(A))) }
	right := func(load exact.Real) exact.Real { return c.Mul(load.Pow(gamma)) }

	for at := range every.Time(e, i, j, load, left, right) {
		if e.AtMostOnScale(left(at.T), right(at.Load), at.Scale) {
			explain.Lemma4(e, at, reading)
		}
	}
}
