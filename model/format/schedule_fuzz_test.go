package format_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/format"
)

// FuzzReadSchedule requires that a file is refused by name and in printable text, or else that it gives a
// schedule which can be judged, and which reads the same after it has been written.
func FuzzReadSchedule(f *testing.F) {
	file, err := format.Read(strings.NewReader(scheduled), "instance", format.Auto)
	require.NoError(f, err)
	in := file.Instance
	for _, seed := range []string{
		`{"x": [{"y": true}], "jobs": [{"id": "a", "machine": "cpu", "start": 0, "end": "1.5"},
		  {"job": "b \u00e9", "machine": "big gpu", "start": 15e-1, "end": null}]}`,
		"\xef\xbb\xbfPlan\r\nid;machine;start;end\r\na;cpu;0;1,5\r\n\"b é\";big gpu;1,500;\r\n",
		"job  machine  start\na cpu 0.30000000000000004\nb é  cpu  -1\n",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, source, err := format.ReadSchedule(bytes.NewReader(data), "input", in)
		said := fmt.Sprint(source.Ignored, err)
		require.False(t, strings.ContainsFunc(said, func(r rune) bool { return !unicode.IsPrint(r) }), "%q", said)
		if err != nil {
			require.Regexp(t, `^input(:[1-9]\d*)?: \S`, err.Error())
			return
		}
		if source.Meaning == "JSON" && source.Encoding == "UTF-8" {
			require.True(t, json.Valid(bytes.TrimPrefix(data, []byte("\ufeff"))))
		}
		_, err = s.Scaled(in)
		require.Equal(t, s.Check(in) == nil, err == nil)

		written := "id,machine,start,end\n"
		for j, slot := range s {
			written += fmt.Sprintf("%s,%s,%s,%s\n", in.ID(j), in.Machine(slot.Machine), slot.Start, slot.End)
		}
		again, _, err := format.ReadSchedule(strings.NewReader(written), "written", in)
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(s), fmt.Sprint(again))
	})
}
