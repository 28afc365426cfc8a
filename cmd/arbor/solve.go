package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/yardstick"
	"github.com/arbor/arbor/cmd/arbor/internal/report"
	"github.com/arbor/arbor/model"
)

// The numbers of jobs from which exact mode can take a minute. Algorithm 1 is the slower because
// it prints λ, which takes a scan of a queue for each job.
const (
	slowAlgorithm1 = 25_000
	slowAlgorithm2 = 250_000
)

type solver struct {
	*app
	algorithm, gantt string
	fast             bool
	limit            time.Duration
	seed             uint64
}

func (a *app) solveCommand() *cobra.Command {
	s := &solver{app: a}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Schedule an instance",
		Long: `Solve prints a schedule, which has passed the feasibility check. The algorithms:
  2           the paper's Algorithm 2, at unit speed; its published guarantee is refuted
  1           the paper's Algorithm 1, with speeds and energy, and the dual values λ
  guaranteed  not the paper's: proved to be within O(log² n/log log n) on every instance
  best        a strong schedule with a lower bound, which is a guarantee for this instance
  optimal     the optimum, if it can be proved within --time`,
		Example: `  arbor solve examples/build.json
  arbor solve examples/build.json --algorithm best --gantt best.svg
  arbor solve examples/build.json --algorithm guaranteed --seed 7
  arbor solve examples/build.json --algorithm 1 --alpha 3 --json
  arbor gen forest --jobs 100000 --machines 16 | arbor solve - --fast`,
		Args: oneArgument("a file or - for standard input"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := s.checkFlags(); err != nil {
				return err
			}
			file, o, err := a.open(args[0])
			if err != nil {
				return err
			}
			if n := file.Instance.N(); s.slow(n) {
				fmt.Fprintf(a.stderr, "arbor: exact mode can take minutes on %d jobs; "+
					"Algorithm 2 with --fast decides in floating point\n", n)
			}
			switch s.algorithm {
			case "1":
				return s.solveScaled(cmd.Context(), file.Instance, o)
			case "guaranteed":
				return s.solveGuaranteed(cmd.Context(), file.Instance, o)
			}
			return s.solveUnit(cmd.Context(), file.Instance, o)
		},
	}
	cmd.Flags().StringVar(&s.algorithm, "algorithm", "2", "1, 2, guaranteed, best or optimal")
	cmd.Flags().BoolVar(&s.fast, "fast", false, "make Algorithm 2's decisions in floating point, uncertified")
	cmd.Flags().DurationVar(&s.limit, "time", 0,
		"the time for best (default 2s, or 15s for each 100,000 jobs, up to 1m) or optimal (default 1m)")
	cmd.Flags().Uint64Var(&s.seed, "seed", 1, "the seed of guaranteed's random draws")
	cmd.Flags().StringVar(&s.gantt, "gantt", "", "also draw the schedule to `FILE.svg`")
	a.parameterFlags(cmd)
	a.step3Flag(cmd)
	a.formatFlag(cmd)
	a.digitsFlag(cmd, 30)
	return cmd
}

func (s *solver) checkFlags() error {
	switch {
	case !slices.Contains(choices["algorithm"], s.algorithm):
		return fmt.Errorf("unknown --algorithm %.40q: choose 1, 2, guaranteed, best or optimal", s.algorithm)
	case s.fast && s.algorithm == "1":
		return errors.New("--fast does not apply to --algorithm 1: its times are irrational, " +
			"and floating point gives no digit that is sure to be right")
	}
	return nil
}

// searchTime returns --time or its default. That of best grows with the instance, since its bound needs the time.
func (s *solver) searchTime(jobs int) time.Duration {
	if s.algorithm == "optimal" {
		return cmp.Or(s.limit, time.Minute)
	}
	return cmp.Or(s.limit, min(max(2*time.Second, time.Duration(jobs)*150*time.Microsecond), time.Minute))
}

func (s *solver) slow(jobs int) bool {
	if s.algorithm == "1" {
		return jobs >= slowAlgorithm1
	}
	return s.algorithm != "guaranteed" && !s.fast && jobs >= slowAlgorithm2
}

func (s *solver) draw(chart func(io.Writer) error) error {
	if s.gantt == "" {
		return nil
	}
	s.stderr.show("drawing", 0, 0)
	return s.writeFile(s.gantt, chart)
}

type unitView struct {
	Algorithm string `json:"algorithm"`
	setting
	Total      string `json:"total"`
	LowerBound string `json:"lower_bound,omitempty"`
	Ratio      string `json:"ratio,omitempty"`
	Optimal    *bool  `json:"optimal,omitempty"`
	*guaranteeView
	Fast  bool       `json:"fast"`
	Notes []string   `json:"notes"`
	Jobs  []slotView `json:"jobs"`
}

