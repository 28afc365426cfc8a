package proofs_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// The cascade needs a rival that never waits, and the blocker one that does. With the blocker's
// times tripled, the ratio is 418 against a bound of 345.
func TestTheorem7FailsOnACascadeBesideABlocker(t *testing.T) {
	slow.Test(t)
	t.Parallel()
	cascade, err := family.Cascade(1000)
	require.NoError(t, err)
	blocker, err := family.Blocker(3200)
	require.NoError(t, err)
	blocker = testcase.Disguise(t, rand.New(rand.NewPCG(1, 0)), blocker, "3", 0)
	in := testcase.Union(t, model.Int(1e15), cascade, blocker)
	subject, err := claim.NewSubject(in, algo.Options{Step3: algo.List})
	require.NoError(t, err)
	theorem7, _ := proofs.Lookup("theorem7")
	r, err := theorem7.Evaluate(t.Context(), subject)
	require.NoError(t, err)
	require.Equal(t, claim.Violated, r.Verdict)
}
