package claim

import (
	"fmt"
	"slices"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
)

// A Trial is an instance with parameters, and a name for it in a sentence.
type Trial struct {
	Name string
	format.File
}

// sampleJobs is the size up to which a witness joins the sample.
const sampleJobs = 32

// Sample returns the fixed instances on which a claim without a witness is tried: random forests,
// small members of each family, and the small witnesses of the given claims.
func Sample(claims ...Claim) (trials []Trial, err error) {
	add := func(name, alpha, beta string) func(*model.Instance, error) {
		return func(in *model.Instance, failure error) {
			trials = append(trials, Trial{name, format.File{Instance: in, Alpha: alpha, Beta: beta}})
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
	for _, w := range witnessesOf(claims) {
		if w.Story != nil || slices.ContainsFunc(trials, func(t Trial) bool { return t.Name == w.Source }) {
			continue
		}
		file, err := w.Open()
		if err != nil {
			return nil, err
		} else if file.Instance.N() <= sampleJobs {
			trials = append(trials, Trial{w.Source, format.File{Instance: file.Instance, Alpha: file.Alpha, Beta: file.Beta}})
		}
	}
	return trials, nil
}

// witnessesOf lists the witnesses of the claims, each once.
func witnessesOf(claims []Claim) (witnesses []*Witness) {
	for _, c := range claims {
		for _, w := range c.Witnesses {
			if !slices.Contains(witnesses, w) {
				witnesses = append(witnesses, w)
			}
		}
	}
	return witnesses
}
