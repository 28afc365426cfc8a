// Package claim says what a claim about the algorithms is, and decides one on an instance in exact
// arithmetic. It knows no lemma: those of the paper are in package proofs, written with this API.
//
// A claim is a name, a statement, and a function that compares its two sides:
//
//	var twice = claim.Claim{
//		ID: "twice", Statement: "C(S3) ≤ 2·α·C(S2).",
//		Check: func(e *claim.Evaluation) {
//			s3 := exact.Decimal(e.S3().Total(e.In))
//			e.AtMost(s3, exact.Int(2).Mul(e.Params.Alpha()).Mul(e.S2().Total()))
//		},
//	}
//
// Its [Domain] is what it ranges over, and a [Trial] is one point of that. [Claim.Evaluate] alone gives
// a verdict, on the trial's [Subject], and a [Survey] sums up many. [Claim.Verify] tries all that is
// known to be hard. Packages checks, fuzz and fuzz/hunt search for a counterexample.
package claim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

// A Status is what is known about a claim in general.
type Status string

// The statuses.
const (
	Proved  Status = "proved"  // it has a written proof, and holds wherever it was tested
	Tested  Status = "tested"  // it has neither a proof nor a counterexample
	Refuted Status = "refuted" // a witness violates it
)

// A Claim is a statement that can be evaluated on an instance. It needs only an ID and a Check.
// Its slices must not be changed.
type Claim struct {
	ID        string
	Title     string // a few words
	Place     string // where the paper makes it; empty if it does not
	Statement string
	RestsOn   []string // the claims that its proof uses, in the order of the proof

	// Check compares the two sides at each point that matters. A search calls it from several
	// goroutines, each with its own evaluation.
	Check func(*Evaluation)

	Proof []string // in steps, if it is proved
	Coq   string   // the theorem in proofs/coq that proves or denies it, if there is one

	Witnesses []*Witness // if it is refuted: one, or one for each reading of step 3
	Families  []Family   // on which it fails by more than any constant
	Fault     string     // what goes wrong, if it is refuted
	Misprint  bool       // it is refuted, but mending it changes nothing that follows

	// Pervasive marks a step that fails on nearly every instance, or by α alone. That it fails on
	// some instance says nothing about that instance.
	Pervasive bool

	// Own marks a claim about Arbor's own algorithm, which has none of the paper's parameters.
	Own bool

	// AnySchedule marks a claim about every feasible schedule, which a [ScheduleSubject] can put to the test.
	AnySchedule bool

	// These two narrow the [Domain]. Without them the claim speaks of everything that Arbor accepts.
	FixesAlpha bool // only α^α = n, as in Section 4; with another α a failure is not applicable
	InModel    bool // only the paper's model: unit weights, finite positive times, the β of Theorem 5

	factor string
}

// IsStep reports whether c is a step in the proof of another claim.
func (c Claim) IsStep() bool { return strings.Contains(c.ID, "/") }

// Expected returns the status that c offers evidence for, under the paper's rules. [Claim.Verify]
// checks it.
func (c Claim) Expected() Status {
	switch {
	case len(c.Witnesses) > 0:
		return Refuted
	case c.Proof != nil:
		return Proved
	}
	return Tested
}

// ErrEquation is the error of evaluating an equation that has been [Claim.Scaled].
var ErrEquation = errors.New("it is an equation, and a factor applies only to an inequality")

// Scaled returns c with the right side of its inequality, or its bound on a ratio, multiplied by
// a positive decimal or fraction. That is another claim, so it has no proof and no witness. An
// empty factor, or 1, returns c.
func (c Claim) Scaled(factor string) (Claim, error) {
	k, err := parseFactor(factor)
	switch {
	case err != nil:
		return Claim{}, fmt.Errorf("factor: %w", err)
	case k == one:
		return c, nil
	case c.factor != "":
		return Claim{}, fmt.Errorf("factor: %s already has the factor %s", c.ID, c.factor)
	}
	return Claim{
		ID: c.ID, Title: c.Title, Statement: c.Statement + " Changed: the right side is multiplied by " + factor + ".",
		Check: c.Check, FixesAlpha: c.FixesAlpha, InModel: c.InModel, Own: c.Own, factor: factor,
	}, nil
}

// Factor returns the factor of a claim that is [Claim.Scaled], and otherwise "".
func (c Claim) Factor() string { return c.factor }

func parseFactor(text string) (exact.Real, error) {
	if text == "" {
		return one, nil
	}
	top, bottom, isFraction := strings.Cut(text, "/")
	if !isFraction {
		bottom = "1"
	}
	a, errA := model.ParseAmount(top)
	b, errB := model.ParseAmount(bottom)
	switch err := cmp.Or(errA, errB); {
	case errors.Is(err, strconv.ErrRange):
		return zero, err
	case err != nil || !a.Decimal().IsPositive() || !b.Decimal().IsPositive():
		return zero, fmt.Errorf("%.40q is not a positive decimal or fraction", text)
	case a.Decimal().Equal(b.Decimal()):
		return one, nil
	}
	return a.Real().Div(b.Real()), nil
}

// Evaluate decides c on a subject. A comparison that cannot be decided gives the verdict
// [Undecided], not an error. A panic in the Check or in a rule is returned as an error.
func (c Claim) Evaluate(ctx context.Context, s *Subject) (Result, error) {
	g := ladder.GaugeOf(ctx)
	if g != nil {
		ctx = ladder.WithGauge(ctx, nil) // the Check may evaluate other claims
	}
	e, err := c.evaluate(ctx, s, g)
	if err != nil {
		return Result{}, err
	}
	return e.result, nil
}

// evaluate is Evaluate, and reports each comparison to the gauge unless that is nil.
func (c Claim) evaluate(ctx context.Context, s *Subject, g *ladder.Gauge) (*Evaluation, error) {
	if c.Check == nil {
		return nil, errors.New("the claim has no Check, and does not come from the ledger")
	}
	if s == nil || s.in == nil {
		return nil, errors.New("there is no subject: make one with NewSubject")
	}
	e := &Evaluation{In: s.in, Params: s.options.Params, Options: s.options, subject: s, ctx: ctx, gauge: g}
	e.result = Result{Verdict: NotApplicable, Where: "no job or machine to which it applies"}
	e.factor, _ = parseFactor(c.factor)

	// A violation that is already found stands, whatever could not be decided after it.
	err := guard(func() { c.Check(e) })
	_, slow := context.Cause(ctx).(ladder.TimeLimit)
	if (slow || errors.Is(err, exact.ErrUndecided)) && e.result.Verdict == Violated {
		err = nil
	}
	if err = e.settle(err); err == nil {
		err = e.settle(guard(func() { e.checkHypotheses(c.FixesAlpha) }))
	}
	if g != nil && e.result.Relation == "" {
		*g = ladder.Gauge{}
	}
	if errors.Is(err, ErrEquation) {
		err = fmt.Errorf("%s: %w", c.ID, err)
	}
	e.result.Status, e.result.read = c.Expected(), e.read
	if e.result.Verdict != NotApplicable {
		e.result.Judged = e.judged()
	}
	if len(e.replaced()) > 0 {
		e.result.Status = Tested
	}
	return e, err
}
