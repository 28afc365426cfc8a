package model

import (
	"context"
	"fmt"
	"math"

	"github.com/arbor/arbor/model/exact"
)

// A Piece is a stretch of time in which a machine runs one job at a constant speed.
type Piece struct {
	Job, Machine      int
	Start, End, Speed exact.Real
}

// Length returns the duration of the piece.
func (p Piece) Length() exact.Real { return p.End.Sub(p.Start) }

// Volume returns the work done in the piece.
func (p Piece) Volume() exact.Real { return p.Length().Mul(p.Speed) }

// A Schedule is a feasible schedule in the speed-scaling model of Section 2: preemptive, without
// migration, with piecewise constant speeds.
type Schedule struct {
	in     *Instance
	pieces []Piece
	last   []int // the index of each job's last piece
}

// NewSchedule checks the pieces and keeps them as a schedule, or says what is broken.
//
// They must be listed in an order in which they can run: by time on each machine, and a job's
// after its parent's. Speeds are positive; idle time is a gap. A job of time 0 has a piece of
// length 0. The caller must not change the slice afterwards.
func NewSchedule(in *Instance, pieces []Piece) (*Schedule, error) {
	return NewScheduleContext(context.Background(), in, pieces)
}

// NewScheduleContext is [NewSchedule], but fails if ctx ends while it proves a tie or parts close numbers.
func NewScheduleContext(ctx context.Context, in *Instance, pieces []Piece) (*Schedule, error) {
	if in.N() == 0 {
		return nil, errNoJobs
	}
	s := &Schedule{in, pieces, make([]int, in.N())}
	c := exact.Comparer{Context: ctx}
	err := s.check(&c)
	if c.Err() != nil {
		return nil, fmt.Errorf("checking the schedule: %w", c.Err())
	} else if err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Schedule) check(c *exact.Comparer) error {
	in := s.in
	for j := range s.last {
		s.last[j] = -1
	}
	for k, p := range s.pieces {
		if p.Job < 0 || p.Job >= in.N() {
			return fmt.Errorf("piece %d runs job number %d, which does not exist", k, p.Job)
		}
		if err := in.checkMachine(p.Machine, p.Job); err != nil {
			return err
		}
		if s.last[p.Job] >= 0 && s.Machine(p.Job) != p.Machine {
			return fmt.Errorf("job %q migrates from machine %q to %q",
				in.ID(p.Job), in.Machine(s.Machine(p.Job)), in.Machine(p.Machine))
		}
		s.last[p.Job] = k
	}
	for j, k := range s.last {
		if k < 0 {
			return fmt.Errorf("job %q never runs", in.ID(j))
		}
	}
	var zero exact.Real
	free, left := make([]exact.Real, in.M()), make([]exact.Real, in.N())
	for j := range left {
		left[j] = in.Time(s.Machine(j), j).Real()
	}
	for k, p := range s.pieces {
		id, parent := in.ID(p.Job), in.Parent(p.Job)
		length, time := p.Length(), in.Time(p.Machine, p.Job)
		volume := length.Mul(p.Speed)
		switch {
		case !c.Less(zero, p.Speed):
			return fmt.Errorf("job %q runs at speed %s, which is not positive", id, p.Speed)
		case c.Less(length, zero):
			return fmt.Errorf("a piece of job %q ends at %s, before its start at %s", id, p.End, p.Start)
		case c.Less(p.Start, free[p.Machine]):
			return fmt.Errorf("job %q starts at %s, but machine %q is not free before %s",
				id, p.Start, in.Machine(p.Machine), free[p.Machine])
		case c.Less(p.Start, s.Available(p.Job)):
			return fmt.Errorf("job %q starts at %s, before its parent %q ends at %s",
				id, p.Start, in.ID(parent), s.Available(p.Job))
		case parent != NoParent && s.last[parent] > k:
			return fmt.Errorf("job %q is listed before its parent %q", id, in.ID(parent))
		case k == s.last[p.Job] && !c.Equal(volume, left[p.Job]):
			return fmt.Errorf("job %q gets volume %s, but needs %s", id, time.Real().Sub(left[p.Job]).Add(volume), time)
		case k == s.last[p.Job] && time.sign() > 0 && !c.Less(zero, length):
			return fmt.Errorf("job %q has an empty piece at %s, after its work is done", id, p.Start)
		}
		free[p.Machine] = p.End
		if k != s.last[p.Job] {
			left[p.Job] = left[p.Job].Sub(volume) // as a simulation does, so the last tie needs no proof
		}
	}
	return nil
}

