// Package shrink looks for a smaller or plainer candidate with the same failure.
package shrink

import (
	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/climb"
)

type (
	forest = climb.Point[candidate.Forest]
	member = climb.Point[candidate.Member]
)

// simplify goes round the moves of a candidate until none is kept. The function try returns what to keep.
func simplify[C climb.Kind[C]](
	j climb.Judge, p climb.Point[C], list func(C) []func(C) C, try func(C) (climb.Point[C], bool),
) climb.Point[C] {
	moves := list(p.At)
	for k, idle := 0, 0; idle < len(moves) && !j.Spent(); k, idle = k+1, idle+1 {
		k %= len(moves)
		c := moves[k](p.At)
		if c.Equal(p.At) {
			continue
		}
		if next, keep := try(c); keep {
			p, moves = next, list(next.At)
			k, idle = k-1, -1
		}
	}
	return p
}

// Cut takes choices, jobs and machines from a forest on which the claim fails. A short climb, of so many
// steps, may win back a failure that a cut has lost.
func Cut(j climb.Judge, sp *candidate.Space, p forest, steps int) forest {
	list := func(f candidate.Forest) []func(candidate.Forest) candidate.Forest { return f.Simpler(sp) }
	jobs, machines := p.At.Size()
	return simplify(j, p, list, func(f candidate.Forest) (forest, bool) {
		next, within := climb.At(j, f), candidate.Space{Rand: sp.Rand}
		within.Jobs, within.Machines = f.Size()
		if within.Jobs > 0 && within.Jobs+within.Machines < jobs+machines {
			next = climb.Wander(j, next, func(f candidate.Forest) candidate.Forest { return f.Move(&within) }, steps)
		}
		if next.Fails {
			jobs, machines = next.At.Size()
		}
		return next, next.Fails
	})
}

// Round looks for a failure of the same shape with rounder numbers. It prefers one that survives both
// readings of λ, and ties broken the other way.
func Round(j climb.Judge, sp *candidate.Space, p forest) forest {
	isSturdy := func(f candidate.Forest) bool {
		for _, f.Mirrored = range []bool{true, false} {
			for _, f.Lambda = range []algo.Reading{algo.Formula, algo.Marginal} {
				if !j.Score(f).Fails {
					return false
				}
			}
		}
		return true
	}
	sturdy, clutter := isSturdy(p.At), p.At.Clutter()
	for step := 0; step < 5000 && !j.Spent(); step++ {
		f := p.At.Round(sp)
		rounder := f.Clutter() <= clutter
		if sturdy && (!rounder || f.Equal(p.At)) {
			continue
		}
		if next := climb.At(j, f); next.Fails {
			if ok := isSturdy(f); ok || !sturdy && rounder {
				p, sturdy, clutter = next, ok, f.Clutter()
			}
		}
	}
	return p
}

// Tidy drops from a pattern what adds little to its share of the bound, and gives each number the fewest
// digits. It takes no step that loses a failure, or leaves the share to the way in which ties are broken.
func Tidy(j climb.Judge, sp *candidate.Space, p member) member {
	mirrored := func(m candidate.Member) climb.Score {
		m.Mirrored = true
		return j.Score(m)
	}
	pass := func(loss float64, list func(candidate.Member) []func(candidate.Member) candidate.Member) {
		before, beforeMirrored := p.Score, mirrored(p.At)
		p = simplify(j, p, list, func(m candidate.Member) (member, bool) {
			next := climb.At(j, m)
			keeps := next.Gain(before) >= -loss && (next.Fails || !before.Fails)
			return next, keeps && mirrored(m).Gain(beforeMirrored) >= -loss
		})
	}
	pass(0.02, func(m candidate.Member) []func(candidate.Member) candidate.Member { return m.Simpler(sp) })
	normal := sp.Member(p.At.Pattern.Normal(p.At.K), p.At.Setting, p.At.Rung)
	if next := climb.At(j, normal); next.Gain(p.Score) >= -0.005 && next.Fails == p.Fails {
		p = next
	}
	pass(0.005, func(m candidate.Member) []func(candidate.Member) candidate.Member {
		return sp.Moves(m.Pattern.Roundings(1, 2, 3, 4, 6))
	})
	return p
}

// Descend returns a smaller member of a pattern that still fails, by so many steps of bisection.
func Descend(j climb.Judge, p member, low, steps int) member {
	for ; steps > 0 && p.Row.Jobs-low > 1+p.Row.Jobs/200 && !j.Spent(); steps-- {
		if next := climb.At(j, p.At.On((low+p.Row.Jobs)/2)); next.Fails {
			p = next
		} else {
			low = next.At.Rung
		}
	}
	return p
}
