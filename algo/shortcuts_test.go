package algo

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
)

func TestQuickIncreaseEqualsLiteral(t *testing.T) {
	falling := func(_ *model.Params, w exact.Real) exact.Real { return w.Inv().Add(exact.Int(1)) }
	rules := []*Rules{{Priority: lastFirst}, {Priority: HornRatio}, {Speed: falling}}
	rapid.Check(t, func(t *rapid.T) {
		in, o := drawCase(t, 10)
		o.Rules = rapid.SampledFrom(rules).Draw(t, "rules")
		_, err := Trace(t.Context(), in, o, func(a Arrival) {
			s := a.state.(*simulation)
			pending, own := s.pending(a.Machine), s.arriving(a.Machine, a.Job)
			for _, r := range []Reading{Marginal, Formula} {
				assertSame(t, s.literalIncrease(pending, own, r), s.quickIncrease(pending, own, r))
			}
		})
		require.NoError(t, err)
	})
}

// The rule compares each increase with a vast number and keeps it. Only after the run is it computed.
func TestAnIncreaseWithoutAChoiceWaitsUntilItIsLookedAt(t *testing.T) {
	in, err := family.Random(family.Forest, 25, 1, 9, 1)
	require.NoError(t, err)
	for _, r := range []Reading{Marginal, Formula} {
		var want, got []exact.Real
		_, err = Trace(t.Context(), in, Options{Lambda: r}, func(a Arrival) {
			increase, _ := a.Increase(0)
			want = append(want, increase)
		})
		require.NoError(t, err)

		o, err := Options{Rules: &Rules{Assign: func(a Arrival) (int, error) {
			increase, _ := a.Increase(0)
			got = append(got, increase)
			_, err := increase.Cmp(exact.Float(1e100))
			return 0, err
		}}}.Complete(in)
		require.NoError(t, err)
		s, computed := newSimulation(in, o), 0
		s.increaseOf = func(pending queue, own *task, r Reading) exact.Real {
			computed++
			return s.quickIncrease(pending, own, r)
		}
		_, err = s.run(t.Context(), r, nil)
		require.NoError(t, err)
		assert.Zero(t, computed)
		for k := range want {
			assertSame(t, want[k], got[k])
		}
		assert.GreaterOrEqual(t, computed, in.N())
	}
}

func TestAFaultBehindAnIncreaseEndsTheRun(t *testing.T) {
	_, err := Algorithm1(t.Context(), instance(t, "a - 1 1"), Options{Rules: &Rules{
		Speed: func(*model.Params, exact.Real) exact.Real { return zero },
		Assign: func(a Arrival) (int, error) {
			increase, _ := a.Increase(0)
			_, err := increase.Cmp(exact.Int(1))
			return 0, err
		},
	}})
	assert.ErrorContains(t, err, "is 0, which is not positive")
}
