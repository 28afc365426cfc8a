package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/cmd/arbor/internal/report"
	"github.com/arbor/arbor/model"
)

func (t *tracer) writer() traceWriter {
	switch {
	case t.json:
		return &jsonTrace{w: t.stdout}
	case t.latex:
		d := report.BeginLaTeX(t.stdout)
		return latexTrace{boardTrace{t, d, strconv.Quote}, d}
	}
	if t.source != nil {
		fmt.Fprintln(t.stdout, t.source)
	}
	return boardTrace{t, textBoard{t.stdout}, printable}
}

// A jsonTrace writes one object: the fields of the head, the arrivals, and the fields of the tail.
type jsonTrace struct {
	w     io.Writer
	comma string
}

func encoded[V traceHead | arrivalView | traceTail](v V) string {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.Encode(v) // these types have nothing that JSON lacks
	return strings.TrimSpace(text.String())
}

func (j *jsonTrace) begin(v traceHead) {
	fmt.Fprint(j.w, strings.TrimSuffix(encoded(v), "}"), `,"arrivals":[`)
}

func (j *jsonTrace) arrival(v arrivalView) {
	fmt.Fprint(j.w, j.comma, encoded(v))
	j.comma = ","
}

func (j *jsonTrace) end(v traceTail) error {
	_, err := fmt.Fprint(j.w, "],", strings.TrimPrefix(encoded(v), "{"), "\n")
	return err
}

// A board is what a trace is worked on: the terminal, or LaTeX.
type board interface {
	Heading(text string)
	Paragraph(text string)
	Table(caption string, rows [][]string)
}

type textBoard struct{ w io.Writer }

func (b textBoard) Heading(text string) { fmt.Fprintf(b.w, "\n%s\n", text) }

func (b textBoard) Paragraph(text string) { writeWrapped(b.w, "", text) }

func (b textBoard) Table(caption string, rows [][]string) {
	fmt.Fprintf(b.w, "\n%s\n", caption)
	writeTable(b.w, len(rows), func(k int) []string { return append([]string{""}, rows[k]...) })
}

type boardTrace struct {
	*tracer
	board
	name func(string) string // writes a user's name
}

func (b boardTrace) begin(v traceHead) {
	b.Paragraph(fmt.Sprintf("Algorithm 2, %s; %s", v.size(), v.parameters()))
	if b.jobs != nil || b.machines != nil {
		b.Paragraph("Only what --job and --machine name is shown. The costs are those of the whole run.")
	}
	b.Heading("Step 1: Algorithm 1 assigns each job as it becomes available")
	b.Paragraph("A job joins the machine with the least λ·p, and of equal ones the earliest. " +
		"A queue runs in order of density, w/q. It is listed as job (w, q), where w is the weight of the job's " +
		"subtree and q is the volume that it has left.")
}

func (b boardTrace) arrival(v arrivalView) {
	rows := [][]string{{"machine", "p", "λ", "λ·p", "", "ahead of it", "behind it"}}
	for i, queue := range v.Queues {
		row := []string{b.name(b.in.Machine(i)), "barred", "", "", "", "", ""}
		if v.Increase[i] != nil {
			row[1], row[2], row[3] = b.in.Time(i, v.job).String(), "none", *v.Increase[i]
			row[5], row[6] = b.queue(queue.Ahead, queue.AheadCount), b.queue(queue.Behind, queue.BehindCount)
		}
		if v.Lambda[i] != nil {
			row[2] = *v.Lambda[i]
		}
		if b.in.Machine(i) == v.Machine {
			row[4] = "←"
		}
		rows = append(rows, row)
	}
	b.Table(fmt.Sprintf("At t = %s, job %s arrives with w = %s, and joins machine %s.",
		v.Time, b.name(v.ID), v.Weight, b.name(v.Machine)), rows)
}

func (b boardTrace) queue(listed []pendingView, all int) string {
	var parts []string
	for _, p := range listed {
		parts = append(parts, fmt.Sprintf("%s (%s, %s)", b.name(p.ID), p.Weight, p.Left))
	}
	if all > len(listed) {
		parts = append(parts, fmt.Sprintf("and %d more", all-len(listed)))
	}
	return strings.Join(parts, ", ")
}

