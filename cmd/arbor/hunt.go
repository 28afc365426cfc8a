package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

// huntMemory is the size of the heap from which a hunt collects more often. Its largest instances keep less alive.
const huntMemory = 1400 << 20

func (a *app) huntCommand() *cobra.Command {
	var (
		o         hunt.Options
		limit     time.Duration
		from, out string
	)
	cmd := &cobra.Command{
		Use:   "hunt ID",
		Short: "Search for a counterexample to a claim, and shrink it",
		Long: `Hunt searches for an instance that violates a claim. It climbs from small random forests, or from
a file, and from random families, which it tunes at ever larger sizes. It reports only what exact
arithmetic confirms. If the time runs out, or on Ctrl-C, it reports the tightest small instance
that it saw, and any family on which the claim's share of its bound grows.

With --worst it does not stop at a violation. It reports, by size, the greatest factor on the right
side that the claim is certified to need. That is a lower bound.`,
		Example: `  arbor hunt lemma4
  arbor hunt lemma6.2 --seed 7 --out witness.json
  arbor hunt lemma6.2 --factor 2 --from witness.json
  arbor hunt theorem7 --step3 list
  arbor hunt lemma6.2 --worst --step3 wait --jobs 4 --machines 2 --time 10s
  arbor hunt lemma4-repaired --jobs 12 --machines 3 --time 10s`,
		Args: oneArgument("the id of a claim"),
		RunE: func(cmd *cobra.Command, args []string) error {
			c, err := lookup(args[0])
			if err != nil {
				return err
			}
			if info, err := os.Stat(from); err == nil && info.Mode().IsRegular() {
				a.searching() // reading it will end by itself
			}
			if c, o, err = a.prepareHunt(c, o, from); err != nil {
				return err
			}
			if o.Jobs == 0 && from == "" && os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
				defer debug.SetMemoryLimit(debug.SetMemoryLimit(huntMemory))
				defer debug.SetGCPercent(debug.SetGCPercent(300)) // most evaluations keep next to nothing
			}
			a.searching()
			ctx, cancel := context.WithTimeout(cmd.Context(), limit)
			defer cancel()
			outcome, err := hunt.Search(ctx, c, o)
			if err != nil {
				return err
			}
			if outcome.File.Instance == nil && cmd.Context().Err() != nil {
				a.status = statusInterrupted // before there was a result
			}
			v := huntView{Claim: c.ID, Factor: c.Factor(), Seed: o.Seed, out: out, asked: args[0]}
			return a.printHunt(v, c, outcome)
		},
	}
	cmd.Flags().Uint64Var(&o.Seed, "seed", 1, "the same seed gives the same counterexample")
	cmd.Flags().DurationVar(&limit, "time", time.Minute, "how long to search and shrink")
	cmd.Flags().IntVar(&o.Jobs, "jobs", 0, "try instances of at most `N` jobs (default 750000)")
	cmd.Flags().IntVar(&o.Machines, "machines", 0, "try instances of at most `M` machines (default: no limit)")
	cmd.Flags().StringVar(&from, "from", "", "start from the instance and the parameters in `FILE`")
	cmd.Flags().BoolVar(&o.Worst, "worst", false, "look for the greatest factor that the claim needs, until --time ends")
	cmd.Flags().StringVar(&out, "out", "", "write a counterexample, or the worst case, to `FILE`, for arbor check")
	a.parameterFlags(cmd)
	a.step3Flag(cmd)
	a.factorFlag(cmd)
	a.formatFlag(cmd)
	cmd.Flag("alpha").Usage = "fix α, a decimal or fraction in [2, 64] (default: vary it, unless the claim has α^α = n)"
	cmd.Flag("beta").Usage = "fix β, a positive decimal or fraction (default: Theorem 5's, then any the claim allows)"
	cmd.Flag("lambda").Usage = "fix the reading of λ: marginal or formula (default: marginal, then both)"
	cmd.Flag("step3").Usage = "fix the reading of step 3 of Algorithm 2: wait or list (default: wait, then both)"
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
