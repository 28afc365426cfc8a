package main

import (
	"encoding/json"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

func TestCheckPrintsTheSameOnAnyNumberOfCores(t *testing.T) {
	const line = "arbor check ../../examples/shop.txt --all"
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want, _, _ := shell(t, line)
	assert.Contains(t, want, "the ratio is from")
	for _, cores := range []int{2, 3, 8} {
		runtime.GOMAXPROCS(cores)
		got, _, _ := shell(t, line)
		assert.Equal(t, want, got, cores)
	}
}

func TestCheckFitsOneScreen(t *testing.T) {
	inScratchFolder(t)
	for _, line := range []string{"arbor check examples/build.json", "arbor gen cascade --machines 4 | arbor check -"} {
		text, _, _ := shell(t, line)
		assert.LessOrEqual(t, strings.Count(text, "\n"), 45, line)
		full, _, _ := shell(t, line+" --steps")
		assert.Contains(t, full, "lemma2/constant", line)
		assert.NotContains(t, text, "lemma2/constant", line)
	}
}

// The fan has just over a million pairs of a job and a machine.
func TestWhatIsTooCostlyIsLeftOutUnlessNamed(t *testing.T) {
	in, err := family.Fan(1, 1000)
	require.NoError(t, err)
	claims, err := lookupAll([]string{"lemma4/subadditive", "theorem5/beta"})
	require.NoError(t, err)
	a := &app{stderr: newMeter(io.Discard), digits: pencilDigits}
	subject := func() (*proofs.Subject, error) { return proofs.SubjectOf(format.File{Instance: in}) }

	results, err := a.evaluateAll(t.Context(), in, subject, claims, false)
	require.NoError(t, err)
	v := checkView{LeftOut: []string{"pervasive"}, steps: true}
	v.add(results)
	const reason = "it looks at each job on each machine, and there are 1003002 such pairs; the limit is 1000000"
	assert.Equal(t, []omission{{"lemma4/subadditive", reason}}, v.TooCostly)
	assert.Equal(t, []string{"pervasive", "lemma4/subadditive"}, v.LeftOut)
	assert.Contains(t, v.answer(), "Holding: 1 of 1 claim. Left out as too costly at this size: 1 more")
	var text strings.Builder
	v.writeText(&text)
	assert.Contains(t, text.String(), "without --all: pervasive\n")
	assert.Contains(t, text.String(), "lemma4/subadditive:\n    "+reason)

	results, err = a.evaluateAll(t.Context(), in, subject, claims, true)
	require.NoError(t, err)
	assert.Equal(t, proofs.Holds, results[0].Verdict)
}

func TestTheWholeLedgerEndsOnTheWitnessOfTheorem5(t *testing.T) {
	slow.Test(t)
	stdout, _, status := shell(t, "arbor gen witness theorem5 | arbor check - --all --json --digits 6")
	assert.Equal(t, statusViolation, status)
	var v checkView
	require.NoError(t, json.Unmarshal([]byte(stdout), &v))
	assert.Contains(t, v.with(proofs.Violated), "theorem5")
	assert.Contains(t, v.with(proofs.Holds), "lemma4")
	assert.Contains(t, v.LeftOut, "lemma3")
	assert.Len(t, proofs.Ledger(), len(v.Claims)+len(v.TooCostly))
}
