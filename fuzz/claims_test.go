package fuzz

import (
	"flag"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/checks"
	"github.com/arbor/arbor/internal/search/trial"
	"github.com/arbor/arbor/proofs"
)

var claimFlag = flag.String("claim", "lemma4/case1", "the `id` of the claim for FuzzClaim")

// TestMain turns off the minimising of new inputs, which can stall a run for a minute each time.
func TestMain(m *testing.M) {
	if err := flag.Set("test.fuzzminimizetime", "0x"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// The ledger says which of these is a guard and which an attack.

func FuzzPendingIdentity(f *testing.F) { fuzzClaim(f, "pending-identity") }
func FuzzLemma2(f *testing.F)          { fuzzClaim(f, "lemma2") }
func FuzzLemma3(f *testing.F)          { fuzzClaim(f, "lemma3") }
func FuzzLemma4(f *testing.F)          { fuzzClaim(f, "lemma4") }
func FuzzTheorem5(f *testing.F)        { fuzzClaim(f, "theorem5") }
func FuzzLemma6_1(f *testing.F)        { fuzzClaim(f, "lemma6.1") }
func FuzzLemma6_2(f *testing.F)        { fuzzClaim(f, "lemma6.2") }
func FuzzTheorem7(f *testing.F)        { fuzzClaim(f, "theorem7") }
func FuzzClaim(f *testing.F)           { fuzzClaim(f, *claimFlag) }

func fuzzClaim(f *testing.F, id string) {
	c, ok := proofs.Lookup(id)
	require.True(f, ok, "no claim %q: see arbor audit --steps", id)
	makeTarget(f, c, nil, c.Expected() != proofs.Proved)
}

// FuzzStandingClaims guards every claim that is not refuted.
func FuzzStandingClaims(f *testing.F) { standing(proofs.Ledger()).run(f) }

func standing(ledger []proofs.Claim) target {
	t := target{name: "standing"}
	for _, c := range ledger {
		if c.Expected() != proofs.Refuted {
			t.claims = append(t.claims, c)
		}
	}
	return t
}

// FuzzNaive guards the tuned simulation with the reference.
func FuzzNaive(f *testing.F) {
	for _, seed := range append([]string{wideSeed}, harmlessSeeds...) {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		tr, err := decode(input, proofs.Claim{}.Domain(nil))
		require.NoError(t, err)
		o, err := algo.OptionsOf(tr.File)
		require.NoError(t, err)
		require.NoError(t, checks.Agree(t.Context(), tr.Instance, o), trial.JSON(tr.File))
	})
}
