package checks

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs"
)

// secondOpinions report whether a claim is violated inside the paper's model. They read the plain
// simulation's arrivals and pieces, and use neither package proofs nor the loads of package model.
var secondOpinions = map[string]func(*run) bool{
	"lemma3":             (*run).violatesLemma3,
	"lemma4":             func(r *run) bool { return r.violatesLemma4(false) },
	"lemma4-own-machine": func(r *run) bool { return r.violatesLemma4(true) },
	"lemma6.2":           (*run).violatesLemma62,
}

func TestSecondOpinionsAgree(t *testing.T) {
	t.Parallel()
	compare := func(ctx context.Context, t require.TestingT, id string, tr trial) {
		r, verdict := newRun(ctx, tr), proofs.Holds
		if secondOpinions[id](r) {
			verdict = proofs.Violated
		}
		require.NoError(t, r.Err())
		require.Equal(t, verdict, evaluate(ctx, t, lookup(t, id), tr).Verdict, "%s on %#v", id, tr)
	}
	for id := range secondOpinions {
		c := lookup(t, id)
		for _, w := range c.Witnesses {
			file := must(w.Open())
			for _, file.Lambda = range []string{"marginal", "formula"} {
				compare(t.Context(), t, id, trial{file})
			}
		}
		rapid.Check(t, func(t *rapid.T) {
			compare(t.Context(), t, id, trials(scope{jobs: 6, alpha: !c.FixesAlpha}).Draw(t, "trial"))
		})
	}
}

type run struct {
	exact.Comparer
	in          *model.Instance
	alpha, beta exact.Real
	list        bool
	s1          *model.Schedule
	lambda      [][]exact.Real   // by job, then machine
	found       [][]algo.Pending // the queue that each job joined
	ahead       []int            // its place there
}

func newRun(ctx context.Context, tr trial) *run {
	in, o := tr.Instance, tr.options()
	r := &run{in: in, alpha: o.Params.Alpha(), beta: o.Params.Beta(), list: o.Step3 == algo.List,
		lambda: make([][]exact.Real, in.N()), found: make([][]algo.Pending, in.N()), ahead: make([]int, in.N())}
	o.Rules = &algo.Rules{}
	r.s1 = must(algo.Trace(ctx, in, o, func(a algo.Arrival) {
		for i := range in.M() {
			lambda, _ := a.Lambda(i, o.Lambda)
			r.lambda[a.Job] = append(r.lambda[a.Job], lambda)
		}
		r.found[a.Job], r.ahead[a.Job] = a.Queue(a.Machine)
	}))
	return r
}

// w is the weight of the subtree of j.
func (r *run) w(j int) exact.Real {
	w := one
	for _, child := range r.in.Children(j) {
		w = w.Add(r.w(child))
	}
	return w
}

func (r *run) p(i, j int) exact.Real { return r.in.Time(i, j).Real() }

// fractional is V_i of some pending jobs.
func (r *run) fractional(i int, queue []algo.Pending) (v exact.Real) {
	for _, k := range queue {
		v = v.Add(r.w(k.Job).Mul(k.Left).Div(r.p(i, k.Job)))
	}
	return v
}

// pending returns the jobs of machine i at time t, with or without those that arrive just then.
func (r *run) pending(i int, t exact.Real, arrivals bool) (queue []algo.Pending) {
	for k := range r.in.N() {
		if r.s1.Machine(k) != i || !r.Less(t, r.s1.Completion(k)) {
			continue
		} else if order := r.Cmp(r.s1.Available(k), t); order > 0 || order == 0 && !arrivals {
			continue
		}
		left := r.p(i, k)
		for _, p := range r.s1.Pieces() {
			if p.Job == k && r.Less(p.Start, t) {
				left = left.Sub(r.Min(t, p.End).Sub(p.Start).Mul(p.Speed))
			}
		}
		queue = append(queue, algo.Pending{Job: k, Left: left})
	}
	return queue
}

