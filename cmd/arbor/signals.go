package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/arbor/arbor/cmd/arbor/internal/outfile"
)

// Signals within echoTime count as one: timeout(1) sends its signal twice.
const echoTime = 500 * time.Millisecond

// searching says that there is from now on something to lose. The next Ctrl-C then only cancels the
// command's context, so that the search can report what it has.
func (a *app) searching() { a.patient.Store(true) }

// watchSignals treats SIGTERM and SIGHUP as Ctrl-C. But for the first in a search, each ends the
// process at once, whatever it is waiting for, and leaves no file half written.
func (a *app) watchSignals() (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		var first time.Time
		for range signals {
			if a.patient.Load() && first.IsZero() {
				first = time.Now()
				cancel()
			} else if time.Since(first) > echoTime {
				outfile.Abandon()
				os.Exit(a.interrupted())
			}
		}
	}()
	return ctx, func() {
		if ctx.Err() == nil { // or else an echo may yet come
			signal.Stop(signals)
			close(signals)
		}
		cancel()
	}
}

func (a *app) interrupted() (status int) {
	said := make(chan struct{})
	go func() {
		a.stderr.stop()
		fmt.Fprintln(a.stderr, "arbor: interrupted")
		close(said)
	}()
	select {
	case <-said:
	case <-time.After(time.Second): // standard error is a pipe that nobody reads
	}
	return statusInterrupted
}
