package speedscale

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/internal/hungarian"
	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func draw(t *rapid.T, machines int, arcs, weights bool) (*model.Instance, *model.Params) {
	f := testcase.Forests{
		Jobs:     testcase.Range{1, 5},
		Machines: testcase.Range{1, machines},
		Times:    []testcase.Numbers{testcase.OneOf("1", "2", "3", "7", "12", "40", "100")},
		Odd:      []float64{0.15, 0},
	}
	if arcs {
		f.Arcs, f.Chains = []float64{0.7, 0.3}, []float64{0, 0.7}
	}
	if weights {
		f.Weights = []testcase.Numbers{testcase.UpTo(5)}
	}
	in := f.Draw(t)
	return in, testcase.Params(t, in, rapid.SampledFrom([]string{"", "3", "5/2", "8"}).Draw(t, "α"), "")
}

// plans visits every assignment with every order that keeps the arcs.
func plans(in *model.Instance, order, machine []int, visit func(order, machine []int)) {
	if len(order) == in.N() {
		visit(order, machine)
	}
	for j := range in.N() {
		if slices.Contains(order, j) || in.Parent(j) != model.NoParent && !slices.Contains(order, in.Parent(j)) {
			continue
		}
		for machine[j] = range in.M() {
			if in.Time(machine[j], j).Present() {
				plans(in, append(order, j), machine, visit)
			}
		}
	}
}

// exhaustive returns the least K·Σ p_j·U_j^γ over all plans, where U_j is the weight of j and the
// later jobs on its machine. That is the optimum on one machine or without arcs. With arcs it is
// at least the optimum without them, and at most the optimum.
func exhaustive(t *rapid.T, in *model.Instance, p *model.Params) exact.Real {
	var c exact.Comparer
	var least *exact.Real
	seen := map[[3]string]bool{}
	plans(in, nil, make([]int, in.N()), func(order, machine []int) {
		var sum exact.Real
		var key [3]string
		waiting := make([]exact.Real, in.M())
		for _, j := range slices.Backward(order) {
			i := machine[j]
			waiting[i], key[i] = waiting[i].Add(in.Weight(j).Real()), key[i]+in.ID(j)
			sum = sum.Add(in.Time(i, j).Real().Mul(p.PowGamma(waiting[i])))
		}
		if !seen[key] && (least == nil || c.Less(sum, *least)) {
			least = &sum
		}
		seen[key] = true
	})
	require.NoError(t, c.Err())
	return K(p).Mul(*least)
}

func requireAtMost(t require.TestingT, x, y exact.Real) {
	order, err := x.Cmp(y)
	require.NoError(t, err)
	require.LessOrEqual(t, order, 0, "%s ≤ %s", x, y)
}

func TestOneMachineIsSolvedExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, p := draw(t, 1, true, true)
		plan, err := model.Sequence(in, in.TopDown(), make([]int, in.N()))
		require.NoError(t, err)
		rival, err := Rival(in, p, plan)
		require.NoError(t, err)
		bound, err := LowerBound(in, p)
		require.NoError(t, err)

		var c exact.Comparer
		require.True(t, c.Equal(bound, exhaustive(t, in, p)))
		require.True(t, c.Equal(bound, rival.Cost(p.Alpha())))
		requireAtMost(t, JobBound(in, p), bound)
		requireAtMost(t, K(p).Mul(pooledSum(in, p)), bound)
	})
}

func TestBoundsWithoutArcsAgainstExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, p := draw(t, 3, false, rapid.Bool().Draw(t, "weights"))
		optimum := exhaustive(t, in, p)
		bound, err := LowerBound(in, p)
		require.NoError(t, err)
		requireAtMost(t, bound, optimum)
		requireAtMost(t, K(p).Mul(pooledSum(in, p)), optimum)
		if !in.Weighted() { // the matching is the optimum, less what rounding down has cost
			requireAtMost(t, optimum, bound.Add(exact.Float(0x1p-20)))
		}
	})
}

func TestEveryScheduleCostsAtLeastTheBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, p := draw(t, 2, true, rapid.Bool().Draw(t, "weights"))
		bound, err := LowerBound(in, p)
		require.NoError(t, err)
		s1, err := algo.Algorithm1(t.Context(), in, algo.Options{Params: p})
		require.NoError(t, err)
		requireAtMost(t, bound, s1.Cost(p.Alpha()))

		count := 0
		plans(in, nil, make([]int, in.N()), func(order, machine []int) {
			count++
			if count > 40 {
				return
			}
			plan, err := model.Sequence(in, order, machine)
			require.NoError(t, err)
			unit, err := plan.Scaled(in)
			require.NoError(t, err)
			rival, err := Rival(in, p, plan)
			require.NoError(t, err)
			requireAtMost(t, bound, rival.Cost(p.Alpha()))
			requireAtMost(t, rival.Cost(p.Alpha()), unit.Cost(p.Alpha()))
		})
	})
}

