package proofs

import (
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var pendingIdentity = Claim{
	ID: "pending-identity", Title: "weighted pending time is total completion time",
	Coq:   "pending_identity_true",
	Place: "Section 3, lines 158–166",
	Statement: "In every feasible schedule, Σ_j w_j·(C_j − A_j) = Σ_j C_j, " +
		"where w_j counts the jobs in the subtree of j.",
	Proof: []string{
		"Along the path from a root to job k, the first job has A = 0 and each later one becomes available when the " +
			"one before it ends. So the pending times C_j − A_j on the path add up to C_k.",
		"Sum this over k, with k's weight if jobs have weights. " +
			"Job j lies on the path of exactly the jobs of its subtree, so its pending time is counted w_j times.",
	},
	AnySchedule: true,
	Check:       checkPendingIdentity,
}

// checkPendingIdentity is line 159. In every feasible schedule,
//
//	Σ_j w_j·(C_j − A_j) = Σ_j C_j.
func checkPendingIdentity(e *claim.Evaluation) {
	s, name := e.Schedule()
	var left, right exact.Real
	for j := range e.In.N() {
		w, A, C := weight(e.In, j), s.Available(j), s.Completion(j)
		left = left.Add(w.Mul(C.Sub(A)))
		right = right.Add(C.Mul(e.In.Weight(j).Real())) // a job's own weight is 1, except in the Remark
	}
	e.Same(left, right)
	e.At(name)
}
