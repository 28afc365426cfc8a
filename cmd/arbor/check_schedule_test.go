package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

// judgeSchedule pipes a line into check --schedule, on the instance in the file "in".
func judgeSchedule(t *testing.T, line string) (v scheduleView, status int) {
	stdout, stderr, status := shell(t, line+" | arbor check in --json --schedule -")
	require.NoError(t, json.Unmarshal([]byte(stdout), &v), stderr)
	return v, status
}

// The witness's claim and factor are not those of the schedule. The names need spaces, quotes and
// escapes, and the ends more digits than a time of an instance may have.
func TestCheckReadsWhatSolveWrites(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("in", []byte(`{"claim": "mine", "factor": 0.01, "machines": ["big saw", "#"],
		"jobs": [{"id": "a, \"b\"", "times": [1e40, 2e40]}, {"id": "x\ty\u001b", "times": [0, 0], "weight": 3},
		{"id": "job", "parent": "a, \"b\"", "times": [1e-40, 1.234]}]}`), 0o644))
	for _, flags := range []string{"2", "2 --fast", "guaranteed", "best", "optimal"} {
		line := "arbor solve in --algorithm " + flags
		var solved struct{ Total string }
		require.NoError(t, json.Unmarshal([]byte(mustRun(t, line+" --json")), &solved))
		for _, line := range []string{line, line + " --json"} {
			v, status := judgeSchedule(t, line)
			assert.Zero(t, status, line)
			assert.Equal(t, solved.Total, v.Total, line)
		}
	}
}

func TestRoundingIsMeasuredAndRetimed(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("in", []byte("id,parent,m\na,,0.3\nz,a,0\nb,z,0.1\n"), 0o644))
	v, status := judgeSchedule(t, `echo 'id,machine,start\nb,m,0.3\nz,m,0.30000000000000004\na,m,0'`)
	assert.Equal(t, statusViolation, status)
	assert.Equal(t, 2, v.FaultCount)
	assert.Equal(t, "0.00000000000000004", v.Faults[0].By)
	assert.Equal(t, "1", v.Retimed, "b starts before its parent, and must follow it")
	assert.Empty(t, v.Total+v.Ratio)
}

func TestTheClaimsAboutAnyScheduleAreMarked(t *testing.T) {
	in, err := family.Random(family.Chain, 4, 1, 9, 1)
	require.NoError(t, err)
	fast, err := algo.OptionsOf(format.File{Instance: in, Beta: "9"})
	require.NoError(t, err)
	given, err := algo.Algorithm1(t.Context(), in, fast)
	require.NoError(t, err)
	subject, err := proofs.ScheduleSubject(given, algo.Options{})
	require.NoError(t, err)
	for _, c := range proofs.Ledger() {
		r, err := c.Evaluate(t.Context(), subject)
		require.NoError(t, err)
		assert.Equal(t, strings.Contains(r.Judged, "given"), c.AnySchedule, c.ID)
	}
}
