package pattern

import (
	"slices"

	"github.com/arbor/arbor/model"
)

// Like returns a pattern that is roughly like the top of an instance. The leaves below a job are a group, and
// so are its other children, or the path that starts with the only one. A group takes after its first two jobs.
func Like(in *model.Instance) (p Pattern) {
	bearers := []int{model.NoParent} // for the roots, and then for each group: a job that others hang from
	for number := 0; number < len(bearers); number++ {
		for _, leaves := range []bool{false, true} {
			jobs := slices.DeleteFunc(slices.Clone(in.Children(bearers[number])), func(j int) bool {
				return (len(in.Children(j)) == 0) != leaves
			})
			if len(jobs) == 0 || len(p.groups) == maxGroups {
				continue
			}
			g, bearer := group{parent: number - 1}, jobs[0]
			if path := pathFrom(in, bearer); len(jobs) == 1 && len(path) > 2 {
				g.layout, jobs, bearer = chain, path, path[len(path)-1]
			}
			g.takeAfter(in, jobs)
			if number > 0 {
				g.shift -= home(in, bearers[number])
			}
			p.groups, bearers = append(p.groups, g), append(bearers, bearer)
		}
	}
	return p
}

func pathFrom(in *model.Instance, j int) []int {
	path := []int{j}
	for len(in.Children(j)) == 1 {
		j = in.Children(j)[0]
		path = append(path, j)
	}
	return path
}

// takeAfter sets the count, the times and the machines of a group. The unit of time is 1000.
func (g *group) takeAfter(in *model.Instance, jobs []int) {
	time := func(j int) float64 { return max(1000*in.Time(home(in, j), j).Float64(), 1) }
	first := jobs[0]
	g.count, g.time, g.shift = term{1, 0}, term{time(first), 0}, home(in, first)
	if len(jobs) == 1 {
		return
	}
	g.count, g.spread = term{float64(len(jobs)) / float64(in.N()), linear}, home(in, jobs[1]) != g.shift
	g.step.coefficient = max(0, time(jobs[1])-time(first))
	if g.layout == chain && time(jobs[1]) < time(first) {
		g.byWeight, g.time.coefficient = true, time(first)/in.SubtreeWeight(first).Float64()
	}
}

// home returns the first machine on which job j is fastest.
func home(in *model.Instance, j int) int {
	least := in.LeastTime(j)
	for i := range in.M() - 1 {
		if in.Time(i, j) == least {
			return i
		}
	}
	return in.M() - 1
}
