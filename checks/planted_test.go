package checks

import (
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var plant = flag.Bool("plant", false, "plant each fault in turn, and require that a test fails")

// faults are the mistakes that a reader of the paper would make.
var faults = []struct{ name, file, right, wrong, tests string }{
	{"density for residual density", "algo/internal/tuned/run.go",
		"qk.Mul(s.weight(j)), qj.Mul(s.weight(k))", "s.amount(s.in.Time(s.placed[k], k)).Mul(s.weight(j)), s.amount(s.in.Time(s.placed[k], j)).Mul(s.weight(k))", "./checks"},
	{"V for W", "proofs/lemma4.go", "if !d.whole {\n\t\t\tfirst.load", "if true {\n\t\t\tfirst.load", "./proofs"},
	{"W for V", "proofs/lemma4.go", "if !d.whole {\n\t\t\tfirst.load", "if false {\n\t\t\tfirst.load", "./checks"},
	{"a wrong exponent in the speed", "model/params.go", "exact.Powers(p.alpha.Inv())", "exact.Powers(p.gamma)", "./checks"},
	{"a wrong exponent in Lemma 4", "proofs/lemma4.go", "load.Pow(p.Gamma())", "load.Pow(p.Alpha().Inv())", "./checks"},
	{"S3 ignoring the parent", "model/unit.go", "runs[p].end.compare(start) > 0", "false", "./checks"},
	{"λ without the delay to others", "algo/internal/tuned/lambda.go", "Mul(s.powGamma(behind.Add(w))))\n}", "Mul(s.weight(j)).Mul(s.invRoot(behind.Add(w))))\n}", "./checks"},
	{"a job's own weight for its subtree's", "proofs/subject.go", "s.in.SubtreeWeight(j).Real()", "s.in.Weight(j).Real()", "./checks"},
	{"a float64 enclosure rounded inward", "model/exact/box.go", "box{-above(-lo), above(hi)}", "box{above(lo), -above(-hi)}", "./model/exact"},
	{"a big enclosure rounded inward", "model/exact/span.go", "SetMode(big.ToNegativeInf)", "SetMode(big.ToPositiveInf)", "./model/exact"},
	{"a witness that violates nothing", "proofs/witnesses/lemma6.2.json", "[40, 23]", "[40, 33]", "./proofs"},
}

// TestPlantedFaultsAreCaught needs -plant, since it builds and tests once for each fault. Without
// the flag it only checks that each can still be planted. No source file is changed.
func TestPlantedFaultsAreCaught(t *testing.T) {
	for _, fault := range faults {
		t.Run(fault.name, func(t *testing.T) {
			path, err := filepath.Abs(filepath.Join("..", fault.file))
			require.NoError(t, err)
			data, err := os.ReadFile(path)
			require.NoError(t, err)
			source := strings.ReplaceAll(string(data), "\r\n", "\n")
			require.Equal(t, 1, strings.Count(source, fault.right), "the code has changed")
			if !*plant {
				return
			}
			faulty, overlay := filepath.Join(t.TempDir(), "faulty"), filepath.Join(t.TempDir(), "overlay.json")
			replacement, err := json.Marshal(map[string]map[string]string{"Replace": {path: faulty}})
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(overlay, replacement, 0o644))
			require.NoError(t, os.WriteFile(faulty, []byte(strings.Replace(source, fault.right, fault.wrong, 1)), 0o644))

			cmd := exec.CommandContext(t.Context(), "go", "test", "-overlay", overlay, "-short", "-failfast", "-timeout", "3m", fault.tests)
			cmd.Dir, cmd.Env = "..", append(os.Environ(), "RAPID_SHRINKTIME=1s")
			out, _ := cmd.CombinedOutput()
			caught := regexp.MustCompile(`--- FAIL: (\S+)`).FindSubmatch(out)
			require.NotNil(t, caught, "no test failed:\n%s", out)
			t.Logf("caught by %s in %s", caught[1], fault.tests)
		})
	}
}
