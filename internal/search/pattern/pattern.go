// Package pattern describes a family of instances in a few numbers: groups of like jobs, whose counts
// and times are monomials in a size k. It knows no claim.
//
// The grammar was chosen so that it can express the decoy, the cascade, the blocker and the fan. It cannot
// express weights, geometric series, trees that branch at every level, or more than five kinds of job.
//
// The idea is that of Wei et al., "Singularity: pattern fuzzing for worst case complexity" (FSE 2018).
package pattern

import (
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/model"
)

// A Pattern has one member for each size k ≥ 1, inside the paper's model. Its methods leave it as it is.
type Pattern struct {
	groups  []group
	modulus int // if positive, the numbers of the machines are taken modulo this
}

// A group is a run of jobs x = 0, 1, …, which stands once below each job of its parent group.
type group struct {
	parent int // an earlier group, or model.NoParent
	count  term
	layout layout

	// Job x takes time + step·x. With byWeight, that is multiplied by the number of jobs in its subtree.
	time, step term
	byWeight   bool

	// It takes that on its parent's machine + shift, and with spread on the x-th machine from there.
	shift  int
	spread bool
	away   float64 // it takes so many times as long on the other machines; with 0, they are of no use
}

type layout int

const (
	siblings    layout = iota
	chain              // the groups below it hang from its last job
	caterpillar        // a chain with those groups below each job
	layouts
)

// A term is coefficient·k^(sixths/6).
type term struct {
	coefficient float64
	sixths      int
}

// linear is the exponent 1, in sixths.
const linear = 6

func (t term) at(k int) float64 {
	return t.coefficient * math.Pow(float64(k), float64(t.sixths)/linear)
}

func (g group) countAt(k int) int {
	return int(min(max(1, math.Round(g.count.at(k))), model.MaxJobs+1))
}

func (p Pattern) clone() Pattern {
	p.groups = slices.Clone(p.groups)
	return p
}

// Equal reports whether p and q are the same description.
func (p Pattern) Equal(q Pattern) bool {
	return p.modulus == q.modulus && slices.Equal(p.groups, q.groups)
}

// OnAtMost returns p with its jobs dealt round so many machines, if it could use more.
func (p Pattern) OnAtMost(machines int) Pattern {
	if machines < model.MaxMachines && (p.modulus == 0 || p.modulus > machines) {
		p.modulus = machines
	}
	return p
}

// Size returns the numbers of jobs and of machines of member k. Those beyond Arbor's limits are not exact.
func (p Pattern) Size(k int) (jobs, machines int) {
	jobs, first, last := p.extent(k)
	return jobs, last - first + 1
}

// extent returns the number of jobs of member k, and those of its first and last machine.
func (p Pattern) extent(k int) (jobs, first, last int) {
	type parents struct {
		count       float64
		first, last int
	}
	bearing := []parents{{count: 1}} // for the roots, and then for each group: the jobs that others hang from
	first, last = math.MaxInt, math.MinInt
	for _, g := range p.groups {
		above, count := bearing[g.parent+1], g.countAt(k)
		all := parents{above.count * float64(count), above.first + g.shift, above.last + g.shift}
		width := 0
		if g.spread {
			width = count - 1
		}
		all.last += width
		jobs += int(min(all.count, model.MaxJobs+1))
		first, last = min(first, all.first), max(last, all.last)
		if g.layout == chain {
			all.count, all.first = above.count, all.first+width
		}
		bearing = append(bearing, all)
	}
	if p.modulus > 0 {
		last = min(last, first+p.modulus-1)
	}
	return jobs, first, last
}

// LongestChain returns the most jobs of one group that follow one another in member k.
func (p Pattern) LongestChain(k int) (jobs int) {
	for _, g := range p.groups {
		if g.layout != siblings {
			jobs = max(jobs, g.countAt(k))
		}
	}
	return max(jobs, 1)
}

// Balanced reports whether no job of member k takes more than a fifth of the time of all.
func (p Pattern) Balanced(k int) bool {
	times, _ := p.times(p.jobs(k), k)
	sum := 0.0
	for _, t := range times {
		sum += t
	}
	return 5*slices.Max(times) <= sum
}

