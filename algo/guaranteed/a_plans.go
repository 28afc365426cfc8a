package guaranteed

import (
	"math"
	"math/big"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/model"
)

// A planner finds the plans of step A. It numbers the jobs as search.left does and the deadlines from 0
// to K−1, and resource (i, d) is i·K + d. Costs may lie further apart than float64 reaches,
// so it keeps only ratios: of a cost to P, and of a time to a deadline.
type planner struct {
	count  int // K
	jobs   []planJob
	table  []float64 // for each job and e: the least priced cost of its subtree when d_j = e
	plan   plan
	priced []float64 // scratch: one job's priced cost on each machine
}

type planJob struct {
	parent   int
	earliest int  // the least deadline ≥ P_j
	wait     wide // w_j·e/4 at deadline 0
	options  []option
}

// An option is a machine on which a job meets some deadline.
type option struct {
	machine, earliest int32   // the least deadline ≥ max(p_ij, P_j)
	fill              float64 // p_ij ÷ that deadline
	cost              float64 // W_j·p_ij/2
}

// A plan gives each job a machine and a deadline.
type plan struct {
	machine, deadline []int
	cost              float64
	use               []float64 // u_r
	value             float64   // L(y)
}

func newPlanner(s *search) *planner {
	n := len(s.left)
	p := &planner{
		count: s.count, jobs: make([]planJob, n), table: make([]float64, n*s.count), priced: make([]float64, s.in.M()),
		plan: plan{machine: make([]int, n), deadline: make([]int, n), use: make([]float64, s.in.M()*s.count)},
	}
	number, total := make([]int, s.in.N()), widenDecimal(s.pathTotal)
	for k, j := range s.left {
		job := planJob{parent: model.NoParent, earliest: ceilLog2(s.path[j]) - s.lowest}
		if up, ok := s.parent(j); ok {
			job.parent = number[up]
		}
		job.wait = widenDecimal(s.in.Weight(j).Decimal()).over(total)
		job.wait.exponent += s.lowest - 2
		subtree := widenDecimal(s.in.SubtreeWeight(j).Decimal()).over(total)
		job.options = make([]option, 0, s.in.M())
		var t *big.Int
		for i := range s.in.M() {
			if i == 0 || s.in.Time(i, j) != s.in.Time(i-1, j) {
				t = s.time(i, j)
			}
			if t == nil {
				continue
			}
			if e := max(job.earliest, ceilLog2(t)-s.lowest); e < s.count {
				time := widen(new(big.Float).SetInt(t))
				cost := time.fraction * subtree.shifted(time.exponent-1)
				job.options = append(job.options, option{int32(i), int32(e), time.shifted(-s.lowest - e), cost})
			}
		}
		number[j], p.jobs[k] = k, job
	}
	return p
}

// cheapest returns L(y), and a plan that exceeds it by at most the leeway. The next call overwrites the plan.
func (p *planner) cheapest(y []float64) plan {
	// fullPrice is e·π_ie = Σ_{d ≥ e} y_id·e/d: what a job pays that fills machine i up to its deadline e.
	fullPrice := slices.Clone(y)
	for row := range slices.Chunk(fullPrice, p.count) {
		for e := p.count - 2; e >= 0; e-- {
			row[e] += float64(row[e+1] / 2)
		}
	}
	p.ascend(fullPrice)
	p.descend(fullPrice)

	a := &p.plan
	a.value += a.cost
	for r := range a.use {
		if r%p.count > 0 {
			a.use[r] += float64(a.use[r-1] / 2) // the jobs of the earlier deadlines
		}
		a.value += float64(y[r] * (a.use[r] - 1))
	}
	return *a
}

