package proofs

import (
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/explain"
	"github.com/arbor/arbor/proofs/internal/tell"
)

var lemma61Trade = Claim{
	ID: "lemma6.1/trade", Title: "slowing down saves more energy than it costs time",
	Place: "Lemma 6, part 1, lines 341–343",
	Statement: "If the total weight W is at most α^α, slowing a piece from a speed s > α to α saves at least W times " +
		"as much energy as it adds time.",
	Proof: []string{
		"For each unit of volume, speed z takes time 1/z and energy z^(α−1). " +
			"The function W/z + z^(α−1) rises wherever (α−1)·z^α ≥ W, and so for all z ≥ α.",
		"The paper's display has d/dt for d/ds, " +
			"and sets a change for each unit of speed against one for each unit of time. " +
			"This is the comparison that it needs.",
	},
	AnySchedule: true,
	Check: func(e *claim.Evaluation) {
		assumeLight(e)
		s1, name := e.Schedule()
		e.At("no speed in " + name + " exceeds α")
		alpha, weight := e.Params.Alpha(), totalWeight(e.In)
		for _, p := range s1.Pieces() {
			if e.Less(alpha, p.Speed) {
				added := alpha.Inv().Sub(p.Speed.Inv())
				saved := p.Speed.Pow(alpha.Sub(one)).Sub(alpha.Pow(alpha.Sub(one)))
				if e.AtMost(weight.Mul(added), saved) {
					e.At(fmt.Sprintf("a unit of job %s in %s", tell.Job(e.In, p.Job), name))
				}
			}
		}
	},
}

var lemma62Speeds = Claim{
	ID: "lemma6.2/speeds", Title: "step 3 slows by at most α",
	Place:     "Lemma 6, part 2, line 344",
	Statement: "No speed in S2 exceeds α, so unit speed is slower by a factor of at most α.",
	Proof:     []string{"Step 2 replaces each speed s by min(s, α)."},
	Check: func(e *claim.Evaluation) {
		for _, p := range e.S2().Pieces() {
			if e.AtMost(p.Speed, e.Params.Alpha()) {
				e.At("job " + tell.Job(e.In, p.Job))
			}
		}
	},
}

var lemma62EachJob = Claim{
	ID: "lemma6.2/each-job", Title: "each job ends at most α times later",
	Place:      "Lemma 6, part 2, lines 344–345",
	Statement:  "For each job, its completion time in S3 is at most α times that in S2.",
	Fault:      "That is true of S2 slowed down, which still preempts. S3 does not.",
	FixesAlpha: true,
	InModel:    true,
	Witnesses:  []*claim.Witness{fileWitness("lemma6.2-each-job"), blockerOf4},
	Check: func(e *claim.Evaluation) {
		assumeBeta(e)
		for j, slot := range e.S3() {
			if e.AtMost(exact.Decimal(slot.End), e.Params.Alpha().Mul(e.S2().Completion(j))) {
				explain.Step3Job(e, j)
			}
		}
	},
}

var lemma62Repaired = Claim{
	ID: "lemma6.2-repaired", Title: "step 3 loses a factor of at most m·α",
	Coq: "lemma6_2_repaired_true",
	Statement: "If step 3 waits, the total completion time of S3 is at most m·α times that of S2. " +
		"If the instance has no arcs, it is at most α times, under either reading of step 3.",
	RestsOn: []string{"lemma6.2/speeds"},
	Proof: []string{
		"List the jobs by completion time in S2, and on a tie in the order in which they left S1. " +
			"Each job comes after its parent and after the job before it on its machine in S3.",
		"S3 starts a job as soon as those two have ended. By induction, " +
			"it ends j within the total volume of the jobs up to j in the list.",
		"S2 has done all that volume by its C_j, on m machines of speed at most α. So the volume is at most m·α·C_j. " +
			"Sum over j.",
		"Without arcs no machine ever waits, so the readings agree. " +
			"S3 ends j at the total volume of the jobs up to j on its own machine, and that is at most α·C_j.",
	},
	Check: func(e *claim.Evaluation) {
		factor := e.Params.Alpha()
		if e.In.HasArcs() {
			factor = exact.Int(e.In.M()).Mul(factor)
			e.Assume("with arcs it speaks of a step 3 that waits", func() bool { return e.Options.Step3 == algo.Wait })
		}
		e.AtMost(exact.Decimal(e.S3().Total(e.In)), factor.Mul(e.S2().Total()))
		explain.Step3(e)
	},
}
