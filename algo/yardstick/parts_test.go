package yardstick

import (
	"math/rand/v2"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
)

// byHand are the totals of the schedules that the families were made for.
var byHand = map[string]int64{
	"decoy":   1001*(40*41/2+10*40) + 1000*(10*11*21/6), // the singles, and then the chain
	"cascade": 2*(12*1e7+10*66) + 11*10 + 12 + 1,        // the long jobs side by side
	"blocker": 31*32/2 + 31 + 1e9,                       // the long job last
	"fan":     11 + 16*23 + 4*11 + 10*(4*5/2),           // the hub first
}

// Every union of the families gets the rivals made by hand for its parts, however it is disguised.
func TestUnionsOfTheFamilies(t *testing.T) {
	slow.Test(t)
	t.Parallel()
	members, rng := testcase.Members(t), rand.New(rand.NewPCG(1, 0))
	names := []string{"decoy", "cascade", "blocker", "fan"}
	for set := 1; set < 1<<len(names); set++ {
		var parts []*model.Instance
		var want decimal.Decimal
		for k, name := range names {
			if set>>k&1 == 1 {
				parts = append(parts, members[name])
				want = want.Add(decimal.NewFromInt(byHand[name]))
			}
		}
		for _, c := range []struct {
			elsewhere    model.Amount
			scale, limit string
			thousandths  int64
		}{
			{model.Int(1e15), "1", "1", 0},
			{model.Amount{}, "0.37", "0.37", 0},
			{model.Int(1e15), "1000", "1010", 10},
		} {
			in := testcase.Disguise(t, rng, testcase.Union(t, c.elsewhere, parts...), c.scale, c.thousandths)
			requireRatio(t, solve(t, quick, in).Total, want, c.limit)
			if set == 1<<len(names)-1 {
				r := solve(t, Bracket, in)
				requireRatio(t, r.Total, want, c.limit)
				requireRatio(t, r.Total, r.LowerBound, "1.001")
			}
		}
	}
}

// The times elsewhere range from those that link the parts to those that are of no use.
func TestPartsKeepTheOptimum(t *testing.T) {
	t.Parallel()
	split := 0
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, userSeed()))
		of := shape{jobs: 3, machines: 2}
		in := testcase.Union(t, model.Int(1<<rng.IntN(10)), of.build(t, rng), of.build(t, rng))
		r, err := newRecord(t.Context(), in, nil)
		require.NoError(t, err)
		if seed%2 == 0 { // from a poor plan, there is more to find
			s := handicapped(in)
			if s == nil {
				continue
			}
			r = s.record
		}
		parts := r.parts()
		if len(parts) < 2 {
			continue
		}
		split++
		require.NoError(t, r.bracketParts(t.Context(), parts))
		optimum := exhaustive(in)
		requireEqual(t, optimum, r.value(r.total))
		requireEqual(t, optimum, r.value(r.bound))
	}
	require.Greater(t, split, 15)
}

func TestBracketSolvesSmallPartsOneByOne(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 0))
	var parts []*model.Instance
	var want decimal.Decimal
	for range 12 {
		part := shape{jobs: 6, machines: 3}.build(t, rng)
		parts, want = append(parts, part), want.Add(exhaustive(part))
	}
	r := solve(t, Bracket, testcase.Union(t, model.Amount{}, parts...))
	requireEqual(t, want, r.Total)
	require.True(t, r.Optimal())
}
