package checks

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// Holds is the property test of a claim, under the given rules, or the paper's if they are nil.
//
//	func TestMyLemma(t *testing.T) { checks.Holds(t, myLemma, nil) }
//
// It tries rapid's generated trials, then the ledger's [claim.Sample], and then any witnesses of c;
// the large members of a family only under the paper's rules, as the plain simulation is too slow.
//
// It logs the least margin, or fails with a shrunk instance on which c is violated or undecided.
// Some trials have weights, barred machines, times of 0 or another β, so a claim that needs the
// paper's model must say so with [claim.Evaluation.Assume].
//
// The flags -rapid.checks and -rapid.seed apply. Package model/seeded fixes the seed.
func Holds(t *testing.T, c claim.Claim, rules *algo.Rules) {
	t.Helper()
	line, ok := newSurvey(c, rules).run(t)
	if !ok {
		t.Fatal(line)
	}
	t.Log(line)
}

// run looks for a counterexample in one place after another, and tells the result.
func (s *survey) run(t *testing.T) (text string, holds bool) {
	t.Helper()
	if s.generate(t); len(s.violations()) == 0 {
		s.sample(t)
	}
	large := slices.ContainsFunc(s.claim.Witnesses, func(w *claim.Witness) bool { return w.Story != nil })
	if large && len(s.violations()) == 0 && s.rules.Replaced() == nil {
		x, err := verify(t.Context(), s.claim)
		if err != nil {
			t.Fatal(err)
		}
		text = fmt.Sprintf("%s is refuted by %s, from %s", s.claim.ID, tell(x), x.Source)
		if s.replayable() {
			text += ".\n" + s.replayWitness()
		}
		return text, false
	}
	if s.failures != nil {
		return s.report(t.Context()), false
	}
	return fmt.Sprintf("holds on %s; least margin %.2g", s.extent(), s.margin), true
}

// verify checks the witnesses of a claim, and returns the first.
func verify(ctx context.Context, c claim.Claim) (*claim.Counterexample, error) {
	f, err := c.Verify(ctx, 5)
	if err == nil && f.Counterexample == nil {
		err = fmt.Errorf("%s is not refuted by its witness: %s", c.ID, f.Trouble)
	}
	return f.Counterexample, err
}

func tell(x *claim.Counterexample) string {
	size := fmt.Sprintf("%s on %s", count(x.Jobs, "job"), count(x.Machines, "machine"))
	if x.Ratio != "" {
		return fmt.Sprintf("%s (ratio %s > %s)", size, x.Ratio, x.Factor)
	}
	return fmt.Sprintf("%s (it needs %s %s %s)", size, x.Left, x.Relation, x.Right)
}

// report tells the plainest failure, shrunk unless it is the claim's own witness.
func (s *survey) report(ctx context.Context) string {
	failures := s.violations()
	if len(failures) == 0 {
		failures = s.failures
	}
	f := slices.MinFunc(failures, func(a, b failure) int { return slices.Compare(a.oddness(), b.oddness()) })
	source := f.source
	isSource := func(w *claim.Witness) bool { return w.Source == source }
	if f.given == nil && !slices.ContainsFunc(s.claim.Witnesses, isSource) {
		source += ", shrunk"
		f.trial = shrink(f.trial, func(tr trial) bool {
			r, err := s.evaluate(ctx, failure{trial: tr})
			return r.Verdict == f.verdict || err != nil && f.verdict == claim.Undecided
		})
	}
	verdict := map[claim.Verdict]string{claim.Violated: "refuted", claim.Undecided: "undecided"}[f.verdict]
	text := fmt.Sprintf("%s is %s on %d of %s.\nHere is %s, with %s on %s.\n", s.claim.ID, verdict, len(failures),
		s.extent(), source, count(f.Instance.N(), "job"), count(f.Instance.M(), "machine"))
	switch r, err := s.evaluate(ctx, f); {
	case err != nil:
		text += "Its evaluation fails: " + err.Error()
	case r.Verdict == claim.Undecided:
		text += "It is undecided: " + r.Where
	default:
		text += fmt.Sprintf("For %s it needs %s %s %s", r.Judged, r.Left, r.Relation, r.Right)
		if r.Where != "" {
			text += " (" + r.Where + ")"
		}
	}
	return text + ".\n" + s.replay(f)
}

// oddness orders failures: those on the algorithm's schedule, in the paper's model, with the
// default step 3 and with few jobs come first.
func (f failure) oddness() (key []int) {
	for _, odd := range []bool{f.given != nil, f.Beta != "", f.Instance.Weighted(), f.Step3 != ""} {
		if key = append(key, 0); odd {
			key[len(key)-1] = 1
		}
	}
	return append(key, f.Instance.N())
}

// replay gives the file of a failure, inside the command that replays it if there is one.
func (s *survey) replay(f failure) string {
	f.Claim, f.Factor = "", ""
	switch {
	case f.given != nil:
		return fmt.Sprintf("\n%#v\n%s\n", f.trial, describe(f.given))
	case !s.replayable():
		return fmt.Sprintf("The command arbor knows only the ledger's claims and the paper's rules. "+
			"To replay this file, pass it to format.Read and algo.OptionsOf:\n\n%#v\n", f.trial)
	case len(s.claim.Witnesses) > 0 && f.source == s.claim.Witnesses[0].Source && f.Lambda == "":
		return s.replayWitness()
	}
	f.Claim, f.Factor = s.claim.ID, s.claim.Factor()
	return pipe("echo '" + strings.ReplaceAll(f.GoString(), "'", `'\''`) + "'")
}

func (s *survey) replayWitness() string { return pipe("go run ./cmd/arbor gen witness " + s.claim.ID) }

func pipe(command string) string {
	return "To replay it, in the root of Arbor:\n\n" + command + " | go run ./cmd/arbor check -\n"
}

// replayable reports whether arbor check has the same claim and the same rules.
func (s *survey) replayable() bool {
	known, ok := proofs.Lookup(s.claim.ID)
	known, err := known.Scaled(s.claim.Factor())
	return ok && err == nil && known.Statement == s.claim.Statement && s.rules.Replaced() == nil
}
