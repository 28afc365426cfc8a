package main

import (
	"cmp"
	"context"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// A traceTail is what a trace shows once Algorithm 1 has ended.
type traceTail struct {
	Runs   []runView      `json:"runs"`   // of S1, machine by machine
	Capped []pieceView    `json:"capped"` // the pieces that step 2 slows or delays, as they are in S2
	Jobs   []traceJobView `json:"jobs"`   // in S3
	S1     costView       `json:"s1"`
	S2     costView       `json:"s2"`
	Total  string         `json:"total"` // of S3

	s1, s2 *model.Schedule
	s3     model.UnitSchedule
}

type pieceView struct {
	ID      string `json:"id"`
	Machine string `json:"machine"`
	Start   string `json:"start"`
	End     string `json:"end"`
	Speed   string `json:"speed"`
}

// A runView is the time between two events on a busy machine.
type runView struct {
	pieceView
	W      string `json:"w"`
	VStart string `json:"v_start"`
	VEnd   string `json:"v_end"`
}

type traceJobView struct {
	slotView
	S2End string `json:"s2_end"`
	job   int
}

type costView struct {
	Total  string `json:"total"`
	Energy string `json:"energy"`
	Cost   string `json:"cost"`
}

// viewTail takes steps 2 and 3.
func (t *tracer) viewTail(ctx context.Context, s1 *model.Schedule) (v traceTail, err error) {
	v = traceTail{Runs: []runView{}, Capped: []pieceView{}, Jobs: []traceJobView{}, s1: s1}
	if v.s2, err = algo.CapSpeeds(s1, t.options.Params.Alpha()); err != nil {
		return v, err
	}
	if v.s3, err = t.options.S3(v.s2); err != nil {
		return v, err
	}
	byMachine := make([][]model.Piece, t.in.M())
	for k, p := range s1.Pieces() {
		byMachine[p.Machine] = append(byMachine[p.Machine], p)
		if capped := v.s2.Pieces()[k]; capped != p && t.shows(p.Machine, p.Job) {
			v.Capped = append(v.Capped, t.viewPiece(capped))
		}
	}
	for i, pieces := range byMachine {
		if pieces == nil || !t.showsMachine(i) {
			continue
		}
		runs, err := t.viewRuns(ctx, s1, pieces)
		if err != nil {
			return v, err
		}
		v.Runs = append(v.Runs, runs...)
	}
	for j, slot := range v.s3 {
		if t.shows(slot.Machine, j) {
			v.Jobs = append(v.Jobs, traceJobView{viewSlot(t.in, j, slot), t.number(v.s2.Completion(j)), j})
		}
	}
	v.S1, v.S2, v.Total = t.viewCost(s1), t.viewCost(v.s2), v.s3.Total(t.in).String()
	return v, ctx.Err()
}

// viewRuns matches the phases of a machine with its pieces.
func (t *tracer) viewRuns(ctx context.Context, s1 *model.Schedule, pieces []model.Piece) (runs []runView, err error) {
	phases, err := s1.Load(pieces[0].Machine)
	c := exact.Comparer{Context: ctx}
	for _, phase := range phases {
		for len(pieces) > 1 && !c.Less(phase.Start, pieces[0].End) {
			pieces = pieces[1:]
		}
		p := pieces[0]
		if idle := c.Less(phase.Start, p.Start); idle || !t.showsJob(p.Job) || ctx.Err() != nil {
			continue
		}
		p.Start, p.End = phase.Start, phase.End
		runs = append(runs, runView{t.viewPiece(p), t.number(phase.W), t.number(phase.VStart), t.number(phase.VEnd)})
	}
	return runs, cmp.Or(err, c.Err(), ctx.Err())
}

func (t *tracer) viewPiece(p model.Piece) pieceView {
	return pieceView{t.in.ID(p.Job), t.in.Machine(p.Machine), t.number(p.Start), t.number(p.End), t.number(p.Speed)}
}

func (t *tracer) viewCost(s *model.Schedule) costView {
	total, energy := s.Total(), s.Energy(t.options.Params.Alpha())
	return costView{t.number(total), t.number(energy), t.number(total.Add(energy))}
}
