package proofs

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

var update = flag.Bool("update", false, "rewrite the golden files and the generated docs")

// golden requires that a file has the given text, or with -update writes it.
func golden(t *testing.T, path, text string) {
	t.Helper()
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	}
	want, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), text,
		"if the change is meant, run ARBOR_SLOW=1 go test ./proofs -update")
}

func parse(t *testing.T, text string) format.File {
	t.Helper()
	file, err := format.Read(strings.NewReader(text), "the test's instance", format.JSON)
	require.NoError(t, err)
	return file
}

func decide(t *testing.T, c Claim, file format.File) Result {
	t.Helper()
	s, err := SubjectOf(file)
	require.NoError(t, err)
	r, err := c.Evaluate(t.Context(), s)
	require.NoError(t, err)
	return r
}

// withWitness returns c with another witness.
func withWitness(t *testing.T, c Claim, text string) Claim {
	file := parse(t, text)
	c.Witnesses = []*claim.Witness{{Source: "a test", Open: func() (format.File, error) { return file, nil }}}
	return c
}

// inside runs f as the Check of a claim on a file.
func inside(t *testing.T, file format.File, f func(e *claim.Evaluation)) {
	t.Helper()
	require.NotEqual(t, Undecided, decide(t, Claim{Check: f}, file).Verdict)
}
