package speedscale

import (
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
)

// BenchmarkDecoy does what refuting Theorem 5 takes, and reports the memory that is live at the end.
func BenchmarkDecoy(b *testing.B) {
	const chain, singles = 5700, 305000
	for _, alpha := range []string{"8", ""} {
		b.Run("alpha="+alpha, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				in, err := family.Decoy(chain, singles)
				require.NoError(b, err)
				p, err := model.NewParams(in.N(), alpha, "")
				require.NoError(b, err)
				run, err := algo.Algorithm1(b.Context(), in, algo.Options{Params: p})
				require.NoError(b, err)
				singlesFirst := slices.Concat(in.TopDown()[1:singles+1], in.TopDown()[:1], in.TopDown()[singles+1:])
				plan, err := model.Sequence(in, singlesFirst, make([]int, in.N()))
				require.NoError(b, err)
				rival, err := Rival(in, p, plan)
				require.NoError(b, err)
				bound, err := LowerBound(in, p)
				require.NoError(b, err)
				cost, rivalCost := run.Cost(p.Alpha()), rival.Cost(p.Alpha())
				requireAtMost(b, bound, rivalCost)
				requireAtMost(b, rivalCost, cost)

				b.StopTimer()
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-live")
				runtime.KeepAlive([...]any{run, plan, rival, p, cost, rivalCost})
				b.StartTimer()
			}
		})
	}
}
