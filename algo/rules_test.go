package algo

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
)

// A history is all that a run shows: every piece, queue and λ_ij, and S3.
type history struct {
	choices []int
	numbers []exact.Real
	s3      []string
}

func historyOf(t *rapid.T, in *model.Instance, o Options, rules *Rules) (h history) {
	o.Rules = rules
	s1, err := Trace(t.Context(), in, o, func(a Arrival) {
		h.choices, h.numbers = append(h.choices, a.Job, a.Machine), append(h.numbers, a.Time)
		for i := range in.M() {
			marginal, _ := a.Lambda(i, Marginal)
			formula, _ := a.Lambda(i, Formula)
			queue, ahead := a.Queue(i)
			h.choices, h.numbers = append(h.choices, ahead), append(h.numbers, marginal, formula)
			for _, k := range queue {
				h.choices, h.numbers = append(h.choices, k.Job), append(h.numbers, k.Left)
			}
		}
	})
	require.NoError(t, err)
	for _, p := range s1.Pieces() {
		h.choices, h.numbers = append(h.choices, p.Job, p.Machine), append(h.numbers, p.Start, p.End, p.Speed)
	}
	s3, err := Algorithm2(t.Context(), in, o)
	require.NoError(t, err)
	h.s3 = slots(in, s3)
	return h
}

func testAgainstReference(t *testing.T, rules *Rules, maxJobs int) {
	rapid.Check(t, func(t *rapid.T) {
		in, o := drawCase(t, maxJobs)
		want, got := historyOf(t, in, o, &Rules{}), historyOf(t, in, o, rules)
		require.Equal(t, want.choices, got.choices)
		require.Equal(t, want.s3, got.s3)
		for k, number := range want.numbers {
			assertSame(t, number, got.numbers[k])
		}
	})
}

// The two simulations share no rule.
func TestTunedEqualsReference(t *testing.T) { testAgainstReference(t, nil, 14) }

func TestRestatedRulesChangeNothing(t *testing.T) {
	testAgainstReference(t, &Rules{Priority: restated.Priority, Assign: restated.Assign, Speed: restated.Speed}, 5)
}

func TestWhichRulesRunOnTheTunedSimulation(t *testing.T) {
	for rules, want := range map[*Rules]bool{
		nil: true, {Step3: UnitSpeed}: true, {}: false, {Step3: UnitSpeed, Priority: lastFirst}: false,
	} {
		_, err := Trace(t.Context(), instance(t, "a - 1 1"), Options{Rules: rules}, func(a Arrival) {
			_, isTuned := a.state.(tunedState)
			assert.Equal(t, want, isTuned, rules.Replaced())
		})
		require.NoError(t, err)
	}
}

func TestRulesStopOnceCancelled(t *testing.T) {
	in, err := family.Decoy(10, 100)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	_, err = Algorithm2(ctx, in, Options{Rules: &Rules{Assign: func(Arrival) (int, error) {
		calls++
		if calls == 50 {
			cancel()
		}
		return 0, nil
	}}})
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 50, calls)
}

func lastFirst(_ *model.Instance, _ int, k Pending) exact.Real { return exact.Int(k.Job) }

func TestEachRuleChangesTheSchedule(t *testing.T) {
	in := instance(t, "a - 1 1 9", "b - 3 6 90")
	for name, c := range map[string]struct {
		rules  Rules
		s1, s3 []string
	}{
		"[]": {Rules{}, []string{"a@0 0-0.5 ×2", "b@0 0.5-3.9641 ×1.73205"}, []string{"a@0 0-1", "b@0 1-7"}},
		"[priority]": {Rules{Priority: lastFirst},
			[]string{"b@0 0-3 ×2", "a@0 3-4 ×1"}, []string{"a@0 6-7", "b@0 0-6"}},
		"[choice of machine]": {Rules{Assign: func(a Arrival) (int, error) { return 1 - a.Job, nil }},
			[]string{"b@0 0-3.4641 ×1.73205", "a@1 0-9 ×1"}, []string{"a@1 0-9", "b@0 0-6"}},
		"[speed]": {Rules{Speed: func(_ *model.Params, w exact.Real) exact.Real { return w }},
			[]string{"a@0 0-0.25 ×4", "b@0 0.25-2.25 ×3"}, []string{"a@0 0-1", "b@0 1-7"}},
		"[step 3]": {Rules{Step3: func(*model.Schedule) (model.UnitSchedule, error) {
			return model.Sequence(in, []int{1, 0}, []int{0, 0})
		}},
			[]string{"a@0 0-0.5 ×2", "b@0 0.5-3.9641 ×1.73205"}, []string{"a@0 6-7", "b@0 0-6"}},
	} {
		s1, _, s3 := steps(t, in, Options{Params: options(t, in, "2", "", "").Params, Rules: &c.rules})
		assert.Equal(t, c.s1, pieces(s1), name)
		assert.Equal(t, c.s3, slots(in, s3), name)
		assert.Equal(t, name, fmt.Sprint(c.rules.Replaced()))
	}
}

func TestStandingRulesReachEveryRun(t *testing.T) {
	standing = &Rules{Priority: lastFirst}
	defer func() { standing = nil }()
	in := instance(t, "a - 1 1", "b - 3 6")
	s3, err := Algorithm2(t.Context(), in, Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"a@0 6-7", "b@0 0-6"}, slots(in, s3))
}

