package algo

import (
	"cmp"

	"github.com/arbor/arbor/model/exact"
)

// A task is a pending job with its weight w_j, and with its priority unless its volume is 0.
type task struct {
	Pending
	weight, priority exact.Real
}

func (s *simulation) task(i, j int, left exact.Real) *task {
	k := &task{Pending: Pending{j, left}, weight: s.in.SubtreeWeight(j).Real()}
	if left != zero {
		k.priority = s.rules.Priority(s.in, i, k.Pending)
		s.checkPriority(k)
	}
	return k
}

// arriving returns job j as it would join machine i.
func (s *simulation) arriving(i, j int) *task { return s.task(i, j, s.in.Time(i, j).Real()) }

// runsBefore orders the jobs of a machine.
func (s *simulation) runsBefore(a, b *task) bool {
	if (a.Left == zero) != (b.Left == zero) {
		return a.Left == zero
	}
	return cmp.Or(s.Cmp(b.priority, a.priority), a.Job-b.Job) < 0
}

// A queue holds the pending jobs of a machine by falling priority. Only the first runs, and its
// priority does not fall, so the order changes only when a job joins or leaves. A queue is a
// value: nothing that happens later changes it.
type queue struct {
	first   *task // nil if there is no job
	waiting *tree[*task]
	weight  exact.Real // W_i
}

func (q queue) each(visit func(*task)) {
	if q.first != nil {
		visit(q.first)
		q.waiting.each(visit)
	}
}

func (s *simulation) with(q queue, k *task) queue {
	q.weight = q.weight.Add(k.weight)
	if q.first == nil || s.runsBefore(k, q.first) {
		q.first, k = k, q.first
	}
	if k != nil {
		q.waiting = s.order.merge(q.waiting, leaf(k, k.Job))
	}
	return q
}

func (s *simulation) withoutFirst(q queue) queue {
	if q.waiting == nil {
		return queue{}
	}
	return queue{q.waiting.first(), s.order.withoutFirst(q.waiting), q.weight.Sub(q.first.weight)}
}

// eachAhead visits in order the jobs of a queue that would run before k.
func (s *simulation) eachAhead(q queue, k *task, visit func(*task)) {
	if q.first != nil && s.runsBefore(q.first, k) {
		q.waiting, _ = s.order.splitAt(q.waiting, k)
		q.each(visit)
	}
}

// pending returns the queue of machine i, with the volumes that are left now.
func (s *simulation) pending(i int) queue {
	m := &s.machines[i]
	q := m.queue
	if q.first == nil || m.since == s.now {
		return q
	}
	done := s.now.Sub(m.since).Mul(m.speed)
	running := s.task(i, q.first.Job, q.first.Left.Sub(done))
	s.checkRunning(q, running)
	q.first = running
	return q
}

// Queue visits the jobs pending on machine i in order, and says of each whether it is ahead of j.
func (s *simulation) Queue(i, j int, visit func(k int, left exact.Real, ahead bool)) {
	var own *task
	if s.in.Time(i, j).Present() {
		own = s.arriving(i, j)
	}
	ahead := true
	s.pending(i).each(func(k *task) {
		ahead = ahead && (own == nil || s.runsBefore(k, own))
		visit(k.Job, k.Left, ahead)
	})
}
