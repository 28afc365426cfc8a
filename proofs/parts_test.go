package proofs

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/proofs/claim"
)

// With α = 2 and β = 2 a window gains in proportion to (λ − √w)³·p/w.
func TestTheChildThatGainsMostGetsTheWindow(t *testing.T) {
	for _, c := range []struct {
		children string
		lambda   [2]int
		want     int
	}{
		{`"times": [1]}, {"id": "b", "parent": "r", "times": [2]`, [2]int{3, 3}, 2},
		{`"times": [1], "weight": 4}, {"id": "b", "parent": "r", "times": [1]`, [2]int{4, 3}, 2},
		{`"times": [1]}, {"id": "b", "parent": "r", "times": [1]`, [2]int{3, 3}, 1},
		{`"times": [7]}, {"id": "b", "parent": "r", "times": [1]`, [2]int{2, 3}, 2},
		{`"times": [9]}, {"id": "b", "parent": "r", "times": [1]`, [2]int{2, 3}, 1},
	} {
		file := parse(t, `{"alpha": 2, "beta": 2, "jobs": [{"id": "r", "times": [1]}, {"id": "a", "parent": "r", `+c.children+`}]}`)
		inside(t, file, func(e *claim.Evaluation) {
			point := separateWindows(e, e.S1(), []exact.Real{zero, exact.Int(c.lambda[0]), exact.Int(c.lambda[1])})
			require.Len(t, point.Speeds, 1)
			assert.Equal(t, c.want, point.Speeds[0].Job, c.children)
		})
	}
}

func TestOnlyARunOfEqualUnitJobsBecomesASum(t *testing.T) {
	tell := func(weights ...int) string {
		stages, pending := make([]stage, len(weights)), 0
		for k := len(weights) - 1; k >= 0; k-- {
			pending += weights[k]
			stages[k] = stage{Pending: algo.Pending{Left: exact.Int(5)}, w: exact.Int(weights[k]), pending: exact.Int(pending)}
		}
		return tellSum(exact.Real.String, stages, func(q, w string) string { return q + "/" + w })
	}
	assert.Equal(t, "5/2 + 5/1", tell(1, 1))
	assert.Equal(t, "Σ_(W=1…3) 5/W", tell(1, 1, 1))
	assert.Equal(t, "5/5 + Σ_(W=1…3) 5/W", tell(2, 1, 1, 1))
}
