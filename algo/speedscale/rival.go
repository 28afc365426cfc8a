// Package speedscale encloses the optimum of the speed-scaling problem of Section 2, total
// completion time plus energy, between a feasible schedule and a lower bound.
//
// All of it rests on one fact. While weight U waits for a machine at speed s, cost accrues at the
// rate U + s^α ≥ K·s·U^γ, where K = α·(α−1)^(−γ), with equality at s^α = U/(α−1).
//
// Where an instance is given, nil Params are the paper's own for it.
package speedscale

import (
	"slices"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

var one = exact.Int(1)

// K returns α·(α−1)^(−γ), the least cost of a unit of volume for which a unit of weight waits.
func K(p *model.Params) exact.Real { return p.Alpha().Div(p.Alpha().Sub(one).Pow(p.Gamma())) }

// Rival returns a feasible schedule that keeps the machines and the order of a unit-speed
// schedule, chooses its own speeds, and costs no more. On one machine these are the best speeds
// for that order, and up to 12 jobs the order is replaced by an optimal one.
func Rival(in *model.Instance, p *model.Params, plan model.UnitSchedule) (*model.Schedule, error) {
	p, err := p.For(in)
	if err != nil {
		return nil, err
	}
	if err := plan.Check(in); err != nil {
		return nil, err
	}
	if solvable(in) {
		order, _, err := bestOrder(in, p)
		if err != nil {
			return nil, err
		}
		if plan, err = model.Sequence(in, order, make([]int, in.N())); err != nil {
			return nil, err
		}
	}
	order := plan.Order(in)
	thrift := p.Root(p.Alpha().Sub(one)).Inv()
	best := exact.Memo(func(waiting exact.Real) exact.Real { return p.Root(waiting).Mul(thrift) })
	waiting := waitingWeights(in, plan, order)
	tuned, err := retime(in, plan, order, func(j int) exact.Real { return best(waiting[j]) })
	if err != nil || in.M() == 1 {
		return tuned, err
	}

	// New speeds change who waits for whom, so the best common speed may do better.
	var volume exact.Real
	for j, slot := range plan {
		volume = volume.Add(in.Time(slot.Machine, j).Real())
	}
	if volume == (exact.Real{}) { // a sum of times stays rational, so 0 has one form
		return tuned, nil
	}
	speed := best(exact.Decimal(plan.Total(in)).Div(volume))
	even, err := retime(in, plan, order, func(int) exact.Real { return speed })
	if err != nil {
		return nil, err
	}
	// Where the enclosures overlap, even is as safe a choice: it never costs more than the plan.
	_, tunedCost := tuned.Cost(p.Alpha()).Narrow().Bounds()
	if evenCost, _ := even.Cost(p.Alpha()).Narrow().Bounds(); tunedCost < evenCost {
		return tuned, nil
	}
	return even, nil
}

// waitingWeights returns for each job the weight that the plan would delay with it. Each job
// follows whichever ends later, its parent or the job before it on its machine.
func waitingWeights(in *model.Instance, plan model.UnitSchedule, order []int) []exact.Real {
	follows, last := make([]int, in.N()), slices.Repeat([]int{model.NoParent}, in.M())
	for _, j := range order {
		k, parent := last[plan[j].Machine], in.Parent(j)
		if parent != model.NoParent && (k == model.NoParent || plan[parent].End.GreaterThan(plan[k].End)) {
			k = parent
		}
		follows[j], last[plan[j].Machine] = k, j
	}
	var c exact.Comparer // of rationals, so it cannot fail
	waiting := make([]exact.Real, in.N())
	for _, j := range slices.Backward(order) {
		weight := waiting[j].Add(in.Weight(j).Real())
		if k := follows[j]; k != model.NoParent {
			waiting[k] = waiting[k].Add(weight)
		}
		waiting[j] = c.Max(weight, in.SubtreeWeight(j).Real())
	}
	return waiting
}

// retime runs the jobs in order, each at its speed and as early as it can.
func retime(
	in *model.Instance, plan model.UnitSchedule, order []int, speed func(j int) exact.Real,
) (*model.Schedule, error) {
	var c exact.Comparer
	pieces := make([]model.Piece, 0, in.N())
	free, end := make([]exact.Real, in.M()), make([]exact.Real, in.N())
	for _, j := range order {
		i, s := plan[j].Machine, speed(j)
		start := free[i]
		if parent := in.Parent(j); parent != model.NoParent && plan[parent].Machine != i {
			start = c.Max(start, end[parent])
		}
		end[j] = start.Add(in.Time(i, j).Real().Div(s))
		free[i] = end[j]
		pieces = append(pieces, model.Piece{Job: j, Machine: i, Start: start, End: end[j], Speed: s})
	}
	if c.Err() != nil {
		return nil, c.Err()
	}
	return model.NewSchedule(in, pieces)
}
