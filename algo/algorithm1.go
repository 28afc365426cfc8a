package algo

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/arbor/arbor/algo/internal/tuned"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/progress"
)

// Algorithm1 returns the schedule of Algorithm 1 (Section 3), which is S1 of Algorithm 2.
func Algorithm1(ctx context.Context, in *model.Instance, o Options) (*model.Schedule, error) {
	return Trace(ctx, in, o, nil)
}

// Trace is [Algorithm1], and calls observe, unless it is nil, just before each job joins its machine.
func Trace(ctx context.Context, in *model.Instance, o Options, observe func(Arrival)) (*model.Schedule, error) {
	o, err := o.Complete(in)
	if err != nil {
		return nil, err
	}
	if o.Rules != nil {
		s := &simulation{in: in, params: o.Params, rules: o.Rules.complete(), machines: make([]machine, in.M())}
		s.speeds = map[exact.Real]exact.Real{}
		return s.run(ctx, o.Lambda, observe)
	}
	if observe == nil {
		return tuned.Schedule(ctx, in, o.tuned(), nil)
	}
	return tuned.Schedule(ctx, in, o.tuned(), func(s tuned.State, j, i int) { observe(Arrival{j, i, s.Now(), in, o.Lambda, s}) })
}

// A simulation is Algorithm 1 as the paper words it, with no thought of speed. It is the reference.
type simulation struct {
	exact.Comparer
	in     *model.Instance
	params *model.Params
	rules  Rules

	now      exact.Real
	machines []machine
	pieces   []model.Piece
	speeds   map[exact.Real]exact.Real // by pending weight
	broken   error                     // the first fault of a rule
}

// A machine has run the head of its queue since a job last joined or left it.
type machine struct {
	queue        []task // the pending jobs by falling priority, with their volumes at that time
	since, speed exact.Real
}

// run is Algorithm 1 (lines 171–182). At one instant, all finished jobs leave first, and then the
// new ones are assigned in the order of the input.
func (s *simulation) run(ctx context.Context, reading Reading, observe func(Arrival)) (*model.Schedule, error) {
	available := s.in.Children(model.NoParent)
	for done := 0; done < s.in.N(); {
		// Assignment policy: a job joins a machine as soon as it is available.
		for _, j := range available {
			a := Arrival{j, -1, s.now, s.in, reading, s}
			i, err := s.rules.Assign(a)
			if err = cmp.Or(s.checkpoint(ctx, done), err); err != nil {
				return nil, err
			} else if i < 0 || i >= s.in.M() || !s.in.Time(i, j).Present() {
				return nil, fmt.Errorf("the rules put job %q on machine number %d, which cannot run it", s.in.ID(j), i)
			}
			if a.Machine = i; observe != nil {
				observe(a)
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
	return model.NewSchedule(s.in, s.pieces)
}

// join puts job j on machine i. That changes the speed, so the running piece ends here.
func (s *simulation) join(i, j int) {
	if m := s.machines[i]; len(m.queue) > 0 && m.since != s.now {
		s.record(i, m.queue[0].Job, m.since)
	}
	queue, _ := s.with(i, j)
	s.restart(i, queue)
}

// advance moves on to the next completion, and returns all jobs that end then.
func (s *simulation) advance() (ended []int) {
	var next exact.Real
	var due []int
	for i, m := range s.machines {
		if len(m.queue) == 0 {
			continue
		}
		end := m.since.Add(m.queue[0].Left.Div(m.speed))
		if due == nil || s.Less(end, next) {
			next, due = end, []int{i}
		} else if s.Equal(end, next) {
			due = append(due, i)
		}
	}
	if s.Less(s.now, next) {
		s.now = next
	}
	for _, i := range due {
		queue, start := s.machines[i].queue, s.machines[i].since
		for first := true; len(queue) > 0 && (first || queue[0].Left == zero); first = false {
			s.record(i, queue[0].Job, start)
			ended, queue, start = append(ended, queue[0].Job), queue[1:], s.now
		}
		s.restart(i, queue)
	}
	return ended
}

func (s *simulation) restart(i int, queue []task) {
	s.machines[i] = machine{queue: queue, since: s.now}
	if len(queue) > 0 {
		s.machines[i].speed = s.speed(s.weight(queue))
	}
}

func (s *simulation) record(i, j int, start exact.Real) {
	s.pieces = append(s.pieces, model.Piece{Job: j, Machine: i, Start: start, End: s.now, Speed: s.machines[i].speed})
}

func (s *simulation) checkpoint(ctx context.Context, done int) error {
	if err := cmp.Or(s.broken, s.Err()); err != nil {
		return fmt.Errorf("running Algorithm 1: %w", err)
	}
	return progress.Report(ctx, "Algorithm 1", done, s.in.N())
}
