package algo

import (
	"errors"

	"github.com/arbor/arbor/algo/internal/shortcut"
	"github.com/arbor/arbor/model/exact"
)

// sparing returns the given rule Assign, or for nil the paper's, so that it asks lambda.go only for
// the increases on which its choice depends. The simulation knows nothing of this.
func (s *simulation) sparing(given *Rules) func(Arrival) (int, error) {
	g := s.unitCost
	if given.Speed != nil {
		g = nil
	}
	bounds := shortcut.New(s.in, g, func(i int) exact.Real { return s.machines[i].queue.weight })
	choose := func(a Arrival) (int, error) {
		if given.Assign == nil {
			return leastIncrease(a, bounds.Contenders(a.Job))
		}
		if len(bounds.Machines(a.Job)) == 1 {
			a.state = noChoice{s, bounds}
		}
		return given.Assign(a)
	}
	return func(a Arrival) (int, error) {
		i, err := choose(a)
		if err == nil && s.canRun(i, a.Job) {
			bounds.Assigned(i, a.Job)
		}
		return i, err
	}
}

// noChoice is the state that Assign sees if the job has only one machine. The increase has no
// other to be compared with, so it is computed only if the rule looks at it.
type noChoice struct {
	*simulation
	bounds *shortcut.Bounds
}

func (s noChoice) increase(i, j int, r Reading) exact.Real {
	pending := s.pending(i)
	return s.bounds.Later(i, j, func() (exact.Real, error) {
		increase := s.increaseOf(pending, s.arriving(i, j), r)
		if increase.Depth() > s.bounds.Depth() {
			s.fail("Speed", errors.New("its expression has too many levels"))
		}
		return increase, s.err()
	})
}
