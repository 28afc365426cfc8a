package checks

import (
	"strconv"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/proofs/claim"
)

// drawAimed makes a job arrive just before a job on another machine ends, and about as dense there
// as what is left of it, or denser. Times drawn at random seldom do either. It runs the paper's
// Algorithm 1 and rescales the job's parent; that may change the run, so the aim is rough.
func drawAimed(t *rapid.T, tr claim.Trial) claim.Trial {
	in := tr.Instance
	s1 := must(algo.Algorithm1(t.Context(), in, must(algo.OptionsOf(tr.File))))
	start, end := make([]float64, in.N()), make([]float64, in.N())
	for j := range in.N() {
		start[j], end[j] = s1.Available(j).Float64(), s1.Completion(j).Float64()
	}
	type aim struct{ job, parent, target int }
	var aims []aim
	for j := range in.N() {
		for k := range in.N() {
			p := in.Parent(j)
			if p != model.NoParent && s1.Machine(p) != s1.Machine(k) && start[k] < end[p] && start[p] < end[k] {
				aims = append(aims, aim{j, p, k})
			}
		}
	}
	if aims == nil {
		return tr
	}
	a, left := pick(t, "job and target", aims...), pick(t, "share left", 0.1, 0.2, 0.01, 0.001)
	arrival := end[a.target] - left*(end[a.target]-max(start[a.target], start[a.parent]))
	factor := (arrival - start[a.parent]) / (end[a.parent] - start[a.parent])
	if !(factor > 1e-12 && factor < 1e12) {
		return tr
	}
	jobs := jobsOf(in)
	for i, time := range jobs[a.parent].Times {
		if time.Present() {
			jobs[a.parent].Times[i] = rounded(time.Float64() * factor)
		}
	}
	i := s1.Machine(a.target)
	weights := in.SubtreeWeight(a.job).Float64() / in.SubtreeWeight(a.target).Float64()
	equal := left * in.Time(i, a.target).Float64() * weights
	jobs[a.job].Times[i] = rounded(equal * pick(t, "time, over that of equal density", 0.99, 1.01, 0.1, 0.001))
	return withJobs(tr, jobs)
}

// rounded returns x to six significant digits.
func rounded(x float64) model.Amount {
	return model.Decimal(decimal.NewFromFloat(must(strconv.ParseFloat(strconv.FormatFloat(x, 'e', 5, 64), 64))))
}

func jobsOf(in *model.Instance) []model.Job {
	jobs := make([]model.Job, in.N())
	for j := range jobs {
		jobs[j] = in.Job(j)
	}
	return jobs
}

// withJobs returns the trial with the same parameters on other jobs.
func withJobs(tr claim.Trial, jobs []model.Job) claim.Trial {
	tr.Instance = must(model.NewInstance(nil, jobs))
	return tr
}
