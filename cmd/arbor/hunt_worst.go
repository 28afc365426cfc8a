package main

import (
	"fmt"
	"io"
	"strconv"

	"github.com/arbor/arbor/cmd/arbor/internal/terminal"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/internal/search/trend"
)

type caseView struct {
	JobCount     int    `json:"job_count,string"`
	MachineCount int    `json:"machine_count,string"`
	Factor       string `json:"factor"`
	Ratio        string `json:"ratio,omitempty"`
}

func viewCases(cases []hunt.Case) (views []caseView) {
	for _, c := range cases {
		views = append(views, caseView{c.Jobs, c.Machines, c.Factor, c.Ratio})
	}
	return views
}

func (v huntView) writeWorst(w io.Writer) {
	top := v.Worst[len(v.Worst)-1]
	answer := fmt.Sprintf("%s needs a factor of at least %s on its right side as printed.", v.Claim, top.Factor)
	if top.Factor == "inf" {
		answer = "No factor on its right side saves " + v.Claim + ": at one point that side is 0, and the left is positive."
	}
	if v.Found {
		answer += " As it stands, it is violated."
	} else {
		answer += " As it stands, it is not violated."
	}
	writeWrapped(w, "", fmt.Sprintf("%s Each factor is certified and rounded down. It is only a lower bound, from %s: "+
		"a worse case may exist. A size is listed if it needs more than all smaller ones.",
		answer, count(v.Evaluations, "instance")))
	fmt.Fprintln(w)
	writeTable(w, len(v.Worst)+1, func(k int) []string {
		if k > 0 {
			c := v.Worst[k-1]
			return []string{strconv.Itoa(c.JobCount), strconv.Itoa(c.MachineCount), c.Factor, c.Ratio}
		} else if top.Ratio != "" {
			return []string{"jobs", "machines", "factor", "ratio to a rival"}
		}
		return []string{"jobs", "machines", "factor"}
	})
	if len(v.Worst) < 3 && v.WorstTrend != string(trend.Level) {
		fmt.Fprintln(w, "\nThese are too few sizes to say whether the factor grows.")
	} else {
		fmt.Fprintf(w, "\nWith the size, the factor is %s. That is a trend, and no proof.\n", v.WorstTrend)
	}
	fmt.Fprintf(w, "\nThe worst has %s; %s\n\n", v.setting.size(), v.setting.parameters())
	if len(v.Instance) > 0 && len(v.Instance) < longInstance {
		fmt.Fprintf(w, "%s\n", v.Instance)
	}
	v.Result.writeText(w)
	if v.Family != nil {
		fmt.Fprintf(w, "\nThe factor was seen to grow, and came furthest here.\n%s", v.Family.text)
	}
	if v.out != "" {
		fmt.Fprintf(w, "\nReplay: arbor check %s\n", terminal.QuotePath(v.out))
	} else {
		fmt.Fprintln(w, "\nTo keep the instance, hunt with --out FILE.")
	}
}
