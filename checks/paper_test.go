package checks

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs"
)

// TestPaper puts the statements on one screen, without their steps and repairs.
func TestPaper(t *testing.T) {
	for _, stem := range stems {
		c := lookup(t, stem)
		line, ok := judge(t, c)
		if fmt.Fprintf(t.Output(), "%s: %s\n  %s\n", c.ID, c.Title, line); !ok {
			t.Fail()
		}
	}
	fmt.Fprintln(t.Output(), "The Remark and the main theorem say that some algorithm has such a ratio. "+
		"They only lose their proof.")
}

// Each test takes a statement and the steps of its proof. What stands must hold on every trial.
// What is refuted must fall to its witness; on the trials it only has to be decided.

// Σ w_j·(C_j − A_j) = Σ C_j, in every feasible schedule.
func TestPendingIdentity(t *testing.T) { testClaims(t, "pending-identity") }

// Weak duality.
func TestLemma1(t *testing.T) { testClaims(t, "lemma1") }

// The formulation's objective is at most 1 + c times the cost, for every feasible schedule.
func TestLemma2(t *testing.T) { testClaims(t, "lemma2") }

// One more job never lowers the fractional weight. This is false.
func TestLemma3(t *testing.T) { testClaims(t, "lemma3") }

// λ_ij − δ_ij·(t − A_j) − c·w_j^γ ≤ c·V_i(t)^γ for all t ≥ A_j. This is false; two repairs stand.
func TestLemma4(t *testing.T) { testClaims(t, "lemma4") }

// Algorithm 1 is within 8·(1 + α/ln α). This is false, but true without arcs.
func TestTheorem5(t *testing.T) { testClaims(t, "theorem5") }

// Capping the speeds at α does not raise the cost.
func TestLemma6_1(t *testing.T) { testClaims(t, "lemma6.1") }

// C(S3) ≤ α·C(S2). This is false, but true with m·α.
func TestLemma6_2(t *testing.T) { testClaims(t, "lemma6.2") }

// Algorithm 2 is within 16·α·(1 + α/ln α). This is false.
func TestTheorem7(t *testing.T) { testClaims(t, "theorem7") }

// With weights, Algorithm 2 is within ρ times that. This is false, so the Remark loses its proof.
func TestRemark(t *testing.T) { testClaims(t, "remark") }

var stems = []string{
	"pending-identity", "lemma1", "lemma2", "lemma3", "lemma4", "theorem5",
	"lemma6.1", "lemma6.2", "theorem7", "remark",
}

func belongsTo(c proofs.Claim, stem string) bool {
	return c.ID == stem || strings.HasPrefix(c.ID, stem+"/") || strings.HasPrefix(c.ID, stem+"-")
}

// A claim with a new stem needs no test of its own.
func TestOtherClaims(t *testing.T) {
	t.Parallel()
	tested := map[string]bool{}
	for _, stem := range stems {
		for _, c := range proofs.Ledger() {
			tested[c.ID] = tested[c.ID] || belongsTo(c, stem)
		}
		require.True(t, tested[stem], "%s has left the ledger", stem)
	}
	for _, c := range proofs.Ledger() {
		if !tested[c.ID] {
			testClaim(t, c)
		}
	}
}

// Algorithm 1 never exceeds α, so its own schedule tests nothing of Lemma 6.1.
func TestLemma6_1WhereStep2Acts(t *testing.T) {
	t.Parallel()
	strict := 0
	rapid.Check(t, func(t *rapid.T) {
		tr := trials(scope{jobs: 10}).Draw(t, "trial")
		tr.Beta = pick(t, "β", "1.5", "4", "100")
		r := evaluate(t.Context(), t, lookup(t, "lemma6.1"), tr)
		require.Equal(t, proofs.Holds, r.Verdict)
		if r.Margin > 0 {
			strict++
		}
	})
	require.Positive(t, strict, "step 2 never acted")
}

// The claim is confirmed against a lower bound. No schedule that keeps Algorithm 1's release dates
// may be charged less than that.
func TestTheorem5RepairedAgainstRivals(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		tr := trials(scope{jobs: 8, alpha: true}).Draw(t, "trial")
		in, o := tr.Instance, tr.options()
		s1, err := algo.Algorithm1(t.Context(), in, o)
		require.NoError(t, err)
		var charge exact.Real
		end := make([]exact.Real, in.N())
		released := func(j int, _ []exact.Real, _ []bool) (exact.Real, bool) { return s1.Available(j), true }
		for _, p := range drawPieces(t, in, released) {
			charge, end[p.Job] = charge.Add(p.Length().Mul(p.Speed.Pow(o.Params.Alpha()))), p.End
		}
		for j := range end {
			charge = charge.Add(end[j].Sub(s1.Available(j)).Mul(in.SubtreeWeight(j).Real()))
		}
		r := evaluate(t.Context(), t, lookup(t, "theorem5-repaired"), tr)
		var c exact.Comparer
		require.False(t, c.Less(charge, r.Left.Div(r.Ratio.High)), "the bound exceeds the charge %s", charge)
		require.NoError(t, c.Err())
	})
}
