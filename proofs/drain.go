package proofs

import (
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

// A site is what an arriving job j finds on a machine i.
type site struct {
	*claim.Evaluation
	i, j          int
	now           exact.Real // A_j
	p, w          exact.Real
	ahead, behind []algo.Pending // densest first, without jobs of volume 0
}

func siteOf(e *claim.Evaluation, a algo.Arrival, i int) site {
	queue, ahead := a.Queue(i)
	done := func(k algo.Pending) bool { return e.In.Time(i, k.Job).Real() == zero }
	return site{
		Evaluation: e, i: i, j: a.Job, now: a.Time, p: e.In.Time(i, a.Job).Real(), w: weight(e.In, a.Job),
		ahead: slices.DeleteFunc(queue[:ahead], done), behind: queue[ahead:],
	}
}

// pace is 1/speed under pending weight w, by the subject's rule.
func (s site) pace(w exact.Real) exact.Real {
	if rules := s.Options.Rules; rules != nil && rules.Speed != nil {
		return rules.Speed(s.Params, w).Inv()
	}
	return s.Params.Pace(w)
}

// A stage is the time in which one job runs, as a machine drains its queue with no new arrival.
type stage struct {
	algo.Pending
	w, pending exact.Real // w_k, and W_k: with all behind it
	pace       exact.Real // 1/speed
	start      exact.Real // counted from A_j
	fractional exact.Real // V at the start
}

func (s stage) length() exact.Real { return s.Left.Mul(s.pace) }

// drain returns the stages of the site's queue, with or without job j, and a last stage of weight
// 0 that starts when the machine is empty. With j, stage len(s.ahead) is j's.
func (s site) drain(withJob bool) []stage {
	var own []algo.Pending
	if withJob {
		own = []algo.Pending{{Job: s.j, Left: s.p}}
	}
	queue := slices.Concat(s.ahead, own, s.behind)
	stages := make([]stage, len(queue)+1)
	for k, job := range slices.Backward(queue) {
		next, w := stages[k+1], weight(s.In, job.Job)
		share := w
		if p := s.In.Time(s.i, job.Job).Real(); job.Left != p {
			share = job.Left.Div(p).Mul(w)
		}
		pending := next.pending.Add(w)
		stages[k] = stage{Pending: job, w: w, pending: pending, pace: s.pace(pending), fractional: next.fractional.Add(share)}
	}
	for k := range queue {
		stages[k+1].start = stages[k].start.Add(stages[k].length())
	}
	return stages
}

// fractionalAt returns V at a time t in stage k, or at any later time if that is the last stage.
func (s site) fractionalAt(stages []stage, k int, t exact.Real) exact.Real {
	now := stages[k]
	if t == now.start || k+1 == len(stages) {
		return now.fractional
	}
	left := stages[k+1].start.Sub(t).Div(now.pace)
	return stages[k+1].fractional.Add(left.Div(s.In.Time(s.i, now.Job).Real()).Mul(now.w))
}
