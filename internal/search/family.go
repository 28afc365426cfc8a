package search

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/climb"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/internal/search/pattern"
	"github.com/arbor/arbor/internal/search/shrink"
	"github.com/arbor/arbor/proofs/claim"
)

type member = climb.Point[candidate.Member]

// A tuner looks for a pattern on which the claim grows tighter. What it raises is the share of the bound at
// one size, never the slope between two: a slope is easily won by making the small size harmless.
type tuner struct {
	judge    *judge
	space    *candidate.Space
	known    []*ladder.Ladder
	balanced bool // no job of a start takes much of the time
	effort
}

// An effort limits the members of a ladder, by their work.
type effort struct {
	tuned  int // a member up to this is tuned again
	enough int // a share that rises briskly is followed up to this
	reach  int // and one that could pass 1 up to this
}

const (
	firstRung    = 24   // jobs
	rungPatience = 80   // the steps that a start waits for a gain
	tidyWork     = 1500 // a member up to this is tidied
)

// A niche is a range for the number of machines on the first rung, with or without a long chain. Each
// start keeps to one, or the family that is easiest to reach would draw them all.
type niche struct {
	least, most int
	deep        bool
}

var niches = []niche{{1, 1, false}, {1, 1, true}, {2, 4, false}, {2, 4, true}, {5, many, false}, {5, many, true}}

func (n niche) holds(m candidate.Member) bool {
	_, machines := m.Size()
	return n.least <= machines && machines <= n.most && n.deep == (m.Pattern.LongestChain(m.K) > 2)
}

// start returns the tightest of some patterns in a niche, random or like a given one, after a climb.
func (t tuner) start(in niche, like *pattern.Pattern) member {
	draw := func() pattern.Pattern { return pattern.Random(t.space.Rand) }
	if like != nil {
		draw = func() pattern.Pattern { return like.Mutate(t.space.Rand, firstRung) }
	}
	allowed := func(m candidate.Member) bool { return in.holds(m) && (!t.balanced || m.Pattern.Balanced(m.K)) }
	best := member{Score: climb.None}
	for drawn, tried := 0, 0; drawn < 600 && tried < 80 && !best.Fails && !t.judge.Spent(); drawn++ {
		p := draw()
		if in.most == 1 {
			p = p.OnAtMost(1)
		}
		if m := t.space.Member(p, t.space.Setting(), firstRung); allowed(m) {
			tried++
			if at := climb.At(t.judge, m); at.Fails || at.Margin < best.Margin {
				best = at
			}
		}
	}
	return t.wander(best, allowed, rungPatience)
}

func (t tuner) wander(at member, allowed func(candidate.Member) bool, patience int) member {
	if !at.HasSides() {
		return at
	}
	return climb.Wander(t.judge, at, func(m candidate.Member) candidate.Member {
		if next := m.Move(t.space); allowed(next) {
			return next
		}
		return m
	}, patience)
}

// choose starts once in each niche, and returns the first rungs of the best. Two starts are tuned on the second
// rung: the tightest, and the tightest of the others after a brief look there.
func (t tuner) choose(like *pattern.Pattern) (rungs []member) {
	var starts []member
	for _, in := range niches {
		at := t.start(in, like)
		if at.Fails {
			return []member{at}
		} else if at.HasSides() {
			starts = append(starts, at)
		}
	}
	slices.SortStableFunc(starts, func(a, b member) int { return cmp.Compare(a.Margin, b.Margin) })
	least := math.Inf(1)
	for k := 1; k < len(starts); k++ {
		m := starts[k].At
		above := climb.At(t.judge, m.On(min(ladder.Step*m.Rung, t.space.Jobs)))
		above = climb.Tune(t.judge, above, t.space.Moves(m.Pattern.CountExponents(m.K)), 8)
		if above.Margin < least {
			least, starts[1], starts[k] = above.Margin, starts[k], starts[1]
		}
	}
	for _, at := range starts[:min(2, len(starts))] {
		at = t.tidy(at)
		at = climb.Tune(t.judge, at, t.space.Moves(at.At.Pattern.Scales(at.At.K)), 30)
		above := t.lift(at, min(ladder.Step*at.At.Rung, t.space.Jobs))
		if above.Fails {
			return []member{at, above}
		}
		if rungs == nil || t.prefers(above, rungs[1]) {
			rungs = []member{at, above}
		}
	}
	return rungs
}

