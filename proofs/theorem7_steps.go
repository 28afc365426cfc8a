package proofs

import (
	"fmt"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var theorem7Step3 = Claim{
	ID: "theorem7/step3", Title: "link 1: from S3 to S2",
	Place: "Theorem 7, first inequality", Statement: "C(S3) ≤ α·C(S2).",
	RestsOn: []string{"lemma6.2"}, Fault: "It is Lemma 6.2.", FixesAlpha: true,
	InModel:   true,
	Witnesses: lemma62.Witnesses, Check: checkLemma62,
}

var theorem7AddEnergy = Claim{
	ID: "theorem7/add-energy", Title: "link 2: adding the energy",
	Place: "Theorem 7, second inequality", Statement: "C(S2) ≤ C(S2) + E(S2).",
	Proof: []string{"Energy is not negative."},
	Check: func(e *claim.Evaluation) {
		e.AtMost(e.S2().Total(), e.S2().Cost(e.Params.Alpha()))
		e.At("Algorithm 2's S2")
	},
}

var theorem7Step2 = Claim{
	ID: "theorem7/step2", Title: "link 3: from S2 to S1",
	Place: "Theorem 7, third inequality", Statement: "With unit weights and α^α ≥ n, C(S2) + E(S2) ≤ C(S1) + E(S1).",
	RestsOn: []string{"lemma6.1"},
	Proof: []string{
		"It is Lemma 6.1. In fact S2 = S1 with the β of Theorem 5. " +
			"Pending jobs have disjoint subtrees, so W_i ≤ n ≤ α^α. And β ≤ 1, so no speed β·W_i^(1/α) exceeds α.",
	},
	AnySchedule: true,
	Check:       checkLemma61,
}

var theorem7Step1 = Claim{
	ID: "theorem7/step1", Title: "link 4: from S1 to the best speed-scaled schedule",
	Place: "Theorem 7, fourth inequality", Statement: "With α^α = n, C(S1) + E(S1) ≤ 8·(1 + α/ln α)·(C(S*) + E(S*)).",
	RestsOn: []string{"theorem5"}, Fault: "It is Theorem 5, which fails for this α too.", FixesAlpha: true,
	InModel:   true,
	Witnesses: []*claim.Witness{decoyWitness(5700, 305000, "")},
	Families:  []claim.Family{decoy},
	Check:     checkTheorem5,
}

var theorem7Relaxation = Claim{
	ID: "theorem7/relaxation", Title: "link 5: unit speed is one choice of speeds",
	Place: "Theorem 7, fifth inequality",
	Statement: "C(S*) + E(S*) ≤ C(U) + E(U) for every unit-speed schedule U, and so for OPT. " +
		"It is evaluated on the best U found, with S* enclosed between a bound and a feasible schedule.",
	Proof: []string{"U is feasible in the speed-scaling model, in which S* has the least cost."},
	Check: func(e *claim.Evaluation) {
		unit := bestUnit(e).Cost(e.Params.Alpha())
		bound, rival := e.ScaledOptimum()
		// S* lies between the two. The claim holds only by the rival, and fails only by the bound.
		switch cost, right := rival.Cost(e.Params.Alpha()), e.Factor().Mul(unit); {
		case !e.Less(right, cost):
			e.AtMost(cost, unit)
		case e.Less(right, bound):
			e.AtMost(bound, unit)
		default:
			e.Must(fmt.Errorf("the bound and the rival enclose the right side: %w", exact.ErrUndecided))
		}
		e.At("the best unit-speed schedule found")
	},
}

var theorem7UnitEnergy = Claim{
	ID: "theorem7/unit-energy", Title: "link 6: energy at unit speed",
	Place: "Theorem 7, last inequality",
	Statement: "With unit weights, E(U) ≤ C(U) for every unit-speed schedule U, and so for OPT. " +
		"It is evaluated on the best U found.",
	Proof: []string{"At unit speed job j uses energy p_ij, and it cannot end before p_ij."},
	Check: func(e *claim.Evaluation) {
		e.Assume("it speaks of unit weights", func() bool { return !e.In.Weighted() })
		unit := bestUnit(e)
		e.AtMost(unit.Energy(e.Params.Alpha()), unit.Total())
		e.At("the best unit-speed schedule found")
	},
}

func bestUnit(e *claim.Evaluation) *model.Schedule {
	_, best := e.UnitOptimum()
	unit, err := best.Scaled(e.In)
	e.Must(err)
	return unit
}

var theorem7NoArcs = Claim{
	ID: "theorem7-no-arcs", Title: "Theorem 7 as printed, without arcs",
	Coq: "theorem7_no_arcs_true",
	Statement: "With unit weights and the α and β of Section 4, on an instance without arcs, " +
		"C(S3) ≤ 16·α·(1 + α/ln α)·OPT, under either reading of step 3.",
	RestsOn: []string{"lemma6.2-repaired", "theorem7/add-energy", "theorem7/step2", "theorem5-no-arcs",
		"theorem7/relaxation", "theorem7/unit-energy"},
	FixesAlpha: true,
	Proof: []string{
		"Follow the six links in the paper's proof. Without arcs, the first is lemma6.2-repaired and the fourth is " +
			"theorem5-no-arcs. The other four hold on every instance.",
		"This is of little use in itself: without arcs, a matching finds the optimum in polynomial time.",
	},
	Check: func(e *claim.Evaluation) {
		if e.In.HasArcs() || e.In.Weighted() {
			e.Skip("the instance has arcs or weights")
		}
		checkTheorem7(e)
	},
}
