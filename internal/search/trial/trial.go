// Package trial is what the property tests and the fuzz targets share: the known families, the search
// after them, and one way to tell a failure.
package trial

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/proofs/claim"
)

// A Test is one claim under some rules, with all that has been tried. Its methods return the text of a
// failure, or "".
type Test struct {
	Survey *claim.Survey

	claim    claim.Claim
	rules    *algo.Rules
	known    []*ladder.Ladder
	searches []string // a line for each that found nothing
}

// New starts a test.
func New(c claim.Claim, rules *algo.Rules) *Test {
	return &Test{Survey: c.Survey(rules), claim: c, rules: rules}
}

// Known tries all that is known to be hard.
func (t *Test) Known(ctx context.Context) (failure string) {
	return t.Tell(ctx, t.Survey.TryKnown(ladder.WithLog(ctx, &t.known)))
}

// Tell describes what has failed in the survey, given the error of its last trial, and how to replay it.
// It shrinks the trial while ctx lasts, but leaves an arbitrary schedule, and a verdict on a member of a
// family or on a witness, as they are.
func (t *Test) Tell(ctx context.Context, err error) (failure string) {
	c, s := t.claim, t.Survey
	if s.Reason == "" && err != nil {
		return c.ID + " is undecided: " + err.Error()
	} else if s.Reason == "" {
		return ""
	}
	failed, reason := s.Failure, s.Reason
	isWitness := slices.ContainsFunc(c.Witnesses, func(w *claim.Witness) bool { return w.Source == failed.Name })
	if failed.Schedule == nil && ctx.Err() == nil && (err != nil || failed.Command == "" && !isWitness) {
		small := claim.Trial{File: search.Shrink(ctx, c, failed.File, t.rules)}
		small.Name = fmt.Sprintf("%s, shrunk to n = %d and m = %d", failed.Name, small.Instance.N(), small.Instance.M())
		again := c.Survey(t.rules)
		_ = again.Try(context.WithoutCancel(ctx), small) // an error is in its reason
		if again.Verdict == s.Verdict {
			failed, reason = again.Failure, again.Reason
		}
	}
	verdict, table, grows := strings.Cut(s.String(), "\n")
	if grows {
		table = "\n" + table + t.further()
	}
	return fmt.Sprintf("%s is %s.\nHere %s.\n%s%s", c.ID, verdict, reason, table, replay(c, failed))
}

// Seed returns the seed of rapid's flag, or 1.
func Seed() uint64 {
	if f := flag.Lookup("rapid.seed"); f != nil {
		if seed, _ := strconv.ParseUint(f.Value.String(), 10, 64); seed != 0 {
			return seed
		}
	}
	return 1
}

// Search makes a search from cold.
func (t *Test) Search(ctx context.Context, goal search.Goal, seed uint64) (failure string) {
	c := t.claim
	o, err := search.Run(ctx, c, search.Options{Goal: goal, Seed: seed, Rules: t.rules, Known: t.known})
	by, r := fmt.Sprintf("the search with seed %d", seed), o.Result
	found := claim.Trial{File: o.File, Rules: t.rules}
	switch {
	case err != nil:
		return c.ID + " is undecided: " + err.Error()
	case o.Err != nil:
		return fmt.Sprintf("%s is undecided.\nIts evaluation fails on %s, which %s found: %v.\n%s",
			c.ID, size(o.File), by, o.Err, replay(c, found))
	case o.Grows:
		return fmt.Sprintf("%s is undecided, though nothing tried violates it.\n"+
			"Its share of the bound keeps growing along a family that %s found.\n\n%s%s%s",
			c.ID, by, o.Family, t.further(), replay(c, found))
	case r.Verdict == claim.Violated:
		text := fmt.Sprintf("%s is refuted by %s.\nIt is violated on %s, for %s: it needs %s %s %s%s.\n",
			c.ID, by, size(o.File), r.Judged, r.Left, r.Relation, r.Right, strings.TrimSuffix(" ("+r.Where+")", " ()"))
		if o.Family != nil {
			text += fmt.Sprintf("\n%s\n", o.Family)
		}
		return text + replay(c, found)
	}
	line := fmt.Sprintf("%s found nothing in %d instances, with quick rivals", by, o.Evaluations)
	if f := o.Family; f != nil {
		line += fmt.Sprintf("; on one family the share of the bound is %.2g at %d jobs, and %s",
			f.Top().Shares[0], f.Top().Jobs, f.Shares(0).Shape())
	}
	t.searches = append(t.searches, line)
	return ""
}

func (t *Test) further() string {
	text := "That is a trend, and no refutation. To search further, call hunt.Search with the same claim and rules, " +
		"or run fuzz.Target with -fuzz.\n"
	if replayable(t.claim, t.rules) {
		text += "Or: go run ./cmd/arbor hunt " + t.claim.ID + option("factor", t.claim.Factor()) + " --time 10m\n"
	}
	return text
}

// Conclude tells a test in which nothing has failed. It passes if the claim has held somewhere.
func (t *Test) Conclude() (text string, passes bool) {
	if t.Survey.Verdict != claim.Holds {
		return t.claim.ID + " " + t.Survey.String(), false
	}
	searches := t.searches
	if searches == nil {
		searches = []string{"not tried: a search"}
	}
	return t.Survey.String() + "\n  " + strings.Join(searches, "\n  "), true
}
