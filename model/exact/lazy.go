package exact

// Lazy returns build(), but keeps only its float64 enclosure, so that the memory of a large
// expression is free again. If a comparison or a digit needs more, build is called once more, and
// must return the same number.
func Lazy(build func() Real) Real {
	x := build()
	if x.rational() || x.is(opFault) {
		return x
	}
	return Real{n: &node{box: x.box(), op: opLazy, height: x.height() + 1, notes: &notes{build: build}}}
}

// open returns x, after turning it into the sum build() + 0 if it is lazy.
func (x Real) open() Real {
	if n := x.n; x.is(opLazy) {
		again := n.build()
		if b := again.box(); again.is(opFault) || b.hi < n.lo || b.lo > n.hi {
			panic("exact: the function given to Lazy returned another number the second time")
		}
		n.op, n.x, n.build = opAdd, again, nil
	}
	return x
}
