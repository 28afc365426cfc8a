package checks

import (
	"flag"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

var asPrinted = flag.Bool("as-printed", false, "assert that each claim holds as printed, which the false ones do not")

// testClaims tests the claims of the ledger that belong to one statement: itself, its steps and its repairs.
// What stands must hold on every trial. What is refuted must fall to its witness.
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
		fmt.Fprintln(t.Output(), line)
		if !ok {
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
	sync.Mutex
	line string
	ok   bool
}

// judged has the judgement on each claim, since TestPaper shows some of them too.
var judged sync.Map

// judge tests what is asserted of a claim, and tells the result. A proved claim is searched by the slow
// tests of internal/outside, and not in each run.
func judge(t *testing.T, c proofs.Claim) (line string, ok bool) {
	entry, _ := judged.LoadOrStore(c.ID, new(judgement))
	j := entry.(*judgement)
	j.Lock()
	defer j.Unlock()
	switch {
	case j.line != "":
	case asserted(c) == "holds":
		j.line, j.ok = holds(t, c, nil, c.Expected() != proofs.Proved)
	default:
		j.line, j.ok = refute(t, c)
	}
	return j.line, j.ok
}

// refute verifies the witnesses of a claim, and requires a verdict on each generated trial.
func refute(t *testing.T, c proofs.Claim) (line string, ok bool) {
	if testing.Short() && c.Witnesses[0].Jobs > 200 {
		t.Skip(c.ID + " has a large witness")
	}
	f, err := c.Verify(t.Context(), 5)
	require.NoError(t, err)
	require.Empty(t, f.Trouble)
	x := f.Counterexample
	line = fmt.Sprintf("refuted by %s on %s", count(x.Jobs, "job"), count(x.Machines, "machine"))
	if x.Ratio != "" {
		line += fmt.Sprintf(" (ratio %s > %s)", x.Ratio, x.Factor)
	} else {
		line += fmt.Sprintf(" (it needs %s %s %s)", x.Left, x.Relation, x.Right)
	}
	test, err := generate(t, c, nil)
	require.NoError(t, err)
	s := test.Survey
	require.Zero(t, s.Count(claim.Undecided), "some generated trials are undecided")
	return fmt.Sprintf("%s; fails %d of %s", line, s.Count(claim.Violated), s.Extent()), true
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
