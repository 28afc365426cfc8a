package format_test

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

func write(t *testing.T, file format.File) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, format.Write(&out, file))
	require.True(t, json.Valid([]byte(out.String())))
	return out.String()
}

func oneJob(t *testing.T, id, time string) format.File {
	t.Helper()
	p := model.Decimal(decimal.RequireFromString(time))
	in, err := model.NewInstance(nil, []model.Job{{ID: id, Times: []model.Amount{p}}})
	require.NoError(t, err)
	return format.File{Instance: in}
}

func TestWrite(t *testing.T) {
	file, err := read(cleanTable, format.Auto)
	require.NoError(t, err)
	assert.Equal(t, cleanJSON, write(t, file))

	file = oneJob(t, "<a>\n\"", "1.50")
	file.Alpha, file.Beta, file.Lambda, file.Claim = "5/2", "1", "formula", "lemma4"
	assert.Equal(t, `{"version": 1, "claim": "lemma4", "alpha": "5/2", "beta": "1", "lambda": "formula", "jobs": [
  {"id": "<a>\n\"", "times": [1.5]}
]}
`, write(t, file))
}

func TestExtremeNumbersAreWrittenWithinTheLimits(t *testing.T) {
	nines := func(n int) string { return strings.Repeat("9", n) }
	for _, c := range []struct{ time, want string }{
		{nines(64), nines(64)},
		{"9." + nines(63), "9." + nines(63)},
		{"1e64", "1e64"},
		{"1e-64", "1e-64"},
		{"12e66", "1200e64"},
		{nines(64) + "e64", nines(64) + "e64"},
		{"125e-66", "1.25e-64"},
		{"5e-67", "0.005e-64"},
		{"0." + nines(63) + "e-64", "0." + nines(63) + "e-64"},
		{"0." + nines(64) + "e-64", `".` + nines(64) + `e-64"`},
	} {
		file := oneJob(t, "a", c.time)
		text := write(t, file)
		assert.Contains(t, text, "["+c.want+"]")
		testReadings(t, format.Auto, []reading{{c.time, text, describe(file.Instance)}})
	}
}

func TestWriteRefusesWhatReadWould(t *testing.T) {
	longest := strings.Repeat("x", 64<<10-len(`""`))
	testReadings(t, format.Auto, []reading{{"the longest id", write(t, oneJob(t, longest, "1")), "0; " + longest + " 1"}})
	for cause, file := range map[string]format.File{
		"there is no instance":         {},
		"it is not UTF-8":              oneJob(t, "caf\xe9", "1"),
		"limit of 64 KiB for a string": oneJob(t, longest+"x", "1"),
		"65 digits; the limit is 64":   oneJob(t, "a", strings.Repeat("9", 65)),
	} {
		assert.ErrorContains(t, format.Write(io.Discard, file), cause)
	}
}

func TestWriteReportsAFailedWriter(t *testing.T) {
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	assert.ErrorIs(t, format.Write(w, oneJob(t, "a", "1")), io.ErrClosedPipe)
}

func TestFactorAndStep3SurviveARoundTrip(t *testing.T) {
	f, err := format.Read(strings.NewReader(`{"factor": 1.5, "step3": "list", "jobs": [{"id": "a", "times": [1]}]}`), "w", "")
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, format.Write(&out, f))
	require.Contains(t, out.String(), `{"version": 1, "factor": "1.5", "step3": "list", "jobs": [`)
}
