package hunt_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/yardstick"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// BenchmarkHunt makes a cold search for each seed from 1 on, with shrinking.
func BenchmarkHunt(b *testing.B) {
	for _, at := range []struct{ id, factor, step3 string }{
		{"lemma4", "", ""}, {"lemma6.2", "", ""}, {"lemma6.2", "", "list"}, {"lemma3", "", ""},
		{"lemma6.2", "2", ""}, {"lemma6.2", "3", ""}, {"theorem5", "1/16", ""}, {"theorem5", "1/15", ""},
	} {
		b.Run(strings.TrimSpace(at.id+" "+strings.ReplaceAll(at.factor, "/", ":")+at.step3), func(b *testing.B) {
			c, _ := proofs.Lookup(at.id)
			c, err := c.Scaled(at.factor)
			require.NoError(b, err)
			var seed uint64
			var slowest float64
			var mostJobs int
			for b.Loop() {
				seed++
				before := b.Elapsed()
				outcome, err := hunt.Search(b.Context(), c, hunt.Options{Seed: seed, Step3: algo.Step3(at.step3)})
				require.NoError(b, err)
				require.Equal(b, claim.Violated, outcome.Result.Verdict)
				slowest = max(slowest, (b.Elapsed() - before).Seconds())
				mostJobs = max(mostJobs, outcome.File.Instance.N())
			}
			b.ReportMetric(slowest, "s/slowest")
			b.ReportMetric(float64(mostJobs), "jobs/largest")
		})
	}
}

func shortestFirst(_ *model.Instance, _ int, k algo.Pending) exact.Real { return k.Left.Inv() }

func hornPlusDensity(in *model.Instance, i int, k algo.Pending) exact.Real {
	return algo.HornRatio(in, i, k).Add(in.SubtreeWeight(k.Job).Real().Div(k.Left))
}

func fastestMachine(a algo.Arrival) (int, error) {
	in, best := a.Instance(), -1
	for i := range in.M() {
		if t := in.Time(i, a.Job); t.Present() && (best < 0 || t.Float64() < in.Time(best, a.Job).Float64()) {
			best = i
		}
	}
	return best, nil
}

// listByHorn keeps the machines of S2, and drops its order for a priority list by Horn's ratios.
func listByHorn(s2 *model.Schedule) (model.UnitSchedule, error) {
	machine := make([]int, s2.Instance().N())
	for j := range machine {
		machine[j] = s2.Machine(j)
	}
	return yardstick.List(s2.Instance(), machine)
}

// BenchmarkMends hunts under other rules, for up to two minutes. With -v it tells what it has found.
func BenchmarkMends(b *testing.B) {
	for _, mend := range []struct {
		name, id string
		rules    algo.Rules
	}{
		{"horn", "theorem5", algo.Rules{Priority: algo.HornRatio}},
		{"horn-plus-density", "theorem5", algo.Rules{Priority: hornPlusDensity}},
		{"shortest-first", "theorem5", algo.Rules{Priority: shortestFirst}},
		{"fastest-machine", "theorem5", algo.Rules{Assign: fastestMachine}},
		{"list-by-horn", "theorem7", algo.Rules{Step3: listByHorn}},
	} {
		b.Run(mend.name, func(b *testing.B) {
			c, _ := proofs.Lookup(mend.id)
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), 2*time.Minute)
				outcome, err := hunt.Search(ctx, c, hunt.Options{Seed: 1, Rules: &mend.rules})
				cancel()
				require.NoError(b, err)
				in := outcome.File.Instance
				b.Logf("%s on %d jobs and %d machines\n%s", outcome.Result.Verdict, in.N(), in.M(), outcome.Family)
			}
		})
	}
}

// BenchmarkEvaluations gives the speed of a hunt under a priority of one's own, on instances of up to 400 jobs.
func BenchmarkEvaluations(b *testing.B) {
	c, _ := proofs.Lookup("theorem5")
	evaluations := 0
	for b.Loop() {
		o := hunt.Options{Seed: 1, Climbs: 20, Jobs: 400, Rules: &algo.Rules{Priority: hornPlusDensity}}
		outcome, err := hunt.Search(b.Context(), c, o)
		require.NoError(b, err)
		evaluations += outcome.Evaluations
	}
	b.ReportMetric(float64(evaluations)/b.Elapsed().Seconds(), "evaluations/s")
}
