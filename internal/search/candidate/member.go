package candidate

import (
	"slices"

	"github.com/arbor/arbor/internal/search/pattern"
	"github.com/arbor/arbor/model/format"
)

// A Member is the largest of a pattern that has at most Rung jobs.
type Member struct {
	Pattern pattern.Pattern
	Setting
	Rung, K int
}

// Member returns that of a pattern, with its jobs dealt round the machines of the space.
func (sp *Space) Member(p pattern.Pattern, s Setting, rung int) Member {
	return Member{Pattern: p.OnAtMost(sp.Machines), Setting: s}.On(min(rung, sp.Jobs))
}

// On returns the member of the same pattern for another rung.
func (m Member) On(rung int) Member {
	m.Rung, m.K = rung, m.Pattern.Fit(rung)
	return m
}

// Size has no jobs if the member fills less than two thirds of its rung: a bound that grows with n would
// reward it for being small.
func (m Member) Size() (jobs, machines int) {
	if jobs, machines = m.Pattern.Size(m.K); m.K == 0 || 3*jobs < 2*m.Rung {
		return 0, 0
	}
	return jobs, machines
}

// File builds the instance.
func (m Member) File() (format.File, error) { return m.file(m.Pattern.Member(m.K)) }

// Equal reports whether two members are the same.
func (m Member) Equal(other Member) bool {
	return m.Setting == other.Setting && m.K == other.K && m.Pattern.Equal(other.Pattern)
}

// Move returns m after one random move, or sometimes several.
func (m Member) Move(sp *Space) Member {
	if sp.IntN(12) == 0 {
		m.Setting = sp.redraw(m.Setting)
		return m
	}
	return sp.Member(m.Pattern.Mutate(sp.Rand, max(1, m.K)), m.Setting, m.Rung)
}

// Moves turns those of a pattern into those of a member.
func (sp *Space) Moves(ofPatterns ...[]pattern.Move) (moves []func(Member) Member) {
	for _, move := range slices.Concat(ofPatterns...) {
		moves = append(moves, func(m Member) Member { return sp.Member(move(m.Pattern), m.Setting, m.Rung) })
	}
	return moves
}

// AlphaMoves go to the next α of the list, to the one before, and to α^α = n.
func (sp *Space) AlphaMoves() (moves []func(Member) Member) {
	if !sp.FreeAlpha {
		return nil
	}
	for _, step := range []int{+1, -1, -len(alphas)} {
		moves = append(moves, func(m Member) Member {
			m.Alpha = alphas[min(max(slices.Index(alphas, m.Alpha)+step, 0), len(alphas)-1)]
			return m
		})
	}
	return moves
}

// Simpler lists the moves to a member with one choice, group or feature less, the boldest first.
func (m Member) Simpler(sp *Space) (moves []func(Member) Member) {
	for _, reset := range sp.resets() {
		moves = append(moves, func(m Member) Member {
			reset(&m.Setting)
			return m
		})
	}
	return append(moves, sp.Moves(m.Pattern.Simpler(m.K))...)
}
