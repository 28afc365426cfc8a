package guaranteed

// This file is all that the guarantee on an instance rests on, beside Lemmas 1 and 2 and the model's
// check of a schedule. It is exact, and shares no code with steps A to D.

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/progress"
)

// Rho returns the guarantee for n ≥ 1 jobs: ρ(n) = 72·κ·(6G + 1),
// where κ = 4·(⌊log₂ n⌋ + 1) and G = ⌊log_κ n⌋.
func Rho(n int) int {
	kappa, g := 4*bits.Len(uint(max(n, 1))), 0
	for ; n >= kappa; n /= kappa {
		g++
	}
	return 72 * kappa * (6*g + 1)
}

// Prices are the vector y of step A, in the instance's own units. They are empty if the optimum is 0.
type Prices struct {
	First decimal.Decimal     // the least deadline
	Y     [][]decimal.Decimal // Y[i][k] is the price of machine i up to the deadline First·2^k
}

// Check verifies a certificate: the schedule is feasible, and its total is at most ρ(n)·L, where
// L = max(P, L(y)). It returns L rounded up to the last decimal place that a sum of weights times
// processing times can have. The optimum is such a sum, so that is still a lower bound.
func Check(ctx context.Context, in *model.Instance, s model.UnitSchedule, y Prices) (decimal.Decimal, error) {
	bound, err := y.Bound(ctx, in)
	if err != nil {
		return decimal.Decimal{}, err
	}
	if err := s.Check(in); err != nil {
		return decimal.Decimal{}, err
	}
	var paths decimal.Decimal // P
	path, _ := pathTimes(in)
	for j := range path {
		paths = paths.Add(path[j].Mul(in.Weight(j).Decimal()))
	}
	if paths.Rat().Cmp(bound) > 0 {
		bound = paths.Rat()
	}
	rho, above, below := Rho(in.N()), decimal.NewFromBigInt(bound.Num(), 0), decimal.NewFromBigInt(bound.Denom(), 0)
	if total := s.Total(in); total.Mul(below).GreaterThan(above.Mul(decimal.NewFromInt(int64(rho)))) {
		return decimal.Decimal{}, fmt.Errorf("the total %s exceeds ρ(n) = %d times the lower bound %s",
			model.Decimal(total), rho, model.Decimal(above.DivRound(below, 16)))
	}
	a, b := decimalPlaces(in)
	rounded, rest := above.QuoRem(below, a+b)
	if !rest.IsZero() {
		rounded = rounded.Add(decimal.New(1, -a-b))
	}
	return rounded, nil
}

