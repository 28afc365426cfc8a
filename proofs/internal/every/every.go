// Package every holds the quantifiers of the paper's statements, as iterators: every job, every
// machine, every time.
//
// There are too many points to compare them all, so an iterator leaves out those that cannot change
// the result. It does so for a reason that it states, or if enclosures, or float64 sums with a stated
// error bound, show that the claim's margin there is no less than at a point that it does visit.
package every

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
	"github.com/arbor/arbor/proofs/internal/queue"
)

var zero, one = exact.Real{}, exact.Int(1)

type unprunedKey struct{}

// Unpruned returns a context under which enclosures rule nothing out. Tests compare the two results.
func Unpruned(ctx context.Context) context.Context {
	return context.WithValue(ctx, unprunedKey{}, true)
}

func pruned(e *claim.Evaluation) bool { return e.Context().Value(unprunedKey{}) == nil }

// Arrival runs Algorithm 1, and yields every job at the moment when it is assigned.
func Arrival(e *claim.Evaluation) iter.Seq[algo.Arrival] {
	budget.Lambda(e)
	return func(yield func(algo.Arrival) bool) {
		more := true
		e.Trace(func(a algo.Arrival) { more = more && yield(a) })
	}
}

// Machine yields every machine on which job j has a λ and a density: p_ij is neither barred nor 0.
func Machine(e *claim.Evaluation, j int) iter.Seq[int] {
	budget.Pairs(e)
	return func(yield func(int) bool) {
		for i := range e.In.M() {
			e.Must(e.Context().Err())
			if e.In.Time(i, j).Real() != zero && !yield(i) {
				return
			}
		}
	}
}

// Site yields what every job finds on every machine, where that matters for a step of Lemma 4's proof.
func Site(e *claim.Evaluation, step queue.Step) iter.Seq[queue.Site] {
	return sites(e, false, func() *survey { return &stepSurveys(e)[step] })
}

// OwnSite yields what every job finds on the machine that it joins, where that matters for Lemma 3.
func OwnSite(e *claim.Evaluation) iter.Seq[queue.Site] {
	return sites(e, true, func() *survey {
		var all survey
		for a, i := range pairs(e, true) {
			s := queue.At(e, a, i)
			all.add(s, queue.Lemma3(s))
		}
		return &all
	})
}

var stepSurveys = claim.Once(func(e *claim.Evaluation) []survey {
	var b queue.Bounder
	all := make([]survey, queue.Steps)
	for a, i := range pairs(e, false) {
		s := queue.At(e, a, i)
		for step, bound := range b.Bounds(s) {
			all[step].add(s, bound)
		}
	}
	return all
})

// A survey holds a lower bound on a claim's margin for each site, and the site with the least.
type survey struct {
	bounds   []float64
	least    float64
	tightest *queue.Site
}

func (all *survey) add(s queue.Site, bound float64) {
	all.bounds = append(all.bounds, bound)
	less := bound < all.least-0x1p-21 || bound < 0 && all.least >= 0 // as Evaluation.Tighter decides
	if less || all.tightest == nil && bound < math.Inf(1) {
		all.least, all.tightest = bound, new(s)
	}
}

// sites yields the site with the least bound first. A second run yields any that could still be tighter.
// The bounds do not allow for a factor, so with one it yields all sites.
func sites(e *claim.Evaluation, own bool, surveyed func() *survey) iter.Seq[queue.Site] {
	budget.Queues(e)
	matters := func(bound float64) bool { return math.IsNaN(bound) || bound < math.Inf(1) && e.Tighter(bound) }
	return func(yield func(queue.Site) bool) {
		var all *survey
		if pruned(e) && e.Factor() == one {
			all = surveyed()
			if all.tightest != nil && !yield(*all.tightest) || !slices.ContainsFunc(all.bounds, matters) {
				return
			}
		}
		k := 0
		for a, i := range pairs(e, own) {
			if (all == nil || matters(all.bounds[k])) && !yield(queue.At(e, a, i)) {
				return
			}
			k++
		}
	}
}

// pairs yields every arrival with every machine, or only with its own.
func pairs(e *claim.Evaluation, own bool) iter.Seq2[algo.Arrival, int] {
	return func(yield func(algo.Arrival, int) bool) {
		for a := range Arrival(e) {
			if own {
				if e.In.Time(a.Machine, a.Job).Real() != zero && !yield(a, a.Machine) {
					return
				}
				continue
			}
			for i := range Machine(e, a.Job) {
				if !yield(a, i) {
					return
				}
			}
		}
	}
}

// Corner yields the times after A_j that decide whether V without job j is always at most V with it.
//
// Both are piecewise linear, so their corners suffice, and only those up to the first of two moments:
// j ends, or the jobs ahead of j end without it. If j ends first, the inequality fails there. If not,
// the jobs behind j run in the same way in both cases, but no earlier with j. With a factor on the
// right side that argument fails, and all corners are visited.
func Corner(e *claim.Evaluation, s queue.Site, without, with queue.Drain) iter.Seq[exact.Real] {
	last := len(s.Ahead)
	if e.Factor() != one {
		last = len(without) - 1
	}
	return func(yield func(exact.Real) bool) {
		for a, b, t := 0, 0, zero; yield(t) && a <= last && b < last; {
			order := e.Cmp(with[a+1].Start, without[b+1].Start)
			if order <= 0 {
				a++
				t = with[a].Start
			}
			if order >= 0 {
				b++
				t = without[b].Start
			}
		}
	}
}
