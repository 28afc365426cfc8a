package proofs

import (
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/every"
	"github.com/arbor/arbor/proofs/internal/explain"
)

var lemma4 = Claim{
	ID: "lemma4", Title: "λ is covered by the fractional weight",
	Coq:       "lemma4_false",
	Place:     "Lemma 4",
	Statement: "For every job j, machine i and time t ≥ A_j: λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·V_i(t)^γ.",
	RestsOn: []string{"lemma3", "lemma4/marginal", "lemma4/densities", "lemma4/lower-limit", "lemma4/case1",
		"lemma4/subadditive", "lemma4/case2"},
	Fault: "A nearly finished job counts with its whole weight in λ, but hardly at all in V. " +
		"So the lemma is false as printed, and with any constant in place of c. " +
		"For λ as defined it is true if V divides by the volume left at A_j, " +
		"as its proof in effect does (lemma4-volume-left). Theorem 5 falls all the same.",
	InModel:   true,
	Witnesses: []*claim.Witness{fileWitness("lemma4")},
	Families:  []claim.Family{nearlyDone},
	Check:     checkLemma4,
}

// checkLemma4 is lines 265–266. For every job j, every machine i and every time t ≥ A_j,
//
//	λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·V_i(t)^γ,   where c = α/(β(α−1)) and γ = (α−1)/α.
//
// V_i(t) is the fractional weight on machine i in Algorithm 1's schedule (lines 252–254). The
// printed δ_j(t − A_j) is a product, as in line 236.
func checkLemma4(e *claim.Evaluation) {
	c, gamma := e.Params.C(), e.Params.Gamma()
	for arrival := range every.Arrival(e) {
		j := arrival.Job
		w, A := weight(e.In, j), e.S1().Available(j)
		for i := range every.Machine(e, j) {
			lambda, _ := arrival.Lambda(i, e.Options.Lambda) // lines 240–243
			delta := w.Div(e.In.Time(i, j).Real())           // line 169

			left := func(t exact.Real) exact.Real {
				return lambda.Sub(delta.Mul(t.Sub(A))).Sub(c.Mul(e.Params.PowGamma(w)))
			}
			right := func(V exact.Real) exact.Real { return c.Mul(V.Pow(gamma)) }

			for at := range every.Time(e, i, j, every.V, left, right) {
				t, V := at.T, at.Load
				if e.AtMostOnScale(left(t), right(V), at.Scale) { // claims ≤; the scale only ranks the points
					explain.Lemma4(e, at, e.Options.Lambda) // this one is the tightest so far
				}
			}
		}
	}
}
