//go:build linux

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// script prepares a real shell, in which this binary is arbor.
func script(t *testing.T, text string) *exec.Cmd {
	self, err := os.Executable()
	require.NoError(t, err)
	bin := t.TempDir()
	require.NoError(t, os.Symlink(self, filepath.Join(bin, "arbor")))
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "sh", "-c", text)
	cmd.Env = append(os.Environ(), "ARBOR_TEST_AS=arbor", "PATH="+bin+":"+os.Getenv("PATH"))
	return cmd
}

func content(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestTheInputIsNeverWritten(t *testing.T) {
	inScratchFolder(t)
	require.NoError(t, script(t, "cp examples/build.json in && ln in hard && ln -s in soft").Run())
	for _, line := range []string{
		"in --gantt ./in", "in --gantt hard", "in --gantt soft", "soft --gantt in", "- --gantt in < in",
		"/dev/stdin --gantt in < in", "in --gantt - >> in", "in >> hard",
	} {
		out, err := script(t, "arbor solve "+line).CombinedOutput()
		assert.EqualError(t, err, "exit status 2", line)
		assert.Contains(t, string(out), "the input", line)
		require.Equal(t, content(t, "examples/build.json"), content(t, "in"), line)
	}
	_, stderr, _ := shell(t, "arbor hunt lemma4 --from in --out soft")
	assert.Contains(t, stderr, "it is the input")
}

func TestALogIsKept(t *testing.T) {
	inScratchFolder(t)
	instance := mustRun(t, "arbor gen star --jobs 2")
	for _, line := range []string{
		"- >> log", "/dev/stdout >> log", "log >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "/dev/stdout | cat >> log",
	} {
		require.NoError(t, script(t, "echo before > log; arbor gen star --jobs 2 --out "+line).Run(), line)
		assert.Equal(t, "before\n"+instance, content(t, "log"), line)
	}
	require.NoError(t, script(t, "{ echo before; arbor gen star --jobs 2 --out /dev/stdout; echo after; } > log").Run())
	assert.Equal(t, "before\n"+instance+"after\n", content(t, "log"))
}

func TestAFileOnStandardOutputHasItToItself(t *testing.T) {
	inScratchFolder(t)
	result := mustRun(t, "arbor solve examples/build.json --gantt plan.svg")
	for _, name := range []string{"-", "/dev/stdout"} {
		require.NoError(t, script(t, "arbor solve examples/build.json --gantt "+name+" > out 2> err").Run())
		assert.Equal(t, content(t, "plan.svg"), content(t, "out"))
		assert.Equal(t, result, content(t, "err"))
	}
}

func TestMarksNeverLeaveRaw(t *testing.T) {
	inScratchFolder(t)
	const marks = "\u009b\u202e\x7f"
	const instance = `{"machines": ["m` + marks + `"], "jobs": [{"id": "a` + marks + `", "times": [1]}]}`
	require.NoError(t, os.WriteFile("in", []byte(instance), 0o644))
	for _, args := range [][]string{
		{"solve", "in"}, {"solve", "in", "--json"}, {"solve", "in", "--algorithm", "1", "--json"}, {"check", "in", "--steps"},
		{"check", "in", "--json"}, {"solve", "no" + marks}, {"solve", "in", "--gantt", marks + "/x"}, {"solve", "--" + marks},
		{"hunt", "lemma4", "--out", marks},
	} {
		var out strings.Builder
		run(args, nil, &out, &out)
		assert.False(t, strings.ContainsAny(out.String(), marks), "%q", args)
		assert.Regexp(t, `\\u202e|Replay: arbor check \$'\\302\\233`, out.String())
	}
	var out strings.Builder
	run([]string{"solve", "in", "--gantt=a\nb/x"}, nil, &out, &out)
	assert.Equal(t, `arbor: cannot write a\nb/x: no such file or directory`+"\n", out.String())
}
