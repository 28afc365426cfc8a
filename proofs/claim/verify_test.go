package claim

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
)

func TestAWitnessMustWorkInEveryRun(t *testing.T) {
	failsUnless := func(escapes func(algo.Options) bool) func(*Evaluation) {
		return func(e *Evaluation) {
			e.AtMost(e.S1().Total(), n(9))
			if !escapes(e.Options) {
				e.AtMost(n(2), one)
			}
		}
	}
	for want, check := range map[string]func(*Evaluation){
		"": failsUnless(func(algo.Options) bool { return false }),
		`on its witness, with the formula reading, the verdict is "holds"`:                              failsUnless(func(o algo.Options) bool { return o.Lambda == algo.Formula }),
		`on its witness, with the marginal reading on the reference simulation, the verdict is "holds"`: failsUnless(func(o algo.Options) bool { return o.Rules != nil }),
		"it has no witness for step 3 read as list":                                                     func(e *Evaluation) { e.AtMost(n(len(e.S3())), zero) },
	} {
		w := &Witness{Open: func() (format.File, error) { return parse(t, oneJob), nil }}
		f, err := Claim{Check: check, Witnesses: []*Witness{w}}.Verify(t.Context(), 6)
		require.NoError(t, err)
		assert.Equal(t, want, f.Trouble)
		assert.Equal(t, want == "", f.Status == Refuted, want)
	}
}

// On several machines λ decides the assignment, so the reading matters even to a claim without λ.
func TestAFamilyOnSeveralMachinesNeedsBothReadings(t *testing.T) {
	w := &Witness{Open: func() (file format.File, err error) {
		file.Instance, err = family.Cascade(30)
		return file, err
	}}
	onlyMarginal := func(e *Evaluation) { e.AtMost(n(len(e.Options.Lambda)), n(len("formula"))) }
	f, err := Claim{Check: onlyMarginal, Witnesses: []*Witness{w}}.Verify(t.Context(), 6)
	require.NoError(t, err)
	assert.Contains(t, f.Trouble, "with the formula reading")
}

func TestAProofDoesNotExcuseAFailure(t *testing.T) {
	within := func(factor int) func(*Evaluation) {
		return func(e *Evaluation) {
			if total := exact.Decimal(e.S3().Total(e.In)); factor > 0 || e.Options.Step3 == algo.List {
				e.AtMost(total, n(max(factor, 2)).Mul(e.Params.Alpha()).Mul(e.S2().Total()))
			}
		}
	}
	proof := []string{"Trust me."}
	findings, err := VerifyAll(t.Context(), []Claim{
		{Proof: proof, Check: within(2)},
		{Proof: proof, Check: within(0)},
		{Proof: proof, Check: undecidable},
		{Proof: proof, Check: func(*Evaluation) {}},
		{Proof: proof, Check: func(e *Evaluation) { e.AtMost(zero, e.S1().Total()) }},
		{Check: func(e *Evaluation) { e.AtMost(one, n(2)) }},
	}, 6)
	require.NoError(t, err)
	for k, want := range []string{
		"refuted: it is violated on the cascade on 16 machines, for the paper's Algorithm 2 (marginal λ)",
		"refuted: it is violated on the blocker with 20 children, for the paper's Algorithm 2, step 3 read as a list (marginal λ)",
		"tested: it is undecided on proofs/witnesses/one-job.json, for the instance and its parameters (marginal λ)",
		"tested: it applies to no instance of the sample",
		"proved: ",
		"tested: ",
	} {
		got := fmt.Sprintf("%s: %s", findings[k].Status, findings[k].Trouble)
		assert.True(t, got == want || findings[k].Trouble != "" && strings.HasPrefix(got, want), got)
	}
}

func TestTheSampleHasTheSmallWitnesses(t *testing.T) {
	w := &Witness{Source: "mine", Open: func() (format.File, error) { return parse(t, `{"jobs": [{"id": "a", "times": [77]}]}`), nil }}
	not77 := func(e *Evaluation) { d := e.In.Time(0, 0).Real().Sub(n(77)); e.Below(zero, d.Mul(d)) }
	findings, err := VerifyAll(t.Context(), []Claim{{Check: not77, Witnesses: []*Witness{w}}, {Check: not77}}, 6)
	require.NoError(t, err)
	assert.Contains(t, findings[1].Trouble, "it is violated on mine")
}

func TestOnceHidesNothing(t *testing.T) {
	listed := Once(func(e *Evaluation) bool { return e.Options.Step3 == algo.List })
	f, err := Claim{Check: func(e *Evaluation) {
		e.AtMost(zero, n(len(e.S3())))
		if listed(e) {
			e.AtMost(one, zero)
		}
	}}.Verify(t.Context(), 6)
	require.NoError(t, err)
	assert.Equal(t, Refuted, f.Status, "what was kept for one reading served the other")

	compares := Once(func(e *Evaluation) bool { return e.AtMost(one, zero) })
	_, err = Claim{Check: func(e *Evaluation) { compares(e) }}.Verify(t.Context(), 6)
	assert.ErrorContains(t, err, "must only compute")

	none := Once(func(*Evaluation) error { return nil })
	assert.Equal(t, Holds, decide(t, func(e *Evaluation) { e.Must(none(e)); e.Same(one, one) }).Verdict)
}
