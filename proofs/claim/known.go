package claim

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/search/ladder"
)

// TryKnown goes through all that Arbor knows to be hard, until the claim is violated: the [Sample], any
// witnesses of the claim, and then the cascade, the blocker, the fan and both decoys at growing sizes, up
// to those that refute the paper. It leaves a family once the claim's share of its bound is level or
// slows. A share that is still growing on the largest member is undecided. The result is the survey's
// Verdict: a nil error is no pass.
//
// An evaluation on a witness or a member may take a minute, or the duration in the environment variable
// ARBOR_TIME_LIMIT, and an eighth of that on up to 32 jobs. If it needs more, it is undecided.
func (s *Survey) TryKnown(ctx context.Context) error { return panel{s}.tryKnown(ctx, s.claim) }

// A panel is the surveys of claims with one domain. They share the schedules and bounds of each trial.
type panel []*Survey

// open returns the surveys that are not done.
func (p panel) open() panel {
	return slices.DeleteFunc(slices.Clone(p), (*Survey).done)
}

// tryKnown is [Survey.TryKnown], with the small witnesses of the given claims in the sample.
func (p panel) tryKnown(ctx context.Context, claims ...Claim) error {
	limit, err := ladder.Limit()
	if err != nil {
		return err
	}
	trials, err := p[0].domain.sample(claims)
	if err != nil {
		return err
	}
	for _, t := range trials {
		if err := p.open().tryEachReading(ctx, t); err != nil {
			return err
		}
	}
	for _, s := range p {
		if err := s.tryWitnesses(ctx, limit); err != nil {
			return err
		}
	}
	for _, f := range knownFamilies {
		if err := f.climb(ctx, p.open(), limit); err != nil {
			return err
		}
	}
	for _, s := range p {
		ladder.Log(ctx, s.ladders)
		if err := s.judgeGrowth(); err != nil {
			return err
		}
	}
	return nil
}

func (p panel) tryEachReading(ctx context.Context, t Trial) error {
	if len(p) == 0 {
		return nil
	}
	return onSubject(t, func(subject *Subject) error {
		for _, r := range p[0].domain.readings() {
			for _, s := range p {
				var g ladder.Gauge
				if _, err := s.evaluate(ctx, t, subject, r, &g); err != nil {
					return err
				}
				row := g.Row(0, t.Instance.N(), t.Instance.M(), "")
				if row.Comparisons > 0 {
					s.ladders = append(s.ladders, &ladder.Ladder{Rows: []ladder.Row{row}})
				}
			}
		}
		return nil
	})
}

// tryWitnesses tries the claim's own witnesses, whatever their size and the rules.
func (s *Survey) tryWitnesses(ctx context.Context, limit ladder.TimeLimit) error {
	for _, w := range s.claim.Witnesses {
		if s.done() {
			break
		}
		file, err := w.Open()
		if err != nil {
			return fmt.Errorf("opening %s: %w", w.Source, err)
		}
		t, inside := s.domain.Confine(Trial{Name: cmp.Or(w.Source, "its witness"), File: file})
		if !inside {
			continue
		}
		if strings.HasPrefix(w.Source, "arbor gen ") {
			t.Name, t.Command = "its witness of "+count(t.Instance.N(), "job"), w.Source
		}
		s.witnesses = append(s.witnesses, w.Source)
		err = onSubject(t, func(subject *Subject) error {
			ctx, cancel := limit.Start(ctx, t.Instance.N())
			defer cancel()
			_, err := s.evaluate(ctx, t, subject, subject.reading(), nil)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
