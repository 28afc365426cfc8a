package hunt_test

import (
	"context"
	"errors"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

func TestTheWorstFactorIsRoundedDownAndIsOfTheClaimAsPrinted(t *testing.T) {
	thirds, err := claim.Claim{ID: "thirds", Check: func(e *claim.Evaluation) {
		e.AtMost(exact.Int(2*e.In.N()), exact.Int(3))
	}}.Scaled("3")
	require.NoError(t, err)
	outcome, err := hunt.Search(t.Context(), thirds, hunt.Options{Worst: true, Jobs: 4, Machines: 1, Climbs: 2})
	require.NoError(t, err)
	require.Equal(t, []hunt.Case{{Jobs: 3, Machines: 1, Factor: "2"}, {Jobs: 4, Machines: 1, Factor: "2.66666"}}, outcome.Worst)
	require.Equal(t, 4, outcome.File.Instance.N())
	require.Equal(t, claim.Holds, outcome.Result.Verdict)
}

func TestTheWorstCaseViolatesTheClaimWithItsFactor(t *testing.T) {
	o := hunt.Options{Seed: 1, Worst: true, Step3: algo.Wait, Jobs: 4, Machines: 2, Climbs: 3}
	outcome, _ := search(t.Context(), t, "lemma6.2", o)
	require.Equal(t, claim.Violated, outcome.Result.Verdict)

	c, _ := proofs.Lookup("lemma6.2")
	c, err := c.Scaled(outcome.Worst[len(outcome.Worst)-1].Factor)
	require.NoError(t, err)
	subject, err := claim.SubjectOf(outcome.File)
	require.NoError(t, err)
	r, err := c.Evaluate(t.Context(), subject)
	require.NoError(t, err)
	require.Equal(t, claim.Violated, r.Verdict)
}

func TestAFactorNeedsAMeaning(t *testing.T) {
	for want, check := range map[string]func(*claim.Evaluation){
		"it is an equation":      func(e *claim.Evaluation) { e.Same(exact.Int(2), exact.Int(2)) },
		"compares a side with 0": func(e *claim.Evaluation) { e.AtMost(exact.Int(e.In.N()-3), exact.Int(0)) },
		"never":                  func(e *claim.Evaluation) { e.Skip("never") },
	} {
		_, err := hunt.Search(t.Context(), claim.Claim{ID: "c", Check: check}, hunt.Options{Worst: true, Jobs: 4})
		require.ErrorContains(t, err, want)
	}
}

// inOrder runs the jobs on their first machine, in the order of the input.
func inOrder(_ context.Context, in *model.Instance) (model.UnitSchedule, error) {
	machine := make([]int, in.N())
	for j := range machine {
		for !in.Time(machine[j], j).Present() {
			machine[j]++
		}
	}
	return model.Sequence(in, in.TopDown(), machine)
}

// On one machine, n jobs in the worst order cost nearly n times the optimum.
func TestAnAlgorithmOfOnesOwnIsJudged(t *testing.T) {
	o := hunt.Options{Worst: true, Jobs: 3, Machines: 1, Climbs: 2}
	outcome, err := hunt.Search(t.Context(), claim.Approximates("in-order", inOrder, nil), o)
	require.NoError(t, err)
	ratio, err := strconv.ParseFloat(outcome.Worst[len(outcome.Worst)-1].Ratio, 64)
	require.NoError(t, err)
	require.Greater(t, ratio, 2.9)
	require.Less(t, ratio, 3.0)

	o.Worst = false
	for bound, want := range map[int]claim.Verdict{2: claim.Violated, 3: claim.Holds} {
		c := claim.Approximates("in-order", inOrder, func(*model.Instance) exact.Real { return exact.Int(bound) })
		outcome, err = hunt.Search(t.Context(), c, o)
		require.NoError(t, err)
		require.Equal(t, want, outcome.Result.Verdict)
	}
}

func TestAnAlgorithmIsNotTakenAtItsWord(t *testing.T) {
	for want, algorithm := range map[string]func(context.Context, *model.Instance) (model.UnitSchedule, error){
		"infeasible": func(_ context.Context, in *model.Instance) (model.UnitSchedule, error) {
			return make(model.UnitSchedule, in.N()), nil
		},
		"stuck": func(context.Context, *model.Instance) (model.UnitSchedule, error) { return nil, errors.New("stuck") },
	} {
		outcome, err := hunt.Search(t.Context(), claim.Approximates("mine", algorithm, nil), hunt.Options{})
		require.ErrorContains(t, err, want)
		require.Equal(t, 1, outcome.File.Instance.N())
	}
}

func TestAWorstCaseThatIsNoSmallForestIsNotResumed(t *testing.T) {
	size := claim.Claim{ID: "size", InModel: true, Check: func(e *claim.Evaluation) {
		e.AtMost(exact.Int(e.In.N()), exact.Int(10))
	}}
	outcome, err := hunt.Search(t.Context(), size, hunt.Options{Worst: true, Jobs: 40, Machines: 1, Climbs: 11})
	require.NoError(t, err)
	require.Equal(t, hunt.Case{Jobs: 40, Machines: 1, Factor: "4"}, outcome.Worst[len(outcome.Worst)-1])
}
