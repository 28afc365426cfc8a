package seeded

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/internal/slow"
)

func TestMain(m *testing.M) { Main(m) }

func TestTheSeedIsFixed(t *testing.T) {
	require.NotEqual(t, "0", flag.Lookup("rapid.seed").Value.String(), "rapid would pick one at random")
}

func TestTheCacheLearnsOfTheSeed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	require.NoError(t, exec.Command(os.Args[0], "-test.run=^$", "-test.testlogfile="+path).Run())
	log, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Regexp(t, "(?s)^# test log\n.*getenv RAPID_SEED\n", string(log))
}

// child runs this test binary again, with the three functions below switched on.
func child(t *testing.T, args ...string) (string, error) {
	cmd := exec.Command(os.Args[0], append(args, "-test.fuzzcachedir="+t.TempDir(), "-test.parallel=1")...)
	cmd.Env = append(os.Environ(), "SEEDED_CHILD=1")
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func onlyInChild(t testing.TB) {
	if os.Getenv("SEEDED_CHILD") == "" {
		t.Skip("another test runs it")
	}
}

func TestChildEndsLate(t *testing.T) {
	onlyInChild(t)
	deadline, _ := t.Deadline()
	time.Sleep(time.Until(deadline) / 100 * 93)
}

func BenchmarkChild(b *testing.B) {
	onlyInChild(b)
	for b.Loop() {
		require.False(b, underTimeout())
	}
}

func FuzzChild(f *testing.F) {
	onlyInChild(f)
	require.False(f, underTimeout())
	f.Fuzz(func(*testing.T, byte) {})
}

func TestOnlyTestsAreUnderTheTimeout(t *testing.T) {
	require.True(t, underTimeout())
	out, err := child(t, "-test.run=^$", "-test.bench=Child", "-test.benchtime=1x", "-test.fuzz=Child", "-test.fuzztime=1x")
	require.NoError(t, err, out)
	require.Regexp(t, "(?s)BenchmarkChild.*fuzz: elapsed", out)
}

func TestOnlyTestsFailNearTheTimeout(t *testing.T) {
	slow.Test(t)
	out, err := child(t, "-test.run=ChildEndsLate", "-test.timeout=3s")
	require.Error(t, err)
	require.Contains(t, out, "so near the timeout")
	for _, long := range [][]string{{"-test.fuzz=Child", "-test.fuzztime=1s"}, {"-test.bench=Child", "-test.benchtime=1s"}} {
		out, err := child(t, append(long, "-test.run=^$", "-test.timeout=500ms")...)
		require.NoError(t, err, out)
	}
}
