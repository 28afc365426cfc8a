package checks

import (
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// A trial is an instance with parameters. It prints as a file for arbor check.
type trial struct{ format.File }

func (tr trial) GoString() string {
	var text strings.Builder
	if err := format.Write(&text, tr.File); err != nil {
		return err.Error()
	}
	return strings.TrimSpace(text.String())
}

func (tr trial) options() algo.Options { return must(algo.OptionsOf(tr.File)) }

// with returns the trial with the same parameters on other jobs.
func (tr trial) with(jobs []model.Job) trial {
	tr.Instance = must(model.NewInstance(nil, jobs))
	return tr
}

func (tr trial) jobs() []model.Job {
	jobs := make([]model.Job, tr.Instance.N())
	for j := range jobs {
		jobs[j] = tr.Instance.Job(j)
	}
	return jobs
}

// must is for calls that can fail only by a fault in Arbor. Rapid reports the panic.
func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

func upTo(n int) []int {
	list := make([]int, n)
	for k := range list {
		list[k] = k
	}
	return list
}
