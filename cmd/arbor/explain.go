package main

import (
	"fmt"
	"io"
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
  arbor explain lemma4-repaired`,
		Args: oneArgument("the id of a claim"),
		RunE: func(cmd *cobra.Command, args []string) error {
			claims, err := lookupAll(args)
			if err == nil {
				err = a.affordWitnessDigits(claims)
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
			if len(parts) == 1 {
				return a.print(parts[0])
			}
			return a.print(partsView{args[0], parts})
		},
	}
	a.digitsFlag(cmd, pencilDigits)
	return cmd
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

func (v explainView) writeText(w io.Writer) {
	fmt.Fprintf(w, "%s: %s\n\n", v.ID, v.Title)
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
	for _, field := range [][2]string{
		{"Place", v.Place}, {"Statement", v.Statement}, {"Notation", notation},
		{"Status", status}, {"In Coq", coq}, {"Trouble", v.Trouble},
		{"Rests on", strings.Join(v.RestsOn, ", ")}, {"Why", v.Fault},
	} {
		if field[1] != "" {
			writeWrapped(w, fmt.Sprintf("%-11s", field[0]), field[1])
		}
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
