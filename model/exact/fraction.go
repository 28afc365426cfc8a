package exact

import (
	"math"
	"math/bits"
)

// A fraction is a rational in two whole float64s, which spare it the allocations of a big.Rat.
//
// Rounding is monotone, and every whole number up to 2^53 is a float64. So a sum or a product of
// whole numbers that comes out below 2^53 in size was not rounded.
type fraction struct{ num, den float64 }

func fits(whole float64) bool { return math.Abs(whole) < 1<<53 }

// fraction returns x in lowest terms with den > 0, if it is a rational whose terms both fit.
func (x Real) fraction() (_ fraction, ok bool) {
	switch {
	case x.n != nil:
		return fraction{x.n.x.f, x.n.y.f}, x.n.op == opRat && x.n.notes == nil
	case x.f == math.Trunc(x.f):
		return fraction{x.f, 1}, fits(x.f)
	}
	m, e := math.Frexp(math.Abs(x.f))
	places := 53 - e - bits.TrailingZeros64(uint64(m*(1<<53))) // binary ones, after the point
	if places >= 53 {
		return fraction{}, false
	}
	den := float64(int64(1) << places)
	return fraction{x.f * den, den}, true
}

// The result of each operation is void unless its terms fit.

func (a fraction) plus(b fraction) fraction {
	left, right := a.num*b.den, b.num*a.den
	if !fits(left) || !fits(right) {
		return fraction{math.Inf(1), 1}
	}
	return fraction{left + right, a.den * b.den}
}

func (a fraction) minus(b fraction) fraction { return a.plus(fraction{-b.num, b.den}) }
func (a fraction) times(b fraction) fraction { return fraction{a.num * b.num, a.den * b.den} }

// over is for b ≠ 0.
func (a fraction) over(b fraction) fraction {
	return a.times(fraction{math.Copysign(b.den, b.num), math.Abs(b.num)})
}

// real returns a, if its terms fit. They need not be the lowest, but den must be positive.
func (a fraction) real() (_ Real, ok bool) {
	if !fits(a.num) || !fits(a.den) {
		return zero, false
	}
	q := a.num / a.den
	if math.FMA(q, a.den, -a.num) == 0 {
		return Real{f: q}, true
	}
	common := float64(gcd(uint64(math.Abs(a.num)), uint64(a.den)))
	return Real{n: &node{box: outward(q, q), op: opRat, x: Real{f: a.num / common}, y: Real{f: a.den / common}}}, true
}

// gcd is Stein's method, for a, b > 0.
func gcd(a, b uint64) uint64 {
	twos := bits.TrailingZeros64(a | b)
	a >>= bits.TrailingZeros64(a)
	for b != 0 && a != 1 {
		b >>= bits.TrailingZeros64(b)
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return a << twos
}
