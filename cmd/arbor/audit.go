package main

import (
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/cmd/arbor/internal/report"
	"github.com/arbor/arbor/proofs"
)

// pencilDigits is the default of --digits where numbers stand in sentences.
const pencilDigits = 6

// What the audit fills before it collects. The largest witness keeps about 200 MB alive, and about
// 500 MB for more digits than float64 has.
const (
	auditMemory       = 280 << 20
	auditDigitsMemory = 660 << 20
)

func (a *app) auditCommand() *cobra.Command {
	var page string
	var steps bool
	cmd := &cobra.Command{
		Use:   "audit",
		Short: "Verify every claim and witness, and print the ledger",
		Example: `  arbor audit
  arbor audit --steps
  arbor audit --html audit.html`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := a.affordWitnessDigits(proofs.Ledger()); err != nil {
				return err
			}
			if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
				limit := int64(auditMemory)
				if a.digits > pencilDigits {
					limit = auditDigitsMemory
				}
				defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
				defer debug.SetGCPercent(debug.SetGCPercent(-1))
			}
			findings, err := proofs.Audit(cmd.Context(), a.digits)
			if err != nil {
				return err
			}
			if page != "" {
				a.stderr.show("drawing", 0, 0)
				write := func(w io.Writer) error { return report.Page(cmd.Context(), w, findings) }
				if err := a.writeFile(page, write); err != nil {
					return err
				}
			}
			return a.printAudit(findings, steps)
		},
	}
	cmd.Flags().StringVar(&page, "html", "", "also write the audit to `FILE`, as one self-contained page")
	cmd.Flags().BoolVar(&steps, "steps", false, "list every step of every proof")
	a.digitsFlag(cmd, pencilDigits)
	return cmd
}

func (a *app) printAudit(findings []proofs.Finding, steps bool) error {
	v := auditView{Verdict: report.Verdict(findings), Agrees: true, steps: steps}
	for _, f := range findings {
		v.Claims = append(v.Claims, viewFinding(f))
		if f.Trouble != "" {
			v.Agrees, a.status = false, statusViolation
		}
	}
	return a.print(v)
}

type auditView struct {
	Verdict string        `json:"verdict"`
	Agrees  bool          `json:"agrees"`
	Claims  []findingView `json:"claims"`
	steps   bool
}

type findingView struct {
	ID           string         `json:"id"`
	Status       proofs.Status  `json:"status"`
	Finding      string         `json:"finding"`
	Title        string         `json:"title"`
	Place        string         `json:"place,omitempty"`
	Statement    string         `json:"statement"`
	RestsOn      []string       `json:"rests_on,omitempty"`
	FailingSteps []string       `json:"failing_steps,omitempty"`
	Coq          string         `json:"coq,omitempty"`
	Trouble      string         `json:"trouble,omitempty"`
	Witness      *witnessView   `json:"witness,omitempty"`
	Others       []*witnessView `json:"other_witnesses,omitempty"`
	finding      proofs.Finding
}

type witnessView struct {
	Source       string     `json:"source"`
	JobCount     int        `json:"job_count,string"`
	MachineCount int        `json:"machine_count,string"`
	Alpha        string     `json:"alpha"`
	Left         string     `json:"left"`
	Relation     string     `json:"relation"`
	Right        string     `json:"right"`
	Step3        algo.Step3 `json:"step3,omitempty"`
}

func viewFinding(f proofs.Finding) findingView {
	c := f.Claim
	v := findingView{
		ID: c.ID, Status: f.Status, Finding: report.Kind(f), Title: c.Title, Place: c.Place, Statement: c.Statement,
		RestsOn: c.RestsOn, FailingSteps: f.FailingSteps, Coq: c.Coq, Trouble: f.Trouble, finding: f,
	}
	for _, x := range counterexamples(f) {
		w := witnessView{x.Source, x.Jobs, x.Machines, x.Alpha, x.Left, x.Relation, x.Right, x.Step3}
		v.Others = append(v.Others, &w)
	}
	if len(v.Others) > 0 {
		v.Witness, v.Others = v.Others[0], v.Others[1:]
	}
	return v
}

func counterexamples(f proofs.Finding) []*proofs.Counterexample {
	if f.Counterexample == nil {
		return nil
	}
	return append([]*proofs.Counterexample{f.Counterexample}, f.Others...)
}

func (v auditView) writeText(w io.Writer) {
	writeWrapped(w, "", v.Verdict)
	fmt.Fprintln(w)
	width, part := 20, ""
	if v.steps {
		width = 28
	}
	for k, c := range v.Claims {
		f := c.finding
		if f.Claim.IsStep() && !v.steps && c.Trouble == "" {
			continue
		}
		if heading(f.Claim) != part {
			part = heading(f.Claim)
			fmt.Fprintln(w, part)
		}
		id, status, title := c.ID, string(c.Status), c.Title
		if c.Coq != "" {
			status += "*"
		}
		if f.Claim.Misprint && c.Trouble == "" {
			title += " (misprint)"
		}
		var below []string
		if f.Claim.IsStep() {
			id = "  " + id
		} else if c.Place != "" || v.steps {
			below = notes(f)
		}
		if first := slices.IndexFunc(v.Claims, c.sharesWitness); below != nil && 0 <= first && first < k {
			below = []string{"by the witnesses of " + v.Claims[first].ID}
		}
		if c.Trouble != "" {
			below = append(below, "DISAGREES WITH THE LEDGER: "+c.Trouble)
		}
		fmt.Fprintf(w, "%-*s %-8s  %s\n", width, id, status, title)
		for _, note := range below {
			fmt.Fprintf(w, "%*s %s\n", width, "", note)
		}
	}
	fmt.Fprint(w, `
* Also a theorem in Coq. This command does not run Coq; proofs/coq/check does.
wait, list: step 3 of Algorithm 2 keeps its order and waits, or takes it as a priority list.
arbor explain ID gives a proof or a counterexample. --steps lists the proof steps and misprints.
`)
}

// sharesWitness reports whether another statement falls to the same witness.
func (v findingView) sharesWitness(other findingView) bool {
	return v.Witness != nil && other.Witness != nil && v.Witness.Source == other.Witness.Source &&
		!other.finding.Claim.IsStep()
}

// notes gives a statement's counterexamples, and where its proof fails.
func notes(f proofs.Finding) (notes []string) {
	for _, x := range counterexamples(f) {
		if len(f.Others) > 0 {
			notes = append(notes, string(x.Step3)+": "+report.Evidence(x))
		} else {
			notes = append(notes, report.Evidence(x))
		}
	}
	if steps := f.FailingSteps; len(steps) == 1 {
		notes = append(notes, "proof fails at "+steps[0])
	} else if len(steps) > 1 {
		notes = append(notes, fmt.Sprintf("proof fails first at %s, and at %d more", steps[0], len(steps)-1))
	}
	return notes
}
