package checks

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
)

// A tree is a job, with an index into the grid for each machine, and its subtrees.
type tree struct {
	times    []int
	children []tree
	size     int
}

// instances yields one instance of n jobs on m machines from each class that renaming relates.
func instances(t *testing.T, n, m int, grid []string) iter.Seq[*model.Instance] {
	amounts := make([]model.Amount, len(grid))
	for k, text := range grid {
		var err error
		amounts[k], err = model.ParseAmount(text)
		require.NoError(t, err)
	}
	var trees []tree // by size
	for size := 1; size <= n; size++ {
		for children := range forests(trees, size-1) {
			for _, times := range tuples(m, len(grid)) {
				trees = append(trees, tree{times, children, size})
			}
		}
	}
	renamings := permutations(m)
	return func(yield func(*model.Instance) bool) {
		for forest := range forests(trees, n) {
			own := spell(forest, upTo(m))
			if slices.ContainsFunc(renamings, func(machines []int) bool { return spell(forest, machines) < own }) {
				continue
			}
			in, err := model.NewInstance(nil, appendJobs(nil, forest, nil, amounts))
			require.NoError(t, err)
			if !yield(in) {
				return
			}
		}
	}
}

// forests yields each multiset of the trees that has n jobs in all.
func forests(trees []tree, n int) iter.Seq[[]tree] {
	return func(yield func([]tree) bool) {
		if n == 0 {
			yield(nil)
		}
		for k := 0; k < len(trees) && trees[k].size <= n; k++ {
			for rest := range forests(trees[:k+1], n-trees[k].size) {
				if !yield(append([]tree{trees[k]}, rest...)) {
					return
				}
			}
		}
	}
}

// spell writes a forest with its machines renamed, in a way that ignores the order of siblings.
func spell(forest []tree, machines []int) string {
	words := make([]string, len(forest))
	for k, at := range forest {
		for _, i := range machines {
			words[k] += string(rune('a' + at.times[i]))
		}
		words[k] += "(" + spell(at.children, machines) + ")"
	}
	slices.Sort(words)
	return strings.Join(words, "")
}

func appendJobs(jobs []model.Job, forest []tree, parents []string, grid []model.Amount) []model.Job {
	for _, at := range forest {
		job := model.Job{ID: "j" + strconv.Itoa(len(jobs)), Parents: parents}
		for _, k := range at.times {
			job.Times = append(job.Times, grid[k])
		}
		jobs = appendJobs(append(jobs, job), at.children, []string{job.ID}, grid)
	}
	return jobs
}

// tuples returns all lists of the given length over 0 … base−1.
func tuples(length, base int) (all [][]int) {
	if length == 0 {
		return [][]int{nil}
	}
	for _, rest := range tuples(length-1, base) {
		for k := range base {
			all = append(all, append([]int{k}, rest...))
		}
	}
	return all
}

func permutations(n int) [][]int {
	repeats := func(list []int) bool { return !slices.Equal(slices.Sorted(slices.Values(list)), upTo(n)) }
	return slices.DeleteFunc(tuples(n, n), repeats)
}

func TestSweepMissesNoInstanceAndRepeatsNone(t *testing.T) {
	count := func(n, m int, grid ...string) int { return len(slices.Collect(instances(t, n, m, grid))) }

	// Rooted forests (OEIS A000081, shifted), and those with two colours (A000151, shifted).
	for k, want := range []int{1, 2, 4, 9, 20, 48} {
		require.Equal(t, want, count(k+1, 1, "1"))
	}
	for k, want := range []int{2, 7, 26, 107} {
		require.Equal(t, want, count(k+1, 1, "1", "2"))
	}

	// Three jobs on two machines: spell every labelled instance, and count the classes.
	classes := map[string]bool{}
	for _, parents := range tuples(3, 3) {
		for _, times := range tuples(6, 2) {
			var below func(parent int) []tree
			below = func(parent int) (forest []tree) {
				for j := parent + 1; j < 3; j++ {
					if min(parents[j], j)-1 == parent {
						forest = append(forest, tree{times: times[2*j : 2*j+2], children: below(j)})
					}
				}
				return forest
			}
			classes[min(spell(below(-1), []int{0, 1}), spell(below(-1), []int{1, 0}))] = true
		}
	}
	require.Equal(t, len(classes), count(3, 2, "1", "2"))
}
