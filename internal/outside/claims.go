// Package outside tests the drivers as a user's module sees them, through exported names alone.
// The script .ci/outside copies it into such a module, and runs it there with its slow cases too.
package outside

import (
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

// A Case is a claim with the verdict that every driver must reach.
type Case struct {
	claim.Claim
	Want claim.Verdict

	Unswept   bool // it needs more than a sweep has: three jobs, unit weights and the paper's β
	Scheduled bool // it needs an arbitrary schedule, which no file can hold, so neither a sweep nor a hunt has one
}

var zero, one = exact.Real{}, exact.Int(1)

// Cases are true and false claims that probe each direction of the domain.
var Cases = []Case{
	{Want: claim.Violated, Unswept: true, Claim: claim.Claim{
		ID: "runs-algorithm2-itself", Statement: "C(S3) ≤ m·α·C(S1), which is false under list.", FixesAlpha: true, InModel: true,
		Check: func(e *claim.Evaluation) {
			s3, err := algo.Algorithm2(e.Context(), e.In, algo.Options{Params: e.Params, Step3: e.Options.Step3})
			e.Must(err)
			e.AtMost(exact.Decimal(s3.Total(e.In)), exact.Int(e.In.M()).Mul(e.Params.Alpha()).Mul(e.S1().Total()))
		},
	}},
	{Want: claim.Holds, Claim: claim.Claim{ID: "true-under-list", Check: underList(zero)}},
	{Want: claim.Violated, Claim: claim.Claim{ID: "false-under-list", Check: underList(exact.Int(2))}},
	{Want: claim.Violated, Claim: claim.Claim{ID: "false-under-formula", Check: func(e *claim.Evaluation) {
		e.AtMost(oneIf(e.Options.Lambda == algo.Formula), zero)
	}}},

	{Want: claim.Holds, Claim: claim.Claim{ID: "alpha-fixed", FixesAlpha: true, Check: fewJobs}},
	{Want: claim.Holds, Claim: claim.Claim{ID: "alpha-fixed-proved", FixesAlpha: true, Check: fewJobs, Proof: proof}},
	{Want: claim.Violated, Unswept: true, Claim: claim.Claim{ID: "alpha-free", Check: fewJobs}},

	{Want: claim.Holds, Claim: claim.Claim{ID: "unweighted-in-model", InModel: true, Check: unweighted, Proof: proof}},
	{Want: claim.Violated, Unswept: true, Claim: claim.Claim{ID: "unweighted", Check: unweighted}},
	{Want: claim.Holds, Claim: claim.Claim{ID: "slow-in-model", InModel: true, Check: smallBeta}},
	{Want: claim.Violated, Unswept: true, Claim: claim.Claim{ID: "slow", Check: smallBeta}},

	{Want: claim.Violated, Scheduled: true, Claim: claim.Claim{ID: "never-idle", Check: func(e *claim.Evaluation) {
		s, _ := e.Schedule()
		e.Same(s.Pieces()[0].Start, zero)
	}}},

	// A violation outranks what is undecided, at another point of one trial and on another trial.
	{Want: claim.Violated, Claim: claim.Claim{ID: "violated-then-undecided", Check: func(e *claim.Evaluation) {
		e.AtMost(one, zero)
		undecided(e)
	}}},
	{Want: claim.Violated, Claim: claim.Claim{ID: "undecided-then-violated", Check: func(e *claim.Evaluation) {
		undecided(e)
		e.AtMost(one, zero)
	}}},
	{Want: claim.Undecided, Claim: claim.Claim{ID: "undecided", Check: func(e *claim.Evaluation) {
		e.AtMost(zero, one)
		e.Must(fmt.Errorf("too close: %w", exact.ErrUndecided))
	}}},
}

var proof = []string{"A proof changes no verdict."}

func oneIf(b bool) exact.Real {
	if b {
		return one
	}
	return zero
}

func underList(left exact.Real) func(*claim.Evaluation) {
	return func(e *claim.Evaluation) {
		if e.Options.Step3 != algo.List {
			e.Skip("it speaks of the list")
		}
		e.AtMost(left, one)
	}
}

// fewJobs claims n ≤ α^α + 1.
func fewJobs(e *claim.Evaluation) {
	alpha := e.Params.Alpha()
	e.AtMost(exact.Int(e.In.N()), alpha.Pow(alpha).Add(one))
}

func unweighted(e *claim.Evaluation) { e.AtMost(oneIf(e.In.Weighted()), zero) }

func smallBeta(e *claim.Evaluation) { e.AtMost(e.Params.Beta(), exact.Int(2)) }

// undecided claims 2 ≤ an optimum that lies between 1 and 3.
func undecided(e *claim.Evaluation) { e.Ratio(exact.Int(2), one, one, exact.Int(3)) }
