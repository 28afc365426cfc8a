package algo

import (
	"cmp"
	"fmt"

	"github.com/arbor/arbor/model/exact"
)

// This file holds a run to what rules.go demands of each rule.

// fail records the fault of a rule, unless a comparison has failed before and may have feigned it.
func (s *simulation) fail(rule string, err error) {
	if s.err() == nil {
		s.broken = fmt.Errorf("the rule %s: %w", rule, err)
	}
}

func (s *simulation) err() error { return cmp.Or(s.broken, s.Err()) }

// noNumber returns the error of an x that came from an operation such as 1/0.
func noNumber(x exact.Real) error {
	_, err := x.Cmp(x)
	return err
}

func (s *simulation) canRun(i, j int) bool {
	return 0 <= i && i < s.in.M() && s.in.Time(i, j).Present()
}

func (s *simulation) checkMachine(i, j int, err error) {
	if err != nil {
		s.fail("Assign", fmt.Errorf("on job %q: %w", s.in.ID(j), err))
	} else if !s.canRun(i, j) {
		s.fail("Assign", fmt.Errorf("it put job %q on machine number %d, which cannot run it", s.in.ID(j), i))
	}
}

func (s *simulation) checkSpeed(W, speed exact.Real) {
	switch err := noNumber(speed); {
	case err != nil:
		s.fail("Speed", fmt.Errorf("under weight %s: %w", W, err))
	case !s.Less(zero, speed):
		s.fail("Speed", fmt.Errorf("the speed under weight %s is %s, which is not positive", W, speed))
	}
}

func (s *simulation) checkPriority(k *task) {
	if err := noNumber(k.priority); err != nil {
		s.fail("Priority", fmt.Errorf("on job %q with volume %s left: %w", s.in.ID(k.Job), k.Left, err))
	}
}

// checkRunning fails if the first job of a queue, ranked anew as later, has fallen behind the next
// job or is plainly below its former priority. An equal priority costs no proof of a tie with itself.
func (s *simulation) checkRunning(q queue, later *task) {
	if q.waiting == nil { // then the priority decides nothing
		return
	}
	former, _ := q.first.priority.Bounds()
	if _, now := later.priority.Bounds(); now < former || s.runsBefore(q.waiting.first(), later) {
		s.fail("Priority", fmt.Errorf("the priority of job %q fell as it ran: from %s at volume %s to %s at %s",
			s.in.ID(later.Job), q.first.priority, q.first.Left, later.priority, later.Left))
	}
}

// checkEnding ranks the job that machine i is about to end once more, with a little volume left.
// Without an arrival nothing else would, and a priority that falls would go unnoticed.
func (s *simulation) checkEnding(i int) {
	q := s.machines[i].queue
	if q.waiting == nil || q.first.Left == zero {
		return
	}
	little := exact.Float(0x1p-10)
	if lo, _ := q.first.Left.Bounds(); lo < 1 {
		little = little.Mul(q.first.Left)
	}
	s.checkRunning(q, s.task(i, q.first.Job, little))
}
