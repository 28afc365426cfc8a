package yardstick

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo/yardstick/internal/whole"
	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// sweep checks a property on many seeded instances, each with its optimum, and prints the first
// instance that breaks it. All of the count are tried only among the slow tests.
func sweep(t *testing.T, count int, build func(*rand.Rand) *model.Instance,
	property func(in *model.Instance, optimum decimal.Decimal, rng *rand.Rand)) {
	t.Parallel()
	if !slow.On() {
		count /= 40
	}
	var in *model.Instance
	var seed uint64
	defer func() {
		var text strings.Builder
		if t.Failed() && format.Write(&text, format.File{Instance: in}) == nil {
			t.Logf("instance %d of %d:\n%s", seed+1, count, &text)
		}
	}()
	for seed = range uint64(count) {
		rng := rand.New(rand.NewPCG(seed, userSeed()))
		in = build(rng)
		if handicapped(in) != nil {
			property(in, exhaustive(in), rng)
		}
	}
}

func varied(t *testing.T, of shape) func(*rand.Rand) *model.Instance {
	return func(rng *rand.Rand) *model.Instance {
		of := of
		of.jobs -= rng.IntN(4)
		return of.build(t, rng)
	}
}

// crowded makes forests in which many partial schedules cost nearly the same, so that the rules
// for pruning decide by a unit or two.
func crowded(t *testing.T, n int) func(*rand.Rand) *model.Instance {
	f := testcase.Forests{
		Jobs: testcase.Range{n, n}, Machines: testcase.Range{2, 2},
		Times:   []testcase.Numbers{testcase.UpTo(9)},
		Weights: []testcase.Numbers{testcase.UpTo(1), testcase.UpTo(2), testcase.UpTo(3)},
		Arcs:    []float64{5. / 6},
		Alike:   []float64{0, 0, 0, 0, 1},
	}
	return func(rng *rand.Rand) *model.Instance { return f.Sample(t, rng) }
}

func TestSweepBounds(t *testing.T) {
	of := shape{jobs: 6, machines: 3}
	sweep(t, 2000, varied(t, of), func(in *model.Instance, optimum decimal.Decimal, _ *rand.Rand) {
		s := handicapped(in)
		atMost := func(name string, bound whole.Int) {
			value := s.value(bound)
			require.True(t, value.LessThanOrEqual(optimum), "the %s bound %s exceeds %s", name, value, optimum)
		}
		atMost("path", s.pathBound())
		atMost("pooled", s.pooledBound(s.horn))
		s.ascendKnots()
		atMost("knot", s.bound)
		s.bound = whole.Int{}
		s.ascend(s.budget(3e5, 1))
		atMost("Lagrangian", s.bound)
		r, err := s.result()
		requireSound(t, in, r, err)
	})
}

// requireBranchExact runs branch and bound from a poor schedule, and again as if a schedule one unit
// above the optimum were known. The second run is lost to any bound that is a unit too high.
func requireBranchExact(t *testing.T, in *model.Instance, optimum decimal.Decimal, priced bool) {
	s := handicapped(in)
	s.branch(s.budget(unlimited, 1), nil)
	requireProved(t, s, optimum)

	near := handicapped(in)
	if !s.total.Less(near.total) {
		return
	}
	near.total = s.total.Add(whole.New(1))
	require.True(t, near.listOptions(near.budget(unlimited, 1)))
	var prices *grid
	if priced {
		s.bound = whole.Int{}
		s.options, s.pairs = near.options, near.pairs
		prices = s.ascend(s.budget(3e5, 1))
	}
	near.branch(near.budget(unlimited, 1), prices)
	requireProved(t, near, optimum)
}

func TestSweepBranch(t *testing.T) {
	of := shape{jobs: 6, machines: 3}
	sweep(t, 2000, varied(t, of), func(in *model.Instance, optimum decimal.Decimal, rng *rand.Rand) {
		requireBranchExact(t, in, optimum, rng.IntN(2) == 0)
	})
}

func TestSweepBranchOnCrowdedForests(t *testing.T) {
	sweep(t, 2000, crowded(t, 7), func(in *model.Instance, optimum decimal.Decimal, _ *rand.Rand) {
		requireBranchExact(t, in, optimum, false)
	})
}

func TestSweepAssignment(t *testing.T) {
	of := shape{jobs: 6, machines: 3, noArcs: true, unweighted: true}
	sweep(t, 2000, varied(t, of), func(in *model.Instance, optimum decimal.Decimal, _ *rand.Rand) {
		s := handicapped(in)
		s.assign(s.budget(unlimited, 1))
		requireProved(t, s, optimum)
	})
}
