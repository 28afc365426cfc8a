package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/cmd/arbor/internal/terminal"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

type huntView struct {
	Claim       string           `json:"claim"`
	Factor      string           `json:"factor,omitempty"`
	Seed        uint64           `json:"seed,string"`
	Found       bool             `json:"found"`
	Evaluations int              `json:"evaluations,string"`
	Undecided   int              `json:"undecided,string"`
	Margin      string           `json:"margin,omitempty"`
	Result      *resultView      `json:"result,omitempty"`
	Instance    json.RawMessage  `json:"instance,omitempty"`
	Family      *foundFamilyView `json:"family,omitempty"`
	Worst       []caseView       `json:"worst,omitempty"`
	WorstTrend  string           `json:"worst_trend,omitempty"`
	Reason      string           `json:"reason,omitempty"` // why the claim applied to nothing
	out, asked  string
	setting     setting
}

func (a *app) printHunt(v huntView, claim proofs.Claim, outcome hunt.Outcome) error {
	out := v.out
	v.Family = viewFoundFamily(outcome.Family)
	v.Found = outcome.Result.Verdict == proofs.Violated
	v.Evaluations, v.Undecided = outcome.Evaluations, outcome.Undecided
	v.Worst, v.WorstTrend = viewCases(outcome.Worst), outcome.WorstTrend
	if in := outcome.File.Instance; in == nil {
		v.Reason = outcome.Result.Where
	} else {
		var text bytes.Buffer
		if in.N()*in.M() <= shownTimes || v.Found && v.Family == nil && v.Worst == nil || a.json {
			if err := format.Write(&text, outcome.File); err != nil {
				return err
			}
		}
		o, err := algo.OptionsOf(outcome.File)
		if err != nil {
			return err
		}
		v.Instance, v.setting = text.Bytes(), a.setting(in, o)
		v.Result = new(viewResult(claim, outcome.Result, a.digits))
		v.Margin = fmt.Sprintf("%.2g", outcome.Result.Margin)
	}
	if v.Found {
		a.status = statusViolation
	}
	var unwritten error
	if (v.Found || v.Worst != nil) && out != "" {
		unwritten = a.writeFile(out, func(w io.Writer) error { return format.Write(w, outcome.File) })
	}
	if unwritten != nil || out == "-" {
		v.out = ""
	}
	return cmp.Or(a.print(v), a.stdout.Flush(), unwritten) // the find is not lost with the file
}

const (
	longInstance = 2000 // the length of text from which an instance that goes to a file is not also shown
	shownTimes   = 1200 // a larger instance is shown only if it is a find that no family describes
)

func (v huntView) writeText(w io.Writer) {
	name := v.Claim
	if v.asked != v.Claim {
		fmt.Fprintf(w, "Of the parts of %s, this is a hunt for %s, which is the one that falls.\n", v.asked, v.Claim)
	}
	if v.Factor != "" {
		fmt.Fprintf(w, "The claim was changed: its right side is multiplied by %s.\n", v.Factor)
		name = "the changed " + name
	}
	tried := count(v.Evaluations, "instance")
	switch {
	case v.Worst != nil:
		v.writeWorst(w)
		return
	case v.Found:
		fmt.Fprintf(w, "A counterexample to %s, from seed %d: %s.\n", name, v.Seed, v.setting.size())
	case v.Evaluations == 0:
		fmt.Fprintf(w, "No counterexample to %s: the search ended before its first instance was evaluated.\n", name)
		return
	case v.Reason != "":
		fmt.Fprintf(w, "No counterexample to %s: it applies to none of %s: %s.\n", name, tried, v.Reason)
		return
	case v.Result == nil:
		fmt.Fprintf(w, "No counterexample to %s: it gave a verdict on none of %s.\n", name, tried)
		return
	default:
		fmt.Fprintf(w, "No counterexample to %s in %s (%d undecided). That proves nothing.\n", name, tried, v.Undecided)
		if v.Result.RatioLow != "" {
			fmt.Fprintln(w, "A ratio is tried against a quick rival, which can refute it but seldom confirm it.")
		}
		fmt.Fprintf(w, "Large members of families aside, the tightest has a relative slack of about %s: %s.\n",
			v.Margin, v.setting.size())
	}
	fmt.Fprintf(w, "%s\n\n", v.setting.parameters())
	if v.Found && v.Family != nil {
		fmt.Fprintf(w, "It is the last member in the table below.\n%s\n", v.Family.text)
	} else if !v.Found || v.out == "" || len(v.Instance) < longInstance {
		fmt.Fprintf(w, "%s\n", v.Instance)
	}
	v.Result.writeText(w)
	if !v.Found && v.Family != nil {
		fmt.Fprintf(w, "\nThe share of the bound was seen to grow, and came furthest here.\n%s", v.Family.text)
	}
	switch {
	case v.Found && v.out != "":
		fmt.Fprintf(w, "\nReplay: arbor check %s\n", terminal.QuotePath(v.out))
	case v.Found && v.Family != nil:
		fmt.Fprintln(w, "\nTo replay it, hunt with --out FILE, and run arbor check FILE.")
	case v.Found:
		fmt.Fprintln(w, "\nTo replay it, save the instance, or hunt with --out FILE, and run arbor check FILE.")
	case v.out != "":
		fmt.Fprintf(w, "\n%s was not written.\n", printable(v.out))
	}
}

type foundFamilyView struct {
	Description []string     `json:"description"`
	Alpha       string       `json:"alpha,omitempty"`
	Beta        string       `json:"beta,omitempty"`
	Lambda      string       `json:"lambda,omitempty"`
	Step3       string       `json:"step3,omitempty"`
	Members     []memberView `json:"members"`
	RatioOf     string       `json:"ratio_of"`
	Fit         *fitView     `json:"fit,omitempty"`
	text        string
}

type memberView struct {
	K            int            `json:"k,string"`
	JobCount     int            `json:"job_count,string"`
	MachineCount int            `json:"machine_count,string"`
	Verdict      proofs.Verdict `json:"verdict"`
	Ratio        string         `json:"ratio"`
	Share        string         `json:"share_of_bound"`
}

type fitView struct {
	Coefficient string `json:"coefficient"`
	Exponent    string `json:"exponent"`
	Crossing    string `json:"crossing_job_count,omitempty"`
}

func viewFoundFamily(f *hunt.Family) *foundFamilyView {
	if f == nil {
		return nil
	}
	v := &foundFamilyView{
		Description: f.Description, Alpha: f.Alpha, Beta: f.Beta, Lambda: f.Lambda, Step3: f.Step3,
		Members: []memberView{}, RatioOf: f.RatioOf, text: f.String(),
	}
	rough := func(x float64) string { return strconv.FormatFloat(x, 'g', 3, 64) }
	for _, r := range f.Rows {
		v.Members = append(v.Members, memberView{r.K, r.Jobs, r.Machines, r.Verdict, r.Ratio, rough(r.Share)})
	}
	if f.Fit != (hunt.Fit{}) {
		v.Fit = &fitView{Coefficient: rough(f.Fit.Coefficient), Exponent: rough(f.Fit.Exponent)}
		if !math.IsInf(f.Fit.Crossing, 1) {
			v.Fit.Crossing = rough(f.Fit.Crossing)
		}
	}
	return v
}
