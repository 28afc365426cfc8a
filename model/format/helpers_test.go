package format_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// describe prints an instance without the package's writer, as in "cpu gpu; a 4 2.5; b<a*2 3 -":
// the machines, then each job with its parent, its weight unless that is 1, and its times.
func describe(in *model.Instance) string {
	var s strings.Builder
	s.WriteString(strings.Join(in.Machines(), " "))
	for j := range in.N() {
		s.WriteString("; " + in.ID(j))
		if p := in.Parent(j); p != model.NoParent {
			s.WriteString("<" + in.ID(p))
		}
		if w := in.Weight(j).String(); w != "1" {
			s.WriteString("*" + w)
		}
		for i := range in.M() {
			s.WriteString(" " + cmp.Or(in.Time(i, j).String(), "-"))
		}
	}
	return s.String()
}

func read(text string, f format.Format) (format.File, error) {
	return format.Read(strings.NewReader(text), "in", f)
}

// doubtsOf returns the warnings about a file that must be read.
func doubtsOf(t *testing.T, text string, f format.Format) string {
	t.Helper()
	_, source, err := format.ReadSource(strings.NewReader(text), "in", f)
	require.NoError(t, err, text)
	return strings.Join(source.Doubts, "\n")
}

// A reading is a file and the instance that it must give, as describe prints it.
type reading struct{ name, text, want string }

func testReadings(t *testing.T, f format.Format, cases []reading) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			file, err := read(c.text, f)
			require.NoError(t, err)
			require.Equal(t, c.want, describe(file.Instance))
		})
	}
}

// A refusal is a file and its error: the line (0 for none), the job ("" for none), and how the
// cause begins.
type refusal struct {
	name, text string
	line       int
	job, cause string
}

func testRefusals(t *testing.T, f format.Format, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			want := "in: "
			if c.line > 0 {
				want = fmt.Sprintf("in:%d: ", c.line)
			}
			if c.job != "" {
				want += fmt.Sprintf("job %q: ", c.job)
			}
			want += c.cause
			file, err := read(c.text, f)
			require.Error(t, err)
			require.Equal(t, want, err.Error()[:min(len(want), len(err.Error()))], "the error is %v", err)
			require.Zero(t, file)
		})
	}
}

// setTemporary sets the folder for temporary files until the test ends.
func setTemporary(t *testing.T, folder string) {
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder) // Windows
}

// numbered returns the pattern n times, with %d counting from 0.
func numbered(pattern string, n int) string {
	var s strings.Builder
	for k := range n {
		fmt.Fprintf(&s, pattern, k)
	}
	return s.String()
}