type slotView struct {
	ID      string `json:"id"`
	Machine string `json:"machine"`
	Start   string `json:"start"`
	End     string `json:"end"`
}

func viewSlot(in *model.Instance, j int, slot model.Slot) slotView {
	return slotView{in.ID(j), in.Machine(slot.Machine), slot.Start.String(), slot.End.String()}
}

func (s *solver) solveUnit(ctx context.Context, in *model.Instance, o algo.Options) error {
	began, algorithm2 := time.Now(), algo.Algorithm2
	v := unitView{Algorithm: s.algorithm, setting: s.setting(in, o), Fast: s.fast}
	if s.fast {
		algorithm2 = algo.Algorithm2Fast
		v.Notes = append(v.Notes,
			"With --fast, Algorithm 2's decisions are not certified. The schedule is validated and costed exactly.")
	}
	schedule, err := algorithm2(ctx, in, o)
	if err != nil {
		return err
	}
	if s.algorithm == "2" {
		v.Notes = append(v.Notes,
			"Algorithm 2's published guarantee is refuted; --algorithm best gives one for this instance.")
	} else {
		improve := yardstick.Best
		if s.algorithm == "optimal" {
			improve = yardstick.Optimal
		}
		limit := s.searchTime(in.N())
		s.searching()
		r, err := improve(ctx, in, max(limit-time.Since(began), limit/2), schedule)
		if err != nil {
			return err
		}
		schedule = r.Schedule
		v.certify(r)
		if o.Step3 == algo.List {
			v.Notes = append(v.Notes, "The search started from Algorithm 2's schedule with step 3 read as a list.")
		}
	}
	return s.printUnit(v, in, schedule)
}

// printUnit draws the schedule if asked to, and prints it below the rest of v.
func (s *solver) printUnit(v unitView, in *model.Instance, schedule model.UnitSchedule) error {
	if err := s.draw(func(w io.Writer) error { return report.UnitGantt(w, in, schedule) }); err != nil {
		return err
	}
	s.stderr.show("writing", 0, 0)
	v.Total, v.Jobs = schedule.Total(in).String(), make([]slotView, in.N())
	for j, slot := range schedule {
		v.Jobs[j] = viewSlot(in, j, slot)
	}
	return s.print(v)
}

// certify adds the bound and the ratio.
func (v *unitView) certify(r yardstick.Result) {
	v.LowerBound, v.Ratio, v.Optimal = r.LowerBound.String(), ratioOf(r), new(r.Optimal())
	if r.Optimal() {
		v.Notes = append(v.Notes, "The schedule is proved optimal.")
		return
	}
	v.Notes = append(v.Notes,
		"Total and bound are not proved equal: the optimum lies between them, and the ratio is rounded up.")
}

// ratioOf divides the total by the bound, and rounds up so that it is still a guarantee. It is
// empty if only the bound is 0.
func ratioOf(r yardstick.Result) string {
	if r.Optimal() {
		return "1"
	}
	if !r.LowerBound.IsPositive() {
		return ""
	}
	const places = 4
	ratio, rest := r.Total.QuoRem(r.LowerBound, places)
	if !rest.IsZero() {
		ratio = ratio.Add(model.Int(1).Decimal().Shift(-places))
	}
	return ratio.String()
}

func (v unitView) writeText(w io.Writer) {
	switch v.Algorithm {
	case "2":
		fmt.Fprintf(w, "Algorithm 2, %s; %s\ntotal %s\n", v.size(), v.parameters(), v.Total)
	case "guaranteed":
		fmt.Fprintf(w, "The guaranteed algorithm, %s; seed %d\n", v.size(), v.Seed)
	default:
		fmt.Fprintf(w, "The best schedule found, %s\n", v.size())
	}
	if v.LowerBound != "" {
		fmt.Fprintf(w, "total        %s\nlower bound  %s\n", v.Total, v.LowerBound)
	}
	if v.Ratio != "" {
		fmt.Fprintf(w, "ratio        %s\n", v.Ratio)
	}
	if v.guaranteeView != nil {
		fmt.Fprintf(w, "guarantee    %d = ρ(%d)\n", v.Guarantee, v.JobCount)
	}
	for _, note := range v.Notes {
		fmt.Fprintln(w, note)
	}
	fmt.Fprintln(w)
	cells := make([]string, 0, 4)
	writeTable(w, len(v.Jobs)+1, func(k int) []string {
		if k == 0 {
			return []string{"job", "machine", "start", "end"}
		}
		job := v.Jobs[k-1]
		return append(cells[:0], printable(job.ID), printable(job.Machine), job.Start, job.End)
	})
}
