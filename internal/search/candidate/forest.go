package candidate

import (
	"slices"
	"strconv"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// A Forest is an instance job by job, each after its parent.
type Forest struct {
	jobs []job
	Setting
}

type job struct {
	parent int
	times  []model.Amount
	weight model.Amount
}

// ForestOf returns the forest of an instance, without its names.
func ForestOf(in *model.Instance, s Setting) Forest {
	f, place := Forest{Setting: s}, map[int]int{model.NoParent: model.NoParent}
	var add func(j int) int
	add = func(j int) int {
		if _, ok := place[j]; !ok {
			at := job{parent: add(in.Parent(j)), times: in.Job(j).Times}
			if weight := in.Weight(j); weight.String() != "1" {
				at.weight = weight
			}
			place[j] = len(f.jobs)
			f.jobs = append(f.jobs, at)
		}
		return place[j]
	}
	for j := range in.N() {
		add(j)
	}
	return f
}

// Size returns the numbers of jobs and of machines.
func (f Forest) Size() (jobs, machines int) {
	if len(f.jobs) == 0 {
		return 0, 0
	}
	return len(f.jobs), f.machines()
}

func (f Forest) machines() int { return len(f.jobs[0].times) }

// File names the jobs a, b, …, z, aa, ab, ….
func (f Forest) File() (format.File, error) {
	jobs := make([]model.Job, len(f.jobs))
	for j, at := range f.jobs {
		jobs[j] = model.Job{ID: letters(j), Weight: at.weight, Times: at.times}
		if at.parent != model.NoParent {
			jobs[j].Parents = []string{jobs[at.parent].ID}
		}
	}
	return f.file(model.NewInstance(nil, jobs))
}

func letters(j int) string {
	last := string(rune('a' + j%26))
	if j < 26 {
		return last
	}
	return letters(j/26-1) + last
}

// Equal reports whether two forests are the same.
func (f Forest) Equal(g Forest) bool {
	return f.Setting == g.Setting && slices.EqualFunc(f.jobs, g.jobs, func(a, b job) bool {
		return a.parent == b.parent && a.weight == b.weight && slices.Equal(a.times, b.times)
	})
}

// clone returns a copy, to which the methods below may write.
func (f Forest) clone() Forest {
	f.jobs = slices.Clone(f.jobs)
	for j, at := range f.jobs {
		f.jobs[j].times = slices.Clone(at.times)
	}
	return f
}

// sizes returns the number of jobs in each subtree.
func (f Forest) sizes() []int {
	sizes := make([]int, len(f.jobs))
	for j, at := range slices.Backward(f.jobs) {
		sizes[j]++
		if at.parent != model.NoParent {
			sizes[at.parent] += sizes[j]
		}
	}
	return sizes
}

// tree lists job j and those below it, in order.
func (f Forest) tree(j int) []int {
	tree := []int{j}
	for k := j + 1; k < len(f.jobs); k++ {
		if _, below := slices.BinarySearch(tree, f.jobs[k].parent); below {
			tree = append(tree, k)
		}
	}
	return tree
}

// remove takes out some jobs, given in order, and hands their children to the ancestors that stay.
func (f *Forest) remove(gone ...int) {
	place, kept := make([]int, len(f.jobs)), f.jobs[:0]
	for j, at := range f.jobs {
		if at.parent != model.NoParent {
			at.parent = place[at.parent]
		}
		if _, goes := slices.BinarySearch(gone, j); goes {
			place[j] = at.parent
		} else {
			place[j], kept = len(kept), append(kept, at)
		}
	}
	f.jobs = kept
}

// keepDensities rescales the ancestors of job j for a subtree that gains so many jobs.
func (f Forest) keepDensities(j, gain int) {
	sizes := f.sizes()
	for k := f.jobs[j].parent; k != model.NoParent; k = f.jobs[k].parent {
		f.jobs[k].scale(float64(sizes[k]+gain) / float64(sizes[k]))
	}
}

// mergeMachine merges machine i into another, which keeps each job's lesser time. If the two are the same,
// machine i is just gone.
func (f Forest) mergeMachine(i, into int) {
	for j, at := range f.jobs {
		if value(at.times[i]) < value(at.times[into]) {
			at.times[into] = at.times[i]
		}
		f.jobs[j].times = slices.Delete(at.times, i, i+1)
	}
}

// home returns the machine on which the job is fastest.
func (a job) home() (home int) {
	for i, t := range a.times {
		if value(t) < value(a.times[home]) {
			home = i
		}
	}
	return home
}

// scale multiplies the times of a job, but not the slow ones.
func (a job) scale(factor float64) {
	for i, t := range a.times {
		if t != slow && t.Present() {
			a.times[i] = scaled(t, factor)
		}
	}
}

// confine makes the job slow on all machines but one.
func (a job) confine(home int) {
	t := a.times[a.home()]
	for i := range a.times {
		a.times[i] = slow
	}
	a.times[home] = t
}

// A move keeps a time between these limits, unless it began outside them.
const leastTime, mostTime = 1e-6, 1e9

// slow is the time of a job on a machine that is of no use to it.
var slow = model.Int(1e15)

// value returns a time as a float64. A barred machine counts as a slow one.
func value(t model.Amount) float64 {
	if !t.Present() {
		t = slow
	}
	return t.Float64()
}

func scaled(t model.Amount, factor float64) model.Amount {
	x := value(t)
	return rounded(min(max(x*factor, min(x, leastTime)), max(x, mostTime)), 6)
}

// rounded returns a time with so many significant digits, or slow if no instance can hold it.
func rounded(x float64, digits int) model.Amount {
	t, err := model.ParseAmount(strconv.FormatFloat(x, 'g', digits, 64))
	if err != nil || x == value(slow) {
		return slow
	}
	return t
}
