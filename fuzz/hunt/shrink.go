package hunt

import (
	"context"
	"iter"
)

// The work that shrinking may spend: on cuts, on climbs after a cut, and on rounding.
const cutWork, mendWork, roundWork = 3e6, 1e6, 4e5

// shrink returns a counterexample with fewer jobs and machines, and then rounder numbers.
func (w *worker) shrink(found scored) scored {
	trail := []scored{found}
	keep := func(next scored) { found, trail = next, append(trail, next) }
	for mend := false; w.err == nil && w.spent < cutWork; {
		before := len(trail)
		w.cut(found, mend, keep)
		if len(trail) == before && mend {
			break
		}
		mend = len(trail) == before
	}
	w.round(found, keep)

	// Those steps were judged against cheap rivals.
	for k, back := len(trail)-1, 1; k > 0; k, back = k-back, 2*back {
		if w.newWorker(context.WithoutCancel(w.ctx), -1).confirm(trail[k]).violated {
			return trail[k]
		}
	}
	return trail[0]
}

// cut goes once through the cuts of a counterexample, and keeps those that leave one. With mend, a
// short climb may win back a violation that a cut has lost.
func (w *worker) cut(found scored, mend bool, keep func(scored)) {
	for g := range cuts(&found.genome) {
		if w.err != nil || w.spent >= cutWork || mend && w.spent >= mendWork {
			return
		}
		next := w.score(g)
		if mend {
			next = w.climb(next, size{g.jobs(), g.machines()}, 15000/(20+g.work()), func(s scored) scored { return s })
		}
		if next.violated {
			found = next
			keep(found)
		}
	}
}

// cuts yields genomes that are smaller than g, the boldest first. The caller may replace g by one
// that is smaller still.
func cuts(g *genome) iter.Seq[genome] {
	return func(yield func(genome) bool) {
		for k := len(g.genes) - 1; k >= 0; k = min(k, len(g.genes)) - 1 {
			for _, cut := range geneCuts {
				if k >= len(g.genes) {
					break
				} else if h := cut(*g, k); len(h.genes) > 0 && !yield(h) {
					return
				}
			}
		}
		for i := g.machines() - 1; i >= 0 && g.machines() > 1; i = min(i, g.machines()) - 1 {
			before := g.machines()
			if !yield(g.withoutMachine(i, i)) || g.machines() == before && i > 0 && !yield(g.withoutMachine(i, i-1)) {
				return
			}
		}
	}
}

// geneCuts each take jobs away at gene k. Where one does not apply, it returns no genes.
var geneCuts = []func(g genome, k int) genome{
	func(g genome, k int) genome { return g.withoutTree(k) },
	func(g genome, k int) genome {
		if len(g.tree(k)) == 1 {
			return genome{}
		}
		return g.without(k)
	},
	func(g genome, k int) genome {
		if g.root(k) == k {
			return genome{}
		}
		return g.withCopies(k, 0, true).withoutTree(k)
	},
	fewer(func(copies int) int { return copies / 2 }),
	fewer(func(copies int) int { return copies * 7 / 8 }),
	fewer(func(copies int) int { return copies - 1 }),
}

func fewer(to func(copies int) int) func(genome, int) genome {
	return func(g genome, k int) genome {
		if g.genes[k].copies == 1 {
			return genome{}
		}
		return g.withCopies(k, to(g.genes[k].copies), true)
	}
}
