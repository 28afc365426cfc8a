package algo

import (
	"context"
	"slices"

	"github.com/arbor/arbor/algo/internal/tuned"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// Algorithm1 returns the schedule of Algorithm 1 (Section 3), which is S1 of Algorithm 2.
func Algorithm1(ctx context.Context, in *model.Instance, o Options) (*model.Schedule, error) {
	return Trace(ctx, in, o, nil)
}

// Trace is [Algorithm1], and calls observe, unless it is nil, just before each job joins its machine.
func Trace(ctx context.Context, in *model.Instance, o Options, observe func(Arrival)) (*model.Schedule, error) {
	o, err := o.Complete(in)
	switch {
	case err != nil:
		return nil, err
	case !o.isTuned():
		return newSimulation(in, o).run(ctx, o.Lambda, observe)
	case observe == nil:
		return tuned.Schedule(ctx, in, o.tuned(), nil)
	}
	return tuned.Schedule(ctx, in, o.tuned(), func(s tuned.State, j, i int) {
		observe(Arrival{j, i, s.Now(), in, o.Lambda, tunedState{s}, ctx})
	})
}

// run is Algorithm 1 (lines 171–182). At one instant, all finished jobs leave first, and then the
// new ones are assigned in the order of the input.
func (s *simulation) run(ctx context.Context, reading Reading, observe func(Arrival)) (*model.Schedule, error) {
	s.Context = ctx
	defer func() { s.Context = nil }() // an increase that was kept may be worked out later
	available := s.in.Children(model.NoParent)
	for done := 0; done < s.in.N(); {
		// Assignment policy: a job joins a machine as soon as it is available.
		for _, j := range available {
			i, err := s.rules.Assign(Arrival{j, -1, s.now, s.in, reading, s, ctx})
			s.checkMachine(i, j, err)
			if err := s.checkpoint(ctx, done); err != nil {
				return nil, err
			}
			if observe != nil {
				observe(Arrival{j, i, s.now, s.in, reading, s, ctx})
			}
			s.join(i, j)
		}
		// Scheduling policy: each machine runs its first job. Nothing changes until one ends.
		available = nil
		for _, j := range s.advance() {
			available = append(available, s.in.Children(j)...)
			done++
		}
		slices.Sort(available)
		if err := s.checkpoint(ctx, done); err != nil {
			return nil, err
		}
	}
	return model.NewScheduleContext(ctx, s.in, s.pieces)
}

// join puts job j on machine i. That changes the speed, so the running piece ends here.
func (s *simulation) join(i, j int) {
	m := &s.machines[i]
	if m.queue.first != nil && m.since != s.now {
		s.record(i, m.queue.first.Job, m.since)
	}
	s.restart(i, s.with(s.pending(i), s.arriving(i, j)))
}

// advance moves on to the next completion, and returns all jobs that end then.
func (s *simulation) advance() (ended []int) {
	var next exact.Real
	var due []int
	for i := range s.machines {
		m := &s.machines[i]
		switch {
		case m.queue.first == nil:
		case due == nil || s.Less(m.end, next):
			next, due = m.end, []int{i}
		case s.Equal(m.end, next):
			due = append(due, i)
		}
	}
	if s.Less(s.now, next) {
		s.now = next
	}
	for _, i := range due {
		s.checkEnding(i)
		q, start := s.machines[i].queue, s.machines[i].since
		running := q.first // it ends, and so do the jobs of volume 0 behind it
		for q.first != nil && (q.first == running || q.first.Left == zero) {
			s.record(i, q.first.Job, start)
			ended = append(ended, q.first.Job)
			q = s.withoutFirst(q)
			start = s.now
		}
		s.restart(i, q)
	}
	return ended
}

// restart lets machine i run the first job of a queue from now on.
func (s *simulation) restart(i int, q queue) {
	m := &s.machines[i]
	m.queue, m.since = q, s.now
	if q.first != nil {
		m.speed = s.speed(q.weight)
		m.end = s.now.Add(q.first.Left.Mul(s.pace(q.weight)))
	}
}

// record ends a piece of job j on machine i.
func (s *simulation) record(i, j int, start exact.Real) {
	s.pieces = append(s.pieces, model.Piece{Job: j, Machine: i, Start: start, End: s.now, Speed: s.machines[i].speed})
}
