package model

import "slices"

// Limits on the size of an instance.
const (
	MaxJobs     = 2_000_000
	MaxMachines = 10_000
	MaxPairs    = 50_000_000 // jobs × machines
)

// NoParent is the parent of a root: prev(j) = ∅.
const NoParent = -1

// An Instance of R|arborescences|Σ C_j (Section 2), with the weights of the closing Remark.
// Jobs j and machines i are numbered from 0 in input order. An Instance is valid, immutable and
// safe for concurrent use. Its methods panic on a job or machine that it does not have, as an
// index out of range does. The zero Instance has no jobs, and nothing schedules it.
type Instance struct {
	machines []string
	ids      []string
	times    amounts // job by job
	weights  amounts
	subtree  amounts
	forest
}

// N returns the number of jobs, or 0 for nil.
func (in *Instance) N() int {
	if in == nil {
		return 0
	}
	return len(in.ids)
}

// M returns the number of machines.
func (in *Instance) M() int { return len(in.machines) }

// ID returns the name of job j.
func (in *Instance) ID(j int) string { return in.ids[j] }

// Machines returns the names of the machines.
func (in *Instance) Machines() []string { return slices.Clone(in.machines) }

// Machine returns the name of machine i.
func (in *Instance) Machine(i int) string { return in.machines[i] }

// Time returns p_ij. It is absent if job j cannot run on machine i.
func (in *Instance) Time(i, j int) Amount {
	_, _ = in.machines[i], in.ids[j] // or a wrong pair could name the time of another
	return in.times.at(j*len(in.machines) + i)
}

// LeastTime returns min_i p_ij, as [Instance.Time] gives it for the first machine that has it.
func (in *Instance) LeastTime(j int) Amount {
	least := in.Time(0, j)
	for i := 1; i < in.M(); i++ {
		if p := in.Time(i, j); p.Present() && (!least.Present() || p.compare(least) < 0) {
			least = p
		}
	}
	return least
}

// Weight returns the factor of C_j in the objective: 1 outside the Remark.
func (in *Instance) Weight(j int) Amount { return in.weights.at(j) }

// SubtreeWeight returns the paper's w_j: the weight of j and all its descendants. It is positive.
func (in *Instance) SubtreeWeight(j int) Amount { return in.subtree.at(j) }

// Parent returns prev(j), or [NoParent].
func (in *Instance) Parent(j int) int { return in.parent[j] }

// Children returns the jobs whose parent is j, in input order; Children(NoParent) are the roots.
// The caller must not change the slice.
func (in *Instance) Children(j int) []int { return in.childrenOf(j) }

// TopDown returns all jobs, each after its parent. The caller must not change the slice.
func (in *Instance) TopDown() []int { return in.order }

// HasArcs reports whether some job has a parent.
func (in *Instance) HasArcs() bool { return len(in.childrenOf(NoParent)) < in.N() }

// Weighted reports whether some weight differs from 1.
func (in *Instance) Weighted() bool {
	one := Int(1)
	for j := range in.N() {
		if w := in.Weight(j); w != one && !w.Decimal().Equal(one.Decimal()) {
			return true
		}
	}
	return false
}

// Job returns a description of job j, from which [NewInstance] builds the same job.
func (in *Instance) Job(j int) Job {
	job := Job{ID: in.ID(j), Weight: in.Weight(j), Times: make([]Amount, in.M())}
	if p := in.Parent(j); p != NoParent {
		job.Parents = []string{in.ID(p)}
	}
	for i := range job.Times {
		job.Times[i] = in.Time(i, j)
	}
	return job
}
