package checks

import (
	"flag"
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/proofs"
)

var asPrinted = flag.Bool("as-printed", false, "assert that each claim holds as printed, which the false ones do not")

func testClaims(t *testing.T, stem string) {
	t.Parallel()
	for _, c := range proofs.Ledger() {
		if belongsTo(c, stem) {
			testClaim(t, c)
		}
	}
}

// testClaim runs a subtest whose name ends in what it asserts.
func testClaim(t *testing.T, c proofs.Claim) {
	t.Run(c.ID+" "+asserted(c), func(t *testing.T) {
		t.Parallel()
		fmt.Fprintln(t.Output(), c.Statement)
		line, ok := judge(t, c)
		if fmt.Fprintln(t.Output(), line); !ok {
			t.Fail()
		}
	})
}

func asserted(c proofs.Claim) string {
	if c.Expected() == proofs.Refuted && !*asPrinted {
		return "refuted"
	}
	return "holds"
}

type judgement struct {
	line string
	ok   bool
}

// judged has the judgement on each claim, since TestPaper shows some of them too.
var judged sync.Map

// judge tests what is asserted of a claim, and tells the result.
func judge(t *testing.T, c proofs.Claim) (line string, ok bool) {
	if known, ok := judged.Load(c.ID); ok {
		return known.(judgement).line, known.(judgement).ok
	}
	if asserted(c) == "holds" {
		line, ok = newSurvey(c, nil).run(t)
	} else {
		line, ok = refute(t, c)
	}
	judged.Store(c.ID, judgement{line, ok})
	return line, ok
}

func refute(t *testing.T, c proofs.Claim) (line string, ok bool) {
	if testing.Short() && c.Witnesses[0].Story != nil {
		t.Skip(c.ID + " has a large witness")
	}
	x, err := verify(t.Context(), c)
	require.NoError(t, err)
	s := newSurvey(c, nil)
	s.generate(t)
	violated := len(s.violations())
	if violated < len(s.failures) {
		s.failures = slices.DeleteFunc(s.failures, func(f failure) bool { return f.verdict == proofs.Violated })
		return s.report(t.Context()), false
	}
	return fmt.Sprintf("refuted by %s; fails %d of %s", tell(x), violated, s.extent()), true
}
