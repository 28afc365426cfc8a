package algo

import (
	"cmp"
	"fmt"

	"github.com/arbor/arbor/algo/internal/shortcut"
	"github.com/arbor/arbor/model/exact"
)

// A Reading is one of the paper's two descriptions of λ_ij, which are different numbers.
type Reading string

const (
	// Marginal is the definition: λ_ij·p_ij is the increase of the weighted pending time if j
	// joins machine i and nothing else arrives.
	Marginal Reading = "marginal"
	// Formula is the expression in the proof of Lemma 4. It leaves out that j's weight speeds
	// up the jobs ahead of it.
	Formula Reading = "formula"
)

// ParseReading returns the reading of that name, or [Marginal] for "".
func ParseReading(name string) (Reading, error) {
	if r := cmp.Or(Reading(name), Marginal); r == Marginal || r == Formula {
		return r, nil
	}
	return "", fmt.Errorf("lambda: %.40q is neither marginal nor formula", name)
}

// Both readings return λ_ij·p_ij. They run in the reference simulation, and so under all [Rules] for
// Algorithm 1. Without such rules the tuned simulation runs, which has its own copy in
// internal/tuned/lambda.go, and a property test holds the two equal.
//
// As in the proof of Lemma 4, list the jobs of machine i in the order in which they would run. Job k
// has the volume q_k left, and W_k is its weight plus that of all jobs behind it, without j. Under
// the paper's rules, speed(W) is β·W^(1/α).

func (s *simulation) increase(i, j int, r Reading) exact.Real {
	return s.increaseOf(s.pending(i), s.arriving(i, j), r)
}

func (s *simulation) increaseOf(pending queue, j *task, r Reading) exact.Real {
	if r == Formula {
		return s.formulaIncrease(pending, j)
	}
	return s.marginalIncrease(pending, j)
}

// marginalIncrease is lines 240–243: "λ_ij·p_ij equals the marginal increase in the total weighted
// pending time if job j is assigned to machine i".
//
// If nothing else arrives, job k runs for q_k/speed(W_k) while W_k is pending. So the pending time to
// come is Σ q_k·g(W_k), with g(W) = W/speed(W). Job j adds its weight to the W_k of each job ahead
// of it, and a term of its own. The terms of the jobs behind it do not change.
func (s *simulation) marginalIncrease(pending queue, j *task) exact.Real {
	g, W := s.unitCost, pending.weight
	var ahead shortcut.Sum
	s.eachAhead(pending, j, func(k *task) {
		ahead.Add(k.Left, g(W.Add(j.weight)), g(W)) // q_k·(g(W_k + w_j) − g(W_k))
		W = W.Sub(k.weight)
	})
	return ahead.Value().Add(j.Left.Mul(g(W.Add(j.weight))))
}

// formulaIncrease is the first display in the proof of Lemma 4, in which each W_k includes w_j:
//
//	w_j·(q_1/(β·W_1^(1/α)) + … + q_j/(β·W_j^(1/α))) + W_(j+1)·q_j/(β·W_j^(1/α))
func (s *simulation) formulaIncrease(pending queue, j *task) exact.Real {
	W := pending.weight.Add(j.weight)
	var ahead exact.Real
	s.eachAhead(pending, j, func(k *task) {
		ahead = ahead.Add(k.Left.Mul(s.pace(W)))
		W = W.Sub(k.weight)
	})
	own, behind := j.Left.Mul(s.pace(W)), W.Sub(j.weight)
	return j.weight.Mul(ahead.Add(own)).Add(behind.Mul(own))
}
