package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/cmd/arbor/internal/terminal"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

func (a *app) huntCommand() *cobra.Command {
	var (
		o         hunt.Options
		limit     time.Duration
		from, out string
	)
	cmd := &cobra.Command{
		Use:   "hunt ID",
		Short: "Search for a counterexample to a claim, and shrink it",
		Long: `Hunt searches forests, times and α for an instance that violates a claim. It starts from small
random forests, or from a file, and lets them grow. It reports only what exact arithmetic confirms.
If the time runs out, or on Ctrl-C, it reports the tightest instance that it saw.`,
		Example: `  arbor hunt lemma4
  arbor hunt lemma6.2 --seed 7 --out witness.json
  arbor hunt lemma6.2 --factor 2 --from witness.json
  arbor hunt lemma4-repaired --jobs 12 --machines 3 --time 10s`,
		Args: oneArgument("the id of a claim"),
		RunE: func(cmd *cobra.Command, args []string) error {
			c, err := lookup(args[0])
			switch {
			case err != nil:
				return err
			case limit <= 0:
				return fmt.Errorf("--time must be positive, not %s", limit)
			case cmd.Flags().Changed("jobs") && (o.Jobs < 1 || o.Jobs > model.MaxJobs):
				return fmt.Errorf("--jobs must be from 1 to %d, not %d", model.MaxJobs, o.Jobs)
			case cmd.Flags().Changed("machines") && (o.Machines < 1 || o.Machines > model.MaxMachines):
				return fmt.Errorf("--machines must be from 1 to %d, not %d", model.MaxMachines, o.Machines)
			}
			if c, o, err = a.prepareHunt(c, o, from); err != nil {
				return err
			}
			a.searching()
			ctx, cancel := context.WithTimeout(cmd.Context(), limit)
			defer cancel()
			outcome, err := hunt.Search(ctx, c, o)
			if err != nil {
				return err
			}
			v := huntView{Claim: c.ID, Factor: c.Factor(), Seed: o.Seed, out: out, asked: args[0]}
			return a.printHunt(v, c, outcome)
		},
	}
	cmd.Flags().Uint64Var(&o.Seed, "seed", 1, "the same seed gives the same counterexample")
	cmd.Flags().DurationVar(&limit, "time", time.Minute, "how long to search and shrink")
	cmd.Flags().IntVar(&o.Jobs, "jobs", 0, "try instances of at most `N` jobs (default: no limit)")
	cmd.Flags().IntVar(&o.Machines, "machines", 0, "try instances of at most `M` machines (default: no limit)")
	cmd.Flags().StringVar(&from, "from", "", "start from the instance and the parameters in `FILE`")
	cmd.Flags().StringVar(&out, "out", "", "write a counterexample to `FILE`, for arbor check")
	a.parameterFlags(cmd)
	a.step3Flag(cmd)
	a.factorFlag(cmd)
	a.formatFlag(cmd)
	cmd.Flag("alpha").Usage = "fix α, a decimal or fraction in [2, 64] (default: vary it, unless the claim has α^α = n)"
	a.digitsFlag(cmd, 30)
	return cmd
}

// prepareHunt completes the claim and the options from the flags, and from the file to start from.
func (a *app) prepareHunt(c proofs.Claim, o hunt.Options, from string) (proofs.Claim, hunt.Options, error) {
	scaled, err := c.Scaled(a.factor)
	if err != nil {
		return c, o, fmt.Errorf("--%w", err)
	}
	file := a.withFlags(format.File{})
	if from == "" {
		err = a.checkFlags()
	} else if file, _, err = a.open(from); err == nil && a.factor == "" && cmp.Or(file.Claim, c.ID) == c.ID {
		if scaled, err = c.Scaled(file.Factor); err != nil { // a file's factor belongs to the claim that it names
			err = fmt.Errorf("%s: %w", sourceName(from), err)
		}
	}
	if c.FixesAlpha {
		file.Alpha, file.Beta = a.alpha, a.beta
	}
	o.From, o.Alpha, o.Beta = file.Instance, file.Alpha, file.Beta
	o.Lambda, o.Step3 = algo.Reading(file.Lambda), algo.Step3(file.Step3)
	return scaled, o, err
}

