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

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/algo/internal/disjoint"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

var one = exact.Int(1)

// K returns α·(α−1)^(−γ), the least cost of a unit of volume for which a unit of weight waits.
func K(p *model.Params) exact.Real { return p.Alpha().Div(p.Alpha().Sub(one).Pow(p.Gamma())) }

// Rival returns a feasible schedule that keeps the machines and the order of a unit-speed
// schedule, chooses its own speeds, and costs no more. It chooses them separately for each part: a
// set of machines that no arc links to another. On one machine these are the best speeds for that
// order. If the instance has one machine and up to 12 jobs, the order is replaced by an optimal one.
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
	r := newRetiming(in, p, plan)
	waiting := waitingWeights(in, plan, order)
	pieces := make([]model.Piece, 0, in.N())
	for _, jobs := range parts(in, plan, order) {
		pieces = r.appendPart(pieces, jobs, waiting)
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	return model.NewSchedule(in, pieces)
}

// parts returns the jobs of each part, in order.
func parts(in *model.Instance, plan model.UnitSchedule, order []int) [][]int {
	machine := make([]int, in.N())
	for j, slot := range plan {
		machine[j] = slot.Machine
	}
	sets, jobs := disjoint.Parts(in, machine), make([][]int, in.M())
	for _, j := range order {
		k := sets.Find(machine[j])
		jobs[k] = append(jobs[k], j)
	}
	return slices.DeleteFunc(jobs, func(part []int) bool { return part == nil })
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
		follows[j] = k
		last[plan[j].Machine] = j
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

// A retiming runs the jobs of a plan at other speeds.
type retiming struct {
	exact.Comparer
	in        *model.Instance
	params    *model.Params
	plan      model.UnitSchedule
	bestPace  func(waiting exact.Real) exact.Real // 1/speed, at the speed (U/(α−1))^(1/α)
	free, end []exact.Real                        // of each machine, and of each job
}

func newRetiming(in *model.Instance, p *model.Params, plan model.UnitSchedule) *retiming {
	factor := p.Root(p.Alpha().Sub(one)).Inv()
	return &retiming{
		in: in, params: p, plan: plan, free: make([]exact.Real, in.M()), end: make([]exact.Real, in.N()),
		bestPace: exact.Memo(func(waiting exact.Real) exact.Real { return p.Root(waiting).Mul(factor).Inv() }),
	}
}

// appendPart runs each job of a part at the best speed for the weight that waits for it. On several
// machines new speeds change who waits for whom, so it tries the best common speed too.
func (r *retiming) appendPart(pieces []model.Piece, jobs []int, waiting []exact.Real) []model.Piece {
	before, first := len(pieces), r.plan[jobs[0]].Machine
	ownWeight := func(j int) exact.Real { return waiting[j] }
	pieces = r.run(pieces, jobs, ownWeight)
	if !slices.ContainsFunc(jobs, func(j int) bool { return r.plan[j].Machine != first }) {
		return pieces
	}
	var total decimal.Decimal
	var volume exact.Real
	for _, j := range jobs {
		total = total.Add(r.plan[j].End.Mul(r.in.Weight(j).Decimal()))
		volume = volume.Add(r.in.Time(r.plan[j].Machine, j).Real())
	}
	if volume == (exact.Real{}) { // a sum of times stays rational, so 0 has one form
		return pieces
	}
	mean := exact.Decimal(total).Div(volume)
	meanWeight := func(int) exact.Real { return mean }
	common := r.run(make([]model.Piece, 0, len(jobs)), jobs, meanWeight)

	// Where the enclosures overlap, the common speed is as safe: it never costs more than the plan.
	_, ownCost := r.cost(pieces[before:], ownWeight).Narrow().Bounds()
	commonCost, _ := r.cost(common, meanWeight).Narrow().Bounds()
	if ownCost < commonCost {
		return pieces
	}
	return append(pieces[:before], common...)
}

// run appends the jobs of a part in order, each as early as it can start.
func (r *retiming) run(pieces []model.Piece, jobs []int, waiting func(j int) exact.Real) []model.Piece {
	for _, j := range jobs {
		r.free[r.plan[j].Machine] = exact.Real{}
	}
	for _, j := range jobs {
		i, pace := r.plan[j].Machine, r.bestPace(waiting(j))
		start := r.free[i]
		if parent := r.in.Parent(j); parent != model.NoParent && r.plan[parent].Machine != i {
			start = r.Max(start, r.end[parent])
		}
		r.end[j] = start.Add(r.in.Time(i, j).Real().Mul(pace))
		r.free[i] = r.end[j]
		pieces = append(pieces, model.Piece{Job: j, Machine: i, Start: start, End: r.end[j], Speed: pace.Inv()})
	}
	return pieces
}

// cost returns the total plus the energy of such pieces. At the best speed for U, the power is U/(α−1).
func (r *retiming) cost(pieces []model.Piece, waiting func(j int) exact.Real) exact.Real {
	var zero exact.Real
	total := exact.Sum(func(add func(a, b, c exact.Real)) {
		for _, p := range pieces {
			add(r.in.Weight(p.Job).Real(), p.End, zero)
		}
	})
	energy := exact.Sum(func(add func(a, b, c exact.Real)) {
		for _, p := range pieces {
			add(waiting(p.Job), p.Length(), zero)
		}
	})
	return total.Add(energy.Div(r.params.Alpha().Sub(one)))
}
