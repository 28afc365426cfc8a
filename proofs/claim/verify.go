package claim

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/format"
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
// A witness must lie inside the paper's model, and violate its claim under both readings of λ; one
// that is no member of a family must do so on both simulations. A claim that reads S3 needs a
// witness for each reading of step 3. A claim without a witness must hold on the [Sample], under
// all readings. A written proof is for the reader to check.
func VerifyAll(ctx context.Context, claims []Claim, digits int) ([]Finding, error) {
	v := verifier{claims: claims, digits: digits, witnesses: witnessesOf(claims)}
	if slices.ContainsFunc(claims, func(c Claim) bool { return len(c.Witnesses) == 0 }) {
		var err error
		if v.trials, err = Sample(claims...); err != nil {
			return nil, err
		}
	}
	if err := v.run(ctx); err != nil {
		return nil, err
	}
	findings := make([]Finding, len(claims))
	for k, c := range claims {
		if len(c.Witnesses) > 0 {
			findings[k] = v.refutation(k)
		} else {
			findings[k] = v.confirmation(k)
		}
	}
	for k, f := range findings {
		for _, id := range f.Claim.RestsOn {
			if slices.ContainsFunc(findings, func(g Finding) bool {
				return g.Claim.ID == id && g.Status == Refuted &&
					!g.Claim.Misprint
			}) {
				findings[k].FailingSteps = append(findings[k].FailingSteps, id)
			}
		}
	}
	return findings, nil
}

// A verifier has a task for each witness and each trial. The claims share that task's subjects.
type verifier struct {
	claims    []Claim
	digits    int
	witnesses []*Witness
	trials    []Trial
	outcomes  [][]outcome // by task, witnesses first, and then by claim
	large     sync.Mutex  // held while a large witness is evaluated
}

// A witness takes about 1 kB for each job. Those above largeJobs take turns, however many cores there are.
const largeJobs = 100_000

// An outcome is what one task saw of one claim.
type outcome struct {
	verdict Verdict // the worst
	trouble string
	example *Counterexample
}

func (v *verifier) run(ctx context.Context) error {
	// Members of families take longest, so they start first.
	slices.SortStableFunc(v.witnesses, func(a, b *Witness) int { return min(1, len(b.Story)) - min(1, len(a.Story)) })
	v.outcomes = make([][]outcome, len(v.witnesses)+len(v.trials))
	var begun atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0) + 1) // one may be waiting for a large witness
	for task := range v.outcomes {
		v.outcomes[task] = make([]outcome, len(v.claims))
		group.Go(func() error {
			if err := progress.Report(ctx, "verifying the claims", int(begun.Add(1))-1, len(v.outcomes)); err != nil {
				return err
			}
			quiet := progress.With(ctx, nil)
			if task < len(v.witnesses) {
				return v.refute(quiet, v.witnesses[task], v.outcomes[task])
			}
			return v.try(quiet, v.trials[task-len(v.witnesses)], v.outcomes[task])
		})
	}
	return group.Wait()
}

// paperSubject refuses a build in which algo has other standing rules than the paper's.
func paperSubject(file format.File) (*Subject, error) {
	s, err := SubjectOf(file)
	if err == nil && s.options.Rules != nil {
		return nil, errors.New("this build sets standing rules in algo/rules.go, and only the paper's can be verified")
	}
	return s, err
}

