package proofs

import "github.com/arbor/arbor/proofs/claim"

var lemma2 = Claim{
	ID: "lemma2", Title: "the objective is within 1 + c of the cost",
	Coq:   "lemma2_true",
	Place: "Lemma 2",
	Statement: "At the point of any feasible schedule, the formulation's objective is at most (1 + c) times the " +
		"schedule's cost.",
	RestsOn: []string{"lemma2/first-terms", "lemma2/third-term"},
	Proof: []string{
		"The first two terms are the cost (lemma2/first-terms), and the third is at most c times the cost " +
			"(lemma2/third-term).",
	},
	AnySchedule: true,
	Check:       checkLemma2,
}

// checkLemma2 is lines 206–208. For every feasible schedule S, and its solution x of lines 188–196,
//
//	the objective at x ≤ (1 + c)·(the cost of S),   where c = α/(β(α−1)).
func checkLemma2(e *claim.Evaluation) {
	s, name := e.Schedule()
	alpha, c := e.Params.Alpha(), e.Params.C()
	terms := objective(e, s.Point())
	cost := s.Total().Add(s.Energy(alpha))
	e.AtMost(terms.Energy.Add(terms.Pending).Add(terms.Extra), one.Add(c).Mul(cost))
	e.At(name)
}
