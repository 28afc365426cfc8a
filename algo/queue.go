package algo

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/arbor/arbor/model/exact"
)

// A task is a pending job with its priority, unless its volume is 0.
type task struct {
	Pending
	priority exact.Real
}

func (s *simulation) task(i, j int, left exact.Real) task {
	k := task{Pending: Pending{j, left}}
	if left != zero {
		k.priority = s.rules.Priority(s.in, i, k.Pending)
	}
	return k
}

// compare is negative if a runs before b.
func (s *simulation) compare(a, b task) int {
	switch {
	case a.Left == zero && b.Left != zero:
		return -1
	case a.Left != zero && b.Left == zero:
		return +1
	}
	return cmp.Or(s.Cmp(b.priority, a.priority), a.Job-b.Job)
}

// pending returns the queue of machine i, with the volumes that are left now.
func (s *simulation) pending(i int) []task {
	m := s.machines[i]
	queue := slices.Clone(m.queue)
	if len(queue) > 0 && m.since != s.now {
		queue[0] = s.task(i, queue[0].Job, queue[0].Left.Sub(s.now.Sub(m.since).Mul(m.speed)))
		if len(queue) > 1 && s.compare(queue[0], queue[1]) > 0 && s.Err() == nil {
			s.broken = cmp.Or(s.broken, fmt.Errorf("the priority of job %q fell as it ran", s.in.ID(queue[0].Job)))
		}
	}
	return queue
}

// with returns the queue of machine i with job j in it, and j's place there.
func (s *simulation) with(i, j int) (queue []task, place int) {
	queue, own := s.pending(i), s.task(i, j, s.in.Time(i, j).Real())
	place, _ = slices.BinarySearchFunc(queue, own, s.compare)
	return slices.Insert(queue, place, own), place
}

func (s *simulation) w(j int) exact.Real { return s.in.SubtreeWeight(j).Real() }

// weight is W, the total weight of a queue.
func (s *simulation) weight(queue []task) (w exact.Real) {
	for _, k := range queue {
		w = w.Add(s.w(k.Job))
	}
	return w
}

func (s *simulation) speed(w exact.Real) exact.Real {
	speed, ok := s.speeds[w]
	if !ok {
		if speed = s.rules.Speed(s.params, w); !s.Less(zero, speed) && s.Err() == nil {
			s.broken = cmp.Or(s.broken, fmt.Errorf("the speed under weight %s is %s, which is not positive", w, speed))
		}
		s.speeds[w] = speed
	}
	return speed
}

// lengths returns the time for which each job of a queue runs, if nothing else arrives.
func (s *simulation) lengths(queue []task) (lengths []exact.Real) {
	w := s.weight(queue)
	for _, k := range queue {
		lengths, w = append(lengths, k.Left.Div(s.speed(w))), w.Sub(s.w(k.Job))
	}
	return lengths
}

// pendingTime is the weighted time that the jobs of a queue will still wait, if nothing else arrives.
func (s *simulation) pendingTime(queue []task) (total exact.Real) {
	var clock exact.Real
	for k, length := range s.lengths(queue) {
		clock = clock.Add(length)
		total = total.Add(s.w(queue[k].Job).Mul(clock))
	}
	return total
}

// Increase is λ_ij·p_ij: as lines 240–243 define it, or as the proof of Lemma 4 writes it.
func (s *simulation) Increase(i, j int, formula bool) exact.Real {
	queue, place := s.with(i, j)
	if !formula {
		return s.pendingTime(queue).Sub(s.pendingTime(slices.Concat(queue[:place], queue[place+1:])))
	}
	var wait exact.Real
	lengths := s.lengths(queue)
	for _, length := range lengths[:place+1] {
		wait = wait.Add(length)
	}
	return s.w(j).Mul(wait).Add(s.weight(queue[place+1:]).Mul(lengths[place]))
}

// Queue visits the jobs pending on machine i in order, and says of each whether it is ahead of j.
func (s *simulation) Queue(i, j int, visit func(k int, left exact.Real, ahead bool)) {
	queue := s.pending(i)
	place := len(queue)
	if s.in.Time(i, j).Present() {
		_, place = s.with(i, j)
	}
	for at, k := range queue {
		visit(k.Job, k.Left, at < place)
	}
}
