package pattern

import (
	"math"
	"slices"

	"github.com/arbor/arbor/model"
)

// A Move changes one thing in a pattern, and keeps its groups.
type Move func(Pattern) Pattern

// edit makes a Move of a function that writes to a pattern. A number that it changes keeps six digits.
func edit(change func(p Pattern)) Move {
	return func(p Pattern) Pattern {
		q := p.clone()
		change(q)
		for number := range q.groups {
			for place, x := range q.groups[number].numbers() {
				if *x != *p.groups[number].numbers()[place] {
					*x = significant(*x, 6)
				}
			}
		}
		return q
	}
}

// raise changes the exponent of a term within its limits, and keeps its value at size k.
func (t *term) raise(sixths, most, k int) {
	before := t.at(k)
	if raised := min(max(t.sixths+sixths, 0), most); raised != t.sixths && before > 0 {
		t.sixths = raised
		t.coefficient *= before / t.at(k)
	}
}

// CountExponents lists the moves that leave the member of size k as it is, and change the counts of the others.
func (p Pattern) CountExponents(k int) (moves []Move) {
	for number, g := range p.groups {
		steps := []int{-1, +1}
		if g.count.sixths == 0 {
			steps = []int{+3}
		}
		for _, sixths := range steps {
			moves = append(moves, edit(func(p Pattern) {
				count := &p.groups[number].count
				before := *count
				count.raise(sixths, linear, k)
				if !slices.ContainsFunc(p.groups, func(g group) bool { return g.count.sixths == linear }) {
					*count = before // some count stays in proportion to k, which gives k its meaning
				}
			}))
		}
	}
	return moves
}

// steepest is the greatest exponent of a time.
const steepest = 4 * linear

// TimeExponents does the same for all times from one up, and for one time.
func (p Pattern) TimeExponents(k int) (moves []Move) {
	for _, sixths := range []int{+3, -3} {
		moves = append(moves, p.fromEachTimeUp(k, func(t *term) { t.raise(2*sixths, steepest, k) })...)
		for place := range p.timesFrom(0, k) {
			moves = append(moves, edit(func(p Pattern) { p.timesFrom(0, k)[place].raise(sixths, steepest, k) }))
		}
	}
	return moves
}

// Scales lists the moves that widen the gap between the short times and the long ones.
func (p Pattern) Scales(k int) []Move {
	return p.fromEachTimeUp(k, func(t *term) { t.coefficient *= 4 })
}

// fromEachTimeUp lists, for each time but the shortest, the move that changes it and all longer ones.
func (p Pattern) fromEachTimeUp(k int, change func(*term)) (moves []Move) {
	all := p.timesFrom(0, k)
	for place, from := range all {
		if len(p.timesFrom(from.at(k), k)) == len(all) {
			continue
		}
		moves = append(moves, edit(func(p Pattern) {
			for _, t := range p.timesFrom(p.timesFrom(0, k)[place].at(k), k) {
				change(t)
			}
		}))
	}
	return moves
}

// Counts lists the moves that make one count a little larger or smaller.
func (p Pattern) Counts() (moves []Move) {
	for number, g := range p.groups {
		for _, factor := range []float64{1.12, 1 / 1.12} {
			if g.count.sixths > 0 {
				moves = append(moves, edit(func(p Pattern) { p.groups[number].count.coefficient *= factor }))
			}
		}
	}
	return moves
}

// Times lists the moves that make the times of one group longer or shorter. They win back a near tie in
// priority that a new size has tipped.
func (p Pattern) Times() (moves []Move) {
	for _, factor := range []float64{1.5, 1 / 1.5, 1.1, 1 / 1.1} {
		for number := range p.groups {
			moves = append(moves, edit(func(p Pattern) {
				p.groups[number].time.coefficient *= factor
				p.groups[number].step.coefficient *= factor
			}))
		}
	}
	return moves
}

// Simpler lists the moves to a pattern with one group or one feature less than p, the boldest first.
func (p Pattern) Simpler(k int) (moves []Move) {
	for number := len(p.groups) - 1; number >= 0 && len(p.groups) > 1; number-- {
		moves = append(moves, func(p Pattern) Pattern { return p.without(number) })
	}
	moves = append(moves, func(p Pattern) Pattern { return Pattern{groups: p.groups} }, edit(func(p Pattern) {
		for number := range p.groups {
			g := &p.groups[number]
			g.shift, g.spread, g.away = 0, false, 0
		}
	}))
	for _, drop := range []func(*group){
		func(g *group) { g.count, g.layout, g.step, g.spread = term{1, 0}, siblings, term{}, false },
		func(g *group) { g.away = 0 },
		func(g *group) { g.step = term{} },
		func(g *group) { g.layout = siblings },
		func(g *group) { g.layout = min(g.layout, chain) },
		func(g *group) { g.spread = false },
		func(g *group) { g.shift = 0 },
		func(g *group) { g.parent = model.NoParent },
	} {
		for number := range p.groups {
			moves = append(moves, edit(func(p Pattern) { drop(&p.groups[number]) }))
		}
	}
	jobs := p.jobs(k)
	times, _ := p.times(jobs, k)
	for number, g := range p.groups {
		if g.byWeight {
			weight := times[slices.IndexFunc(jobs, func(at job) bool { return at.group == number })] / g.time.at(k)
			moves = append(moves, edit(func(p Pattern) {
				g := &p.groups[number]
				g.byWeight = false
				g.time.coefficient *= weight
				g.step.coefficient *= weight
			}))
		}
	}
	return moves
}

// Normal returns the same family in other units: the greatest count that is in proportion to the size
// is k itself, and the shortest time is about 1000, or 1 if no other is near it.
func (p Pattern) Normal(k int) Pattern {
	p = p.clone()
	times := p.timesFrom(0, k)
	shortest, slowest, lead := math.Inf(1), steepest, 0.0
	for _, t := range times {
		shortest, slowest = min(shortest, t.at(k)), min(slowest, t.sixths)
	}
	unit := shortest / 1000
	if len(p.timesFrom(10*shortest, k)) == len(times)-1 {
		unit = shortest
	}
	for _, t := range times {
		t.raise(-slowest, steepest, k)
		t.coefficient /= unit
	}
	for _, g := range p.groups {
		if g.count.sixths == linear {
			lead = max(lead, g.count.coefficient)
		}
	}
	for number := range p.groups {
		g := &p.groups[number]
		if g.count.sixths == 0 {
			g.count.coefficient = float64(g.countAt(k))
		}
		for _, t := range []*term{&g.count, &g.time, &g.step} {
			if lead > 0 {
				t.coefficient /= math.Pow(lead, float64(t.sixths)/linear)
			}
		}
	}
	return p
}

// Roundings lists the moves that round each number of p to each of these numbers of digits.
func (p Pattern) Roundings(lengths ...int) (moves []Move) {
	for _, digits := range lengths {
		for number := range p.groups {
			for place := range p.groups[number].numbers() {
				moves = append(moves, edit(func(p Pattern) {
					x := p.groups[number].numbers()[place]
					*x = significant(*x, digits)
				}))
			}
		}
	}
	return moves
}

func (g *group) numbers() []*float64 {
	return []*float64{&g.count.coefficient, &g.time.coefficient, &g.step.coefficient, &g.away}
}
