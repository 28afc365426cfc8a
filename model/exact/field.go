package exact

import (
	"math"
	"math/big"
)

// foldBits is the size up to which rationals are combined at once instead of becoming a node.
// It holds any two sums of an instance's times or weights, which have at most 1,300 bits each.
const foldBits = 2600

func ratBits(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }

// fold applies an operation to two rationals: in its form for fractions, or else in that for long ones.
func fold(x, y Real, short func(a, b fraction) fraction, long func(z, a, b *big.Rat) *big.Rat) (Real, bool) {
	if !x.rational() || !y.rational() {
		return zero, false
	}
	if z, ok := foldFractions(x, y, short); ok {
		return z, true
	}
	a, b := x.rat(), y.rat()
	if ratBits(a)+ratBits(b) > foldBits {
		return zero, false
	}
	return fromRat(long(new(big.Rat), a, b)), true
}

func foldFractions(x, y Real, f func(a, b fraction) fraction) (Real, bool) {
	a, okA := x.fraction()
	if b, okB := y.fraction(); okA && okB {
		return f(a, b).real()
	}
	return zero, false
}

// exactSum reports whether a+b needs no rounding (Knuth's two-sum; false on overflow).
func exactSum(a, b float64) bool {
	s := a + b
	t := s - a
	return (a-(s-t))+(b-t) == 0
}

// Add returns x + y.
func (x Real) Add(y Real) Real {
	switch {
	case x.n == nil && y.n == nil && exactSum(x.f, y.f):
		return Real{f: x.f + y.f}
	case x == zero:
		return y
	case y == zero:
		return x
	}
	if z, ok := fold(x, y, fraction.plus, (*big.Rat).Add); ok {
		return z
	}
	return apply(opAdd, x, y, x.box().add(y.box()))
}

// Sub returns x − y.
func (x Real) Sub(y Real) Real {
	switch {
	case x.n == nil && y.n == nil && exactSum(x.f, -y.f):
		return Real{f: x.f - y.f}
	case y == zero:
		return x
	case x == y && !x.is(opFault):
		return zero
	case x.is(opAdd) && x.n.x == y:
		return x.n.y
	}
	if z, ok := fold(x, y, fraction.minus, (*big.Rat).Sub); ok {
		return z
	}
	return apply(opSub, x, y, x.box().add(y.box().neg()))
}

// Mul returns x·y.
func (x Real) Mul(y Real) Real {
	if x.n == nil && y.n == nil {
		// Away from underflow, the fused product yields the rounding error exactly.
		if p := float64(x.f * y.f); math.Abs(p) > 0x1p-900 && math.FMA(x.f, y.f, -p) == 0 {
			return Real{f: p}
		}
	}
	switch {
	case x == zero && !y.is(opFault), y == zero && !x.is(opFault):
		return zero
	case x == one:
		return y
	case y == one:
		return x
	case inverses(x, y):
		return one
	case x.is(opMul) && inverses(x.n.y, y):
		return x.n.x
	case y.is(opMul) && inverses(y.n.y, x):
		return y.n.x
	}
	if z, ok := fold(x, y, fraction.times, (*big.Rat).Mul); ok {
		return z
	}
	return apply(opMul, x, y, x.box().mul(y.box()))
}

func inverses(x, y Real) bool { return x.is(opInv) && x.n.x == y || y.is(opInv) && y.n.x == x }

// Inv returns 1/x.
func (x Real) Inv() Real {
	switch sign, err := x.Cmp(zero); {
	case err != nil:
		return fault(err)
	case sign == 0:
		return fault(ErrUndefined)
	case x.rational():
		if z, ok := foldFractions(one, x, fraction.over); ok {
			return z
		}
		return fromRat(new(big.Rat).Inv(x.rat()))
	case x.is(opInv):
		return x.n.x
	}
	return apply(opInv, x, zero, x.box().inv())
}

// Div returns x/y.
func (x Real) Div(y Real) Real {
	if y != zero { // a rational 0 has no other form
		if z, ok := foldFractions(x, y, fraction.over); ok {
			return z
		}
	}
	return x.Mul(y.Inv())
}
