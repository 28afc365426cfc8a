package coq

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The stand-in for coqc compiles nothing, so the script stops at its first probe.
func TestTheCheckNamesAnotherVersionFirst(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the script needs bash")
	}
	for version, first := range map[string]string{
		"8.16.1": "check: this needs make",
		"8.20.0": "check: this is Coq 8.20.0, but the proofs were checked only with 8.16.1.",
	} {
		folder := t.TempDir()
		coqc := "#!/bin/sh\n[ $1 = --print-version ] && echo " + version + " 4.13.1\n"
		require.NoError(t, os.WriteFile(filepath.Join(folder, "coqc"), []byte(coqc), 0o700))
		cmd := exec.Command("bash", "check")
		cmd.Env = append(os.Environ(), "PATH="+folder+":"+os.Getenv("PATH"))
		out, err := cmd.CombinedOutput()
		require.Error(t, err)
		assert.True(t, strings.HasPrefix(string(out), first), "%s", out)
	}
}
