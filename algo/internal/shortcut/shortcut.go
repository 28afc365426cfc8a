// Package shortcut spares a run under other rules than the paper's the increases λ_ij·p_ij on which
// no choice depends. It computes none itself.
//
// Let g(W) = W/speed(W). Under the paper's speed g is concave and rises from g(0) = 0. Take a job of
// weight w and time p, and a machine on which the weight W and at most the volume V are pending. Under
// either reading, and whatever the order of the queue, the job's own term lies between p·g(w) and
// p·g(W + w) ≤ p·g(w)·(W + w)/w, and a unit of volume ahead of it adds between 0 and g(w). So
//
//	p  ≤  λ_ij·p_ij/g(w)  ≤  p·(W + w)/w + V.
package shortcut

import (
	"fmt"
	"math"
	"slices"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// Bounds follow the assignments of one run.
type Bounds struct {
	in       *model.Instance
	g        func(W exact.Real) exact.Real
	pending  func(i int) exact.Real
	volume   []exact.Real // V: of all jobs that have joined the machine so far
	assigned int
	machines []int
}

// New returns the bounds for a run in which pending gives W_i. Under any other speed than the paper's
// g must be nil, and then nothing is known of an increase.
func New(in *model.Instance, g func(W exact.Real) exact.Real, pending func(i int) exact.Real) *Bounds {
	return &Bounds{in: in, g: g, pending: pending, volume: make([]exact.Real, in.M())}
}

// Assigned notes that job j joins machine i.
func (b *Bounds) Assigned(i, j int) {
	b.volume[i] = b.volume[i].Add(b.in.Time(i, j).Real())
	b.assigned++
}

// most returns p·(W + w)/w + V.
func (b *Bounds) most(i, j int) exact.Real {
	p, w := b.in.Time(i, j).Real(), b.in.SubtreeWeight(j).Real()
	return p.Mul(b.pending(i).Add(w)).Div(w).Add(b.volume[i])
}

// Machines returns in order those that can run job j. The slice lasts until the next call.
func (b *Bounds) Machines(j int) []int {
	b.machines = b.machines[:0]
	for i := range b.in.M() {
		if b.in.Time(i, j).Present() {
			b.machines = append(b.machines, i)
		}
	}
	return b.machines
}

// Contenders is Machines without those that are certain to lose job j to its fastest one.
func (b *Bounds) Contenders(j int) []int {
	machines := b.Machines(j)
	if b.g == nil || len(machines) == 1 {
		return machines
	}
	fastest, least := machines[0], math.Inf(1)
	for _, i := range machines {
		if p := b.in.Time(i, j).Float64(); p < least {
			fastest, least = i, p
		}
	}
	// Rounding is monotone, so a time that is above this float64 once rounded was so before.
	_, most := b.most(fastest, j).Bounds()
	return slices.DeleteFunc(machines, func(i int) bool { return b.in.Time(i, j).Float64() > most })
}

// Depth bounds the levels in the expression of an increase, if that of a speed has at most 1000. Each
// of the 2n events adds at most 5 levels to a time or a volume, and each term adds one.
func (b *Bounds) Depth() int { return 11*b.in.N() + 1000 + 16 }

// Later returns the increase of job j on machine i as a number that calls compute only if a comparison
// or a digit needs more than its bounds. Compute must keep to [Bounds.Depth] or fail, and end the run if
// it fails. Once every job is assigned that may be too late, so then the number panics.
func (b *Bounds) Later(i, j int, compute func() (exact.Real, error)) exact.Real {
	lo, hi := math.Inf(-1), math.Inf(1)
	if b.g != nil { // a rule may start its search for the least from some vast number
		_, hi = b.most(i, j).Mul(b.g(b.in.SubtreeWeight(j).Real())).Bounds()
		lo = 0
	}
	return exact.LazySum(lo, hi, b.Depth(), func(visit func(a, b, c exact.Real)) {
		increase, err := compute()
		if err == nil {
			visit(exact.Int(1), increase, exact.Real{})
		} else if b.assigned == b.in.N() {
			panic(fmt.Errorf("algo: an increase that was kept from Assign does not exist: %w", err))
		}
	})
}
