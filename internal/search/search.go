// Package search looks for a counterexample to a claim, for the property tests, the fuzz targets and the
// hunt alike. It orders the climbs and ladders, runs them on all cores, and keeps the best result.
//
// Its parts are the packages trend, ladder, candidate with pattern, climb and shrink. Each uses only those
// before it, and none knows a claim.
package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"sync"

	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/internal/search/pattern"
	"github.com/arbor/arbor/internal/search/shrink"
	"github.com/arbor/arbor/internal/search/trend"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/proofs/claim"
)

// Run makes numbered climbs on all cores. The first by number that succeeds wins, so the outcome does not
// depend on the cores. The end of the context is no error, and nor is one of the claim: that is a finding.
func Run(ctx context.Context, c claim.Claim, o Options) (Outcome, error) {
	o, err := o.complete(c)
	if err != nil {
		return Outcome{}, err
	}
	s := &search{Options: o, claim: c, plans: plans(o.Goal, o.Rules != nil), board: newBoard(ctx, o.Goal)}
	if o.Goal == ShortTest {
		s.Climbs, s.Jobs = len(s.plans), min(s.Jobs, shortJobs)
	}
	if o.Goal == Test || o.Goal == ShortTest {
		if s.limit, err = ladder.Limit(); err != nil {
			return Outcome{}, err
		}
	}
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for ctx, number := s.board.next(s.Climbs); ctx != nil; ctx, number = s.board.next(s.Climbs) {
				s.climb(ctx, number)
				s.board.done(number)
			}
		})
	}
	workers.Wait()
	return s.conclude(ctx)
}

type search struct {
	Options
	claim claim.Claim
	plans []plan // repeated
	limit ladder.TimeLimit
	board *board
}

// The work of a short test's climb on a forest, and on patterns before their ladder.
const forestWork, patternWork = 20_000, 220_000

// shortJobs is the largest member of a short test.
const shortJobs = 6144

var efforts = map[Goal]effort{
	Hunt:      {tuned: 50_000, enough: 3000, reach: math.MaxInt},
	Worst:     {tuned: 50_000, enough: 100_000, reach: 100_000},
	Test:      {tuned: 50_000, enough: 100_000, reach: math.MaxInt},
	ShortTest: {tuned: 50_000, enough: 100_000, reach: 100_000},
}

func (s *search) newJudge(ctx context.Context, fails func(Finding) bool) *judge {
	return &judge{
		ctx: ctx, claim: s.claim, rules: s.Rules, limit: s.limit, fails: fails,
		budget: math.MaxInt, params: map[paramsKey]*model.Params{},
	}
}

// fails reports whether a finding ends the search.
func (s *search) fails(f Finding) bool { return f.broken() || f.violated() && s.Goal != Worst }

// climb makes the climb of a number, and puts what it finds on the board.
func (s *search) climb(ctx context.Context, number int) {
	p := s.plans[number%len(s.plans)]
	j, sp := s.newJudge(ctx, s.fails), s.space(s.claim, p.varied, uint64(number))
	var last, tightest Finding
	j.watch = func(c candidate.Candidate, f Finding) {
		s.board.count(f)
		if m, ok := c.(candidate.Member); !ok || isSmall(m) && !m.Mirrored {
			last = f
			if f.margin() < tightest.margin() && !f.violated() {
				tightest = f
			}
		}
	}
	if p.family {
		s.climbFamily(j, sp, p, number)
	} else {
		if s.Goal == ShortTest {
			j.budget = forestWork
		}
		j.confirms = true
		from := s.Chosen.With(s.From)
		if p.resumes {
			from = s.board.smallWorst()
		}
		if at := climbForest(j, *sp, p, from); at.Fails {
			s.board.win(number, Outcome{Finding: last})
		} else {
			s.record(j, at.At, number)
		}
	}
	s.board.offer(number, tightest)
}

// climbFamily chooses a pattern, and takes it up the ladder.
func (s *search) climbFamily(j *judge, sp *candidate.Space, p plan, number int) {
	t := tuner{j, sp, s.Known, p.balanced, efforts[s.Goal]}
	if s.Goal == ShortTest {
		j.budget = patternWork
	}
	if s.From != nil {
		p.like = new(pattern.Like(s.From))
	}
	rungs := t.choose(p.like)
	j.budget = math.MaxInt
	if rungs == nil {
		return
	}

	offered := false
	top, l := t.ascend(rungs, func(at member) {
		s.record(j, at.At, number)
		if at.Fails || at.At.Rung <= ladder.Step*firstRung {
			return
		}
		table := t.tabulate(at, false)
		shares := table.Shares(0)
		if j.ctx.Err() == nil && (offered || shares.Brisk() && shares.Shape() != trend.Slowing) {
			s.board.offerFamily(table)
			offered = true
		}
	})
	if top.Fails {
		s.confirm(t, top, number)
	} else if entry, grows := l.Grows(); grows && !l.Ended && (s.Goal == Test || s.Goal == ShortTest) {
		grown := Outcome{Family: t.familyOf(top), Grows: true}
		grown.Family.Rows, grown.Family.entry, grown.Family.retuned = l.Rows, entry, true
		grown.File, grown.Err = top.At.File()
		s.board.win(number, grown)
	}
}

// isSmall reports whether a member can be shrunk and shown job by job. A larger one stays one of its family.
func isSmall(m candidate.Member) bool {
	jobs, machines := m.Size()
	return jobs*(8+machines) <= 1200
}

// confirm evaluates a failure as arbor check would, at about the least size that fails.
func (s *search) confirm(t tuner, at member, number int) {
	at = t.tidy(at)
	if t.work(at.At) <= keptJobs {
		at = shrink.Descend(t.judge, at, 0, 12)
	} else if at.Margin < -0.05 {
		at = shrink.Descend(t.judge, at, at.Row.Jobs/ladder.Step, 3)
	}
	late, cancel := withGrace(t.judge.ctx)
	defer cancel()
	t.judge.ctx = late
	found := Outcome{Finding: t.judge.evaluate(at.At, true)}
	if !s.fails(found.Finding) {
		return
	}
	s.board.win(number, found) // which ends the later climbs
	if !isSmall(at.At) && found.violated() {
		at.Score = t.judge.scoreOf(at.At, found.Finding)
		found.Family = t.tabulate(at, true)
		s.board.win(number, found)
	}
}

// conclude shrinks a failure, or evaluates the tightest instance as arbor check would. If the time is up
// first, either stays as it is.
func (s *search) conclude(ctx context.Context) (Outcome, error) {
	o := s.board.outcome()
	var slow ladder.TimeLimit
	switch {
	case errors.Is(o.Err, claim.ErrEquation):
		return Outcome{}, o.Err
	case s.Goal == Worst && !o.broken():
		if o.Worst == nil && ctx.Err() == nil {
			return Outcome{}, fmt.Errorf("a factor has no meaning for %s on the instances tried: %s", s.claim.ID, whyNoFactor(o.Result))
		}
	case s.fails(o.Finding):
		if (o.Family == nil || o.broken()) && !errors.As(o.Err, &slow) {
			o.Finding, o.Family = s.shrink(ctx, o.Finding), nil
		}
	case o.File.Instance != nil && s.Goal == Hunt:
		late, cancel := withGrace(ctx)
		defer cancel()
		if f := s.newJudge(late, s.fails).evaluate(forestOf(o.File), true); f.File.Instance != nil {
			o.Finding = f
		}
	}
	if s.Rules.Replaced() != nil {
		o.File.Claim, o.File.Factor = "", ""
	}
	return o, nil
}
