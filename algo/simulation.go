package algo

import (
	"context"
	"fmt"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/progress"
)

// A simulation is the state of the reference simulation. It runs Algorithm 1 whenever the options
// have [Rules], unless those replace step 3 alone.
type simulation struct {
	exact.Comparer
	in    *model.Instance
	rules Rules
	order treeOrder[*task]

	// The speed under a pending weight W, 1/speed and W/speed, each computed once.
	speed, pace, unitCost func(W exact.Real) exact.Real

	now      exact.Real
	machines []machine
	pieces   []model.Piece
	broken   error // the first fault of a rule
}

// A machine has run the first job of its queue since a job last joined or left it.
type machine struct {
	queue        queue // with the volumes at that time
	since, speed exact.Real
	end          exact.Real // of the first job, if no other joins
}

func newSimulation(in *model.Instance, o Options) *simulation {
	s := &simulation{
		in:       in,
		rules:    o.Rules.complete(),
		machines: make([]machine, in.M()),
		pieces:   make([]model.Piece, 0, in.N()),
	}
	s.order.before = s.runsBefore
	s.speed = exact.Memo(func(W exact.Real) exact.Real {
		speed := s.rules.Speed(o.Params, W)
		s.checkSpeed(W, speed)
		return speed
	})
	s.pace = exact.Memo(func(W exact.Real) exact.Real { return s.speed(W).Inv() })
	s.unitCost = exact.Memo(func(W exact.Real) exact.Real { return W.Mul(s.pace(W)) })
	if o.Rules.Replaced() != nil {
		s.rules.Assign = s.sparing(o.Rules)
	}
	return s
}

func (s *simulation) checkpoint(ctx context.Context, done int) error {
	if err := s.err(); err != nil {
		return fmt.Errorf("running Algorithm 1: %w", err)
	}
	return progress.Report(ctx, "Algorithm 1", done, s.in.N())
}
