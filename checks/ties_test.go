package checks

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

func TestWitnessesDoNotDependOnTies(t *testing.T) {
	t.Parallel()
	for _, c := range proofs.Ledger() {
		if c.Expected() != proofs.Refuted {
			continue
		}
		t.Run(c.ID, func(t *testing.T) {
			for _, w := range c.Witnesses {
				if w.Story != nil {
					continue // a member of a family, whose proof of growth shows that it has no tie
				}
				require.True(t, sturdy(t, c, claim.Trial{File: must(w.Open())}), w.Source)
			}
		})
	}
}

// sturdy reports whether a claim is violated under both readings of λ, in every order of jobs and
// machines, and with ties going to the earlier or the later of them. Above four jobs it tries the
// reverse order and a few random ones.
func sturdy(t *testing.T, c proofs.Claim, tr claim.Trial) bool {
	n := tr.Instance.N()
	orders := [][]int{upTo(n)}
	if slices.Reverse(orders[0]); n <= 4 {
		orders = permutations(n)
	} else {
		random := rand.New(rand.NewPCG(1, 1))
		for range 200 / n {
			orders = append(orders, random.Perm(n))
		}
	}
	for _, jobs := range orders {
		for _, machines := range permutations(tr.Instance.M()) {
			for _, tr.Lambda = range []string{"marginal", "formula"} {
				listed := reordered(tr, jobs, machines)
				for _, variant := range []claim.Trial{listed, favouringTheLater(listed)} {
					if evaluate(t.Context(), t, c, variant).Verdict != proofs.Violated {
						return false
					}
				}
			}
		}
	}
	return true
}

// favouringTheLater shortens the times of later jobs and machines from the tenth digit on.
func favouringTheLater(tr claim.Trial) claim.Trial {
	jobs := jobsOf(tr.Instance)
	for j, job := range jobs {
		for i, time := range job.Times {
			job.Times[i] = model.Decimal(time.Decimal().Mul(decimal.New(1e12-int64(j+i), -12)))
		}
	}
	return withJobs(tr, jobs)
}
