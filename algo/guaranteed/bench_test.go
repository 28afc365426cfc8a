package guaranteed

import (
	"flag"
	"path/filepath"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
)

// BenchmarkTable makes the table of docs/guarantee.md, with one more row for each file named after -args.
// It times Solve alone, and fails on a row where Algorithm 2 is no worse.
func BenchmarkTable(b *testing.B) {
	row := func(name string, build func() (*model.Instance, error)) {
		b.Run(name, func(b *testing.B) {
			in, err := build()
			require.NoError(b, err)
			var r Result
			for b.Loop() {
				r, err = Solve(b.Context(), in, 1)
				require.NoError(b, err)
			}
			run, err := Trace(b.Context(), in, 1)
			require.NoError(b, err)
			paper, err := algo.Algorithm2(b.Context(), in, algo.Options{})
			require.NoError(b, err)
			for name, total := range map[string]decimal.Decimal{
				"algorithm2": paper.Total(in), "stepD": run.Schedule.Total(in), "total": r.Total, "bound": r.LowerBound,
			} {
				b.ReportMetric(total.InexactFloat64(), name)
			}
			b.ReportMetric(float64(run.Rounds), "rounds")
			require.True(b, r.Total.LessThan(paper.Total(in)), "%s against Algorithm 2's %s", r.Total, paper.Total(in))
		})
	}
	for _, path := range flag.Args() {
		row(filepath.Base(path), func() (*model.Instance, error) {
			file, err := format.ReadFile(path, format.Auto)
			return file.Instance, err
		})
	}
	row("cascade", func() (*model.Instance, error) { return family.Cascade(600) })
	row("decoy", func() (*model.Instance, error) { return family.Decoy(5700, 281_000) })
	row("forest-100000x8", func() (*model.Instance, error) { return family.Random(family.Forest, 100_000, 8, 1000, 1) })
	row("skewed-10000x8", func() (*model.Instance, error) { return family.Skewed(10_000, 8, 1) })
	row("skewed-100000x8", func() (*model.Instance, error) { return family.Skewed(100_000, 8, 1) })
}
