//go:build linux

package outfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func breaking(w io.Writer) error {
	return errors.Join(text(strings.Repeat("half", 1<<16))(w), errors.New("it broke"))
}

// folder moves the test to a new folder that holds the file "old".
func folder(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("old", []byte("old content"), 0o644))
}

// contents describes the current folder.
func contents(t *testing.T) map[string]string {
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	found := map[string]string{}
	for _, e := range entries {
		if to, err := os.Readlink(e.Name()); err == nil {
			found[e.Name()] = "-> " + to
		} else if e.Type().IsRegular() {
			data, err := os.ReadFile(e.Name())
			require.NoError(t, err)
			found[e.Name()] = string(data)
		}
	}
	return found
}

func stat(t *testing.T, path string) fs.FileInfo {
	info, err := os.Stat(path)
	require.NoError(t, err)
	return info
}

func TestAFailureOrACheckChangesNothing(t *testing.T) {
	folder(t)
	require.NoError(t, errors.Join(os.WriteFile("one", []byte("1"), 0o644), os.Link("one", "two"), os.Symlink("none", "link")))
	before := contents(t)
	for _, path := range []string{"old", "new", "two", "link"} {
		assert.NoError(t, Check(path))
		assert.EqualError(t, Write(path, breaking), "cannot write "+path+": it broke")
		assert.Equal(t, before, contents(t))
	}
}

func TestLinksAreFollowed(t *testing.T) {
	folder(t)
	require.NoError(t, errors.Join(os.MkdirAll("a/b", 0o755), os.Symlink("a/b", "deep"), os.Symlink("../../made", "a/b/up"),
		os.Symlink("old", "link"), os.Symlink("deep/up", "dangling")))
	require.NoError(t, errors.Join(Write("link", text("1")), Write("dangling", text("2")), Write("deep/../beside", text("3"))))
	assert.Equal(t, map[string]string{
		"old": "1", "made": "2", "link": "-> old", "dangling": "-> deep/up", "deep": "-> a/b",
	}, contents(t))
	assert.FileExists(t, "a/beside")
}

func TestHardLinksStayOneFile(t *testing.T) {
	folder(t)
	require.NoError(t, os.Link("old", "twin"))
	for _, s := range []string{"longer than the old content", "short", ""} {
		require.NoError(t, Write("twin", text(s)))
		assert.Equal(t, map[string]string{"old": s, "twin": s}, contents(t))
	}
}

func TestAFullDiskLeavesTheOldContent(t *testing.T) {
	folder(t)
	require.NoError(t, errors.Join(os.WriteFile("one", []byte("1"), 0o644), os.Link("one", "two")))
	before := contents(t)
	var limit syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	defer syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
	for _, path := range []string{"old", "new", "two"} {
		assert.ErrorIs(t, Write(path, text(strings.Repeat("x", 2<<20))), syscall.EFBIG)
		assert.Equal(t, before, contents(t))
	}
}

func TestModesAndOwners(t *testing.T) {
	folder(t)
	defer syscall.Umask(syscall.Umask(0o027))
	if os.Geteuid() == 0 {
		require.NoError(t, os.Chown("old", 1234, 5678))
	}
	require.NoError(t, os.Chmod("old", 0o606))
	before := stat(t, "old").Sys().(*syscall.Stat_t)
	require.NoError(t, errors.Join(Write("old", text("1")), Write("new", text("2"))))
	after := stat(t, "old").Sys().(*syscall.Stat_t)
	assert.Equal(t, []uint32{before.Mode, before.Uid, before.Gid}, []uint32{after.Mode, after.Uid, after.Gid})
	assert.Equal(t, fs.FileMode(0o640), stat(t, "new").Mode())
}

func TestRefusalsComeEarlyAndLate(t *testing.T) {
	folder(t)
	require.NoError(t, errors.Join(os.Chmod("old", 0o444), os.Symlink("old", "link"), os.Symlink("loop", "loop")))
	before := contents(t)
	for path, cause := range map[string]string{
		"old": "it is read-only", "link": "it is read-only", ".": "it is a directory", "old/x": "not a directory",
		"no/x": "no such file or directory", "new/": "no such file or directory", "/dev/fd/999": "no such file or directory",
		"loop": "too many levels of symbolic links", strings.Repeat("n", 300): "file name too long",
	} {
		assert.EqualError(t, Check(path), "cannot write "+path+": "+cause)
		assert.EqualError(t, Write(path, text("new")), "cannot write "+path+": "+cause)
	}
	assert.Equal(t, before, contents(t))
}

func TestStreams(t *testing.T) {
	folder(t)
	require.NoError(t, syscall.Mkfifo("pipe", 0o600))
	require.NoError(t, Check("pipe"), "and it does not wait for a reader")
	pipe, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	require.NoError(t, err)
	defer pipe.Close()
	require.NoError(t, Write("pipe", text("through")))
	passed, err := io.ReadAll(pipe)
	require.NoError(t, err)
	assert.Equal(t, "through", string(passed))

	log, err := os.OpenFile("old", os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	defer log.Close()
	require.NoError(t, Write(fmt.Sprint("/dev/fd/", log.Fd()), text(", and more")))
	assert.Equal(t, map[string]string{"old": "old content, and more"}, contents(t))
}

func TestAbandonRemovesTheDraft(t *testing.T) {
	folder(t)
	before := contents(t)
	assert.Error(t, Write("new", func(io.Writer) error {
		assert.Len(t, contents(t), 2)
		Abandon()
		defer drafts.Unlock()
		assert.Equal(t, before, contents(t))
		return nil
	}))
}
