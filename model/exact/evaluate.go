package exact

import (
	"context"
	"math"
)

// Precisions are powers of two. The first is served by balls, which have more bits than it asks
// for, and the others by spans.
const firstPrec = 128

// level numbers the precisions.
func level(prec uint) uint8 { return uint8(math.Ilogb(float64(prec))) }

// enclose evaluates x with at least prec bits in every operation.
func (x Real) enclose(prec uint) *span {
	if prec == firstPrec && !x.hasSpan(prec) {
		return x.ball().span()
	}
	x.evaluate(context.Background(), prec)
	return x.operand(prec)
}

// evaluate does the work of enclose. If ctx ends first, each node is either finished or as it was.
func (x Real) evaluate(ctx context.Context, prec uint) {
	switch {
	case x.hasSpan(prec):
	case prec == firstPrec:
		x.findBall(ctx)
	default:
		x.bottomUp(ctx, func(y Real) bool { return y.hasSpan(prec) }, func(n *node) { n.evaluateSpan(ctx, prec) })
	}
}

// bottomUp evaluates the node of x, after those below it that are not done, until ctx ends. It uses
// its own stack, since an expression can be as deep as a whole schedule.
func (x Real) bottomUp(ctx context.Context, done func(Real) bool, evaluate func(*node)) {
	for stack := append(make([]*node, 0, 16), x.n); len(stack) > 0; {
		switch top := stack[len(stack)-1]; {
		case !done(top.x):
			stack = append(stack, top.x.n)
		case !done(top.y):
			stack = append(stack, top.y.n)
		case ctx.Err() != nil:
			return
		default:
			evaluate(top)
			stack = stack[:len(stack)-1]
		}
	}
}

func (x Real) hasBall() bool          { return x.rational() || x.n.hasBall }
func (x Real) hasSpan(prec uint) bool { return x.rational() || x.n.level >= level(prec) }

func (x Real) ball() ball {
	x.findBall(context.Background())
	return *x.ballIn(new(ball))
}

// findBall gives x a ball, unless ctx ends first, and reports whether it has one.
func (x Real) findBall(ctx context.Context) bool {
	if x.hasBall() {
		return true
	}
	x.bottomUp(ctx, Real.hasBall, func(n *node) { n.evaluateBall(ctx) })
	return x.hasBall()
}

// ballIn returns the ball of an x that has one. That of a rational is written to spare and not
// kept, so that goroutines can share rationals.
func (x Real) ballIn(spare *ball) *ball {
	switch {
	case x.n == nil:
		return spare.setFloat(x.f)
	case x.n.op == opRat:
		*spare = ratBall(x.rat())
		return spare
	}
	return &x.n.ball
}

// evaluateBall computes n from the balls of its operands, and narrows its box to match.
func (n *node) evaluateBall(ctx context.Context) {
	b := wholeLine
	switch n.op {
	case opAdd:
		b = n.x.ball().add(n.y.ball())
	case opSub:
		b = n.x.ball().sub(n.y.ball())
	case opMul:
		b = n.x.ball().mul(n.y.ball())
	case opInv:
		b = n.x.ball().inv()
	case opPow:
		if k, ok := n.y.smallExponent(); ok {
			b = n.x.ball().wholePower(k)
		} else {
			b = n.x.ball().ln().mul(n.y.ball()).exponential()
		}
	case opLn:
		b = n.x.ball().ln()
	case opSelfRoot:
		s := selfRootSpan(n.x.operand(mantissaBits), mantissaBits)
		lo, _ := s.lo.Rat(nil)
		b = ratBall(lo).plusOrMinus(subSpan(s, s, 64).hi.MantExp(nil))
	case opLazy:
		b = sumBall(ctx, n.rare.terms)
		if ctx.Err() != nil {
			return
		}
	}
	n.note().ball, n.hasBall = b, true
	n.narrowTo(b.box())
}

// sumBall encloses Σ a·(b − c), and builds no expression. The result is void if ctx has ended.
func sumBall(ctx context.Context, terms func(visit func(a, b, c Real))) ball {
	sum := floatBall(0)
	terms(func(a, b, c Real) {
		if a == zero || !a.findBall(ctx) || !b.findBall(ctx) || !c.findBall(ctx) {
			return
		}
		var term, spare ball
		term.setSum(b.ballIn(&term), c.ballIn(&spare), true)
		term.setProduct(&term, a.ballIn(&spare))
		sum.setSum(&sum, &term, false)
	})
	return sum
}

// operand returns the span of an x that has one.
func (x Real) operand(prec uint) *span {
	switch {
	case x.n == nil:
		return floatSpan(x.f)
	case x.n.op != opRat:
		return x.n.rare.span
	}
	r := x.rat()
	if ratBits(r) > 4*maxExponent { // SetRat itself might leave big.Float's range
		return nil
	}
	s := newSpan(prec)
	s.lo.SetRat(r)
	s.hi.SetRat(r)
	return s.inRange()
}

// evaluateSpan computes n from the spans of its operands, and narrows its box to match.
func (n *node) evaluateSpan(ctx context.Context, prec uint) {
	var s *span
	x := n.x.operand(prec)
	switch n.op {
	case opAdd:
		s = addSpan(x, n.y.operand(prec), prec)
	case opSub:
		s = subSpan(x, n.y.operand(prec), prec)
	case opMul:
		s = mulSpan(x, n.y.operand(prec), prec)
	case opInv:
		s = invSpan(x, prec)
	case opPow:
		if k, ok := n.y.smallExponent(); ok {
			s = wholePowerSpan(x, k, prec)
		} else {
			s = expSpan(mulSpan(lnSpan(x, prec), n.y.operand(prec), prec), prec)
		}
	case opLn:
		s = lnSpan(x, prec)
	case opSelfRoot:
		s = selfRootSpan(x, prec)
	case opLazy:
		sum := n.expression()
		sum.evaluate(ctx, prec)
		if ctx.Err() != nil {
			return
		}
		s = sum.enclose(prec)
	}
	s = s.inRange()
	n.level, n.noteRare().span = level(prec), s
	if s != nil {
		lo, _ := s.lo.Float64()
		hi, _ := s.hi.Float64()
		n.narrowTo(outward(lo, hi))
	}
}

// smallExponent returns x, if it is a whole number for which squaring is cheaper than exp and ln.
func (x Real) smallExponent() (k int, ok bool) {
	n, ok := x.whole()
	return int(n), ok && 1 <= n && n <= 64
}

// narrowTo intersects the box of n with another. Only a lazy number's can miss it.
func (n *node) narrowTo(b box) {
	if !n.meets(b) {
		panic("exact: a number lies outside its enclosure")
	}
	n.box = box{max(n.lo, b.lo), min(n.hi, b.hi)}
}
