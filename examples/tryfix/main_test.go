package main

import (
	"testing"

	"github.com/arbor/arbor/checks"
	"github.com/arbor/arbor/fuzz"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/seeded"
	"github.com/arbor/arbor/proofs/claim"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// What the mend does achieve: it is Horn's algorithm where there is one machine.
var optimalAlone = claim.Claim{
	ID: "optimal-alone", Statement: "On one machine, Algorithm 2 is optimal.",
	Check: func(e *claim.Evaluation) {
		if e.In.M() > 1 {
			e.Skip("there are several machines")
		}
		bound, _ := e.UnitOptimum()
		e.AtMost(exact.Decimal(e.S3().Total(e.In)), bound)
	},
}

func TestOptimalAlone(t *testing.T) { checks.Holds(t, optimalAlone, mend) }

func FuzzOptimalAlone(f *testing.F) { fuzz.Target(f, optimalAlone, mend) }
