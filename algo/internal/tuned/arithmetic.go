package tuned

import (
	"cmp"
	"math"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// A number is an exact.Real or a float. The zero value is 0, and == implies equality.
type number[T any] interface {
	comparable
	Add(T) T
	Sub(T) T
	Mul(T) T
}

// An arithmetic is the rest of what Algorithm 1 asks of its numbers. Weights w are sums of the
// instance's, which stay rational, so 0 has one form.
type arithmetic[T any] interface {
	amount(model.Amount) T
	speed(w exact.Real) T    // β·w^(1/α)
	pace(w exact.Real) T     // 1/speed
	powGamma(w exact.Real) T // w^γ
	invRoot(w exact.Real) T  // w^(−1/α)
	cmp(x, y T) int
	err() error // of the first comparison that failed
	bounds(T) (lo, hi float64)
}

type exactly struct {
	*model.Params
	comparer exact.Comparer
}

func (*exactly) amount(a model.Amount) exact.Real     { return a.Real() }
func (e *exactly) speed(w exact.Real) exact.Real      { return e.Speed(w) }
func (e *exactly) pace(w exact.Real) exact.Real       { return e.Pace(w) }
func (e *exactly) powGamma(w exact.Real) exact.Real   { return e.PowGamma(w) }
func (e *exactly) invRoot(w exact.Real) exact.Real    { return e.Pace(w).Mul(e.Beta()) }
func (e *exactly) cmp(x, y exact.Real) int            { return e.comparer.Cmp(x, y) }
func (e *exactly) err() error                         { return e.comparer.Err() }
func (*exactly) bounds(x exact.Real) (lo, hi float64) { return x.Narrow().Bounds() }

type float float64

func (x float) Add(y float) float { return x + y }
func (x float) Sub(y float) float { return x - y }
func (x float) Mul(y float) float { return x * y }

// roughly is float64 arithmetic. It takes β = 1, since β only rescales time.
type roughly struct{ invAlpha float64 }

func newRoughly(p *model.Params) *roughly { return &roughly{1 / p.Alpha().Float64()} }

func (*roughly) amount(a model.Amount) float     { return float(a.Float64()) }
func (r *roughly) speed(w exact.Real) float      { return float(math.Pow(w.Float64(), r.invAlpha)) }
func (r *roughly) pace(w exact.Real) float       { return 1 / r.speed(w) }
func (r *roughly) invRoot(w exact.Real) float    { return r.pace(w) }
func (*roughly) cmp(x, y float) int              { return cmp.Compare(x, y) }
func (*roughly) err() error                      { return nil }
func (*roughly) bounds(x float) (lo, hi float64) { return float64(x), float64(x) }

func (r *roughly) powGamma(w exact.Real) float {
	if w == (exact.Real{}) {
		return 0
	}
	return float(w.Float64()) / r.speed(w)
}
