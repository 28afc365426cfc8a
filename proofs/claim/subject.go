package claim

import (
	"errors"
	"maps"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/speedscale"
	"github.com/arbor/arbor/algo/yardstick"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
)

// A Subject is an instance with options, on which claims are evaluated. It computes schedules
// and bounds when a claim first needs them, and keeps them for the next. It belongs to one goroutine.
type Subject struct {
	// Quick, if set before the first evaluation, makes the rivals cheap and the lower bounds weak.
	// A ratio is then often undecided, but has its margin. That suits a search.
	Quick bool

	in      *model.Instance
	options algo.Options
	given   *model.Schedule
	plan    func(*model.Instance) (model.UnitSchedule, error) // a witness's own rival, in place of a search
	known   map[*byte]known
}

// NewSubject returns the subject that runs the algorithms on an instance with the given options,
// and so with their rules.
func NewSubject(in *model.Instance, o algo.Options) (*Subject, error) {
	o, err := o.Complete(in)
	if err != nil {
		return nil, err
	}
	return &Subject{in: in, options: o, known: map[*byte]known{}}, nil
}

// SubjectOf returns the subject for a file, with the options that the file names. A factor in the
// file belongs to its claim: see [Claim.Scaled].
func SubjectOf(file format.File) (*Subject, error) {
	o, err := algo.OptionsOf(file)
	if err != nil {
		return nil, err
	}
	return NewSubject(file.Instance, o)
}

// ScheduleSubject is the subject for the claims that speak of any feasible schedule. A claim about
// an algorithm does not apply to it.
func ScheduleSubject(schedule *model.Schedule, o algo.Options) (*Subject, error) {
	if schedule == nil {
		return nil, errors.New("there is no schedule")
	}
	s, err := NewSubject(schedule.Instance(), o)
	if err == nil {
		s.given = schedule
	}
	return s, err
}

// Options returns the options, with the defaults filled in.
func (s *Subject) Options() algo.Options { return s.options }

func (s *Subject) reading() reading { return reading{s.options.Lambda, s.options.Step3} }

// reread changes the reading, and forgets all that may depend on the change.
func (s *Subject) reread(r reading) {
	if r == s.reading() {
		return
	}
	changed := onStep3
	if r.lambda != s.options.Lambda {
		changed = onLambda
	}
	s.options.Lambda, s.options.Step3 = r.lambda, r.step3
	maps.DeleteFunc(s.known, func(_ *byte, k known) bool { return k.depends >= changed })
}

// A dependence is the last of these that a kept value may depend on.
type dependence int

const (
	onInstance dependence = iota // with α, β and the rules
	onLambda
	onStep3
)

// reads records what an evaluation has looked at, and so what its verdict is about.
type reads uint8

const (
	readGiven reads = 1 << iota
	readLambda
	readS1
	readS2
	readS3
)

type known struct {
	value   any // of the type that its Once returns
	read    reads
	depends dependence
}

// Once returns f, computed once for each subject and then shared by the claims. Call it once for
// each f, as in the declaration of a package's variable. Since f runs for one claim only, it is an
// error for it to claim, assume or declare anything.
func Once[T any](f func(*Evaluation) T) func(*Evaluation) T { return once(onStep3, f) }

func once[T any](depends dependence, f func(*Evaluation) T) func(*Evaluation) T {
	key := new(byte)
	return func(e *Evaluation) T {
		k, ok := e.subject.known[key]
		if !ok {
			before, shared := e.read, e.shared
			e.read, e.shared = 0, true
			defer func() { e.read, e.shared = e.read|before, shared }()
			value := f(e)
			k = known{value, e.read, depends}
			e.subject.known[key] = k
		}
		e.read |= k.read
		value, _ := k.value.(T) // nil, if T is an interface
		return value
	}
}

// own refuses, inside a Once, what belongs to one claim.
func (e *Evaluation) own() {
	if e.shared {
		e.Must(errors.New("a function given to Once must only compute: compare, assume and declare in the Check"))
	}
}

// look notes that the claim speaks of the subject's algorithm.
func (e *Evaluation) look(r reads) {
	if e.subject.given != nil {
		e.Skip("it speaks of the algorithm, and the subject is a given schedule")
	}
	e.read |= r
}

// About says that the claim speaks of another algorithm, which the Check runs itself. Such a claim
// does not apply to a subject with a given schedule or with rules of its own.
func (e *Evaluation) About(algorithm string) {
	e.own()
	if e.subject.given != nil {
		e.Skip("it speaks of " + algorithm + ", which is not the subject")
	} else if e.Options.Rules.Replaced() != nil {
		e.Skip("it speaks of " + algorithm + ", which it runs itself, so it takes no rules: pass nil")
	}
	e.about = algorithm
}

// replaced names the rules that the evaluation has run in place of the paper's.
func (e *Evaluation) replaced() []string {
	if e.read&readS1 == 0 || e.Options.Rules == nil {
		return nil
	}
	rules := *e.Options.Rules
	if e.read&readS3 == 0 {
		rules.Step3 = nil
	}
	return rules.Replaced()
}

