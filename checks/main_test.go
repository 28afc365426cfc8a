package checks

import (
	"context"
	"flag"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/seeded"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// Failures are replayed from the instance that they print, so rapid writes no files.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.nofailfile", "true"); err != nil {
		panic(err)
	}
	debug.SetGCPercent(400) // most trials keep next to nothing
	debug.SetMemoryLimit(1 << 30)
	seeded.Main(m)
}

var zero, one = exact.Real{}, exact.Int(1)

// The domains of a claim that sets no limit, of Section 3, and of Section 4.
var (
	everything = claim.Claim{}.Domain(nil)
	section3   = claim.Claim{InModel: true}.Domain(nil)
	section4   = claim.Claim{InModel: true, FixesAlpha: true}.Domain(nil)
)

func optionsOf(tr claim.Trial) algo.Options { return must(algo.OptionsOf(tr.File)) }

func upTo(n int) []int {
	list := make([]int, n)
	for k := range list {
		list[k] = k
	}
	return list
}

// reordered lists the jobs and the machines in the given orders, which changes every tie-break.
func reordered(tr claim.Trial, jobs, machines []int) claim.Trial {
	var listed []model.Job
	for _, j := range jobs {
		job := tr.Instance.Job(j)
		job.Times = nil
		for _, i := range machines {
			job.Times = append(job.Times, tr.Instance.Time(i, j))
		}
		listed = append(listed, job)
	}
	return withJobs(tr, listed)
}

func lookup(t require.TestingT, id string) proofs.Claim {
	c, ok := proofs.Lookup(id)
	require.True(t, ok, "no claim %s", id)
	return c
}

func evaluate(ctx context.Context, t require.TestingT, c proofs.Claim, tr claim.Trial) proofs.Result {
	r, err := c.Evaluate(ctx, must(tr.Subject()))
	require.NoError(t, err)
	return r
}
