package proofs

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/proofs/claim"
)

// TestAudit verifies the whole ledger from scratch, and keeps the docs equal to it. Package checks verifies
// each claim too, without the switch.
func TestAudit(t *testing.T) {
	slow.Test(t)
	findings, err := Audit(t.Context(), 6)
	require.NoError(t, err)
	for _, f := range findings {
		require.Empty(t, f.Trouble, f.Claim.ID)
		require.Equal(t, f.Claim.Expected(), f.Status, f.Claim.ID)
	}
	keepAuditNote(t, findings)
	keepExplanations(t, findings)
}

// keepExplanations fixes the text of each counterexample.
func keepExplanations(t *testing.T, findings []Finding) {
	var text strings.Builder
	for _, f := range findings {
		if f.Counterexample == nil || f.Claim.ID == "theorem7/step3" || f.Claim.ID == "remark" {
			continue
		}
		for _, x := range append([]*Counterexample{f.Counterexample}, f.Others...) {
			fmt.Fprintf(&text, "%s, from %s: n = %d, m = %d, α = %s, ratio %q against %q\n",
				f.Claim.ID, x.Source, x.Jobs, x.Machines, x.Alpha, x.Ratio, x.Factor)
			for _, step := range x.Steps {
				fmt.Fprintf(&text, "  %s\n", step)
			}
			for _, curve := range x.Curves {
				require.True(t, slices.IsSorted(curve.X), f.Claim.ID)
				mid := len(curve.X) / 3
				fmt.Fprintf(&text, "  curve %q: %d points, (%.5g, %.5g) a third of the way\n",
					curve.Name, len(curve.X), curve.X[mid], curve.Y[mid])
			}
		}
	}
	golden(t, "testdata/counterexamples.txt", text.String())
}

func TestABadWitnessIsTrouble(t *testing.T) {
	const violating = `"jobs": [{"id": "old", "times": [2, 3]}, {"id": "trigger", "times": [2, 1]},
		{"id": "new", "parent": "trigger", "times": [1, 1]}]}`
	oneJob := func(fields string) Claim { return withWitness(t, lemma4, `{"jobs": [{"id": "a", `+fields+`}]}`) }
	waiting, err := os.ReadFile("witnesses/lemma6.2.json")
	require.NoError(t, err)
	for trouble, c := range map[string]Claim{
		`with the marginal reading, the verdict is "holds"`: withWitness(t, lemma4, `{"alpha": 2, `+violating),
		"no witness for step 3 read as list":                withWitness(t, lemma62, string(waiting)),
		"it chooses β":                                      withWitness(t, lemma4, `{"beta": 1, `+violating),
		"it chooses α":                                      withWitness(t, lemma62, `{"alpha": 8, `+violating),
		"it has weights":                                    oneJob(`"times": [1], "weight": 2`),
		`"a" has no positive time on machine "1"`:           oneJob(`"times": [1, null]`),
		`"a" has no positive time on machine "0"`:           oneJob(`"times": [0]`),
	} {
		f, err := c.Verify(t.Context(), 6)
		require.NoError(t, err)
		assert.Contains(t, f.Trouble, trouble)
		assert.Equal(t, Tested, f.Status, trouble)
		assert.Nil(t, f.Counterexample, trouble)
	}
}

func TestFailingStepsAreRefutedAndNoMisprints(t *testing.T) {
	claims := []Claim{lemma4, lemma4Case2, lemma4LowerLimit, lemma4Subadditive, lemma4Marginal}
	findings, err := claim.VerifyAll(t.Context(), claims, 3)
	require.NoError(t, err)
	assert.Equal(t, []string{"lemma4/marginal", "lemma4/case2"}, findings[0].FailingSteps)
	assert.Equal(t, "0.711", findings[0].Counterexample.Left)
}

func TestCancellationIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Audit(ctx, 6)
	require.ErrorIs(t, err, context.Canceled)
	for _, c := range []Claim{lemma4, lemma4Marginal, lemma2, theorem5Ratio, theorem7} {
		_, err = c.Verify(ctx, 6)
		require.ErrorIs(t, err, context.Canceled, c.ID)
	}
}
