package seeded

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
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
