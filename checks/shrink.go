package checks

import (
	"slices"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// shrink returns a trial that still fails, and that no single edit keeps failing.
func shrink(tr trial, fails func(trial) bool) trial {
	for progress := true; progress; {
		progress = false
		for k, list := 0, edits(tr); k < len(list); {
			simpler := tr
			in, err := model.NewInstance(nil, list[k](&simpler.File, tr.jobs()))
			if simpler.Instance = in; err == nil && fails(simpler) {
				tr, list, progress = simpler, edits(simpler), true
			} else {
				k++
			}
		}
	}
	return tr
}

// An edit takes away one thing: a parameter, a job, a machine, a weight or a digit. It works in
// place, and may leave an instance that is not valid.
type edit func(*format.File, []model.Job) []model.Job

// edits lists the boldest first.
func edits(tr trial) (list []edit) {
	parameters := func(f *format.File) []*string { return []*string{&f.Beta, &f.Step3, &f.Lambda, &f.Alpha} }
	for k, value := range parameters(&tr.File) {
		if *value != "" {
			list = append(list, func(f *format.File, jobs []model.Job) []model.Job {
				*parameters(f)[k] = ""
				return jobs
			})
		}
	}
	in := tr.Instance
	for j := range in.N() {
		list = append(list, func(_ *format.File, jobs []model.Job) []model.Job {
			for _, child := range in.Children(j) {
				jobs[child].Parents = jobs[j].Parents
			}
			return slices.Delete(jobs, j, j+1)
		})
	}
	for i := range in.M() {
		list = append(list, func(_ *format.File, jobs []model.Job) []model.Job {
			for j := range jobs {
				jobs[j].Times = slices.Delete(jobs[j].Times, i, i+1)
			}
			return jobs
		})
	}
	for j, job := range tr.jobs() {
		list = append(list, numberEdits(j, job)...)
	}
	return list
}

// numberEdits simplify the numbers of job j. Its equal times change together.
func numberEdits(j int, job model.Job) (list []edit) {
	if job.Weight.Present() && job.Weight.Real() != one {
		list = append(list, func(_ *format.File, jobs []model.Job) []model.Job {
			jobs[j].Weight = model.Amount{}
			return jobs
		})
	}
	for first, old := range job.Times {
		same := func(time model.Amount) bool { return time.String() == old.String() }
		if slices.IndexFunc(job.Times, same) < first {
			continue
		}
		for _, time := range shorter(old) {
			list = append(list, func(_ *format.File, jobs []model.Job) []model.Job {
				for i := range job.Times {
					if same(job.Times[i]) {
						jobs[j].Times[i] = time
					}
				}
				return jobs
			})
		}
	}
	return list
}

// shorter returns 1, and positive times that take fewer characters to write.
func shorter(time model.Amount) (times []model.Amount) {
	if time.String() != "1" {
		times = append(times, model.Int(1))
	}
	if !time.Present() {
		return times
	}
	x, length := time.Float64(), len(time.Decimal().String())
	for _, other := range []model.Amount{rounded(x/1e4, 1), rounded(x/10, 1), rounded(x, 1), rounded(x, 2), rounded(x, 4)} {
		if other.Decimal().IsPositive() && len(other.Decimal().String()) < length {
			times = append(times, other)
		}
	}
	return times
}
