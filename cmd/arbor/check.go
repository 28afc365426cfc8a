package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/model/progress"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// slowCheck is the number of jobs from which checking every claim takes minutes.
const slowCheck = 20_000

// gcPercent lets the heap grow where memory is to spare: collecting it takes a third of the time.
func gcPercent(in *model.Instance) (percent int, raised bool) {
	switch pairs := in.N() * in.M(); {
	case os.Getenv("GOGC") != "":
	case pairs <= 10_000:
		return 400, true
	case pairs <= 100_000 && in.N() <= 10_000:
		return 200, true
	}
	return 0, false
}

func (a *app) checkCommand() *cobra.Command {
	var ids []string
	var all, steps bool
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Evaluate the claims on one instance",
		Long: `Check evaluates claims on one instance, and prints both sides of each at its tightest point.
Without --claim it takes the claim that a witness file names, or else every statement, step and
repair, but for the few steps that fail whatever the instance. --all takes those too.`,
		Example: `  arbor check examples/build.json
  arbor check examples/build.json --claim lemma4 --claim theorem7 --digits 12
  arbor check examples/build.json --claim lemma6.2 --factor 1/2 --step3 list
  arbor gen witness lemma6.2 | arbor check -`,
		Args: oneArgument("a file or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !a.json && !cmd.Flags().Changed("digits") {
				a.digits = pencilDigits
			}
			return a.check(cmd.Context(), args[0], ids, all, steps)
		},
	}
	cmd.Flags().StringSliceVar(&ids, "claim", nil, "evaluate the claim with this `ID`; may be repeated")
	cmd.Flags().BoolVar(&all, "all", false, "evaluate and show every claim of the ledger")
	cmd.Flags().BoolVar(&steps, "steps", false, "also show the proof steps that hold, and each slack")
	cmd.MarkFlagsMutuallyExclusive("claim", "all")
	a.parameterFlags(cmd)
	a.step3Flag(cmd)
	a.factorFlag(cmd)
	a.formatFlag(cmd)
	a.digitsFlag(cmd, 30)
	cmd.Flag("digits").Usage += " (default 6, and 30 with --json)"
	cmd.Flag("digits").DefValue = "0" // which the help does not print
	return cmd
}

func (a *app) check(ctx context.Context, path string, ids []string, all, steps bool) error {
	claims, err := lookupAll(ids)
	if err != nil {
		return err
	}
	if _, err := (proofs.Claim{}).Scaled(a.factor); err != nil {
		return fmt.Errorf("--%w", err)
	}
	file, o, err := a.open(path)
	if err == nil {
		err = a.affordDigits(file.Instance.N())
	}
	if err != nil {
		return err
	}
	if claims == nil && file.Claim != "" && !all {
		if claims, err = lookupAll([]string{file.Claim}); err != nil {
			return fmt.Errorf("%s: it names the unknown claim %.60q. If that is your own, only your own code "+
				"can evaluate it; --claim ID or --all checks the ledger's claims on this instance",
				sourceName(path), file.Claim)
		}
	}
	v := checkView{setting: a.setting(file.Instance, o), chosen: claims != nil, steps: steps || all}
	if !v.chosen {
		claims, v.LeftOut = wholeLedger(all)
		if file.Instance.N() >= slowCheck {
			fmt.Fprintln(a.stderr, "arbor: some claims about λ take quadratic time, "+
				"which is long at this size; --claim picks others, such as lemma4, theorem5 and theorem7")
		}
	}
	for k, c := range claims {
		factor := a.factor
		if file.Claim == "" || file.Claim == c.ID { // a file's factor belongs to the claim that it names
			factor = cmp.Or(factor, file.Factor)
		}
		if claims[k], err = c.Scaled(factor); err != nil {
			return fmt.Errorf("%s: %w", sourceName(path), err)
		}
	}
	if v.Claims, err = a.evaluateAll(ctx, file, claims, !v.chosen); err != nil {
		return err
	}
	if len(v.with(proofs.Violated)) > 0 {
		a.status = statusViolation
	} else if len(v.with(proofs.Undecided)) > 0 {
		a.status = statusUndecided
	}
	return a.print(v)
}

// wholeLedger returns the claims, without the pervasive ones unless all are wanted.
func wholeLedger(all bool) (claims []proofs.Claim, leftOut []string) {
	for _, c := range proofs.Ledger() {
		if c.Pervasive && !all {
			leftOut = append(leftOut, c.ID)
		} else {
			claims = append(claims, c)
		}
	}
	return claims, leftOut
}

// lanes deals the indices of the claims to a few lists. The steps of one proof share much of their
// work, so they stay together. The deal is fixed: floating point steers the choice of a bound, and its
// last bits depend on what was computed before.
func lanes(claims []proofs.Claim) [][]int {
	var dealt [4][]int
	laneOf := map[string]int{}
	for k, c := range claims {
		statement, _, _ := strings.Cut(c.ID, "/")
		if _, ok := laneOf[statement]; !ok {
			laneOf[statement] = len(laneOf) % len(dealt)
		}
		dealt[laneOf[statement]] = append(dealt[laneOf[statement]], k)
	}
	return dealt[:min(len(dealt), len(laneOf))]
}

// evaluateAll runs the lanes side by side. Exact numbers stay on one goroutine, so each lane has a
// subject of its own. If lenient, an equation with a factor does not apply; otherwise it is an error.
func (a *app) evaluateAll(
	ctx context.Context, file format.File, claims []proofs.Claim, lenient bool,
) ([]resultView, error) {
	if percent, raised := gcPercent(file.Instance); raised {
		defer debug.SetGCPercent(debug.SetGCPercent(percent))
	}
	views := make([]resultView, len(claims))
	var begun atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, lane := range lanes(claims) {
		group.Go(func() error {
			subject, err := proofs.SubjectOf(file)
			if err != nil {
				return err
			}
			for _, k := range lane {
				c := claims[k]
				a.stderr.show("checking "+c.ID, int(begun.Add(1))-1, len(claims))
				r, err := c.Evaluate(progress.With(ctx, nil), subject)
				if lenient && errors.Is(err, claim.ErrEquation) {
					r, err = proofs.Result{Verdict: proofs.NotApplicable, Where: claim.ErrEquation.Error()}, nil
				}
				if err := cmp.Or(err, ctx.Err()); err != nil {
					return err
				}
				views[k] = viewResult(c, r, a.digits)
			}
			return ctx.Err()
		})
	}
	return views, group.Wait()
}
