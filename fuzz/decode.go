package fuzz

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
)

// A tape hands out the fuzzer's bytes, and zeros after them.
type tape []byte

func (t *tape) next(choices int) (b int) {
	if len(*t) > 0 {
		b, *t = int((*t)[0]), (*t)[1:]
	}
	return b % choices
}

// sizes are the most jobs, and the machines, that a tape can ask for.
var sizes = []struct{ jobs, machines int }{{4, 2}, {8, 1}, {8, 2}, {8, 3}, {16, 8}, {32, 16}, {32, 1}, {32, 2}}

// Only four bytes, from firstLarge on, ask for the last four sizes. Large inputs are slow, and would
// soon crowd the small ones out of the corpus.
const firstLarge = 0xc4

// The bits of a job's style, above the two that move its home on from that of the job before.
const (
	confined    = 4 << iota // it takes 10^15 away from home
	long                    // its times are 10^4 times as long
	nearTime                // at home it takes nearly as long as an earlier job
	nearDensity             // with nearTime: it is nearly as dense as that job instead
)

// decode reads any bytes as an instance. A JSON file, as a seed is, stands for itself.
//
// Other bytes begin with one each for the claim that steers, the size, α, the readings and β. Then
// come six for each job: its parent, its style, three times, and one that leaves the paper's model
// by a weight, a barred machine or a time of 0. That one and β count only if beyond is set.
//
// Parents and machines are counted from the job before, so bytes that the fuzzer repeats give a
// tree that repeats on further machines.
func decode(input []byte, beyond bool) (format.File, error) {
	if bytes.HasPrefix(input, []byte(`{"`)) {
		file, err := format.Read(bytes.NewReader(input), "the input", format.JSON)
		if err == nil && (beyond || inModel(file.Instance)) {
			return file, nil
		}
	}
	data := tape(input)
	data.next(1)
	b := data.next(256)
	size := sizes[b%4]
	if b-b%4 == firstLarge {
		size = sizes[4+b%4]
	}
	file := format.File{Alpha: []string{"", "2", "3", "4", "5/2", "8", "16", "64"}[data.next(8)]}
	readings := data.next(4)
	file.Lambda, file.Step3 = []string{"", "formula"}[readings%2], []string{"", "list"}[readings/2]
	if beta := []string{"", "", "1", "0.25", "5"}[data.next(5)]; beyond {
		file.Beta = beta
	}

	all := readDrafts(&data, size.jobs, size.machines)
	jobs := make([]model.Job, len(all))
	for j := range all {
		if jobs[j] = all.job(j, size.machines); beyond {
			all[j].leaveModel(&jobs[j])
		}
	}
	var err error
	file.Instance, err = model.NewInstance(nil, jobs)
	return file, err
}

// inModel reports whether all weights are 1, and all times finite and positive.
func inModel(in *model.Instance) bool {
	for j := range in.N() {
		if slices.ContainsFunc(in.Job(j).Times, func(t model.Amount) bool { return !t.Present() || t.Float64() == 0 }) {
			return false
		}
	}
	return !in.Weighted()
}

// A draft is a job as the tape has it.
type draft struct {
	parent, style, home, subtree, extra int
	times                               [3]int
	atHome                              decimal.Decimal
}

type drafts []draft

func readDrafts(data *tape, jobs, machines int) (all drafts) {
	for j, home := 0, 0; j == 0 || j < jobs && len(*data) > 0; j++ {
		d := draft{parent: model.NoParent, subtree: 1}
		if back := data.next(j + 1); back > 0 {
			d.parent = j - back
		}
		d.style = data.next(256)
		home = (home + []int{0, 1, 2, machines - 1}[d.style%4]) % machines
		d.home, d.times, d.extra = home, [3]int{data.next(256), data.next(256), data.next(256)}, data.next(256)
		for k := d.parent; k != model.NoParent; k = all[k].parent {
			all[k].subtree++
		}
		all = append(all, d)
	}
	return all
}

// job gives job j its times. A byte stands for one from 10 to 71,680, in steps of at most 10%.
func (all drafts) job(j, machines int) model.Job {
	d, job := &all[j], model.Job{ID: strconv.Itoa(j), Times: make([]model.Amount, machines)}
	if d.parent != model.NoParent {
		job.Parents = []string{strconv.Itoa(d.parent)}
	}
	for away := range machines {
		b := d.times[away%3]
		t := decimal.New(int64((20+b%20)<<(b/20)/2), 0)
		switch {
		case away > 0 && d.style&confined != 0:
			t = decimal.New(1, 15)
		case away == 0 && d.style&nearTime != 0 && j > 0:
			other := all[j-1-d.times[2]%j]
			if t = other.atHome.Mul(decimal.New(int64(10_000+int(int8(b))), -4)); d.style&nearDensity != 0 {
				t = t.Mul(decimal.New(int64(d.subtree), 0)).Div(decimal.New(int64(other.subtree), 0))
			}
			t = t.RoundUp(3)
		case d.style&long != 0:
			t = t.Shift(4)
		}
		if job.Times[(d.home+away)%machines] = model.Decimal(t); away == 0 {
			d.atHome = t
		}
	}
	return job
}

func (d draft) leaveModel(job *model.Job) {
	switch m := len(job.Times); {
	case d.extra >= 224:
		job.Weight = model.Decimal(decimal.New(int64(d.extra-223)*5, -1))
	case d.extra >= 208:
		job.Times[d.extra%m] = model.Int(0)
	case d.extra >= 192 && m > 1:
		job.Times[d.extra%m] = model.Amount{}
	}
}

// decodeSchedule reads any bytes as a feasible schedule, with idle time, preemption and speeds
// from 1/4 to 64.
func decodeSchedule(in *model.Instance, data tape) (*model.Schedule, error) {
	var c exact.Comparer
	var pieces []model.Piece
	machine, left := make([]int, in.N()), make([]exact.Real, in.N())
	for j := range machine {
		for machine[j] = data.next(in.M()); !in.Time(machine[j], j).Present(); {
			machine[j] = (machine[j] + 1) % in.M()
		}
		left[j] = in.Time(machine[j], j).Real()
	}
	free, available := make([]exact.Real, in.M()), make([]exact.Real, in.N())
	for ready := slices.Clone(in.Children(model.NoParent)); len(ready) > 0; {
		k := data.next(len(ready))
		j, speed := ready[k], exact.Int(1+data.next(256)).Div(exact.Int(4))
		volume := left[j]
		if data.next(2) == 1 && len(pieces) < 3*in.N() {
			volume = volume.Div(exact.Int(2))
		}
		start := c.Max(free[machine[j]], available[j]).Add(exact.Int(data.next(4) * data.next(256)))
		end := start.Add(volume.Div(speed))
		pieces = append(pieces, model.Piece{Job: j, Machine: machine[j], Start: start, End: end, Speed: speed})
		if free[machine[j]], left[j] = end, left[j].Sub(volume); left[j] == (exact.Real{}) {
			ready = append(slices.Delete(ready, k, k+1), in.Children(j)...)
			for _, child := range in.Children(j) {
				available[child] = end
			}
		}
	}
	return model.NewSchedule(in, pieces)
}
