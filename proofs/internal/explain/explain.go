// Package explain puts the tightest point of a claim into words and pictures. A check calls one of
// its functions after a comparison that was the tightest so far. Nothing here affects a verdict, and
// the steps are written only for a witness.
package explain

import (
	"fmt"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/tell"
)

func weight(e *claim.Evaluation, j int) exact.Real { return e.In.SubtreeWeight(j).Real() }

func plot(c *claim.Curve, x, y exact.Real) {
	c.X = append(c.X, x.Float64())
	c.Y = append(c.Y, y.Float64())
}

// Costs explains the ratio of Algorithm 1's cost to a rival's, against a factor with the given symbols.
func Costs(e *claim.Evaluation, total, energy, rival, factor exact.Real, symbols string) {
	e.Explain(func(show claim.Numeral) []string {
		cost := total.Add(energy)
		return []string{
			fmt.Sprintf("Algorithm 1's schedule has total completion time %s and energy %s: cost %s.",
				show(total), show(energy), show(cost)),
			fmt.Sprintf("The rival's schedule passes the feasibility check, and costs %s.", show(rival)),
			fmt.Sprintf("So the ratio is at least their quotient, about %s, against the claimed %s = %s.",
				show(cost.Div(rival)), symbols, show(factor)),
		}
	})
}

// Totals explains the ratio of Algorithm 2's total to a rival's, against the factor of Theorem 7.
func Totals(e *claim.Evaluation, rival model.UnitSchedule, factor exact.Real) {
	e.Explain(func(show claim.Numeral) []string {
		own, other := e.S3().Total(e.In), rival.Total(e.In)
		return []string{
			fmt.Sprintf("Algorithm 2's schedule has total completion time %s.", model.Decimal(own)),
			fmt.Sprintf("The rival passes the feasibility check, and has total %s.", model.Decimal(other)),
			fmt.Sprintf("So the ratio is at least their quotient, about %s, "+
				"against the proof's 16·α·(1 + α/ln α) = %s.",
				show(exact.Decimal(own).Div(exact.Decimal(other))), show(factor)),
		}
	})
}

// Step3 explains how the total of S3 compares with that of S2.
func Step3(e *claim.Evaluation) {
	e.At("Algorithm 2's schedules")
	e.Explain(func(show claim.Numeral) []string {
		return append(steps2And3(e),
			fmt.Sprintf("So C(S3) = %s and C(S2) = %s.", show(exact.Decimal(e.S3().Total(e.In))), show(e.S2().Total())))
	})
}

// Step3Job explains when job j ends in S3 and in S2.
func Step3Job(e *claim.Evaluation, j int) {
	e.At("job " + tell.Job(e.In, j))
	e.Explain(func(show claim.Numeral) []string {
		return append(steps2And3(e), fmt.Sprintf("Job %s ends at %s in S3, and at %s in S2.",
			tell.Job(e.In, j), model.Decimal(e.S3()[j].End), show(e.S2().Completion(j))))
	})
}

func steps2And3(e *claim.Evaluation) []string {
	step2 := "S2 is this schedule with its speeds capped at α."
	if e.S2() == e.S1() {
		step2 = "No speed exceeds α, so S2 is this schedule."
	}
	step3 := "S3 keeps each machine's order of completion, at unit speed and without preemption: "
	if e.Options.Step3 == algo.List {
		step3 = "In S3 an idle machine starts the first of its available jobs in that order of completion, " +
			"at unit speed and without preemption: "
	}
	var slots []string
	s3 := e.S3()
	for _, j := range s3.Order(e.In) {
		slots = append(slots, fmt.Sprintf("%s on machine %q from %s to %s",
			tell.Job(e.In, j), e.In.Machine(s3[j].Machine), model.Decimal(s3[j].Start), model.Decimal(s3[j].End)))
	}
	return []string{step2, step3 + strings.Join(slots, "; ") + "."}
}

// Windows explains the Lagrangian at a point that gives jobs separate windows, against share·P.
func Windows(e *claim.Evaluation, point model.Point, lambda []exact.Real, share exact.Real) {
	e.At("at the point with separate windows; no other is tried")
	sides := e.Tightest()
	e.Explain(func(show claim.Numeral) []string {
		var sum exact.Real
		for j, machines := range point.X {
			sum = sum.Add(lambda[j].Mul(e.In.Time(machines[0], j).Real()))
		}
		steps := []string{
			fmt.Sprintf("The times at which the jobs end add up to P = %s. Keep Algorithm 1's assignment, "+
				"for which Σ λ·p = %s (theorem5/dual-sum).", show(e.S1().Total()), show(sum)),
			"Give the jobs below windows [A_j, C_j] of length ℓ, one after another from time 0. " +
				"Give every other job speed 0, and let it end when its child's window opens, " +
				"or else with the last window before it.",
			"A job that runs at speed z in its window lowers the Lagrangian by its gain, " +
				"z·ℓ·(λ − c·w^γ − z^(α−1) − δ·ℓ), where δ = w/p. " +
				"With E = λ − c·w^γ, take z^(α−1) = E/(2α − 1) and ℓ = (E − z^(α−1))/(2δ).",
		}
		for _, p := range point.Speeds {
			w := weight(e, p.Job)
			price := e.Params.C().Mul(e.Params.PowGamma(w)).Add(p.Speed.Pow(e.Params.Alpha().Sub(exact.Int(1)))).
				Add(p.Length().Mul(w).Div(e.In.Time(p.Machine, p.Job).Real()))
			steps = append(steps, strings.Join(arrival(e, show, p.Machine, p.Job, e.Options.Lambda), " "),
				fmt.Sprintf("So job %s has z = %s and ℓ = %s, and gains %s.", tell.Job(e.In, p.Job),
					show(p.Speed), show(p.Length()), show(p.Volume().Mul(lambda[p.Job].Sub(price)))))
		}
		return append(steps,
			fmt.Sprintf("The Lagrangian is Σ λ·p minus the gains: L = %s.", show(sides.Right)),
			fmt.Sprintf("The claimed least value is (1 − (α−1)/((α−1)·β)^(1/γ))·P = %s·P = %s.",
				show(share), show(sides.Left)))
	})
}