func (e *Evaluation) judged() string {
	name := "Algorithm 1"
	switch {
	case e.about != "":
		return e.about
	case e.read&readGiven != 0:
		return "the given schedule"
	case e.read == 0:
		return "the instance and its parameters"
	case e.read&readS2 != 0:
		name = "Algorithm 2"
	}
	if replaced := e.replaced(); replaced != nil {
		name += " with another " + strings.Join(replaced, " and another ")
	} else {
		name = "the paper's " + name
	}
	if e.read&readS3 != 0 && e.Options.Step3 == algo.List {
		name += ", step 3 read as a list"
	}
	return name
}

// Schedule returns the schedule for a claim about every feasible schedule, and its name. It is
// the given one, or else S1.
func (e *Evaluation) Schedule() (s *model.Schedule, name string) {
	if e.subject.given != nil {
		e.read |= readGiven
		return e.subject.given, "the given schedule"
	}
	return e.S1(), "Algorithm 1's schedule"
}

// S1 returns the schedule of Algorithm 1, under the subject's rules.
func (e *Evaluation) S1() *model.Schedule { return s1(e) }

// S2 returns S1 with its speeds capped at α.
func (e *Evaluation) S2() *model.Schedule { return s2(e) }

// S3 returns the schedule of Algorithm 2, under the subject's rules and reading of step 3.
func (e *Evaluation) S3() model.UnitSchedule { return s3(e) }

var (
	s1 = once(onLambda, func(e *Evaluation) *model.Schedule {
		e.look(readS1)
		s, err := algo.Algorithm1(e.ctx, e.In, e.Options)
		e.Must(err)
		return s
	})
	s2 = once(onLambda, func(e *Evaluation) *model.Schedule {
		e.look(readS2)
		s, err := algo.CapSpeeds(s1(e), e.Params.Alpha())
		e.Must(err)
		return s
	})
	s3 = Once(func(e *Evaluation) model.UnitSchedule {
		e.look(readS3)
		s, err := e.Options.S3(s2(e))
		e.Must(err)
		return s
	})
)

// Trace runs Algorithm 1 anew, visits each arrival, and returns the schedule. The values of λ are
// not kept: their expressions take memory in proportion to the queues.
func (e *Evaluation) Trace(visit func(algo.Arrival)) *model.Schedule {
	e.look(readS1 | readLambda)
	s, err := algo.Trace(e.ctx, e.In, e.Options, func(a algo.Arrival) {
		visit(a)
		e.Must(e.ctx.Err())
	})
	e.Must(err)
	return s
}

// UnitOptimum encloses the least total at unit speed between a bound and a feasible schedule.
func (e *Evaluation) UnitOptimum() (bound exact.Real, rival model.UnitSchedule) {
	r := unitOptimum(e)
	e.Must(r.Schedule.Check(e.In))
	return exact.Decimal(r.LowerBound), r.Schedule
}

// ScaledOptimum encloses the least cost, which is the total plus the energy, in the same way.
func (e *Evaluation) ScaledOptimum() (bound exact.Real, rival *model.Schedule) {
	return scaledBound(e), scaledRival(e)
}

// LeastCost is [Evaluation.ScaledOptimum] with the cost of the rival in its place. A witness's rival is
// not kept but built again if a comparison needs it, so a claim that asks before S1 never holds both.
func (e *Evaluation) LeastCost() (bound, rival exact.Real) {
	alpha := e.Params.Alpha()
	if e.subject.plan == nil || e.In.M() > 1 { // on several machines its speeds depend on enclosures
		return scaledBound(e), scaledRival(e).Cost(alpha)
	}
	return scaledBound(e), exact.Lazy(func() exact.Real {
		plan, err := e.subject.plan(e.In)
		e.Must(err)
		return e.retime(plan).Cost(alpha)
	})
}

func (e *Evaluation) retime(plan model.UnitSchedule) *model.Schedule {
	rival, err := speedscale.Rival(e.In, e.Params, plan) // which checks the plan
	e.Must(err)
	return rival
}

var (
	unitOptimum = once(onInstance, func(e *Evaluation) (r yardstick.Result) {
		var err error
		switch s := e.subject; {
		case s.plan != nil:
			r.Schedule, err = s.plan(e.In)
		case s.Quick:
			r, err = yardstick.Quick(e.In)
		default:
			r, err = yardstick.Bracket(e.ctx, e.In)
		}
		e.Must(err)
		return r
	})
	scaledRival = once(onInstance, func(e *Evaluation) *model.Schedule { return e.retime(unitOptimum(e).Schedule) })
	scaledBound = once(onInstance, func(e *Evaluation) exact.Real {
		if e.subject.Quick || e.subject.plan != nil {
			return zero
		}
		bound, err := speedscale.LowerBound(e.In, e.Params)
		e.Must(err)
		return bound
	})
)
