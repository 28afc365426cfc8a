package checks

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/proofs"
)

// TestPaper puts the statements on one screen, without their steps and repairs.
func TestPaper(t *testing.T) {
	t.Parallel()
	for _, stem := range stems {
		c := lookup(t, stem)
		line, ok := judge(t, c)
		fmt.Fprintf(t.Output(), "%s: %s\n  %s\n", c.ID, c.Title, line)
		if !ok {
			t.Fail()
		}
	}
	fmt.Fprintln(t.Output(), "The Remark and the main theorem say that some algorithm has such a ratio. "+
		"They only lose their proof.")
}

// These statements have only the ledger's tests. Each of the others has a file of its own, in which
// its test also writes it out: identity_test.go, lemma2_test.go, lemma3_test.go and so on.

// Weak duality.
func TestLemma1(t *testing.T) { testClaims(t, "lemma1") }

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