// Scaled returns a feasible unit-speed schedule as a schedule of the speed-scaling model.
func (s UnitSchedule) Scaled(in *Instance) (*Schedule, error) {
	if err := s.Check(in); err != nil {
		return nil, err
	}
	pieces := make([]Piece, 0, len(s))
	for _, j := range s.Order(in) {
		start, end := exact.Decimal(s[j].Start), exact.Decimal(s[j].End)
		pieces = append(pieces, Piece{j, s[j].Machine, start, end, exact.Int(1)})
	}
	return NewSchedule(in, pieces)
}

// Instance returns the instance that s schedules.
func (s *Schedule) Instance() *Instance { return s.in }

// Pieces returns the pieces as they were listed. The caller must not change the slice.
func (s *Schedule) Pieces() []Piece { return s.pieces }

// Machine returns the machine of job j.
func (s *Schedule) Machine(j int) int { return s.pieces[s.last[j]].Machine }

// Completion returns C_j.
func (s *Schedule) Completion(j int) exact.Real { return s.pieces[s.last[j]].End }

// Available returns A_j: the completion time of j's parent, or 0 for a root.
func (s *Schedule) Available(j int) exact.Real {
	if p := s.in.Parent(j); p != NoParent {
		return s.Completion(p)
	}
	return exact.Real{}
}

// Order returns the jobs in the order of their last pieces. On each machine that is the order
// of completion, and each job comes after its parent.
func (s *Schedule) Order() []int {
	order := make([]int, 0, s.in.N())
	for k, p := range s.pieces {
		if s.last[p.Job] == k {
			order = append(order, p.Job)
		}
	}
	return order
}

// Total returns Σ C_j, each times its job's weight.
func (s *Schedule) Total() exact.Real {
	return inBlocks(s.in.N(), func(from, to int, add term) {
		for j := from; j < to; j++ {
			add(s.in.Weight(j).Real(), s.Completion(j), exact.Real{})
		}
	})
}

// PendingTime returns the total weighted pending time Σ w_j·(C_j − A_j).
func (s *Schedule) PendingTime() exact.Real {
	return inBlocks(s.in.N(), func(from, to int, add term) {
		for j := from; j < to; j++ {
			add(s.in.SubtreeWeight(j).Real(), s.Completion(j).Sub(s.Available(j)), exact.Real{})
		}
	})
}

// Energy returns Σ_i ∫ s_i(t)^α dt.
func (s *Schedule) Energy(alpha exact.Real) exact.Real { return energy(s.pieces, alpha) }

// energy sums over pieces that do not overlap. Those of one speed share its power, unless it has
// lost its place in a small table.
func energy(pieces []Piece, alpha exact.Real) exact.Real {
	return inBlocks(len(pieces), func(from, to int, add term) {
		var table [61]struct{ speed, power exact.Real }
		for _, p := range pieces[from:to] {
			lo, _ := p.Speed.Bounds()
			known := &table[math.Float64bits(lo)%uint64(len(table))]
			if known.speed != p.Speed {
				known.speed, known.power = p.Speed, p.Speed.Pow(alpha)
			}
			add(known.power, p.Length(), exact.Real{})
		}
	})
}

// A term adds a·(b − c) to a sum.
type term = func(a, b, c exact.Real)

const blockSize = 4096

// inBlocks sums the terms from 0 to n. If a comparison needs their expression, which takes as much
// memory as the schedule, it gets that of one block at a time.
func inBlocks(n int, terms func(from, to int, add term)) (total exact.Real) {
	for from := 0; from < n; from += blockSize {
		total = total.Add(exact.Sum(func(add term) { terms(from, min(from+blockSize, n), add) }))
	}
	return total
}

// Cost returns the total completion time plus the energy.
func (s *Schedule) Cost(alpha exact.Real) exact.Real { return s.Total().Add(s.Energy(alpha)) }
