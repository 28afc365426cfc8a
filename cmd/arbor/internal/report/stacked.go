package report

import (
	"context"
	"fmt"
	"html/template"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
)

// A stack is the picture of S2 above S3, on one scale.
type stack struct {
	s2, s3         gantt
	total2, total3 float64
	list           bool // step 3 is a priority list
}

// smallCascade returns the stack for a cascade that is small enough to take in at a glance.
func smallCascade(ctx context.Context) (stack, error) {
	in, err := family.Cascade(5)
	if err != nil {
		return stack{}, err
	}
	return newStack(ctx, format.File{Instance: in})
}

// threeSteps runs Algorithm 2 on a file.
func threeSteps(ctx context.Context, file format.File) (s1, s2 *model.Schedule, s3 model.UnitSchedule, err error) {
	o, err := algo.OptionsOf(file)
	if err != nil {
		return nil, nil, nil, err
	}
	if s1, err = algo.Algorithm1(ctx, file.Instance, o); err != nil {
		return nil, nil, nil, err
	}
	if s2, err = algo.CapSpeeds(s1, o.Params.Alpha()); err != nil {
		return nil, nil, nil, err
	}
	s3, err = o.S3(s2)
	return s1, s2, s3, err
}

func newStack(ctx context.Context, file format.File) (stack, error) {
	in := file.Instance
	_, s2, s3, err := threeSteps(ctx, file)
	if err != nil {
		return stack{}, err
	}
	s := stack{s3: unitChart(in, s3), list: file.Step3 == string(algo.List)}
	s.total2, s.total3 = s2.Total().Float64(), s3.Total(in).InexactFloat64()
	if s.s2, err = speedChart(s2); err != nil {
		return stack{}, err
	}
	for _, g := range []*gantt{&s.s2, &s.s3} {
		g.top, g.waits = max(s.s2.top, s.s3.top), true
		g.fill = func(job int) string {
			if in.Parent(job) == model.NoParent {
				return palette[0]
			}
			return childColour
		}
	}
	return s, nil
}

const childColour = "#ff9a1f"

func (s stack) svg(width float64) template.HTML {
	const margin, lane = 12.0, 28.0
	var c canvas
	y, inner := margin, width-2*margin
	panel := func(g gantt, window span, heading, note string) {
		y = c.paragraph(point{margin, y}, inner, style{size: 14, bold: true}, heading)
		y = c.paragraph(point{margin, y}, inner, style{size: 12, colour: muted}, note)
		y = g.draw(&c, box{margin, y + 6, inner, lane}, window) + 4
	}
	whole := span{0, max(s.s2.end, s.s3.end)}
	panel(s.s2, whole, "S2: with preemption", fmt.Sprintf("The total completion time is %s.", numeral(s.total2, 4)))
	heading, why := "S3: the same order of completion, without preemption",
		"A job that is overtaken here must, in S3, wait for the job that overtook it, and so for that job's parent."
	if s.list {
		heading, why = "S3: that order as a priority list, without preemption",
			"The children interrupt the long job here. In S3 it starts before they are available, and they must wait."
	}
	panel(s.s3, whole, heading,
		fmt.Sprintf("The total completion time is %s, which is %s times as much.",
			numeral(s.total3, 4), numeral(s.total3/s.total2, 3)))
	if window, ok := s.s2.detail(whole); ok {
		panel(s.s2, window, fmt.Sprintf("Why: S2 magnified %s times", numeral(whole.length()/window.length(), 2)), why)
	}
	y = c.paragraph(point{margin, y}, inner, style{size: 12, colour: muted},
		"Each lane is a machine, and height is speed. Roots are blue. Children are orange, "+
			"and widened where they would be too short to see. A black line joins a child to its parent.")
	return c.svg(width, y+margin, "Algorithm 2's preemptive schedule S2 above its final schedule S3")
}

// detail returns a window around the pieces that are too short to read, if it magnifies them.
func (g gantt) detail(whole span) (window span, ok bool) {
	window = nothing
	for _, b := range g.bars {
		if b.end-b.start < whole.length()/40 {
			window = window.with(b.start, b.end)
		}
	}
	if window.length() <= 0 || window.length() > whole.length()/4 {
		return window, false
	}
	return span{max(0, window.lo-window.length()/4), window.hi + window.length()/20}, true
}
