package yardstick

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/model/progress"
)

type solver func(context.Context, *model.Instance, ...model.UnitSchedule) (Result, error)

func quick(_ context.Context, in *model.Instance, starts ...model.UnitSchedule) (Result, error) {
	return Quick(in, starts...)
}

func best(limit time.Duration) solver {
	return func(ctx context.Context, in *model.Instance, starts ...model.UnitSchedule) (Result, error) {
		return Best(ctx, in, limit, starts...)
	}
}

func optimal(limit time.Duration) solver {
	return func(ctx context.Context, in *model.Instance, starts ...model.UnitSchedule) (Result, error) {
		return Optimal(ctx, in, limit, starts...)
	}
}

func solve(t testing.TB, f solver, in *model.Instance, starts ...model.UnitSchedule) Result {
	r, err := f(t.Context(), in, starts...)
	requireSound(t, in, r, err)
	return r
}

// publicFile reads a benchmark instance that is kept beside the repository.
func publicFile(t testing.TB, name string) *model.Instance {
	dir := filepath.Join("..", "..", "..", "shared", "instances")
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("the public benchmark files are absent: %v", err)
	}
	f, err := format.ReadFile(filepath.Join(dir, name), format.Auto)
	require.NoError(t, err)
	return f.Instance
}

func requireRatio(t testing.TB, total, base decimal.Decimal, limit string) {
	requireAtMost(t, total, base.Mul(decimal.RequireFromString(limit)))
}

func TestSmallInstancesAreSolved(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(rt *rapid.T) {
		in := shape{jobs: 7, machines: 3}.draw(rt)
		optimum := exhaustive(in)
		for _, f := range []solver{Bracket, best(time.Hour), optimal(0)} {
			r, err := f(t.Context(), in)
			requireSound(rt, in, r, err)
			requireEqual(rt, optimum, r.Total)
			require.True(rt, r.Optimal())
		}
	})
}

func TestBracketProvesEightJobs(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(rt *rapid.T) {
		in := shape{jobs: 8, machines: 5}.draw(rt)
		r, err := Bracket(t.Context(), in)
		requireSound(rt, in, r, err)
		require.True(rt, r.Optimal())
	})
}

func TestQuickIsOptimalOnOneMachine(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		in := shape{jobs: 7, machines: 1}.draw(t)
		r, err := Quick(in)
		requireSound(t, in, r, err)
		requireEqual(t, exhaustive(in), r.Total)
		require.True(t, r.Optimal())
	})
}

func TestNothingIsWorseThanAStart(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(rt *rapid.T) {
		in := shape{jobs: 8, machines: 3}.draw(rt)
		poor, good := solve(t, quick, in), solve(t, Bracket, in)
		for _, f := range []solver{quick, best(0), optimal(1)} {
			r, err := f(t.Context(), in, poor.Schedule, good.Schedule, poor.Schedule)
			requireSound(rt, in, r, err)
			requireEqual(rt, good.Total, r.Total)
		}
	})
}

func TestInfeasibleStartIsRefused(t *testing.T) {
	in := random(t, family.Chain, 3, 2, 9)
	good := solve(t, quick, in).Schedule
	for _, f := range []solver{quick, Bracket, best(time.Hour), optimal(0)} {
		_, err := f(t.Context(), in, good, good[:2])
		require.ErrorContains(t, err, "starting schedule 2 is infeasible")
	}
}

func TestBracketIsRepeatable(t *testing.T) {
	t.Parallel()
	in := random(t, family.Forest, 40, 4, 20)
	first := solve(t, Bracket, in)
	require.False(t, first.Optimal(), "the instance must use up the work")
	require.Equal(t, first, solve(t, Bracket, in))
}

func TestCancellation(t *testing.T) {
	in := random(t, family.Forest, 100, 4, 100)
	cancelled := func(after int32) context.Context {
		ctx, cancel := context.WithCancel(t.Context())
		t.Cleanup(cancel)
		if after == 0 {
			cancel()
		}
		var reports atomic.Int32
		return progress.With(ctx, func(string, int, int) {
			if reports.Add(1) == after {
				cancel()
			}
		})
	}
	for _, after := range []int32{0, 1, 200} {
		for _, f := range []solver{best(time.Hour), optimal(0)} {
			r, err := f(cancelled(after), in)
			requireSound(t, in, r, err)
			require.False(t, r.Optimal())
		}
		_, err := Bracket(cancelled(after), in)
		require.ErrorIs(t, err, context.Canceled)
	}
}

func TestLimitEndsTheSearch(t *testing.T) {
	in := random(t, family.Forest, 100, 4, 100)
	for _, f := range []solver{best(-1), best(0), best(40 * time.Millisecond), optimal(40 * time.Millisecond)} {
		require.False(t, solve(t, f, in).Optimal())
	}
}

func TestOptimalSolvesManyIndependentJobs(t *testing.T) {
	require.True(t, solve(t, optimal(0), random(t, family.Independent, 150, 4, 1000)).Optimal())
}

