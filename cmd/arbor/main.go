// Arbor audits the analysis in Nguyễn Kim Thắng's paper on scheduling out-trees on unrelated
// machines (MFCS 2020), and runs its algorithms in exact arithmetic. See "arbor --help".
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/model/exact"
)

// The exit statuses.
const (
	statusDone        = 0
	statusViolation   = 1
	statusBadInput    = 2
	statusUndecided   = 3
	statusInterrupted = 130
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// An app is one run of the command: its streams, the flags that its subcommands share, its status.
// All that it writes passes through [terminal.Escaping].
type app struct {
	stdin    io.Reader
	out, err stream
	stdout   *bufio.Writer // for the result
	stderr   *meter        // for messages and progress
	status   int
	call     call
	source   *source     // how the input file was read; nil if there is none
	patient  atomic.Bool // see searching

	json, latex                 bool
	alpha, beta, lambda, format string
	step3, factor               string
	digits                      int
	numberErr                   error // of the first number that could not be written
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, out: newStream(stdout), err: newStream(stderr), stderr: newMeter(stderr)}
	a.stdout = bufio.NewWriterSize(a.out, 1<<16)
	ctx, stop := a.watchSignals()
	defer stop()

	root := a.rootCommand()
	root.SetArgs(args)
	err := root.ExecuteContext(a.stderr.listen(ctx))
	a.stderr.stop()
	if err == nil {
		err = a.stdout.Flush()
	}
	switch {
	case err == nil:
		return a.status
	case errors.Is(err, context.Canceled):
		return a.interrupted()
	}
	fmt.Fprintln(a.stderr, "arbor:", withoutBreaksOf(args, err.Error()))
	if errors.Is(err, exact.ErrUndecided) {
		return statusUndecided
	}
	return statusBadInput
}

// withoutBreaksOf spells out the newlines and tabs of the arguments that a message repeats.
func withoutBreaksOf(args []string, message string) string {
	spell := strings.NewReplacer("\n", `\n`, "\t", `\t`)
	for _, arg := range args {
		for part := range strings.SplitSeq(arg, "=") {
			message = strings.ReplaceAll(message, part, spell.Replace(part))
		}
	}
	return message
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use: "arbor",
		Long: `Arbor audits Nguyễn Kim Thắng's paper on scheduling out-trees on unrelated machines
(MFCS 2020, doi:10.4230/LIPIcs.MFCS.2020.84), and runs its algorithms in exact arithmetic.

Exit status: 0 done; 1 a violation was found, or the audit disagrees with the ledger;
2 bad input or usage; 3 undecided; 130 interrupted.`,
		Example: `  arbor audit                        what stands and what falls, verified from scratch
  arbor explain lemma4               a counterexample, step by step
  arbor check examples/build.json    all claims on one instance
  arbor solve examples/build.json    Algorithm 2's schedule
  arbor trace examples/build.json    how it comes about, step by step
  arbor hunt lemma6.2                search for a counterexample
  arbor gen cascade | arbor check -  generate an instance and check it`,
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
		PersistentPreRunE: func(cmd *cobra.Command, args []string) error {
			a.call = newCall(cmd)
			if err := a.checkFiles(cmd, args); err != nil {
				return err
			}
			return a.reportIdleFlags()
		},
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.PersistentFlags().BoolVar(&a.json, "json", false, "write JSON")
	root.AddCommand(a.auditCommand(), a.checkCommand(), a.explainCommand(), a.solveCommand(),
		a.traceCommand(), a.huntCommand(), a.genCommand())
	tighten(root)
	complete(root)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
