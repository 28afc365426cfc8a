package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/proofs"
)

// An example is one counterexample of an entry.
type example struct {
	*proofs.Counterexample
	Heading, Evidence string
	Figures           []figure
	Same              *entry // an earlier entry that gives the same steps
}

// A growth is the proof that a ratio is unbounded on one family.
type growth struct {
	Name  string
	Steps []string
	Same  *entry
}

var exampleHeadings = map[algo.Step3]string{
	"":        "Counterexample",
	algo.Wait: "Counterexample if step 3 waits",
	algo.List: "Counterexample if step 3 is a priority list",
}

// addRefutation gives e its counterexamples and families, without the steps that earlier entries give.
func (e *entry) addRefutation(ctx context.Context, earlier []*entry) (err error) {
	first := func(gives func(*entry) bool) *entry {
		if k := slices.IndexFunc(earlier, gives); k >= 0 {
			return earlier[k]
		}
		return nil
	}
	for k, x := range append([]*proofs.Counterexample{e.Counterexample}, e.Others...) {
		same := first(func(other *entry) bool {
			return slices.ContainsFunc(other.Examples, func(y example) bool { return slices.Equal(x.Steps, y.Steps) })
		})
		e.Examples = append(e.Examples, example{x, exampleHeadings[x.Step3], Evidence(x), nil, same})
		if e.Examples[k].Figures, err = figures(ctx, e.Claim, k, x); err != nil {
			return err
		}
	}
	for k, family := range e.Claim.Families {
		g := growth{family.Name, family.Growth, first(func(other *entry) bool {
			return slices.ContainsFunc(other.Growths, func(g growth) bool { return g.Name == family.Name })
		})}
		if k >= len(e.Examples) { // no witness has told its story
			g.Steps = slices.Concat(family.Story, g.Steps)
		}
		e.Growths = append(e.Growths, g)
	}
	var f figure
	switch e.Claim.ID {
	case "theorem5":
		f, err = decoyFigure(e.Finding)
	case "theorem7":
		f, err = theorem7Figure(e.Examples)
	default:
		return nil
	}
	e.GrowthFigure = &f
	return err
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
