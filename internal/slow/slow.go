// Package slow is the one switch for the tests that go test leaves out by default.
package slow

import (
	"os"
	"testing"
)

// On reports whether the environment has ARBOR_SLOW=1, as it does in .ci/run.
func On() bool { return os.Getenv("ARBOR_SLOW") == "1" }

// Test skips a test unless the switch is on.
func Test(t testing.TB) {
	t.Helper()
	if !On() {
		t.Skip("it is slow, and needs ARBOR_SLOW=1")
	}
}
