package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/yardstick"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

// shownFaults is how many faults of a schedule are listed.
const shownFaults = 5

// A scheduleView judges the user's schedule.
type scheduleView struct {
	Source     scheduleSource `json:"schedule_input"`
	Feasible   bool           `json:"feasible"`
	FaultCount int            `json:"fault_count,string"`
	Faults     []faultView    `json:"faults"` // the greatest first
	Total      string         `json:"total,omitempty"`
	Retimed    string         `json:"retimed_total,omitempty"`
	LowerBound string         `json:"lower_bound"`
	Ratio      string         `json:"ratio,omitempty"`
	Optimal    bool           `json:"optimal"`
	BestFound  string         `json:"best_total"`
	Algorithm2 string         `json:"algorithm2_total"`
}

type scheduleSource struct {
	Meaning  string   `json:"meaning"`
	Encoding string   `json:"encoding"`
	Ignored  []string `json:"ignored"`
}

type faultView struct {
	Cause string     `json:"cause"`
	By    string     `json:"by,omitempty"`
	Jobs  []slotView `json:"jobs"`
}

// judge reads the schedule, and holds it against the optimum and Algorithm 2.
func (c *checker) judge(
	ctx context.Context, in *model.Instance, o algo.Options,
) (model.UnitSchedule, *scheduleView, error) {
	schedule, s, err := c.readSchedule(in)
	if err != nil {
		return nil, nil, err
	}
	v := &scheduleView{Source: scheduleSource{s.Meaning, s.Encoding, append([]string{}, s.Ignored...)}}
	v.FaultCount, v.Faults = greatestFaults(in, schedule)
	v.Feasible = v.FaultCount == 0

	s3, err := algo.Algorithm2(ctx, in, o)
	if err != nil {
		return nil, nil, err
	}
	starts := []model.UnitSchedule{s3}
	if retimed, err := retime(in, schedule); err == nil { // unless a job is on a machine that cannot run it
		v.Retimed, starts = retimed.Total(in).String(), append(starts, retimed)
	}
	c.stderr.show("bounding the optimum", 0, 0)
	best, err := yardstick.Bracket(ctx, in, starts...)
	if err != nil {
		return nil, nil, err
	}
	v.Algorithm2, v.BestFound, v.LowerBound = s3.Total(in).String(), best.Total.String(), best.LowerBound.String()
	if v.Feasible {
		own := yardstick.Result{Schedule: schedule, Total: schedule.Total(in), LowerBound: best.LowerBound}
		v.Total, v.Ratio, v.Optimal = own.Total.String(), ratioOf(own), own.Optimal()
	}
	return schedule, v, nil
}

func (c *checker) readSchedule(in *model.Instance) (model.UnitSchedule, format.Source, error) {
	if c.schedule == "-" {
		c.stderr.hide("reading") // someone may be typing
		return format.ReadSchedule(c.stdin, sourceName(c.schedule), in)
	}
	f, err := os.Open(c.schedule)
	if err != nil {
		return nil, format.Source{}, err
	}
	defer f.Close()
	return format.ReadSchedule(f, c.schedule, in)
}

// greatestFaults counts the faults, and returns the greatest few, so that rounding hides no real one.
func greatestFaults(in *model.Instance, s model.UnitSchedule) (total int, views []faultView) {
	var greatest []model.Fault
	for fault := range s.Faults(in) {
		total++
		k := slices.IndexFunc(greatest, func(other model.Fault) bool { return exceeds(fault, other) })
		if k < 0 {
			k = len(greatest)
		}
		greatest = slices.Insert(greatest, k, fault)[:min(total, shownFaults)]
	}
	views = make([]faultView, len(greatest))
	for k, fault := range greatest {
		views[k].Cause = fault.Cause
		if !fault.By.IsZero() {
			views[k].By = fault.By.String()
		}
		for _, j := range fault.Jobs {
			views[k].Jobs = append(views[k].Jobs, viewSlot(in, j, s[j]))
		}
	}
	return total, views
}

