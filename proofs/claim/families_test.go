package claim

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// onTheDecoy surveys left(n) ≤ 1 along the decoy alone, up to its member of 21,000 jobs.
func onTheDecoy(t *testing.T, left func(e *Evaluation, n float64) float64) *Survey {
	s := Claim{Check: func(e *Evaluation) { e.AtMost(exact.Float(left(e, float64(e.In.N()))), one) }}.Survey(nil)
	decoy := knownFamilies[3]
	decoy.last = 20_480
	require.NoError(t, decoy.climb(t.Context(), panel{s}, 0))
	require.NoError(t, s.judgeGrowth())
	return s
}

func TestAClimbFollowsAMarginThatHeadsForZero(t *testing.T) {
	for name, left := range map[string]func(n float64) float64{
		"linear":                func(n float64) float64 { return n / 20_000 },
		"a small power":         func(n float64) float64 { return math.Pow(n/20_000, 0.1) },
		"a logarithm":           func(n float64) float64 { return math.Log(n) / math.Log(10_000) },
		"levelling off above 1": func(n float64) float64 { return 1.1 - math.Pow(n, -0.3) },
		"falling at first":      func(n float64) float64 { return 0.2/n + n/10_000 },
	} {
		s := onTheDecoy(t, func(_ *Evaluation, n float64) float64 { return left(n) })
		assert.Equal(t, Violated, s.Verdict, name)
		assert.Greater(t, s.Failure.Instance.N(), 1000, name)
	}
}

func TestAClimbSoonLeavesATrueClaimAndSaysSo(t *testing.T) {
	for name, left := range map[string]func(n float64) float64{
		"an equality":           func(float64) float64 { return 1 },
		"falling":               func(n float64) float64 { return 1 / n },
		"tight in the limit":    func(n float64) float64 { return 1 - math.Pow(n, -0.3) },
		"levelling off below 1": func(n float64) float64 { return 0.5 - 1/n },
	} {
		s := onTheDecoy(t, func(_ *Evaluation, n float64) float64 { return left(n) })
		assert.Equal(t, Holds, s.Verdict, name)
		assert.Contains(t, s.String(), "not tried: the decoy above 100 jobs", name)
	}
}

func TestAShareThatKeepsGrowingIsUndecided(t *testing.T) {
	for name, check := range map[string]func(e *Evaluation, jobs exact.Real){
		"a power":     func(e *Evaluation, jobs exact.Real) { e.AtMost(jobs.Pow(exact.Float(0.3)), n(45)) },
		"a logarithm": func(e *Evaluation, jobs exact.Real) { e.AtMost(jobs.Ln(), n(45)) },
		"beside an equation": func(e *Evaluation, jobs exact.Real) {
			e.Same(one, one)
			e.AtMost(jobs, n(1e6))
		},
	} {
		s := Claim{Check: func(e *Evaluation) { check(e, n(e.In.N())) }}.Survey(nil)
		require.NoError(t, knownFamilies[1].climb(t.Context(), panel{s}, 0))
		require.NoError(t, s.judgeGrowth())
		assert.Equal(t, Undecided, s.Verdict, name)
		assert.Contains(t, s.Reason, "keeps growing up to the blocker of 1024 jobs", name)
		assert.Regexp(t, `1024 +1024 +2 .*\n\nThe share is growing without slowing`, s.String(), name)
		assert.Equal(t, "arbor gen blocker --children 1022", s.Failure.Command, name)
	}
}

func TestGrowthThatEndsOrLiesOutsideAHypothesisIsNone(t *testing.T) {
	for name, check := range map[string]func(e *Evaluation, jobs exact.Real){
		"a logarithm under another": func(e *Evaluation, jobs exact.Real) { e.AtMost(jobs.Ln(), n(100).Add(jobs.Ln())) },
		"a late limit":              func(e *Evaluation, jobs exact.Real) { e.AtMost(jobs, jobs.Add(n(15_000))) },
		"a hypothesis": func(e *Evaluation, jobs exact.Real) {
			e.Assume("it speaks of one machine", func() bool { return e.In.M() == 1 })
			e.AtMost(n(e.In.M()-1).Mul(jobs).Add(one), n(1e6))
		},
	} {
		s := Claim{Check: func(e *Evaluation) { check(e, n(e.In.N())) }}.Survey(nil)
		decoy := knownFamilies[3]
		decoy.last = 81_920
		for _, f := range []knownFamily{knownFamilies[1], decoy} {
			require.NoError(t, f.climb(t.Context(), panel{s}, 0))
		}
		require.NoError(t, s.judgeGrowth())
		assert.Equal(t, Holds, s.Verdict, "%s: %s", name, s)
	}
}

func TestATrialIsTriedUnderBothReadingsOfStep3(t *testing.T) {
	for _, drawn := range []string{"", "list"} {
		s := Claim{Check: func(e *Evaluation) { e.AtMost(n(len(e.S3())), one) }}.Survey(nil)
		tr := Trial{File: parse(t, oneJob)}
		tr.Step3 = drawn
		require.NoError(t, s.Try(t.Context(), tr))
		assert.Equal(t, 2, s.Count(Holds))
	}
}