// ascend fills the table from the leaves up. F_j(d) is the least entry of j's row from d on.
func (p *planner) ascend(fullPrice []float64) {
	clear(p.table)
	own := make([]float64, p.count) // the least p_ij·(W_j/2 + π_ie) over the machines
	for k := len(p.jobs) - 1; k >= 0; k-- {
		job, row := &p.jobs[k], p.row(p.table, k)
		for e := range own {
			own[e] = math.Inf(1)
		}
		for _, o := range job.options {
			fill, least := o.fill, own[o.earliest:]
			for e, price := range p.row(fullPrice, int(o.machine))[o.earliest:] {
				if cost := o.cost + float64(fill*price); cost < least[e] {
					least[e] = cost
				}
				fill /= 2
			}
		}
		for e := job.earliest; e < p.count; e++ {
			row[e] += own[e] + job.wait.shifted(e)
		}
		if job.parent == model.NoParent {
			continue
		}
		least, up := math.Inf(1), p.row(p.table, job.parent)
		for e := p.count - 1; e >= p.jobs[job.parent].earliest; e-- {
			if e >= job.earliest {
				least = min(least, row[e])
			}
			up[e] += least
		}
	}
}

// descend reads the plan off the table from the roots down. It counts each job's use at its own deadline only.
func (p *planner) descend(fullPrice []float64) {
	a := &p.plan
	a.cost, a.value = 0, 0
	clear(a.use)
	for k := range p.jobs {
		job, row := &p.jobs[k], p.row(p.table, k)
		d := job.earliest
		if job.parent != model.NoParent {
			d = max(d, a.deadline[job.parent])
		}
		for e := d + 1; e < p.count; e++ {
			if row[e] < row[d] {
				d = e
			}
		}
		best, excess := p.choose(job, d, fullPrice)
		a.value -= excess
		a.machine[k], a.deadline[k] = int(best.machine), d
		a.cost += job.wait.shifted(d) + best.cost
		a.use[int(best.machine)*p.count+d] += best.fill
	}
}

// leeway is the part of its cost by which a round's plan may exceed L(y). Without it, machines that are alike
// take turns at getting all the jobs, and each round has a small share.
const leeway = 1.0 / 32

// choose returns a machine for a job with the deadline d: of those within the leeway of the cheapest, the one
// that the plan has used least so far. It also returns how much dearer that one is.
func (p *planner) choose(job *planJob, d int, fullPrice []float64) (best option, excess float64) {
	least, priced := math.Inf(1), p.priced[:len(job.options)]
	for k, o := range job.options {
		priced[k] = math.Inf(1)
		if int(o.earliest) <= d {
			priced[k] = o.cost + float64(o.fill*powerOfTwo(int(o.earliest)-d)*fullPrice[int(o.machine)*p.count+d])
		}
		least = min(least, priced[k])
	}
	wait, lightest := job.wait.shifted(d), math.Inf(1)
	for k, o := range job.options {
		// Lemma 3 needs the first limit. The second keeps late jobs off their slow machines.
		if priced[k]-least <= leeway*min(wait+o.cost, least) {
			if use := p.plan.use[int(o.machine)*p.count+d]; use < lightest {
				best, excess, lightest = o, priced[k]-least, use
			}
		}
	}
	best.fill *= powerOfTwo(int(best.earliest) - d)
	return best, excess
}

func (p *planner) row(table []float64, k int) []float64 { return table[k*p.count : (k+1)*p.count] }

// A wide number is fraction·2^exponent, with a fraction near 1, or 0.
type wide struct {
	fraction float64
	exponent int
}

func widen(x *big.Float) wide {
	exponent := x.MantExp(x)
	fraction, _ := x.Float64()
	return wide{fraction, exponent}
}

func widenDecimal(d decimal.Decimal) wide { return widen(new(big.Float).SetRat(d.Rat())) }

func (a wide) over(b wide) wide { return wide{a.fraction / b.fraction, a.exponent - b.exponent} }

// shifted returns a·2^k.
func (a wide) shifted(k int) float64 { return float64(a.fraction * powerOfTwo(a.exponent+k)) }

// powerOfTwo returns 2^k, but 0 below the range of float64 and at most 2^900, so that no sum overflows.
// No cheapest plan has a term near that size.
func powerOfTwo(k int) float64 {
	return math.Float64frombits(uint64(1023+min(max(k, -1023), 900)) << 52)
}
