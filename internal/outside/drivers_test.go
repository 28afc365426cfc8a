package outside

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/proofs/claim"
)

// The fifth driver, the sweep, is a test of package checks, which gives it the same cases.
func TestTheDriversAgree(t *testing.T) {
	for _, c := range Cases {
		t.Run(c.ID, func(t *testing.T) {
			if c.Want == claim.Holds && c.ID != "alpha-fixed" || c.ID == "runs-algorithm2-itself" {
				needsSlow(t) // it takes a long search
			}
			t.Parallel()
			for _, test := range []string{"TestChild", "FuzzChild"} {
				output, verdict := child(t, test, c.ID, "")
				assert.Equal(t, c.Want, verdict, output)
			}

			f, err := c.Verify(t.Context(), 6)
			require.NoError(t, err)
			assert.Equal(t, c.Want, f.Survey.Verdict, f.Trouble)
			assert.Equal(t, c.Want == claim.Violated, f.Status == claim.Refuted)
			assert.Equal(t, c.Want == claim.Holds, f.Trouble == "")

			if !c.Scheduled {
				assert.Equal(t, c.Want, hunted(t, c), "the hunt")
			}
		})
	}
}

func hunted(t *testing.T, c Case) claim.Verdict {
	o := hunt.Options{Climbs: 400}
	if c.Want != claim.Violated {
		o.Jobs, o.Climbs = 12, 12
	}
	found, err := hunt.Search(t.Context(), c.Claim, o)
	require.NoError(t, err)
	if found.Undecided == found.Evaluations {
		return claim.Undecided
	}
	return found.Result.Verdict
}

func TestABrokenRuleIsNamedByEveryDriver(t *testing.T) {
	for rule, cause := range map[string]string{
		"panics":  `panics at claims_test.go:\d+: "no third job"`,
		"falling": `the rule Priority: .*fell`,
	} {
		t.Run(rule, func(t *testing.T) {
			t.Parallel()
			for _, test := range []string{"TestChild", "FuzzChild"} {
				output, verdict := child(t, test, "lemma4-volume-left", rule)
				assert.Equal(t, claim.Undecided, verdict, output)
				assert.Regexp(t, `shrunk to n = [23] and m = 1: .*`+cause+`(.|\n)*"jobs"`, output)
			}
			found, err := hunt.Search(t.Context(), named(t, "lemma4-volume-left"), hunt.Options{Rules: rules[rule]})
			assert.Regexp(t, cause+`.*"jobs"`, err)
			assert.LessOrEqual(t, found.File.Instance.N(), 3)
		})
	}
}

// No known family applies to the first, and none has so many preemptions.
func TestTheSearchFindsWhatNoFamilyHas(t *testing.T) {
	for k, at := range [][3]string{
		{"TestChild", "theorem5-no-arcs", "constant"}, {"FuzzChild", "theorem5-no-arcs", "constant"},
		{"TestChild", "nine-preemptions", ""},
	} {
		if k > 0 {
			needsSlow(t)
		}
		output, verdict := child(t, at[0], at[1], at[2])
		assert.Equal(t, claim.Violated, verdict, output)
		assert.Contains(t, output, "refuted by the search with seed 1")
	}
}

func TestAGrowingShareIsNotGreen(t *testing.T) {
	t.Parallel()
	for _, test := range []string{"TestChild", "FuzzChild"} {
		output, verdict := child(t, test, "few-machines", "")
		assert.Equal(t, claim.Undecided, verdict, output)
		assert.Regexp(t, `keeps growing up to the fan(.|\n)*share of the bound(.|\n)*To search further`, output)
	}
}

func TestAClaimThatAppliesToNothingFailsWithTheReason(t *testing.T) {
	t.Parallel()
	for _, test := range []string{"TestChild", "FuzzChild"} {
		output, err := run(t, "-test.run", "^"+test+"$", "-child.claim", "theorem5-one-machine", "-child.rules", "horn")
		assert.Error(t, err)
		assert.Regexp(t, `applies to none of \d+ trials: .*takes no rules`, output)
	}
}
