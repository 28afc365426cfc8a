package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/proofs"
)

// An illustrated passage stands on the page.
type illustrated struct {
	Passage
	Figures []figure
	Same    *entry // an earlier entry that gives the same steps
}

// addPassages gives e its passages with their pictures. A refutation does not repeat an earlier one.
func (e *entry) addPassages(ctx context.Context, earlier []*entry) (err error) {
	for k, p := range Passages(e.Finding) {
		next := illustrated{Passage: p}
		gives := func(other *entry) bool {
			return other.Counterexample != nil &&
				slices.ContainsFunc(other.Passages, func(q illustrated) bool { return slices.Equal(p.Steps, q.Steps) })
		}
		if first := slices.IndexFunc(earlier, gives); first >= 0 {
			next.Same = earlier[first]
		}
		if p.Example != nil {
			next.Figures, err = figures(ctx, e.Claim, k, p.Example)
		} else if k == len(e.Claim.Witnesses) {
			next.Figures, err = growthFigures(e.Finding)
		}
		if err != nil {
			return err
		}
		e.Passages = append(e.Passages, next)
	}
	return nil
}

// growthFigures returns the picture of a theorem's families.
func growthFigures(f proofs.Finding) ([]figure, error) {
	draw := map[string]func(proofs.Finding) (figure, error){"theorem5": decoyFigure, "theorem7": theorem7Figure}
	if draw[f.Claim.ID] == nil {
		return nil, nil
	}
	picture, err := draw[f.Claim.ID](f)
	return []figure{picture}, err
}

// figures returns the pictures of x, which is a claim's witness number k.
func figures(ctx context.Context, c proofs.Claim, k int, x *proofs.Counterexample) ([]figure, error) {
	switch {
	case c.ID == "theorem7" && x.Step3 != algo.List:
		s, err := smallCascade(ctx)
		if err != nil {
			return nil, err
		}
		return []figure{inBothWidths(s.svg, fmt.Sprintf("The cascade on %s. In S2 the long jobs run side by side; "+
			"in S3, one after another. The witness is the same on %s.",
			count(s.s2.in.M(), "machine"), count(x.Machines, "machine")))}, nil
	case c.ID == "lemma6.2":
		file, err := c.Witnesses[k].Open()
		if err != nil {
			return nil, err
		}
		s, err := newStack(ctx, file)
		if err != nil {
			return nil, err
		}
		caption := fmt.Sprintf("The witness. The lemma allows S3 only α = %s times the total of S2.", x.Alpha)
		return []figure{inBothWidths(s.svg, caption)}, nil
	}
	if overTime, ok := curvesFigure(x.Curves); ok {
		return []figure{overTime}, nil
	}
	return nil, nil
}
