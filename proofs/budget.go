package proofs

import (
	"context"

	"github.com/arbor/arbor/proofs/internal/budget"
)

// WithBudget returns a context under which a claim of the ledger that would take minutes or gigabytes
// on its subject fails at once, with a [TooCostly]. The size of the instance decides, not the clock.
func WithBudget(ctx context.Context) context.Context { return budget.With(ctx) }

// TooCostly is the error of a claim that was not evaluated, and gives the reason. See [WithBudget].
type TooCostly = budget.Exceeded
