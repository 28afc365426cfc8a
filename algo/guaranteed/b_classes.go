package guaranteed

import (
	"cmp"
	"math/big"
	"slices"
)

// classify is step B. The class T_j is the least power of 2 with Pr[d_j ≤ T_j] ≥ 1/2 and T_j ≥ 2·Z_j, and
// the event E_j is that d_j ≤ T_j and t_j ≤ 8·z_j. Means are kept times S, which makes them whole.
func (s *search) classify() {
	sum, above := big.NewInt(s.Shares), make([]*big.Int, len(s.Jobs)) // S and S·Z_j
	for _, j := range s.left {
		job := &s.Jobs[j]
		slices.SortFunc(job.Choices, func(a, b Choice) int { return cmp.Or(a.Deadline-b.Deadline, a.Machine-b.Machine) })

		times, mean := make([]*big.Int, len(job.Choices)), new(big.Int) // t_j and S·z_j
		for k, c := range job.Choices {
			times[k] = s.time(c.Machine, j)
			mean.Add(mean, new(big.Int).Mul(times[k], big.NewInt(c.Share)))
		}
		above[j] = new(big.Int).Set(mean)
		if up, ok := s.parent(j); ok {
			above[j].Add(above[j], above[up])
		}

		twice := new(big.Int).Lsh(above[j], 1)
		twice.Add(twice, sum).Sub(twice, one).Quo(twice, sum) // ⌈2·Z_j⌉
		job.Class = max(s.medianDeadline(job.Choices), ceilLog2(twice))

		limit, likely := mean.Lsh(mean, 3), 0 // the choices in E_j move to the front
		for k, c := range job.Choices {
			if c.Deadline <= job.Class && times[k].Mul(times[k], sum).Cmp(limit) <= 0 {
				job.Choices[likely], job.Choices[k] = c, job.Choices[likely]
				likely++
			}
		}
		job.Likely = slices.Clip(job.Choices[:likely])
	}
}

// medianDeadline returns the least d with Pr[d_j ≤ 2^d] ≥ 1/2, from choices sorted by deadline.
func (s *search) medianDeadline(choices []Choice) int {
	k := 0
	for within := choices[0].Share; 2*within < s.Shares; within += choices[k].Share {
		k++
	}
	return choices[k].Deadline
}
