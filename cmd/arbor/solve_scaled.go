package main

import (
	"context"
	"fmt"
	"io"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/cmd/arbor/internal/report"
	"github.com/arbor/arbor/model"
)

type scaledView struct {
	Algorithm string `json:"algorithm"`
	setting
	Total    string          `json:"total"`
	Energy   string          `json:"energy"`
	Cost     string          `json:"cost"`
	Machines []string        `json:"machines"`
	Jobs     []scaledJobView `json:"jobs"`
}

type scaledJobView struct {
	ID        string    `json:"id"`
	Machine   string    `json:"machine"`
	Available string    `json:"available"`
	End       string    `json:"end"`
	Lambda    []*string `json:"lambda"`
	own       string    // λ on its own machine
}

func (s *solver) solveScaled(ctx context.Context, in *model.Instance, o algo.Options) error {
	if err := s.affordDigits(in.N()); err != nil {
		return err
	}
	v := scaledView{Algorithm: s.algorithm, setting: s.setting(in, o), Machines: in.Machines()}
	v.Jobs = make([]scaledJobView, in.N())
	schedule, err := algo.Trace(ctx, in, o, func(a algo.Arrival) {
		job := &v.Jobs[a.Job]
		job.Lambda, job.own = make([]*string, in.M()), "-"
		for i := range in.M() {
			if i != a.Machine && !s.json {
				continue
			}
			if lambda, ok := a.Lambda(i, o.Lambda); ok {
				job.Lambda[i] = new(s.number(lambda))
			}
		}
		if own := job.Lambda[a.Machine]; own != nil {
			job.own = *own
		}
	})
	if err != nil {
		return err
	}
	if err := s.draw(func(w io.Writer) error { return report.SpeedGantt(w, schedule) }); err != nil {
		return err
	}
	s.stderr.show("writing", 0, 0)
	total, energy := schedule.Total(), schedule.Energy(o.Params.Alpha())
	v.Total, v.Energy, v.Cost = s.number(total), s.number(energy), s.number(total.Add(energy))
	for j := range v.Jobs {
		job := &v.Jobs[j]
		job.ID, job.Machine = in.ID(j), in.Machine(schedule.Machine(j))
		job.Available, job.End = s.number(schedule.Available(j)), s.number(schedule.Completion(j))
	}
	return s.print(v)
}

func (v scaledView) writeText(w io.Writer) {
	fmt.Fprintf(w, "Algorithm 1, %s; %s\ntotal   %s\nenergy  %s\ncost    %s\n", v.size(), v.parameters(), v.Total,
		v.Energy, v.Cost)
	fmt.Fprint(w, "A job joins the machine with the least λ·p, not the least λ. arbor trace shows each choice.\n\n")
	writeTable(w, len(v.Jobs)+1, func(k int) []string {
		if k == 0 {
			return []string{"job", "machine", "available", "end", "λ there (--json has all)"}
		}
		job := v.Jobs[k-1]
		return []string{printable(job.ID), printable(job.Machine), job.Available, job.End, job.own}
	})
}
