package algo

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/internal/testcase"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var instance = testcase.Instance

func options(t require.TestingT, in *model.Instance, alpha, beta string, r Reading) Options {
	return Options{Params: testcase.Params(t, in, alpha, beta), Lambda: r}
}

// simulations are the values of Options.Rules that select each simulation of the paper's rules.
var simulations = map[string]*Rules{"tuned": nil, "reference": {}}

func drawCase(t *rapid.T, maxJobs int) (*model.Instance, Options) {
	in, p := testcase.Draw(t, maxJobs)
	return in, Options{
		Params: p,
		Lambda: rapid.SampledFrom([]Reading{Marginal, Formula}).Draw(t, "lambda"),
		Step3:  rapid.SampledFrom([]Step3{Wait, List}).Draw(t, "step 3"),
	}
}

// pieces lists a schedule as "job@machine start-end ×speed", to at most six digits.
func pieces(s *model.Schedule) (list []string) {
	for _, p := range s.Pieces() {
		list = append(list, fmt.Sprintf("%s@%d %.6g-%.6g ×%.6g",
			s.Instance().ID(p.Job), p.Machine, p.Start.Float64(), p.End.Float64(), p.Speed.Float64()))
	}
	return list
}

// slots lists a schedule as "job@machine start-end".
func slots(in *model.Instance, s model.UnitSchedule) (list []string) {
	for j, slot := range s {
		list = append(list, fmt.Sprintf("%s@%d %s-%s", in.ID(j), slot.Machine, slot.Start, slot.End))
	}
	return list
}

func assertSame(t require.TestingT, want, got exact.Real) {
	var c exact.Comparer
	equal := c.Equal(want, got)
	require.NoError(t, c.Err())
	assert.True(t, equal, "want %s, got %s", want, got)
}

// restated are the paper's four rules, as a user would write them.
var restated = Rules{
	Priority: residualDensity,
	Assign:   amongAllMachines,
	Speed:    func(p *model.Params, w exact.Real) exact.Real { return p.Speed(w) },
	Step3:    UnitSpeed,
}
