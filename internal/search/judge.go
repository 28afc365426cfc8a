package search

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/climb"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/model/progress"
	"github.com/arbor/arbor/proofs/claim"
)

// A Finding is one evaluation. It has no instance if there was none, or if the search ended first.
type Finding struct {
	File   format.File
	Result claim.Result
	Err    error // of the claim or a rule

	gauge ladder.Gauge
}

func (f Finding) margin() float64 {
	if f.Result.Relation == "" {
		return math.Inf(1)
	}
	return f.Result.Margin
}

func (f Finding) violated() bool { return f.Result.Verdict == claim.Violated }

func (f Finding) broken() bool { return f.Err != nil }

// A judge evaluates the claim on the candidates of one goroutine. It is a [climb.Judge].
type judge struct {
	ctx   context.Context
	claim claim.Claim
	rules *algo.Rules
	limit ladder.TimeLimit
	fails func(Finding) bool
	watch func(candidate.Candidate, Finding) // sees each evaluation, unless nil

	thorough bool // it uses the best rivals and bounds, as arbor check does, and not the quick ones
	confirms bool // it does so where the claim fails against the quick ones
	budget   int  // the work that is left

	params map[paramsKey]*model.Params // they remember their roots
}

type paramsKey struct {
	alpha, beta string
	jobs        int
}

// work is roughly the time of an evaluation, in that of one job on one machine. The tuned simulation
// rules most machines out at a glance, and other rules must look at each.
func (j *judge) work(jobs, machines int) int {
	if j.rules != nil {
		return jobs + jobs*machines/8
	}
	return jobs + jobs*machines/64
}

// Spent reports whether the budget or the context has ended.
func (j *judge) Spent() bool { return j.budget <= 0 || j.ctx.Err() != nil }

// Score evaluates a candidate.
func (j *judge) Score(c candidate.Candidate) climb.Score {
	f := j.evaluate(c, j.thorough)
	if j.confirms && !j.thorough && j.fails(f) {
		f = j.evaluate(c, true)
	}
	return j.scoreOf(c, f)
}

func (j *judge) scoreOf(c candidate.Candidate, f Finding) climb.Score {
	s := climb.Score{Margin: f.margin(), Fails: j.fails(f)}
	if m, ok := c.(candidate.Member); ok && f.File.Instance != nil {
		s.Row = f.gauge.Row(m.K, f.File.Instance.N(), f.File.Instance.M(), string(f.Result.Verdict))
	}
	return s
}

func (j *judge) evaluate(c candidate.Candidate, thorough bool) (f Finding) {
	j.onSubject(c, thorough, func(file format.File, subject *claim.Subject) {
		f = j.decide(j.claim, file, subject)
		if f.File.Instance != nil && j.watch != nil {
			j.watch(c, f)
		}
	})
	return f
}

// onSubject calls use with the subject of a candidate, if it has one, and counts the work.
func (j *judge) onSubject(c candidate.Candidate, thorough bool, use func(format.File, *claim.Subject)) {
	jobs, machines := c.Size()
	defer ladder.TakeTurn(jobs, machines)()
	if jobs == 0 || j.ctx.Err() != nil {
		return
	}
	j.budget -= 4 + j.work(jobs, machines)
	file, err := c.File()
	if err != nil {
		return
	}
	o := algo.Options{Lambda: algo.Reading(file.Lambda), Step3: algo.Step3(file.Step3), Rules: j.rules}
	if o.Params, err = j.paramsOf(file); err != nil {
		return
	}
	if subject, err := claim.NewSubject(file.Instance, o); err == nil {
		subject.Quick = !thorough
		use(file, subject)
	}
}

func (j *judge) decide(c claim.Claim, file format.File, subject *claim.Subject) (f Finding) {
	timed, stop := j.limit.Start(progress.With(j.ctx, nil), file.Instance.N())
	defer stop()
	ctx, cancel := context.WithCancel(timed)
	defer cancel()
	m := &meter{Context: ctx, cancel: cancel, most: math.MaxInt64}
	if n := int64(file.Instance.N()); subject.Quick {
		m.most = 3000 + n*(100+5*int64(file.Instance.M()))
	}
	f.Result, f.Err = c.Evaluate(ladder.WithGauge(m, &f.gauge), subject)
	j.budget -= int(m.polls.Load() / 3)
	if f.Err != nil && j.ctx.Err() == nil && timed.Err() != nil {
		f.Err = context.Cause(timed)
	} else if f.Err != nil && ctx.Err() != nil {
		return Finding{}
	}
	f.File = file
	f.File.Claim, f.File.Factor = c.ID, c.Factor()
	return f
}

// A meter is a context that counts how often it is polled, and ends after so many times. Arbor polls at each
// step of a long comparison, so this measures without a clock the work that an instance's size does not show.
// A pattern with exact ties on many machines would else take minutes to evaluate.
type meter struct {
	context.Context
	cancel context.CancelFunc
	polls  atomic.Int64
	most   int64
}

func (m *meter) Err() error {
	if m.polls.Add(1) > m.most {
		m.cancel()
	}
	return m.Context.Err()
}

// keptJobs is the size up to which a judge keeps the parameters, whose roots would else fill the memory.
const keptJobs = 3000

func (j *judge) paramsOf(file format.File) (p *model.Params, err error) {
	n, key := file.Instance.N(), paramsKey{alpha: file.Alpha, beta: file.Beta}
	if file.Alpha == "" {
		key.jobs = n
	}
	if p = j.params[key]; p == nil || n > keptJobs {
		p, err = model.NewParams(n, file.Alpha, file.Beta)
	}
	if n <= keptJobs {
		j.params[key] = p
	}
	return p, err
}
