package proofs

import (
	"fmt"

	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
)

var lemma2FirstTerms = Claim{
	ID: "lemma2/first-terms", Title: "the first two terms are the cost",
	Place:     "Lemma 2, lines 209–212",
	Statement: "The first two terms of the objective add up to the energy plus the total completion time.",
	RestsOn:   []string{"pending-identity"},
	Proof: []string{
		"The first term is the energy by definition. Job j gets volume p_ij on its machine, " +
			"so the second is Σ p_ij·δ_ij·(C_j − A_j) = Σ w_j·(C_j − A_j), which is the total completion time by " +
			"pending-identity.",
	},
	AnySchedule: true,
	Check: func(e *claim.Evaluation) {
		budget.Ties(e)
		s, name := e.Schedule()
		terms := objective(e, s.Point())
		e.Same(terms.Energy.Add(terms.Pending), s.Cost(e.Params.Alpha()))
		e.At(name)
	},
}

var lemma2JobEnergy = Claim{
	ID: "lemma2/job-energy", Title: "a steady speed is cheapest",
	Place:     "Lemma 2, lines 215–217",
	Statement: "A job of volume p and mean speed s = p/(C_j − A_j) uses energy at least p·s^(α−1).",
	Proof: []string{
		"The job's speed, 0 while it waits, has mean s over [A_j, C_j]. " +
			"Since z^α is convex, Jensen's inequality gives energy at least (C_j − A_j)·s^α = p·s^(α−1).",
	},
	AnySchedule: true,
	Check:       onEachJob(func(e *claim.Evaluation, j runOfJob) bool { return e.AtMost(j.steadyEnergy, j.energy) }),
}

var lemma2MeanSpeed = Claim{
	ID: "lemma2/mean-speed", Title: "pending time from the mean speed",
	Place:     "Lemma 2, line 218",
	Statement: "For each job, w_j·p/s + p·s^(α−1) ≤ w_j·(C_j − A_j) + p·s^(α−1).",
	Proof: []string{
		"By the definition of s, p/s = C_j − A_j. The two sides are the same number, " +
			"so no instance can test this step.",
	},
	AnySchedule: true,
	Check: onEachJob(func(e *claim.Evaluation, j runOfJob) bool {
		budget.Ties(e)
		return e.AtMost(j.steadyCost(), j.w.Mul(j.pending).Add(j.steadyEnergy))
	}),
}

var lemma2FirstOrder = Claim{
	ID: "lemma2/first-order", Title: "the best mean speed",
	Place:     "Lemma 2, line 219",
	Statement: "For each job, K·p·w_j^γ ≤ w_j·p/s + p·s^(α−1), where K = (α−1)^(1/α) + (α−1)^(−γ) = α·(α−1)^(−γ).",
	Proof: []string{
		"The function w/s + s^(α−1) is convex for s > 0, and its derivative vanishes at s^α = w/(α−1). " +
			"There its two terms are w^γ·(α−1)^(1/α) and w^γ·(α−1)^(−γ).",
	},
	AnySchedule: true,
	Check: onEachJob(func(e *claim.Evaluation, j runOfJob) bool {
		return e.AtMost(j.k.Mul(j.extra), j.steadyCost())
	}),
}

var lemma2Constant = Claim{
	ID: "lemma2/constant", Title: "K is at least 1",
	Place:       "Lemma 2, line 220",
	Statement:   "For each job, p·w_j^γ ≤ K·p·w_j^γ.",
	Proof:       []string{"For α ≥ 2 the first term of K, (α−1)^(1/α), is at least 1, and the second is positive."},
	AnySchedule: true,
	Check:       onEachJob(func(e *claim.Evaluation, j runOfJob) bool { return e.AtMost(j.extra, j.k.Mul(j.extra)) }),
}

var lemma2ThirdTerm = Claim{
	ID: "lemma2/third-term", Title: "the third term is within c of the cost",
	Place:     "Lemma 2, lines 222–226",
	Statement: "The third term of the objective, c·Σ_j p·w_j^γ, is at most c times the cost.",
	RestsOn:   []string{"lemma2/job-energy", "lemma2/mean-speed", "lemma2/first-order", "lemma2/constant"},
	Proof: []string{
		"The four steps before this one give, for each job of positive volume, " +
			"p·w_j^γ ≤ w_j·(C_j − A_j) + its energy. For volume 0 that is plain.",
		"Sum over the jobs. The pending times add up to the total completion time. " +
			"The jobs' energies add up to at most the machines', since a^α + b^α ≤ (a + b)^α.",
	},
	AnySchedule: true,
	Check: func(e *claim.Evaluation) {
		s, name := e.Schedule()
		e.AtMost(objective(e, s.Point()).Extra, e.Params.C().Mul(s.Cost(e.Params.Alpha())))
		e.At(name)
	},
}

// A runOfJob holds the quantities of one job in the proof of Lemma 2.
type runOfJob struct {
	p, w, pending exact.Real
	pace          exact.Real // 1/s
	energy        exact.Real // what it uses
	steadyEnergy  exact.Real // p·s^(α−1)
	extra, k      exact.Real // p·w^γ, and K
}

func (j runOfJob) steadyCost() exact.Real { return j.w.Mul(j.p.Mul(j.pace)).Add(j.steadyEnergy) }

func onEachJob(compare func(*claim.Evaluation, runOfJob) bool) func(*claim.Evaluation) {
	return func(e *claim.Evaluation) {
		s, name := e.Schedule()
		alpha := e.Params.Alpha()
		less1 := alpha.Sub(one)
		k := less1.Pow(alpha.Inv()).Add(less1.Pow(e.Params.Gamma()).Inv())
		energy := make([]exact.Real, e.In.N())
		for _, piece := range s.Pieces() {
			energy[piece.Job] = energy[piece.Job].Add(piece.Length().Mul(piece.Speed.Pow(alpha)))
		}
		for j := range e.In.N() {
			run := runOfJob{p: e.In.Time(s.Machine(j), j).Real(), w: weight(e.In, j), energy: energy[j], k: k}
			if run.p == zero {
				continue
			}
			run.pending = s.Completion(j).Sub(s.Available(j))
			run.pace = run.pending.Div(run.p)
			run.steadyEnergy = run.p.Div(run.pace.Pow(less1))
			run.extra = run.p.Mul(e.Params.PowGamma(run.w))
			if compare(e, run) {
				e.At(fmt.Sprintf("job %q in %s", e.In.ID(j), name))
			}
		}
	}
}
