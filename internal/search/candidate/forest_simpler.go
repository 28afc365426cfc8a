package candidate

import (
	"math"
	"slices"
	"strings"

	"github.com/arbor/arbor/model"
)

// Simpler lists the moves to a forest with fewer choices, jobs or machines, or nearer to the paper's
// model, the boldest first.
func (f Forest) Simpler(sp *Space) (moves []func(Forest) Forest) {
	add := func(change func(g *Forest)) {
		moves = append(moves, func(g Forest) Forest {
			g = g.clone()
			change(&g)
			return g
		})
	}
	for _, reset := range sp.resets() {
		add(func(g *Forest) { reset(&g.Setting) })
	}
	add(func(g *Forest) { g.jobs = g.jobs[:len(g.jobs)/2] })
	for j := range slices.Backward(f.jobs) {
		add(func(g *Forest) { g.remove(g.tree(j)...) })
		add(func(g *Forest) { g.remove(j) })
		add(func(g *Forest) {
			g.keepDensities(j, -1)
			g.remove(j)
		})
	}
	for i := f.machines() - 1; i >= 0 && f.machines() > 1; i-- {
		add(func(g *Forest) { g.mergeMachine(i, i) })
		add(func(g *Forest) { g.mergeMachine(i, max(i-1, 0)) })
	}
	for _, change := range intoModel {
		for j := range f.jobs {
			add(func(g *Forest) { change(&g.jobs[j]) })
		}
	}
	return moves
}

// intoModel are the changes that take a job into the paper's model.
var intoModel = []func(*job){
	func(a *job) { a.weight = model.Amount{} },
	func(a *job) {
		a.replace(func(t model.Amount) bool { return value(t) == 0 || !t.Present() }, model.Int(1))
	},
	func(a *job) { a.replace(func(t model.Amount) bool { return !t.Present() }, slow) },
}

func (a job) replace(some func(model.Amount) bool, by model.Amount) {
	for i, t := range a.times {
		if some(t) {
			a.times[i] = by
		}
	}
}

// Clutter measures how hard the numbers are to work with: many digits, large, or fractions.
func (f Forest) Clutter() float64 {
	place := slices.Index(alphas, f.Alpha)
	if place < 0 {
		place = len(alphas)
	}
	sum := float64(place) / 2
	for _, at := range f.jobs {
		sum += float64(len(at.weight.String()))
		for _, t := range at.times {
			text := t.String()
			sum += float64(len(strings.Trim(strings.Replace(text, ".", "", 1), "0")))
			sum += math.Abs(math.Log10(max(value(t), leastTime)))
			if strings.Contains(text, ".") || !t.Present() || text == "0" {
				sum += 10
			}
		}
	}
	return sum
}

// Round returns f with some of its numbers rounded, at random.
func (f Forest) Round(sp *Space) Forest {
	f = f.clone()
	at := &f.jobs[sp.IntN(len(f.jobs))]
	i := sp.machine(*at)
	t := max(value(at.times[i]), leastTime)
	whole := func(x float64, digits int) model.Amount {
		return rounded(min(max(1, math.Round(x)), value(slow)), digits)
	}
	each := func(change func(t float64) float64, digits int) {
		for _, at := range f.jobs {
			for i, t := range at.times {
				at.times[i] = whole(change(value(t)), digits)
			}
		}
	}
	switch sp.IntN(9) {
	case 0, 1: // another unit of time, in which one time is round and all are whole
		factor := value(rounded(math.Pow(10, 5*sp.Float64()), 1+sp.IntN(2))) / t
		each(func(x float64) float64 { return x * factor }, 2+sp.IntN(5))
	case 2:
		if at.weight.Present() && sp.IntN(2) == 0 {
			at.weight = rounded(at.weight.Float64(), 1+sp.IntN(3))
		} else {
			at.times[i] = rounded(t, 1+sp.IntN(4))
		}
	case 3:
		at.times[i] = whole(t*sp.factor(), 1+sp.IntN(4))
	case 4:
		at.times[i] = whole(math.Pow(10, 4*sp.Float64()), 1)
	case 5:
		if sp.FreeAlpha {
			f.Alpha = alphas[sp.IntN(len(alphas))]
		}
	case 6, 7: // a narrower gap between the large times and the small ones
		divisor, up := float64([]int{2, 3, 10, 1000}[sp.IntN(4)]), sp.IntN(2) == 0
		each(func(x float64) float64 {
			if up && x <= t {
				return x * divisor
			} else if !up && x >= t {
				return x / divisor
			}
			return x
		}, 6)
	case 8: // one round time in place of all that are far longer than this one
		most := math.Pow(10, math.Ceil(math.Log10(t))+float64(sp.IntN(3)))
		each(func(x float64) float64 { return min(x, most) }, 6)
	}
	return f
}
