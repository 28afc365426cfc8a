package budget

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/proofs/claim"
)

func TestEachLimitGoesByTheSizeThatItNames(t *testing.T) {
	must := func(in *model.Instance, err error) *model.Instance {
		require.NoError(t, err)
		return in
	}
	singles := func(jobs, maxTime int) *model.Instance {
		return must(family.Random(family.Independent, jobs, 1, maxTime, 1))
	}
	checks := []func(*claim.Evaluation){Ties, Guaranteed, Pairs, Queues, Lambda}
	for name, c := range map[string]struct {
		in      *model.Instance
		reading algo.Reading
		want    string // for each of the checks, x if it is too costly
	}{
		"10,000 jobs":         {singles(10_000, 1000), algo.Marginal, "....."},
		"one more":            {singles(10_001, 1_000_000), algo.Marginal, "...xx"},
		"equal jobs":          {singles(10_001, 1), algo.Marginal, "...x."},
		"equal jobs, formula": {singles(10_001, 1), algo.Formula, "...xx"},
		"a long chain":        {must(family.Random(family.Chain, 50_001, 1, 9, 1)), algo.Marginal, "xx..."},
		"many machines":       {must(family.Fan(1, 1000)), algo.Marginal, ".xx.."},
	} {
		subject, err := claim.NewSubject(c.in, algo.Options{Lambda: c.reading})
		require.NoError(t, err)
		for k, check := range checks {
			_, err := claim.Claim{Check: check}.Evaluate(With(t.Context()), subject)
			_, costly := errors.AsType[Exceeded](err)
			assert.Equal(t, c.want[k] == 'x', costly, "%s, check %d", name, k)
			_, err = claim.Claim{Check: check}.Evaluate(t.Context(), subject)
			assert.NoError(t, err, name)
		}
	}
}
