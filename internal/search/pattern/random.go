package pattern

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/arbor/arbor/model"
)

const maxGroups = 5

// Random draws a pattern of up to four groups. Each count is 1 or in proportion to k, and no time
// depends on k: other exponents show only when two sizes are compared.
func Random(src *rand.Rand) Pattern {
	var p Pattern
	for range []int{2, 3, 2, 3, 1, 4}[src.IntN(6)] {
		p.groups = append(p.groups, p.randomGroup(src))
	}
	return p
}

func (p Pattern) randomGroup(src *rand.Rand) group {
	g := group{
		parent: src.IntN(len(p.groups)+1) - 1, count: randomCount(src), layout: randomLayout(src),
		time: term{coefficient: randomTime(src)}, byWeight: src.IntN(2) == 1,
		shift: randomShift(src), spread: src.IntN(2) == 1,
	}
	if near := src.IntN(3*maxGroups) - 2*maxGroups; near >= 0 && len(p.groups) > 0 {
		g.time.coefficient = p.groups[near%len(p.groups)].time.coefficient * nearOne(src)
	}
	g.step, g.away = g.randomStep(src), randomAway(src)
	return g
}

func randomCount(src *rand.Rand) term {
	return []term{{1, linear}, {1, 0}, {0.25, linear}, {1, 0}}[src.IntN(4)]
}

func randomTime(src *rand.Rand) float64 { return math.Pow(10, 3+8*src.Float64()) }

func randomLayout(src *rand.Rand) layout {
	return []layout{siblings, chain, siblings, chain, siblings, caterpillar}[src.IntN(6)]
}

func randomShift(src *rand.Rand) int { return []int{0, 1, -1}[src.IntN(3)] }

// randomStep is never 0: jobs that tie hide what their order does, and are slow to compare.
func (g group) randomStep(src *rand.Rand) term {
	return term{g.time.coefficient * math.Pow(10, -1-3*src.Float64()), g.time.sixths}
}

func randomAway(src *rand.Rand) float64 {
	if src.IntN(6) < 5 {
		return 0
	}
	return nearOne(src)
}

// nearOne returns a factor between 1/20 and 20, at any scale of nearness to 1.
func nearOne(src *rand.Rand) float64 {
	return math.Exp(float64(1-2*src.IntN(2)) * 3 * math.Pow(10, -2.5*src.Float64()))
}

// Mutate returns p after one random move, or sometimes several. Its member of size k is the one in view.
func (p Pattern) Mutate(src *rand.Rand, k int) Pattern {
	p = p.clone().change(src, k)
	for src.IntN(3) == 0 {
		p = p.change(src, k)
	}
	return p
}

// change makes one move. It may write to p.
func (p Pattern) change(src *rand.Rand, k int) Pattern {
	number := src.IntN(len(p.groups))
	g, other := &p.groups[number], p.groups[src.IntN(len(p.groups))]
	switch src.IntN(20) {
	case 0, 1:
		factor := nearOne(src)
		g.time.coefficient *= factor
		g.step.coefficient *= factor
	case 2:
		g.time.coefficient = randomTime(src)
		g.step = g.randomStep(src)
	case 3:
		g.step.coefficient *= nearOne(src)
	case 4: // all times from this one up, which parts two scales of time or joins them
		factor := nearOne(src)
		for _, t := range p.timesFrom(g.time.at(k), k) {
			t.coefficient *= factor * factor
		}
	case 5, 6:
		g.time = term{other.time.coefficient * nearOne(src), other.time.sixths}
		g.step = g.randomStep(src)
	case 7, 8:
		g.count.coefficient *= math.Pow(4, 2*src.Float64()-1)
	case 9:
		g.count = randomCount(src)
	case 10:
		g.layout = randomLayout(src)
	case 11:
		g.byWeight = !g.byWeight
	case 12:
		g.step = g.randomStep(src)
	case 13:
		g.shift = randomShift(src)
	case 14:
		g.spread = !g.spread
	case 15:
		g.away = randomAway(src)
	case 16:
		g.parent = src.IntN(number+1) - 1
	case 17:
		if len(p.groups) > 1 {
			return p.without(number)
		}
	default:
		if len(p.groups) < maxGroups {
			p.groups = append(p.groups, p.randomGroup(src))
		}
	}
	return p
}

// timesFrom returns the times and steps of p that are at least so long at size k.
func (p Pattern) timesFrom(least float64, k int) (terms []*term) {
	for number := range p.groups {
		for _, t := range []*term{&p.groups[number].time, &p.groups[number].step} {
			if t.coefficient > 0 && t.at(k) >= least {
				terms = append(terms, t)
			}
		}
	}
	return terms
}

// without returns p with the groups below one handed to its parent. They keep their machines and,
// where the exponents allow it, their numbers of jobs.
func (p Pattern) without(number int) Pattern {
	p = p.clone()
	gone := p.groups[number]
	for l := range p.groups {
		switch g := &p.groups[l]; {
		case g.parent == number:
			g.parent, g.shift = gone.parent, g.shift+gone.shift
			if sixths := g.count.sixths + gone.count.sixths; sixths <= linear && gone.layout != chain {
				g.count = term{g.count.coefficient * gone.count.coefficient, sixths}
			}
		case g.parent > number:
			g.parent--
		}
	}
	p.groups = slices.Delete(p.groups, number, number+1)
	return p
}

// Decoy and Staircase are starts for a search under other rules, which can often be tuned against a priority
// that the known families miss. The staircase is a chain across the machines, in which each job releases a
// chain on the next. It defeats priorities that add up times which can run side by side.
var (
	Decoy = Pattern{groups: []group{
		{parent: model.NoParent, count: term{1, linear}, time: term{1500, 0}},
		{parent: model.NoParent, count: term{1, 4}, layout: chain, time: term{1000, 0}, byWeight: true},
	}}
	Staircase = Pattern{groups: []group{
		{parent: model.NoParent, count: term{0.7, linear}, layout: caterpillar, time: term{1500, 0}, spread: true},
		{parent: 0, count: term{1, linear}, layout: chain, time: term{1000, 0}, shift: 1},
	}}
)
