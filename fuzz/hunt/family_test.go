package hunt_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// The copy of the claim has neither the witnesses nor the families of the ledger.
func TestTheorem7FallsToAFamily(t *testing.T) {
	slow.Test(t)
	printed, _ := proofs.Lookup("theorem7")
	bare := claim.Claim{ID: "bare", Check: printed.Check, FixesAlpha: true, InModel: true}
	outcome, err := hunt.Search(t.Context(), bare, hunt.Options{Seed: 1, Step3: algo.List, Machines: 3, Climbs: 9})
	require.NoError(t, err)

	subject, err := claim.SubjectOf(outcome.File)
	require.NoError(t, err)
	r, err := printed.Evaluate(t.Context(), subject)
	require.NoError(t, err)
	require.Equal(t, claim.Violated, r.Verdict)

	rows := outcome.Family.Rows
	last := rows[len(rows)-1]
	require.Equal(t, outcome.File.Instance.N(), last.Jobs)
	require.Less(t, last.Jobs, 300)
	require.Equal(t, r.Ratio.Low.String(), last.Ratio)
	require.Equal(t, claim.Holds, rows[0].Verdict)
	require.InDelta(t, 1, outcome.Family.Fit.Exponent, 0.1)
}

// depthBelow claims that f of the number of jobs on the longest path is at most 1.
func depthBelow(f func(depth exact.Real) exact.Real) claim.Claim {
	return claim.Claim{ID: "depth", FixesAlpha: true, InModel: true, Check: func(e *claim.Evaluation) {
		depth, most := make([]int, e.In.N()), 0
		for _, j := range e.In.TopDown() {
			if parent := e.In.Parent(j); parent != model.NoParent {
				depth[j] = depth[parent] + 1
			}
			most = max(most, depth[j])
		}
		e.AtMost(f(exact.Int(most+1)), exact.Int(1))
	}}
}

func TestAFamilyOutOfReachIsToldAndIsNoFind(t *testing.T) {
	far := depthBelow(func(depth exact.Real) exact.Real { return depth.Div(exact.Int(1e9)) })
	outcome, err := hunt.Search(t.Context(), far, hunt.Options{Climbs: 7, Machines: 1})
	require.NoError(t, err)
	require.Equal(t, claim.Holds, outcome.Result.Verdict)
	require.InDelta(t, 9, math.Log10(outcome.Family.Fit.Crossing), 0.05)
	require.Contains(t, outcome.Family.String(), "a chain of k jobs")
	require.Contains(t, outcome.Family.String(), "No member was shown to cross the bound")
}

func TestARatioThatLevelsOffIsNoFamily(t *testing.T) {
	bounded := depthBelow(func(depth exact.Real) exact.Real { return depth.Div(depth.Add(exact.Int(100))) })
	outcome, err := hunt.Search(t.Context(), bounded, hunt.Options{Climbs: 7, Machines: 1})
	require.NoError(t, err)
	require.Equal(t, claim.Holds, outcome.Result.Verdict)
	require.Nil(t, outcome.Family)
}

func hasTime(in *model.Instance, text string) bool {
	for k := range in.N() * in.M() {
		if in.Time(k%in.M(), k/in.M()).String() == text {
			return true
		}
	}
	return false
}

func TestAnOptionNarrowsTheDomainAndNoneLeavesItWhole(t *testing.T) {
	for name, beyond := range map[string]func(*claim.Evaluation) bool{
		"weights": func(e *claim.Evaluation) bool { return e.In.Weighted() },
		"barred":  func(e *claim.Evaluation) bool { return hasTime(e.In, "") },
		"zero":    func(e *claim.Evaluation) bool { return hasTime(e.In, "0") },
		"beta":    func(e *claim.Evaluation) bool { return e.Less(exact.Int(2), e.Params.Beta()) },
		"formula": func(e *claim.Evaluation) bool { return e.Options.Lambda == algo.Formula },
		"list":    func(e *claim.Evaluation) bool { return e.Options.Step3 == algo.List },
	} {
		c := claim.Claim{ID: name, Check: func(e *claim.Evaluation) {
			left := 0
			if beyond(e) {
				left = 2
			}
			e.AtMost(exact.Int(left), exact.Int(1))
		}}
		outcome, err := hunt.Search(t.Context(), c, hunt.Options{Climbs: 6})
		require.NoError(t, err)
		require.Equal(t, claim.Violated, outcome.Result.Verdict, name)

		c.InModel = true
		outcome, err = hunt.Search(t.Context(), c, hunt.Options{Climbs: 6, Lambda: algo.Marginal, Step3: algo.Wait})
		require.NoError(t, err)
		require.Equal(t, claim.Holds, outcome.Result.Verdict, name)
	}
}

// The claim ends only with its context, so an evaluation that outlived the search would hang the test.
func TestNoEvaluationOutlivesTheSearch(t *testing.T) {
	from, err := family.Random(family.Chain, 3, 1, 10, 1)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stalls := claim.Claim{ID: "stalls", Check: func(e *claim.Evaluation) {
		if e.In.N() > 3 || ctx.Err() != nil {
			cancel()
			<-e.Context().Done()
		}
		e.AtMost(exact.Int(1), exact.Int(2))
	}}
	outcome, err := hunt.Search(ctx, stalls, hunt.Options{From: from, Climbs: 1})
	require.NoError(t, err)
	require.Equal(t, claim.Holds, outcome.Result.Verdict)
}
