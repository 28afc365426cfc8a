// Package report presents an audit as sentences, as a page and as LaTeX, and draws schedules.
package report

import (
	"fmt"
	"strings"

	"github.com/arbor/arbor/proofs"
)

// remark is the claim that Algorithm 2 with weights has the Remark's ratio. The Remark itself says
// only that some algorithm has, which no run can refute.
const remark = "remark"

// Verdict sums up the findings on the paper's own statements.
func Verdict(findings []proofs.Finding) string {
	var refuted, troubled []string
	rest := ""
	for _, f := range findings {
		if f.Trouble != "" {
			troubled = append(troubled, f.Claim.ID)
		}
		if f.Status != proofs.Refuted || !inPaper(f.Claim) || f.Claim.IsStep() {
			continue
		} else if f.Claim.ID == remark {
			rest = " The introduction's main theorem and the Remark lose their proof, " +
				"and the algorithm offered for them fails."
		} else {
			refuted = append(refuted, Name(f.Claim))
		}
	}
	switch {
	case troubled != nil:
		return "Do not rely on this audit: it disagrees with its own ledger on " + list(troubled) + "."
	case refuted == nil:
		return "None of the paper's lemmas and theorems is refuted." + rest
	}
	return fmt.Sprintf("The paper's analysis cannot be relied on. %s false as printed: %s. "+
		"Each has a counterexample, verified in exact arithmetic in this run.%s", statements(len(refuted)), list(refuted), rest)
}

func statements(n int) string {
	words := strings.Fields("Two Three Four Five Six Seven Eight Nine")
	if n == 1 {
		return "One statement is"
	} else if n-2 < len(words) {
		return words[n-2] + " statements are"
	}
	return count(n, "statement") + " are"
}

// Name returns what the paper calls a statement, such as "Lemma 6.2", and otherwise the id.
func Name(c proofs.Claim) string {
	if c.ID == remark {
		return "The Remark's algorithm"
	}
	for prefix, name := range map[string]string{"lemma": "Lemma ", "theorem": "Theorem "} {
		if number, ok := strings.CutPrefix(c.ID, prefix); ok && c.Place != "" && !c.IsStep() {
			return name + number
		}
	}
	return c.ID
}

func list(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Kind tells a false statement from a false step and a misprint.
func Kind(f proofs.Finding) string {
	switch {
	case f.Status == proofs.Tested:
		return "open"
	case f.Status == proofs.Proved:
		return "true"
	case f.Claim.Misprint:
		return "misprint"
	case f.Claim.ID == remark:
		return "failure of the algorithm offered"
	case f.Claim.IsStep():
		return "false step"
	}
	return "false statement"
}

// Evidence gives a counterexample in one line.
func Evidence(x *proofs.Counterexample) string {
	size := fmt.Sprintf("n = %d, m = %d, α = %s: ", x.Jobs, x.Machines, x.Alpha)
	if x.Ratio != "" {
		return size + fmt.Sprintf("ratio %s to a rival, claimed ≤ %s", x.Ratio, x.Factor)
	}
	return size + fmt.Sprintf("needs %s %s %s", x.Left, x.Relation, x.Right)
}
