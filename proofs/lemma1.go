package proofs

import (
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var lemma1 = Claim{
	ID: "lemma1", Title: "weak duality",
	Coq:   "lemma1_true",
	Place: "Lemma 1",
	Statement: "At every feasible point the Lagrangian is at most the objective, " +
		"and so the dual optimum is at most the primal one.",
	Proof: []string{
		"At a feasible point each constraint function is at most 0, and each multiplier of an inequality is at least " +
			"0. The multiplier of an equation meets a 0. So the added terms are at most 0, and L ≤ the objective.",
		"The least L, over the feasible points or over any larger set, is therefore at most the least objective. " +
			"That is so for all multipliers, and hence for the best.",
	},
	AnySchedule: true,
	Check:       checkLemma1,
}

// checkLemma1 is the inequality on which lines 134–138 rest, for the formulation of lines 188–196.
// At every feasible x, and for all multipliers λ,
//
//	L(x, λ) ≤ f_0(x).
//
// It is evaluated at the point of one schedule. The optima p* and d* themselves are not computed.
func checkLemma1(e *claim.Evaluation) {
	s, name := e.Schedule()
	x := s.Point()
	e.Must(x.Check(e.In))
	e.AtMost(lagrangian(e, x, anyMultiplier), objective(e, x).Sum())
	e.At(name + ", with λ = 1, 2, 3, …")
}

// anyMultiplier serves where a claim holds for all λ. Whole numbers keep it cheap.
func anyMultiplier(j int) exact.Real { return exact.Int(j + 1) }
