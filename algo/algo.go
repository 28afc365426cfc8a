// Package algo holds what the paper computes: Algorithm 1 with its dual values λ_ij, and
// Algorithm 2. Read rules.go, algorithm1.go, lambda.go and algorithm2.go beside the paper.
//
// Algorithm 2 is three steps, and each is available on its own: S1 is [Algorithm1], S2 is
// [CapSpeeds] of S1, and S3 is [Options.S3] of S2. [Algorithm2] returns S3 directly. To try a
// change to either algorithm, give [Rules] in the [Options].
//
// Every decision is made in exact arithmetic. If one cannot be, the error wraps
// [exact.ErrUndecided]. Only [Algorithm2Fast] uses float64.
package algo

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/arbor/arbor/algo/internal/tuned"
	"github.com/arbor/arbor/model"
)

// A Step3 is one of the two feasible readings of step 3 of Algorithm 2. They differ where the next
// job of a machine, in S2's order of completion, is not yet available.
type Step3 string

const (
	// Wait keeps the order, and leaves the machine idle.
	Wait Step3 = "wait"
	// List takes the order as a priority list, and starts the first job that is available.
	List Step3 = "list"
)

// Options are the choices that the paper leaves open, and any changes to its rules. The zero
// Options are its own choices.
type Options struct {
	Params *model.Params // nil means α^α = n and the β of Theorem 5
	Lambda Reading       // drives the assignment; empty means Marginal
	Step3  Step3         // empty means Wait

	// Without Rules, or with one for step 3 alone, a tuned simulation gives the result of the
	// paper's Algorithm 1. All other Rules run on the reference simulation of this package. Empty
	// ones select it for the paper's rules, with λ on every machine, as a check on the tuned one.
	Rules *Rules
}

// Complete checks the options, and fills in the defaults for an instance.
func (o Options) Complete(in *model.Instance) (_ Options, err error) {
	if o.Params, err = o.Params.For(in); err != nil {
		return o, err
	}
	if o.Lambda, err = ParseReading(string(o.Lambda)); err != nil {
		return o, err
	}
	o.Step3 = cmp.Or(o.Step3, Wait)
	o.Rules = cmp.Or(o.Rules, standing)
	switch {
	case o.Step3 != Wait && o.Step3 != List:
		err = fmt.Errorf("step3: %.40q is neither wait nor list", o.Step3)
	case o.Step3 == List && o.Rules != nil && o.Rules.Step3 != nil:
		err = errors.New("step3: list is a reading of the paper's step 3, which the rules replace")
	}
	return o, err
}

// isTuned reports whether Algorithm 1 runs on the tuned simulation.
func (o Options) isTuned() bool {
	r := o.Rules
	return r == nil || r.Step3 != nil && len(r.Replaced()) == 1
}

func (o Options) tuned() tuned.Options {
	return tuned.Options{Params: o.Params, Formula: o.Lambda == Formula}
}
