package checks

import (
	"context"
	"flag"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/seeded"
	"github.com/arbor/arbor/proofs"
)

// Failures are replayed from the instance that they print, so rapid writes no files.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.nofailfile", "true"); err != nil {
		panic(err)
	}
	seeded.Main(m)
}

// reordered lists the jobs and the machines in the given orders, which changes every tie-break.
func (tr trial) reordered(jobs, machines []int) trial {
	var listed []model.Job
	for _, j := range jobs {
		job := tr.Instance.Job(j)
		job.Times = nil
		for _, i := range machines {
			job.Times = append(job.Times, tr.Instance.Time(i, j))
		}
		listed = append(listed, job)
	}
	return tr.with(listed)
}

func lookup(t require.TestingT, id string) proofs.Claim {
	c, ok := proofs.Lookup(id)
	require.True(t, ok, "no claim %s", id)
	return c
}

func evaluate(ctx context.Context, t require.TestingT, c proofs.Claim, tr trial) proofs.Result {
	r, err := c.Evaluate(ctx, must(proofs.SubjectOf(tr.File)))
	require.NoError(t, err)
	return r
}
