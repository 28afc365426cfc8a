package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/arbor/arbor/model/exact"
)

// A Point gives a value to each variable (x, s, A, C) of the formulation in Section 3. It need
// not be feasible. Where C_j < A_j, an integral from A_j to C_j counts as negative.
type Point struct {
	X      [][]int // X[j] lists the machines i with x_ij = 1
	Speeds []Piece // s_ij(t) is the sum of the speeds of the pieces that cover t; they may overlap
	A, C   []exact.Real
}

// Point returns the solution of the formulation that corresponds to s.
func (s *Schedule) Point() Point {
	n := s.in.N()
	pt := Point{make([][]int, n), slices.Clone(s.pieces), make([]exact.Real, n), make([]exact.Real, n)}
	for j := range n {
		pt.X[j], pt.A[j], pt.C[j] = []int{s.Machine(j)}, s.Available(j), s.Completion(j)
	}
	return pt
}

// Objective holds the three terms of the formulation's objective.
type Objective struct {
	Energy  exact.Real // Σ_i ∫ (Σ_j s_ij)^α dt
	Pending exact.Real // Σ_ij (∫ s_ij dt)·δ_ij·x_ij·(C_j − A_j)
	Extra   exact.Real // c·Σ_ij (∫ s_ij dt)·x_ij·w_j^γ
}

// Sum returns the value of the objective.
func (o Objective) Sum() exact.Real { return o.Energy.Add(o.Pending).Add(o.Extra) }

// An assignment is a pair with x_ij = 1.
type assignment struct {
	i, j      int
	p, volume exact.Real // p_ij, and ∫ s_ij dt from A_j to C_j
}

// assignments returns the pairs with x_ij = 1, or says why pt is outside the variables' domains.
func (pt Point) assignments(in *Instance, c *exact.Comparer) ([]assignment, error) {
	if in.N() == 0 {
		return nil, errNoJobs
	} else if len(pt.X) != in.N() || len(pt.A) != in.N() || len(pt.C) != in.N() {
		return nil, fmt.Errorf("the point needs x, A and C for each of %d jobs", in.N())
	}
	volume := map[[2]int]exact.Real{}
	for k, p := range pt.Speeds {
		switch {
		case p.Job < 0 || p.Job >= in.N() || p.Machine < 0 || p.Machine >= in.M():
			return nil, fmt.Errorf("piece %d names a job or machine that does not exist", k)
		case c.Less(p.Speed, exact.Real{}) || c.Less(p.End, p.Start) || c.Less(p.Start, exact.Real{}):
			return nil, fmt.Errorf("piece %d of job %q has a negative speed, start or length", k, in.ID(p.Job))
		}
		p.Start, p.End = c.Min(p.End, c.Max(p.Start, pt.A[p.Job])), c.Max(p.Start, c.Min(p.End, pt.C[p.Job]))
		pair := [2]int{p.Machine, p.Job}
		volume[pair] = volume[pair].Add(p.Volume())
	}
	var pairs []assignment
	for j, machines := range pt.X {
		for k, i := range machines {
			if err := in.checkMachine(i, j); err != nil {
				return nil, err
			} else if slices.Contains(machines[:k], i) {
				return nil, fmt.Errorf("job %q lists machine %q twice", in.ID(j), in.Machine(i))
			}
			a := assignment{i, j, in.Time(i, j).Real(), volume[[2]int{i, j}]}
			if c.Equal(a.volume, a.p) {
				a.volume = a.p // the same number, in a form that keeps later proofs linear
			}
			pairs = append(pairs, a)
		}
	}
	return pairs, nil
}

// Check returns nil if pt meets the formulation's constraints, and otherwise names one that it breaks.
func (pt Point) Check(in *Instance) error {
	var c exact.Comparer
	pairs, err := pt.checkUnpriced(in, &c)
	for _, a := range pairs {
		if !c.Equal(a.volume, a.p) {
			err = fmt.Errorf("job %q gets volume %s in [A_j, C_j], but needs %s", in.ID(a.j), a.volume, a.p)
			break
		}
	}
	return cmp.Or(c.Err(), err)
}

// CheckUnpriced is [Point.Check] without the volume constraint, which the Lagrangian prices.
func (pt Point) CheckUnpriced(in *Instance) error {
	var c exact.Comparer
	_, err := pt.checkUnpriced(in, &c)
	return cmp.Or(c.Err(), err)
}

