package claim

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/witnesses"
)

// sampleJobs is the size up to which a witness joins the sample.
const sampleJobs = 32

// Sample returns the fixed instances on which every claim is tried: random forests, small members of
// the families, and the small witnesses of the ledger and of the given claims.
func Sample(claims ...Claim) (trials []Trial, err error) {
	add := func(name, alpha, beta string) func(*model.Instance, error) {
		return func(in *model.Instance, failure error) {
			trials = append(trials, Trial{Name: name, File: format.File{Instance: in, Alpha: alpha, Beta: beta}})
			if failure != nil {
				err = failure
			}
		}
	}
	for seed, at := range []struct {
		shape                   family.Shape
		jobs, machines, maxTime int
		alpha, beta             string
	}{
		{family.Forest, 30, 3, 100, "", ""},
		{family.Forest, 12, 2, 1, "2", ""},
		{family.Forest, 12, 2, 20, "", "3"},
		{family.Chain, 6, 2, 1000, "7/2", ""},
		{family.Star, 9, 1, 10, "8", ""},
		{family.Independent, 10, 3, 50, "", ""},
		{family.Independent, 8, 1, 5, "64", ""},
		{family.Independent, 16, 1, 20, "2", ""}, // step 2 caps its speeds, as it does on no member of a family
	} {
		name := fmt.Sprintf("a random %s of %d jobs", at.shape, at.jobs)
		add(name, at.alpha, at.beta)(family.Random(at.shape, at.jobs, at.machines, at.maxTime, uint64(seed)))
	}
	add("the cascade on 3 machines", "", "")(family.Cascade(3))
	add("the cascade on 16 machines", "", "")(family.Cascade(16))
	add("the decoy with a chain of 2 and 4 singles", "", "")(family.Decoy(2, 4))
	add("the decoy with a chain of 8 and 24 singles", "8", "")(family.Decoy(8, 24))
	add("the blocker with 20 children", "", "")(family.Blocker(20))
	if err != nil {
		return nil, err
	}
	for _, w := range append(storedWitnesses(), witnessesOf(claims)...) {
		if w.Jobs > sampleJobs || slices.ContainsFunc(trials, func(t Trial) bool { return t.Name == w.Source }) {
			continue
		}
		file, err := w.Open()
		if err != nil {
			return nil, err
		}
		if file.Instance.N() <= sampleJobs {
			add(w.Source, file.Alpha, file.Beta)(file.Instance, nil)
		}
	}
	return trials, nil
}

// storedWitnesses lists the files of package witnesses.
func storedWitnesses() (all []*Witness) {
	for _, name := range witnesses.Names() {
		open := func() (format.File, error) { return witnesses.Open(name) }
		all = append(all, &Witness{Source: witnesses.Path(name), Open: open})
	}
	return all
}

// sample returns the [Sample] as far as it lies in the domain, and a few fixed draws that reach the rest
// of the domain: other parameters, weights, barred machines, times of 0 and arbitrary schedules.
func (d Domain) sample(claims []Claim) (trials []Trial, err error) {
	fixed, err := Sample(claims...)
	if err != nil {
		return nil, err
	}
	for _, t := range fixed {
		if t, inside := d.Confine(t); inside {
			trials = append(trials, t)
		}
	}
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 1))
		choose := func(_ string, n int) int { return random.IntN(n) }
		in, err := family.Random(family.Forest, 5, 2, 20, seed)
		if err != nil {
			return nil, err
		}
		t, err := d.Draw(in, choose)
		if err == nil && d.Extended {
			t.Instance, err = extend(in, choose)
		}
		if err == nil && seed%3 == 2 {
			t, err = t.Scheduled(choose)
		}
		if err != nil {
			return nil, err
		}
		t.Name = fmt.Sprintf("draw %d of the sample", seed+1)
		trials = append(trials, t)
	}
	return trials, nil
}

// witnessesOf lists the witnesses of the claims, each once.
func witnessesOf(claims []Claim) (all []*Witness) {
	for _, c := range claims {
		for _, w := range c.Witnesses {
			if !slices.Contains(all, w) {
				all = append(all, w)
			}
		}
	}
	return all
}
