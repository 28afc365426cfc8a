package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs"
)

type checkView struct {
	setting
	*scheduleView
	Claims    []resultView `json:"claims"`
	LeftOut   []string     `json:"left_out,omitempty"` // the steps that --all adds, and then those of TooCostly
	TooCostly []omission   `json:"too_costly,omitempty"`
	chosen    bool         // the user or the file named the claims
	steps     bool
}

type omission struct {
	ID     string `json:"id"`
	Reason string `json:"reason"`
}

type resultView struct {
	ID        string         `json:"id"`
	Verdict   proofs.Verdict `json:"verdict"`
	Where     string         `json:"where"`
	Left      string         `json:"left,omitempty"`
	Relation  string         `json:"relation,omitempty"`
	Right     string         `json:"right,omitempty"`
	Slack     string         `json:"slack,omitempty"`
	RatioLow  string         `json:"ratio_low,omitempty"`
	RatioHigh string         `json:"ratio_high,omitempty"`
	Judged    string         `json:"judged,omitempty"`
	Factor    string         `json:"factor,omitempty"`
	claim     proofs.Claim
	readsS1   bool
	readsS3   bool
	tooCostly string // why it was not evaluated
}

func viewResult(c proofs.Claim, r proofs.Result, digits int) resultView {
	number := func(x exact.Real) string {
		text, err := x.Text(digits)
		if err != nil {
			return "unknown"
		}
		return text
	}
	v := resultView{ID: c.ID, Verdict: r.Verdict, Where: r.Where, Relation: r.Relation, Judged: r.Judged,
		Factor: c.Factor(), claim: c}
	v.readsS1, v.readsS3 = r.Reads()
	if r.Relation != "" {
		v.Left, v.Right, v.Slack = number(r.Left), number(r.Right), number(r.Slack())
	}
	if r.Ratio != nil {
		v.RatioLow, v.RatioHigh = number(r.Ratio.Low), number(r.Ratio.High)
	}
	return v
}

func (v *checkView) add(results []resultView) {
	for _, r := range results {
		if r.tooCostly == "" {
			v.Claims = append(v.Claims, r)
		} else {
			v.LeftOut, v.TooCostly = append(v.LeftOut, r.ID), append(v.TooCostly, omission{r.ID, r.tooCostly})
		}
	}
}

// pervasive returns the steps that --all would add.
func (v checkView) pervasive() []string { return v.LeftOut[:len(v.LeftOut)-len(v.TooCostly)] }

func (v checkView) with(verdict proofs.Verdict) (ids []string) {
	for _, c := range v.Claims {
		if c.Verdict == verdict {
			ids = append(ids, c.ID)
		}
	}
	return ids
}

// answer says what is violated, what is undecided, and how little it means that the rest holds.
func (v checkView) answer() string {
	var sentences, falseAnyway []string
	violated, holding := v.with(proofs.Violated), len(v.with(proofs.Holds))
	if k := slices.IndexFunc(v.Claims, func(c resultView) bool { return c.Factor != "" }); k >= 0 {
		sentences = append(sentences, "The factor "+v.Claims[k].Factor+" changes what is claimed.")
	}
	if len(v.with(proofs.NotApplicable)) == len(v.Claims) {
		return "Nothing that was asked applies to this instance."
	}
	if len(violated) > 0 {
		sentences = append(sentences, "Violated on this instance: "+strings.Join(violated, ", ")+".")
	} else {
		sentences = append(sentences, "Nothing that was checked is violated here.")
	}
	if undecided := v.with(proofs.Undecided); len(undecided) > 0 {
		sentences = append(sentences, "Undecided: "+strings.Join(undecided, ", ")+".")
	}
	if len(v.Claims) > 1 || len(violated) == 0 {
		sentences = append(sentences, fmt.Sprintf("Holding: %d of %s.", holding, count(len(v.Claims), "claim")))
	}
	if idle := len(v.with(proofs.NotApplicable)); idle > 0 {
		sentences = append(sentences, fmt.Sprintf("Not applicable: %d.", idle))
	}
	if len(v.TooCostly) > 0 {
		sentences = append(sentences,
			fmt.Sprintf("Left out as too costly at this size: %d more, listed below.", len(v.TooCostly)))
	}
	for _, c := range v.Claims {
		if c.Verdict == proofs.Holds && c.claim.Expected() == proofs.Refuted &&
			(v.chosen || c.claim.Place != "" && !c.claim.IsStep()) {
			falseAnyway = append(falseAnyway, c.ID)
		}
	}
	if falseAnyway != nil && v.Replaced == nil {
		sentences = append(sentences,
			"But other instances refute "+strings.Join(falseAnyway, ", ")+": see arbor audit.")
	}
	return strings.Join(sentences, " ")
}