// With α = 2, K = 2 and γ = 1/2.
func TestBoundsByHand(t *testing.T) {
	p, err := model.NewParams(1, "2", "")
	require.NoError(t, err)
	show := func(x exact.Real) string { return strconv.FormatFloat(x.Float64(), 'f', 4, 64) }
	times := func(a, b int64) []model.Amount { return []model.Amount{model.Int(a), model.Int(b)} }
	in, err := model.NewInstance(nil, []model.Job{
		{ID: "a", Times: times(3, 5), Weight: model.Int(3)},
		{ID: "b", Times: times(9, 2), Parents: []string{"a"}},
	})
	require.NoError(t, err)
	require.Equal(t, "16.0000", show(JobBound(in, p))) // 2·(3·√4 + 2·√1)
	require.Equal(t, show(exact.Float((1*(8-1)+2*1)/1.5/math.Sqrt2)), show(pooledSum(in, p)))

	// Weight 4 waits for a and weight 1 for b, so the best speeds 2 and 1 meet the bound.
	plan, err := model.Sequence(in, []int{0, 1}, []int{0, 1})
	require.NoError(t, err)
	rival, err := Rival(in, p, plan)
	require.NoError(t, err)
	require.Equal(t, "16.0000", show(rival.Cost(p.Alpha())))

	plan[1].Start = plan[0].Start
	_, err = Rival(in, p, plan)
	require.Error(t, err)
}

func TestTheBracketIsNarrowOnForests(t *testing.T) {
	for _, size := range [][2]int{{12, 1}, {13, 1}, {60, 4}, {maxMatched + 1, 3}} {
		in, err := family.Random(family.Forest, size[0], size[1], 100, 1)
		require.NoError(t, err)
		p, err := model.NewParams(in.N(), "", "")
		require.NoError(t, err)
		plan, err := algo.Algorithm2(t.Context(), in, algo.Options{})
		require.NoError(t, err)
		rival, err := Rival(in, p, plan)
		require.NoError(t, err)
		bound, err := LowerBound(in, p)
		require.NoError(t, err)
		requireAtMost(t, bound, rival.Cost(p.Alpha()))
		requireAtMost(t, rival.Cost(p.Alpha()), bound.Mul(exact.Int(2)))
	}
}

// At one common speed, a plan of total T and volume V costs K·T^γ·V^(1/α) at best.
func TestTheRivalIsNoWorseThanACommonSpeed(t *testing.T) {
	for seed := range uint64(100) {
		in, err := family.Random(family.Forest, 4, 2, 9, seed)
		require.NoError(t, err)
		p, err := model.NewParams(in.N(), "2", "")
		require.NoError(t, err)
		plan, err := algo.Algorithm2(t.Context(), in, algo.Options{})
		require.NoError(t, err)
		var volume exact.Real
		for j, slot := range plan {
			volume = volume.Add(in.Time(slot.Machine, j).Real())
		}
		rival, err := Rival(in, p, plan)
		require.NoError(t, err)
		requireAtMost(t, rival.Cost(p.Alpha()), K(p).Mul(p.PowGamma(exact.Decimal(plan.Total(in)).Mul(volume))))
	}
}

// A bound that meets the cost of a matching shows that both are the best.
func TestThePricesProveTheirMatchingOptimal(t *testing.T) {
	in, err := family.Random(family.Independent, 60, 3, 100, 1)
	require.NoError(t, err)
	p, err := model.NewParams(in.N(), "", "")
	require.NoError(t, err)
	var cost exact.Real
	for _, at := range pricePlaces(in, p) {
		if at.Job != hungarian.Empty {
			cost = cost.Add(in.Time(at.Machine, at.Job).Real().Mul(p.PowGamma(exact.Int(at.Rank))))
		}
	}
	bound := matchingSum(in, p)
	requireAtMost(t, bound, cost)
	requireAtMost(t, cost, bound.Add(exact.Float(0x1p-20)))
}

func TestNilParamsAreThePapersAndZeroValuesAreRefused(t *testing.T) {
	in, err := family.Random(family.Forest, 9, 2, 100, 1)
	require.NoError(t, err)
	plan, err := model.Sequence(in, in.TopDown(), make([]int, in.N()))
	require.NoError(t, err)
	p, err := model.NewParams(in.N(), "", "")
	require.NoError(t, err)
	figures := func(p *model.Params, alpha exact.Real) []string {
		bound, err := LowerBound(in, p)
		require.NoError(t, err)
		rival, err := Rival(in, p, plan)
		require.NoError(t, err)
		return []string{bound.String(), rival.Cost(alpha).String(), JobBound(in, p).String()}
	}
	require.Equal(t, figures(p, p.Alpha()), figures(nil, p.Alpha()))

	for in, p := range map[*model.Instance]*model.Params{in: {}, {}: p, nil: nil} {
		_, err = LowerBound(in, p)
		require.Error(t, err)
		_, err = Rival(in, p, plan)
		require.Error(t, err)
		require.Equal(t, "undefined number", JobBound(in, p).String())
	}
	require.Equal(t, "undefined number", K(nil).String())
}

// Products of such times and weights leave the range of float64 at both ends.
func TestBoundsAtTheLimitsOfAnInstance(t *testing.T) {
	nines := strings.Repeat("9", 128)
	limits := testcase.OneOf("1", "1e-128", "3e-128", nines, nines+"."+nines, "."+nines)
	forests := testcase.Forests{
		Jobs:     testcase.Range{1, 3},
		Machines: testcase.Range{2, 2},
		Times:    []testcase.Numbers{limits},
		Weights:  []testcase.Numbers{testcase.UpTo(1), limits},
	}
	rapid.Check(t, func(t *rapid.T) {
		in := forests.Draw(t)
		p := testcase.Params(t, in, rapid.SampledFrom([]string{"2", "64"}).Draw(t, "α"), "")
		bound, err := LowerBound(in, p)
		require.NoError(t, err)
		require.Positive(t, bound.Float64())
		plan, err := algo.Algorithm2Fast(t.Context(), in, algo.Options{Params: p})
		require.NoError(t, err)
		rival, err := Rival(in, p, plan)
		require.NoError(t, err)
		requireAtMost(t, bound, rival.Cost(p.Alpha()))
	})
}
