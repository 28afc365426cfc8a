package guaranteed

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
)

// scales draw a time or a weight. The first three keep the deadlines few. The last two have 64 digits, and
// sizes at the model's limits, whose products lie further apart than float64 reaches.
var scales = []testcase.Numbers{
	testcase.UpTo(2),
	testcase.UpTo(9),
	func(r *rand.Rand) string { return fmt.Sprint(75*(1+r.IntN(99)), "e-2") },
	func(r *rand.Rand) string { return fmt.Sprintf("%d%063de-64", 1+r.IntN(9), r.IntN(100)) },
	func(r *rand.Rand) string { return fmt.Sprint(1+r.IntN(7), "e", 127*(r.IntN(3)-1)) },
}

// sample returns a forest of up to the given size, with times 0, weights 0 and barred machines among its cases.
func sample(t testing.TB, rng *rand.Rand, jobs, machines, styles int) *model.Instance {
	return testcase.Forests{
		Jobs:       testcase.Range{jobs - jobs/2, jobs},
		Machines:   testcase.Range{1, machines},
		Times:      scales[:styles],
		Weights:    scales[:styles],
		Arcs:       []float64{0.45},
		Weightless: []float64{0.25},
		Odd:        []float64{0.01, 0.1, 0.3},
	}.Sample(t, rng)
}

// optimum tries every order of the jobs and every machine for each. It leaves out only what starts before
// the job listed before it, or already costs as much as the best.
func optimum(in *model.Instance) *big.Rat {
	var best *decimal.Decimal
	end, free := make([]*decimal.Decimal, in.N()), make([]decimal.Decimal, in.M())
	var place func(placed int, latest, total decimal.Decimal)
	place = func(placed int, latest, total decimal.Decimal) {
		if best != nil && !total.LessThan(*best) {
			return
		}
		if placed == in.N() {
			best = new(total)
		}
		for pair := range in.N() * in.M() {
			i, j, ready := pair%in.M(), pair/in.M(), &decimal.Zero
			if up := in.Parent(j); up != model.NoParent {
				ready = end[up]
			}
			if end[j] != nil || ready == nil || !in.Time(i, j).Present() {
				continue
			}
			before, start := free[i], decimal.Max(free[i], *ready)
			if !start.LessThan(latest) {
				free[i] = start.Add(in.Time(i, j).Decimal())
				end[j] = new(free[i])
				place(placed+1, start, total.Add(free[i].Mul(in.Weight(j).Decimal())))
				end[j], free[i] = nil, before
			}
		}
	}
	place(0, decimal.Zero, decimal.Zero)
	return best.Rat()
}

// otherPrices returns random prices for the deadlines of y, of about the size of total.
func otherPrices(rng *rand.Rand, y Prices, total decimal.Decimal) Prices {
	other := Prices{First: y.First}
	for _, row := range y.Y {
		prices := make([]decimal.Decimal, len(row))
		for k := range prices {
			prices[k] = total.Mul(decimal.New(max(0, rng.Int64N(40)-20), -2))
		}
		other.Y = append(other.Y, prices)
	}
	return other
}

// trials returns n, or a tenth of it unless the slow tests are on.
func trials(n int) int {
	if slow.On() {
		return n
	}
	return n / 10
}
