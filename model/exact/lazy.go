package exact

// Lazy returns build(), but keeps only its enclosure, so that the memory of a large expression is
// free again. Whenever a comparison or a digit needs more, build is called again, and must return
// the same number.
func Lazy(build func() Real) Real {
	x := build()
	if x.rational() || x.is(opFault) {
		return x
	}
	return lazy(x.box(), x.height(), func(visit func(a, b, c Real)) { visit(one, build(), zero) })
}

// Sum returns Σ a·(b − c) over the terms, which must be the same each time. It visits them once for
// an enclosure, and builds no expression until a comparison needs one. A sum of rationals is not put off.
func Sum(terms func(visit func(a, b, c Real))) Real {
	var seen struct {
		sum            box
		count, deepest int32
		faulty         bool
	}
	terms(func(a, b, c Real) {
		seen.faulty = seen.faulty || a.is(opFault) || b.is(opFault) || c.is(opFault)
		if b == zero && c == zero { // the term is 0, even if a is irrational
			return
		}
		term := b.box()
		if c != zero {
			term = term.add(c.box().neg())
		}
		if a != one {
			term = term.mul(a.box())
		}
		seen.sum = seen.sum.add(term)
		seen.count++
		seen.deepest = max(seen.deepest, a.height(), b.height(), c.height())
	})
	if seen.deepest == 0 || seen.faulty {
		return expression(terms)
	}
	return LazySum(seen.sum.lo, seen.sum.hi, int(seen.count+seen.deepest), terms)
}

func expression(terms func(visit func(a, b, c Real))) (sum Real) {
	terms(func(a, b, c Real) { sum = sum.Add(a.Mul(b.Sub(c))) })
	return sum
}

// LazySum returns Σ a·(b − c) over the terms, but visits them only when a comparison or a digit
// needs more than lo ≤ sum ≤ hi. The caller vouches for these bounds, for the terms being the same
// each time, and for depth: the number of terms plus the greatest [Real.Depth] in them, or more.
func LazySum(lo, hi float64, depth int, terms func(visit func(a, b, c Real))) Real {
	if !(lo <= hi) {
		return fault(ErrUndefined)
	}
	return lazy(box{lo, hi}, int32(depth)+2, terms)
}

// Depth returns the number of levels in the expression of x. A rational has none.
func (x Real) Depth() int { return int(x.height()) }

func lazy(b box, height int32, terms func(visit func(a, b, c Real))) Real {
	return Real{n: &node{box: b, op: opLazy, height: height + 1, notes: &notes{rare: &rareNotes{terms: terms}}}}
}

// expression builds what a lazy node stands for.
func (n *node) expression() Real {
	sum := expression(n.rare.terms)
	if sum.is(opFault) || !n.meets(sum.box()) {
		panic("exact: a lazy number lies outside its enclosure")
	}
	if sum.height() >= n.height {
		panic("exact: a lazy number is deeper than was promised")
	}
	return sum
}

// open returns x, after turning it for good into its expression plus 0 if it is lazy.
func (x Real) open() Real {
	if x.is(opLazy) {
		x.n.x = x.n.expression()
		x.n.op, x.n.rare.terms = opAdd, nil
	}
	return x
}
