package search

import (
	"slices"

	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/climb"
	"github.com/arbor/arbor/internal/search/pattern"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// A plan says where one climb starts, and how far it may go.
type plan struct {
	family         bool // it climbs on patterns, and not on a forest
	jobs, machines int  // the most of a forest
	pilots         int  // short climbs on four jobs, from the best of which it starts

	resumes bool             // it starts from the worst case so far, if that is small
	like    *pattern.Pattern // its patterns start near this one, and not at random

	// A balanced pattern starts with no job that takes much of the time. One or two such jobs easily give a
	// fair ratio, which draws the climb and does not grow; but the blocker needs one.
	balanced bool

	varied bool // it ranges over the whole domain, and not only over α
}

const many = model.MaxMachines

// A search repeats this round. What is small comes before what is large, and the paper's choices before
// the rest of the domain.
var round = []plan{
	{jobs: 3, machines: 3},
	{jobs: 4, machines: 3},
	{jobs: 4, machines: 3, pilots: 12},
	{jobs: 6, machines: many},
	{jobs: 4, machines: 3, varied: true},
	{jobs: 6, machines: many, varied: true},
	{family: true},
	{family: true, balanced: true},
	{family: true, varied: true},
	{jobs: 16, machines: 4, pilots: 4, varied: true},
}

// plans returns the climbs that a search repeats, or for a short test all that it makes. The known families
// were made against the paper's rules, so other rules get more there.
func plans(goal Goal, otherRules bool) []plan {
	if goal == Worst {
		return append(slices.Clone(round), plan{resumes: true, jobs: 4, machines: many})
	} else if goal != ShortTest || !otherRules {
		return round
	}
	more := []plan{
		{family: true, balanced: true, like: &pattern.Staircase},
		{family: true, balanced: true, like: &pattern.Decoy},
		{family: true, balanced: true},
		{family: true, balanced: true},
	}
	return slices.Concat(round, more, more)
}

// climbForest climbs by a plan, from a random forest or from the given file.
func climbForest(j *judge, sp candidate.Space, p plan, from format.File) climb.Point[candidate.Forest] {
	patience := 200 // the steps that it waits for a gain
	if p.resumes {
		patience = 2000
	}
	wander := func(at climb.Point[candidate.Forest], jobs, machines int) climb.Point[candidate.Forest] {
		within := sp
		within.Jobs, within.Machines = min(sp.Jobs, jobs), min(sp.Machines, machines)
		if at.At.Equal(candidate.Forest{}) {
			at = climb.At(j, within.RandomForest())
		}
		return climb.Wander(j, at, func(f candidate.Forest) candidate.Forest { return f.Move(&within) }, patience)
	}
	if from.Instance != nil {
		return wander(climb.At(j, forestOf(from)), from.Instance.N()+p.jobs, p.machines)
	}
	best := climb.Point[candidate.Forest]{Score: climb.None}
	for pilot := 0; pilot < p.pilots && !best.Fails; pilot++ {
		if at := wander(climb.Point[candidate.Forest]{}, 4, 3); at.Fails || at.Margin <= best.Margin {
			best = at
		}
	}
	return wander(best, p.jobs, p.machines)
}