// prefers reports whether a member is tighter than another, or as tight and cheaper.
func (t tuner) prefers(a, b member) bool {
	gain := a.Gain(b.Score)
	return gain > 0.02 || gain > -0.02 && t.work(a.At) < t.work(b.At)
}

func (t tuner) work(m candidate.Member) int { return t.judge.work(m.Size()) }

// lift carries a member to a higher rung, and tunes it there. The higher the rung, the fewer the steps.
func (t tuner) lift(below member, rung int) member {
	below = t.tidy(below)
	at := climb.At(t.judge, below.At.On(rung))
	work := t.work(at.At)
	if !at.HasSides() || at.At.K == below.At.K || work > t.tuned || at.Fails && work > tidyWork {
		return at
	}
	tune := func() {
		p, k := at.At.Pattern, below.At.K
		counts := slices.Concat(t.space.Moves(p.CountExponents(k)), t.space.AlphaMoves(), t.space.Moves(p.Counts()))
		times := t.space.Moves(p.TimeExponents(k), p.Times())
		moves := slices.Concat(counts, times)
		if at.Gain(below.Score) < 0 { // some near tie has tipped
			moves = slices.Concat(times, counts)
		}
		at = climb.Tune(t.judge, at, moves, int(1200/math.Sqrt(float64(work))))
	}
	tune()
	if rung <= ladder.Step*firstRung {
		at = t.wander(at, func(candidate.Member) bool { return true }, rungPatience/2)
		tune()
	}
	return at
}

func (t tuner) tidy(at member) member {
	if t.work(at.At) > tidyWork {
		return at
	}
	return shrink.Tidy(t.judge, t.space, at)
}

// largest returns the jobs of the largest member of a pattern that takes at most so much work.
func (t tuner) largest(m candidate.Member, work int) int {
	rung := sort.Search(t.space.Jobs, func(below int) bool {
		return t.judge.work(m.Pattern.Size(m.On(below+1).K)) > work
	})
	jobs, _ := m.Pattern.Size(m.On(rung).K)
	return jobs
}

// ascend lifts the last of some rungs up the ladder, and visits each new one. It returns the last.
func (t tuner) ascend(rungs []member, visit func(member)) (top member, l *ladder.Ladder) {
	l = &ladder.Ladder{Least: 2, Others: t.known}
	add := func(at member) {
		l.Ended = at.Fails || !at.HasSides() || at.Row.Jobs <= top.Row.Jobs || t.judge.Spent()
		if !l.Ended || at.Fails {
			top, l.Rows = at, append(l.Rows, at.Row)
			l.Enough, l.Reach = t.largest(at.At, t.enough), t.largest(at.At, t.reach)
			visit(at)
		}
	}
	for _, at := range rungs {
		add(at)
	}
	_ = ladder.Climb(ladder.Step*top.At.Rung, []*ladder.Ladder{l}, func(size int, _ []*ladder.Ladder) error {
		size = min(size, ladder.Step*top.At.Rung)
		if crossing := l.Shares(0).Crossing(1); crossing < 1.5*float64(size) { // aim just past it
			size = min(max(int(1.06*crossing), top.At.Rung*9/8), l.Reach)
		}
		add(t.lift(top, size))
		return nil
	})
	return top, l
}

func (t tuner) familyOf(top member) *Family {
	return &Family{Description: top.At.Pattern.Describe(), Setting: top.At.Setting, factor: t.judge.claim.Factor()}
}

// tabulate evaluates one pattern, as it stands, at up to five sizes that end with the given member.
func (t tuner) tabulate(top member, thorough bool) *Family {
	const rows = 5
	f := t.familyOf(top)
	f.Rows = []ladder.Row{top.Row}
	ratio := min(max(math.Pow(float64(top.Row.Jobs)/firstRung, 1.0/(rows-1)), 2), 8)
	for row := 1; row < rows; row++ {
		m := top.At.On(int(float64(top.Row.Jobs) / math.Pow(ratio, float64(row))))
		found := t.judge.evaluate(m, false)
		if thorough && found.Result.Verdict != claim.Holds {
			found = t.judge.evaluate(m, true)
		}
		if s := t.judge.scoreOf(m, found); s.HasSides() && s.Row.Jobs < f.Rows[0].Jobs {
			f.Rows = slices.Insert(f.Rows, 0, s.Row)
		}
	}
	return f
}
