package guaranteed

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// scales turn a k from 0 to 99 into a time or a weight. The first three keep the deadlines few. The last two
// have 64 digits, and sizes at the model's limits, whose products lie further apart than float64 reaches.
var scales = []func(k int64) decimal.Decimal{
	func(k int64) decimal.Decimal { return decimal.NewFromInt(k % 3) },
	func(k int64) decimal.Decimal { return decimal.NewFromInt(k % 10) },
	func(k int64) decimal.Decimal { return decimal.New(75*k, -2) },
	func(k int64) decimal.Decimal { return decimal.RequireFromString(fmt.Sprintf("%d%063de-64", 1+k%9, k)) },
	func(k int64) decimal.Decimal { return decimal.New(1+k%7, int32(k%3-1)*127) },
}

// sample returns a forest of up to the given size, with times 0, weights 0 and barred machines among its cases.
func sample(t testing.TB, rng *rand.Rand, jobs, machines, styles int) *model.Instance {
	list, m := make([]model.Job, jobs-rng.IntN(1+jobs/2)), 1+rng.IntN(machines)
	time, weight := scales[rng.IntN(styles)], scales[rng.IntN(styles)]
	for j := range list {
		list[j] = model.Job{ID: strconv.Itoa(j), Times: make([]model.Amount, m)}
		if w := weight(rng.Int64N(100)); w.IsPositive() {
			list[j].Weight = model.Decimal(w)
		}
		for range 2 * m { // which leaves some machines barred
			list[j].Times[rng.IntN(m)] = model.Decimal(time(rng.Int64N(100)))
		}
		if up := rng.IntN(2*j + 1); up < j {
			if list[j].Parents = []string{list[up].ID}; rng.IntN(4) == 0 {
				list[up].Weight = model.Int(0)
			}
		}
	}
	in, err := model.NewInstance(nil, list)
	require.NoError(t, err)
	return in
}

func parse(t testing.TB, jobs string) *model.Instance {
	file, err := format.Read(strings.NewReader(`{"jobs": [`+jobs+`]}`), "test", format.JSON)
	require.NoError(t, err)
	return file.Instance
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
		} else if placed == in.N() {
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
			if before, start := free[i], decimal.Max(free[i], *ready); !start.LessThan(latest) {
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
