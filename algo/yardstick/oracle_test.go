package yardstick

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo/yardstick/internal/whole"
	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/seeded"
)

// Unless the slow tests are on, each property gets a tenth of rapid's trials.
func TestMain(m *testing.M) {
	if !slow.On() && os.Getenv("RAPID_CHECKS") == "" {
		if err := flag.Set("rapid.checks", "10"); err != nil {
			panic(err)
		}
	}
	seeded.Main(m)
}

// userSeed returns RAPID_SEED, or 0.
func userSeed() uint64 {
	seed, _ := strconv.ParseUint(os.Getenv("RAPID_SEED"), 0, 64)
	return seed
}

// A shape limits the instances that draw makes.
type shape struct {
	jobs, machines     int
	noArcs, unweighted bool
}

// numbers have many ties, few, decimals, values near a large number, many orders of magnitude, and
// differences only in the 64th digit.
var numbers = []testcase.Numbers{
	testcase.UpTo(3), testcase.UpTo(11), testcase.UpTo(99), testcase.Tenths, testcase.Extreme,
	func(rng *rand.Rand) string { return strconv.Itoa(1e9 + rng.IntN(100)) },
	func(rng *rand.Rand) string { return fmt.Sprintf("%d.%063d", 1+rng.IntN(3), rng.IntN(100)) },
}

// draw makes an instance of up to the full size.
func (s shape) draw(t *rapid.T) *model.Instance {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	s.jobs -= rapid.IntRange(0, s.jobs-1).Draw(t, "fewer jobs")
	return s.build(t, rng)
}

// build makes a shuffled instance of full size, with barred machines, times 0 and inner weights 0
// among its cases.
func (s shape) build(t require.TestingT, rng *rand.Rand) *model.Instance {
	f := testcase.Forests{
		Jobs: testcase.Range{s.jobs, s.jobs}, Machines: testcase.Range{min(2, s.machines), s.machines},
		Times: numbers, Alike: []float64{0, 0, 0, 1}, Odd: []float64{0, 0, 0.1, 0.25},
	}
	if !s.noArcs {
		f.Arcs = []float64{0.4, 0.6, 0.8}
	}
	if !s.unweighted && rng.IntN(3) > 0 {
		f.Weights, f.Weightless = numbers, []float64{0, 0, 0.25}
	}
	return testcase.Disguise(t, rng, f.Sample(t, rng), "1", 0)
}

// exhaustive returns the optimum. It tries every schedule without needless idle time, listing the
// jobs by start, and gives up on one only when it already costs as much as the best.
func exhaustive(in *model.Instance) decimal.Decimal {
	n, m := in.N(), in.M()
	var places int32
	for j := range n {
		for _, a := range append(in.Job(j).Times, in.Weight(j)) {
			places = max(places, -a.Decimal().Exponent())
		}
	}
	scaled := func(a model.Amount) whole.Int { return whole.FromBig(a.Decimal().Shift(places).BigInt()) }
	time, weight := make([]whole.Int, n*m), make([]whole.Int, n)
	for j := range n {
		weight[j] = scaled(in.Weight(j))
		for i := range m {
			time[j*m+i] = scaled(in.Time(i, j))
		}
	}
	var best *whole.Int
	free, end, done := make([]whole.Int, m), make([]whole.Int, n), make([]bool, n)
	var extend func(left int, now, cost whole.Int)
	extend = func(left int, now, cost whole.Int) {
		if best != nil && !cost.Less(*best) {
			return
		}
		if left == 0 {
			best = new(cost)
		}
		for j := range n {
			up := in.Parent(j)
			if done[j] || up != model.NoParent && !done[up] {
				continue
			}
			for i, was := range free {
				start := was
				if up != model.NoParent {
					start = whole.Max(start, end[up])
				}
				if in.Time(i, j).Present() && !start.Less(now) {
					end[j] = start.Add(time[j*m+i])
					free[i], done[j] = end[j], true
					extend(left-1, start, cost.Add(weight[j].Mul(end[j])))
					free[i], done[j] = was, false
				}
			}
		}
	}
	extend(n, whole.Int{}, whole.Int{})
	return decimal.NewFromBigInt(best.Big(), -2*places)
}

func requireEqual(t require.TestingT, want, got decimal.Decimal) {
	require.Equal(t, want.String(), got.String())
}

func requireAtMost(t require.TestingT, low, high decimal.Decimal) {
	require.True(t, low.LessThanOrEqual(high), "%s exceeds %s", low, high)
}

// requireSound checks what every result promises.
func requireSound(t require.TestingT, in *model.Instance, r Result, err error) {
	require.NoError(t, err)
	require.NoError(t, r.Schedule.Check(in))
	requireEqual(t, r.Schedule.Total(in), r.Total)
	requireAtMost(t, r.LowerBound, r.Total)
}

// handicapped returns a search with no bound and a poor schedule, so that the method under test
// has to do all the work. It is nil if that schedule costs nothing.
func handicapped(in *model.Instance) *search {
	p := newProblem(in)
	order, rank := p.hornOrder()
	s := &search{record: &record{problem: p, horn: order, rank: rank}, poll: func() error { return nil }}
	a := plan{in.TopDown(), make([]int, p.n)}
	for j := range p.n {
		for !p.allowed(a.machine[j], j) {
			a.machine[j]++
		}
	}
	s.offer(a)
	if !s.listOptions(s.budget(unlimited, 1)) {
		return nil
	}
	return s
}
