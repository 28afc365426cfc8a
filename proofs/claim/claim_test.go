package claim

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
)

var n = exact.Int

const oneJob = `{"jobs": [{"id": "a", "times": [1]}]}`

func parse(t *testing.T, text string) format.File {
	t.Helper()
	file, err := format.Read(strings.NewReader(text), "the test's instance", format.JSON)
	require.NoError(t, err)
	return file
}

func subject(t *testing.T, text string, o algo.Options) *Subject {
	t.Helper()
	s, err := NewSubject(parse(t, text).Instance, o)
	require.NoError(t, err)
	return s
}

func decide(t *testing.T, check func(*Evaluation)) Result {
	t.Helper()
	r, err := Claim{Check: check}.Evaluate(t.Context(), subject(t, oneJob, algo.Options{}))
	require.NoError(t, err)
	return r
}

func undecidable(e *Evaluation) { e.AtMost(n(4).Ln(), n(2).Mul(n(2).Ln())) }

func TestNoToleranceEntersAVerdict(t *testing.T) {
	root := n(2).Pow(n(2).Inv())
	above := root.Add(n(2).Pow(n(-2000)))
	for k, c := range []struct {
		want  Verdict
		check func(*Evaluation)
	}{
		{Holds, func(e *Evaluation) { e.AtMost(n(8).Pow(n(2).Inv()), n(2).Mul(root)) }},
		{Violated, func(e *Evaluation) { e.AtMost(one, n(2)); e.AtMost(above, root); e.AtMost(one, one) }},
		{Violated, func(e *Evaluation) { e.AtMost(one, one); e.AtMost(above, root) }},
		{Violated, func(e *Evaluation) { e.Same(one, one); e.Same(root, above) }},
		{Violated, func(e *Evaluation) { e.Below(root, above); e.Below(root, root) }},
		{Violated, func(e *Evaluation) { e.AtMost(n(2), one); undecidable(e) }},
		{Undecided, func(e *Evaluation) { e.AtMost(one, n(2)); undecidable(e); e.AtMost(one, one) }},
		{Undecided, func(e *Evaluation) { e.AtMost(one, one); e.Ratio(n(2), one, one, n(9)); e.AtMost(one, one) }},
		{NotApplicable, func(*Evaluation) {}},
	} {
		r := decide(t, c.check)
		assert.Equal(t, c.want, r.Verdict, k)
		assert.Equal(t, c.want == Violated, math.Signbit(r.Margin), k)
	}
}

func TestARatioIsDecidedOnlyOutsideTheBracket(t *testing.T) {
	between := func(value, bound, rival int) func(*Evaluation) {
		return func(e *Evaluation) { e.Ratio(n(value), n(3), n(bound), n(rival)) }
	}
	for value, want := range map[int]Verdict{15: Holds, 30: Holds, 31: Undecided, 60: Undecided, 61: Violated} {
		r, v := decide(t, between(value, 10, 20)), float64(value)
		assert.Equal(t, want, r.Verdict, value)
		assert.Equal(t, fmt.Sprintf("%.6g %.6g %.6g", max(1, v/20), v/10, (60-v)/max(60, v)),
			fmt.Sprintf("%.6g %.6g %.6g", r.Ratio.Low.Float64(), r.Ratio.High.Float64(), r.Margin))
	}
	assert.Nil(t, decide(t, between(0, 0, 0)).Ratio)
	_, err := Claim{Check: between(1, 21, 20)}.Evaluate(t.Context(), subject(t, oneJob, algo.Options{}))
	assert.ErrorContains(t, err, "the lower bound 21 exceeds")
}

func TestAHypothesisExcusesOnlyAFailure(t *testing.T) {
	for _, c := range []struct {
		left  int
		holds bool
		want  Verdict
	}{{0, false, Holds}, {2, true, Violated}, {2, false, NotApplicable}} {
		assert.Equal(t, c.want, decide(t, func(e *Evaluation) {
			e.Assume("a reason", func() bool { return c.holds })
			e.AtMost(n(c.left), one)
		}).Verdict, c)
	}
}

func TestScaled(t *testing.T) {
	s := subject(t, oneJob, algo.Options{})
	for _, check := range []func(*Evaluation){
		func(e *Evaluation) { e.AtMost(n(2), n(6)) },
		func(e *Evaluation) { e.Ratio(n(2), n(3), n(2), n(2)) },
	} {
		for factor, want := range map[string]Verdict{"1/3": Holds, "0.33333333333333333333333": Violated, "2": Holds} {
			c, err := Claim{Check: check, Proof: []string{"Plain."}, Coq: "plain"}.Scaled(factor)
			require.NoError(t, err)
			r, err := c.Evaluate(t.Context(), s)
			require.NoError(t, err)
			assert.Equal(t, want, r.Verdict, factor)
			assert.Equal(t, Tested, r.Status, "the proof is of another claim")
			assert.Equal(t, factor, c.Factor()+c.Coq)
			_, err = c.Scaled("2")
			assert.ErrorContains(t, err, "already has")
		}
	}
	for _, bad := range []string{"0", "-1", "1/0", "x", "1/2/3", "/"} {
		_, err := Claim{}.Scaled(bad)
		assert.ErrorContains(t, err, "not a positive decimal or fraction", bad)
	}
	for _, vast := range []string{"1e80", "1e-80", "1/1e80"} {
		_, err := Claim{}.Scaled(vast)
		assert.ErrorContains(t, err, "is beyond the limit of ±64", vast)
	}
	equation, err := Claim{Check: func(e *Evaluation) { e.Same(one, one) }}.Scaled("2")
	require.NoError(t, err)
	_, err = equation.Evaluate(t.Context(), s)
	assert.ErrorIs(t, err, ErrEquation)
}

