package ladder

import (
	"context"

	"github.com/arbor/arbor/model/exact"
)

// A Comparison is one point at which a claim needs Left ≤ Right.
type Comparison struct {
	Left, Right exact.Real
	Margin      float64
	ToRival     bool // Left is the ratio to a rival, and Right the bound on it
	Blind       bool // a side is 0, or their signs differ, so that the margin says nothing
}

// Share turns a margin into the share of its bound that the left side reaches: left/right.
func Share(margin float64) float64 {
	if margin < 0 {
		return 1 / max(1+margin, 1e-12)
	}
	return 1 - margin
}

// The first and the last so many comparisons of an evaluation are each followed on their own, or else a
// tight one would hide one that is about to fail.
const ends = 3

// A Row is what one evaluation says of a member.
type Row struct {
	K, Jobs, Machines int
	Verdict           string
	Comparisons       int // 0 if the claim does not apply, or a hypothesis of it is false

	// Shares has the greatest share of any comparison, those of the first few, and those of the last few.
	Shares [1 + 2*ends]float64
	Blind  bool

	// Ratio has six digits of left/right, or of the ratio to a rival. It is empty unless both are positive.
	Ratio   string
	ToRival bool
	ratio   float64
}

// A Gauge watches the comparisons of one evaluation.
type Gauge struct {
	row Row

	Greatest  Comparison // of those with two positive sides, the one with about the greatest left/right
	quotient  float64
	AboveZero bool // some left side is above a right side of 0
}

// Add notes a comparison.
func (g *Gauge) Add(c Comparison) {
	r, share := &g.row, Share(c.Margin)
	if r.Comparisons < ends {
		r.Shares[1+r.Comparisons] = share
	}
	copy(r.Shares[1+ends:], r.Shares[2+ends:])
	r.Shares[0], r.Shares[2*ends] = max(r.Shares[0], share), share
	r.Comparisons++
	r.Blind = r.Blind || c.Blind

	left, _ := c.Left.Bounds()
	least, right := c.Right.Bounds()
	if left > 0 && least > 0 && left/right > g.quotient {
		g.Greatest, g.quotient = c, left/right
	}
	g.AboveZero = g.AboveZero || left > 0 && c.Right == exact.Real{}
}

// HasQuotient reports whether there is a greatest comparison.
func (g *Gauge) HasQuotient() bool { return g.quotient > 0 }

// Row returns the result, which keeps no schedule alive.
func (g *Gauge) Row(k, jobs, machines int, verdict string) Row {
	r := g.row
	r.K, r.Jobs, r.Machines, r.Verdict, r.ToRival = k, jobs, machines, verdict, g.Greatest.ToRival
	if g.HasQuotient() {
		ratio := g.Greatest.Left
		if !r.ToRival {
			ratio = ratio.Div(g.Greatest.Right)
		}
		r.Ratio = ratio.String()
		r.ratio, _ = ratio.Bounds()
	}
	return r
}

type gaugeKey struct{}

// WithGauge returns a context under which the evaluation of a claim reports to g, unless that is nil.
func WithGauge(ctx context.Context, g *Gauge) context.Context {
	return context.WithValue(ctx, gaugeKey{}, g)
}

// GaugeOf returns the gauge of a context, or nil.
func GaugeOf(ctx context.Context) *Gauge {
	g, _ := ctx.Value(gaugeKey{}).(*Gauge)
	return g
}
