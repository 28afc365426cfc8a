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

func TestContendersIncludeTheWinner(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, o := drawCase(t, 12)
		o.Rules = rapid.SampledFrom(otherRules).Draw(t, "rules")
		_, err := Trace(t.Context(), in, o, func(a Arrival) {
			want, err := amongAllMachines(a)
			require.NoError(t, err)
			require.Equal(t, want, a.Machine)
		})
		require.NoError(t, err)
	})
}

// Job j is slower on machine 1 by far, yet adds less there.
func TestASlowMachineCanWin(t *testing.T) {
	for name, jobs := range map[string][]string{
		"by the weight behind": {"a - 10000 1000000 -", "j - 1 100 5000"},
		"by the volume ahead":  {"a - 1 1000 -", "j - 1 1 400"},
	} {
		in := instance(t, jobs...)
		o := options(t, in, "2", "", "")
		o.Rules = &Rules{Priority: func(_ *model.Instance, _ int, k Pending) exact.Real {
			if name == "by the weight behind" {
				return exact.Int(k.Job)
			}
			return exact.Int(-k.Job)
		}}
		s, err := Algorithm1(t.Context(), in, o)
		require.NoError(t, err)
		assert.Equal(t, 1, s.Machine(1), name)
	}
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

		ranked := 0 // the arriving job is ranked once more for each increase that is computed
		rules := &Rules{
			Priority: func(in *model.Instance, i int, k Pending) exact.Real {
				ranked++
				return residualDensity(in, i, k)
			},
			Assign: func(a Arrival) (int, error) {
				increase, _ := a.Increase(0)
				got = append(got, increase)
				_, err := increase.Cmp(exact.Float(1e100))
				return 0, err
			},
		}
		_, err = Algorithm1(t.Context(), in, Options{Lambda: r, Rules: rules})
		require.NoError(t, err)
		ranked = 0
		for k := range want {
			assertSame(t, want[k], got[k])
		}
		assert.GreaterOrEqual(t, ranked, in.N())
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
