package algo

import (
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// Rules are the decisions of both algorithms. A nil field is the paper's own rule. A search calls
// the rules from several goroutines, each with its own numbers. A rule must always give the same
// answer to the same question, since one check may run an algorithm several times.
type Rules struct {
	// Priority ranks a job that is pending on machine i, and the highest runs. A job of volume 0
	// goes first without being ranked, and of equal jobs the earlier one of the input.
	//
	// It must not fall as the job's volume does. While another job waits, the running one is ranked
	// anew at each arrival and just before it ends, and a fall is an error. One that is made good
	// between two of those moments is not seen.
	Priority func(in *model.Instance, i int, k Pending) exact.Real

	// Assign chooses the machine of a job that has just become available.
	Assign func(a Arrival) (machine int, err error)

	// Speed is the speed of a machine on which the weight w > 0 is pending.
	Speed func(p *model.Params, w exact.Real) exact.Real

	// Step3 turns S2 into a schedule at unit speed, without preemption.
	Step3 func(s2 *model.Schedule) (model.UnitSchedule, error)
}

// standing are the rules of every run whose options name none. This is the one place to change a
// rule for all of Arbor, the command too: set it to &Rules{Priority: yours}, for example. An edit
// to the functions below would reach only the reference simulation, and pass as the paper's.
var standing *Rules

// residualDensity is w_j/q_ij(t) (lines 167–170 and 175–176).
func residualDensity(in *model.Instance, _ int, k Pending) exact.Real {
	return in.SubtreeWeight(k.Job).Real().Div(k.Left)
}

// leastIncrease picks the machine on which the job adds least to the total weighted pending time
// (lines 177–182). The paper does not say how to break a tie; here the earlier machine wins.
func leastIncrease(a Arrival, machines []int) (int, error) {
	if len(machines) == 1 {
		return machines[0], nil
	}
	c := exact.Comparer{Context: a.ctx}
	best, least := -1, zero
	for _, i := range machines {
		if increase, ok := a.Increase(i); ok && (best < 0 || c.Less(increase, least)) {
			best, least = i, increase
		}
	}
	return best, c.Err()
}

func amongAllMachines(a Arrival) (int, error) {
	machines := make([]int, a.Instance().M())
	for i := range machines {
		machines[i] = i
	}
	return leastIncrease(a, machines)
}

// rootOfWeight is β·W_i(t)^(1/α) (lines 173–175).
func rootOfWeight(p *model.Params, w exact.Real) exact.Real {
	return p.Beta().Mul(p.Root(w))
}

// Replaced names the rules that are not the paper's. The receiver may be nil.
func (r *Rules) Replaced() (names []string) {
	if r == nil {
		return nil
	}
	for k, replaced := range []bool{r.Priority != nil, r.Assign != nil, r.Speed != nil, r.Step3 != nil} {
		if replaced {
			names = append(names, []string{"priority", "choice of machine", "speed", "step 3"}[k])
		}
	}
	return names
}

// complete fills in the paper's rules for Algorithm 1.
func (r Rules) complete() Rules {
	if r.Priority == nil {
		r.Priority = residualDensity
	}
	if r.Assign == nil {
		r.Assign = amongAllMachines
	}
	if r.Speed == nil {
		r.Speed = rootOfWeight
	}
	return r
}
