package exact

import (
	"encoding/binary"
	"math/big"
)

// Memo returns f with its results kept for rational arguments, so that equal arguments share
// one Real and the work of evaluating it.
func Memo(f func(Real) Real) func(Real) Real {
	m := &memo{f: f}
	return m.at
}

type memo struct {
	f     func(Real) Real
	pages map[int64]*page
	short map[fraction]Real
	long  map[string]Real

	last       *page // the page that was used last
	lastNumber int64
}

// A page holds the results for consecutive whole numbers, which is how pending weights come.
type page struct {
	known   [pageSize]bool
	results [pageSize]Real
}

const pageSize = 15 // so that a page has 256 bytes

func (m *memo) at(x Real) Real {
	n, isWhole := x.whole()
	a, isShort := x.fraction()
	switch {
	case isWhole:
		if m.last == nil || m.lastNumber != n/pageSize {
			m.last, m.lastNumber = cached(&m.pages, n/pageSize, func() *page { return new(page) }), n/pageSize
		}
		p, k := m.last, n%pageSize
		if !p.known[k] {
			p.results[k], p.known[k] = m.f(x), true
		}
		return p.results[k]
	case isShort:
		return cached(&m.short, a, func() Real { return m.f(x) })
	case x.rational():
		return cached(&m.long, keyOf(x.rat()), func() Real { return m.f(x) })
	}
	return m.f(x)
}

// keyOf returns a string that only r has.
func keyOf(r *big.Rat) string {
	key := append(make([]byte, 0, 128), byte(r.Sign()))
	for _, n := range [...]*big.Int{r.Num(), r.Denom()} {
		key = binary.AppendUvarint(key, uint64(len(n.Bits())))
		for _, word := range n.Bits() {
			key = binary.LittleEndian.AppendUint64(key, uint64(word))
		}
	}
	return string(key)
}

func cached[K comparable, V any](seen *map[K]V, key K, compute func() V) V {
	y, ok := (*seen)[key]
	if ok {
		return y
	}
	y = compute()
	if *seen == nil {
		*seen = map[K]V{}
	}
	(*seen)[key] = y
	return y
}

// Powers returns the function x ↦ x^e. It computes each power of a rational once, and that of
// a composite number from its factors: at many bits a product is far cheaper than a power.
func Powers(e Real) func(Real) Real {
	var pow func(Real) Real
	pow = Memo(func(x Real) Real {
		if n, ok := x.whole(); ok && n < 1<<31 {
			for n, p := uint32(n), uint32(2); p*p <= n; p += 1 + p&1 {
				if n%p == 0 {
					return pow(Int(int(n / p))).Mul(pow(Int(int(p))))
				}
			}
		}
		return x.Pow(e)
	})
	return pow
}
