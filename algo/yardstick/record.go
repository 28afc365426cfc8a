package yardstick

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/arbor/arbor/algo/yardstick/internal/whole"
	"github.com/arbor/arbor/model"
)

// A record keeps the best plan and the best lower bound found for a problem, both exact. It is
// safe for concurrent use.
type record struct {
	*problem
	horn []int // the jobs in Horn's order
	rank []int // of each job, by Horn's ratios

	mu           sync.Mutex
	best         plan
	total, bound whole.Int
}

// newRecord enters the cheap bounds, the list schedules and the starts. Once ctx is done, one
// list schedule and the fastest plan suffice.
func newRecord(ctx context.Context, in *model.Instance, starts []model.UnitSchedule) (*record, error) {
	if ctx == nil {
		return nil, errors.New("the context is nil")
	}
	if err := checkInstance(in); err != nil {
		return nil, err
	}
	p := newProblem(in)
	order, rank := p.hornOrder()
	r := &record{problem: p, horn: order, rank: rank, bound: whole.Max(p.pathBound(), p.pooledBound(order))}
	for _, makePlan := range p.listPlans(order, rank) {
		r.offerParts(makePlan())
		if r.closed() || ctx.Err() != nil {
			break
		}
	}
	if !r.closed() {
		r.offerParts(p.fastestPlan(order))
	}
	for k, start := range starts {
		if err := start.Check(in); err != nil {
			return nil, fmt.Errorf("starting schedule %d is infeasible: %w", k+1, err)
		}
		if start.Total(in).LessThan(r.value(r.total)) {
			a := plan{start.Order(in), make([]int, p.n)}
			for j, slot := range start {
				a.machine[j] = slot.Machine
			}
			r.offerParts(a)
		}
	}
	return r, nil
}

// offer keeps a copy of a if it is the best plan so far.
func (r *record) offer(a plan) {
	total := r.weigh(r.ends(a))
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.best.order == nil || total.Less(r.total) {
		r.best, r.total = a.clone(), total
	}
}

// raise enters a lower bound.
func (r *record) raise(bound whole.Int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.bound = whole.Max(r.bound, bound)
}

// leader returns the best plan, which the caller must not change, and its total.
func (r *record) leader() (plan, whole.Int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.best, r.total
}

// closed reports whether the best plan is proved optimal.
func (r *record) closed() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return !r.bound.Less(r.total)
}

// result has the model build, check and cost the best schedule. All search must have ended.
func (r *record) result() (Result, error) {
	s, err := model.Sequence(r.in, r.best.order, r.best.machine)
	if err == nil {
		err = s.Check(r.in)
	}
	if err != nil {
		return Result{}, fmt.Errorf("the search made an infeasible schedule: %w", err)
	}
	total, bound := s.Total(r.in), r.value(r.bound)
	if bound.GreaterThan(total) {
		return Result{}, fmt.Errorf("a fault in Arbor: the lower bound %s exceeds the total %s of a feasible schedule",
			model.Decimal(bound), model.Decimal(total))
	}
	return Result{s, total, bound}, nil
}