func TestPublicOptima(t *testing.T) {
	slow.Test(t)
	for name, optimum := range map[string]int64{
		"sfjs01.txt": 209, "k1.txt": 73, "sfjs10.txt": 3395, "mfjs01.txt": 3980, "ft06.txt": 998,
	} {
		r := solve(t, optimal(0), publicFile(t, name))
		requireEqual(t, decimal.NewFromInt(optimum), r.Total)
		require.True(t, r.Optimal(), name)
	}
}

// Bracket runs the methods of Best for a fixed amount of work, so their strength is tested without a clock.
func TestStrengthOnPublicFiles(t *testing.T) {
	slow.Test(t)
	cpSat := map[string]int64{
		"la03.txt": 15329, "Behnke1.fjs": 2600, "mk01.txt": 1076, "edata-orb7.fjs": 22070, "Mk08.fjs": 53294,
	}
	for name, rival := range cpSat {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := solve(t, Bracket, publicFile(t, name))
			requireAtMost(t, r.Total, decimal.NewFromInt(rival))
			requireRatio(t, r.Total, r.LowerBound, "1.15")
		})
	}
}

func TestStrengthOnARandomForest(t *testing.T) {
	slow.Test(t)
	t.Parallel()
	in := random(t, family.Forest, 80, 8, 1000)
	start, r := solve(t, quick, in), solve(t, Bracket, in)
	requireRatio(t, r.Total, r.LowerBound, "1.1")
	requireRatio(t, r.Total, start.Total, "0.97")
}

func TestCascadeRunsSideBySide(t *testing.T) {
	in, err := family.Cascade(600)
	require.NoError(t, err)
	r := solve(t, quick, in)
	requireRatio(t, r.Total, r.LowerBound, "1.000001")
}

func TestDecoyIsSolved(t *testing.T) {
	in, err := family.Decoy(200, 10_000)
	require.NoError(t, err)
	require.True(t, solve(t, best(time.Hour), in).Optimal())
}

func TestNothingIsWorseThanHornsSchedule(t *testing.T) {
	t.Parallel()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(300) {
		in := shape{jobs: 10, machines: 3}.build(t, rand.New(rand.NewPCG(seed, 0)))
		horn, err := Horn(in)
		require.NoError(t, err)
		for _, ctx := range []context.Context{t.Context(), cancelled} {
			for _, f := range []solver{quick, best(0), optimal(1)} {
				r, err := f(ctx, in)
				requireSound(t, in, r, err)
				requireAtMost(t, r.Total, horn.Total(in))
			}
		}
	}
}

func TestHornAndList(t *testing.T) {
	in := testcase.Instance(t, "a - 1 4 4", "b a 9 1.00000000000000000002 1.00000000000000000001", "c - 1 1 3")
	slots := func(s model.UnitSchedule, err error) string {
		require.NoError(t, err)
		return fmt.Sprint(s)
	}
	require.Equal(t, "[{0 0 4} {1 4 5.00000000000000000001} {0 4 5}]", slots(Horn(in)))
	require.Equal(t, "[{1 0 4} {1 4 5.00000000000000000001} {0 0 1}]", slots(List(in, []int{1, 1, 0})))
}

func TestMisuseIsRefused(t *testing.T) {
	refusal := func(_ model.UnitSchedule, err error) error { return err }
	solvers := []solver{quick, Bracket, best(time.Hour), optimal(0)}
	for _, in := range []*model.Instance{nil, {}} {
		for _, f := range solvers {
			r, err := f(t.Context(), in)
			require.ErrorContains(t, err, "nil or empty")
			require.False(t, r.Optimal())
		}
		require.ErrorContains(t, refusal(Horn(in)), "nil or empty")
		require.ErrorContains(t, refusal(List(in, nil)), "nil or empty")
	}
	in := random(t, family.Chain, 3, 2, 9)
	for _, other := range []*model.Instance{random(t, family.Chain, 3, 2, 1000), random(t, family.Chain, 4, 9, 9)} {
		for _, f := range solvers {
			_, err := f(t.Context(), in, solve(t, quick, other).Schedule)
			require.ErrorContains(t, err, "starting schedule 1 is infeasible")
		}
	}
	for _, f := range solvers[1:] {
		_, err := f(nil, in)
		require.ErrorContains(t, err, "the context is nil")
	}
	require.ErrorContains(t, refusal(List(in, nil)), "0 jobs are assigned, of 3")
	require.ErrorContains(t, refusal(List(in, []int{0, 2, 0})), `job "j1" is on machine number 2`)
	require.ErrorContains(t, refusal(List(in, []int{0, 0, -1})), `job "j2" is on machine number -1`)
}

func TestABoundAboveTheTotalIsAnError(t *testing.T) {
	in, err := family.Cascade(2)
	require.NoError(t, err)
	r, err := newRecord(t.Context(), in, nil)
	require.NoError(t, err)
	r.bound = r.bound.Add(r.bound)
	_, err = r.result()
	require.ErrorContains(t, err, "exceeds the total")
}
