package tuned

import "github.com/arbor/arbor/model/exact"

// increase returns β·λ_ij·p_ij = Σ_ahead q_k·f(W_k) + p_ij·(B + w_j)^γ.
func (s *simulation[T]) increase(i, j int, formula bool) (sum T) {
	w, behind := s.in.SubtreeWeight(j).Real(), s.machines[i].weight
	s.runsAhead(i, j, func(k, count int) {
		q, wk := s.remaining(k), s.in.SubtreeWeight(k).Real()
		if !formula && wk == w { // over equal jobs of j's weight, the sum telescopes
			top := behind.Add(w)
			behind = behind.Sub(w.Mul(exact.Int(count)))
			sum = sum.Add(q.Mul(s.powGamma(top).Sub(s.powGamma(behind.Add(w)))))
			return
		}
		for range count {
			if with := behind.Add(w); !formula {
				sum = sum.Add(q.Mul(s.powGamma(with).Sub(s.powGamma(behind))))
			} else {
				sum = sum.Add(q.Mul(s.weight(j)).Mul(s.invRoot(with)))
			}
			behind = behind.Sub(wk)
		}
	})
	return sum.Add(s.amount(s.in.Time(i, j)).Mul(s.powGamma(behind.Add(w))))
}

// runsAhead visits in order the jobs that would be ahead of j on machine i. A visit stands for
// count jobs with the volume and weight of job k.
func (s *simulation[T]) runsAhead(i, j int, visit func(k, count int)) {
	m := &s.machines[i]
	if m.job != idle {
		if !s.isAhead(m.job, i, j) {
			return
		}
		visit(m.job, 1)
	}
	s.queues.runs(m.waiting, func(k int) bool { return s.isAhead(k, i, j) }, visit)
}

// isAhead reports whether pending job k would be ahead of j if j joined machine i now.
func (s *simulation[T]) isAhead(k, i, j int) bool {
	return s.denser(k, s.remaining(k), j, s.amount(s.in.Time(i, j)))
}
