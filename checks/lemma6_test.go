package checks

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

// Lemma 6, part 1: the cost of S2 is at most that of S1. Algorithm 1 never exceeds the speed α, so its
// own schedule would test nothing. S1 is an arbitrary schedule here.
func TestLemma6_1(t *testing.T) {
	testClaims(t, "lemma6.1")

	capped := 0
	rapid.Check(t, func(t *rapid.T) {
		tr := must(Trials(section4).Draw(t, "trial").Scheduled(source(t)))
		r := runAlgorithm1(t, tr)
		s1, s2 := r.s, must(algo.CapSpeeds(r.s, r.alpha))

		r.conclude(t, "lemma6.1", tr, sides{r.cost(s2), r.cost(s1)})
		if s2 != s1 {
			capped++
		}
	})
	require.Positive(t, capped, "step 2 never acted")
}

// Lemma 6, part 2: C(S3) ≤ α·C(S2). This is false under each reading of step 3, but true with m·α if it waits.
func TestLemma6_2(t *testing.T) {
	testClaims(t, "lemma6.2")

	rapid.Check(t, func(t *rapid.T) {
		tr := orWitness("lemma6.2").Draw(t, "trial")
		r := runAlgorithm1(t, tr)
		s2 := must(algo.CapSpeeds(r.s, r.alpha))
		inS3 := r.step3(s2, optionsOf(tr).Step3)

		left := r.sum(func(j int) exact.Real { return inS3[j] })
		right := r.alpha.Mul(r.sum(s2.Completion))
		r.conclude(t, "lemma6.2", tr, sides{left, right})
	})
}

// step3 returns the completion times in S3. It takes the jobs by their completion in S2, and places the
// first that is left, or as a list the first of those that can start soonest.
func (r *run) step3(s2 *model.Schedule, reading algo.Step3) []exact.Real {
	end, free := make([]exact.Real, r.in.N()), make([]exact.Real, r.in.M())
	left := upTo(r.in.N())
	slices.SortFunc(left, func(j, k int) int { return r.Cmp(s2.Completion(j), s2.Completion(k)) })
	start := func(j int) exact.Real {
		if parent := r.in.Parent(j); parent != model.NoParent {
			return r.Max(free[s2.Machine(j)], end[parent])
		}
		return free[s2.Machine(j)]
	}
	for len(left) > 0 {
		j := left[0]
		for _, k := range left {
			if reading == algo.List && !slices.Contains(left, r.in.Parent(k)) && r.Less(start(k), start(j)) {
				j = k
			}
		}
		i := s2.Machine(j)
		end[j] = start(j).Add(r.p(i, j))
		free[i] = end[j]
		left = slices.DeleteFunc(left, func(k int) bool { return k == j })
	}
	return end
}

// With a large β, step 2 acts on Algorithm 1's own schedule too.
func TestLemma6_1WhereStep2Acts(t *testing.T) {
	t.Parallel()
	strict := 0
	rapid.Check(t, func(t *rapid.T) {
		tr := Trials(section4).Draw(t, "trial")
		tr.Beta = pick(t, "β", "1.5", "4", "100")
		r := evaluate(t.Context(), t, lookup(t, "lemma6.1"), tr)
		require.Equal(t, claim.Holds, r.Verdict)
		if r.Margin > 0 {
			strict++
		}
	})
	require.Positive(t, strict, "step 2 never acted")
}
