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
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

func (a *app) huntCommand() *cobra.Command {
	var (
		seed  uint64
		limit time.Duration
		out   string
	)
	cmd := &cobra.Command{
		Use:   "hunt ID",
		Short: "Search for a counterexample to a claim, and shrink it",
		Long: `Hunt searches forests, times and α for an instance that violates a claim. It starts cold and
reports only what exact arithmetic confirms. If the time runs out, or on Ctrl-C, it reports the
tightest instance that it saw.`,
		Example: `  arbor hunt lemma4
  arbor hunt lemma6.2 --seed 7 --out witness.json
  arbor hunt lemma4-repaired --time 10s`,
		Args: oneArgument("the id of a claim"),
		RunE: func(cmd *cobra.Command, args []string) error {
			claim, err := lookup(args[0])
			if err != nil {
				return err
			} else if limit <= 0 {
				return fmt.Errorf("--time must be positive, not %s", limit)
			}
			a.searching()
			ctx, cancel := context.WithTimeout(cmd.Context(), limit)
			defer cancel()
			outcome, err := hunt.Search(ctx, claim, hunt.Options{Seed: seed, Alpha: a.alpha, Beta: a.beta, Lambda: algo.Reading(a.lambda)})
			if err != nil {
				return err
			}
			return a.printHunt(claim, seed, outcome, out)
		},
	}
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the same seed gives the same counterexample")
	cmd.Flags().DurationVar(&limit, "time", time.Minute, "how long to search")
	cmd.Flags().StringVar(&out, "out", "", "write a counterexample to `FILE`, for arbor check")
	a.parameterFlags(cmd)
	cmd.Flag("alpha").Usage = "fix α, a decimal or fraction in [2, 64] (default: vary it, unless the claim has α^α = n)"
	a.digitsFlag(cmd, 30)
	return cmd
}

type huntView struct {
	Claim       string          `json:"claim"`
	Seed        uint64          `json:"seed,string"`
	Found       bool            `json:"found"`
	Evaluations int             `json:"evaluations,string"`
	Undecided   int             `json:"undecided,string"`
	Margin      string          `json:"margin,omitempty"`
	Result      *resultView     `json:"result,omitempty"`
	Instance    json.RawMessage `json:"instance,omitempty"`
	out         string
	setting     setting
}

func (a *app) printHunt(claim proofs.Claim, seed uint64, outcome hunt.Outcome, out string) error {
	v := huntView{
		Claim: claim.ID, Seed: seed, Found: outcome.Result.Verdict == proofs.Violated,
		Evaluations: outcome.Evaluations, Undecided: outcome.Undecided, out: out,
	}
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

func (v huntView) writeText(w io.Writer) {
	switch {
	case v.Found:
		fmt.Fprintf(w, "A counterexample to %s, from seed %d: %s.\n", v.Claim, v.Seed, v.setting.size())
	case v.Result == nil:
		fmt.Fprintf(w, "No counterexample to %s: it gave a verdict on none of %s.\n", v.Claim, count(v.Evaluations, "instance"))
		return
	default:
		fmt.Fprintf(w, "No counterexample to %s in %s (%d undecided). That proves nothing.\n", v.Claim, count(v.Evaluations, "instance"), v.Undecided)
		fmt.Fprintf(w, "The tightest has a relative slack of about %s: %s.\n", v.Margin, v.setting.size())
	}
	fmt.Fprintf(w, "%s\n\n%s\n", v.setting.parameters(), v.Instance)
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
