//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/arbor/arbor/internal/slow"
)

// onTerminal starts a script with a terminal of its own. It returns the screen and the process.
func onTerminal(t *testing.T, text string) (screen *os.File, signal func(syscall.Signal), status func() int) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Skip("there are no terminals:", err)
	}
	t.Cleanup(func() { screen.Close() })
	require.NoError(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(int(screen.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	tty, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	defer tty.Close()
	cmd := script(t, "export TERM=xterm; "+text)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = tty, tty, tty
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	require.NoError(t, cmd.Start())
	return screen, func(s syscall.Signal) { cmd.Process.Signal(s) }, func() int {
		cmd.Wait()
		return cmd.ProcessState.ExitCode()
	}
}

// rest reads a screen until its script ends.
func rest(screen io.Reader) string {
	data, _ := io.ReadAll(screen) // a terminal ends in an error
	return string(data)
}

func TestASignalEndsOnlyTheSearch(t *testing.T) {
	slow.Test(t)
	t.Parallel()
	in := filepath.Join(t.TempDir(), "in")
	mustRun(t, "arbor gen forest --jobs 300 --out "+in)
	for line, result := range map[string]string{
		"hunt lemma4-repaired": "No counterexample", "solve --algorithm optimal " + in: "lower bound",
	} {
		screen, signal, status := onTerminal(t, "exec arbor "+line)
		progress, err := bufio.NewReader(screen).ReadString(')')
		require.NoError(t, err)
		require.Contains(t, progress, "\x1b[K")
		signal(syscall.SIGTERM)
		time.Sleep(time.Millisecond)
		signal(syscall.SIGTERM) // as timeout does
		assert.Contains(t, rest(screen), result)
		assert.Zero(t, status())
	}
}

func TestASignalLeavesNoFile(t *testing.T) {
	slow.Test(t)
	t.Parallel()
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		folder := t.TempDir()
		_, signal, status := onTerminal(t, "exec arbor gen forest --jobs 300000 --out "+folder+"/out")
		require.Eventually(t, func() bool {
			drafts, _ := filepath.Glob(folder + "/.arbor-*")
			info, err := os.Stat(strings.Join(drafts, ""))
			return err == nil && info.Size() > 0
		}, time.Minute, time.Millisecond)
		signal(s)
		assert.Equal(t, statusInterrupted, status())
		files, err := os.ReadDir(folder)
		require.NoError(t, err)
		assert.Empty(t, files)
	}
}

func TestTypingIsLeftAloneAndOneCtrlCEndsIt(t *testing.T) {
	slow.Test(t)
	t.Parallel()
	screen, _, status := onTerminal(t, "exec arbor solve - --algorithm best")
	io.WriteString(screen, "id,m")
	time.Sleep(1500 * time.Millisecond) // progress would have begun
	io.WriteString(screen, "\x03")
	assert.Regexp(t, `^id,m(\^C)?arbor: interrupted\r\n`, rest(screen))
	assert.Equal(t, statusInterrupted, status())
}

func TestNoProgressOnADumbTerminalOrFromTheBackground(t *testing.T) {
	slow.Test(t)
	t.Parallel()
	const search = "arbor hunt lemma4-repaired --time 1200ms"
	for _, text := range []string{"TERM=dumb " + search, "set -m; " + search + " & wait"} {
		screen, _, status := onTerminal(t, text)
		shown := rest(screen)
		assert.Contains(t, shown, "No counterexample")
		assert.NotContains(t, shown, "\x1b", text)
		assert.Zero(t, status())
	}
}
