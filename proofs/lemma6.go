package proofs

import (
	"fmt"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/tell"
)

var lemma61 = Claim{
	ID: "lemma6.1", Title: "capping the speeds at α costs nothing",
	Coq:   "lemma6_1_true",
	Place: "Lemma 6, part 1",
	Statement: "If the total weight is at most α^α, as it is for unit weights and α^α = n, " +
		"then step 2 raises the cost of no feasible schedule with piecewise constant speeds: " +
		"the cost of S2 is at most that of S1.",
	RestsOn:    []string{"lemma6.1/trade"},
	FixesAlpha: true,
	Proof: []string{
		"List the pieces in an order in which they can run. " +
			"By induction, a piece ends in S2 no later than in S1 plus the time that it and all pieces before it have " +
			"gained in length.",
		"So no job is delayed by more than the total gain in length, and the total completion time rises by at most " +
			"the total weight times that.",
		"By lemma6.1/trade, each piece that is slowed saves at least its share of this in energy.",
	},
	Check: func(e *claim.Evaluation) {
		assumeLight(e)
		s1, name := e.Schedule()
		alpha := e.Params.Alpha()
		s2, err := algo.CapSpeeds(s1, alpha)
		e.Must(err)
		before := s1.Cost(alpha)
		after := before
		if s2 != s1 {
			after = s2.Cost(alpha)
		} else {
			name += ", which step 2 leaves as it is"
		}
		e.AtMost(after, before)
		e.At(name)
	},
}

var lemma61Trade = Claim{
	ID: "lemma6.1/trade", Title: "slowing down saves more energy than it costs time",
	Place: "Lemma 6, part 1, lines 341–343",
	Statement: "If the total weight W is at most α^α, slowing a piece from a speed s > α to α saves at least W times " +
		"as much energy as it adds time.",
	FixesAlpha: true,
	Proof: []string{
		"For each unit of volume, speed z takes time 1/z and energy z^(α−1). " +
			"The function W/z + z^(α−1) rises wherever (α−1)·z^α ≥ W, and so for all z ≥ α.",
		"The paper's display has d/dt for d/ds, and sets a change for each unit of speed against one for each unit of " +
			"time. This is the comparison that it needs.",
	},
	Check: func(e *claim.Evaluation) {
		assumeLight(e)
		s1, name := e.Schedule()
		e.At("no speed in " + name + " exceeds α")
		alpha, weight := e.Params.Alpha(), totalWeight(e.In)
		for _, p := range s1.Pieces() {
			if e.Less(alpha, p.Speed) {
				added, saved := alpha.Inv().Sub(p.Speed.Inv()), p.Speed.Pow(alpha.Sub(one)).Sub(alpha.Pow(alpha.Sub(one)))
				if e.AtMost(weight.Mul(added), saved) {
					e.At(fmt.Sprintf("a unit of job %s in %s", tell.Job(e.In, p.Job), name))
				}
			}
		}
	},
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
	Witnesses:  []*claim.Witness{fileWitness("lemma6.2"), blockerOf4},
	Check: func(e *claim.Evaluation) {
		assumeSection4(e)
		compareTotals(e, e.Params.Alpha())
	},
}

// compareTotals claims C(S3) ≤ factor·C(S2).
func compareTotals(e *claim.Evaluation, factor exact.Real) {
	before, after := e.S2().Total(), exact.Decimal(e.S3().Total(e.In))
	e.AtMost(after, factor.Mul(before))
	e.At("Algorithm 2's schedules")
	e.Explain(func(show claim.Numeral) []string {
		return append(tellSteps2And3(e), fmt.Sprintf("So C(S3) = %s and C(S2) = %s.", show(after), show(before)))
	})
}

var lemma62Speeds = Claim{
	ID: "lemma6.2/speeds", Title: "step 3 slows by at most α",
	Place:      "Lemma 6, part 2, line 344",
	Statement:  "No speed in S2 exceeds α, so unit speed is slower by a factor of at most α.",
	FixesAlpha: true,
	Proof:      []string{"Step 2 replaces each speed s by min(s, α)."},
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
	Witnesses:  []*claim.Witness{fileWitness("lemma6.2-each-job"), blockerOf4},
	Check: func(e *claim.Evaluation) {
		assumeSection4(e)
		for j, slot := range e.S3() {
			before := e.S2().Completion(j)
			if e.AtMost(exact.Decimal(slot.End), e.Params.Alpha().Mul(before)) {
				e.At("job " + tell.Job(e.In, j))
				e.Explain(func(show claim.Numeral) []string {
					return append(tellSteps2And3(e), fmt.Sprintf("Job %s ends at %s in S3, and at %s in S2.",
						tell.Job(e.In, j), slot.End, show(before)))
				})
			}
		}
	},
}

var lemma62Repaired = Claim{
	ID: "lemma6.2-repaired", Title: "step 3 loses a factor of at most m·α",
	Coq: "lemma6_2_repaired_true",
	Statement: "If step 3 waits, the total completion time of S3 is at most m·α times that of S2. " +
		"If the instance has no arcs, it is at most α times, under either reading of step 3.",
	RestsOn:    []string{"lemma6.2/speeds"},
	FixesAlpha: true,
	Proof: []string{
		"List the jobs by completion time in S2, and on a tie in the order in which they left S1. " +
			"Each job comes after its parent and after the job before it on its machine in S3.",
		"S3 starts a job as soon as those two have ended. By induction, it ends j within the total volume of the jobs " +
			"up to j in the list.",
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
		compareTotals(e, factor)
	},
}

func tellSteps2And3(e *claim.Evaluation) []string {
	step2 := "S2 is this schedule with its speeds capped at α."
	if e.S2() == e.S1() {
		step2 = "No speed exceeds α, so S2 is this schedule."
	}
	step3 := "S3 keeps each machine's order of completion, at unit speed and without preemption: "
	if e.Options.Step3 == algo.List {
		step3 = "In S3 an idle machine starts the first of its available jobs in that order of completion, " +
			"at unit speed and without preemption: "
	}
	var slots []string
	s3 := e.S3()
	for _, j := range s3.Order(e.In) {
		slots = append(slots, fmt.Sprintf("%s on machine %q from %s to %s", tell.Job(e.In, j),
			e.In.Machine(s3[j].Machine), s3[j].Start, s3[j].End))
	}
	return []string{step2, step3 + strings.Join(slots, "; ") + "."}
}
