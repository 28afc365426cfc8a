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

// Beyond these sizes the lanes take turns, so that the memory does not grow with the number of cores.
const (
	largeJobs  = 50_000
	largePairs = 1_000_000
)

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

type checker struct {
	*app
	ids        []string
	all, steps bool
	schedule   string
}

func (a *app) checkCommand() *cobra.Command {
	c := &checker{app: a}
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Evaluate the claims on one instance, or judge your own schedule",
		Long: `Check evaluates claims on one instance, and prints both sides of each at its tightest point.
Without --claim it takes the claim that a witness file names, or else every statement, step and
repair, but for the few steps that fail whatever the instance. --all takes those too.
On a large instance it leaves out, and lists, the claims that are too costly; --claim runs any claim.

With --schedule it judges a unit-speed schedule of yours: whether it is feasible, its total, how far
that can be from the optimum, and the claims that speak of any schedule. The file is JSON as solve
writes it, or a table with the columns id, machine, start and perhaps end.`,
		Example: `  arbor check examples/build.json
  arbor check examples/build.json --claim lemma4 --claim theorem7 --digits 12
  arbor check examples/build.json --claim lemma6.2 --factor 1/2 --step3 list
  arbor gen witness lemma6.2 | arbor check -
  arbor solve examples/build.json --json | arbor check examples/build.json --schedule -`,
		Args: oneArgument("a file or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !a.json && !cmd.Flags().Changed("digits") {
				a.digits = pencilDigits
			}
			if cmd.Flags().Changed("schedule") && c.schedule == "" {
				return errors.New("--schedule needs a file, or - for standard input")
			}
			return c.check(cmd.Context(), args[0])
		},
	}
	cmd.Flags().StringSliceVar(&c.ids, "claim", nil, "evaluate the claim with this `ID`; may be repeated")
	cmd.Flags().BoolVar(&c.all, "all", false, "evaluate and show every claim of the ledger")
	cmd.Flags().BoolVar(&c.steps, "steps", false, "also show the proof steps that hold, and each slack")
	cmd.Flags().StringVar(&c.schedule, "schedule", "", "judge the schedule in this `FILE`, or - for standard input")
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

func (c *checker) check(ctx context.Context, path string) error {
	claims, err := lookupAll(c.ids)
	if err != nil {
		return err
	}
	if _, err := (proofs.Claim{}).Scaled(c.factor); err != nil {
		return fmt.Errorf("--%w", err)
	}
	if path == "-" && c.schedule == "-" {
		return errors.New("standard input can hold the instance or the schedule, but not both")
	}
	file, o, err := c.open(path)
	if err == nil {
		err = c.affordDigits(file.Instance.N())
	}
	if err != nil {
		return err
	}
	if c.schedule != "" {
		file.Claim, file.Factor = "", "" // a witness speaks of the algorithm's schedule
	}
	if claims == nil && file.Claim != "" && !c.all {
		if claims, err = lookupAll([]string{file.Claim}); err != nil {
			return fmt.Errorf("%s: it names the unknown claim %.60q. If that is your own, only your own code "+
				"can evaluate it; --claim ID or --all checks the ledger's claims on this instance",
				sourceName(path), file.Claim)
		}
	}
	v := checkView{setting: c.setting(file.Instance, o), chosen: claims != nil, steps: c.steps || c.all}
	v.Claims = []resultView{} // and not null, if there is none
	subject := func() (*proofs.Subject, error) { return proofs.SubjectOf(file) }
	if c.schedule != "" {
		schedule, judged, err := c.judge(ctx, file.Instance, o)
		if err != nil {
			return err
		}
		v.scheduleView = judged
		if !judged.Feasible {
			c.status = statusViolation
			return c.print(v)
		}
		subject = func() (*proofs.Subject, error) { return subjectOfSchedule(file, schedule) }
	}
	if !v.chosen {
		claims, v.LeftOut = c.ledger()
	}
	if err := c.scale(claims, file); err != nil {
		return fmt.Errorf("%s: %w", sourceName(path), err)
	}
	results, err := c.evaluateAll(ctx, file.Instance, subject, claims, v.chosen)
	if err != nil {
		return err
	}
	v.add(results)
	if len(v.with(proofs.Violated)) > 0 {
		c.status = statusViolation
	} else if len(v.with(proofs.Undecided)) > 0 {
		c.status = statusUndecided
	}
	return c.print(v)
}

// ledger returns the claims to check if none is named, and the pervasive ones that --all would add.
func (c *checker) ledger() (claims []proofs.Claim, leftOut []string) {
	for _, entry := range proofs.Ledger() {
		switch {
		case c.schedule != "" && !entry.AnySchedule:
		case entry.Pervasive && !c.all:
			leftOut = append(leftOut, entry.ID)
		default:
			claims = append(claims, entry)
		}
	}
	return claims, leftOut
}

// scale gives each claim its factor. That of a file belongs to the claim that the file names.
func (a *app) scale(claims []proofs.Claim, file format.File) (err error) {
	for k, c := range claims {
		factor := a.factor
		if file.Claim == "" || file.Claim == c.ID {
			factor = cmp.Or(factor, file.Factor)
		}
		if claims[k], err = c.Scaled(factor); err != nil {
			return err
		}
	}
	return nil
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
// subject of its own. Unless the claims were named, one that is too costly is left out, and an equation
// with a factor does not apply, which is otherwise an error.
func (a *app) evaluateAll(
	ctx context.Context, in *model.Instance, newSubject func() (*proofs.Subject, error),
	claims []proofs.Claim, named bool,
) ([]resultView, error) {
	if percent, raised := gcPercent(in); raised {
		defer debug.SetGCPercent(debug.SetGCPercent(percent))
	}
	if !named {
		ctx = proofs.WithBudget(ctx)
	}
	views := make([]resultView, len(claims))
	var begun atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	if in.N() > largeJobs || in.N()*in.M() > largePairs {
		group.SetLimit(1)
	}
	for _, lane := range lanes(claims) {
		group.Go(func() error {
			subject, err := newSubject()
			if err != nil {
				return err
			}
			for _, k := range lane {
				c := claims[k]
				a.stderr.show("checking "+c.ID, int(begun.Add(1))-1, len(claims))
				r, err := c.Evaluate(progress.With(ctx, nil), subject)
				if reason, ok := errors.AsType[proofs.TooCostly](err); ok {
					views[k] = resultView{ID: c.ID, tooCostly: reason.Error()}
					continue
				}
				if !named && errors.Is(err, claim.ErrEquation) {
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
