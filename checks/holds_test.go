package checks

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

// printed reads the file out of a report.
func printed(t *testing.T, report string) claim.Trial {
	text := report[strings.Index(report, "{") : strings.LastIndex(report, "}")+1]
	file, err := format.Read(strings.NewReader(text), "the report", format.JSON)
	require.NoError(t, err)
	return claim.Trial{File: file}
}

func TestTheGeneratorsAloneRefuteLemmas4And6_2(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs the default number of trials")
	}
	t.Parallel()
	for _, id := range []string{"lemma4", "lemma6.2"} {
		test, err := generate(t, lookup(t, id), nil)
		require.NoError(t, err)
		require.Equal(t, claim.Violated, test.Survey.Verdict)
		report := test.Tell(t.Context(), nil)
		require.Contains(t, report, generated)
		require.Contains(t, report, "' | go run ./cmd/arbor check -")
		tr := printed(t, report)
		assert.Equal(t, claim.Violated, evaluate(t.Context(), t, lookup(t, tr.Claim), tr).Verdict)
		assert.LessOrEqual(t, tr.Instance.N(), 8, "it is not shrunk")
	}
}

func TestAFalseClaimIsFound(t *testing.T) {
	t.Parallel()
	ended, cancel := context.WithCancel(t.Context()) // so that no time goes on shrinking
	cancel()
	for name, c := range map[string]struct {
		check func(*claim.Evaluation)
		want  string
	}{
		"on many machines": {func(e *claim.Evaluation) {
			if e.Options.Step3 == algo.Wait {
				e.AtMost(exact.Decimal(e.S3().Total(e.In)), exact.Int(2).Mul(e.Params.Alpha()).Mul(e.S2().Total()))
			}
		}, "is refuted"},
		"only as a list": {func(e *claim.Evaluation) { // lemma6.2-repaired without its hypothesis
			e.AtMost(exact.Decimal(e.S3().Total(e.In)), exact.Int(e.In.M()).Mul(e.Params.Alpha()).Mul(e.S2().Total()))
		}, "step 3 read as a list"},
		"only on another schedule": {func(e *claim.Evaluation) {
			s, _ := e.Schedule()
			e.AtMost(s.Pieces()[0].Start, zero)
		}, "the given schedule"},
		"by an error":   {func(e *claim.Evaluation) { e.Must(errors.New("broken")) }, "evaluation fails on a generated trial"},
		"by no verdict": {func(e *claim.Evaluation) { e.Must(fmt.Errorf("close: %w", exact.ErrUndecided)) }, "is undecided"},
	} {
		own := claim.Claim{ID: "own", FixesAlpha: true, Check: c.check}
		test, err := generate(t, own, nil)
		if err == nil {
			require.NoError(t, test.Survey.TryKnown(t.Context()))
		}
		report := test.Tell(ended, err)
		assert.Contains(t, report, c.want, name)
		assert.NotContains(t, report, "cmd/arbor", name)
	}
	report, _ := holds(t, must(lookup(t, "lemma6.2").Scaled("1/2")), nil, false)
	assert.Equal(t, "1/2", printed(t, report).Factor)
}

func TestAClaimIsTriedUnderItsRules(t *testing.T) {
	t.Parallel()
	unitSpeed := claim.Claim{ID: "unit-speed", Check: func(e *claim.Evaluation) {
		for _, p := range e.S1().Pieces() {
			e.Same(p.Speed, one)
		}
	}}
	text, ok := holds(t, unitSpeed, &algo.Rules{Speed: func(*model.Params, exact.Real) exact.Real { return one }}, false)
	assert.True(t, ok, text)
	_, ok = holds(t, unitSpeed, nil, false)
	assert.False(t, ok)
}
