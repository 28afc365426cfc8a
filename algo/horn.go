package algo

import (
	"cmp"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// HornRatio is a priority for [Rules], in place of the paper's w_j/q_ij. It is the greatest ratio
// of weight to time among the sets of jobs that hold job k and the parent of each other member.
// Each job counts with its own weight. Job k takes the volume that it has left, which must be
// positive, and each descendant its least time on any machine. On one machine, running the job of
// the greatest such ratio is Horn's algorithm.
//
// The first call for an instance takes near-linear time, and the others logarithmic time. It is
// safe for concurrent use.
func HornRatio(in *model.Instance, _ int, k Pending) exact.Real {
	own := group{in.Weight(k.Job).Real(), k.Left}
	if len(in.Children(k.Job)) > 0 {
		own, _ = own.absorb(groupsOf(in)[k.Job])
	}
	return own.weight.Div(own.time)
}

// A group is some jobs that are best run together.
type group struct{ weight, time exact.Real }

func (g group) plus(h group) group { return group{g.weight.Add(h.weight), g.time.Add(h.time)} }

// A listedGroup is an item in a list of groups by falling ratio.
type listedGroup struct {
	group
	head  int   // its first job
	total group // of the subtree of which it is the root
}

var byRatio = treeOrder[listedGroup]{
	before: func(a, b listedGroup) bool {
		sign, _ := b.weight.Mul(a.time).Cmp(a.weight.Mul(b.time)) // of rationals, so it cannot fail
		return cmp.Or(sign, a.head-b.head) < 0
	},
	summarize: func(t *tree[listedGroup]) {
		t.item.total = total(t.left).plus(t.item.group).plus(total(t.right))
	},
}

func total(t *tree[listedGroup]) group {
	if t == nil {
		return group{}
	}
	return t.item.total
}

// absorb is Horn's step: g takes in the first group below it for as long as that does not lower
// its ratio. Once one would, so would all after it, and so a binary search finds the last.
func (g group) absorb(below *tree[listedGroup]) (grown group, rest *tree[listedGroup]) {
	_, rest = byRatio.split(below, func(t *tree[listedGroup]) bool {
		before, next := g.plus(total(t.left)), t.item.group
		gain := next.weight.Mul(before.time).Sub(before.weight.Mul(next.time))
		sign, err := gain.Cmp(zero)
		switch {
		case err != nil:
			g.time = gain.Inv() // which hands the error on to whoever compares the ratio
		case sign >= 0:
			g = before.plus(next)
		}
		return sign >= 0
	})
	return g, rest
}

// groupsBelow returns for each job the groups into which Horn's algorithm splits its descendants.
// They hold only rationals, which goroutines may share.
func groupsBelow(in *model.Instance) []*tree[listedGroup] {
	below := make([]*tree[listedGroup], in.N())
	for _, j := range slices.Backward(in.TopDown()) {
		if parent := in.Parent(j); parent != model.NoParent {
			first, rest := group{in.Weight(j).Real(), in.LeastTime(j).Real()}.absorb(below[j])
			subtree := byRatio.merge(leaf(listedGroup{first, j, first}, j), rest)
			below[parent] = byRatio.merge(below[parent], subtree)
		}
	}
	return below
}

// knownGroups maps a weak pointer to an instance to its *groups, until the instance is collected.
var knownGroups sync.Map

type groups struct {
	once  sync.Once
	below []*tree[listedGroup]
}

// groupsOf is [groupsBelow], computed once for each instance.
func groupsOf(in *model.Instance) []*tree[listedGroup] {
	key := weak.Make(in)
	entry, ok := knownGroups.Load(key)
	if !ok {
		entry, _ = knownGroups.LoadOrStore(key, new(groups))
	}
	g := entry.(*groups)
	g.once.Do(func() {
		runtime.AddCleanup(in, func(key weak.Pointer[model.Instance]) { knownGroups.Delete(key) }, key)
		g.below = groupsBelow(in)
	})
	return g.below
}
