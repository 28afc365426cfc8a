package guaranteed

import (
	"fmt"

	"github.com/shopspring/decimal"

	algorithm "github.com/arbor/arbor/algo/guaranteed"
	"github.com/arbor/arbor/algo/yardstick"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var hornClaim = claim.Claim{
	ID: "guaranteed-horn", Title: "Horn's order on the fastest machines is within min(n, m)",
	Statement: "Put each job on its fastest machine, and keep on each machine the order that is optimal for one " +
		"machine with the times p_j = min_i p_ij, which Horn's rule finds. The total is at most min(n, m)·OPT. " +
		"It is evaluated against bounds that do not use that rule: step A's, " +
		"and on up to 10 jobs 1/m of the optimum on one machine, by enumeration. " +
		"On more jobs it can be refuted, but often not confirmed.",
	RestsOn: []string{"guaranteed/lemma1"},
	Proof: []string{
		"Let H be the total of that order on one machine. Running the jobs one at a time in it, " +
			"each on its fastest machine, is feasible and has the total H. " +
			"Starting each job as soon as it can makes none later.",
		"H is at most the total of any other order, such as the serial one of guaranteed/lemma1. So H ≤ n·P ≤ n·OPT.",
		"The pooled bound, which docs/yardsticks.md proves, gives H ≤ m·OPT.",
	},
	Check: func(e *claim.Evaluation) {
		e.About("Horn's order on the fastest machines")
		horn, err := yardstick.Horn(e.In)
		e.Must(err)
		checkHorn(e, horn)
	},
}

// enumerated is the number of jobs up to which the optimum on one machine is found without Horn's rule.
const enumerated = 10

// checkHorn takes no bound from the yardsticks, since theirs rest on the very order that is on trial.
func checkHorn(e *claim.Evaluation, horn model.UnitSchedule) {
	e.Must(horn.Check(e.In))
	r := auditedRun(e)
	_, found := e.UnitOptimum()
	bound, rival := r.bound(e), exact.Decimal(decimal.Min(found.Total(e.In), r.Schedule.Total(e.In)))
	if e.In.N() <= enumerated {
		serial := exact.Decimal(serialOptimum(e.In, r.least))
		bound, rival = e.Max(bound, serial.Div(exact.Int(e.In.M()))), e.Min(rival, serial)
	}
	e.Ratio(exact.Decimal(horn.Total(e.In)), exact.Int(min(e.In.N(), e.In.M())), bound, rival)
	if e.Tightest().Verdict == claim.Undecided && e.In.N() > enumerated {
		e.Skip("no rival refutes it, and only a bound from Horn's order itself would confirm it")
	}
}

// serialOptimum returns H, from the least total of each set of jobs that can run first.
func serialOptimum(in *model.Instance, time []decimal.Decimal) decimal.Decimal {
	type prefix struct{ end, total decimal.Decimal }
	best := make([]*prefix, 1<<in.N())
	best[0] = &prefix{}
	for set, before := range best {
		for j := 0; j < in.N() && before != nil; j++ {
			if up := in.Parent(j); set>>j&1 == 1 || up != model.NoParent && set>>up&1 == 0 {
				continue
			}
			end := before.end.Add(time[j])
			total := before.total.Add(end.Mul(in.Weight(j).Decimal()))
			if next := &best[set|1<<j]; *next == nil || total.LessThan((*next).total) {
				*next = &prefix{end, total}
			}
		}
	}
	return best[len(best)-1].total
}

var limits = claim.Claim{
	ID: "guaranteed-limits", Title: "within Arbor's limits ρ(n) is no better than that",
	Statement: fmt.Sprintf("On at most %d machines, which is Arbor's limit, min(n, m) ≤ ρ(n). "+
		"So on no instance that Arbor accepts is the guarantee better than that of guaranteed-horn.",
		model.MaxMachines),
	Proof: []string{
		"Always κ ≥ 4, so ρ(n) ≥ 288. That settles n ≤ 288.",
		"For greater n, 36 ≤ κ ≤ n. So G ≥ 1, and ρ(n) ≥ 72·36·7 = 18144, which exceeds m.",
	},
	Check: func(e *claim.Evaluation) {
		e.About(algorithmName)
		e.AtMost(exact.Int(min(e.In.N(), model.MaxMachines)), exact.Int(algorithm.Rho(e.In.N())))
		e.At("this many jobs, on the most machines")
	},
}
