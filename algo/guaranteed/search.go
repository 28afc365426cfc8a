package guaranteed

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/model"
)

// A search is an instance with its times scaled to whole numbers, and the run that the steps fill in.
type search struct {
	*Run
	in            *model.Instance
	lambda, kappa int64 // Λ and κ

	removed, left []int           // the jobs with P_j = 0, and the others; both parents first
	path          []*big.Int      // P_j
	pathTotal     decimal.Decimal // P
	lowest, count int             // the deadlines are 2^lowest and on, and K = count
}

func newSearch(in *model.Instance) *search {
	lambda := int64(bits.Len(uint(in.N())))
	s := &search{
		Run: &Run{Unit: commonDivisor(in), Jobs: make([]Job, in.N())},
		in:  in, lambda: lambda, kappa: 4 * lambda, path: make([]*big.Int, in.N()), lowest: math.MaxInt,
	}
	serial := new(big.Int) // Q
	for _, j := range in.TopDown() {
		for least := in.LeastTime(j); in.Time(s.Jobs[j].Machine, j) != least; {
			s.Jobs[j].Machine++
		}
		s.path[j] = s.time(s.Jobs[j].Machine, j)
		serial.Add(serial, s.path[j])
		if up := in.Parent(j); up != model.NoParent {
			s.path[j].Add(s.path[j], s.path[up])
		}
		if s.path[j].Sign() == 0 {
			s.removed = append(s.removed, j)
			continue
		}
		s.left, s.lowest = append(s.left, j), min(s.lowest, ceilLog2(s.path[j]))
		s.pathTotal = s.pathTotal.Add(in.Weight(j).Decimal().Mul(decimal.NewFromBigInt(s.path[j], 0)))
	}
	s.count = max(0, ceilLog2(serial)-s.lowest+1)
	return s
}

// commonDivisor returns the greatest common divisor of the times, or 1 if all are 0.
func commonDivisor(in *model.Instance) decimal.Decimal {
	var divisor decimal.Decimal
	for j := range in.N() {
		for i := range in.M() {
			if i > 0 && in.Time(i, j) == in.Time(i-1, j) {
				continue
			}
			a, b := decimal.RescalePair(divisor, in.Time(i, j).Decimal())
			divisor = decimal.NewFromBigInt(new(big.Int).GCD(nil, nil, a.Coefficient(), b.Coefficient()), a.Exponent())
		}
	}
	if divisor.IsZero() {
		return decimal.NewFromInt(1)
	}
	return divisor
}

// time returns p_ij in units, or nil if the machine is barred. The caller may change it.
func (s *search) time(i, j int) *big.Int {
	p := s.in.Time(i, j)
	if !p.Present() {
		return nil
	}
	time, unit := decimal.RescalePair(p.Decimal(), s.Unit)
	t := time.Coefficient()
	return t.Quo(t, unit.Coefficient())
}

// parent returns the parent of j, if it has one that was not removed.
func (s *search) parent(j int) (up int, ok bool) {
	up = s.in.Parent(j)
	return up, up != model.NoParent && s.path[up].Sign() > 0
}

var one = big.NewInt(1)

// ceilLog2 returns the least k ≥ 0 with 2^k ≥ x.
func ceilLog2(x *big.Int) int {
	if x.Sign() == 0 {
		return 0
	}
	return new(big.Int).Sub(x, one).BitLen()
}

// ceilQuo returns ⌈a·2^k/b⌉, for a, b > 0.
func ceilQuo(a int64, k int, b int64) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(a), uint(k))
	return x.Sub(x, one).Quo(x, big.NewInt(b)).Add(x, one)
}