func (b boardTrace) end(v traceTail) error {
	b.runs(v.Runs)
	b.step2(v)
	b.step3(v)
	total := "the sum of the completion times"
	if b.in.Weighted() {
		total += ", each times its job's own weight (not w)"
	}
	b.Table("The three costs. The total is "+total+".", [][]string{
		{"schedule", "total", "energy", "total + energy"},
		{"S1", v.S1.Total, v.S1.Energy, v.S1.Cost},
		{"S2", v.S2.Total, v.S2.Energy, v.S2.Cost},
		{"S3", v.Total, "", ""},
	})
	return nil
}

func (b boardTrace) runs(runs []runView) {
	b.Heading("Step 1: what each machine runs in S1")
	b.Paragraph("The speed is β·W^(1/α), where W is the pending weight. V counts each job as w·q/p. " +
		"Idle time and jobs of time 0 have no row.")
	for len(runs) > 0 {
		machine := runs[0].Machine
		rows := [][]string{{"job", "from", "to", "speed", "W", "V from", "V to"}}
		for ; len(runs) > 0 && runs[0].Machine == machine; runs = runs[1:] {
			r := runs[0]
			rows = append(rows, []string{b.name(r.ID), r.Start, r.End, r.Speed, r.W, r.VStart, r.VEnd})
		}
		b.Table("Machine "+b.name(machine)+":", rows)
	}
}

func (b boardTrace) step2(v traceTail) {
	b.Heading("Step 2: speeds above α are lowered to α")
	rows := [][]string{{"machine", "job", "from", "to", "speed"}}
	for _, p := range v.Capped {
		rows = append(rows, []string{b.name(p.Machine), b.name(p.ID), p.Start, p.End, p.Speed})
	}
	switch {
	case v.s2 == v.s1:
		b.Paragraph("No speed exceeds α, so S2 = S1.")
	case len(v.Capped) == 0:
		b.Paragraph("That changes only what is not shown.")
	default:
		b.Table("These pieces are slowed, or start later. In S2 they are:", rows)
	}
}

func (b boardTrace) step3(v traceTail) {
	b.Heading("Step 3: unit speed, without preemption")
	if b.options.Step3 == algo.List {
		b.Paragraph("An idle machine starts the first of its available jobs, in S2's order of completion.")
	} else {
		b.Paragraph("Each machine keeps S2's order of completion, and waits if the next job is not yet available.")
	}
	byMachine := make([][][]string, b.in.M())
	last := make(model.UnitSchedule, b.in.M())
	for _, j := range v.s3.Order(b.in) {
		slot, waits := v.s3[j], ""
		if parent := b.in.Parent(j); parent != model.NoParent && last[slot.Machine].End.LessThan(slot.Start) {
			waits = b.name(b.in.ID(parent))
		}
		last[slot.Machine] = slot
		if k, shown := slices.BinarySearchFunc(v.Jobs, j, func(v traceJobView, j int) int { return v.job - j }); shown {
			job := v.Jobs[k]
			byMachine[slot.Machine] = append(byMachine[slot.Machine],
				[]string{b.name(job.ID), job.S2End, job.Start, job.End, waits})
		}
	}
	header := []string{"job", "end in S2", "start", "end", "machine idles for"}
	for i, rows := range byMachine {
		if rows != nil {
			b.Table("Machine "+b.name(b.in.Machine(i))+":", slices.Insert(rows, 0, header))
		}
	}
}

// A latexTrace adds the instance and the chart.
type latexTrace struct {
	boardTrace
	d report.LaTeX
}

func (l latexTrace) begin(v traceHead) {
	l.Heading("The instance")
	l.d.Instance(l.in, l.showsJob)
	l.boardTrace.begin(v)
}

func (l latexTrace) end(v traceTail) error {
	if err := l.boardTrace.end(v); err != nil {
		return err
	}
	if err := l.d.Stack(v.s2, v.s3); err != nil {
		return err
	}
	l.d.End()
	return nil
}
