package model

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/shopspring/decimal"
)

// A Slot is where and when a job runs at unit speed.
type Slot struct {
	Machine    int
	Start, End decimal.Decimal
}

// A UnitSchedule is a non-preemptive schedule at unit speed: one slot for each job, in input order.
type UnitSchedule []Slot

// Sequence returns the schedule that runs job j on machine[j], keeps the given order on each
// machine, and starts every job as soon as its parent and the job before it have ended. The
// order must list each job once, after its parent.
func Sequence(in *Instance, order, machine []int) (UnitSchedule, error) {
	if in.N() == 0 {
		return nil, errNoJobs
	} else if len(order) != in.N() || len(machine) != in.N() {
		return nil, fmt.Errorf("%d jobs are ordered and %d assigned, of %d", len(order), len(machine), in.N())
	}
	s, end := make(UnitSchedule, in.N()), make([]Amount, in.N())
	last, origin := slices.Repeat([]int{NoParent}, in.M()), Int(0).Decimal()
	for _, j := range order {
		if j < 0 || j >= in.N() || end[j].Present() {
			return nil, fmt.Errorf("the order repeats or invents job number %d", j)
		}
		i := machine[j]
		if err := in.checkMachine(i, j); err != nil {
			return nil, err
		}
		after := last[i] // the job at whose end j starts
		if p := in.Parent(j); p != NoParent {
			if !end[p].Present() {
				return nil, fmt.Errorf("job %q is ordered before its parent %q", in.ID(j), in.ID(p))
			}
			if after == NoParent || end[p].compare(end[after]) > 0 {
				after = p
			}
		}
		start, written := Int(0), origin
		if after != NoParent {
			start, written = end[after], s[after].End
		}
		end[j], last[i] = start.add(in.Time(i, j)), j
		s[j] = Slot{i, written, end[j].Decimal()}
	}
	return s, nil
}

// A run is the time of a job's slot as Amounts, whose arithmetic seldom allocates.
type run struct{ start, end Amount }

func (s UnitSchedule) runs() []run {
	runs := make([]run, len(s))
	for j, slot := range s {
		runs[j] = run{Decimal(slot.Start), Decimal(slot.End)}
	}
	return runs
}

func (a run) compare(b run) int {
	if c := a.start.compare(b.start); c != 0 {
		return c
	}
	return a.end.compare(b.end)
}

func (in *Instance) checkMachine(i, j int) error {
	if i < 0 || i >= in.M() {
		return fmt.Errorf("job %q is on machine number %d, which does not exist", in.ID(j), i)
	}
	if !in.Time(i, j).Present() {
		return fmt.Errorf("job %q is on machine %q, which cannot run it", in.ID(j), in.Machine(i))
	}
	return nil
}

// fits says why s cannot be a schedule of the instance at all.
func (s UnitSchedule) fits(in *Instance) error {
	if in.N() == 0 {
		return errNoJobs
	} else if len(s) != in.N() {
		return fmt.Errorf("the schedule has %d jobs, the instance %d", len(s), in.N())
	}
	return nil
}

func (s UnitSchedule) mustFit(in *Instance) {
	if err := s.fits(in); err != nil {
		panic("model: " + err.Error())
	}
}

// Check returns nil if s is feasible for the instance, and otherwise says what is broken.
func (s UnitSchedule) Check(in *Instance) error {
	if err := s.fits(in); err != nil {
		return err
	}
	for fault := range s.Faults(in) {
		return errors.New(fault.Cause)
	}
	return nil
}

// A Fault is one reason why a [UnitSchedule] is infeasible.
type Fault struct {
	Cause string
	Jobs  []int
	By    decimal.Decimal // the least change of a job's times that mends it; 0 for a wrong machine
}

// Faults yields nothing if s is feasible. A job that overlaps several earlier ones is reported with
// the last of them to end. It panics if the instance has another number of jobs.
func (s UnitSchedule) Faults(in *Instance) iter.Seq[Fault] {
	s.mustFit(in)
	return func(yield func(Fault) bool) {
		more := true
		report := func(by decimal.Decimal, jobs []int, format string, args ...any) {
			more = more && yield(Fault{fmt.Sprintf(format, args...), jobs, by})
		}
		runs, byMachine := s.runs(), make([][]int32, in.M())
		for j := 0; j < len(s) && more; j++ {
			slot, r := s[j], runs[j]
			if err := in.checkMachine(slot.Machine, j); err != nil {
				report(decimal.Decimal{}, []int{j}, "%v", err)
				continue
			}
			if slot.Start.IsNegative() {
				report(slot.Start.Neg(), []int{j}, "job %q starts at %s, before time 0", in.ID(j), r.start)
			}
			if p := in.Time(slot.Machine, j); r.start.add(p).compare(r.end) != 0 {
				report(slot.End.Sub(slot.Start).Sub(p.Decimal()).Abs(), []int{j},
					"job %q runs from %s to %s, but takes %s", in.ID(j), r.start, r.end, p)
			}
			if p := in.Parent(j); p != NoParent && r.start.compare(runs[p].end) < 0 {
				report(s[p].End.Sub(slot.Start), []int{p, j}, "job %q starts at %s, before its parent %q ends at %s",
					in.ID(j), r.start, in.ID(p), runs[p].end)
			}
			byMachine[slot.Machine] = append(byMachine[slot.Machine], int32(j))
		}
		for i, jobs := range byMachine {
			slices.SortFunc(jobs, func(a, b int32) int { return runs[a].compare(runs[b]) })
			for k, last := 1, 0; k < len(jobs) && more; k++ {
				a, b := int(jobs[last]), int(jobs[k])
				if runs[b].start.compare(runs[a].end) < 0 && runs[a].start.compare(runs[b].end) < 0 {
					report(decimal.Min(s[a].End.Sub(s[b].Start), s[b].End.Sub(s[a].Start)), []int{a, b},
						"jobs %q and %q overlap on machine %q at %s", in.ID(a), in.ID(b), in.Machine(i), runs[b].start)
				}
				if runs[a].end.compare(runs[b].end) <= 0 {
					last = k
				}
			}
		}
	}
}

// Order returns the jobs of a feasible schedule by start, each after its parent, as [Sequence] takes
// them. It panics if the instance has another number of jobs.
func (s UnitSchedule) Order(in *Instance) []int {
	s.mustFit(in)
	runs, rank := s.runs(), make([]int, in.N())
	for k, j := range in.TopDown() {
		rank[j] = k
	}
	order := slices.Clone(in.TopDown())
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(runs[a].compare(runs[b]), rank[a]-rank[b]) })
	return order
}

// Total returns the objective: Σ C_j, each times its job's weight. It panics if the instance has
// another number of jobs.
func (s UnitSchedule) Total(in *Instance) decimal.Decimal {
	s.mustFit(in)
	var total decimal.Decimal
	for j, slot := range s {
		end := slot.End
		if w := in.Weight(j); w != Int(1) {
			end = end.Mul(w.Decimal())
		}
		total = total.Add(end)
	}
	return total
}
