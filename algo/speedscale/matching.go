package speedscale

import (
	"math"

	"github.com/arbor/arbor/algo/internal/hungarian"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// maxMatched is the largest number of jobs for the matching, which takes cubic time.
const maxMatched = 400

// matchingSum bounds cost/K for unit weights with the arcs dropped. A job that is k-th from last
// on machine i costs at least K·p_ij·k^γ, and each place holds one job. So for any prices ≥ 0 the
// sum is at least Σ_j min over places of (p_ij·k^γ + price) − Σ prices. Only the prices come from
// floating point. The best ones give the least matching, which without arcs is the optimum.
func matchingSum(in *model.Instance, p *model.Params) (sum exact.Real) {
	places := pricePlaces(in, p)
	for j := range in.N() {
		least := math.Inf(1)
		for _, at := range places { // a later place than these has price 0 and costs more
			if t := in.Time(at.Machine, j); t.Present() {
				lo, _ := t.Real().Mul(p.PowGamma(exact.Int(at.Rank))).Add(price(at)).Bounds()
				least = min(least, lo)
			}
		}
		sum = sum.Add(exact.Float(least))
	}
	for _, at := range places {
		sum = sum.Sub(price(at))
	}
	return sum
}

type rough float64

func (x rough) Add(y rough) rough { return x + y }
func (x rough) Sub(y rough) rough { return x - y }
func (x rough) Mul(y rough) rough { return rough(x * y) } // converted, so that it is fused with no sum
func (x rough) Less(y rough) bool { return x < y }

// price makes good any rounding below 0.
func price(at hungarian.Place[rough]) exact.Real { return exact.Float(float64(max(0, at.Price))) }

// pricePlaces returns the places that the least matching holds and, at price 0, the next on each machine.
func pricePlaces(in *model.Instance, p *model.Params) []hungarian.Place[rough] {
	factor := func(rank int) rough { return rough(p.PowGamma(exact.Int(rank)).Float64()) }
	row := make([]rough, in.M())
	h := hungarian.New(in.N(), in.M(), factor, func(j int, times []*rough) {
		for i := range row {
			if t := in.Time(i, j); t.Present() {
				row[i] = rough(t.Float64())
				times[i] = &row[i]
			}
		}
	})
	for j := range in.N() {
		h.Add(j, func() bool { return true })
	}
	return h.Places
}
