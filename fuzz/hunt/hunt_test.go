package hunt_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/model/progress"
	"github.com/arbor/arbor/proofs"
)

func Example() {
	claim, _ := proofs.Lookup("lemma4")
	outcome, err := hunt.Search(context.Background(), claim, hunt.Options{Seed: 1})
	if err != nil {
		panic(err)
	}
	fmt.Println(outcome.Result.Verdict, "by", outcome.File.Instance.N(), "jobs")
	// Output: violated by 3 jobs
}

// search returns the outcome and its file as text. The id may go on with " × " and a factor.
func search(ctx context.Context, t *testing.T, id string, o hunt.Options) (hunt.Outcome, string) {
	id, factor, _ := strings.Cut(id, " × ")
	c, ok := proofs.Lookup(id)
	require.True(t, ok)
	c, err := c.Scaled(factor)
	require.NoError(t, err)
	outcome, err := hunt.Search(ctx, c, o)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, format.Write(&text, outcome.File))
	return outcome, text.String()
}

func TestFindsAreSmallAndReplay(t *testing.T) {
	for _, id := range []string{"lemma4", "lemma6.2"} {
		_, text := search(t.Context(), t, id, hunt.Options{Climbs: 200})
		file, err := format.Read(strings.NewReader(text), "the find", format.JSON)
		require.NoError(t, err)
		require.LessOrEqual(t, file.Instance.N(), 4, text)
		require.False(t, file.Instance.Weighted())
		require.True(t, id == "lemma4" || file.Alpha == "", "Section 4 fixes α")

		claim, _ := proofs.Lookup(file.Claim)
		subject, err := proofs.SubjectOf(file)
		require.NoError(t, err)
		r, err := claim.Evaluate(t.Context(), subject)
		require.NoError(t, err)
		require.Equal(t, proofs.Violated, r.Verdict, text)
	}
}

func TestASeedGivesOneFindOnAnyNumberOfCores(t *testing.T) {
	slow.Test(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	_, alone := search(t.Context(), t, "lemma6.2", hunt.Options{Seed: 5, Jobs: 8})
	runtime.GOMAXPROCS(5)
	_, together := search(t.Context(), t, "lemma6.2", hunt.Options{Seed: 5, Jobs: 8})
	require.Equal(t, alone, together)
}

func TestWithoutAFindItReportsTheTightest(t *testing.T) {
	o := hunt.Options{Seed: 1, Climbs: 1, Alpha: "7/2", Beta: "2", Lambda: algo.Formula}
	short, _ := search(t.Context(), t, "lemma6.2-repaired", o)
	o.Climbs = 2
	long, _ := search(t.Context(), t, "lemma6.2-repaired", o)
	require.Equal(t, proofs.Holds, long.Result.Verdict)
	require.LessOrEqual(t, long.Result.Margin, short.Result.Margin)
	require.Greater(t, long.Evaluations, short.Evaluations)
	require.Equal(t, []string{"7/2", "2", "formula"}, []string{long.File.Alpha, long.File.Beta, long.File.Lambda})
}

func TestCancellingKeepsWhatWasSeen(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = progress.With(ctx, func(_ string, done, _ int) {
		if done >= 200 {
			cancel()
		}
	})
	outcome, _ := search(ctx, t, "lemma4-repaired", hunt.Options{})
	require.Equal(t, proofs.Holds, outcome.Result.Verdict)
}

func TestBadOptionsAreRefused(t *testing.T) {
	claim, _ := proofs.Lookup("lemma4")
	cascade, err := family.Cascade(3)
	require.NoError(t, err)
	for want, o := range map[string]hunt.Options{
		"alpha": {Alpha: "1"}, "beta": {Beta: "0"}, "lambda": {Lambda: "other"},
		"step3": {Step3: "other"}, "jobs: -1": {Jobs: -1}, "machines: -1": {Machines: -1},
		"no jobs":                   {From: new(model.Instance)},
		"has 6, and the limit is 5": {From: cascade, Jobs: 5},
		"has 3, and the limit is 2": {From: cascade, Machines: 2},
	} {
		_, err := hunt.Search(t.Context(), claim, o)
		require.ErrorContains(t, err, want)
	}
}

func TestAClaimThatComparesNothingEndsTheSearch(t *testing.T) {
	c, _ := proofs.Lookup("theorem5-one-machine")
	outcome, err := hunt.Search(t.Context(), c, hunt.Options{Rules: &algo.Rules{Priority: algo.HornRatio}})
	require.NoError(t, err)
	require.Nil(t, outcome.File.Instance)
	require.Equal(t, proofs.NotApplicable, outcome.Result.Verdict)
	require.Contains(t, outcome.Result.Where, "takes no rules")
}
