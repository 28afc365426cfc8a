package guaranteed

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
)

func TestRho(t *testing.T) {
	for n, want := range map[int]int{
		1: 288, 7: 864, 19: 1440, 20: 10080, 1935: 22176, 1936: 41184, 59904: 59904, 2_000_000: 114912,
	} {
		assert.Equal(t, want, Rho(n), "n = %d", n)
	}
}

func TestBoundsAreAtMostTheOptimum(t *testing.T) {
	rng, priced := rand.New(rand.NewPCG(1, 0)), 0
	for k := range trials(3000) {
		in := sample(t, rng, 5, 3, 4)
		if k%10 == 0 {
			in = sample(t, rng, 7, 1, 2) // crowded enough for the prices to beat P
		}
		r, err := Solve(t.Context(), in, uint64(k))
		require.NoError(t, err, k)
		best := optimum(in)
		require.LessOrEqual(t, r.LowerBound.Rat().Cmp(best), 0, k)
		require.LessOrEqual(t, best.Cmp(r.Total.Rat()), 0, k)

		for _, y := range []Prices{r.Prices, otherPrices(rng, r.Prices, r.Total)} {
			bound, err := y.Bound(t.Context(), in)
			require.NoError(t, err, k)
			require.LessOrEqual(t, bound.Cmp(best), 0, k)
		}
		if s := newSearch(in); r.LowerBound.GreaterThan(s.pathTotal.Mul(s.Unit)) {
			priced++
		}
	}
	assert.Greater(t, priced, trials(50), "L(y) should exceed P on some instances")
}

// leastPlan is the definition of L(y): the least cost + Σ y_r·(u_r − 1) over all plans.
func leastPlan(in *model.Instance, y Prices) (least *big.Rat) {
	path, _ := pathTimes(in)
	deadline := func(k int) *big.Rat { return y.First.Mul(decimal.NewFromInt(1 << k)).Rat() }
	times := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	chosen := make([]int, in.N())
	var choose func(jobs []int, value *big.Rat)
	choose = func(jobs []int, value *big.Rat) {
		if len(jobs) == 0 {
			if least == nil || value.Cmp(least) < 0 {
				least = value
			}
			return
		}
		j, from := jobs[0], 0
		if path[j].IsZero() {
			choose(jobs[1:], value)
			return
		} else if up := in.Parent(j); up != model.NoParent {
			from = chosen[up]
		}
		for i, row := range y.Y {
			for k := from; k < len(row) && in.Time(i, j).Present(); k++ {
				time := in.Time(i, j).Decimal().Rat()
				if deadline(k).Cmp(time) < 0 || deadline(k).Cmp(path[j].Rat()) < 0 {
					continue
				}
				sum := times(times(in.Weight(j).Decimal().Rat(), deadline(k)), big.NewRat(1, 4))
				sum.Add(sum, times(times(in.SubtreeWeight(j).Decimal().Rat(), time), big.NewRat(1, 2)))
				for e := k; e < len(row); e++ {
					sum.Add(sum, times(row[e].Rat(), new(big.Rat).Quo(time, deadline(e))))
				}
				chosen[j] = k
				choose(jobs[1:], sum.Add(sum, value))
			}
		}
	}
	choose(in.TopDown(), decimal.Sum(decimal.Zero, slices.Concat(y.Y...)...).Neg().Rat())
	return least
}

func TestBothRecursionsFindTheLeastPlan(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for k := range trials(300) {
		in := sample(t, rng, 4, 2, 4)
		s := newSearch(in)
		if len(s.left) == 0 {
			continue
		}
		total := s.pathTotal.Mul(s.Unit)
		y := otherPrices(rng, s.exactPrices(make([]float64, in.M()*s.count)), total)
		want := leastPlan(in, y)
		got, err := y.Bound(t.Context(), in)
		require.NoError(t, err)
		require.Equal(t, want.String(), got.String(), k)

		var rough []float64
		for _, price := range slices.Concat(y.Y...) {
			rough = append(rough, price.InexactFloat64()/total.InexactFloat64())
		}
		value, _ := want.Quo(want, total.Rat()).Float64()
		plan := newPlanner(s).cheapest(rough)
		require.InDelta(t, value, plan.value, 1e-9, k)
		excess := plan.cost - value
		for r, use := range plan.use {
			excess += rough[r] * (use - 1)
		}
		require.True(t, -1e-9 < excess && excess < plan.cost/32+1e-9, k)
	}
}

func TestCheck(t *testing.T) {
	// P = 6, and ρ(3) = 576. With the prices 0.5, 2, 0, a job costs 3 at each of the deadlines 2, 4 and 8,
	// so L(y) = 3·3 − 2.5 = 6.5.
	in := testcase.Instance(t, "a - - 2", "b - - 2", "c - - 2")
	prices := func(first int64, y ...float64) Prices {
		p := Prices{decimal.NewFromInt(first), make([][]decimal.Decimal, 1)}
		for _, price := range y {
			p.Y[0] = append(p.Y[0], decimal.NewFromFloat(price))
		}
		return p
	}
	lastAt := func(start int64) (s model.UnitSchedule) { // its total is start + 8
		for _, at := range []int64{0, 2, start} {
			s = append(s, model.Slot{Start: decimal.NewFromInt(at), End: decimal.NewFromInt(at + 2)})
		}
		return s
	}
	for _, c := range []struct {
		start int64
		y     Prices
		want  string
	}{
		{4, prices(2, 0, 0, 0), "6"},
		{4, prices(4, 0, 0), "6"},
		{4, prices(2, 0.5, 2, 0), "7"},
		{576*6 - 8, prices(2, 0, 0, 0), "6"},
		{576*6.5 - 8, prices(2, 0.5, 2, 0), "7"},
		{576*6.5 - 7, prices(2, 0.5, 2, 0), "the total 3745 exceeds ρ(n) = 576 times the lower bound 6.5"},
		{576*6 - 7, prices(2, 0, 0, 0), "the total 3457 exceeds ρ(n) = 576 times the lower bound 6"},
		{3, prices(2, 0, 0, 0), `jobs "b" and "c" overlap on machine "0" at 3`},
		{4, Prices{}, "there are prices for 0 machines, not 1"},
		{4, prices(2), "machine number 0 needs one price for each deadline, and none negative"},
		{4, prices(2, 0, 0, -1), "machine number 0 needs one price for each deadline, and none negative"},
		{4, prices(5, 0, 0), "the first deadline is more than twice the earliest time at which a job can end"},
		{4, prices(2, 0, 0), "the last deadline 4 is before 6, the sum of the least times"},
		{4, prices(-8, 0), "the last deadline -8 is before 6, the sum of the least times"},
	} {
		if bound, err := Check(t.Context(), in, lastAt(c.start), c.y); err != nil {
			assert.EqualError(t, err, c.want)
		} else {
			assert.Equal(t, c.want, bound.String())
		}
	}
}
