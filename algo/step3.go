package algo

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/internal/heap"
	"github.com/arbor/arbor/model"
)

// S3 is step 3 of Algorithm 2 (lines 333–336) as the options read or replace it, for any schedule.
// Each machine keeps its jobs, and runs them at unit speed and without preemption, by their order
// of completion in s2. The result has passed the feasibility check.
func (o Options) S3(s2 *model.Schedule) (model.UnitSchedule, error) {
	if s2 == nil {
		return nil, errNoSchedule
	}
	in := s2.Instance()
	o, err := o.Complete(in)
	if err != nil {
		return nil, err
	}
	if o.Rules != nil && o.Rules.Step3 != nil {
		s3, err := o.Rules.Step3(s2)
		if err == nil {
			err = s3.Check(in)
		}
		if err != nil {
			return nil, fmt.Errorf("the rule Step3: %w", err)
		}
		return s3, nil
	}
	machine := make([]int, in.N())
	for j := range machine {
		machine[j] = s2.Machine(j)
	}
	return o.Step3.follow(in, s2.Order(), machine)
}

// UnitSpeed is the paper's step 3, read as [Wait]: each job starts as soon as its parent and the
// job before it have ended.
func UnitSpeed(s *model.Schedule) (model.UnitSchedule, error) { return Options{Rules: &Rules{}}.S3(s) }

// follow runs job j on machine[j], by the given order of completion.
func (r Step3) follow(in *model.Instance, order, machine []int) (model.UnitSchedule, error) {
	if r == List {
		order = dispatch(in, order, machine)
	}
	s, err := model.Sequence(in, order, machine)
	if err != nil {
		return nil, err
	}
	return s, s.Check(in)
}

// dispatch returns the jobs in the order in which they start if an idle machine takes the first
// of its available jobs in the list, once all that ends at that instant has ended.
func dispatch(in *model.Instance, list, machine []int) (started []int) {
	place := make([]int, in.N())
	for k, j := range list {
		place[j] = k
	}
	earlier := func(a, b *int) bool { return place[*a] < place[*b] }
	available := slices.Repeat([]heap.Heap[int]{heap.New(0, earlier)}, in.M())
	release := func(parent int) {
		for _, j := range in.Children(parent) {
			available[machine[j]].Push(j)
		}
	}
	const idle = -1
	running, end := slices.Repeat([]int{idle}, in.M()), make([]decimal.Decimal, in.M())
	var now decimal.Decimal
	start := func(onlyTimeZero bool) (some bool) {
		for i := range available {
			if running[i] != idle || available[i].Len() == 0 {
				continue
			}
			j := available[i].Least()
			if p := in.Time(i, j).Decimal(); p.IsZero() || !onlyTimeZero {
				available[i].Pop()
				running[i], end[i] = j, now.Add(p)
				started = append(started, j)
				some = true
			}
		}
		return some
	}
	release(model.NoParent)
	for len(started) < in.N() {
		if !start(true) { // a job of time 0 ends at this instant too, so the others wait for it
			start(false)
		}
		first := idle
		for i, j := range running {
			if j != idle && (first == idle || end[i].LessThan(end[first])) {
				first = i
			}
		}
		now = end[first]
		for i, j := range running {
			if j != idle && end[i].Equal(now) {
				running[i] = idle
				release(j)
			}
		}
	}
	return started
}
