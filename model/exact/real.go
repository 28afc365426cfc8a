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

// A node is the result of an operation on x and y. An opRat without notes is the fraction x/y.
type node struct {
	box
	x, y    Real
	op      op
	hasBall bool
	level   uint8 // of the precision of its span
	height  int32 // above that of both operands
	*notes
}

// notes holds what only some nodes need. Like a node, it has 64 bytes.
type notes struct {
	ball  ball
	rat   *big.Rat // the value of an opRat that is too long for a fraction
	equal *Real    // a Real, no higher, that was proved equal
	rare  *rareNotes
}

// rareNotes holds what few nodes need.
type rareNotes struct {
	fault    error                          // the reason for an opFault
	terms    func(visit func(a, b, c Real)) // of an opLazy
	span     *span                          // the best so far
	form     poly                           // the expanded form, once known
	exponent *exponent                      // the value as a function of α, once known
}

func (n *node) note() *notes {
	if n.notes == nil {
		n.notes = new(notes)
	}
	return n.notes
}

func (n *node) noteRare() *rareNotes {
	if n.note().rare == nil {
		n.rare = new(rareNotes)
	}
	return n.rare
}

// noted returns the rare notes of n, for reading.
func (n *node) noted() rareNotes {
	if n.notes == nil || n.rare == nil {
		return rareNotes{}
	}
	return *n.rare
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
	return Real{n: &node{box: everything, op: opFault, notes: &notes{rare: &rareNotes{fault: err}}}}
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
	if num, den := r.Num(), r.Denom(); num.BitLen() <= 53 && den.BitLen() <= 53 {
		x, _ := fraction{float64(num.Int64()), float64(den.Int64())}.real()
		return x
	}
	f, isExact := r.Float64()
	if isExact && f != 0 { // big.Rat calls an underflow to 0 exact
		return Real{f: f}
	}
	return Real{n: &node{box: outward(f, f), op: opRat, notes: &notes{rat: r}}}
}

func (x Real) rational() bool { return x.n == nil || x.n.op == opRat }

// whole returns x, if it is held as a whole number in [0, 2^53).
func (x Real) whole() (n int64, ok bool) {
	if x.n != nil || x.f < 0 || x.f >= 1<<53 {
		return 0, false
	}
	return int64(x.f), float64(int64(x.f)) == x.f
}

// rat returns the value of a rational x. The caller must not change it.
func (x Real) rat() *big.Rat {
	if n, ok := x.whole(); ok {
		return new(big.Rat).SetInt64(n) // which spares a gcd
	} else if x.n == nil {
		return new(big.Rat).SetFloat64(x.f)
	} else if a, ok := x.fraction(); ok {
		return big.NewRat(int64(a.num), int64(a.den))
	}
	return x.n.rat
}
