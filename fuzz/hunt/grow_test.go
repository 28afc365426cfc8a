package hunt_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

func TestItGrowsToManyMachines(t *testing.T) {
	slow.Test(t)
	few := claim.Claim{ID: "few", Check: func(e *claim.Evaluation) {
		used := map[int]bool{}
		for _, slot := range e.S3() {
			used[slot.Machine] = true
		}
		e.AtMost(exact.Int(len(used)), exact.Int(6))
	}}
	outcome, err := hunt.Search(t.Context(), few, hunt.Options{Climbs: 30})
	require.NoError(t, err)
	require.Equal(t, claim.Violated, outcome.Result.Verdict)
	require.Equal(t, []int{7, 7}, []int{outcome.File.Instance.N(), outcome.File.Instance.M()})
}

func TestItKeepsToItsLimitsAndToTheModel(t *testing.T) {
	var outside atomic.Int64
	huge := claim.Claim{ID: "huge", InModel: true, Check: func(e *claim.Evaluation) {
		if e.In.N() > 70 || e.In.M() > 5 || e.In.Weighted() {
			outside.Add(1)
		}
		e.AtMost(exact.Int(e.In.N()*e.In.M()), exact.Int(70*5))
	}}
	outcome, err := hunt.Search(t.Context(), huge, hunt.Options{Jobs: 70, Machines: 5, Climbs: 10})
	require.NoError(t, err)
	require.Zero(t, outside.Load())
	require.Zero(t, outcome.Result.Margin, "it reaches the limits")
}

func TestFromIsTheFirstInstanceTried(t *testing.T) {
	from, err := family.Blocker(14)
	require.NoError(t, err)
	outcome, text := search(t.Context(), t, "lemma6.2 × 2", hunt.Options{From: from, Step3: algo.List, Climbs: 1})
	require.Equal(t, claim.Violated, outcome.Result.Verdict)
	require.Less(t, outcome.File.Instance.N(), 10, "it is shrunk")
	require.Contains(t, text, `"factor": "2", "step3": "list"`)
}

func TestFromMayLeaveTheModel(t *testing.T) {
	file, err := format.Read(strings.NewReader(`{"jobs": [
		{"id": "leaf", "parent": "root", "weight": 2.5, "times": [null, 0]},
		{"id": "root", "weight": 0, "times": [1e40, null]}]}`), "the test", format.JSON)
	require.NoError(t, err)
	outcome, _ := search(t.Context(), t, "lemma2", hunt.Options{From: file.Instance, Climbs: 2})
	require.Equal(t, claim.Holds, outcome.Result.Verdict)
}

func TestAFindUnderOtherRulesIsNoWitness(t *testing.T) {
	crawl := &algo.Rules{Speed: func(*model.Params, exact.Real) exact.Real { return exact.Int(1000).Inv() }}
	outcome, text := search(t.Context(), t, "theorem5 × 2", hunt.Options{Rules: crawl, Climbs: 1, Jobs: 1})
	require.Equal(t, claim.Violated, outcome.Result.Verdict)
	require.Equal(t, "Algorithm 1 with another speed", outcome.Result.Judged)
	require.NotContains(t, text, "claim")
	require.NotContains(t, text, "factor")
}

// A cheap lower bound is below the optimum, but a thorough one on a few jobs is not.
func TestAViolationAgainstCheapYardsticksIsNoFind(t *testing.T) {
	var cheaply atomic.Int64
	met := claim.Claim{ID: "met", Check: func(e *claim.Evaluation) {
		bound, rival := e.UnitOptimum()
		if e.AtMost(exact.Decimal(rival.Total(e.In)), bound); e.Tightest().Verdict == claim.Violated {
			cheaply.Add(1)
		}
	}}
	outcome, err := hunt.Search(t.Context(), met, hunt.Options{Climbs: 2, Jobs: 3})
	require.NoError(t, err)
	require.Positive(t, cheaply.Load())
	require.Equal(t, claim.Holds, outcome.Result.Verdict)
	require.Greater(t, outcome.Evaluations, 200)
}
