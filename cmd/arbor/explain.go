package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/cmd/arbor/internal/report"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

func (a *app) explainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain ID",
		Short: "Give a claim's statement and status, and its proof or counterexample in steps",
		Example: `  arbor explain lemma4
  arbor explain theorem5/dual-bound --digits 12
  arbor explain lemma4-repaired
  arbor explain lemma6.2 --latex > lemma.tex`,
		Args: oneArgument("the id of a claim"),
		RunE: func(cmd *cobra.Command, args []string) error {
			claims, err := lookupAll(args)
			if err == nil {
				err = cmp.Or(a.checkLaTeX(), a.affordWitnessDigits(claims))
			}
			if err != nil {
				return err
			}
			findings, err := claim.VerifyAll(cmd.Context(), claims, a.digits)
			if err != nil {
				return err
			}
			var parts []explainView
			for _, f := range findings {
				parts = append(parts, viewExplanation(f))
				if f.Trouble != "" {
					a.status = statusViolation
				}
			}
			var v view = partsView{args[0], parts}
			if len(parts) == 1 {
				v = parts[0]
			}
			if a.latex {
				return a.printLaTeX(cmd.Context(), v, parts)
			}
			return a.print(v)
		},
	}
	a.digitsFlag(cmd, pencilDigits)
	a.latexFlag(cmd)
	return cmd
}

// printLaTeX prints the parts of v as one document, or nothing if one of them fails.
func (a *app) printLaTeX(ctx context.Context, v view, parts []explainView) error {
	var text bytes.Buffer
	d := report.BeginLaTeX(&text)
	for _, part := range parts {
		d.Heading(part.ID + ": " + part.Title)
		for _, field := range part.fields() {
			d.Field(field[0], field[1])
		}
		if err := d.Passages(ctx, part.finding); err != nil {
			return err
		}
	}
	d.End()
	if err := a.ready(v); err != nil {
		return err
	}
	_, err := text.WriteTo(a.stdout)
	return err
}

// A partsView explains a lemma that is several claims.
type partsView struct {
	ID    string        `json:"id"`
	Parts []explainView `json:"parts"`
}

func (v partsView) writeText(w io.Writer) {
	for k, part := range v.Parts {
		if k > 0 {
			fmt.Fprintln(w)
		}
		part.writeText(w)
	}
}

type explainView struct {
	findingView
	Fault      string       `json:"fault,omitempty"`
	Steps      []string     `json:"steps,omitempty"`
	OtherSteps [][]string   `json:"other_steps,omitempty"` // one for each of the other witnesses
	Growth     []string     `json:"growth,omitempty"`      // of the first family
	Families   []familyView `json:"families,omitempty"`
}

type familyView struct {
	Name   string   `json:"name"`
	Story  []string `json:"story"`
	Growth []string `json:"growth"`
}

func viewExplanation(f proofs.Finding) explainView {
	v := explainView{findingView: viewFinding(f), Steps: f.Claim.Proof}
	if f.Counterexample != nil {
		v.Fault, v.Steps, v.Growth = f.Claim.Fault, f.Counterexample.Steps, f.Claim.Growth()
		for _, x := range f.Others {
			v.OtherSteps = append(v.OtherSteps, x.Steps)
		}
		for _, family := range f.Claim.Families {
			v.Families = append(v.Families, familyView(family))
		}
	}
	return v
}

// fields returns the labels and texts that stand above the steps.
func (v explainView) fields() [][2]string {
	status, coq := string(v.Status), ""
	if v.Witness != nil {
		status += ": a " + v.Finding
	}
	if v.Coq != "" {
		coq = v.Coq + ", in the scope of docs/coq.md. This command does not run Coq; proofs/coq/check does."
	}
	notation := "γ = (α−1)/α, c = α/(β(α−1)), P = Algorithm 1's total completion time."
	if v.finding.Claim.Own {
		notation = "That of docs/guarantee.md. This claim is about Arbor's own algorithm, not the paper's."
	}
	return slices.DeleteFunc([][2]string{
		{"Place", v.Place}, {"Statement", v.Statement}, {"Notation", notation},
		{"Status", status}, {"In Coq", coq}, {"Trouble", v.Trouble},
		{"Rests on", strings.Join(v.RestsOn, ", ")}, {"Why", v.Fault},
	}, func(field [2]string) bool { return field[1] == "" })
}

func (v explainView) writeText(w io.Writer) {
	fmt.Fprintf(w, "%s: %s\n\n", v.ID, v.Title)
	for _, field := range v.fields() {
		writeWrapped(w, fmt.Sprintf("%-11s", field[0]), field[1])
	}
	for _, p := range report.Passages(v.finding) {
		fmt.Fprintf(w, "\n%s\n", p.Heading)
		for k, step := range p.Steps {
			writeWrapped(w, fmt.Sprintf("%3d. ", k+1), step)
		}
		if p.Example != nil {
			fmt.Fprintln(w, "Replay:", replay(v.ID, p.Example))
		}
	}
}

// replay returns the command that evaluates a claim on one of its witnesses.
func replay(id string, x *proofs.Counterexample) string {
	if x.Step3 == algo.List {
		id += " --step3 list"
	}
	return "arbor gen witness " + id + " | arbor check -"
}
