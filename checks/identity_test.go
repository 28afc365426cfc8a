package checks

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model/exact"
)

// Lines 158–166: in every feasible schedule, Σ_j w_j·(C_j − A_j) = Σ_j C_j.
func TestPendingIdentity(t *testing.T) {
	testClaims(t, "pending-identity")

	rapid.Check(t, func(t *rapid.T) {
		tr := Trials(section3).Draw(t, "trial")
		if rapid.Bool().Draw(t, "an arbitrary schedule, in place of Algorithm 1's") {
			tr = must(tr.Scheduled(source(t)))
		}
		r := runAlgorithm1(t, tr)

		left := r.sum(func(j int) exact.Real { return r.w(j).Mul(r.C(j).Sub(r.A(j))) })
		right := r.sum(r.C)
		require.True(t, r.Equal(left, right), "%s is not %s", left, right)
		r.conclude(t, "pending-identity", tr, sides{left, right})
	})
}
