package proofs

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

var guaranteedLemma5 = Claim{
	ID: "guaranteed/lemma5", Title: "step C: few strands, and short slots",
	Statement: "A job and its ancestors in its class T lie on at most Λ strands. Its slot has the length q_j ≤ 4T, starts no earlier than that of a parent in the class ends, and ends at e_j ≤ 8T.",
	RestsOn:   []string{"guaranteed/lemma4"},
	Proof: []string{
		"By Lemma 4(a), the job and its ancestors in the class form a path. On it, each strand after the first starts with a child that is not heavy, whose subtree has less than half the jobs of its parent's. That can happen at most log₂ n times.",
		"Each delay is at least 0 and below 4T/Λ, so those on the path sum to less than 4T. Each time drawn is at most 8·z_k, so those on the path sum to at most 8·Z_j ≤ 4T.",
	},
	Check: onRun(checkSlots),
}

func checkSlots(e *claim.Evaluation, r *audited) {
	strands := make([]int, e.In.N())
	for _, j := range r.left {
		job, ready, time := r.Jobs[j], new(big.Int), e.In.Time(r.Jobs[j].Machine, j).Real()
		strands[j] = 1
		if up := r.classParent(j); up != nil {
			if ready, strands[j] = up.End, strands[e.In.Parent(j)]; up.Strand != job.Strand {
				strands[j]++
			}
		}
		r.insist(e, r.span(ready), r.span(job.Start), "the start of the slot", j)
		if length := r.span(r.length(j)); !e.Equal(length, time) {
			r.insist(e, e.Max(length, time), e.Min(length, time), "the slot is as long as the job", j)
		}
		if e.AtMost(exact.Int(strands[j]), exact.Int(r.lambda)) {
			r.at(e, "the number of strands", j)
		}
		if e.AtMost(time, r.power(job.Class+2)) {
			r.at(e, "the time drawn", j)
		}
		if e.AtMost(r.span(job.End), r.power(job.Class+3)) {
			r.at(e, "the end of the slot", j)
		}
	}
}

// length returns the length of j's slot, in units.
func (r *audited) length(j int) *big.Int { return new(big.Int).Sub(r.Jobs[j].End, r.Jobs[j].Start) }

var guaranteedLemma6 = Claim{
	ID: "guaranteed/lemma6", Title: "step C: few slots overlap",
	Statement: "A draw has contention above κ with chance less than (e/4)^Λ/2 < 1/2. So step C soon ends, with contention at most κ. One run cannot test a chance: what is evaluated is the contention of the draw that was kept.",
	RestsOn:   []string{"guaranteed/lemma4", "guaranteed/lemma5"},
	Proof: []string{
		"Slots that share a point share the earliest of their ends. So fix a job j, of class T, and reveal the draws of the at most Λ strands of Lemma 5 and of their jobs. That fixes j's machine i and the point e_j. The slots of one strand are disjoint, so these strands cover e_j on i at most Λ times.",
		"Reveal the other strands of the class from the top down, and let Y count those that cover e_j on i. Given all before it, and the machines of its own jobs, a strand has job k over e_j for at most q_k of its ⌈4T/Λ⌉ delays. So, given all before it, it counts with chance at most a = Σ x_ik·p_ik·Λ/(4T), summed over its jobs k.",
		"These numbers depend on i alone, and sum to at most Λ by Lemma 4(c). Hence the mean of 2^Y is at most Π (1 + a) ≤ e^Λ, and Pr[Y > 3Λ] ≤ e^Λ/2^(3Λ+1) by Markov's inequality.",
		"There are fewer than 2^Λ choices of j, and Λ + 3Λ = κ.",
	},
	Check: onRun(checkContention),
}

// checkContention counts, at each end e_j, the slots that start before it, less those that also end before it.
func checkContention(e *claim.Evaluation, r *audited) {
	starts, ends := map[machineAt][]*big.Int{}, map[machineAt][]*big.Int{}
	for _, j := range r.left {
		job := r.Jobs[j]
		at := machineAt{job.Machine, job.Class}
		starts[at], ends[at] = append(starts[at], job.Start), append(ends[at], job.End)
	}
	for _, at := range slices.SortedFunc(maps.Keys(ends), machineAt.compare) {
		slices.SortFunc(starts[at], (*big.Int).Cmp)
		slices.SortFunc(ends[at], (*big.Int).Cmp)
		most := 0
		for ended, end := range ends[at] {
			started, _ := slices.BinarySearchFunc(starts[at], end, (*big.Int).Cmp)
			most = max(most, started-ended)
		}
		if e.AtMost(exact.Int(most), exact.Int(r.kappa)) {
			e.At(r.place(at, "class"))
		}
	}
}

var guaranteedLemma7 = Claim{
	ID: "guaranteed/lemma7", Title: "step D: every job finds a bin, and parents come first",
	Statement: "Every job that is not tiny finds a bin at one of its ticks, and each bin holds less than 3κu. Within a class a child's key exceeds its parent's, or is no less if its time is 0. On fewer than 112 jobs all are tiny, so only the keys are evaluated there.",
	RestsOn:   []string{"guaranteed/lemma6"},
	Proof: []string{
		"Suppose j is the first job to find no bin. Extend its ticks to the left, to a longest run of k full bins. The bin before the run never was full, so no job in the run has that tick. Nor has one a tick after the run, since it ends by e_j.",
		"So their slots, and j's, lie in an interval of length (k + 1)·u. By the contention their times sum to at most κ·(k + 1)·u ≤ 2κ·k·u. But the run alone holds that much, and q_j > 0.",
		"A bin that takes a job held less than 2κu, and the job is shorter than κu.",
		"A job's key is at most its e_j, and above its s_j unless q_j = 0, when it equals it. And a child's s is at least its parent's e.",
	},
	Check: onRun(checkBins),
}