func (v checkView) writeText(w io.Writer) {
	if v.scheduleView != nil {
		v.writeJudgement(w)
		defer fmt.Fprintln(w, v.Source)
	}
	if len(v.Claims) == 0 {
		fmt.Fprintf(w, "%s; %s\n", v.size(), v.parameters())
		return
	}
	writeWrapped(w, "", v.answer())
	fmt.Fprintf(w, "\n%s; %s\n", v.size(), v.parameters())
	if v.chosen || v.steps {
		fmt.Fprintln(w)
		for _, c := range v.Claims {
			c.writeText(w)
		}
	} else {
		v.writeBrief(w)
	}
	if len(v.pervasive()) > 0 && v.steps {
		writeWrapped(w, "Left out without --all: ", strings.Join(v.pervasive(), ", "))
	}
	v.writeTooCostly(w)
}

// writeTooCostly lists the claims that were left out for their cost, under each reason.
func (v checkView) writeTooCostly(w io.Writer) {
	if len(v.TooCostly) == 0 {
		return
	}
	var reasons []string
	ids := map[string][]string{}
	for _, o := range v.TooCostly {
		if ids[o.Reason] == nil {
			reasons = append(reasons, o.Reason)
		}
		ids[o.Reason] = append(ids[o.Reason], o.ID)
	}
	fmt.Fprintln(w, "\nLEFT OUT AS TOO COSTLY, which says nothing about them; --claim ID runs one all the same")
	for _, reason := range reasons {
		writeWrapped(w, "", strings.Join(ids[reason], ", ")+":")
		writeWrapped(w, "    ", reason)
	}
	fmt.Fprintln(w)
}

// writeBrief gives a line to each statement and repair, and to each step that fails or is undecided.
func (v checkView) writeBrief(w io.Writer) {
	var rows [][]string
	part, hidden := "", 0
	for _, c := range v.Claims {
		id := c.ID
		if c.claim.IsStep() {
			id = "  " + id
			if c.Verdict == proofs.Holds || c.Verdict == proofs.NotApplicable {
				hidden++
				continue
			}
		}
		original, _ := proofs.Lookup(c.ID)
		if heading(original) != part {
			part = heading(original)
			rows = append(rows, nil, []string{part})
		}
		detail := c.Where
		if c.Relation != "" {
			detail = c.sides()
			if c.Factor != "" {
				detail += " (changed: right side × " + c.Factor + ")"
			}
			if c.RatioLow != "" {
				detail += ", ratio from " + c.RatioLow + " to " + c.RatioHigh
			} else if c.Verdict != proofs.Holds {
				detail += ", " + c.Where
			}
		}
		rows = append(rows, []string{id, string(c.Verdict), detail})
	}
	writeTable(w, len(rows), func(k int) []string { return rows[k] })
	fmt.Fprintf(w, "\n--steps shows %d more proof steps, none of them violated.", hidden)
	if len(v.pervasive()) > 0 {
		fmt.Fprintf(w, " --all adds %d that fail almost anywhere.", len(v.pervasive()))
	}
	fmt.Fprintln(w)
}

// sides writes the two sides with the relation that they do have.
func (v resultView) sides() string {
	relation := v.Relation
	if v.Verdict != proofs.Holds {
		relation = map[string]string{"≤": ">", "<": "≥", "=": "≠"}[relation]
	}
	return v.Left + " " + relation + " " + v.Right
}

func (v resultView) writeText(w io.Writer) {
	fmt.Fprintf(w, "%-27s %-9s %s\n", v.ID, v.Verdict, v.Where)
	if v.Relation != "" {
		fmt.Fprintf(w, "    %s   slack %s   on %s\n", v.sides(), v.Slack, v.Judged)
	}
	if v.RatioLow != "" {
		fmt.Fprintf(w, "    the ratio is from %s to %s\n", v.RatioLow, v.RatioHigh)
	}
	if v.Factor != "" {
		fmt.Fprintf(w, "    the claim was changed: its right side is multiplied by %s\n", v.Factor)
	}
}
