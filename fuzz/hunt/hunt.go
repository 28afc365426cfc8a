// Package hunt searches for a counterexample to a claim and shrinks it, or for the worst case.
//
// The search knows nothing of the claim but its domain and its margin. It climbs from small random forests,
// and from random patterns, which it tunes at ever larger sizes. It is given no family and no witness, but
// its patterns were designed to express those that refute the paper: up to five groups of like jobs, with no
// weights and no geometric series. Margins are float64 and only steer; a find is a verdict of exact arithmetic.
package hunt

import (
	"context"
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search"
	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/trial"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

// Options direct a search. Alpha, Beta, Lambda and Step3 each narrow the claim's [claim.Domain] to one
// value. One that is empty ranges over the domain, with the paper's choice first and most often.
type Options struct {
	Seed   uint64
	Alpha  string
	Beta   string
	Lambda algo.Reading
	Climbs int // the number of fresh starts, of which a round has ten; 0 means until the context ends

	Step3 algo.Step3
	Rules *algo.Rules // nil means the paper's

	// Jobs and Machines limit the size of an instance. With 0, they are 750,000 and Arbor's own limit.
	Jobs, Machines int

	// From starts each climb: itself in place of a random forest, and a pattern like it in place of a random
	// one. The names of its jobs and machines are not kept.
	From *model.Instance

	// Worst does not stop at a violation, but looks for the greatest factor that the claim needs. It is an
	// error if a factor has no meaning for the claim, as for an equation.
	Worst bool
}

// An Outcome is a counterexample, or else the tightest of the small instances seen. With [Options.Worst] it
// is the instance of the greatest factor.
type Outcome struct {
	// File has no instance if the claim applied to none, and Result.Where then says why. A file cannot carry
	// rules, so under others than the paper's it names no claim: it is no witness against the paper.
	File        format.File
	Result      claim.Result
	Evaluations int
	Undecided   int // evaluations without a verdict, as most are for a ratio: see [claim.Subject.Quick]

	// Family is that of a counterexample too large to shrink, which is its last row. Otherwise it is the one
	// with the greatest certified share of the bound, of those on which that was seen to grow. It may be nil.
	Family *Family

	// With [Options.Worst], each case needs a greater factor than all smaller instances seen. WorstTrend says
	// in a few words what the factors do, which proves nothing.
	Worst      []Case
	WorstTrend string
}

// A Case is an instance on which the claim, as it is without [claim.Claim.Scaled], is violated with every
// factor below Factor. That is a lower bound: a worse case may exist.
type Case struct {
	Jobs, Machines int
	Factor         string // six digits, rounded down; "inf" if no factor suffices
	Ratio          string // to a feasible rival, likewise; empty unless the claim is about one
}

// Search runs on all cores until it has a shrunk counterexample, has made its climbs, or the
// context ends, which is no error. A seed gives the same counterexample on any number of cores, if
// the time suffices: climbs are numbered, and the first to succeed wins. It gives up after a round in which
// the claim applied to nothing.
//
// If the claim or a rule fails or panics, the error gives the cause, and File is a shrunk instance for it.
func Search(ctx context.Context, c claim.Claim, o Options) (Outcome, error) {
	goal := search.Hunt
	if o.Worst {
		goal = search.Worst
	}
	found, err := search.Run(ctx, c, search.Options{
		Goal: goal, Seed: o.Seed, Climbs: o.Climbs, Rules: o.Rules, Jobs: o.Jobs, Machines: o.Machines, From: o.From,
		Chosen: candidate.Setting{Alpha: o.Alpha, Beta: o.Beta, Lambda: o.Lambda, Step3: o.Step3},
	})
	if found.Err != nil {
		err = fmt.Errorf("the evaluation of %s fails: %w, on %s", c.ID, found.Err, trial.Show(found.File))
	}
	outcome := Outcome{
		File: found.File, Result: found.Result, Evaluations: found.Evaluations, Undecided: found.Undecided,
		Family: familyOf(found.Family, c), WorstTrend: string(found.WorstTrend),
	}
	for _, at := range found.Worst {
		outcome.Worst = append(outcome.Worst, Case{at.Jobs, at.Machines, at.Factor, at.Ratio})
	}
	return outcome, err
}
