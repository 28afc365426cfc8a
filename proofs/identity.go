package proofs

import (
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var pendingIdentity = Claim{
	ID: "pending-identity", Title: "weighted pending time is total completion time",
	Coq:       "pending_identity_true",
	Place:     "Section 3, lines 158–166",
	Statement: "In every feasible schedule, Σ_j w_j·(C_j − A_j) = Σ_j C_j, where w_j counts the jobs in the subtree of j.",
	Proof: []string{
		"Along the path from a root to job k, the first job has A = 0 and each later one becomes available when the " +
			"one before it ends. So the pending times C_j − A_j on the path add up to C_k.",
		"Sum this over k, with k's weight if jobs have weights. " +
			"Job j lies on the path of exactly the jobs of its subtree, so its pending time is counted w_j times.",
	},
	Check: func(e *claim.Evaluation) {
		if s, name := e.Schedule(); e.Same(s.PendingTime(), s.Total()) {
			e.At(name)
		}
	},
}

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
	Check: func(e *claim.Evaluation) {
		s, name := e.Schedule()
		point := s.Point()
		e.Must(point.Check(e.In))
		objective, err := point.Objective(e.In, e.Params)
		e.Must(err)
		if e.AtMost(lagrangian(e, point, anyMultiplier), objective.Sum()) {
			e.At(name + ", with λ = 1, 2, 3, …")
		}
	},
}

// anyMultiplier serves where a claim holds for all λ. Whole numbers keep it cheap.
func anyMultiplier(j int) exact.Real { return exact.Int(j + 1) }

func lagrangian(e *claim.Evaluation, point model.Point, lambda func(j int) exact.Real) exact.Real {
	value, err := point.Lagrangian(e.In, e.Params, func(_, j int) exact.Real { return lambda(j) })
	e.Must(err)
	return value
}
