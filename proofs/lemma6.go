package proofs

import (
	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/explain"
)

var lemma61 = Claim{
	ID: "lemma6.1", Title: "capping the speeds at α costs nothing",
	Coq:   "lemma6_1_true",
	Place: "Lemma 6, part 1",
	Statement: "If the total weight is at most α^α, as it is for unit weights and α^α = n, " +
		"then step 2 raises the cost of no feasible schedule with piecewise constant speeds: " +
		"the cost of S2 is at most that of S1.",
	RestsOn: []string{"lemma6.1/trade"},
	Proof: []string{
		"List the pieces in an order in which they can run. " +
			"By induction, a piece ends in S2 no later than in S1 plus the time that it and all " +
			"pieces before it have gained in length.",
		"So no job is delayed by more than the total gain in length, and the total completion time rises by at most " +
			"the total weight times that.",
		"By lemma6.1/trade, each piece that is slowed saves at least its share of this in energy.",
	},
	AnySchedule: true,
	Check:       checkLemma61,
}

// checkLemma61 is lines 338–339. With C the total completion time and E the energy,
//
//	C(S2) + E(S2) ≤ C(S1) + E(S1).
//
// The proof uses nothing of Algorithm 1, so S1 may also be a given schedule.
func checkLemma61(e *claim.Evaluation) {
	assumeLight(e)
	alpha := e.Params.Alpha()
	s1, name := e.Schedule()
	s2, err := algo.CapSpeeds(s1, alpha) // step 2, lines 330–332
	e.Must(err)
	before := s1.Total().Add(s1.Energy(alpha))
	if s2 == s1 {
		e.AtMost(before, before)
		e.At(name + ", which step 2 leaves as it is")
		return
	}
	e.AtMost(s2.Total().Add(s2.Energy(alpha)), before)
	e.At(name)
}

// assumeLight states the hypothesis that the total weight is at most α^α, as it is in Section 4.
func assumeLight(e *claim.Evaluation) {
	e.Assume("it needs a total weight of at most α^α", func() bool {
		alpha := e.Params.Alpha()
		return !e.Less(alpha.Pow(alpha), totalWeight(e.In))
	})
}

var lemma62 = Claim{
	ID: "lemma6.2", Title: "step 3 loses a factor of at most α",
	Coq:       "lemma6_2_false",
	Place:     "Lemma 6, part 2",
	Statement: "The total completion time of S3 is at most α times that of S2.",
	RestsOn:   []string{"lemma6.2/speeds", "lemma6.2/each-job"},
	Fault: "Step 3 does not only slow the machines: it also drops preemption. " +
		"A long job must then wait for a short one that had interrupted it, and so for that job's parent. " +
		"If step 3 is read as a priority list instead, the long job starts first and the short ones wait for it.",
	FixesAlpha: true,
	InModel:    true,
	Witnesses:  []*claim.Witness{fileWitness("lemma6.2"), blockerOf4},
	Check:      checkLemma62,
}

// checkLemma62 is line 340:
//
//	C(S3) ≤ α·C(S2).
func checkLemma62(e *claim.Evaluation) {
	assumeBeta(e)
	alpha := e.Params.Alpha()
	e.AtMost(exact.Decimal(e.S3().Total(e.In)), alpha.Mul(e.S2().Total()))
	explain.Step3(e)
}
