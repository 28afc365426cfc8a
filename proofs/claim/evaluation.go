package claim

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"runtime/debug"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

var zero, one = exact.Real{}, exact.Int(1)

// An Evaluation is one call of a claim's Check. It supplies the schedules, collects the points at
// which the two sides are compared, and keeps the tightest.
//
// Its methods return no errors. Like those of testing.T, they end the Check instead: on a failure,
// on cancellation, and on a comparison that cannot be decided. Call them on its goroutine only.
type Evaluation struct {
	In      *model.Instance
	Params  *model.Params
	Options algo.Options // with the defaults filled in

	subject    *Subject
	ctx        context.Context
	factor     exact.Real
	result     Result
	hypotheses []hypothesis
	read       reads
	about      string
	gauge      *ladder.Gauge // nil unless a ladder or the search is watching
	shared     bool          // a Once is being computed
}

// A stop ends a Check early.
type stop struct{ err error }

// guard runs f, and returns the error with which it stopped or panicked.
func guard(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.err
		default:
			err = fmt.Errorf("a rule or the Check panics%s: %q", panicPlace(), fmt.Sprint(r))
		}
	}()
	f()
	return nil
}

// A frame of a stack trace is a function, and its file and line.
var frame = regexp.MustCompile(`(?m)^(.*)\n\t.*?([^/\n]+\.go:\d+)`)

// panicPlace names the line of the panic that is being recovered: the innermost outside the runtime and
// package model, which panic for their callers.
func panicPlace() string {
	_, below, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	for k, call := range frame.FindAllStringSubmatch(below, -1) {
		if k > 0 && !strings.HasPrefix(call[1], "runtime.") && !strings.Contains(call[1], "/arbor/model") {
			return " at " + call[2]
		}
	}
	return ""
}

// settle turns the error of an undecided comparison into a verdict, and returns any other.
func (e *Evaluation) settle(err error) error {
	if errors.Is(err, exact.ErrUndecided) {
		e.result = Result{Verdict: Undecided, Where: err.Error()}
		return nil
	}
	return err
}

// Context returns the context of the evaluation.
func (e *Evaluation) Context() context.Context { return e.ctx }

// Must ends the evaluation with err, unless that is nil.
func (e *Evaluation) Must(err error) {
	if err != nil {
		panic(stop{err})
	}
}

// Skip ends the evaluation as not applicable.
func (e *Evaluation) Skip(reason string) {
	e.result = Result{Verdict: NotApplicable, Where: reason}
	panic(stop{})
}

type hypothesis struct {
	reason string
	holds  func() bool
}

// Assume states a hypothesis. If the claim fails where the hypothesis does, that refutes nothing,
// and the verdict is [NotApplicable] with this reason. [Claim.Evaluate] tests it only then. A survey and
// a search test it always, and count no trial outside it.
func (e *Evaluation) Assume(reason string, holds func() bool) {
	e.own()
	e.hypotheses = append(e.hypotheses, hypothesis{reason, holds})
}

// checkHypotheses tests them on a failure, and under a gauge: a share of the bound means nothing where
// one is false. The α of FixesAlpha is a hypothesis too, since a caller may choose another.
func (e *Evaluation) checkHypotheses(fixesAlpha bool) {
	fails := e.result.Verdict == Violated || e.result.Verdict == Undecided && e.gauge == nil
	if fails && fixesAlpha && !e.Equal(e.Params.Alpha(), exact.SelfRoot(max(e.In.N(), 4))) {
		e.Skip("it speaks of the α with α^α = n")
	}
	if e.result.Verdict == NotApplicable || e.result.Verdict == Holds && e.gauge == nil {
		return
	}
	for _, h := range e.hypotheses {
		if !h.holds() {
			e.Skip(h.reason)
		}
	}
}

// At names the point that was just reported as the tightest so far.
func (e *Evaluation) At(where string) { e.result.Where = where }

// Explain gives that point its steps, which are written out if it is a witness.
func (e *Evaluation) Explain(steps func(show Numeral) []string) { e.result.explain = steps }

// Draw gives that point a picture of both sides over time.
func (e *Evaluation) Draw(curves func() []Curve) { e.result.curves = curves }

// Tightest returns the result so far.
func (e *Evaluation) Tightest() Result { return e.result }

// Factor returns the number by which each right side is multiplied: 1, unless [Claim.Scaled].
func (e *Evaluation) Factor() exact.Real {
	e.own()
	return e.factor
}

// Cmp returns the exact sign of x − y. Like Less, Equal, Min and Max, it claims nothing.
func (e *Evaluation) Cmp(x, y exact.Real) int {
	c := exact.Comparer{Context: e.ctx}
	order := c.Cmp(x, y)
	e.Must(c.Err())
	return order
}

// Less reports whether x < y.
func (e *Evaluation) Less(x, y exact.Real) bool { return e.Cmp(x, y) < 0 }

// Equal reports whether x = y.
func (e *Evaluation) Equal(x, y exact.Real) bool {
	c := exact.Comparer{Context: e.ctx}
	equal := c.Equal(x, y)
	e.Must(c.Err())
	return equal
}

// Min returns the smaller number.
func (e *Evaluation) Min(x, y exact.Real) exact.Real {
	if e.Less(y, x) {
		return y
	}
	return x
}

// Max returns the greater number.
func (e *Evaluation) Max(x, y exact.Real) exact.Real {
	if e.Less(x, y) {
		return y
	}
	return x
}
