package outside

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// requireRefuted requires that a test or a fuzz target fails on a large instance.
func requireRefuted(t *testing.T, test, name, rules, by string) {
	t.Run(test+" "+name+" "+rules, func(t *testing.T) {
		t.Parallel()
		output, verdict := child(t, test, name, rules)
		require.Equal(t, claim.Violated, verdict, output)
		require.Contains(t, output, "arbor gen "+by)
	})
}

func TestARuleThatChangesNothingFails(t *testing.T) {
	needsSlow(t)
	for _, rule := range []string{"priority", "assign", "speed", "step3"} {
		requireRefuted(t, "TestChild", "theorem5", rule, "decoy")
		requireRefuted(t, "TestChild", "theorem7", rule, "cascade")
	}
	requireRefuted(t, "FuzzChild", "restated-theorem5", "speed", "decoy")
	requireRefuted(t, "FuzzChild", "theorem7", "step3", "cascade")
}

func TestTheTheoremsFailWithoutTheirWitnesses(t *testing.T) {
	requireRefuted(t, "TestChild", "restated-theorem7", "", "cascade")
	t.Run("large", func(t *testing.T) {
		needsSlow(t)
		requireRefuted(t, "TestChild", "restated-theorem5", "", "decoy")
		for name, by := range map[string]string{"restated-theorem5": "the decoy of", "restated-theorem7": "the cascade of"} {
			f, err := named(t, name).Verify(t.Context(), 6)
			require.NoError(t, err)
			assert.Equal(t, claim.Refuted, f.Status, name)
			assert.Contains(t, f.Trouble, by)
		}
	})
}

func TestAWrongPriorityIsNotGreen(t *testing.T) {
	needsSlow(t)
	requireRefuted(t, "TestChild", "theorem7", "horn", "cascade")
	for rule, by := range map[string]string{
		"horn": "the fan", "horn plus density": "the wide decoy", "plus one": "the wide decoy",
		"horn times density": "the search", "children": "the search",
	} {
		t.Run(rule, func(t *testing.T) {
			output, verdict := child(t, "TestChild", "theorem5", rule)
			require.NotEqual(t, claim.Holds, verdict, output)
			assert.Contains(t, output, by)
		})
	}
}

func TestTrueClaimsPass(t *testing.T) {
	needsSlow(t)
	names := []string{"nearly-tight", "creeping", "late-limit", "log-under-log"}
	for _, c := range proofs.Ledger() {
		if c.Expected() != claim.Refuted {
			names = append(names, "restated-"+c.ID)
		}
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			output, verdict := child(t, "TestChild", name, "")
			require.Equal(t, claim.Holds, verdict, output)
			assert.Contains(t, output, "the search with seed 1 found nothing")
		})
	}
}

// No evaluation ends within a nanosecond, so the first member of a family is too slow.
func TestWhatIsTooSlowIsUndecided(t *testing.T) {
	for _, test := range []string{"TestChild", "FuzzChild"} {
		output, verdict := child(t, test, "alpha-fixed", "", "ARBOR_TIME_LIMIT=1ns")
		assert.Equal(t, claim.Undecided, verdict, output)
		assert.Regexp(t, `undecided on the \w+ of \d+ jobs: .* set ARBOR_TIME_LIMIT=`, output)
	}
}
