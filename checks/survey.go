package checks

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// A survey tries one claim on many trials.
type survey struct {
	claim claim.Claim
	rules *algo.Rules
	scope scope

	applied, skipped int
	jobs, machines   int       // the most of any trial to which the claim applied
	margin           float64   // the least where it held
	failures         []failure // violated or undecided
}

// A failure is a trial on which a claim does not hold.
type failure struct {
	trial
	source  string
	given   *model.Schedule // judged in place of the algorithms, unless it is nil
	verdict claim.Verdict
}

const generated = "a generated trial"

// newSurvey keeps a refuted claim inside the paper's model, where alone a violation counts against the paper.
func newSurvey(c claim.Claim, rules *algo.Rules) *survey {
	return &survey{claim: c, rules: rules, margin: math.Inf(1),
		scope: scope{jobs: 10, alpha: !c.FixesAlpha, beyond: c.Expected() != claim.Refuted}}
}

// generate runs rapid's trials. The property only takes notes, so a violation does not start
// rapid's shrinking, which cannot take a job out of a forest.
func (s *survey) generate(t *testing.T) {
	t.Helper()
	rapid.Check(patient{t, t.Failed()}, func(r *rapid.T) {
		tr := trials(s.scope).Draw(r, "trial")
		s.tryBoth(t.Context(), tr, generated)
		if s.scope.beyond && pick(r, "an arbitrary schedule too", false, false, true) {
			s.try(t.Context(), failure{trial: tr, source: generated, given: drawSchedule(r, tr.Instance)})
		}
	})
	if s.applied == 0 {
		t.Fatalf("%s applies to none of %d generated trials", s.claim.ID, s.skipped)
	}
}

// A patient test hides its deadline, near which rapid would pass without running all trials. It
// also drops rapid's "OK", which says only that they ran.
type patient struct {
	*testing.T
	failedBefore bool
}

// Failed forgets earlier claims, since rapid refuses a test that has failed.
func (p patient) Failed() bool { return p.T.Failed() && !p.failedBefore }

func (p patient) Logf(format string, args ...any) {
	if p.Helper(); !strings.HasPrefix(format, "[rapid] OK") {
		p.T.Logf(format, args...)
	}
}

// sample tries the ledger's sample and the claim's own witnesses, but for the large ones, under both
// readings of λ.
func (s *survey) sample(t *testing.T) {
	t.Helper()
	fixed, err := claim.Sample(proofs.Ledger()...)
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range s.claim.Witnesses {
		if w.Story == nil && !slices.ContainsFunc(fixed, func(tr claim.Trial) bool { return tr.Name == w.Source }) {
			file, err := w.Open()
			if err != nil {
				t.Fatal(err)
			}
			fixed = append(fixed, claim.Trial{Name: w.Source, File: file})
		}
	}
	for _, tr := range fixed {
		if !s.scope.alpha {
			tr.Alpha = ""
		}
		if !s.scope.beyond {
			tr.Beta = ""
		}
		for _, tr.Lambda = range []string{"", "formula"} {
			s.tryBoth(t.Context(), trial{tr.File}, tr.Name)
		}
	}
}

// tryBoth tries both readings of step 3, unless the claim does not speak of it or the rules replace it.
func (s *survey) tryBoth(ctx context.Context, tr trial, source string) {
	tr.Step3 = ""
	r := s.try(ctx, failure{trial: tr, source: source})
	if strings.Contains(r.Judged, "Algorithm 2") && (s.rules == nil || s.rules.Step3 == nil) {
		tr.Step3 = string(algo.List)
		s.try(ctx, failure{trial: tr, source: source})
	}
}

// try notes the verdict on a would-be failure. An error has none, and so is undecided.
func (s *survey) try(ctx context.Context, f failure) claim.Result {
	r, err := s.evaluate(ctx, f)
	if f.verdict = r.Verdict; err != nil {
		f.verdict = claim.Undecided
	}
	switch f.verdict {
	case claim.NotApplicable:
		if f.given == nil {
			s.skipped++
		}
		return r
	case claim.Holds:
		s.margin = min(s.margin, r.Margin)
	default:
		s.failures = append(s.failures, f)
	}
	s.applied, s.jobs, s.machines = s.applied+1, max(s.jobs, f.Instance.N()), max(s.machines, f.Instance.M())
	return r
}

func (s *survey) evaluate(ctx context.Context, f failure) (claim.Result, error) {
	o, err := algo.OptionsOf(f.File)
	if err != nil {
		return claim.Result{}, err
	}
	o.Rules = s.rules
	subject, err := claim.NewSubject(f.Instance, o)
	if f.given != nil {
		subject, err = claim.ScheduleSubject(f.given, o)
	}
	if err != nil {
		return claim.Result{}, err
	}
	return s.claim.Evaluate(ctx, subject)
}

// violations returns the failures that are decided.
func (s *survey) violations() []failure {
	return slices.DeleteFunc(slices.Clone(s.failures), func(f failure) bool { return f.verdict != claim.Violated })
}

// extent says how many trials counted, and how large they were.
func (s *survey) extent() string {
	text := fmt.Sprintf("%s up to %s × %s",
		count(s.applied, "trial"), count(s.jobs, "job"), count(s.machines, "machine"))
	if s.skipped > 0 {
		text += fmt.Sprintf(" (not applicable to %d more)", s.skipped)
	}
	return text
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
