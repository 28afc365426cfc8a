package outside

import (
	"flag"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/checks"
	"github.com/arbor/arbor/fuzz"
	"github.com/arbor/arbor/model/seeded"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// A test that is meant to fail runs in a child process, on the claim and the rules that these flags name.
var (
	claimName = flag.String("child.claim", "", "the claim of TestChild and FuzzChild")
	rulesName = flag.String("child.rules", "", "their rules")
)

// needsSlow is the switch of package slow, which another module cannot import.
func needsSlow(t *testing.T) {
	if os.Getenv("ARBOR_SLOW") != "1" {
		t.Skip("it is slow, and needs ARBOR_SLOW=1")
	}
}

func TestChild(t *testing.T) { checks.Holds(t, named(t, *claimName), rules[*rulesName]) }

func FuzzChild(f *testing.F) { fuzz.Target(f, named(f, *claimName), rules[*rulesName]) }

// named returns one of the cases, one of the checks by name, or a claim of the ledger. After "restated-" it has its Check and its
// domain, and nothing else.
func named(t testing.TB, name string) claim.Claim {
	if name == "" {
		t.Skip("it runs in a child process")
	}
	for _, c := range Cases {
		if c.ID == name {
			return c.Claim
		}
	}
	if check, ok := checksByName[name]; ok {
		return claim.Claim{ID: name, Check: check, InModel: true, FixesAlpha: true}
	}
	id, restated := strings.CutPrefix(name, "restated-")
	c, ok := proofs.Lookup(id)
	require.True(t, ok, name)
	if restated {
		return claim.Claim{ID: name, Check: c.Check, FixesAlpha: c.FixesAlpha}
	}
	return c
}

// run runs this program again, in a folder of its own.
func run(t *testing.T, args ...string) (output string, err error) {
	return runIn(t, t.TempDir(), nil, args...)
}

func runIn(t *testing.T, folder string, env []string, args ...string) (output string, err error) {
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), self, append(args, "-test.v")...)
	cmd.Dir, cmd.Env = folder, append(append(os.Environ(), env...), "TMPDIR="+folder)
	data, err := cmd.CombinedOutput()
	return string(data), err
}

// child runs TestChild or FuzzChild, and returns what it prints and the verdict that a user would read there.
func child(t *testing.T, test, name, rules string, env ...string) (output string, v claim.Verdict) {
	output, err := runIn(t, t.TempDir(), env, "-test.run", "^"+test+"$", "-child.claim", name, "-child.rules", rules)
	switch {
	case err == nil && strings.Contains(output, "holds on"):
		return output, claim.Holds
	case err != nil && strings.Contains(output, name+" is refuted"):
		return output, claim.Violated
	case err != nil && strings.Contains(output, name+" is undecided"):
		return output, claim.Undecided
	}
	require.FailNow(t, "no verdict", "%v\n%s", err, output)
	return output, ""
}
