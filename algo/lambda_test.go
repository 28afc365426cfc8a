package algo

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// On machine 0, job j (p = 7, w = 7) falls between a (q = 1, w = 7) and b (q = 100, w = 2). At
// α = 2 its own term is 7·√9. Job a adds 1·(√16 − √9) by definition, but 1·7/√16 by the formula.
// The empty machine 1 costs 8.5·√7 = 22.49, which lies between 22 and 22.75.
func TestEachReadingDrivesTheAssignment(t *testing.T) {
	in := instance(t, "b - 2 100 -", "a - 7 1 -", "j - 7 7 8.5")
	for reading, machine := range map[Reading]int{"": 0, Marginal: 0, Formula: 1} {
		var marginal, formula, empty exact.Real
		s, err := Trace(t.Context(), in, options(t, in, "2", "2", reading), func(a Arrival) {
			marginal, _ = a.Lambda(0, Marginal)
			formula, _ = a.Lambda(0, Formula)
			empty, _ = a.Lambda(1, Formula)
		})
		require.NoError(t, err)
		assert.Equal(t, machine, s.Machine(2), reading)
		betaP := exact.Int(2 * 7)
		assertSame(t, exact.Int(22), marginal.Mul(betaP))
		assertSame(t, exact.Float(22.75), formula.Mul(betaP))
		assertSame(t, exact.Float(7./4), empty.Mul(empty))
	}
}

// Job j arrives at time 1, when a has run at speed 2.
func TestArrivalShowsEachQueue(t *testing.T) {
	in := instance(t, "b - 1 9 - - -", "a - 3 5 - - -", "c - 1 - 7 - -", "d - 1 - - 7 -",
		"r - 3 - - - 2", "j r 1 2 - 0 1")
	var views []string
	_, err := Trace(t.Context(), in, options(t, in, "2", "", ""), func(a Arrival) {
		views = nil
		for i := range in.M() {
			queue, ahead := a.Queue(i)
			view := ""
			for _, k := range queue {
				view += fmt.Sprintf("%s:%.6g ", in.ID(k.Job), k.Left.Float64())
			}
			_, ok := a.Lambda(i, Marginal)
			views = append(views, fmt.Sprintf("%sahead %d, λ %t", view, ahead, ok))
		}
	})
	require.NoError(t, err)
	assert.Equal(t, []string{
		"a:3 b:9 ahead 1, λ true",
		"c:6 ahead 1, λ false", // barred
		"d:6 ahead 0, λ false", // time 0
		"ahead 0, λ true",
	}, views)
}

// Each arrival raises the pending time to come by λ_ij·p_ij, and nothing else changes it.
func TestMarginalIncreasesAddUpToTheTotal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, o := drawCase(t, 10)
		var sum exact.Real
		s, err := Trace(t.Context(), in, o, func(a Arrival) {
			lambda, _ := a.Lambda(a.Machine, Marginal)
			sum = sum.Add(lambda.Mul(in.Time(a.Machine, a.Job).Real()))
		})
		require.NoError(t, err)
		assertSame(t, s.Total(), sum)
	})
}

var otherRules = []*Rules{
	{}, {Priority: lastFirst}, {Priority: HornRatio},
	{Speed: func(_ *model.Params, w exact.Real) exact.Real { return w.Inv().Add(exact.Int(1)) }},
}

// This runs the queue to its end with the job and without, as the definition has it.
func TestMarginalIncreaseIsTheDifferenceOfTwoPendingTimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, o := drawCase(t, 10)
		o.Lambda, o.Rules = Marginal, rapid.SampledFrom(otherRules).Draw(t, "rules")
		pendingTime := func(queue []Pending) (total exact.Real) {
			var clock, W exact.Real
			for _, k := range queue {
				W = W.Add(in.SubtreeWeight(k.Job).Real())
			}
			for _, k := range queue {
				w := in.SubtreeWeight(k.Job).Real()
				clock = clock.Add(k.Left.Div(o.Rules.complete().Speed(o.Params, W)))
				total = total.Add(w.Mul(clock))
				W = W.Sub(w)
			}
			return total
		}
		_, err := Trace(t.Context(), in, o, func(a Arrival) {
			without, ahead := a.Queue(a.Machine)
			with := slices.Insert(slices.Clone(without), ahead, Pending{a.Job, in.Time(a.Machine, a.Job).Real()})
			increase, _ := a.Increase(a.Machine)
			assertSame(t, pendingTime(with).Sub(pendingTime(without)), increase)
		})
		require.NoError(t, err)
	})
}

// Equal neighbours in a queue are summed at once. This sums job by job.
func TestLambdaOverRunsOfEqualJobs(t *testing.T) {
	in := instance(t, "a - 1 1", "b - 1 1", "c - 2 3", "d - 2 3", "e - 1 1",
		"f - 1 2", "g - 1 2", "h - 1 2", "i - 2 5", "j - 1 2")
	o := options(t, in, "3", "1", "")
	_, err := Trace(t.Context(), in, o, func(a Arrival) {
		queue, ahead := a.Queue(0)
		w, p := in.SubtreeWeight(a.Job).Real(), in.Time(0, a.Job).Real()
		var from, marginal, formula exact.Real
		for k := len(queue); k >= 0; k-- {
			if k < len(queue) {
				from = from.Add(in.SubtreeWeight(queue[k].Job).Real())
			}
			with := o.Params.PowGamma(from.Add(w))
			if k == ahead {
				marginal, formula = p.Mul(with), p.Mul(with)
			} else if k < ahead {
				marginal = marginal.Add(queue[k].Left.Mul(with.Sub(o.Params.PowGamma(from))))
				formula = formula.Add(queue[k].Left.Mul(w).Mul(with).Div(from.Add(w)))
			}
		}
		for r, want := range map[Reading]exact.Real{Marginal: marginal, Formula: formula} {
			lambda, _ := a.Lambda(0, r)
			assertSame(t, want, lambda.Mul(p))
		}
	})
	require.NoError(t, err)
}
