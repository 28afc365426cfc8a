package claim

import (
	"errors"
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/internal/tell"
)

// A Witness is an instance that violates a claim: a file, or a member of a family.
type Witness struct {
	Source string // its file, or the command that writes it
	Open   func() (format.File, error)
	Jobs   int // its size, where that spares opening it; otherwise 0

	// A story is told in place of the list of jobs: what the instance is, and what the algorithm and
	// the rival do on it. A witness may also know the rival, which spares the search for one.
	Story []string
	Rival func(*model.Instance) (model.UnitSchedule, error)
}

// A Family is a sequence of instances on which a claim needs an unbounded factor: its ratio, if it
// speaks of one.
type Family struct {
	Name   string
	Story  []string // what it is
	Growth []string // the proof
}

// Witness returns the instance and parameters that refute c. If there is one for each reading of
// step 3, it is the first.
func (c Claim) Witness() (format.File, error) {
	if len(c.Witnesses) == 0 {
		return format.File{}, fmt.Errorf("%s has no witness: it is %s", c.ID, c.Expected())
	}
	file, err := c.Witnesses[0].Open()
	file.Claim = c.ID
	return file, err
}

// Growth returns, for a claim that a family refutes, the proof that no constant saves it. If
// there are several families, it is that of the first.
func (c Claim) Growth() []string {
	if len(c.Families) == 0 {
		return nil
	}
	return c.Families[0].Growth
}

// insideModel says why a file is not an instance of the paper's own problem, with its own parameters.
func (c Claim) insideModel(file format.File) error {
	switch {
	case file.Beta != "":
		return errors.New("it chooses β")
	case file.Alpha != "" && c.FixesAlpha:
		return errors.New("it chooses α, which Section 4 fixes")
	}
	return inModel(file.Instance)
}

// small reports whether an instance can be listed job by job, and suits the reference simulation.
func small(in *model.Instance) bool { return in.N()*in.M() <= 1000 }

// A Counterexample is a verified witness, written out.
type Counterexample struct {
	Source                string // its file, or the command that writes it
	Jobs, Machines        int
	Alpha                 string
	Step3                 algo.Step3 // the reading that it refutes; empty if the claim reads no S3
	Left, Relation, Right string     // the claim, which is false
	Ratio, Factor         string     // for a claim about a ratio: the ratio to the rival, and the claimed bound
	Steps                 []string   // from which each number can be recomputed
	Pencil                bool       // the steps are few enough for a pencil and a calculator
	Curves                []Curve    // for a claim about all times: both sides over time
}

// pencilJobs is the most jobs that a reader will follow by hand.
const pencilJobs = 6

// writeOut turns the violation of a witness into text, which keeps no expression alive.
func (e *Evaluation) writeOut(w *Witness, digits int) *Counterexample {
	show := func(x exact.Real) string {
		text, err := x.Text(digits)
		e.Must(err)
		return text
	}
	r := e.result
	x := &Counterexample{
		Source: w.Source, Jobs: e.In.N(), Machines: e.In.M(), Alpha: show(e.Params.Alpha()), Pencil: e.In.N() <= pencilJobs,
		Left: show(r.Left), Relation: r.Relation, Right: show(r.Right),
	}
	if e.read&readS3 != 0 {
		x.Step3 = e.Options.Step3
	}
	x.Steps = append(x.Steps, w.Story...)
	listed := len(x.Steps) == 0 && small(e.In) && e.read&readS1 != 0
	if listed {
		x.Steps = append(x.Steps, tell.Instance(e.In))
	}
	x.Steps = append(x.Steps, tell.Params(show, e.Params))
	if listed {
		steps, err := tell.Schedule(show, e.S1())
		e.Must(err)
		x.Steps = append(x.Steps, steps...)
	}
	if r.explain != nil {
		x.Steps = append(x.Steps, r.explain(show)...)
	}
	x.Steps = append(x.Steps, fmt.Sprintf("The claim needs %s %s %s, which is false.", x.Left, x.Relation, x.Right))
	if r.claimed != zero {
		x.Ratio, x.Factor = show(r.toRival), show(r.claimed)
	}
	if r.curves != nil {
		x.Curves = r.curves()
	}
	return x
}
