// Package guaranteed schedules R|out-forest|Σ w_j·C_j within the factor [Rho](n) = O(log² n/log log n) of
// the optimum, and leaves a certificate that [Check] verifies exactly.
//
// The algorithm is not the paper's. Its ratio has the order of Kumar, Marathe, Parthasarathy and
// Srinivasan's (Algorithmica 55, 2009), whose random delays are step C; step D follows Goldberg,
// Paterson, Srinivasan and Sweedyk (SODA 1997). docs/guarantee.md states the steps and leads to the
// lemmas cited here. Each step has a file:
//
//	A  a_prices.go   prices on the machines' time, and a mean of plans that nearly fits it
//	B  b_classes.go  a class T_j for each job, and chances x_ij for its machine
//	C  c_delays.go   machines and delays drawn at random, until few slots overlap
//	D  d_flatten.go  an order in which the overlapping slots run one after another
//
// Floating point steers step A. The other steps and the certificate are exact.
package guaranteed

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/algo/yardstick"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/progress"
)

var errNoInstance = errors.New("there is no instance: make one with model.NewInstance, or read one")

// A Result has passed [Check]: LowerBound ≤ optimum ≤ Total ≤ ρ(n)·LowerBound.
type Result struct {
	Schedule          model.UnitSchedule
	Prices            Prices // with the schedule, the certificate
	Total, LowerBound decimal.Decimal
}

// Solve returns the better of step D's schedule and a list schedule on the same machines. The same
// instance and seed give the same result. It reports to [progress], and fails if ctx ends first.
func Solve(ctx context.Context, in *model.Instance, seed uint64) (Result, error) {
	run, err := Trace(ctx, in, seed)
	if err != nil {
		return Result{}, err
	}
	if err := progress.Report(ctx, "making a list schedule", 0, 0); err != nil {
		return Result{}, err
	}
	listed, err := yardstick.List(in, run.machines())
	if err != nil {
		return Result{}, err
	}
	r := Result{Schedule: run.Schedule, Prices: run.Prices, Total: run.Schedule.Total(in)}
	if total := listed.Total(in); total.LessThan(r.Total) {
		r.Schedule, r.Total = listed, total
	}
	if r.LowerBound, err = Check(ctx, in, r.Schedule, r.Prices); err != nil {
		return Result{}, fmt.Errorf("checking the certificate: %w", err)
	}
	return r, nil
}

// Trace runs steps A to D and returns all that they decided, for the lemmas to be tested on. It
// neither improves the schedule nor checks the certificate.
func Trace(ctx context.Context, in *model.Instance, seed uint64) (*Run, error) {
	if in == nil || in.N() == 0 {
		return nil, errNoInstance
	}
	if err := progress.Report(ctx, "scaling the times", 0, 0); err != nil {
		return nil, err
	}
	s := newSearch(in)
	if len(s.left) > 0 {
		if err := s.price(ctx); err != nil {
			return nil, err
		}
		s.classify()
		if err := s.delay(ctx, seed); err != nil {
			return nil, err
		}
	}
	if err := s.flatten(ctx); err != nil {
		return nil, err
	}
	return s.Run, nil
}

// A Run is the record of steps A to D. Its whole numbers count time in Units.
type Run struct {
	Unit     decimal.Decimal // the greatest common divisor of the times, or 1 if all are 0
	Prices   Prices          // the y that gave the greatest L(y)
	Rounds   int
	Shares   int64 // S·FullShare
	Jobs     []Job
	Schedule model.UnitSchedule // step D's
}

// FullShare stands for the share σ = 1. Shares are rounded down to multiples of 1/FullShare, so that
// every mean and chance is exact.
const FullShare = 1 << 40

// A Job is what the steps decided for one job. A job with P_j = 0 runs at time 0, and has only a Machine.
type Job struct {
	Choices []Choice // A: what the plans gave it; the shares sum to Run.Shares

	Class  int      // B: T_j = 2^Class
	Likely []Choice // B: the choices in the event E_j; x_ij is machine i's part of their shares

	Machine    int      // C: the one drawn
	Strand     int      // C: the job that starts its strand
	Start, End *big.Int // C: its slot (s_j, e_j]

	Key *big.Int // D
}

// A Choice is a machine and the deadline 2^Deadline, with the shares of the plans that chose both.
type Choice struct {
	Machine, Deadline int
	Share             int64
}

func (r *Run) machines() []int {
	machine := make([]int, len(r.Jobs))
	for j, job := range r.Jobs {
		machine[j] = job.Machine
	}
	return machine
}
