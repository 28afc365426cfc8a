package search

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

// A Goal is what a search is for.
type Goal int

// The goals.
const (
	Hunt      Goal = iota // a violation, however long it takes
	Worst                 // the greatest factor that the claim needs
	Test                  // a violation, or a share of the bound that keeps growing
	ShortTest             // the same, within a fixed amount of work
)

// Options direct a search. Package hunt describes those that it shares.
type Options struct {
	Goal           Goal
	Seed           uint64
	Chosen         candidate.Setting
	Climbs         int
	Rules          *algo.Rules
	Jobs, Machines int
	From           *model.Instance

	Known []*ladder.Ladder // those of the known families, beside which a test judges growth
}

// reachJobs is the largest member, unless the options say more. It keeps a search within 2 GB.
const reachJobs = 750_000

// complete checks the options, and fills in the limits and any standing rules.
func (o Options) complete(c claim.Claim) (Options, error) {
	switch {
	case o.Jobs < 0 || o.Jobs > model.MaxJobs:
		return o, fmt.Errorf("jobs: %d is not from 1 to %d", o.Jobs, model.MaxJobs)
	case o.Machines < 0 || o.Machines > model.MaxMachines:
		return o, fmt.Errorf("machines: %d is not from 1 to %d", o.Machines, model.MaxMachines)
	}
	in, err := family.Random(family.Chain, 1, 1, 1, 1)
	if err != nil {
		return o, err
	}
	in = cmp.Or(o.From, in)
	o.Jobs, o.Machines = cmp.Or(o.Jobs, max(reachJobs, in.N())), cmp.Or(o.Machines, model.MaxMachines)
	run, err := algo.OptionsOf(format.File{Instance: in, Alpha: o.Chosen.Alpha, Beta: o.Chosen.Beta})
	if err != nil {
		return o, err
	}
	o.Rules = cmp.Or(o.Rules, run.Rules)
	run.Lambda, run.Step3, run.Rules = o.Chosen.Lambda, o.Chosen.Step3, o.Rules
	switch _, err := run.Complete(in); {
	case err != nil:
		return o, err
	case in.N() > o.Jobs:
		return o, fmt.Errorf("jobs: the instance to start from has %d, and the limit is %d", in.N(), o.Jobs)
	case in.M() > o.Machines:
		return o, fmt.Errorf("machines: the instance to start from has %d, and the limit is %d", in.M(), o.Machines)
	case c.FixesAlpha && c.InModel && o.Chosen.Alpha+o.Chosen.Beta != "":
		return o, fmt.Errorf("%s belongs to Section 4, which fixes alpha and beta: no other choice refutes it", c.ID)
	}
	return o, nil
}

// space returns the claim's domain as the options narrow it. Unless it is varied, only α is free.
func (o Options) space(c claim.Claim, varied bool, climb uint64) *candidate.Space {
	d := c.Domain(o.Rules)
	sp := &candidate.Space{
		Rand: rand.New(rand.NewPCG(o.Seed, climb)), Jobs: o.Jobs, Machines: o.Machines,
		Chosen: o.Chosen, FreeAlpha: o.Chosen.Alpha == "" && len(d.Alphas) > 1,
	}
	if varied {
		sp.Betas, sp.Extended = unless(o.Chosen.Beta, d.Betas), d.Extended
		sp.Lambdas, sp.Step3s = unless(o.Chosen.Lambda, d.Lambdas), unless(o.Chosen.Step3, d.Step3s)
	}
	return sp
}

// unless returns all choices, unless one has been made.
func unless[S ~string](chosen S, all []S) []S {
	if chosen != "" {
		return nil
	}
	return all
}
