package guaranteed

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/shopspring/decimal"

	algorithm "github.com/arbor/arbor/algo/guaranteed"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/budget"
)

const algorithmName = "the guaranteed algorithm"

var zero, one = exact.Real{}, exact.Int(1)

// whole is [exact.Int] for a sum of shares, which may exceed 32 bits.
func whole(k int64) exact.Real { return exact.Decimal(decimal.NewFromInt(k)) }

// paths are the p_j, P_j and P of docs/guarantee.md.
type paths struct {
	least, path []decimal.Decimal
	total       exact.Real
}

var shortestPaths = claim.Once(func(e *claim.Evaluation) paths {
	p := paths{least: make([]decimal.Decimal, e.In.N()), path: make([]decimal.Decimal, e.In.N())}
	var total decimal.Decimal
	for _, j := range e.In.TopDown() {
		found := false
		for i := range e.In.M() {
			if t := e.In.Time(i, j); t.Present() && (!found || t.Decimal().LessThan(p.least[j])) {
				p.least[j], found = t.Decimal(), true
			}
		}
		p.path[j] = p.least[j]
		if e.In.Parent(j) != model.NoParent {
			p.path[j] = p.path[j].Add(p.path[e.In.Parent(j)])
		}
		total = total.Add(p.least[j].Mul(e.In.SubtreeWeight(j).Decimal()))
	}
	p.total = exact.Decimal(total)
	return p
})

// An audited run is the record of steps A to D, with what the lemmas measure it against. The checks take
// only decisions from the record, and work out every time, sum and limit anew.
type audited struct {
	*algorithm.Run
	paths
	in            *model.Instance
	left          []int // the jobs with P_j > 0, parents first
	lambda, kappa int
	priced        exact.Real // L(y)
}

var auditedRun = claim.Once(func(e *claim.Evaluation) *audited {
	budget.Guaranteed(e)
	run, err := algorithm.Trace(e.Context(), e.In, 1)
	e.Must(err)
	return auditRun(e, run)
})

func auditRun(e *claim.Evaluation, run *algorithm.Run) *audited {
	priced, err := run.Prices.Bound(e.Context(), e.In)
	e.Must(err)
	r := &audited{Run: run, paths: shortestPaths(e), in: e.In, priced: exact.Rat(priced)}
	r.lambda = bits.Len(uint(e.In.N()))
	r.kappa = 4 * r.lambda
	for _, j := range e.In.TopDown() {
		if r.path[j].IsPositive() {
			r.left = append(r.left, j)
		}
	}
	return r
}

// onRun makes a Check that looks at the run of the guaranteed algorithm.
func onRun(check func(*claim.Evaluation, *audited)) func(*claim.Evaluation) {
	return func(e *claim.Evaluation) {
		e.About(algorithmName)
		check(e, auditedRun(e))
	}
}

// bound returns L.
func (r *audited) bound(e *claim.Evaluation) exact.Real { return e.Max(r.total, r.priced) }

// time returns a whole number of the run's units as a time, and span does so for a comparison.
func (r *audited) time(units *big.Int) decimal.Decimal {
	return decimal.NewFromBigInt(units, 0).Mul(r.Unit)
}

func (r *audited) span(units *big.Int) exact.Real { return exact.Decimal(r.time(units)) }

func twoTo(k int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(k)) }

// power returns the deadline or class 2^k as a time.
func (r *audited) power(k int) exact.Real { return r.span(twoTo(k)) }

// parent returns the record of j's parent, or nil if it has none that is left.
func (r *audited) parent(j int) *algorithm.Job {
	if up := r.in.Parent(j); up != model.NoParent && r.path[up].IsPositive() {
		return &r.Jobs[up]
	}
	return nil
}

// classParent returns the record of j's parent, or nil if it has none in its class.
func (r *audited) classParent(j int) *algorithm.Job {
	if up := r.parent(j); up != nil && up.Class == r.Jobs[j].Class {
		return up
	}
	return nil
}

// at names the tightest point, which belongs to job j.
func (r *audited) at(e *claim.Evaluation, what string, j int) {
	e.At(fmt.Sprintf("%s, at job %q", what, r.in.ID(j)))
}

// insist claims left ≤ right for a condition that is often met with equality. It enters the point only if
// that fails, so that the tightest point, which steers a search, is one of the lemma's real bounds.
func (r *audited) insist(e *claim.Evaluation, left, right exact.Real, what string, j int) {
	if e.Less(right, left) && e.AtMost(left, right) {
		r.at(e, what, j)
	}
}

// match claims that the record has what a step's definition gives. A lemma that already fails is the
// better thing to report, so this comes after its bounds.
func (r *audited) match(e *claim.Evaluation, recorded, defined exact.Real, what string, j int) {
	if e.Tightest().Verdict != claim.Violated {
		r.insist(e, e.Max(recorded, defined), e.Min(recorded, defined), what, j)
	}
}

// A machineAt is a machine with a class or a deadline, given by its logarithm.
type machineAt struct{ machine, log int }

func (a machineAt) compare(b machineAt) int { return cmp.Or(a.machine-b.machine, a.log-b.log) }

func (r *audited) place(at machineAt, what string) string {
	return fmt.Sprintf("machine %q and the %s %s", r.in.Machine(at.machine), what, r.power(at.log))
}
