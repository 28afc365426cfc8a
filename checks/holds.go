package checks

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search"
	"github.com/arbor/arbor/internal/search/trial"
	"github.com/arbor/arbor/proofs/claim"
)

// Holds is the property test of a claim, under the given rules, or the paper's if they are nil.
//
//	func TestMyLemma(t *testing.T) { checks.Holds(t, myLemma, nil) }
//
// It tries rapid's [Trials] of the claim's [claim.Domain]; then all that is known to be hard, up to the
// sizes at which the paper's theorems fail (see [claim.Survey.TryKnown]); and then a short search from cold,
// which is that of package hunt within a fixed amount of work.
//
// A failure says "refuted" or "undecided", and gives the instance. A share of the bound that keeps growing
// along a family is undecided. A pass logs the least margin and what was left out. It proves nothing.
//
// The flags -rapid.checks and -rapid.seed apply, and the seed is also that of the search. Package
// model/seeded fixes it.
func Holds(t *testing.T, c claim.Claim, rules *algo.Rules) {
	t.Helper()
	text, ok := holds(t, c, rules, true)
	if !ok {
		t.Fatal(text)
	}
	t.Log(text)
}

// holds looks for a counterexample in one place after another, and tells the result.
func holds(t *testing.T, c claim.Claim, rules *algo.Rules, searches bool) (text string, ok bool) {
	t.Helper()
	test, err := generate(t, c, rules)
	failure := ""
	if err != nil {
		failure = test.Tell(t.Context(), err)
	} else {
		failure = test.Known(t.Context())
	}
	if failure == "" && searches {
		failure = test.Search(t.Context(), search.ShortTest, trial.Seed())
	}
	if failure != "" {
		return failure, false
	}
	return test.Conclude()
}

// generate surveys rapid's trials, until an evaluation fails. The property only takes notes, so a
// violation does not start rapid's shrinking, which cannot take a job out of a forest.
func generate(t *testing.T, c claim.Claim, rules *algo.Rules) (test *trial.Test, err error) {
	t.Helper()
	test = trial.New(c, rules)
	s, trials := test.Survey, Trials(c.Domain(rules))
	rapid.Check(patient{t, t.Failed()}, func(r *rapid.T) {
		tr := trials.Draw(r, "trial")
		scheduled := pick(r, "an arbitrary schedule too", false, false, true)
		if err == nil {
			err = s.Try(t.Context(), tr)
		}
		if err == nil && scheduled {
			err = s.Try(t.Context(), must(tr.Scheduled(source(r))))
		}
	})
	return test, err
}

// A patient test hides its deadline, near which rapid would pass without running all trials. It
// also drops rapid's "OK", which says only that they ran.
type patient struct {
	*testing.T
	failedBefore bool
}

// Failed forgets earlier claims, since rapid refuses a test that has failed.
func (p patient) Failed() bool { return p.T.Failed() && !p.failedBefore }

func (p patient) Logf(format string, args ...any) {
	p.Helper()
	if !strings.HasPrefix(format, "[rapid] OK") {
		p.T.Logf(format, args...)
	}
}
