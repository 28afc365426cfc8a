package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

const (
	longTrace   = 1000 // job-machine pairs, from which the command says how to narrow it
	listedQueue = 4    // jobs that are listed on each side of an arriving one
)

// A tracer is one call of trace.
type tracer struct {
	*app
	jobs, machines []string // those to show; nil for all
	in             *model.Instance
	options        algo.Options
}

// A traceWriter is given a trace as it comes.
type traceWriter interface {
	begin(traceHead)
	arrival(arrivalView)
	end(traceTail) error
}

func (a *app) traceCommand() *cobra.Command {
	t := &tracer{app: a}
	cmd := &cobra.Command{
		Use:   "trace FILE",
		Short: "Show one run of Algorithm 2, step by step",
		Long: `Trace runs Algorithm 2 and shows each arrival with its queues, λ and choice; what each machine
runs, with its speed, W and V; what steps 2 and 3 change; and the three costs.`,
		Example: `  arbor trace examples/build.json
  arbor trace examples/build.json --alpha 3 --lambda formula --latex > trace.tex
  arbor gen forest --jobs 10000 | arbor trace - --job j17 --job j18`,
		Args: oneArgument("a file or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := a.checkLaTeX(); err != nil {
				return err
			}
			file, o, err := a.open(args[0])
			if err != nil {
				return err
			}
			t.in, t.options = file.Instance, o
			if err := cmp.Or(t.checkNames(), a.affordDigits(t.in.N())); err != nil {
				return err
			}
			if t.in.N()*t.in.M() > longTrace && t.jobs == nil && t.machines == nil {
				fmt.Fprintf(a.stderr, "arbor: the trace of %s is long; narrow it with --job NAME or --machine NAME\n",
					count(t.in.N(), "job"))
			}
			return t.trace(cmd.Context(), t.writer())
		},
	}
	cmd.Flags().StringArrayVar(&t.jobs, "job", nil, "show only the job `NAME`, with whole queues; may be repeated")
	cmd.Flags().StringArrayVar(&t.machines, "machine", nil, "show only what joins the machine `NAME`; may be repeated")
	a.parameterFlags(cmd)
	a.step3Flag(cmd)
	a.formatFlag(cmd)
	a.digitsFlag(cmd, pencilDigits)
	a.latexFlag(cmd)
	return cmd
}

func (t *tracer) checkNames() error {
	for _, name := range t.machines {
		if !slices.Contains(t.in.Machines(), name) {
			return fmt.Errorf("--machine: the instance has no machine %.60q", name)
		}
	}
	for _, name := range t.jobs {
		if !slices.ContainsFunc(t.in.TopDown(), func(j int) bool { return t.in.ID(j) == name }) {
			return fmt.Errorf("--job: the instance has no job %.60q", name)
		}
	}
	return nil
}

func (t *tracer) showsJob(j int) bool { return t.jobs == nil || slices.Contains(t.jobs, t.in.ID(j)) }

func (t *tracer) showsMachine(i int) bool {
	return t.machines == nil || slices.Contains(t.machines, t.in.Machine(i))
}

func (t *tracer) shows(i, j int) bool { return t.showsMachine(i) && t.showsJob(j) }

// trace runs the three steps. It writes each arrival as it happens.
func (t *tracer) trace(ctx context.Context, w traceWriter) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	w.begin(traceHead{t.setting(t.in, t.options), t.in.Machines()})
	s1, err := algo.Trace(ctx, t.in, t.options, func(a algo.Arrival) {
		if !t.shows(a.Machine, a.Job) || ctx.Err() != nil {
			return
		}
		v := t.viewArrival(a)
		if err := t.ready(nil); err != nil {
			stop(err)
			return
		}
		w.arrival(v)
		if _, err := t.stdout.Write(nil); err != nil { // it keeps the error of any earlier write
			stop(err)
		}
	})
	if ctx.Err() != nil {
		return context.Cause(ctx)
	} else if err != nil {
		return err
	}
	tail, err := t.viewTail(ctx, s1)
	if err := cmp.Or(err, t.ready(nil)); err != nil {
		return err
	}
	return w.end(tail)
}

type traceHead struct {
	setting
	Machines []string `json:"machines"`
}

// In an arrivalView the lists go by machine, with null where there is no such number.
type arrivalView struct {
	ID       string      `json:"id"`
	Time     string      `json:"time"`
	Weight   string      `json:"weight"`
	Machine  string      `json:"machine"`
	Lambda   []*string   `json:"lambda"`
	Increase []*string   `json:"increase"`
	Queues   []queueView `json:"queues"`
	job      int
}

// A queueView lists the first jobs ahead of an arriving one and behind it, and counts them all.
type queueView struct {
	AheadCount  int           `json:"ahead_count,string"`
	BehindCount int           `json:"behind_count,string"`
	Ahead       []pendingView `json:"ahead"`
	Behind      []pendingView `json:"behind"`
}

type pendingView struct {
	ID     string `json:"id"`
	Weight string `json:"weight"`
	Left   string `json:"left"`
}

func (t *tracer) viewArrival(a algo.Arrival) arrivalView {
	v := arrivalView{ID: t.in.ID(a.Job), Time: t.number(a.Time), Weight: t.in.SubtreeWeight(a.Job).String(),
		Machine: t.in.Machine(a.Machine), job: a.Job}
	ifThere := func(x exact.Real, ok bool) *string {
		if !ok {
			return nil
		}
		return new(t.number(x))
	}
	for i := range t.in.M() {
		v.Lambda = append(v.Lambda, ifThere(a.Lambda(i, t.options.Lambda)))
		v.Increase = append(v.Increase, ifThere(a.Increase(i)))
		queue, ahead := a.Queue(i)
		v.Queues = append(v.Queues,
			queueView{ahead, len(queue) - ahead, t.viewPending(queue[:ahead]), t.viewPending(queue[ahead:])})
	}
	return v
}

func (t *tracer) viewPending(queue []algo.Pending) []pendingView {
	if t.jobs == nil || t.latex {
		queue = queue[:min(len(queue), listedQueue)]
	}
	views := make([]pendingView, len(queue))
	for k, p := range queue {
		views[k] = pendingView{t.in.ID(p.Job), t.in.SubtreeWeight(p.Job).String(), t.number(p.Left)}
	}
	return views
}
