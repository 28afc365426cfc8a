// Package seeded makes rapid's property tests repeatable, and closes two ways in which go test
// would print "ok" for trials that it did not run.
//
//	func TestMain(m *testing.M) { seeded.Main(m) }
package seeded

import (
	"flag"
	"fmt"
	"os"
	"runtime/pprof"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	_ "pgregory.net/rapid" // for its flags
)

// Main runs the tests with rapid's seed 1, unless RAPID_SEED or -rapid.seed names another, and exits.
func Main(m *testing.M) {
	if os.Getenv("RAPID_SEED") == "" {
		if err := flag.Set("rapid.seed", "1"); err != nil {
			panic(err)
		}
	}
	if !flag.Parsed() {
		flag.Parse()
	}
	// Rapid stops, and passes, once fewer than five trials fit before the deadline. After fifty
	// trials or more, that is within the last tenth of the timeout.
	var late atomic.Bool
	if timeout, _ := time.ParseDuration(flag.Lookup("test.timeout").Value.String()); timeout > 0 {
		time.AfterFunc(timeout/10*9, func() { late.Store(underTimeout()) })
	}
	status := m.Run()
	if status == 0 && late.Load() {
		fmt.Println("FAIL: the tests ended so near the timeout that rapid may have left out trials; raise -timeout")
		status = 1
	}
	if err := tellCache(); err != nil {
		fmt.Println("FAIL: telling the test cache of rapid's variables:", err)
		status = 1
	}
	os.Exit(status)
}

// underTimeout reports whether the timeout still applies. It does not to fuzzing and benchmarks, which follow
// the tests. Package testing tells its phase only by its stack.
func underTimeout() bool {
	var stacks strings.Builder
	pprof.Lookup("goroutine").WriteTo(&stacks, 1) // a Builder cannot fail
	all := stacks.String()
	return !strings.Contains(all, "testing.runFuzzing+") && !strings.Contains(all, "testing.runBenchmarks+")
}

// tellCache makes a cached result depend on rapid's variables. The go command learns from a log
// which variables a test has read, but that log starts after rapid and Main have read theirs.
func tellCache() error {
	path := flag.Lookup("test.testlogfile").Value.String()
	if path == "" {
		return nil
	}
	log, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	flag.VisitAll(func(f *flag.Flag) {
		if name, ok := strings.CutPrefix(f.Name, "rapid."); ok {
			log = fmt.Appendf(log, "getenv RAPID_%s\n", strings.ToUpper(name))
		}
	})
	return os.WriteFile(path, log, 0o666)
}