// exceeds ranks a wrong machine, which no change of times mends, above all else.
func exceeds(a, b model.Fault) bool {
	return !b.By.IsZero() && (a.By.IsZero() || a.By.GreaterThan(b.By))
}

// retime keeps the machines and the order of the starts, and starts each job as early as it can.
// A job that would come before its parent follows it instead.
func retime(in *model.Instance, s model.UnitSchedule) (model.UnitSchedule, error) {
	places, machine := slices.Clone(s), make([]int, in.N())
	for _, j := range in.TopDown() {
		machine[j] = s[j].Machine
		places[j].End = s[j].Start.Add(in.Time(machine[j], j).Decimal())
		if p := in.Parent(j); p != model.NoParent && !places[j].Start.GreaterThan(places[p].Start) {
			places[j].Start, places[j].End = places[p].Start, decimal.Max(places[p].End, places[j].End)
		}
	}
	return model.Sequence(in, places.Order(in), machine)
}

func subjectOfSchedule(file format.File, s model.UnitSchedule) (*proofs.Subject, error) {
	o, err := algo.OptionsOf(file)
	if err != nil {
		return nil, err
	}
	scaled, err := s.Scaled(file.Instance)
	if err != nil {
		return nil, err
	}
	return proofs.ScheduleSubject(scaled, o)
}

func (v *scheduleView) writeJudgement(w io.Writer) {
	writeWrapped(w, "", v.headline())
	fmt.Fprintln(w)
	for _, fault := range v.Faults {
		fault.writeText(w)
	}
	if more := v.FaultCount - len(v.Faults); more > 0 {
		fmt.Fprintf(w, "… and %d more, none of them greater\n", more)
	}
	if !v.Feasible {
		fmt.Fprintln(w)
	}
	rows := [][]string{
		{"total", v.Total, ""},
		{"retimed", v.Retimed, "your machines and order, parents first, each job exactly as early as it can be"},
		{"lower bound", v.LowerBound, "no schedule has a smaller total"},
		{"ratio", v.Ratio, "the total over the lower bound, rounded up"},
		{"best found", v.BestFound, "by a short search; arbor solve --algorithm best searches longer"},
		{"Algorithm 2", v.Algorithm2, ""},
	}
	if v.Retimed == v.Total {
		rows[1][1] = ""
	}
	rows = slices.DeleteFunc(rows, func(row []string) bool { return row[1] == "" })
	writeTable(w, len(rows), func(k int) []string { return rows[k] })
	fmt.Fprintln(w)
}

func (v *scheduleView) headline() string {
	switch {
	case v.Optimal:
		return "The schedule is feasible and optimal. Its total is " + v.Total + "."
	case v.Ratio != "":
		return "The schedule is feasible. Its total is " + v.Total + ", at most " + v.Ratio + " times the optimum."
	case v.Feasible:
		return "The schedule is feasible. Its total is " + v.Total + ", and the lower bound 0 gives no ratio."
	}
	text := "The schedule is infeasible: it has " + count(v.FaultCount, "fault")
	if v.Retimed == "" {
		return text + "."
	}
	return fmt.Sprintf("%s, of at most %s in time. Timed exactly, its order has the total %s.",
		text, v.Faults[0].By, v.Retimed)
}

func (v faultView) writeText(w io.Writer) {
	if v.By == "" {
		fmt.Fprintln(w, v.Cause)
	} else {
		fmt.Fprintf(w, "%s: off by %s\n", v.Cause, v.By)
	}
	writeTable(w, len(v.Jobs), func(k int) []string {
		job := v.Jobs[k]
		return []string{"    " + printable(job.ID), "on " + printable(job.Machine),
			"from " + job.Start, "to " + job.End}
	})
}

func (s scheduleSource) String() string {
	line := "The schedule was read as " + s.Meaning
	if s.Encoding != "UTF-8" {
		line += " in " + s.Encoding
	}
	if len(s.Ignored) == 0 {
		return line + "; nothing ignored"
	}
	return line + "; ignored: " + shortList(s.Ignored)
}
