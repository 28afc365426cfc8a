// Package budget lets a run over the whole ledger leave out the claims that are too costly on a large
// instance. A check says here how its work grows. The size of the instance decides, and never the clock.
package budget

import (
	"context"
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/proofs/claim"
)

const (
	maxJobs    = 50_000
	maxPairs   = 1_000_000
	maxWaiting = 100_000_000 // jobs × leaves, which no 10,000 jobs exceed
)

// Exceeded is the error with which a check ends before it has done much. It holds the reason.
type Exceeded string

func (reason Exceeded) Error() string { return string(reason) }

type key struct{}

// With returns a context under which the limits apply. Under any other, every check runs to its end.
func With(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, true) }

func applies(e *claim.Evaluation) bool { return e.Context().Value(key{}) != nil }

func limit(e *claim.Evaluation, work, measure string, size, most int64) {
	if size > most {
		e.Must(Exceeded(fmt.Sprintf("%s, and there are %d %s; the limit is %d", work, size, measure, most)))
	}
}

// Ties is for a check that proves two numbers equal, by expanding both, for each job or for sums over all.
func Ties(e *claim.Evaluation) {
	if applies(e) {
		limit(e, "it proves exact ties between long expressions", "jobs", int64(e.In.N()), maxJobs)
	}
}

// Guaranteed is for a check that runs the guaranteed algorithm.
func Guaranteed(e *claim.Evaluation) {
	if applies(e) {
		const work = "it runs the guaranteed algorithm"
		limit(e, work, "jobs", int64(e.In.N()), maxJobs)
		limit(e, work, "pairs of a job and a machine", pairs(e), maxPairs)
	}
}

// Pairs is for a check that looks at each job on each machine that can run it.
func Pairs(e *claim.Evaluation) {
	if applies(e) {
		limit(e, "it looks at each job on each machine", "such pairs", pairs(e), maxPairs)
	}
}

// Queues is for a check that scans the queues at each arrival. No pending job descends from another,
// so the queues hold at most as many jobs as the forest has leaves.
func Queues(e *claim.Evaluation) { scans(e, false) }

// Lambda is for a check that takes λ at each arrival. That is a scan too, but in the marginal reading
// it passes over equal jobs at once.
func Lambda(e *claim.Evaluation) { scans(e, e.Options.Lambda == algo.Marginal) }

func scans(e *claim.Evaluation, equalAsOne bool) {
	if !applies(e) {
		return
	}
	var leaves, repeated int64
	for j := range e.In.N() {
		if len(e.In.Children(j)) > 0 {
			continue
		}
		leaves++
		if equalAsOne && j > 0 && twins(e.In, j-1, j) {
			repeated++
		}
	}
	if n := int64(e.In.N()); n*(leaves-repeated) > maxWaiting {
		limit(e, "it scans the queues at each arrival", "pairs of a job and a leaf", n*leaves, maxWaiting)
	}
}

// twins reports whether two jobs are siblings with the same weight and times.
func twins(in *model.Instance, j, k int) bool {
	for i := range in.M() {
		if in.Time(i, j) != in.Time(i, k) {
			return false
		}
	}
	return in.Parent(j) == in.Parent(k) && in.SubtreeWeight(j) == in.SubtreeWeight(k)
}

var pairs = claim.Once(func(e *claim.Evaluation) (count int64) {
	for j := range e.In.N() {
		for i := range e.In.M() {
			if e.In.Time(i, j).Present() {
				count++
			}
		}
	}
	return count
})
