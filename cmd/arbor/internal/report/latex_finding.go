package report

import (
	"context"
	"fmt"
	"strconv"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

// Passages writes the [Passages] of a finding. A counterexample gets its instance, both sides and a
// chart; a member of a family gets a table of smaller members, and the chart of the least.
func (d LaTeX) Passages(ctx context.Context, f proofs.Finding) error {
	for k, p := range Passages(f) {
		d.Heading(p.Heading)
		if p.Example == nil {
			d.steps(p.Steps)
		} else if err := d.counterexample(ctx, f.Claim, k, p.Example); err != nil {
			return fmt.Errorf("setting %s: %w", f.Claim.ID, err)
		}
	}
	return nil
}

func everyJob(int) bool { return true }

// counterexample writes x, which is a claim's witness number k.
func (d LaTeX) counterexample(ctx context.Context, c proofs.Claim, k int, x *proofs.Counterexample) error {
	w := c.Witnesses[k]
	file, err := w.Open()
	if err != nil {
		return err
	}
	if w.Story == nil {
		d.Instance(file.Instance, everyJob)
	}
	d.steps(x.Steps)
	fails := map[string]string{"≤": ">", "<": "≥", "=": "≠"}[x.Relation]
	d.Table("Both sides of the claim:", [][]string{{"left side", "", "right side", "claimed"},
		{x.Left, fails, x.Right, "left " + x.Relation + " right"}})
	var rival model.UnitSchedule
	if w.Story != nil {
		if file, err = d.members(ctx, c, c.Families[k].Name, file, x); err != nil {
			return err
		}
		d.Paragraph("The first member of that table shows the mechanism, though it is too small to be a witness.")
		d.Instance(file.Instance, everyJob)
		if rival, err = w.Rival(file.Instance); err != nil {
			return err
		}
	}
	return d.runOf(ctx, file, x.Step3 != "", rival)
}

// smallMembers builds the members of each family, for k = 0, 1, 2.
var smallMembers = map[string]func(k int) (*model.Instance, error){
	"decoy":   func(k int) (*model.Instance, error) { return family.Decoy(4<<k, 8<<(2*k)) },
	"cascade": func(k int) (*model.Instance, error) { return family.Cascade(4 << (2 * k)) },
	"blocker": func(k int) (*model.Instance, error) { return family.Blocker(3 << (2 * k)) },
}

// members evaluates a claim on small members with the witness's parameters, and returns the least.
func (d LaTeX) members(ctx context.Context, c proofs.Claim, name string, file format.File,
	x *proofs.Counterexample) (least format.File, err error) {
	rows := [][]string{{"jobs", "machines", "α", "ratio to a rival", "the claim"}}
	for k := range 3 {
		if file.Instance, err = smallMembers[name](k); err != nil {
			return least, err
		}
		if k == 0 {
			least = file
		}
		s, err := proofs.SubjectOf(file)
		if err != nil {
			return least, err
		}
		r, err := c.Evaluate(ctx, s)
		if err != nil {
			return least, err
		} else if r.Ratio == nil {
			return least, fmt.Errorf("the %s of %d jobs has no ratio: %s", name, file.Instance.N(), r.Where)
		}
		rows = append(rows, []string{strconv.Itoa(file.Instance.N()), strconv.Itoa(file.Instance.M()),
			s.Options().Params.Alpha().String(), r.Ratio.Low.String(), string(r.Verdict)})
	}
	rows = append(rows, []string{strconv.Itoa(x.Jobs), strconv.Itoa(x.Machines), x.Alpha, x.Ratio,
		"violated: it allows " + x.Factor})
	d.Table("Members of the "+name+", each run in exact arithmetic. The last is the witness.", rows)
	return least, nil
}

// runOf draws S1, or S2 above S3, and below that the rival unless it is nil.
func (d LaTeX) runOf(ctx context.Context, file format.File, toStep3 bool, rival model.UnitSchedule) error {
	s1, s2, s3, err := threeSteps(ctx, file)
	if err != nil {
		return err
	}
	var panels []titled
	if toStep3 {
		panels, err = stackPanels(s2, s3)
	} else {
		panels = []titled{{title: "S1: Algorithm 1"}}
		panels[0].gantt, err = speedChart(s1)
	}
	if err != nil {
		return err
	}
	if rival != nil {
		panels = append(panels, titled{unitChart(file.Instance, rival), "The rival's order, at unit speed"})
	}
	d.charts(panels...)
	return nil
}
