package algo

import (
	"context"

	"github.com/arbor/arbor/algo/internal/tuned"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

var zero exact.Real

// An Arrival is the moment at which Algorithm 1 assigns a job. Its methods work only until the
// observer or the rule that was given it returns; what they return lasts.
type Arrival struct {
	Job     int
	Machine int        // the machine that it is about to join; −1 while that is being chosen
	Time    exact.Real // A_j

	in      *model.Instance
	reading Reading
	state   state
	ctx     context.Context
}

// A state is what either simulation shows of its machines as job j arrives.
type state interface {
	increase(i, j int, r Reading) exact.Real
	Queue(i, j int, visit func(k int, left exact.Real, ahead bool))
}

type tunedState struct{ tuned.State }

func (s tunedState) increase(i, j int, r Reading) exact.Real { return s.Increase(i, j, r == Formula) }

// A Pending job waits or runs on a machine.
type Pending struct {
	Job  int
	Left exact.Real // q_ik, its remaining volume
}

// Instance returns the instance that is being scheduled.
func (a Arrival) Instance() *model.Instance { return a.in }

// Increase returns λ_ij·p_ij under the reading of the options. There is none if machine i is barred.
func (a Arrival) Increase(i int) (increase exact.Real, ok bool) {
	if !a.in.Time(i, a.Job).Present() {
		return zero, false
	}
	return a.state.increase(i, a.Job, a.reading), true
}

// Lambda returns λ_ij under a reading, of which the empty one is [Marginal]. There is none if
// machine i is barred, if p_ij = 0, or if the reading is unknown.
func (a Arrival) Lambda(i int, r Reading) (lambda exact.Real, ok bool) {
	p := a.in.Time(i, a.Job).Real()
	if _, err := ParseReading(string(r)); err != nil || p == zero {
		return zero, false
	}
	return a.state.increase(i, a.Job, r).Div(p), true
}

// Queue returns the jobs pending on machine i in the order in which they would run, and how many
// of them the arriving job would have ahead of it. If the machine is barred, that is all of them.
func (a Arrival) Queue(i int) (queue []Pending, ahead int) {
	a.state.Queue(i, a.Job, func(k int, left exact.Real, isAhead bool) {
		queue = append(queue, Pending{k, left})
		if isAhead {
			ahead++
		}
	})
	return queue, ahead
}
