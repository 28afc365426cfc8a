package yardstick

import (
	"slices"

	"github.com/arbor/arbor/algo/internal/hungarian"
	"github.com/arbor/arbor/algo/yardstick/internal/whole"
)

// assign finds the optimum, if the jobs have equal weights and no arcs and the budget lasts. The job
// that is k-th from last on its machine then delays k jobs, so it costs k·p_ij.
func (s *search) assign(b *budget) {
	if s.in.HasArcs() || s.totalWeight.Cmp(whole.New(int64(s.n))) != 0 { // the unit of weight divides each
		return
	}
	factor := func(rank int) whole.Int { return whole.New(int64(rank)) }
	h := hungarian.New(s.n, s.m, factor, func(j int, times []*whole.Int) {
		for k, o := range s.options[j] {
			times[o.machine] = &s.options[j][k].time
		}
	})
	affordable := func() bool { return b.spend(15 * len(h.Places) * s.effort) }
	for _, j := range slices.Backward(s.horn) { // long jobs first keeps the paths short
		if !h.Add(j, affordable) {
			return
		}
	}
	a, total := plan{machine: make([]int, s.n)}, whole.Int{}
	for _, at := range slices.Backward(h.Places) {
		if at.Job != hungarian.Empty {
			a.order = append(a.order, at.Job)
			a.machine[at.Job] = at.Machine
			total = total.Add(at.Factor.Mul(s.time(at.Machine, at.Job)))
		}
	}
	s.offer(a)
	s.raise(total)
}
