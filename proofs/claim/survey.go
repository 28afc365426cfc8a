package claim

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/ladder"
)

// A Survey sums up the verdicts of one claim on many trials. It belongs to one goroutine.
type Survey struct {
	Verdict Verdict // the worst so far

	// If the verdict is violated or undecided, Failure is the simplest trial that has it, and Reason says
	// in a sentence what happened there. Otherwise Reason is empty.
	Failure Trial
	Reason  string

	claim          Claim
	domain         Domain
	counts         map[Verdict]int
	jobs, machines int      // the most of any trial to which the claim applied
	margin         float64  // the least where it held
	witnesses      []string // its own that were tried
	slow           bool     // an evaluation has run out of time
	skipped        string   // why it did not apply, on the first trial with the algorithm's schedule
	climbs         []climb
	ladders        []*ladder.Ladder // those of the climbs, and a row for each trial of the sample
	growth         string           // the table of a family on which its share of the bound keeps growing
}

// Survey starts a survey of c under the given rules, or the paper's if they are nil.
func (c Claim) Survey(rules *algo.Rules) *Survey {
	return &Survey{Verdict: NotApplicable, claim: c, domain: c.Domain(rules), counts: map[Verdict]int{}, margin: math.Inf(1)}
}

// Try adds the verdict on a trial of the claim's domain, under the survey's rules. If the claim reads S3,
// it adds that under the other reading of step 3 too. An evaluation that fails counts as undecided,
// and its error is returned.
func (s *Survey) Try(ctx context.Context, t Trial) error {
	t.Rules = s.domain.Rules
	subject, err := t.Subject()
	if err != nil {
		return err
	}
	drawn := subject.reading()
	e, err := s.evaluate(ctx, t, subject, drawn, nil)
	if err != nil || e.read&readS3 == 0 {
		return err
	}
	for _, step3 := range s.domain.Step3s {
		if step3 != drawn.step3 {
			_, err = s.evaluate(ctx, t, subject, reading{drawn.lambda, step3}, nil)
		}
	}
	return err
}

// evaluate adds the verdict on one trial under one reading.
func (s *Survey) evaluate(
	ctx context.Context, t Trial, subject *Subject, r reading, g *ladder.Gauge,
) (*Evaluation, error) {
	subject.reread(r)
	t = t.read(r)
	e, err := s.claim.evaluate(ctx, subject, cmp.Or(g, new(ladder.Gauge))) // which has it test each hypothesis
	if slow, ok := context.Cause(ctx).(ladder.TimeLimit); ok && err != nil {
		s.slow = true
		s.add(t, Undecided, func() string { return fmt.Sprintf("it is undecided on %s: %v", t.Name, slow) })
		return nil, nil
	}
	if err != nil {
		s.add(t, Undecided, func() string { return fmt.Sprintf("its evaluation fails on %s: %v", t.Name, err) })
		return nil, fmt.Errorf("verifying %s on %s: %w", s.claim.ID, t.Name, err)
	}
	s.add(t, e.result.Verdict, func() string { return e.tell(t) })
	if e.result.Verdict == Holds {
		s.margin = min(s.margin, e.result.Margin)
	} else if e.result.Verdict == NotApplicable && t.Schedule == nil {
		s.skipped = cmp.Or(s.skipped, e.result.Where)
	}
	return e, nil
}

// done reports whether the claim is violated, or too slow for anything larger.
func (s *Survey) done() bool { return s.Verdict == Violated || s.slow }

func (s *Survey) add(t Trial, v Verdict, reason func() string) {
	if v == NotApplicable && t.Schedule != nil {
		return // most claims speak of the algorithms
	}
	s.counts[v]++
	if v == NotApplicable {
		return
	}
	s.jobs, s.machines = max(s.jobs, t.Instance.N()), max(s.machines, t.Instance.M())
	order := v.compare(s.Verdict)
	if order > 0 {
		s.Verdict = v
	}
	if v != Holds && (order > 0 || order == 0 && slices.Compare(t.oddness(), s.Failure.oddness()) < 0) {
		s.Failure, s.Reason = t, reason()
	}
}

// tell says in a sentence what an evaluation has found on a trial.
func (e *Evaluation) tell(t Trial) string {
	r := e.result
	text := fmt.Sprintf("it is %s on %s, for %s (%s λ", r.Verdict, t.Name, r.Judged, e.Options.Lambda)
	if e.Options.Step3 == algo.List && e.read&readS3 == 0 {
		text += ", step 3 read as a list"
	}
	text += ")"
	switch {
	case r.Verdict == Violated && r.claimed != zero:
		return fmt.Sprintf("%s: the ratio to a rival is %s, above the claimed %s", text, r.toRival, r.claimed)
	case r.Verdict == Violated:
		text += fmt.Sprintf(": it needs %s %s %s", r.Left, r.Relation, r.Right)
	}
	if r.Where != "" {
		text += " (" + r.Where + ")"
	}
	return text
}

// Count returns the number of trials with a verdict.
func (s *Survey) Count(v Verdict) int { return s.counts[v] }

// Extent says to how many trials the claim applied, and how large they were.
func (s *Survey) Extent() string {
	applied := s.counts[Holds] + s.counts[Undecided] + s.counts[Violated]
	text := fmt.Sprintf("%s up to %s × %s", count(applied, "trial"), count(s.jobs, "job"), count(s.machines, "machine"))
	if skipped := s.counts[NotApplicable]; skipped > 0 {
		text += fmt.Sprintf(" (not applicable to %d more)", skipped)
	}
	return text
}

// String gives the result in a line. For a claim that holds, further lines say what was left out, and
// for one that is undecided by its growth they give the table.
func (s *Survey) String() string {
	if s.growth != "" && s.Verdict == Undecided {
		return fmt.Sprintf("undecided, though none of %s violates it\n%s", s.Extent(), s.growth)
	}
	switch n := s.counts[s.Verdict]; s.Verdict {
	case NotApplicable:
		return strings.TrimSuffix("applies to none of "+count(n, "trial")+": "+s.skipped, ": ")
	case Violated:
		return fmt.Sprintf("refuted on %d of %s", n, s.Extent())
	case Undecided:
		return fmt.Sprintf("undecided on %d of %s", n, s.Extent())
	}
	lines := []string{fmt.Sprintf("holds on %s; least margin %.2g", s.Extent(), s.margin)}
	lines = append(lines, ladder.Summary(laddersOf(s.climbs))...)
	for _, source := range s.witnesses {
		lines = append(lines, "also tried: its witness, from "+source)
	}
	if !s.domain.Extended {
		lines = append(lines, "not tried: weights, barred machines, times of 0 and other β")
	}
	return strings.Join(lines, "\n  ")
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