func TestAResultNamesWhatItJudged(t *testing.T) {
	slow := &algo.Rules{Speed: func(*model.Params, exact.Real) exact.Real { return n(8).Inv() }}
	step3 := &algo.Rules{Step3: algo.UnitSpeed}
	late, err := model.NewSchedule(parse(t, oneJob).Instance, []model.Piece{{Start: n(8), End: n(9), Speed: one}})
	require.NoError(t, err)
	given, err := ScheduleSubject(late, algo.Options{})
	require.NoError(t, err)
	total := Once(func(e *Evaluation) exact.Real { return e.S1().Total() })
	var (
		onS1      = func(e *Evaluation) { e.AtMost(total(e), one) }
		onS3      = func(e *Evaluation) { e.AtMost(exact.Decimal(e.S3().Total(e.In)), one) }
		onLambda  = func(e *Evaluation) { e.Trace(func(algo.Arrival) { e.AtMost(one, one) }) }
		onAny     = func(e *Evaluation) { s, _ := e.Schedule(); e.AtMost(s.Total(), one) }
		onNone    = func(e *Evaluation) { e.AtMost(e.Params.Beta(), one) }
		onAnother = func(e *Evaluation) { e.About("mine"); e.AtMost(one, one) }
	)
	with := func(o algo.Options) *Subject { return subject(t, oneJob, o) }
	for _, c := range []struct {
		s     *Subject
		check func(*Evaluation)
		want  string
	}{
		{with(algo.Options{}), onS1, "holds, proved: the paper's Algorithm 1"},
		{with(algo.Options{Rules: &algo.Rules{}}), onS1, "holds, proved: the paper's Algorithm 1"},
		{with(algo.Options{Rules: slow}), onS1, "violated, tested: Algorithm 1 with another speed"},
		{with(algo.Options{Rules: slow}), onNone, "holds, proved: the instance and its parameters"},
		{with(algo.Options{Rules: step3}), onS1, "holds, proved: the paper's Algorithm 1"},
		{with(algo.Options{Rules: step3}), onS3, "holds, tested: Algorithm 2 with another step 3"},
		{with(algo.Options{Step3: algo.List}), onS3, "holds, proved: the paper's Algorithm 2, step 3 read as a list"},
		{with(algo.Options{}), onAnother, "holds, proved: mine"},
		{with(algo.Options{Rules: slow}), onAnother, "not-applicable, proved: "},
		{given, onAny, "violated, proved: the given schedule"},
		{given, onS1, "not-applicable, proved: "},
		{given, onS3, "not-applicable, proved: "},
		{given, onLambda, "not-applicable, proved: "},
		{given, onAnother, "not-applicable, proved: "},
	} {
		for range 2 { // the second time, from what the subject has kept
			r, err := Claim{Check: c.check, Proof: []string{"Plain."}}.Evaluate(t.Context(), c.s)
			require.NoError(t, err)
			assert.Equal(t, c.want, fmt.Sprintf("%s, %s: %s", r.Verdict, r.Status, r.Judged))
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	for want, file := range map[string]format.File{
		"no instance": {},
		"alpha":       parse(t, `{"alpha": 1, `+oneJob[1:]),
		"lambda":      parse(t, `{"lambda": "other", `+oneJob[1:]),
		"step3":       parse(t, `{"step3": "other", `+oneJob[1:]),
	} {
		_, err := SubjectOf(file)
		assert.ErrorContains(t, err, want)
	}
	_, err := ScheduleSubject(nil, algo.Options{})
	assert.ErrorContains(t, err, "no schedule")
	_, err = Claim{Check: undecidable}.Evaluate(t.Context(), &Subject{})
	assert.ErrorContains(t, err, "no subject")
	_, err = Claim{Check: func(e *Evaluation) { e.In.ID(1) }}.Evaluate(t.Context(), subject(t, oneJob, algo.Options{}))
	assert.Regexp(t, `panics at claim_test.go:\d+: "runtime error: index out of range`, err)
}

func TestAWalkThatWasCutShortIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Claim{Check: func(e *Evaluation) {
		e.Trace(func(algo.Arrival) { e.AtMost(one, one); cancel() })
	}}.Evaluate(ctx, subject(t, oneJob, algo.Options{}))
	assert.ErrorIs(t, err, context.Canceled)
}
