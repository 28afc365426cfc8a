package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
)

const scheduled = `{"machines": ["cpu", "big gpu"], "jobs": [
	{"id": "a", "times": [1.5, 3]}, {"id": "b é", "parent": "a", "times": [null, 1000]}]}`

// readSchedule returns the slots as text, and how they were read.
func readSchedule(t *testing.T, text string) (slots, source string, err error) {
	file, err := format.Read(strings.NewReader(scheduled), "instance", format.Auto)
	require.NoError(t, err)
	s, read, err := format.ReadSchedule(strings.NewReader(text), "s", file.Instance)
	return fmt.Sprint(s), strings.Join(append([]string{read.Meaning}, read.Ignored...), "; "), err
}

func TestAScheduleReadsAlikeInEveryForm(t *testing.T) {
	for text, want := range map[string]string{
		`{"total": "9", "x": [{"y": [true, null]}], "jobs": [{"id": "a", "machine": "cpu", "start": "0", "end": "1.5"},
		  {"id": "b é", "machine": "big gpu", "start": "1.5", "end": "1001.5"}]}`: `JSON; all beside "jobs"`,
		`[{"start": 15e-1, "Job": "b \u00e9", "machine": "big gpu", "late": false},
		  {"id": "a", "machine": "cpu", "start": 0, "end": null}]`: `JSON; key "late"`,

		"id,machine,start\na,cpu,0\nb é,big gpu,1.5":                 "a table with commas",
		"Start_Time\tJob\tMachine\r1.5\tb é\tbig gpu\r\r0\ta\tcpu\r": "a table with tabs",
		"# id machine start\na cpu 0e+00\nb é  big gpu  1.5":         "a table with spaces",
		"id|machine|start|end\na|cpu|0|\nb é|big gpu|1.5|1,001.5\n":  "a table with bars",

		"Plan;;\r\nid;machine;start;finish\r\na;cpu;0;1,5\r\n;;;\r\nb \xe9;big gpu;1,500;1.001,5\r\n": "a table with " +
			"semicolons and decimal commas; 1 line above the header",
		",name,id,machine,start\n0,x,a,cpu,0\n1,y, \"b é\" ,big gpu,1.5\n": `a table with commas; column "name"`,
		"total 9\n\njob  machine  start  end\na cpu 0 1.5\n\"b \\u00e9\"  big gpu  1.5  1001.5\n": "a table with " +
			"spaces; 1 line above the header",
	} {
		slots, source, err := readSchedule(t, text)
		require.NoError(t, err, text)
		assert.Equal(t, "[{0 0 1.5} {1 1.5 1001.5}]", slots, text)
		assert.Equal(t, want, source, text)
	}
}

func TestAScheduleKeepsEveryDigitAndEveryFault(t *testing.T) {
	long := "1" + strings.Repeat("0", 64) + "." + strings.Repeat("0", 63) + "1"
	slots, _, err := readSchedule(t, "id,machine,start,end\na,cpu,-0.30000000000000004,"+long+"\nb é,cpu,2,\n")
	require.NoError(t, err)
	assert.Equal(t, "[{0 -0.30000000000000004 "+long+"} {0 2 2}]", slots)
}

func TestABadScheduleIsRefusedWithItsLine(t *testing.T) {
	const head, a = "id,machine,start\n", `{"id": "a", "machine": "cpu", "start": 0}`
	for text, want := range map[string]string{
		" \n":                                   "s: the file is empty",
		"a,cpu,0\n":                             "s:1: found no header of a schedule",
		"Plan\nid,machine,end\n":                `s:2: a schedule needs the column "start"`,
		"id,machine,start,begin\n":              `s:1: "start" and "begin" mean the same`,
		"id,machine,start,ID\n":                 `s:1: "id" and "ID" mean the same`,
		"job  machine  available  end\n":        "s:1: this is Algorithm 1's schedule",
		head:                                    `s:1: job "a": it is missing: the schedule ends here, with 0 of 2`,
		head + "\na,cpu,0\n":                    `s:3: job "b é": it is missing`,
		head + "a,cpu,0\na,cpu,2\n":             `s:3: job "a": it is already on line 2`,
		head + "A,cpu,0\n":                      `s:2: job "A": the instance has no such job`,
		head + ",cpu,0\n":                       "s:2: a job has no id",
		head + "a,0,0\n":                        `s:2: job "a": the instance has no machine "0"; it has "cpu", `,
		head + "a,cpu\n":                        `s:2: job "a": start: it is empty`,
		head + "a,cpu,NaN\n":                    `s:2: job "a": start: "NaN" is not a number`,
		head + "a,cpu,1,5\n":                    `s:2: column 4 holds "5", but has no name`,
		head + "a,cpu,0\n\"b,cpu,0\n":           "s:3: extraneous or missing \" in quoted-field",
		head + "a,cpu,0\nb é,cpu,\"1,500\"\n":   "s:3: a time with three digits after its mark is ambiguous",
		"id machine start end\na cpu 0\n":       "s:2: the row has 3 cells, and the header 4",
		"id machine start\n\nb é big gpu 0\n":   `s:3: column 4 holds "gpu"`,
		"// plan\n[]":                           "s:1: expected a JSON object, found a comment",
		`{"slots": []}`:                         `s:1: a schedule needs the key "jobs"`,
		`{"jobs": [], "jobs": []}`:              `s:1: duplicate key "jobs"`,
		"[" + a + ",\n" + a + "]":               `s:2: job "a": it is already on line 1`,
		"[" + a + "]\n[]":                       "s:2: expected the end of the file",
		"[" + a + ",\n{}]":                      `s:2: a schedule needs the key "id"`,
		scheduled:                               `s:2: a schedule needs the key "machine"`,
		`[{"id": "a", "available": "0"}]`:       "s:1: this is Algorithm 1's schedule",
		`{"x": ` + strings.Repeat("[", 200):     "s:1: past the limit of 100 for nesting",
		"[" + a[:len(a)-1] + `, "end": [1.5]}]`: `s:1: job "a": "end" must be a string or a number`,
		"[" + a[:len(a)-1] + `, "start": 1}]`:   `s:1: "start" and "start" mean the same`,
	} {
		_, _, err := readSchedule(t, text)
		assert.ErrorContains(t, err, want, text)
	}
}