// unit returns the unit u of job j, or 0 if it is tiny.
func (r *audited) unit(j int) *big.Int {
	kappa, n := big.NewInt(int64(r.kappa)), big.NewInt(int64(r.in.N()))
	u := new(big.Int).Lsh(kappa, uint(r.Jobs[j].Class+2))
	u.Neg(u).Div(u, n).Neg(u) // b
	times := new(big.Int).Quo(r.length(j), u)
	if times.Sign() == 0 {
		return times
	}
	for ; times.Cmp(kappa) >= 0; times.Quo(times, kappa) {
		u.Mul(u, kappa)
	}
	return u
}

// A batch is the jobs with the same class, key and unit. The tiny ones among them run one after another.
type batch struct {
	jobs   []int
	unit   *big.Int
	length *big.Int // of its longest bin, or of all its tiny jobs
}

// batches returns the batches in the order of step D.
func (r *audited) batches() (list []batch) {
	units := make([]*big.Int, len(r.Jobs))
	for _, j := range r.left {
		units[j] = r.unit(j)
	}
	compare := func(a, b int) int {
		return cmp.Or(r.Jobs[a].Class-r.Jobs[b].Class, r.Jobs[a].Key.Cmp(r.Jobs[b].Key), units[b].Cmp(units[a]))
	}
	for order := slices.SortedFunc(slices.Values(r.left), compare); len(order) > 0; {
		b, held := batch{unit: units[order[0]], length: new(big.Int)}, map[int]*big.Int{}
		for first := order[0]; len(order) > 0 && compare(first, order[0]) == 0; order = order[1:] {
			j := order[0]
			bin := r.Jobs[j].Machine * b.unit.Sign()
			held[bin] = new(big.Int).Add(r.length(j), cmp.Or(held[bin], new(big.Int)))
			if b.jobs = append(b.jobs, j); held[bin].Cmp(b.length) > 0 {
				b.length = held[bin]
			}
		}
		list = append(list, b)
	}
	return list
}

func checkBins(e *claim.Evaluation, r *audited) {
	for _, b := range r.batches() {
		if b.unit.Sign() == 0 {
			continue
		}
		if e.Below(r.span(b.length), exact.Int(3*r.kappa).Mul(r.span(b.unit))) {
			r.at(e, "the longest bin of the batch", b.jobs[0])
		}
		for _, j := range b.jobs {
			job := r.Jobs[j]
			first := new(big.Int).Quo(job.Start, b.unit)
			r.insist(e, r.span(first.Mul(first, b.unit).Add(first, b.unit)), r.span(job.Key), "the first tick, against the key", j)
			r.insist(e, r.span(job.Key), r.span(job.End), "the key, against the end of the slot", j)
			r.insist(e, r.span(new(big.Int).Rem(job.Key, b.unit)), zero, "the key modulo the unit", j)
		}
	}
	for _, j := range r.left {
		if up := r.classParent(j); up != nil {
			before := e.Below
			if r.length(j).Sign() == 0 {
				before = e.AtMost
			}
			if before(r.span(up.Key), r.span(r.Jobs[j].Key)) {
				r.at(e, "the parent's key", j)
			}
		}
	}
}

var guaranteedLemma8 = Claim{
	ID: "guaranteed/lemma8", Title: "step D: each job ends within a multiple of its class",
	Statement: "Call a batch one tiny job, or all bins with the same class, unit and tick. In step D's schedule, C_j is at most the sum of the lengths of the batches up to j's, and that sum is at most 8κ·(6G + 1)·T_j.",
	RestsOn:   []string{"guaranteed/lemma4", "guaranteed/lemma5", "guaranteed/lemma7"},
	Proof: []string{
		"By Lemmas 4(a) and 7 the order puts parents first: a child with its parent's key has time 0, so it is tiny and wins no tie. For the same reason no batch holds an arc.",
		"Batches are consecutive in the order. So running them one after another, each with its machines side by side, is feasible and keeps the order. The schedule of step D is no later.",
		"In class T the tiny jobs take at most n·(b − 1) < 4κT. There are at most G units, since b·κ^G > 4T ≥ q_j. A unit u has at most 8T/u ticks, by Lemma 5, each with a batch shorter than 3κu.",
		"So the class takes at most 4κT·(6G + 1), and all classes up to T at most twice that.",
	},
	Check: onRun(checkEnds),
}

func checkEnds(e *claim.Evaluation, r *audited) {
	e.Must(r.Schedule.Check(e.In))
	g := 0
	for power := r.kappa; power <= e.In.N(); power *= r.kappa {
		g++
	}
	clock := new(big.Int)
	for _, b := range r.batches() {
		end := r.span(clock.Add(clock, b.length))
		for _, j := range b.jobs {
			r.insist(e, exact.Decimal(r.Schedule[j].End), end, "C_j, against the batches up to its own", j)
		}
		if e.AtMost(end, exact.Int(8*r.kappa*(6*g+1)).Mul(r.power(r.Jobs[b.jobs[0]].Class))) {
			r.at(e, "the batches so far, against the class", b.jobs[0])
		}
	}
}