type huntView struct {
	Claim       string          `json:"claim"`
	Factor      string          `json:"factor,omitempty"`
	Seed        uint64          `json:"seed,string"`
	Found       bool            `json:"found"`
	Evaluations int             `json:"evaluations,string"`
	Undecided   int             `json:"undecided,string"`
	Margin      string          `json:"margin,omitempty"`
	Result      *resultView     `json:"result,omitempty"`
	Instance    json.RawMessage `json:"instance,omitempty"`
	out, asked  string
	setting     setting
}

func (a *app) printHunt(v huntView, claim proofs.Claim, outcome hunt.Outcome) error {
	out := v.out
	v.Found, v.Evaluations, v.Undecided = outcome.Result.Verdict == proofs.Violated, outcome.Evaluations, outcome.Undecided
	if in := outcome.File.Instance; in != nil {
		var text bytes.Buffer
		if err := format.Write(&text, outcome.File); err != nil {
			return err
		}
		o, err := algo.OptionsOf(outcome.File)
		if err != nil {
			return err
		}
		v.Instance, v.Result, v.setting = text.Bytes(), new(viewResult(claim, outcome.Result, a.digits)), a.setting(in, o)
		v.Margin = fmt.Sprintf("%.2g", outcome.Result.Margin)
	}
	if v.Found {
		a.status = statusViolation
	}
	var unwritten error
	if v.Found && out != "" {
		unwritten = a.writeFile(out, func(w io.Writer) error { return format.Write(w, outcome.File) })
	}
	if unwritten != nil || out == "-" {
		v.out = ""
	}
	return cmp.Or(a.print(v), a.stdout.Flush(), unwritten) // the find is not lost with the file
}

// longInstance is the length of text from which an instance that goes to a file is not also shown.
const longInstance = 2000

func (v huntView) writeText(w io.Writer) {
	name := v.Claim
	if v.asked != v.Claim {
		fmt.Fprintf(w, "Of the parts of %s, this is a hunt for %s, which is the one that falls.\n", v.asked, v.Claim)
	}
	if v.Factor != "" {
		fmt.Fprintf(w, "The claim was changed: its right side is multiplied by %s.\n", v.Factor)
		name = "the changed " + name
	}
	tried := count(v.Evaluations, "instance")
	switch {
	case v.Found:
		fmt.Fprintf(w, "A counterexample to %s, from seed %d: %s.\n", name, v.Seed, v.setting.size())
	case v.Result == nil:
		fmt.Fprintf(w, "No counterexample to %s: it gave a verdict on none of %s.\n", name, tried)
		return
	default:
		fmt.Fprintf(w, "No counterexample to %s in %s (%d undecided). That proves nothing.\n", name, tried, v.Undecided)
		if v.Result.RatioLow != "" {
			fmt.Fprintln(w, "A ratio is tried against a quick rival, which can refute it but seldom confirm it.")
		}
		fmt.Fprintf(w, "The tightest has a relative slack of about %s: %s.\n", v.Margin, v.setting.size())
	}
	fmt.Fprintf(w, "%s\n\n", v.setting.parameters())
	if !v.Found || v.out == "" || len(v.Instance) < longInstance {
		fmt.Fprintf(w, "%s\n", v.Instance)
	}
	v.Result.writeText(w)
	switch {
	case v.Found && v.out != "":
		fmt.Fprintf(w, "\nReplay: arbor check %s\n", terminal.QuotePath(v.out))
	case v.Found:
		fmt.Fprintln(w, "\nTo replay it, save the instance, or hunt with --out FILE, and run arbor check FILE.")
	case v.out != "":
		fmt.Fprintf(w, "\n%s was not written.\n", printable(v.out))
	}
}
