package exact

import (
	"math"
	"math/big"

	"github.com/shopspring/decimal"
)

// A Real is a real number. The zero Real is 0. An operation outside its domain, such as 1/0,
// gives a Real for which every comparison returns [ErrUndefined].
//
// Reals that are == are equal, but equal ones need not be ==: to test a value, use [Real.Cmp].
type Real struct {
	f float64 // the exact value, if n is nil
	n *node
}

type op uint8

const (
	opRat op = iota
	opAdd
	opSub
	opMul
	opInv
	opPow
	opLn
	opSelfRoot // the α with α^α = x
	opLazy     // has no operands until it is opened
	opFault
)

// A node is the result of an operation on x and y.
type node struct {
	box
	x, y   Real
	op     op
	level  uint8 // of the precision at which it was last evaluated
	height int32 // above that of both operands
	*notes
}

// notes holds what only some nodes need.
type notes struct {
	rat      *big.Rat    // the value of an opRat
	fault    error       // the reason for an opFault
	span     *span       // the best big enclosure so far
	form     poly        // the expanded form, once known
	equal    *Real       // a Real, no higher, that was proved equal
	build    func() Real // the expression of an opLazy
	exponent *exponent   // the value as a function of α, once known
}

func (n *node) note() *notes {
	if n.notes == nil {
		n.notes = new(notes)
	}
	return n.notes
}

func apply(op op, x, y Real, b box) Real {
	if x.is(opFault) {
		return x
	} else if y.is(opFault) {
		return y
	}
	return Real{n: &node{box: b, x: x, y: y, op: op, height: 1 + max(x.height(), y.height())}}
}

func fault(err error) Real {
	return Real{n: &node{box: everything, op: opFault, notes: &notes{fault: err}}}
}

func (x Real) is(op op) bool { return x.n != nil && x.n.op == op }

func (x Real) height() int32 {
	if x.n == nil {
		return 0
	}
	return x.n.height
}

func (x Real) box() box {
	if x.n == nil {
		return box{x.f, x.f}
	}
	return x.n.box
}

var zero, one = Real{}, Real{f: 1}

// Int returns n.
func Int(n int) Real {
	if v := int64(n); -1<<53 < v && v < 1<<53 {
		return Real{f: float64(n)}
	}
	return fromRat(big.NewRat(int64(n), 1))
}

// Float returns the exact value of f, so Float(0.1) is not 1/10.
func Float(f float64) Real {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return fault(ErrUndefined)
	}
	return Real{f: f}
}

// Decimal returns d. With an exponent beyond ±2^23 it is past the range, and so undecided.
func Decimal(d decimal.Decimal) Real {
	switch e := d.Exponent(); {
	case d.IsZero():
		return zero
	case e < -maxExponent/4 || e > maxExponent/4:
		return fault(ErrUndecided)
	}
	return fromRat(d.Rat())
}

// Rat returns the present value of r.
func Rat(r *big.Rat) Real { return fromRat(new(big.Rat).Set(r)) }

func fromRat(r *big.Rat) Real {
	f, isExact := r.Float64()
	if isExact && (f != 0 || r.Sign() == 0) { // big.Rat calls an underflow to 0 exact
		return Real{f: f}
	}
	return Real{n: &node{box: outward(f, f), op: opRat, notes: &notes{rat: r}}}
}

func (x Real) rational() bool { return x.n == nil || x.n.op == opRat }

// rat returns the value of a rational x. The caller must not change it.
func (x Real) rat() *big.Rat {
	if n, ok := x.whole(); ok {
		return new(big.Rat).SetInt64(int64(n)) // which spares a gcd
	} else if x.n == nil {
		return new(big.Rat).SetFloat64(x.f)
	}
	return x.n.rat
}

// foldBits is the size up to which rationals are combined at once instead of becoming a node.
// It holds any two sums of an instance's times or weights, which have at most 1,300 bits each.
const foldBits = 2600

func ratBits(r *big.Rat) int { return r.Num().BitLen() + r.Denom().BitLen() }

func fold(x, y Real, f func(z, x, y *big.Rat) *big.Rat) (Real, bool) {
	if !x.rational() || !y.rational() {
		return zero, false
	}
	a, b := x.rat(), y.rat()
	if ratBits(a)+ratBits(b) > foldBits {
		return zero, false
	}
	return fromRat(f(new(big.Rat), a, b)), true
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
	if z, ok := fold(x, y, (*big.Rat).Add); ok {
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
	if z, ok := fold(x, y, (*big.Rat).Sub); ok {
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
	case x.inverts(y), y.inverts(x):
		return one
	case x.is(opMul) && x.n.y.inverts(y):
		return x.n.x
	case y.is(opMul) && y.n.y.inverts(x):
		return y.n.x
	}
	if z, ok := fold(x, y, (*big.Rat).Mul); ok {
		return z
	}
	return apply(opMul, x, y, x.box().mul(y.box()))
}

func (x Real) inverts(y Real) bool { return x.is(opInv) && x.n.x == y }

// Inv returns 1/x.
func (x Real) Inv() Real {
	switch sign, err := x.Cmp(zero); {
	case err != nil:
		return fault(err)
	case sign == 0:
		return fault(ErrUndefined)
	case x.rational():
		return fromRat(new(big.Rat).Inv(x.rat()))
	case x.is(opInv):
		return x.n.x
	}
	return apply(opInv, x, zero, x.box().inv())
}

// Div returns x/y.
func (x Real) Div(y Real) Real { return x.Mul(y.Inv()) }
