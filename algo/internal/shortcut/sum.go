package shortcut

import "github.com/arbor/arbor/model/exact"

// A Sum is Σ a·(b − c). It joins a·(b − c) and a·(c − d) into a·(b − d), so that the terms of like
// jobs in a queue make one expression. The zero Sum is 0.
type Sum struct {
	closed  exact.Real
	a, b, c exact.Real // the last term
}

// Add adds a·(b − c).
func (s *Sum) Add(a, b, c exact.Real) {
	if a != s.a || b != s.c {
		s.closed, s.a, s.b = s.Value(), a, b
	}
	s.c = c
}

// Value returns the sum.
func (s *Sum) Value() exact.Real { return s.closed.Add(s.a.Mul(s.b.Sub(s.c))) }