// λ is the increase under the rules that run, so the increases still add up to the total.
func TestLambdaFollowsTheRules(t *testing.T) {
	plusOne := func(_ *model.Params, w exact.Real) exact.Real { return w.Add(exact.Int(1)) }
	rules := &Rules{Priority: lastFirst, Speed: plusOne}
	in := instance(t, "a - 1 4 5", "b - 2 3 7", "c a 1 2 2", "d a 1 6 1", "e b 1 1 3")
	var sum exact.Real
	s, err := Trace(t.Context(), in, Options{Rules: rules}, func(a Arrival) {
		increase, _ := a.Increase(a.Machine)
		sum = sum.Add(increase)
	})
	require.NoError(t, err)
	assertSame(t, s.Total(), sum)
}

func TestAFaultyRuleIsNamed(t *testing.T) {
	in := instance(t, "a - 1 8 -", "b - 1 7 -", "r - 1 - 3", "c r 1 1 -")
	longest := func(_ *model.Instance, _ int, k Pending) exact.Real { return k.Left }
	undefined := func(*model.Instance, int, Pending) exact.Real { return zero.Inv() }
	always := func(speed exact.Real) func(*model.Params, exact.Real) exact.Real {
		return func(*model.Params, exact.Real) exact.Real { return speed }
	}
	nothing := func(*model.Schedule) (model.UnitSchedule, error) { return nil, nil }
	for want, rules := range map[string]Rules{
		`Assign: it put job "a" on machine number 1`:  {Assign: func(Arrival) (int, error) { return 1, nil }},
		`Assign: it put job "a" on machine number 2`:  {Assign: func(Arrival) (int, error) { return 2, nil }},
		`Assign: it put job "a" on machine number -1`: {Assign: func(Arrival) (int, error) { return -1, nil }},

		`Assign: on job "a": no idea`: {Assign: func(Arrival) (int, error) { return 0, errors.New("no idea") }},

		"Speed: the speed under weight 1 is 0, which is not positive": {Speed: always(zero)},
		"Speed: under weight 1: undefined":                            {Speed: always(zero.Inv())},
		`Priority: the priority of job "a" fell`:                      {Priority: longest},
		`Priority: on job "a" with volume 8 left: undefined`:          {Priority: undefined},
		"Step3: the schedule has 0 jobs":                              {Step3: nothing},
	} {
		_, err := Algorithm2(t.Context(), in, Options{Rules: &rules})
		assert.ErrorContains(t, err, "the rule "+want)
	}
	_, err := Algorithm2Fast(t.Context(), in, Options{Rules: &Rules{}})
	assert.ErrorContains(t, err, "cannot run other rules")
}

// No arrival interrupts these runs.
func TestAPriorityThatFallsIsAnError(t *testing.T) {
	one, half, tiny := exact.Int(1), exact.Float(0.5), exact.Float(0x1p-200)
	for name, c := range map[string]struct {
		priority func(q exact.Real) exact.Real
		falls    bool
	}{
		"the volume":     {func(q exact.Real) exact.Real { return q }, true},
		"by a hair":      {func(q exact.Real) exact.Real { return one.Add(tiny.Mul(q)) }, true},
		"after a rise":   {func(q exact.Real) exact.Real { return q.Div(q.Mul(q).Add(exact.Int(9))) }, true},
		"constant":       {func(exact.Real) exact.Real { return one }, false},
		"equal in value": {func(q exact.Real) exact.Real { return q.Pow(half).Pow(exact.Int(2)).Div(q) }, false},
		"rising":         {exact.Real.Inv, false},
	} {
		rules := &Rules{Priority: func(_ *model.Instance, _ int, k Pending) exact.Real { return c.priority(k.Left) }}
		for _, times := range [][2]string{{"8", "1"}, {"1", "8"}, {"0.0008", "0.0001"}} {
			in := instance(t, "a - 1 "+times[0], "b - 1 "+times[1])
			_, err := Algorithm1(t.Context(), in, Options{Rules: rules})
			if c.falls {
				assert.ErrorContains(t, err, "fell as it ran", "%s on %s", name, times)
			} else {
				assert.NoError(t, err, "%s on %s", name, times)
			}
		}
	}
}

func TestMissingArgumentsAreErrors(t *testing.T) {
	in := instance(t, "a - 1 1")
	for name, solve := range solvers {
		assert.ErrorContains(t, solve(t.Context(), nil, Options{}), "no jobs", name)
		assert.ErrorContains(t, solve(t.Context(), &model.Instance{}, Options{}), "no jobs", name)
		assert.ErrorContains(t, solve(t.Context(), in, Options{Params: &model.Params{}}), "Params are empty", name)
		assert.EqualError(t, solve(t.Context(), in, Options{Step3: "eager"}),
			`step3: "eager" is neither wait nor list`, name)
		assert.ErrorContains(t, solve(t.Context(), in, Options{Step3: List, Rules: &Rules{Step3: UnitSpeed}}),
			"replace", name)
	}
	_, err := UnitSpeed(nil)
	assert.ErrorContains(t, err, "no schedule")
	_, err = CapSpeeds(&model.Schedule{}, exact.Int(2))
	assert.ErrorContains(t, err, "no schedule")
}

func TestTheEmptyReadingIsMarginal(t *testing.T) {
	_, err := Trace(t.Context(), instance(t, "a - 1 1", "b - 1 2"), Options{Lambda: Formula}, func(a Arrival) {
		marginal, _ := a.Lambda(0, Marginal)
		empty, _ := a.Lambda(0, "")
		assertSame(t, marginal, empty)
		_, ok := a.Lambda(0, "dual")
		assert.False(t, ok)
	})
	require.NoError(t, err)
}