// Bound returns L(y), which is at most the optimum (Lemma 2). It refuses prices that the lemma does not cover.
func (y Prices) Bound(ctx context.Context, in *model.Instance) (*big.Rat, error) {
	if in == nil || in.N() == 0 {
		return nil, errNoInstance
	}
	path, serial := pathTimes(in)
	if serial.IsZero() {
		return new(big.Rat), nil
	}
	if err := y.validate(in.M(), path, serial); err != nil {
		return nil, err
	}
	// Times count in 10^−a, weights in 10^−b, and prices in their product. Each cost is taken times 4·D,
	// where D is the last deadline. Then all numbers are whole.
	a, b := decimalPlaces(in)
	a = max(a, -y.First.Exponent())
	for _, price := range slices.Concat(y.Y...) {
		b = max(b, -price.Exponent()-a)
	}
	whole := func(x decimal.Decimal, places int32) *big.Int { return x.Shift(places).BigInt() }
	count := len(y.Y[0])
	deadline, pi, sum := make([]big.Int, count), make([][]big.Int, in.M()), new(big.Int)
	for e := range deadline {
		deadline[e].Lsh(whole(y.First, a), uint(e))
	}
	last := &deadline[count-1]
	for i, row := range y.Y {
		pi[i] = make([]big.Int, count+1)
		for e, price := range slices.Backward(row) {
			p := whole(price, a+b)
			sum.Sub(sum, p)
			pi[i][e].Lsh(p, uint(2+count-1-e)).Add(&pi[i][e], &pi[i][e+1])
		}
	}
	scale := new(big.Int).Lsh(last, 2)
	sum.Mul(sum, scale)

	below := make([][]big.Int, in.N()) // Σ_children F_c(e), once a child is done
	times, cost, rate, least := make([]*big.Int, in.M()), new(big.Int), new(big.Int), new(big.Int)
	for k, j := range slices.Backward(in.TopDown()) {
		if path[j].IsZero() {
			continue
		}
		if err := progress.Report(ctx, "checking the certificate", in.N()-k, in.N()); err != nil {
			return nil, err
		}
		for i := range times {
			switch t := in.Time(i, j); {
			case !t.Present():
				times[i] = nil
			case i > 0 && t == in.Time(i-1, j):
				times[i] = times[i-1]
			default:
				times[i] = whole(t.Decimal(), a)
			}
		}
		earliest, w, subtree := whole(path[j], a), whole(in.Weight(j).Decimal(), b), whole(in.SubtreeWeight(j).Decimal(), b)
		w.Mul(w, last)
		subtree.Mul(subtree, last).Lsh(subtree, 1)

		f := below[j] // becomes F_j
		below[j] = nil
		if f == nil {
			f = make([]big.Int, count)
		}
		for e := count - 1; e >= 0; e-- {
			if deadline[e].Cmp(earliest) < 0 {
				f[e].Set(&f[e+1])
				continue
			}
			found := false // it will be, since the fastest machine takes p_j ≤ P_j
			for i, t := range times {
				if t != nil && t.Cmp(&deadline[e]) <= 0 {
					cost.Mul(t, rate.Add(subtree, &pi[i][e]))
					if !found || cost.Cmp(least) < 0 {
						cost, least, found = least, cost, true
					}
				}
			}
			f[e].Add(&f[e], least).Add(&f[e], cost.Mul(w, &deadline[e]))
			if e+1 < count && f[e+1].Cmp(&f[e]) < 0 {
				f[e].Set(&f[e+1])
			}
		}
		switch up := in.Parent(j); {
		case up == model.NoParent || path[up].IsZero():
			sum.Add(sum, &f[0])
		case below[up] == nil:
			below[up] = f
		default:
			for e := range f {
				below[up][e].Add(&below[up][e], &f[e])
			}
		}
	}
	return new(big.Rat).SetFrac(sum, scale.Mul(scale, whole(decimal.New(1, 0), a+b))), nil
}

// validate asks for what the proof of Lemma 2 uses: y ≥ 0, and a deadline between C and 2·C for each
// C from the least positive P_j to Q.
func (y Prices) validate(machines int, path []decimal.Decimal, serial decimal.Decimal) error {
	if len(y.Y) != machines {
		return fmt.Errorf("there are prices for %d machines, not %d", len(y.Y), machines)
	}
	for i, row := range y.Y {
		if len(row) == 0 || len(row) != len(y.Y[0]) || slices.ContainsFunc(row, decimal.Decimal.IsNegative) {
			return fmt.Errorf("machine number %d needs one price for each deadline, and none negative", i)
		}
	}
	if slices.ContainsFunc(path, func(p decimal.Decimal) bool { return p.IsPositive() && p.Add(p).LessThan(y.First) }) {
		return errors.New("the first deadline is more than twice the earliest time at which a job can end")
	}
	last := y.First.Mul(decimal.NewFromBigInt(new(big.Int).Lsh(big.NewInt(1), uint(len(y.Y[0])-1)), 0))
	if last.LessThan(serial) {
		return fmt.Errorf("the last deadline %s is before %s, the sum of the least times",
			model.Decimal(last), model.Decimal(serial))
	}
	return nil
}

// pathTimes returns each P_j, and Q.
func pathTimes(in *model.Instance) (path []decimal.Decimal, serial decimal.Decimal) {
	path = make([]decimal.Decimal, in.N())
	for _, j := range in.TopDown() {
		path[j] = in.LeastTime(j).Decimal()
		serial = serial.Add(path[j])
		if up := in.Parent(j); up != model.NoParent {
			path[j] = path[j].Add(path[up])
		}
	}
	return path, serial
}

// decimalPlaces returns numbers of places that make every time and every weight whole.
func decimalPlaces(in *model.Instance) (times, weights int32) {
	for j := range in.N() {
		weights = max(weights, -in.Weight(j).Decimal().Exponent())
		for i := range in.M() {
			if t := in.Time(i, j); i == 0 || t != in.Time(i-1, j) {
				times = max(times, -t.Decimal().Exponent())
			}
		}
	}
	return times, weights
}