// Fit returns the greatest size whose member has at most so many jobs and is within Arbor's limits,
// or 0. If no count grows, it is 1.
func (p Pattern) Fit(jobs int) int {
	most := 1
	if slices.ContainsFunc(p.groups, func(g group) bool { return g.count.sixths > 0 }) {
		most = 1 << 28
	}
	return sort.Search(most, func(below int) bool {
		n, m := p.Size(below + 1)
		return n > min(jobs, model.MaxJobs) || m > model.MaxMachines || n > model.MaxPairs/m
	})
}

// A job is job x of a run of its group.
type job struct{ group, x, parent, machine int }

// jobs lists the jobs of member k, group by group.
func (p Pattern) jobs(k int) (jobs []job) {
	bearing := [][]int{{model.NoParent}}
	for number, g := range p.groups {
		var own []int
		count := g.countAt(k)
		for _, parent := range bearing[g.parent+1] {
			machine := g.shift
			if parent != model.NoParent {
				machine += jobs[parent].machine
			}
			for x := range count {
				if g.layout != chain || x == count-1 {
					own = append(own, len(jobs))
				}
				jobs = append(jobs, job{number, x, parent, machine})
				if g.layout != siblings {
					parent = len(jobs) - 1
				}
				if g.spread {
					machine++
				}
			}
		}
		bearing = append(bearing, own)
	}
	return jobs
}

// times returns the time of each job on its own machine, before rounding, and the longest useful time.
func (p Pattern) times(jobs []job, k int) (times []float64, longest float64) {
	base, step := make([]float64, len(p.groups)), make([]float64, len(p.groups))
	for number, g := range p.groups {
		base[number], step[number] = g.time.at(k), g.step.at(k)
	}
	times = make([]float64, len(jobs))
	below := make([]int, len(jobs))
	for j, at := range slices.Backward(jobs) {
		g := p.groups[at.group]
		times[j] = base[at.group] + float64(step[at.group]*float64(at.x))
		if g.byWeight {
			times[j] *= float64(1 + below[j])
		}
		if at.parent != model.NoParent {
			below[at.parent] += 1 + below[j]
		}
		longest = max(longest, 1, times[j], times[j]*g.away)
	}
	return times, longest
}

// Member builds the instance of a size that [Pattern.Fit] allows. A job is named by the letter of its
// group and a running number.
func (p Pattern) Member(k int) (*model.Instance, error) {
	n, first, last := p.extent(k)
	jobs, m := p.jobs(k), last-first+1
	times, longest := p.times(jobs, k)
	useless := whole(math.Pow10(int(math.Log10(longest*float64(n)*float64(n))) + 1))

	var b model.Builder
	b.Grow(n, m)
	ids, row, counts := make([]string, n), make([]model.Amount, m), make([]int, len(p.groups))
	for j, at := range jobs {
		elsewhere := useless
		if away := p.groups[at.group].away; away > 0 {
			elsewhere = whole(times[j] * away)
		}
		for i := range row {
			row[i] = elsewhere
		}
		row[(at.machine-first)%m] = whole(times[j])
		ids[j] = letter(at.group) + strconv.Itoa(counts[at.group])
		counts[at.group]++
		next := model.Job{ID: ids[j], Times: row}
		if at.parent != model.NoParent {
			next.Parents = ids[at.parent : at.parent+1]
		}
		if err := b.Add(next); err != nil {
			return nil, err
		}
	}
	names := make([]string, m)
	for i := range names {
		names[i] = strconv.Itoa(first + i)
	}
	return b.Build(names)
}

func letter(group int) string { return string(rune('a' + group)) }

// whole rounds a time to a whole number from 1 to 10^60, of about 15 significant digits.
func whole(x float64) model.Amount {
	if x < 1e15 {
		return model.Int(int64(max(1, math.Round(x))))
	}
	// With all 15 digits in the coefficient, the exponent stays small enough for quick conversions.
	x = min(x, 1e60)
	exponent := int(math.Log10(x)) - 14
	return model.Decimal(decimal.New(int64(math.Round(x/math.Pow10(exponent))), int32(exponent)))
}

// significant rounds x to so many digits.
func significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}
