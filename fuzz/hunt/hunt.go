// Package hunt searches for a counterexample to a claim, and shrinks what it finds.
//
// The search knows nothing of the claim but its margin, and no family or witness. It climbs from
// small random forests, and lets them grow inside the paper's model: unit weights and finite
// positive times. Margins are float64 and only steer; a find is a verdict of exact arithmetic.
package hunt

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// Options direct a search.
type Options struct {
	Seed   uint64
	Alpha  string // if empty, the search varies α, unless the claim fixes it
	Beta   string // if empty, that of Theorem 5
	Lambda algo.Reading
	Climbs int // the number of fresh starts; 0 means until the context ends

	Step3 algo.Step3
	Rules *algo.Rules // nil means the paper's

	// Jobs and Machines limit the size of an instance. With 0, the search sets its own, ever wider limits.
	Jobs, Machines int

	// From starts each climb, in place of a random forest. Its weights are kept, and the names of
	// its jobs and machines are not.
	From *model.Instance
}

// An Outcome is a counterexample, or else the tightest instance seen.
type Outcome struct {
	// File has no instance if the claim applied to none. A file cannot carry rules, so under
	// others than the paper's it names no claim: it is no witness against the paper.
	File        format.File
	Result      claim.Result
	Evaluations int
	Undecided   int // evaluations without a verdict, as most are for a ratio: see [claim.Subject.Quick]
}

// Search runs on all cores until it has a shrunk counterexample, has made its climbs, or the
// context ends, which is no error. A seed gives the same counterexample on any number of cores, if
// the time suffices: climbs are numbered, and the first to succeed wins.
func Search(ctx context.Context, c claim.Claim, o Options) (Outcome, error) {
	s := &search{claim: c, Options: o, best: scored{margin: math.Inf(1)}}
	if err := s.prepare(); err != nil {
		return Outcome{}, err
	}
	s.winner.Store(math.MaxInt64)
	group, running := errgroup.WithContext(ctx)
	for range runtime.GOMAXPROCS(0) {
		group.Go(func() error { return s.work(running) })
	}
	err := group.Wait()
	if err == nil && s.best.violated {
		w := s.newWorker(ctx, -1)
		s.best = w.shrink(s.best)
		err = w.failure()
	}
	var outcome Outcome
	if err == nil && s.best.genes != nil {
		w := s.newWorker(context.WithoutCancel(ctx), -1) // one evaluation, even if the time is up
		outcome.File, outcome.Result = w.evaluate(s.best.genome, trial{lambda: o.Lambda, thorough: true})
		err = w.err
	}
	if !s.papers {
		outcome.File.Claim, outcome.File.Factor = "", ""
	}
	outcome.Evaluations, outcome.Undecided = int(s.evaluations.Load()), int(s.undecided.Load())
	return outcome, err
}

type search struct {
	Options
	claim  claim.Claim
	start  genome // of From
	papers bool   // the rules are the paper's

	climbs, winner         atomic.Int64 // the climbs begun, and the first that has succeeded
	evaluations, undecided atomic.Int64

	mu        sync.Mutex
	best      scored
	bestClimb int64
}

// prepare checks the options, and fills in the limits.
func (s *search) prepare() error {
	switch {
	case s.Jobs < 0 || s.Jobs > model.MaxJobs:
		return fmt.Errorf("jobs: %d is not from 1 to %d", s.Jobs, model.MaxJobs)
	case s.Machines < 0 || s.Machines > model.MaxMachines:
		return fmt.Errorf("machines: %d is not from 1 to %d", s.Machines, model.MaxMachines)
	}
	s.Jobs, s.Machines = cmp.Or(s.Jobs, model.MaxJobs), cmp.Or(s.Machines, model.MaxMachines)
	in, err := model.NewInstance(nil, []model.Job{{ID: "a", Times: []model.Amount{slow}}})
	if err != nil {
		return err
	}
	in = cmp.Or(s.From, in)
	o, err := algo.OptionsOf(format.File{Instance: in, Alpha: s.Alpha, Beta: s.Beta})
	if err != nil {
		return err
	}
	o.Lambda, o.Step3, o.Rules = s.Lambda, s.Step3, cmp.Or(s.Rules, o.Rules)
	if o, err = o.Complete(in); err != nil {
		return err
	}
	s.papers = o.Rules.Replaced() == nil
	switch printed, _ := proofs.Lookup(s.claim.ID); {
	case in.N() > s.Jobs:
		return fmt.Errorf("jobs: the instance to start from has %d, and the limit is %d", in.N(), s.Jobs)
	case in.M() > s.Machines:
		return fmt.Errorf("machines: the instance to start from has %d, and the limit is %d", in.M(), s.Machines)
	case s.claim.FixesAlpha && printed.Expected() == claim.Refuted && s.Alpha+s.Beta != "":
		return fmt.Errorf("%s belongs to Section 4, which fixes alpha and beta: no other choice refutes it", s.claim.ID)
	case s.From != nil:
		s.start = genomeOf(s.From, s.Alpha)
	}
	return nil
}

func (s *search) work(ctx context.Context) error {
	for {
		climb := s.climbs.Add(1) - 1
		if ctx.Err() != nil || climb > s.winner.Load() || s.Climbs > 0 && climb >= int64(s.Climbs) {
			return nil
		}
		w := s.newWorker(ctx, climb)
		found := w.attempt()
		if err := w.failure(); err != nil {
			return err
		}
		s.offer(found, climb)
	}
}

func (s *search) offer(found scored, climb int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	better := found.margin < s.best.margin || found.margin == s.best.margin && climb < s.bestClimb
	if found.violated || s.best.violated {
		better = found.violated && climb < s.winner.Load()
	}
	if better && !math.IsInf(found.margin, 1) {
		s.best, s.bestClimb = found, climb
		if found.violated {
			s.winner.Store(climb)
		}
	}
}
