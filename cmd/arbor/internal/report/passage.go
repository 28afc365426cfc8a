package report

import (
	"slices"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/proofs"
)

// A Passage is one argument in numbered steps: a proof, a counterexample, or the growth on a family.
type Passage struct {
	Heading string
	Steps   []string
	Example *proofs.Counterexample // nil unless it is a counterexample
}

// Passages tells a finding, for the terminal, the page and LaTeX alike. Its counterexamples come
// first, in the order of the claim's witnesses.
func Passages(f proofs.Finding) (all []Passage) {
	c := f.Claim
	if f.Counterexample == nil {
		if c.Proof == nil {
			return nil
		}
		return []Passage{{Heading: "Proof", Steps: c.Proof}}
	}
	for _, x := range append([]*proofs.Counterexample{f.Counterexample}, f.Others...) {
		all = append(all, Passage{exampleHeading(x), x.Steps, x})
	}
	unbounded := "the ratio"
	if f.Counterexample.Ratio == "" {
		unbounded = "the factor that it needs"
	}
	for k, family := range c.Families {
		p := Passage{Heading: "Why " + unbounded + " is unbounded on the " + family.Name, Steps: family.Growth}
		if k >= len(c.Witnesses) || c.Witnesses[k].Story == nil { // no witness has told its story
			p.Steps = slices.Concat(family.Story, p.Steps)
		}
		all = append(all, p)
	}
	return all
}

func exampleHeading(x *proofs.Counterexample) string {
	heading := "Counterexample"
	switch x.Step3 {
	case algo.Wait:
		heading += " if step 3 waits"
	case algo.List:
		heading += " if step 3 is a priority list"
	}
	if x.Pencil {
		return heading + ", for a pencil and a calculator"
	}
	return heading + ", with sums that want a short program"
}
