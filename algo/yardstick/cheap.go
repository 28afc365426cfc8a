package yardstick

import (
	"github.com/arbor/arbor/algo/yardstick/internal/whole"
	"github.com/arbor/arbor/model"
)

// pathBound is the total if no job ever waits for a machine and each takes its least time.
func (p *problem) pathBound() whole.Int { return p.weigh(p.pathEnds()) }

// pathEnds returns P_j: the sum of the least times of j and its ancestors.
func (p *problem) pathEnds() []whole.Int {
	end := make([]whole.Int, p.n)
	for _, j := range p.in.TopDown() {
		end[j] = p.least[j]
		if up := p.parent[j]; up != model.NoParent {
			end[j] = end[j].Add(end[up])
		}
	}
	return end
}

// pooledBound is H/m + (m−1)/(2m)·Σ w_j·min_i p_ij, where H is the total of Horn's order on one
// machine with the least times. It is the optimum when m = 1. docs/yardsticks.md has the proof.
func (p *problem) pooledBound(hornOrder []int) whole.Int {
	var clock, total whole.Int
	for _, j := range hornOrder {
		clock = clock.Add(p.least[j])
		total = total.Add(p.weight[j].Mul(clock))
	}
	m := int64(p.m)
	return total.Add(total).Add(whole.New(m - 1).Mul(p.weigh(p.least))).Ceil(whole.New(2 * m))
}
