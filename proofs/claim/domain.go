package claim

import (
	"errors"
	"fmt"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
)

// A Domain is what a claim ranges over. [Claim.Verify], the property tests, the sweeps, the fuzz
// targets and the hunt all take their trials from it.
//
// Every domain has all forests with unit weights and finite positive times, each reading of λ and of
// step 3, and every feasible schedule. The first entry of each list is the paper's own choice.
type Domain struct {
	Alphas  []string // these stand for all of [2, 64]; "" is the root of α^α = n
	Betas   []string // these stand for all β > 0; "" is that of Theorem 5
	Lambdas []algo.Reading
	Step3s  []algo.Step3

	// Extended adds weights, barred machines and times of 0, which the paper's model lacks.
	Extended bool

	Rules *algo.Rules // nil means the paper's
}

// Domain returns what c ranges over under the given rules, or the paper's if they are nil. It is
// everything, less what FixesAlpha and InModel take away. Rules that replace step 3 leave no reading
// of it to choose.
func (c Claim) Domain(rules *algo.Rules) Domain {
	d := Domain{
		Alphas:   []string{"", "2", "2.1", "5/2", "3", "4", "8", "16", "64"},
		Betas:    []string{"", "1", "0.25", "3", "20"},
		Lambdas:  []algo.Reading{algo.Marginal, algo.Formula},
		Step3s:   []algo.Step3{algo.Wait, algo.List},
		Extended: !c.InModel,
		Rules:    rules,
	}
	if c.FixesAlpha {
		d.Alphas = d.Alphas[:1]
	}
	if c.InModel {
		d.Betas = d.Betas[:1]
	}
	if rules != nil && rules.Step3 != nil {
		d.Step3s = d.Step3s[:1]
	}
	return d
}

// Confine returns t under the domain's rules, with each parameter that the domain fixes set to its
// value. It reports whether the instance lies in the domain.
func (d Domain) Confine(t Trial) (_ Trial, inside bool) {
	t.Rules = d.Rules
	if len(d.Alphas) == 1 {
		t.Alpha = d.Alphas[0]
	}
	if len(d.Betas) == 1 {
		t.Beta = d.Betas[0]
	}
	only := t.read(d.readings()[0])
	if len(d.Lambdas) == 1 {
		t.Lambda = only.Lambda
	}
	if len(d.Step3s) == 1 {
		t.Step3 = only.Step3
	}
	return t, d.Extended || inModel(t.Instance) == nil
}

// readings lists the readings of the domain. A Check may use its options in any way, so nothing can
// tell beforehand that one of them makes no difference to it.
func (d Domain) readings() (all []reading) {
	for _, lambda := range d.Lambdas {
		for _, step3 := range d.Step3s {
			all = append(all, reading{lambda, step3})
		}
	}
	return all
}

// inModel says why an instance is not one of the paper's own problem.
func inModel(in *model.Instance) error {
	if in.Weighted() {
		return errors.New("it has weights")
	}
	for j := range in.N() {
		for i := range in.M() {
			if in.Time(i, j).Real() == zero {
				return fmt.Errorf("job %q has no positive time on machine %q", in.ID(j), in.Machine(i))
			}
		}
	}
	return nil
}
