package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/model/progress"
	"github.com/arbor/arbor/proofs/claim"
)

// A board deals the numbers of the climbs, and keeps the best result so far. The workers share it.
type board struct {
	ctx  context.Context
	goal Goal

	mu      sync.Mutex
	begun   int
	running map[int]context.CancelFunc

	evaluations, undecided int
	hopeful                bool         // some evaluation has given the search something to follow
	skipped                claim.Result // the first on which the claim did not apply

	winner   int // the first climb that has succeeded
	won      Outcome
	tightest Finding
	tightIn  int // its climb
	family   *Family
	cases    cases
}

func newBoard(ctx context.Context, goal Goal) *board {
	return &board{ctx: ctx, goal: goal, running: map[int]context.CancelFunc{}, winner: math.MaxInt}
}

// next returns the number of a climb, and a context that ends if an earlier one wins. That is nil if there
// is no more to do: after so many climbs, unless that is 0, or after a round that had nothing to follow.
func (b *board) next(most int) (context.Context, int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	number := b.begun
	if b.ctx.Err() != nil || number > b.winner || most > 0 && number >= most || number >= len(round) && !b.hopeful {
		return nil, 0
	}
	ctx, cancel := context.WithCancel(b.ctx)
	b.begun, b.running[number] = number+1, cancel
	return ctx, number
}

func (b *board) done(number int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.running[number]()
	delete(b.running, number)
}

// count notes an evaluation, and reports the progress.
func (b *board) count(f Finding) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.evaluations++
	switch f.Result.Verdict {
	case claim.Undecided:
		b.undecided++
	case claim.NotApplicable:
		b.skipped.Verdict, b.skipped.Where = claim.NotApplicable, cmp.Or(b.skipped.Where, f.Result.Where)
	}
	b.hopeful = b.hopeful || f.gauge.HasQuotient() || b.goal != Worst && f.Result.Verdict != claim.NotApplicable
	stage := "instances tried"
	if b.family != nil {
		top := b.family.Top()
		stage = fmt.Sprintf("a family is at %.0f%% of the bound on %d jobs; %s", 100*top.Shares[0], top.Jobs, stage)
	}
	_ = progress.Report(b.ctx, stage, b.evaluations, 0) // the climbs see the end of the context themselves
}

// win takes the success of a climb, and ends the later ones.
func (b *board) win(number int, o Outcome) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if number <= b.winner {
		b.winner, b.won = number, o
	}
	for later, cancel := range b.running {
		if later > number {
			cancel()
		}
	}
}

// offer takes the tightest small instance of a climb that has ended.
func (b *board) offer(number int, f Finding) {
	b.mu.Lock()
	defer b.mu.Unlock()
	tighter := f.margin() < b.tightest.margin() || f.margin() == b.tightest.margin() && number < b.tightIn
	if tighter {
		b.tightest, b.tightIn = f, number
	}
}

// offerFamily keeps the family with the greatest certified share, so that a longer search never reports less.
func (b *board) offerFamily(f *Family) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.family == nil || f.Top().Shares[0] > b.family.Top().Shares[0] {
		b.family = f
	}
}

func (b *board) offerCase(c Case) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.cases.add(c)
}

// smallWorst returns the file of the greatest factor so far, unless it is too large for a forest.
func (b *board) smallWorst() format.File {
	b.mu.Lock()
	defer b.mu.Unlock()
	if file := b.cases.greatest.File; file.Instance.N() <= firstRung {
		return file
	}
	return format.File{}
}

// outcome is for the time after the climbs.
func (b *board) outcome() Outcome {
	o := Outcome{Finding: b.tightest, Family: b.family}
	switch {
	case b.winner < math.MaxInt:
		o = b.won
	case b.cases.list != nil:
		o.Finding, o.Worst, o.WorstTrend = b.cases.greatest, b.cases.list, b.cases.trend()
	case o.File.Instance == nil && b.undecided == 0:
		o.Result = b.skipped
	}
	o.Evaluations, o.Undecided = b.evaluations, b.undecided
	return o
}
