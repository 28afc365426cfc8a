package proofs

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/proofs/internal/guaranteed"
)

var markdown = strings.NewReplacer("*", `\*`, "|", `\|`)

// wrapped escapes a text and breaks its lines, though never before a word that would start a block.
func wrapped(text, indent string) string {
	var out strings.Builder
	width := len(indent)
	for k, word := range strings.Split(markdown.Replace(text), " ") {
		if first, _, _ := strings.Cut(word, "\n"); k > 0 && width+utf8.RuneCountInString(first) >= 116 &&
			!startsBlock.MatchString(first) {
			out.WriteString("\n" + indent)
			width = len(indent)
		} else if k > 0 {
			out.WriteString(" ")
			width++
		}
		out.WriteString(word)
		width += utf8.RuneCountInString(word)
		if strings.Contains(word, "\n") {
			width = 0
		}
	}
	return out.String()
}

var startsBlock = regexp.MustCompile(`^([-+>=#<]|\d+[.)]$)`)

// generated replaces what stands between a pair of markers in a doc.
func generated(t *testing.T, path, name, text string) {
	doc, err := os.ReadFile(path)
	require.NoError(t, err)
	begin, end := "<!-- generated: "+name+" -->\n", "<!-- end: "+name+" -->"
	head, rest, begins := strings.Cut(strings.ReplaceAll(string(doc), "\r\n", "\n"), begin)
	_, tail, ends := strings.Cut(rest, end)
	require.True(t, begins && ends, "%s lacks the markers for %s", path, name)
	golden(t, path, head+begin+text+end+tail)
}

func inCoq(c Claim) string {
	if c.Coq == "" {
		return ""
	}
	return " [In Coq](coq.md): `" + c.Coq + "`."
}

func TestTheDocsHaveEveryProof(t *testing.T) {
	var text strings.Builder
	section := func(heading, statement string, steps []string) {
		fmt.Fprintf(&text, "%s\n\n%s\n\n", heading, wrapped(statement, ""))
		for k, step := range steps {
			fmt.Fprintf(&text, "%d. %s\n", k+1, wrapped(step, "   "))
		}
		text.WriteString("\n")
	}
	for _, part := range []string{"The paper's claims that stand", "Repairs"} {
		fmt.Fprintf(&text, "## %s\n\n", part)
		for _, c := range ledger {
			if c.Expected() == Proved && !c.Own && (c.Place == "") == (part == "Repairs") {
				section("### "+c.ID, strings.TrimPrefix(c.Place+". ", ". ")+c.Statement+inCoq(c), c.Proof)
			}
		}
	}
	text.WriteString("## The families\n\n")
	section("### The "+nearlyDone.Name,
		strings.Join(nearlyDone.Story, " ")+"\n\nK is unbounded as the family grows:", nearlyDone.Growth)
	for _, f := range slices.Concat(theorem5.Families, theorem7.Families) {
		section("### The "+f.Name,
			strings.Join(f.Story, " ")+"\n\nThe ratio is unbounded as the family grows:", f.Growth)
	}
	text.WriteString("## Arbor's own algorithm\n\n[Its page](guarantee.md) gives the steps and the notation.\n\n")
	for _, c := range guaranteed.Claims {
		section("### "+c.ID, c.Statement+inCoq(c), c.Proof)
	}
	generated(t, "../docs/proofs.md", "proofs", text.String())
}

// keepAuditNote keeps the tables of docs/audit.md equal to the findings.
func keepAuditNote(t *testing.T, findings []Finding) {
	tables := map[string]string{}
	for _, f := range findings {
		c, status, evidence := f.Claim, string(f.Status), ""
		if c.Misprint {
			status = "misprint"
		}
		if c.Coq != "" {
			status += ", also in Coq"
		}
		for _, x := range append([]*Counterexample{f.Counterexample}, f.Others...) {
			if x == nil {
				break
			} else if len(f.Others) > 0 {
				evidence += "<br>" + string(x.Step3) + ": "
			}
			evidence += fmt.Sprintf("n = %d, m = %d, α = %s: ", x.Jobs, x.Machines, x.Alpha)
			if x.Ratio != "" {
				evidence += fmt.Sprintf("ratio %s to a rival, claimed ≤ %s", x.Ratio, x.Factor)
			} else {
				evidence += fmt.Sprintf("needs %s %s %s", x.Left, x.Relation, x.Right)
			}
		}
		evidence = strings.TrimPrefix(evidence, "<br>")
		switch {
		case c.Own:
		case c.Place == "" && !c.IsStep():
			tables["repairs"] += fmt.Sprintf("| `%s` | %s | %s | %s |\n", c.ID, c.Title, status, evidence)
		case !c.IsStep():
			tables["statements"] += fmt.Sprintf("| `%s` | %s | %s | %s |\n", c.ID, status, evidence,
				strings.Join(f.FailingSteps, ", "))
		case f.Status != Proved:
			tables["steps"] += fmt.Sprintf("| `%s` | %s | %s | %s |\n", c.ID, c.Place, status, evidence)
		}
	}
	for name, header := range map[string]string{
		"statements": "| claim | status | witness | what fails in its proof, in order |",
		"steps":      "| step | place | status | witness |",
		"repairs":    "| claim | says | status | witness |",
	} {
		generated(t, "../docs/audit.md", name, header+"\n|---|---|---|---|\n"+tables[name])
	}

	// The README repeats the headline figures.
	readme, err := os.ReadFile("../README.md")
	require.NoError(t, err)
	for _, f := range findings {
		if f.Claim.ID == "theorem5" || f.Claim.ID == "theorem7" {
			require.Contains(t, string(readme), f.Counterexample.Ratio[:5])
			require.Contains(t, string(readme), f.Counterexample.Factor[:5])
		}
	}
}