func (pt Point) checkUnpriced(in *Instance, c *exact.Comparer) ([]assignment, error) {
	pairs, err := pt.assignments(in, c)
	if err != nil {
		return nil, err
	}
	for j := range in.N() {
		var available exact.Real
		if p := in.Parent(j); p != NoParent {
			available = pt.C[p]
		}
		switch {
		case len(pt.X[j]) != 1:
			return nil, fmt.Errorf("job %q is assigned to %d machines, not 1", in.ID(j), len(pt.X[j]))
		case !c.Equal(pt.A[j], available):
			return nil, fmt.Errorf("job %q has A_j = %s, not %s", in.ID(j), pt.A[j], available)
		case c.Less(pt.C[j], exact.Real{}):
			return nil, fmt.Errorf("job %q has negative C_j = %s", in.ID(j), pt.C[j])
		case c.Less(pt.C[j], pt.A[j]): // the volume constraint implies this one unless p_ij = 0
			return nil, fmt.Errorf("job %q has C_j = %s before A_j = %s", in.ID(j), pt.C[j], pt.A[j])
		}
	}
	return pairs, nil
}

// Objective returns the three terms at pt. Where p_ij = 0, the second counts w_j·(C_j − A_j).
// Nil params are the paper's own.
func (pt Point) Objective(in *Instance, params *Params) (Objective, error) {
	params, err := params.For(in)
	if err != nil {
		return Objective{}, err
	}
	var c exact.Comparer
	pairs, err := pt.assignments(in, &c)
	if err != nil {
		return Objective{}, cmp.Or(c.Err(), err)
	}
	o := pt.objective(in, params, pairs, &c)
	return o, c.Err()
}

func (pt Point) objective(in *Instance, params *Params, pairs []assignment, c *exact.Comparer) Objective {
	o := Objective{Energy: energy(machineSpeeds(pt.Speeds, in.M(), c), params.Alpha())}
	for _, a := range pairs {
		w := in.SubtreeWeight(a.j).Real()
		pending := pt.C[a.j].Sub(pt.A[a.j]).Mul(w)
		if in.Time(a.i, a.j).sign() > 0 {
			pending = pending.Mul(a.volume.Div(a.p))
		}
		o.Pending = o.Pending.Add(pending)
		o.Extra = o.Extra.Add(a.volume.Mul(params.PowGamma(w)))
	}
	o.Extra = o.Extra.Mul(params.C())
	return o
}

// Lagrangian returns the objective plus Σ λ_ij·x_ij·(p_ij − ∫ s_ij dt). As in the paper, all
// other dual variables are 0. It calls lambda only where x_ij = 1.
func (pt Point) Lagrangian(in *Instance, params *Params, lambda func(i, j int) exact.Real) (exact.Real, error) {
	params, err := params.For(in)
	if err != nil {
		return exact.Real{}, err
	} else if lambda == nil {
		return exact.Real{}, errors.New("the Lagrangian needs the values λ_ij")
	}
	var c exact.Comparer
	pairs, err := pt.assignments(in, &c)
	if err != nil {
		return exact.Real{}, cmp.Or(c.Err(), err)
	}
	value := pt.objective(in, params, pairs, &c).Sum()
	for _, a := range pairs {
		value = value.Add(lambda(a.i, a.j).Mul(a.p.Sub(a.volume)))
	}
	return value, c.Err()
}

// machineSpeeds returns s_i(t) = Σ_j s_ij(t) as pieces that do not overlap.
func machineSpeeds(pieces []Piece, m int, c *exact.Comparer) (flat []Piece) {
	byMachine := make([][]Piece, m)
	for _, p := range pieces {
		byMachine[p.Machine] = append(byMachine[p.Machine], p)
	}
	for i, waiting := range byMachine {
		slices.SortStableFunc(waiting, func(a, b Piece) int { return c.Cmp(a.Start, b.Start) })
		var active []Piece
		var now exact.Real
		for len(waiting)+len(active) > 0 && c.Err() == nil {
			if len(active) == 0 {
				now = waiting[0].Start
			}
			for ; len(waiting) > 0 && !c.Less(now, waiting[0].Start); waiting = waiting[1:] {
				active = append(active, waiting[0])
			}
			sum := Piece{Machine: i, Start: now, End: active[0].End}
			for _, p := range active {
				sum.End, sum.Speed = c.Min(sum.End, p.End), sum.Speed.Add(p.Speed)
			}
			if len(waiting) > 0 {
				sum.End = c.Min(sum.End, waiting[0].Start)
			}
			flat, now = append(flat, sum), sum.End
			active = slices.DeleteFunc(active, func(p Piece) bool { return !c.Less(now, p.End) })
		}
	}
	return flat
}
