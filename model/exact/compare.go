package exact

import (
	"cmp"
	"context"
	"errors"
)

var (
	// ErrUndecided means that two numbers could be neither separated nor proved equal.
	ErrUndecided = errors.New("undecided: two numbers could be neither separated nor proved equal")
	// ErrUndefined means that a number came from an operation outside its domain, such as 1/0.
	ErrUndefined = errors.New("undefined number: an operation was outside its domain")
)

// maxPrec is the budget of bits. Enclosures widen as they pass through an expression, so deep
// ones get more.
func maxPrec(height int32) uint { return 8192 + 4*uint(height) }

// A full symbolic attempt gets fullEffort steps, and stepsPerNode more for each node that it
// reaches. So it can follow a long history, but not one whose expansion explodes.
const (
	fullEffort   = 1 << 16
	stepsPerNode = 64
)

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func (x Real) Cmp(y Real) (int, error) { return compare(context.Background(), x, y) }

func compare(ctx context.Context, x, y Real) (int, error) {
	if x.n == nil && y.n == nil {
		return cmp.Compare(x.f, y.f), nil
	}
	if a, b := x.box(), y.box(); a.hi < b.lo {
		return -1, nil
	} else if a.lo > b.hi {
		return +1, nil
	}
	return compareClose(ctx, x, y, false)
}

// compareClose compares numbers whose boxes meet. If a tie is expected, the symbolic test
// comes before the big enclosures. The context may be nil.
func compareClose(ctx context.Context, x, y Real, expectTie bool) (int, error) {
	switch {
	case x.is(opFault):
		return 0, x.n.rare.fault
	case y.is(opFault):
		return 0, y.n.rare.fault
	case x == y:
		return 0, nil
	}
	x, y = x.representative(), y.representative()
	if x.rational() && y.rational() {
		return compareRationals(x, y), nil
	}
	if ctx == nil {
		ctx = context.Background()
	}
	height := max(x.height(), y.height())
	tried := 0 // the largest effort spent so far
	cancels := func(effort int) bool {
		if effort <= tried {
			return false
		}
		tried = effort
		return provedEqual(ctx, x, y, effort)
	}
	if alike(x, y) || expectTie && cancels(fullEffort) {
		return unite(x, y)
	}
	for prec := uint(firstPrec); prec <= maxPrec(height); prec *= 2 {
		x.evaluate(ctx, prec)
		y.evaluate(ctx, prec)
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		a, b := x.enclose(prec), y.enclose(prec)
		if a.below(b) {
			return -1, nil
		} else if b.below(a) {
			return +1, nil
		}
		// Enclosures that are merely wide suggest no tie, and get only a short attempt.
		effort := min(4*int(prec), fullEffort/2)
		if a.knownTo(64) && b.knownTo(64) || 2*prec > maxPrec(height) {
			effort = fullEffort
		}
		if cancels(effort) {
			return unite(x, y)
		}
	}
	return 0, cmp.Or(ctx.Err(), ErrUndecided) // the last proof may have been cut short
}

func compareRationals(x, y Real) int {
	a, okA := x.fraction()
	if b, okB := y.fraction(); okA && okB && a == b {
		return 0
	}
	return x.rat().Cmp(y.rat())
}

// maxRevisits bounds the pairs of evaluated nodes that alike looks at. The others need no bound: if
// it fails, they get evaluated or expanded, which costs more.
const maxRevisits = 256

// alike reports whether x and y are the same expression, built twice.
func alike(x, y Real) bool {
	seen, revisits := map[[2]*node]bool{}, 0
	for stack := append(make([][2]Real, 0, 16), [2]Real{x, y}); len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		x, y := top[0].representative(), top[1].representative()
		switch {
		case x == y, x.is(opRat) && y.is(opRat) && compareRationals(x, y) == 0:
			continue
		case x.rational() || y.rational() || x.n.op != y.n.op || !x.n.meets(y.n.box):
			return false
		case seen[[2]*node{x.n, y.n}]:
			continue
		}
		seen[[2]*node{x.n, y.n}] = true
		if x.hasBall() && y.hasBall() {
			revisits++
		}
		switch {
		case revisits > maxRevisits:
			return false
		case x.is(opLazy):
			stack = append(stack, [2]Real{x.n.expression(), y.n.expression()})
		default:
			stack = append(stack, [2]Real{x.n.x, y.n.x}, [2]Real{x.n.y, y.n.y})
		}
	}
	return true
}

// unite records a proved tie, so that no later proof has to repeat it.
func unite(x, y Real) (int, error) {
	if x.height() < y.height() {
		x, y = y, x
	}
	if x != y {
		x.n.note().equal = new(y)
	}
	return 0, nil
}

// representative returns the lowest Real that x was proved equal to. It points x straight at that, or
// a number that is tied again and again would keep a chain of all its equals.
func (x Real) representative() Real {
	y := x
	for y.n != nil && y.n.notes != nil && y.n.equal != nil {
		y = *y.n.equal
	}
	if y != x {
		*x.n.equal = y
	}
	return y
}

// A Comparer makes many comparisons and keeps the first error. After an error its answers mean
// nothing, so a caller must consult Err before it trusts any of them.
type Comparer struct {
	// Context, unless nil, stops a long comparison with its error. The numbers stay fit for use.
	// A comparison that is settled at once does not consult it.
	Context context.Context

	err error
}

// Err returns the first error of any comparison.
func (c *Comparer) Err() error { return c.err }

// Cmp is [Real.Cmp].
func (c *Comparer) Cmp(x, y Real) (sign int) {
	if c.err == nil {
		sign, c.err = compare(c.Context, x, y)
	}
	return sign
}

// Less reports whether x < y.
func (c *Comparer) Less(x, y Real) bool { return c.Cmp(x, y) < 0 }

// Equal reports whether x = y. It is faster than Cmp where the answer is usually yes.
func (c *Comparer) Equal(x, y Real) bool {
	if c.err != nil || !x.box().meets(y.box()) {
		return false
	}
	if x.n == nil && y.n == nil {
		return true
	}
	var sign int
	sign, c.err = compareClose(c.Context, x, y, true)
	return sign == 0 && c.err == nil
}

// Max returns the larger of x and y.
func (c *Comparer) Max(x, y Real) Real {
	if c.Less(x, y) {
		return y
	}
	return x
}

// Min returns the smaller of x and y.
func (c *Comparer) Min(x, y Real) Real {
	if c.Less(y, x) {
		return y
	}
	return x
}
