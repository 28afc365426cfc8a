package claim

import (
	"context"
	"fmt"
	"slices"

	"github.com/arbor/arbor/algo"
)

// An attempt is what one witness did to one claim.
type attempt struct {
	example *Counterexample
	trouble string
}

// verify evaluates on w the claims that name it, and fills in their attempts.
func (w *Witness) verify(ctx context.Context, claims []Claim, digits int, attempts []attempt) error {
	file, err := w.Open()
	if err != nil {
		return fmt.Errorf("opening %s: %w", w.Source, err)
	}
	var open []int // the claims for which the next run may differ
	for k, c := range claims {
		if !slices.Contains(c.Witnesses, w) {
			continue
		}
		if err := c.insideModel(file); err != nil {
			attempts[k].trouble = "the witness is outside the paper's model: " + err.Error()
		} else {
			open = append(open, k)
		}
	}
	runs := func(s *Subject, simulation string) error {
		s.plan = w.Rival
		for _, lambda := range []algo.Reading{algo.Marginal, algo.Formula} {
			s.reread(reading{lambda, s.options.Step3})
			var still []int
			for _, k := range open {
				a := &attempts[k]
				e, err := claims[k].evaluate(ctx, s, nil)
				if err == nil && e.result.Verdict == Violated && a.example == nil {
					err = guard(func() { a.example = e.writeOut(w, digits) })
				}
				switch {
				case err != nil:
					return fmt.Errorf("verifying %s on %s: %w", claims[k].ID, w.Source, err)
				case e.result.Verdict != Violated:
					a.trouble = fmt.Sprintf("on its witness, with the %s reading%s, the verdict is %q",
						lambda, simulation, e.result.Verdict)
				case !small(s.in) && s.in.M() == 1 && e.read&readLambda == 0:
					// λ chose no machine and entered no side, so the other reading is the same run.
				default:
					still = append(still, k)
				}
			}
			open = still
		}
		return nil
	}
	t := Trial{Name: w.Source, File: file}
	err = onSubject(t, func(s *Subject) error { return runs(s, "") })
	if err != nil || !small(file.Instance) {
		return err
	}
	t.Rules = &algo.Rules{}
	return onSubject(t, func(s *Subject) error { return runs(s, " on the reference simulation") })
}

// refutation sums up the attempts of c's witnesses.
func (c Claim) refutation(attemptOf func(*Witness) attempt) Finding {
	f := Finding{Claim: c, Status: Tested}
	var examples []*Counterexample
	for _, w := range c.Witnesses {
		a := attemptOf(w)
		if a.trouble != "" {
			f.Trouble = a.trouble
			return f
		}
		examples = append(examples, a.example)
	}
	for _, step3 := range c.Domain(nil).Step3s {
		if !slices.ContainsFunc(examples, func(x *Counterexample) bool { return x.Step3 == "" || x.Step3 == step3 }) {
			f.Trouble = "it has no witness for step 3 read as " + string(step3)
			return f
		}
	}
	f.Status, f.Counterexample, f.Others = Refuted, examples[0], examples[1:]
	return f
}
