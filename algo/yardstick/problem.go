package yardstick

import (
	"errors"
	"math"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/algo/yardstick/internal/whole"
	"github.com/arbor/arbor/model"
)

// A problem is an instance in two forms. Counted in whole units of time and of weight it is
// exact, and all bounds and totals come from that form. In float64 it only steers.
type problem struct {
	in     *model.Instance
	n, m   int
	parent []int

	timeUnit, weightUnit unit
	weight, subtree      []whole.Int // of j alone, and with its descendants
	least                []whole.Int // min_i p_ij
	totalWeight          whole.Int

	roughTime                 []float64 // job by job; +Inf where barred
	roughWeight, roughSubtree []float64
}

// A plan stands for the schedule that [model.Sequence] makes of it.
type plan struct{ order, machine []int }

func (a plan) clone() plan { return plan{slices.Clone(a.order), slices.Clone(a.machine)} }

func checkInstance(in *model.Instance) error {
	if in == nil || in.N() == 0 {
		return errors.New("the instance is nil or empty: make one with model.NewInstance")
	}
	return nil
}

func newProblem(in *model.Instance) *problem {
	n, m := in.N(), in.M()
	p := &problem{
		in: in, n: n, m: m, parent: make([]int, n),
		weight: make([]whole.Int, n), subtree: make([]whole.Int, n), least: make([]whole.Int, n),
		roughTime: make([]float64, n*m), roughWeight: make([]float64, n), roughSubtree: make([]float64, n),
	}
	last, lastRough := model.Amount{}, math.Inf(1)
	for j := range n {
		p.parent[j] = in.Parent(j)
		p.weightUnit.admit(in.Weight(j))
		p.roughWeight[j], p.roughSubtree[j] = rough(in.Weight(j)), max(rough(in.SubtreeWeight(j)), 1e-140)
		for i := range m {
			if t := in.Time(i, j); t != last { // most times of a wide instance are alike
				last, lastRough = t, math.Inf(1)
				if t.Present() {
					p.timeUnit.admit(t)
					lastRough = rough(t)
				}
			}
			p.roughTime[j*m+i] = lastRough
		}
	}
	for _, j := range slices.Backward(in.TopDown()) {
		p.least[j] = p.time(p.fastest(j), j)
		p.weight[j] = p.weightUnit.count(in.Weight(j))
		p.subtree[j] = p.subtree[j].Add(p.weight[j])
		p.totalWeight = p.totalWeight.Add(p.weight[j])
		if up := p.parent[j]; up != model.NoParent {
			p.subtree[up] = p.subtree[up].Add(p.subtree[j])
		}
	}
	return p
}

// rough rounds a, and caps it so that no weighted sum of times overflows.
func rough(a model.Amount) float64 { return min(a.Float64(), 1e140) }

// fastest returns the first machine on which j takes min_i p_ij. Rounding is monotone, so that time
// is among those that round to the least float.
func (p *problem) fastest(j int) int {
	times := p.roughTimes(j)
	low := slices.Min(times)
	best := slices.Index(times, low)
	for i := best + 1; i < p.m; i++ {
		if times[i] == low && p.time(i, j).Less(p.time(best, j)) {
			best = i
		}
	}
	return best
}

func (p *problem) roughTimes(j int) []float64 { return p.roughTime[j*p.m : (j+1)*p.m] }

func (p *problem) allowed(i, j int) bool { return p.roughTime[j*p.m+i] <= math.MaxFloat64 }

// time returns p_ij in units, and 0 where the machine is barred.
func (p *problem) time(i, j int) whole.Int { return p.timeUnit.count(p.in.Time(i, j)) }

// value turns a total in units into a decimal.
func (p *problem) value(total whole.Int) decimal.Decimal {
	return p.timeUnit.of(total).Mul(p.weightUnit.of(whole.New(1)))
}

// ends returns the exact C_j of a plan.
func (p *problem) ends(a plan) []whole.Int {
	end, free := make([]whole.Int, p.n), make([]whole.Int, p.m)
	for _, j := range a.order {
		i := a.machine[j]
		if up := p.parent[j]; up != model.NoParent {
			free[i] = whole.Max(free[i], end[up])
		}
		free[i] = free[i].Add(p.time(i, j))
		end[j] = free[i]
	}
	return end
}

// weigh returns Σ w_j·x_j.
func (p *problem) weigh(x []whole.Int) whole.Int {
	var sum whole.Int
	for j, w := range p.weight {
		sum = sum.Add(w.Mul(x[j]))
	}
	return sum
}
