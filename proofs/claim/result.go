package claim

import (
	"slices"

	"github.com/arbor/arbor/model/exact"
)

// A Verdict is what a claim does on one subject.
type Verdict string

// The verdicts.
const (
	Holds         Verdict = "holds"
	Violated      Verdict = "violated"
	Undecided     Verdict = "undecided"
	NotApplicable Verdict = "not-applicable"
)

// bySeverity decides which of several verdicts stands for them all. One violation refutes a claim,
// whatever could not be decided elsewhere.
var bySeverity = []Verdict{NotApplicable, Holds, Undecided, Violated}

// compare is positive if v is worse than w.
func (v Verdict) compare(w Verdict) int {
	return slices.Index(bySeverity, v) - slices.Index(bySeverity, w)
}

// A Result is a verdict with both sides of the claim at its tightest point. It belongs to the
// goroutine of its subject.
type Result struct {
	Verdict Verdict
	Where   string // the tightest point, or why there is none

	// Judged names what the claim was evaluated on: an algorithm with its rules, a given schedule,
	// or the instance alone; it is empty if the claim does not apply. Status is what is known in
	// general for that. Neither a proof nor a witness carries over to other rules than the paper's.
	Judged string
	Status Status

	// The claim is Left Relation Right. Relation is ≤, < or =, and empty if there are no sides.
	Left, Right exact.Real
	Relation    string

	// Margin is the slack as a share of the size of the terms, and negative for a violation. For a
	// ratio it is the slack against the rival, also where the verdict is undecided. It picks the
	// tightest point and steers a search. No verdict rests on it.
	Margin float64

	// Ratio encloses the approximation ratio, for a claim about one.
	Ratio *Interval

	read             reads
	tie              bool
	unscaled         bool       // a side is 0, or their signs differ, and no scale is given
	toRival, claimed exact.Real // for a ratio: its value against the rival, and the claimed bound
	explain          func(show Numeral) []string
	curves           func() []Curve
}

// Slack returns Right − Left.
func (r Result) Slack() exact.Real {
	if r.tie {
		return zero
	}
	return r.Right.Sub(r.Left)
}

// Reads reports whether the evaluation looked at Algorithm 1's schedule, which the reading of λ steers,
// and at S3, which the reading of step 3 does.
func (r Result) Reads() (s1, s3 bool) { return r.read&readS1 != 0, r.read&readS3 != 0 }

// An Interval holds the numbers from Low to High.
type Interval struct{ Low, High exact.Real }

// A Curve is a line for a picture.
type Curve struct {
	Name string
	X, Y []float64
}

// A Numeral writes a number for an explanation.
type Numeral = func(exact.Real) string
