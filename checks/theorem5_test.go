package checks

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo/speedscale"
	"github.com/arbor/arbor/model/exact"
)

// Theorem 5: Algorithm 1 costs at most 8·(1 + α/ln α) times the least cost of any schedule. This is false,
// but every trial that rapid draws keeps it: the witness that testClaims verifies is far larger.
func TestTheorem5(t *testing.T) {
	testClaims(t, "theorem5")

	rapid.Check(t, func(t *rapid.T) {
		tr := trialsUpTo(section3, 6).Draw(t, "trial")
		r := runAlgorithm1(t, tr)
		optimum := must(speedscale.LowerBound(r.in, optionsOf(tr).Params)) // or less, which only makes it harder

		factor := exact.Int(8).Mul(one.Add(r.alpha.Div(r.alpha.Ln())))
		r.conclude(t, "theorem5", tr, sides{r.cost(r.s), factor.Mul(optimum)})
	})
}

// The repaired theorem is confirmed against a lower bound. No schedule that keeps Algorithm 1's release
// dates may be charged less than that.
func TestTheorem5RepairedAgainstRivals(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		tr := trialsUpTo(section3, 8).Draw(t, "trial")
		r := runAlgorithm1(t, tr)

		// Take an arbitrary schedule of the jobs without their arcs, and move each piece to its earliest time.
		jobs := jobsOf(r.in)
		for j := range jobs {
			jobs[j].Parents = nil
		}
		loose := must(withJobs(tr, jobs).Scheduled(source(t))).Schedule
		end, free := make([]exact.Real, r.in.N()), make([]exact.Real, r.in.M())
		for _, p := range loose.Pieces() {
			end[p.Job] = r.Max(free[p.Machine], r.A(p.Job)).Add(p.Length())
			free[p.Machine] = end[p.Job]
		}
		charge := r.energy(loose).Add(r.sum(func(j int) exact.Real { return r.w(j).Mul(end[j].Sub(r.A(j))) }))

		result := evaluate(t.Context(), t, lookup(t, "theorem5-repaired"), tr)
		require.True(t, r.atMost(result.Left.Div(result.Ratio.High), charge), "the bound exceeds the charge %s", charge)
	})
}
