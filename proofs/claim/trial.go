package claim

import (
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
)

// A Trial is one point of a [Domain]: an instance with parameters, and a name for it in a sentence.
type Trial struct {
	Name string
	format.File

	Rules    *algo.Rules     // nil means the paper's
	Schedule *model.Schedule // judged in place of the algorithms, unless it is nil
	Command  string          // the call of arbor gen that writes the instance, if there is one
}

// Subject returns the subject on which [Claim.Evaluate] gives the verdict for the trial.
func (t Trial) Subject() (*Subject, error) {
	o, err := algo.OptionsOf(t.File)
	if err != nil {
		return nil, err
	}
	if t.Rules != nil {
		o.Rules = t.Rules
	}
	if t.Schedule != nil {
		return ScheduleSubject(t.Schedule, o)
	}
	return NewSubject(t.Instance, o)
}

// A reading is one way to read both λ and step 3.
type reading struct {
	lambda algo.Reading
	step3  algo.Step3
}

// read returns t under a reading. A file leaves out what is the default.
func (t Trial) read(r reading) Trial {
	t.Lambda, t.Step3 = "", ""
	if r.lambda != algo.Marginal {
		t.Lambda = string(r.lambda)
	}
	if r.step3 != algo.Wait {
		t.Step3 = string(r.step3)
	}
	return t
}

// oddness orders trials for a reader. Those on the algorithm's schedule, in the paper's model, with
// the default step 3 and with few jobs come first.
func (t Trial) oddness() []int {
	key := make([]int, 4)
	for k, odd := range []bool{t.Schedule != nil, t.Beta != "", t.Instance.Weighted(), t.Step3 == string(algo.List)} {
		if odd {
			key[k] = 1
		}
	}
	return append(key, t.Instance.N())
}

// onSubject calls f with the subject of a trial, in its turn.
func onSubject(t Trial, f func(*Subject) error) error {
	subject, err := t.Subject()
	if err != nil {
		return fmt.Errorf("%s: %w", t.Name, err)
	}
	defer ladder.TakeTurn(t.Instance.N(), t.Instance.M())()
	return f(subject)
}
