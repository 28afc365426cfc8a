package claim

import (
	"cmp"
	"fmt"
	"math"

	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model/exact"
)

// AtMost claims left ≤ right. Like Below and Same, it reports whether this point is the tightest
// so far, in which case the caller may describe it with [Evaluation.At].
func (e *Evaluation) AtMost(left, right exact.Real) bool { return e.AtMostOnScale(left, right, 0) }

// AtMostOnScale measures the margin against the given size instead of the larger side.
func (e *Evaluation) AtMostOnScale(left, right exact.Real, scale float64) bool {
	right = e.scale(right)
	return e.enter(point(left, "≤", right, e.Cmp(left, right), scale))
}

// Below claims left < right.
func (e *Evaluation) Below(left, right exact.Real) bool {
	right = e.scale(right)
	return e.enter(point(left, "<", right, e.Cmp(left, right), 0))
}

// Same claims left = right.
func (e *Evaluation) Same(left, right exact.Real) bool {
	if e.factor != one {
		e.Must(ErrEquation)
	}
	if e.Equal(left, right) {
		return e.enter(point(left, "=", right, 0, 0))
	}
	return e.enter(point(left, "=", right, +1, 0))
}

func (e *Evaluation) scale(right exact.Real) exact.Real {
	if e.factor == one {
		return right
	}
	return e.factor.Mul(right)
}

// point is the result at one point, from the exact order of its two sides. The margin gets its
// sign from that alone.
func point(left exact.Real, relation string, right exact.Real, order int, scale float64) Result {
	r := Result{Verdict: Holds, Left: left, Relation: relation, Right: right, tie: order == 0}
	if order != 0 {
		r.Margin = gap(left, right, scale)
		r.unscaled = scale == 0 && (left == zero || right == zero || r.Margin > 1)
	}
	if order > 0 || order == 0 && relation == "<" {
		r.Verdict, r.Margin = Violated, -max(r.Margin, math.SmallestNonzeroFloat64)
	}
	return r
}

// enter keeps a point if its verdict is worse than the one so far, or the same and tighter.
func (e *Evaluation) enter(r Result) bool {
	e.own()
	e.Must(e.ctx.Err())
	if e.gauge != nil && r.claimed != zero {
		e.gauge.Add(ladder.Comparison{Left: atLeastOne(r.toRival), Right: r.claimed, Margin: r.Margin, ToRival: true})
	} else if e.gauge != nil {
		e.gauge.Add(ladder.Comparison{Left: r.Left, Right: r.Right, Margin: r.Margin, Blind: r.unscaled})
	}
	worse := r.Verdict.compare(e.result.Verdict)
	if worse < 0 || worse == 0 && !e.Tighter(r.Margin) {
		return false
	}
	e.result = r
	return true
}

// Tighter reports whether this margin is below the tightest so far. The signs of margins are exact,
// and decide first. Their sizes are good to about 2^−23, so among equal ones the first point stays,
// however far earlier claims have narrowed the enclosures.
func (e *Evaluation) Tighter(margin float64) bool {
	least := e.result.Margin
	return e.result.Relation == "" || cmp.Compare(margin, 0) < cmp.Compare(least, 0) || margin < least-0x1p-21
}

// gap returns about |left − right|/scale, and never 0 or NaN.
func gap(left, right exact.Real, scale float64) float64 {
	l, r := roughly(left, scale), roughly(right, scale)
	if scale == 0 {
		scale = max(math.Abs(l), math.Abs(r))
	}
	if g := math.Abs(l-r) / scale; g >= 0 {
		return max(g, math.SmallestNonzeroFloat64)
	}
	return 1
}

// roughly returns x to about seven digits of its own size or of scale.
func roughly(x exact.Real, scale float64) float64 {
	if lo, hi := x.Bounds(); hi-lo <= 0x1p-24*max(scale, math.Abs(lo+hi)/2) && !math.IsInf(hi-lo, 0) {
		return (lo + hi) / 2
	}
	return x.Float64()
}

// Ratio claims value ≤ factor·optimum, where bound ≤ optimum ≤ rival. It holds only against the
// bound, is violated only against the rival, and is undecided between them. It names its point.
func (e *Evaluation) Ratio(value, factor, bound, rival exact.Real) bool {
	if excess, _ := bound.Sub(rival).Bounds(); excess > 0 {
		e.Must(fmt.Errorf("a fault in the check: the lower bound %s exceeds the cost %s of a feasible schedule", bound, rival))
	}
	factor = e.scale(factor)
	against := func(optimum exact.Real, where string) Result {
		right := factor.Mul(optimum)
		r := point(value, "≤", right, e.Cmp(value, right), 0)
		r.Where = where
		return r
	}
	r := against(rival, "against a feasible rival")
	if margin := r.Margin; r.Verdict == Holds {
		r = against(bound, "against a lower bound on the optimum")
		r.Margin = margin
		if r.Verdict == Violated {
			r.Verdict, r.Where = Undecided, "the lower bound is too weak to confirm it, and the rival too weak to refute it"
		}
	}
	if e.Less(zero, rival) {
		r.toRival, r.claimed = value.Div(rival), factor
	}
	if e.Less(zero, bound) {
		r.Ratio = &Interval{atLeastOne(r.toRival), value.Div(bound)}
	}
	return e.enter(r)
}

// atLeastOne raises a ratio to 1 where the judged schedule is itself the better rival.
func atLeastOne(ratio exact.Real) exact.Real {
	if lo, _ := ratio.Bounds(); lo < 1 {
		if _, hi := ratio.Narrow().Bounds(); hi < 1 {
			return one
		}
	}
	return ratio
}
