package claim

import (
	"context"
	"errors"
	"fmt"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// Approximates returns the claim that an algorithm of your own costs at most ratio(in) times the least
// total at unit speed. A nil ratio is 1, so that a hunt for the worst case reports the ratio itself. Each
// schedule is validated, and an infeasible one is an error. A search calls both functions from several
// goroutines.
//
// The claim ranges over weights, barred machines and times of 0. Set its InModel to leave them out.
func Approximates(
	id string,
	algorithm func(context.Context, *model.Instance) (model.UnitSchedule, error),
	ratio func(*model.Instance) exact.Real,
) Claim {
	total := once(onInstance, func(e *Evaluation) exact.Real {
		if algorithm == nil {
			e.Must(errors.New("claim.Approximates was given no algorithm"))
		}
		schedule, err := algorithm(e.Context(), e.In)
		if err != nil {
			e.Must(fmt.Errorf("the algorithm fails: %w", err))
		}
		if err := schedule.Check(e.In); err != nil {
			e.Must(fmt.Errorf("the algorithm's schedule is infeasible: %w", err))
		}
		return exact.Decimal(schedule.Total(e.In))
	})
	check := func(e *Evaluation) {
		e.About("the algorithm of " + id)
		factor := one
		if ratio != nil {
			factor = ratio(e.In)
		}
		if !e.Less(zero, factor) {
			e.Must(fmt.Errorf("the claimed ratio is %s, which is not positive", factor))
		}
		bound, rival := e.UnitOptimum()
		e.Ratio(total(e), factor, bound, e.Min(total(e), exact.Decimal(rival.Total(e.In))))
	}
	return Claim{ID: id, Statement: "The algorithm's total is at most the given ratio times the optimum.", Check: check}
}
