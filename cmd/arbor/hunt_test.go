package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/proofs"
)

// Floating point steers the search, so what it finds may differ between processors.
func TestAFindReplaysWithNoFlags(t *testing.T) {
	inScratchFolder(t)
	stdout, _, status := shell(t, "arbor hunt lemma4 --seed 2 --lambda formula --json --out found.json")
	require.Equal(t, statusViolation, status)
	var hunted huntView
	require.NoError(t, json.Unmarshal([]byte(stdout), &hunted))
	require.Equal(t, proofs.Violated, hunted.Result.Verdict)

	stdout, _, status = shell(t, "arbor check found.json --json")
	require.Equal(t, statusViolation, status)
	var checked checkView
	require.NoError(t, json.Unmarshal([]byte(stdout), &checked))
	assert.Equal(t, []resultView{*hunted.Result}, checked.Claims)
	assert.Equal(t, "formula", checked.Reading)
}

func TestWithoutAFindNothingIsWritten(t *testing.T) {
	inScratchFolder(t)
	stdout := mustRun(t, "arbor hunt lemma4-repaired --time 50ms --out found.json")
	assert.Contains(t, stdout, "No counterexample to lemma4-repaired")
	assert.NoFileExists(t, "found.json")
}

func TestAFindAgainstAChangedClaimSaysSoAndReplays(t *testing.T) {
	inScratchFolder(t)
	stdout, _, status := shell(t, "arbor hunt lemma6 --factor 1/2 --step3 list --jobs 3 --machines 1 --out found.json")
	require.Equal(t, statusViolation, status)
	for _, want := range []string{
		"a hunt for lemma6.2", "multiplied by 1/2", "A counterexample to the changed lemma6.2", "on 1 machine",
		`"factor": "1/2"`, `"step3": "list"`, "the paper's Algorithm 2, step 3 read as a list",
	} {
		assert.Contains(t, stdout, want)
	}
	_, _, status = shell(t, "arbor check found.json")
	assert.Equal(t, statusViolation, status)
	mustRun(t, "arbor check found.json --factor 1")

	// The file's factor goes with the claim that it names.
	stdout, _, _ = shell(t, "arbor hunt lemma6.2 --from found.json --json")
	assert.Contains(t, stdout, `"factor":"1/2"`)
	assert.Contains(t, stdout, `"step3":"list"`)
	assert.NotContains(t, mustRun(t, "arbor hunt lemma6.2-repaired --from found.json --time 50ms"), "changed")
}

func TestHuntRefusesBadFlags(t *testing.T) {
	inScratchFolder(t)
	for flags, want := range map[string]string{
		"lemma4 --jobs 0":                            "from 1 to 2000000",
		"lemma4 --machines -2":                       "from 1 to 10000",
		"lemma4 --factor 0":                          "--factor: ",
		"lemma4 --step3 skip":                        "--step3: ",
		"lemma4 --from nowhere.json":                 "nowhere.json",
		"lemma4 --from examples/build.json --jobs 2": "the limit is 2",
		"pending-identity --factor 2":                "it is an equation",
		"pending-identity --worst":                   "it is an equation",
		"lemma6.2 --factor 2 --alpha 3":              "fixes alpha",
	} {
		stdout, stderr, status := shell(t, "arbor hunt "+flags)
		assert.Equal(t, 2, status, flags)
		assert.Empty(t, stdout, flags)
		assert.Contains(t, stderr, want, flags)
	}
}

func TestALargeFindIsToldAsAFamilyAndReplays(t *testing.T) {
	slow.Test(t)
	inScratchFolder(t)
	stdout, _, status := shell(t, "arbor hunt theorem7 --step3 list --machines 3 --digits 6 --json --out found.json")
	require.Equal(t, statusViolation, status)
	var hunted huntView
	require.NoError(t, json.Unmarshal([]byte(stdout), &hunted))
	members := hunted.Family.Members
	assert.Equal(t, hunted.Result.RatioLow, members[len(members)-1].Ratio)
	assert.NotEmpty(t, hunted.Family.Description)
	assert.NotEmpty(t, hunted.Family.Fit.Exponent)

	_, _, status = shell(t, "arbor check found.json")
	assert.Equal(t, statusViolation, status)
}

func TestTheWorstCaseIsWrittenAndItsStatusIsThatOfTheClaim(t *testing.T) {
	inScratchFolder(t)
	for factor, want := range map[string]int{"1/10": statusViolation, "1": statusDone} {
		stdout, _, status := shell(t, "arbor hunt lemma2 --worst --jobs 3 --time 40ms --json --out worst.json --factor "+factor)
		require.Equal(t, want, status)
		var hunted huntView
		require.NoError(t, json.Unmarshal([]byte(stdout), &hunted))
		_, _, status = shell(t, "arbor check worst.json --factor "+hunted.Worst[len(hunted.Worst)-1].Factor)
		assert.Equal(t, statusViolation, status)
	}
}
