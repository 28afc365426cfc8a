package outside

import (
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

func density(in *model.Instance, _ int, k algo.Pending) exact.Real {
	return in.SubtreeWeight(k.Job).Real().Div(k.Left)
}

// rules has four fixes that fix nothing, since each restates one of the paper's rules, some that are wrong,
// and two that are broken.
var rules = map[string]*algo.Rules{
	"priority": {Priority: density},
	"assign": {Assign: func(a algo.Arrival) (int, error) {
		var c exact.Comparer
		best, least := -1, zero
		for i := range a.Instance().M() {
			if increase, ok := a.Increase(i); ok && (best < 0 || c.Less(increase, least)) {
				best, least = i, increase
			}
		}
		return best, c.Err()
	}},
	"speed": {Speed: func(p *model.Params, w exact.Real) exact.Real { return p.Speed(w) }},
	"step3": {Step3: algo.UnitSpeed},
	"plus one": {Priority: func(in *model.Instance, _ int, k algo.Pending) exact.Real {
		return in.SubtreeWeight(k.Job).Real().Add(one).Div(k.Left)
	}},
	"horn": {Priority: algo.HornRatio},
	"horn plus density": {Priority: func(in *model.Instance, i int, k algo.Pending) exact.Real {
		return algo.HornRatio(in, i, k).Add(density(in, i, k))
	}},
	"horn times density": {Priority: func(in *model.Instance, i int, k algo.Pending) exact.Real {
		return algo.HornRatio(in, i, k).Mul(density(in, i, k))
	}},
	"children": {Priority: func(in *model.Instance, _ int, k algo.Pending) exact.Real {
		return exact.Int(1 + len(in.Children(k.Job))).Div(k.Left)
	}},
	"constant": {Priority: func(*model.Instance, int, algo.Pending) exact.Real { return one }},
	"falling":  {Priority: func(_ *model.Instance, _ int, k algo.Pending) exact.Real { return k.Left }},
	"panics": {Priority: func(in *model.Instance, i int, k algo.Pending) exact.Real {
		if in.N() > 2 {
			panic("no third job")
		}
		return density(in, i, k)
	}},
}

func jobs(e *claim.Evaluation) exact.Real { return exact.Int(e.In.N()) }

var checksByName = map[string]func(*claim.Evaluation){
	// These are true.
	"nearly-tight": func(e *claim.Evaluation) { e.AtMost(jobs(e).Sub(one), jobs(e)) },
	"creeping":     func(e *claim.Evaluation) { e.AtMost(one.Sub(jobs(e).Add(exact.Int(2)).Ln().Inv()), one) },
	"late-limit":   func(e *claim.Evaluation) { e.AtMost(jobs(e), jobs(e).Add(exact.Int(50_000))) },
	"log-under-log": func(e *claim.Evaluation) {
		e.AtMost(jobs(e).Ln(), exact.Int(30).Add(exact.Int(2).Mul(jobs(e).Ln())))
	},

	// These are false.
	"few-machines": func(e *claim.Evaluation) {
		if e.In.M() > 1 && len(e.In.Children(0)) == e.In.M()-1 {
			e.AtMost(exact.Int(e.In.M()), exact.Int(5000))
		}
	},
	"nine-preemptions": func(e *claim.Evaluation) {
		starts, running := make([]int, e.In.N()), slices.Repeat([]int{-1}, e.In.M())
		for _, p := range e.S1().Pieces() {
			if running[p.Machine] != p.Job {
				starts[p.Job]++
			}
			running[p.Machine] = p.Job
		}
		e.AtMost(exact.Int(slices.Max(starts)-1), exact.Int(9))
	},

	// Only the fuzzer's inputs name a job "1", and none of its seeds has two jobs.
	"fuzzer-only": func(e *claim.Evaluation) { e.AtMost(oneIf(e.In.N() == 2 && e.In.ID(1) == "1"), exact.Float(0.5)) },
}