// violatesLemma4 looks at A_j, and just before each later start or end of a piece. Between those
// times the slack is concave, and V_i jumps only upwards.
func (r *run) violatesLemma4(ownOnly bool) bool {
	gamma, c := one.Sub(r.alpha.Inv()), r.alpha.Div(r.beta.Mul(r.alpha.Sub(one)))
	for j, lambdas := range r.lambda {
		available := r.s1.Available(j)
		for i, lambda := range lambdas {
			if ownOnly && i != r.s1.Machine(j) {
				continue
			}
			times := []exact.Real{available}
			for _, p := range r.s1.Pieces() {
				if p.Machine == i && r.Less(available, p.End) {
					times = append(times, r.Max(available, p.Start), p.End)
				}
			}
			for _, t := range times {
				left := lambda.Sub(r.w(j).Div(r.p(i, j)).Mul(t.Sub(available))).Sub(c.Mul(r.w(j).Pow(gamma)))
				if r.Less(zero, left) && r.Less(c.Mul(r.fractional(i, r.pending(i, t, r.Equal(t, available))).Pow(gamma)), left) {
					return true
				}
			}
		}
	}
	return false
}

// violatesLemma3 lets each job's machine run dry with it and without it, and compares the two at
// every time at which a job ends in either.
func (r *run) violatesLemma3() bool {
	for j, without := range r.found {
		i := r.s1.Machine(j)
		with := slices.Insert(slices.Clone(without), r.ahead[j], algo.Pending{Job: j, Left: r.p(i, j)})
		for _, queue := range [][]algo.Pending{with, without} {
			var t exact.Real
			for k, at := range queue {
				t = t.Add(at.Left.Div(r.speed(queue[k:])))
				if r.Less(r.fractional(i, r.after(with, t)), r.fractional(i, r.after(without, t))) {
					return true
				}
			}
		}
	}
	return false
}

func (r *run) speed(queue []algo.Pending) exact.Real {
	var w exact.Real
	for _, k := range queue {
		w = w.Add(r.w(k.Job))
	}
	return r.beta.Mul(w.Pow(r.alpha.Inv()))
}

// after returns what is left of a queue after a time t with no arrival.
func (r *run) after(queue []algo.Pending, t exact.Real) []algo.Pending {
	for ; len(queue) > 0; queue = queue[1:] {
		length := queue[0].Left.Div(r.speed(queue))
		if r.Less(t, length) {
			return append([]algo.Pending{{Job: queue[0].Job, Left: length.Sub(t).Mul(r.speed(queue))}}, queue[1:]...)
		}
		t = t.Sub(length)
	}
	return nil
}

// violatesLemma62 takes S2 = S1, which is so for unit weights with the paper's α and β. Its step 3
// places the first job that is left, or as a list the first of those that can start soonest.
func (r *run) violatesLemma62() bool {
	var s2, s3 exact.Real
	end, free := make([]exact.Real, r.in.N()), make([]exact.Real, r.in.M())
	left := upTo(r.in.N())
	slices.SortFunc(left, func(j, k int) int { return r.Cmp(r.s1.Completion(j), r.s1.Completion(k)) })
	start := func(j int) exact.Real {
		if parent := r.in.Parent(j); parent != model.NoParent {
			return r.Max(free[r.s1.Machine(j)], end[parent])
		}
		return free[r.s1.Machine(j)]
	}
	for len(left) > 0 {
		j := left[0]
		for _, k := range left {
			if r.list && !slices.Contains(left, r.in.Parent(k)) && r.Less(start(k), start(j)) {
				j = k
			}
		}
		i := r.s1.Machine(j)
		end[j] = start(j).Add(r.p(i, j))
		free[i], s2, s3 = end[j], s2.Add(r.s1.Completion(j)), s3.Add(end[j])
		left = slices.DeleteFunc(left, func(k int) bool { return k == j })
	}
	return r.Less(r.alpha.Mul(s2), s3)
}
