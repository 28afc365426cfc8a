package speedscale

import (
	"slices"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// LowerBound returns a number that no schedule's cost is below. On one machine with up to 12 jobs
// it is the optimum. Otherwise it is the best of [JobBound] and two bounds that drop the arcs.
func LowerBound(in *model.Instance, p *model.Params) (exact.Real, error) {
	p, err := p.For(in)
	if err != nil {
		return exact.Real{}, err
	}
	if solvable(in) {
		_, sum, err := bestOrder(in, p)
		return K(p).Mul(sum), err
	}
	var c exact.Comparer
	bound := c.Max(JobBound(in, p), floor(K(p).Mul(pooledSum(in, p))))
	if !in.Weighted() && in.N() <= maxMatched {
		bound = c.Max(bound, floor(K(p).Mul(matchingSum(in, p))))
	}
	return bound, c.Err()
}

// JobBound returns K·Σ_j w_j^γ·min_i p_ij, rounded down: while j runs, its subtree waits. It also
// bounds Σ w_j·(C_j − r_j) plus energy, for any release dates r_j in place of the arcs. It is
// undefined where [LowerBound] would refuse the arguments.
func JobBound(in *model.Instance, p *model.Params) exact.Real {
	p, err := p.For(in)
	if err != nil {
		return exact.Real{}.Inv()
	}
	var sum exact.Real
	for j := range in.N() {
		sum = floor(sum.Add(in.LeastTime(j).Real().Mul(p.PowGamma(in.SubtreeWeight(j).Real()))))
	}
	return floor(K(p).Mul(sum))
}

// floor returns the lower end of x's enclosure, or 0 if that is more. A bound on a cost may be
// rounded so, and then keeps no expression alive.
func floor(x exact.Real) exact.Real {
	lo, _ := x.Bounds()
	return exact.Float(max(lo, 0))
}

// pooledSum bounds cost/K by one machine of speed Σ s_i, on which each job takes its least time.
//
// By convexity Σ s_i^α ≥ m^(1−α)·(Σ s_i)^α, so the cost is at least K·m^(−γ)·Σ p_j·U_j^γ for the
// order of completion. Each term is at least p_j/w times the integral of z^γ over [U_j − w, U_j],
// with w the job's own weight, and the sum of those is least if p_j/w rises along the order.
func pooledSum(in *model.Instance, p *model.Params) exact.Real {
	type job struct{ time, weight exact.Real }
	type group struct {
		job
		count int
	}
	var jobs []group // neighbours that are alike are listed once
	for j := range in.N() {
		next := job{in.LeastTime(j).Real(), in.Weight(j).Real()}
		switch {
		case next.weight == exact.Real{}:
		case len(jobs) > 0 && jobs[len(jobs)-1].job == next:
			jobs[len(jobs)-1].count++
		default:
			jobs = append(jobs, group{next, 1})
		}
	}
	var c exact.Comparer // of rationals, so it cannot fail
	slices.SortFunc(jobs, func(a, b group) int { return c.Cmp(b.time.Mul(a.weight), a.time.Mul(b.weight)) })

	// Summed by parts, so that nothing cancels: Σ (p_j/w − that of the job before)·U_j^(1+γ).
	var sum, later exact.Real
	power := one.Add(p.Gamma())
	for k, j := range jobs {
		later = later.Add(j.weight.Mul(exact.Int(j.count)))
		if k+1 == len(jobs) {
			sum = sum.Add(j.time.Div(j.weight).Mul(later.Pow(power)))
		} else if next := jobs[k+1]; next.job != j.job {
			step := j.time.Div(j.weight).Sub(next.time.Div(next.weight))
			sum = floor(sum.Add(step.Mul(later.Pow(power))))
		}
	}
	return sum.Div(power).Div(p.PowGamma(exact.Int(in.M())))
}
