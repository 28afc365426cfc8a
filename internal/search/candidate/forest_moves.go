package candidate

import (
	"math"
	"slices"

	"github.com/arbor/arbor/model"
)

// These moves were chosen to reach what breaks the paper on a few jobs: times or densities that nearly tie,
// two scales of time, and jobs that are fast on one machine only. They add one job at a time.

// RandomForest returns a few jobs on one machine or two.
func (sp *Space) RandomForest() Forest {
	f := Forest{Setting: sp.Setting()}
	machines := min(sp.Machines, 1+sp.IntN(2))
	for j := range min(sp.Jobs, 3+sp.IntN(3)) {
		f.jobs = append(f.jobs, sp.randomJob(j, machines))
	}
	return f
}

// randomJob returns a job for place j, with times over four orders of magnitude.
func (sp *Space) randomJob(j, machines int) job {
	at := job{parent: sp.IntN(j+1) - 1, times: make([]model.Amount, machines)}
	for i := range at.times {
		at.times[i] = rounded(math.Pow(10, 4*sp.Float64()), 6)
	}
	if machines > 2 || sp.IntN(3) == 0 {
		at.confine(sp.IntN(machines))
	}
	return at
}

// factor returns a number near 1, at any scale of nearness.
func (sp *Space) factor() float64 {
	return math.Exp(sp.NormFloat64() * math.Pow(10, 0.5-3*sp.Float64()))
}

// machine picks a machine for a move on a job. Among many, its fastest matters most.
func (sp *Space) machine(at job) int {
	if sp.IntN(3) > 0 {
		return at.home()
	}
	return sp.IntN(len(at.times))
}

// Move returns f after one random move, or sometimes several.
func (f Forest) Move(sp *Space) Forest {
	f = f.clone()
	f.change(sp)
	for sp.IntN(3) == 0 {
		f.change(sp)
	}
	return f
}

func (f *Forest) change(sp *Space) {
	j, k := sp.IntN(len(f.jobs)), sp.IntN(len(f.jobs))
	at, other := &f.jobs[j], f.jobs[k]
	i := sp.machine(*at)
	if sp.Extended && sp.IntN(6) == 0 {
		at.extend(sp, i)
		return
	}
	switch sp.IntN(19) {
	case 0, 1, 2: // one time
		at.times[i] = scaled(at.times[i], sp.factor())
	case 3, 4: // all times of a job
		at.scale(sp.factor())
	case 5: // all times of a tree
		factor := sp.factor()
		for _, k := range f.tree(j) {
			f.jobs[k].scale(factor)
		}
	case 6: // all times from this one down, which parts two scales of time or joins them
		pivot, factor := value(at.times[at.home()]), math.Exp(2*sp.NormFloat64())
		for _, at := range f.jobs {
			if value(at.times[at.home()]) <= pivot {
				at.scale(factor)
			}
		}
	case 7, 8: // close to another job's time
		at.times[i] = scaled(other.times[sp.machine(other)], sp.factor())
	case 9: // close to another job's density
		sizes := f.sizes()
		at.times[i] = scaled(other.times[sp.machine(other)], float64(sizes[j])/float64(sizes[k])*sp.factor())
	case 10: // fast on one machine only
		at.confine(sp.IntN(f.machines()))
	case 11:
		at.parent = sp.IntN(j+1) - 1
	case 12: // a new job in place of an old one
		at.times = sp.randomJob(j, f.machines()).times
	case 13:
		f.Setting = sp.redraw(f.Setting)
	case 14:
		f.changeMachines(sp)
	case 15:
		if len(f.jobs) > 1 {
			f.remove(j)
		}
	default:
		f.addJob(sp, j)
	}
}

// changeMachines leaves one machine fewer, or one more that is like another.
func (f Forest) changeMachines(sp *Space) {
	i := sp.IntN(f.machines())
	if f.machines() > 1 && sp.IntN(2) == 0 {
		f.mergeMachine(i, sp.IntN(f.machines()))
	} else if f.machines() < sp.Machines {
		for j, at := range f.jobs {
			f.jobs[j].times = append(at.times, scaled(at.times[i], sp.factor()))
		}
	}
}

// addJob adds a random job, or a sibling like job j.
func (f *Forest) addJob(sp *Space, j int) {
	if len(f.jobs) >= sp.Jobs {
		return
	}
	added := sp.randomJob(len(f.jobs), f.machines())
	if way := sp.IntN(3); way > 0 {
		added = job{f.jobs[j].parent, slices.Clone(f.jobs[j].times), f.jobs[j].weight}
		if way > 1 {
			f.keepDensities(j, 1)
		}
	}
	f.jobs = append(f.jobs, added)
}

// extend takes a job out of the paper's model: by its weight, or by its time on machine i.
func (a *job) extend(sp *Space, i int) {
	switch sp.IntN(8) {
	case 0:
		a.times[i] = model.Int(0)
	case 1:
		a.times[i] = model.Amount{}
	case 2:
		a.weight = model.Int(sp.Int64N(10))
	default:
		if a.weight.Float64() == 0 {
			a.weight = model.Int(1)
		}
		a.weight = scaled(a.weight, sp.factor())
	}
}