func TestAClaimThatAppliesToNothingSaysWhy(t *testing.T) {
	s := Claim{Check: func(e *Evaluation) {
		e.Assume("it needs a full moon", func() bool { return false })
		e.AtMost(one, n(2))
	}}.Survey(nil)
	require.NoError(t, s.Try(t.Context(), Trial{File: parse(t, oneJob)}))
	assert.Equal(t, "applies to none of 1 trial: it needs a full moon", s.String())
}

func TestAClimbFollowsEachReadingThatDiffers(t *testing.T) {
	s := onTheDecoy(t, func(e *Evaluation, n float64) float64 {
		if e.Options.Lambda == algo.Formula && e.Options.Step3 == algo.List {
			return n / 1000
		}
		return 0
	})
	assert.Equal(t, Violated, s.Verdict)
	assert.Equal(t, []string{"formula", "list"}, []string{s.Failure.Lambda, s.Failure.Step3})
}

// Between a weak bound and a rival, a ratio is undecided. The climb goes on, and a violation wins.
func TestAnUndecidedRungIsNoPassAndNoEnd(t *testing.T) {
	for factor, want := range map[int]Verdict{1000: Violated, 100_000_000: Undecided} {
		s := Claim{Check: func(e *Evaluation) {
			bound := one
			if e.In.N() >= 100 {
				bound = zero
			}
			e.Ratio(n(e.In.N()), n(factor), bound, one)
		}}.Survey(nil)
		blocker := knownFamilies[1]
		require.NoError(t, blocker.climb(t.Context(), panel{s}, 0))
		if want == Undecided {
			require.NoError(t, knownFamilies[3].climb(t.Context(), panel{s}, 0))
		}
		assert.Equal(t, want, s.Verdict, factor)
	}
}

// Each of these is n ≤ 300 in a form whose tightest margin does not fall on the first rungs.
func TestARestatementDoesNotEscape(t *testing.T) {
	for name, check := range map[string]func(e *Evaluation, jobs exact.Real){
		"for large n": func(e *Evaluation, jobs exact.Real) {
			if e.In.N() < 200 || e.Options.Step3 != algo.List {
				e.Skip("it is asymptotic")
			}
			e.AtMost(jobs, n(300))
		},
		"beside an equation": func(e *Evaluation, jobs exact.Real) {
			e.AtMost(jobs, jobs)
			e.AtMost(jobs, n(300))
		},
		"as a difference": func(e *Evaluation, jobs exact.Real) { e.AtMost(jobs.Sub(n(300)), zero) },
	} {
		s := Claim{Check: func(e *Evaluation) { check(e, n(e.In.N())) }}.Survey(nil)
		require.NoError(t, knownFamilies[3].climb(t.Context(), panel{s}, 0))
		assert.Equal(t, Violated, s.Verdict, name)
	}
}

func TestAPassWarns(t *testing.T) {
	for want, check := range map[string]func(*Evaluation){
		"on the blocker the share of the bound is still rising": func(e *Evaluation) { e.AtMost(n(e.In.N()), n(1100)) },
		"a comparison with 0 has no margin":                     func(e *Evaluation) { e.AtMost(n(e.In.N()-2000), zero) },
		"it applies to no member tried of the blocker": func(e *Evaluation) {
			if e.In.M() == 1 {
				e.AtMost(one, one)
			}
		},
	} {
		s := Claim{Check: check}.Survey(nil)
		require.NoError(t, s.Try(t.Context(), Trial{File: parse(t, oneJob)}))
		require.NoError(t, knownFamilies[1].climb(t.Context(), panel{s}, 0))
		assert.Contains(t, s.String(), want)
	}
}

func TestASurveyKeepsToItsRules(t *testing.T) {
	slow := &algo.Rules{Speed: func(*model.Params, exact.Real) exact.Real { return n(8).Inv() }}
	s := Claim{Check: func(e *Evaluation) { e.AtMost(e.S1().Total(), one) }}.Survey(slow)
	require.NoError(t, s.Try(t.Context(), Trial{File: parse(t, oneJob)}))
	assert.Equal(t, Violated, s.Verdict)
}

func TestAViolationOutlastsTheTimeLimit(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	s := Claim{Check: func(e *Evaluation) {
		e.AtMost(one, zero)
		cancel(ladder.TimeLimit(1))
		e.AtMost(one, one)
	}}.Survey(nil)
	require.NoError(t, s.Try(ctx, Trial{File: parse(t, oneJob)}))
	assert.Equal(t, Violated, s.Verdict)
}

func TestABadTimeLimitIsRefused(t *testing.T) {
	t.Setenv("ARBOR_TIME_LIMIT", "soon")
	_, err := Claim{Check: func(e *Evaluation) { e.AtMost(zero, one) }}.Verify(t.Context(), 6)
	assert.ErrorContains(t, err, `ARBOR_TIME_LIMIT: "soon" is not a positive duration`)
}
