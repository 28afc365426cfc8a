package outside

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/fuzz"
)

func FuzzChildAttack(f *testing.F) { fuzz.Target(f, named(f, "lemma4"), nil) }

// fuzzChild runs the seeds and saved inputs of both targets, and fuzzes FuzzChild alone.
func fuzzChild(t *testing.T, folder, name, fuzztime string) (output string, err error) {
	needsSlow(t)
	return runIn(t, folder, nil, "-test.run", "^FuzzChild", "-test.fuzz", "^FuzzChild$", "-test.fuzztime", fuzztime,
		"-test.fuzzcachedir", t.TempDir(), "-child.claim", name)
}

func TestAFindOfTheFuzzerIsToldAndItsBytesRepeatIt(t *testing.T) {
	folder := t.TempDir()
	output, err := fuzzChild(t, folder, "fuzzer-only", "100000x")
	require.Error(t, err, output)
	assert.Regexp(t, `fuzzer-only is refuted(.|\n)* on an input of the fuzzer`, output)

	output, err = runIn(t, folder, nil, "-test.run", "^FuzzChild$", "-child.claim", "fuzzer-only")
	require.Error(t, err, output)
	assert.Contains(t, output, "on an input of the fuzzer")
}

func TestAnAttackIsMadeByTheSearchFirst(t *testing.T) {
	output, err := fuzzChild(t, t.TempDir(), "lemma6.2", "60s")
	require.Error(t, err, output)
	assert.Contains(t, output, "lemma6.2 is refuted by the search")
}

func TestASavedFindOfAnotherTargetFailsNothing(t *testing.T) {
	folder := t.TempDir()
	saved := filepath.Join(folder, "testdata", "fuzz", "FuzzChildAttack")
	require.NoError(t, os.MkdirAll(saved, 0o755))
	const find = `go test fuzz v1
[]byte("\x4f\x41{\"alpha\":\"8\",\"jobs\":[{\"id\":\"a\",\"times\":[1,1]},{\"id\":\"b\",\"times\":[2,2]},` +
		`{\"id\":\"c\",\"parent\":\"a\",\"times\":[1,1]}]}")`
	require.NoError(t, os.WriteFile(filepath.Join(saved, "find"), []byte(find), 0o644))

	output, err := fuzzChild(t, folder, "alpha-fixed", "10x")
	require.NoError(t, err, output)
	assert.Contains(t, output, "lemma4 is refuted on")
}
