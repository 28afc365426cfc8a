package claim

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/progress"
)

// A Finding is the status of a claim, as computed just now.
type Finding struct {
	Claim   Claim
	Status  Status
	Trouble string // how the computation disagrees with the claim's evidence; empty if it agrees

	// FailingSteps are the refuted claims that its proof uses, in order, without the misprints.
	// They are taken from the claims that were verified with it.
	FailingSteps []string

	Counterexample *Counterexample   // the first witness, if all were verified
	Others         []*Counterexample // the rest, for the other reading of step 3

	Survey *Survey // for a claim without a witness: what it was tried on, and what was left out
}

// Verify is [VerifyAll] for c alone.
func (c Claim) Verify(ctx context.Context, digits int) (Finding, error) {
	findings, err := VerifyAll(ctx, []Claim{c}, digits)
	if err != nil {
		return Finding{}, err
	}
	return findings[0], nil
}

// VerifyAll computes the status of each claim under the paper's rules, on all cores, and writes
// numbers with the given significant digits.
//
// A witness must lie inside the paper's model, and violate its claim under both readings of λ; a small
// one must do so on both simulations. A claim that reads S3 needs a witness for each reading of step 3.
// A claim without a witness must pass [Survey.TryKnown], which also serves for other rules. A written
// proof is for the reader to check.
func VerifyAll(ctx context.Context, claims []Claim, digits int) ([]Finding, error) {
	if err := requirePapersRules(); err != nil {
		return nil, err
	}
	var tasks []func(context.Context) error
	attempts := map[*Witness][]attempt{} // by claim
	for _, w := range witnessesOf(claims) {
		results := make([]attempt, len(claims))
		attempts[w] = results
		tasks = append(tasks, func(ctx context.Context) error { return w.verify(ctx, claims, digits, results) })
	}
	surveys := make([]*Survey, len(claims))
	for k, c := range claims {
		if len(c.Witnesses) == 0 {
			surveys[k] = c.Survey(nil)
		}
	}
	for _, p := range panels(surveys) {
		tasks = append(tasks, func(ctx context.Context) error { return p.tryKnown(ctx, claims...) })
	}
	if err := runAll(ctx, tasks); err != nil {
		return nil, err
	}

	findings := make([]Finding, len(claims))
	for k, c := range claims {
		if surveys[k] != nil {
			findings[k] = surveys[k].finding()
		} else {
			findings[k] = c.refutation(func(w *Witness) attempt { return attempts[w][k] })
		}
	}
	for k, f := range findings {
		for _, id := range f.Claim.RestsOn {
			fails := func(g Finding) bool { return g.Claim.ID == id && g.Status == Refuted && !g.Claim.Misprint }
			if slices.ContainsFunc(findings, fails) {
				findings[k].FailingSteps = append(findings[k].FailingSteps, id)
			}
		}
	}
	return findings, nil
}

// requirePapersRules refuses a build in which algo has other standing rules than the paper's.
func requirePapersRules() error {
	in, err := family.Cascade(1)
	if err != nil {
		return err
	}
	o, err := algo.Options{}.Complete(in)
	if err == nil && o.Rules != nil {
		err = errors.New("this build sets standing rules in algo/rules.go, and only the paper's can be verified")
	}
	return err
}

// panels groups the surveys that are not nil by their domain.
func panels(surveys []*Survey) (all []panel) {
	for _, s := range surveys {
		if s == nil {
			continue
		}
		k := slices.IndexFunc(all, func(p panel) bool { return reflect.DeepEqual(p[0].domain, s.domain) })
		if k < 0 {
			all = append(all, panel{s})
		} else {
			all[k] = append(all[k], s)
		}
	}
	return all
}

func runAll(ctx context.Context, tasks []func(context.Context) error) error {
	var begun atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0) + 1) // one may be waiting for its turn at a large instance
	for _, task := range tasks {
		group.Go(func() error {
			if err := progress.Report(ctx, "verifying the claims", int(begun.Add(1))-1, len(tasks)); err != nil {
				return err
			}
			return task(progress.With(ctx, nil))
		})
	}
	return group.Wait()
}

func (s *Survey) finding() Finding {
	f := Finding{Claim: s.claim, Status: Tested, Trouble: s.Reason, Survey: s}
	switch s.Verdict {
	case NotApplicable:
		f.Trouble = "it applies to no instance of the sample: " + s.skipped
	case Holds:
		f.Status = s.claim.Expected()
	case Violated:
		f.Status = Refuted
	}
	return f
}
