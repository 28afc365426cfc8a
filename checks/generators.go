package checks

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/proofs/claim"
)

// A trial combines traits that are drawn one by one: a shape, a scale of times, how the machines
// differ, copies of one tree, and an arrival that is aimed at the end of another job. The
// generators are given no claim, but the traits were chosen to express the small counterexamples to Lemmas 4
// and 6.2, and the cascade. With 20 jobs at most, they cannot break Lemma 3 as its witness does, or a theorem.

// Trials generates trials of a domain, with up to 20 jobs.
func Trials(d claim.Domain) *rapid.Generator[claim.Trial] { return trialsUpTo(d, 10) }

// trialsUpTo draws up to so many jobs, or twice as many in copies of one tree.
func trialsUpTo(d claim.Domain, jobs int) *rapid.Generator[claim.Trial] {
	return rapid.Custom(func(t *rapid.T) claim.Trial {
		draw, copies := pick(t, "forest", drawMixed, drawMixed, drawSpecialists), pick(t, "copies", false, false, true)
		if copies {
			draw = drawCopies
		}
		in := must(model.NewInstance(nil, rapid.Permutation(draw(t, jobs).jobs()).Draw(t, "order")))
		tr := must(d.Draw(in, source(t)))
		tr.Name = generated
		if !copies && pick(t, "aimed", true, true, true, false) {
			return drawAimed(t, tr)
		}
		return tr
	})
}

const generated = "a generated trial"

func source(t *rapid.T) claim.Source {
	return func(label string, n int) int { return uniform(t, n, label) }
}

// uniform draws from [0, n) without rapid's liking for small values, and still shrinks to 0.
func uniform(t *rapid.T, n int, label string) int {
	if seed := rapid.Uint64().Draw(t, label); seed > 0 {
		return rand.New(rand.NewPCG(seed, 0)).IntN(n)
	}
	return 0
}

func pick[V any](t *rapid.T, label string, choices ...V) V {
	return choices[uniform(t, len(choices), label)]
}

// A forest lists each job after its parent.
type forest struct {
	parents []int
	times   [][]decimal.Decimal // by job, then machine
}

func (f forest) jobs() []model.Job {
	jobs := make([]model.Job, len(f.parents))
	for j, parent := range f.parents {
		jobs[j].ID = "j" + strconv.Itoa(j)
		if parent != model.NoParent {
			jobs[j].Parents = []string{jobs[parent].ID}
		}
		for _, time := range f.times[j] {
			jobs[j].Times = append(jobs[j].Times, model.Decimal(time))
		}
	}
	return jobs
}

func drawMixed(t *rapid.T, jobs int) forest {
	n, m := 1+uniform(t, jobs, "jobs"), pick(t, "machines", 1, 2, 2, 2, 3, 3, 4, 9)
	scale := pick(t, "scale", "unit", "ties", "even", "even", "wide", "close", "dense", "two")
	return drawForest(t, n, m, scale, pick(t, "kind", "identical", "related", "unrelated", "unrelated", "home"))
}

// drawSpecialists has two scales of time, and jobs that are fast on one machine only.
func drawSpecialists(t *rapid.T, jobs int) forest {
	return drawForest(t, 3+uniform(t, jobs-2, "jobs"), pick(t, "machines", 2, 2, 3, 4), "two", "home")
}

func drawForest(t *rapid.T, n, m int, scale, kind string) forest {
	f := forest{parents: drawParents(t, n)}
	for j := range f.parents {
		draw := func() decimal.Decimal { return drawTime(t, scale, f.parents, j) }
		times := slices.Repeat([]decimal.Decimal{draw()}, m)
		for i := 1; i < m; i++ {
			if kind == "related" {
				times[i] = times[0].Mul(decimal.NewFromInt(int64(1 + i)))
			} else if kind == "unrelated" {
				times[i] = draw()
			}
		}
		if kind == "home" {
			times = atHome(times[0], uniform(t, m, "home"), m)
		}
		f.times = append(f.times, times)
	}
	return f
}

// drawCopies gives each of many machines a copy of one small tree, a little longer than the last.
// A job is fast only on its copy's machine, or only on the next.
func drawCopies(t *rapid.T, jobs int) (f forest) {
	tree := pick(t, "tree", []int{-1, 0}, []int{-1, 0}, []int{-1, 0, 0}, []int{-1, 0, 1})
	most := 2 * jobs / len(tree)
	m, stretch := pick(t, "machines", 2+uniform(t, most-1, "fewer"), most), pick(t, "stretch", int32(-2), -3)
	scale := pick(t, "scale", "two", "two", "two", "two", "even")
	times, shift := make([]decimal.Decimal, len(tree)), make([]int, len(tree))
	for j := range tree {
		times[j], shift[j] = drawTime(t, scale, tree, j), min(j, pick(t, "shift", 0, 1, 1))
	}
	for i := range m {
		root, factor := len(f.parents), decimal.New(int64(i), stretch).Add(decimal.NewFromInt(1))
		for j, parent := range tree {
			if parent != model.NoParent {
				parent += root
			}
			f.parents = append(f.parents, parent)
			f.times = append(f.times, atHome(times[j].Mul(factor), (i+shift[j])%m, m))
		}
	}
	return f
}

// atHome returns the times of a job that is fast on one machine only.
func atHome(time decimal.Decimal, home, m int) []decimal.Decimal {
	times := slices.Repeat([]decimal.Decimal{time.Shift(9)}, m)
	times[home] = time
	return times
}

func drawParents(t *rapid.T, n int) []int {
	shape := pick(t, "shape", "independent", "chain", "chains", "star", "broom", "forest", "forest", "forest")
	roots, parents := pick(t, "roots", 2, 1, 2, 3), make([]int, n)
	for j := range parents {
		switch {
		case shape == "independent" || j < roots && shape != "chain":
			parents[j] = model.NoParent
		case shape == "chain":
			parents[j] = j - 1
		case shape == "chains":
			parents[j] = j - roots
		case shape == "star":
			parents[j] = 0
		case shape == "broom":
			parents[j] = min(j-1, n/2)
		default:
			parents[j] = uniform(t, j+1, "parent") - 1
		}
	}
	return parents
}

// drawTime draws a time for job j.
func drawTime(t *rapid.T, scale string, parents []int, j int) decimal.Decimal {
	digits := func(n int) int64 { return int64(1 + uniform(t, n, "time")) }
	switch scale {
	case "ties":
		return decimal.NewFromInt(digits(3))
	case "even":
		return decimal.NewFromInt(digits(100))
	case "wide":
		return decimal.New(digits(99), int32(uniform(t, 17, "exponent")-8))
	case "close": // they differ in the 40th digit
		return decimal.New(digits(3), -39).Add(decimal.NewFromInt(1))
	case "dense": // the densities w_j/p_ij differ in the 4th
		size := slices.Repeat([]int64{1}, len(parents))
		for k := len(parents) - 1; k > j; k-- {
			if parents[k] != model.NoParent {
				size[parents[k]] += size[k]
			}
		}
		return decimal.NewFromInt(size[j] * (1000 + digits(3)))
	case "two": // short, or long and nearly equal: two roots in three are long, and few others
		if odds := uniform(t, 6, "long"); odds == 5 || odds > 1 && parents[j] == model.NoParent {
			return decimal.NewFromInt(10000 + 100*digits(5))
		}
		return decimal.NewFromInt(digits(3))
	}
	return decimal.NewFromInt(1)
}

// must is for calls that can fail only by a fault in Arbor. Rapid reports the panic.
func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}
