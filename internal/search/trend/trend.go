// Package trend says how a number moves with the size of an instance. It is all floating point and
// extrapolation, so it can steer a search or leave a result undecided, and no more.
//
// It looks at the gain of a step: how much the value rises for each unit of ln n. A power of n has rising
// gains, a logarithm has equal ones, and a value that nears a limit has falling ones.
package trend

import (
	"math"
	"slices"
)

// A Point is the value on an instance of so many jobs.
type Point struct {
	Jobs  int
	Value float64
}

// A Series is points by rising size.
type Series []Point

// A Shape is what the last points of a series do.
type Shape string

// The shapes.
const (
	Level   Shape = "level" // or falling
	Slowing Shape = "rising, but ever more slowly"
	Growing Shape = "growing without slowing"
	Uneven  Shape = "too uneven to say" // it has too few points, a jump, or only the start of a rise
)

// Powers of n: a step below flat is level, and only one above steep counts as growth.
const flat, steep = 0.01, 0.06

// A step leads from one point to the next.
type step struct{ length, gain, exponent float64 }

// steps returns those between the last few points, the last first. It passes over a point too near the
// next, where rounding would count for more than size, and ends at a value that is not positive.
func (s Series) steps() (steps []step) {
	var to Point
	for _, from := range slices.Backward(s) {
		if from.Value <= 0 {
			break
		}
		if to.Jobs == 0 {
			to = from
		}
		if length := math.Log(float64(to.Jobs) / float64(from.Jobs)); length > 0.5 {
			steps = append(steps, step{length, (to.Value - from.Value) / length, math.Log(to.Value/from.Value) / length})
			to = from
		}
	}
	return steps
}

func (a step) slowerThan(before step) bool { return a.gain < 0.995*before.gain }

// bends reports whether a steep exponent has begun to fall, and ever faster, as that of n/(n + 1000) does
// well before its gains do.
func bends(steps []step) bool {
	if len(steps) < 3 {
		return false
	}
	last, before, first := steps[0].exponent, steps[1].exponent, steps[2].exponent
	return before > 0.5 && last < 0.9*before && first > before && before-last > 1.5*(first-before)
}

// Shape judges the last three points, or four if there are so many.
func (s Series) Shape() Shape {
	steps := s.steps()
	switch {
	case len(s) > 0 && s[len(s)-1].Value <= 0, len(steps) > 0 && steps[0].exponent < flat:
		return Level
	case len(steps) < 2:
		return Uneven
	}
	last, before := steps[0], steps[1]
	switch {
	case last.slowerThan(before) || last.exponent < 0.7*before.exponent || bends(steps):
		return Slowing
	case last.exponent < steep || last.exponent > 3*before.exponent || len(steps) > 2 && before.slowerThan(steps[2]):
		return Uneven
	}
	return Growing
}

// Brisk reports whether a larger size could well show growth: the last step is steep and has lost little
// of its gain, or a rise is gathering pace.
func (s Series) Brisk() bool {
	steps := s.steps()
	if len(steps) < 2 {
		return len(steps) == 1 && steps[0].exponent >= steep
	}
	last, before := steps[0], steps[1]
	return last.exponent >= steep && last.gain >= 0.7*before.gain ||
		last.exponent >= flat && before.gain >= 0 && !last.slowerThan(before)
}

// Crossing returns about the size at which the value would pass a bound that it is below, or +Inf. Gains that
// fall are continued as a geometric series, which must pass it clearly: a true bound may be tight in the limit.
func (s Series) Crossing(bound float64) float64 {
	steps := s.steps()
	if len(steps) == 0 || steps[0].exponent < 1e-5 || s[len(s)-1].Value >= bound {
		return math.Inf(1)
	}
	top, last := s[len(s)-1], steps[0]
	if len(steps) == 1 || !last.slowerThan(steps[1]) {
		return float64(top.Jobs) * math.Pow(bound/top.Value, 1/last.exponent)
	}
	rate := last.gain / steps[1].gain
	needed := (1.01*bound - top.Value) / (last.gain * last.length * rate / (1 - rate)) // of all that is to come
	if needed >= 1 {
		return math.Inf(1)
	}
	return float64(top.Jobs) * math.Exp(last.length*math.Log(1-needed)/math.Log(rate))
}

// Fit returns the power coefficient·n^exponent through the ends of the last two steps, if these rise
// with exponents that are within a quarter of each other, and with gains that rise too, as a logarithm's do not.
func (s Series) Fit() (coefficient, exponent float64, ok bool) {
	steps := s.steps()
	if len(steps) < 2 {
		return 0, 0, false
	}
	a, b, top := steps[0], steps[1], s[len(s)-1]
	if least := min(a.exponent, b.exponent); least < steep || least < 0.75*max(a.exponent, b.exponent) {
		return 0, 0, false
	}
	if a.gain < b.gain*math.Exp(a.exponent*a.length/3) {
		return 0, 0, false
	}
	exponent = (a.exponent*a.length + b.exponent*b.length) / (a.length + b.length)
	return top.Value / math.Pow(float64(top.Jobs), exponent), exponent, true
}
