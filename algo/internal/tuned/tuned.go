package tuned

import (
	"context"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// Options are the constants, and the reading of λ that drives the assignment.
type Options struct {
	Params  *model.Params
	Formula bool
}

// Schedule returns Algorithm 1's schedule. It calls observe, unless that is nil, just before job j
// joins machine i.
func Schedule(
	ctx context.Context, in *model.Instance, o Options, observe func(s State, j, i int),
) (*model.Schedule, error) {
	s := newSimulation(in, o, &exactly{o.Params, exact.Comparer{Context: ctx}})
	pieces := make([]model.Piece, 0, in.N())
	s.onPiece = func(j, i int, start, end, speed exact.Real) {
		pieces = append(pieces, model.Piece{Job: j, Machine: i, Start: start, End: end, Speed: speed})
	}
	if observe != nil {
		state := State{&observed{simulation: s, beta: o.Params.Beta()}}
		s.onArrival = func(j, i int) { observe(state, j, i) }
	}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	return model.NewScheduleContext(ctx, in, pieces)
}

// Order returns only the jobs in the order in which they end, and the machine of each.
func Order(ctx context.Context, in *model.Instance, o Options) (order, machine []int, err error) {
	s := newSimulation(in, o, &exactly{o.Params, exact.Comparer{Context: ctx}})
	err = s.run(ctx)
	return s.finished, s.placed, err
}

// RoughOrder is [Order] in float64.
func RoughOrder(ctx context.Context, in *model.Instance, o Options) (order, machine []int, err error) {
	s := newSimulation(in, o, newRoughly(o.Params))
	err = s.run(ctx)
	return s.finished, s.placed, err
}

// A State is a view of the machines as a job arrives.
type State struct{ sim *observed }

// Now returns the time.
func (s State) Now() exact.Real { return s.sim.now }

// Increase returns λ_ij·p_ij. The number lasts after the observer returns.
func (s State) Increase(i, j int, formula bool) exact.Real {
	return s.sim.lazyIncrease(i, j, formula).Div(s.sim.beta)
}

// Queue visits the jobs pending on machine i in order, and says of each whether it is ahead of j.
func (s State) Queue(i, j int, visit func(k int, left exact.Real, ahead bool)) {
	sim, m := s.sim, &s.sim.machines[i]
	barred := !sim.in.Time(i, j).Present()
	if m.job != idle {
		visit(m.job, sim.remaining(m.job), barred || sim.isAhead(m.job, i, j))
	}
	ahead := 0
	if !barred {
		ahead = sim.waitingAhead(i, j)
	}
	sim.queues.each(m.waiting, func(k int) {
		visit(k, sim.left[k], barred || ahead > 0)
		ahead--
	})
}