// refute evaluates on a witness the claims that name it.
func (v *verifier) refute(ctx context.Context, w *Witness, outcomes []outcome) error {
	file, err := w.Open()
	if err != nil {
		return fmt.Errorf("opening %s: %w", w.Source, err)
	}
	var open []int // the claims for which the next run may differ
	for k, c := range v.claims {
		if !slices.Contains(c.Witnesses, w) {
			continue
		} else if err := c.insideModel(file); err != nil {
			outcomes[k].trouble = "the witness is outside the paper's model: " + err.Error()
		} else {
			open = append(open, k)
		}
	}
	s, err := paperSubject(file)
	if err == nil && w.Rival != nil {
		s.plan, err = w.Rival(file.Instance)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", w.Source, err)
	}
	if file.Instance.N() > largeJobs {
		v.large.Lock()
		defer v.large.Unlock()
		defer runtime.GC() // so that the next one reuses the memory
	}
	for _, r := range []struct {
		lambda algo.Reading
		plain  bool
	}{{algo.Marginal, false}, {algo.Formula, false}, {algo.Marginal, true}, {algo.Formula, true}} {
		name := "the " + string(r.lambda) + " reading"
		if r.plain {
			if w.Story != nil {
				break
			}
			name, s.options.Rules = name+" on the plain simulation", &algo.Rules{}
		}
		s.reread(r.lambda, s.options.Step3)
		var still []int
		for _, k := range open {
			o := &outcomes[k]
			e, err := v.claims[k].evaluate(ctx, s)
			if err == nil && e.result.Verdict == Violated && o.example == nil {
				err = guard(func() { o.example = e.writeOut(w, v.digits) })
			}
			switch {
			case err != nil:
				return fmt.Errorf("verifying %s: %w", v.claims[k].ID, err)
			case e.result.Verdict != Violated:
				o.trouble = fmt.Sprintf("on its witness, with %s, the verdict is %q", name, e.result.Verdict)
			case w.Story != nil && file.Instance.M() == 1 && e.read&readLambda == 0:
				// λ chose no machine and entered no side, so the other reading is the same run.
			default:
				still = append(still, k)
			}
		}
		open = still
	}
	return nil
}

// try evaluates on a trial the claims that have no witness.
func (v *verifier) try(ctx context.Context, trial Trial, outcomes []outcome) error {
	s, err := paperSubject(trial.File)
	if err != nil {
		return fmt.Errorf("%s: %w", trial.Name, err)
	}
	seen := make([]reads, len(v.claims))
	for _, r := range []struct {
		lambda algo.Reading
		step3  algo.Step3
		needs  reads // what a claim must read for this run to differ from those before it
	}{
		{algo.Marginal, algo.Wait, 0}, {algo.Marginal, algo.List, readS3},
		{algo.Formula, algo.Wait, readS1}, {algo.Formula, algo.List, readS3},
	} {
		s.reread(r.lambda, r.step3)
		for k, c := range v.claims {
			o := &outcomes[k]
			if len(c.Witnesses) > 0 || o.trouble != "" || seen[k]&r.needs != r.needs {
				continue
			}
			e, err := c.evaluate(ctx, s)
			if err != nil {
				return fmt.Errorf("verifying %s on %s: %w", c.ID, trial.Name, err)
			}
			seen[k] |= e.read
			switch result := e.result; {
			case result.Verdict == Holds:
				o.verdict = Holds
			case result.Verdict != NotApplicable:
				o.verdict = result.Verdict
				o.trouble = fmt.Sprintf("it is %s on %s, for %s (%s λ)", result.Verdict, trial.Name, result.Judged, r.lambda)
			}
		}
	}
	return nil
}

// refutation sums up the witnesses of claim k.
func (v *verifier) refutation(k int) Finding {
	f := Finding{Claim: v.claims[k], Status: Tested}
	var examples []*Counterexample
	for _, w := range f.Claim.Witnesses {
		o := v.outcomes[slices.Index(v.witnesses, w)][k]
		if f.Trouble = o.trouble; o.trouble != "" {
			return f
		}
		examples = append(examples, o.example)
	}
	for _, step3 := range []algo.Step3{algo.Wait, algo.List} {
		if !slices.ContainsFunc(examples, func(x *Counterexample) bool { return x.Step3 == "" || x.Step3 == step3 }) {
			f.Trouble = "it has no witness for step 3 read as " + string(step3)
			return f
		}
	}
	f.Status, f.Counterexample, f.Others = Refuted, examples[0], examples[1:]
	return f
}

// confirmation sums up the trials of claim k.
func (v *verifier) confirmation(k int) Finding {
	f := Finding{Claim: v.claims[k], Status: Tested, Trouble: "it applies to no instance of the sample"}
	for _, outcomes := range v.outcomes[len(v.witnesses):] {
		switch o := outcomes[k]; o.verdict {
		case Violated:
			return Finding{Claim: f.Claim, Status: Refuted, Trouble: o.trouble}
		case Undecided:
			return Finding{Claim: f.Claim, Status: Tested, Trouble: o.trouble}
		case Holds:
			f.Status, f.Trouble = f.Claim.Expected(), ""
		}
	}
	return f
}
