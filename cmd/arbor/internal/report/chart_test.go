package report

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/speedscale"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/proofs"
)

func TestNumerals(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0", 100: "100", 10000: "10000", 1e5: "10⁵", 2.5e7: "2.5·10⁷", 123456: "123500",
		-0.25: "−0.25", 0.1 + 0.2: "0.3", 3e-64: "3·10⁻⁶⁴",
	} {
		assert.Equal(t, want, numeral(x, 4))
	}
	assert.Equal(t, "1 job", count(1, "job"))
	assert.Equal(t, "1,234,567 jobs", count(1234567, "job"))
}

func TestTicksAreDistinctAndInsideAtEveryScale(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		length := math.Pow(10, 140*rng.Float64()-70)
		lo := length * (rng.Float64() - 0.5) * math.Pow10(rng.IntN(9))
		a := axis{span: span{lo, lo + length}, from: 0, to: 300}
		ticks := a.ticks(48)
		require.GreaterOrEqual(t, len(ticks), 2, "%+v", a)
		for k, tick := range ticks {
			assert.InDelta(t, 150, a.at(tick.value), 150.01)
			if k > 0 {
				assert.NotEqual(t, ticks[k-1].label, tick.label)
			}
		}
	}
}

func TestLogarithmicTicksArePowersOfTen(t *testing.T) {
	a := axis{span: span{4, 2e8}, from: 300, to: 0, log: true}
	assert.Equal(t, []tick{{10, "10"}, {1e3, "1000"}, {1e5, "10⁵"}, {1e7, "10⁷"}}, a.ticks(48))
	assert.InDelta(t, 150, a.at(math.Sqrt(8e8)), 1e-9)
}

func TestTheViolationIsFoundAndVisible(t *testing.T) {
	curve := func(x []float64, y ...float64) proofs.Curve { return proofs.Curve{X: x, Y: y} }
	for name, c := range map[string]struct {
		lower, upper proofs.Curve
		caption      string
		panels       int
	}{
		"large": {curve([]float64{0, 2}, 2, 0), curve([]float64{0, 2}, 1, 1), "At t = 0 it does, by 1,", 1},
		"past an end": {curve([]float64{0, 1001}, 1001, 0), curve([]float64{0, 1000}, 2000, 0),
			"At t = 1000 it does, by 1,", 2},
		"before a jump": {curve([]float64{0, 10}, 1.01, 1.01), curve([]float64{0, 5, 5, 10}, 9, 1, 9, 9),
			"At t = 5 it does, by 0.01,", 2},
		"last moment": {curve([]float64{0, 10}, 10, 0.01), curve([]float64{0, 10, 10}, 20, 20, 0),
			"At t = 10 it does, by 0.01,", 2},
		"tiny":       {curve([]float64{1e6, 1e6 + 1}, 5+1e-7, 4), curve([]float64{1e6, 1e6 + 1}, 5, 5), "by 10⁻⁷,", 2},
		"unresolved": {curve([]float64{0, 1}, 1, 0), curve([]float64{0, 1}, 1, 1), "too small to draw", 1},
	} {
		t.Run(name, func(t *testing.T) {
			f, ok := curvesFigure([]proofs.Curve{c.lower, c.upper})
			require.True(t, ok)
			assert.Contains(t, f.Caption, c.caption)
			require.Len(t, f.Panels, c.panels)
			parseSVG(t, string(f.Panels[0]))
			var ends []float64
			for _, e := range parseSVG(t, string(f.Panels[c.panels-1])) {
				if e.name == "circle" {
					ends = append(ends, number(t, e.attr["cy"]))
				}
			}
			if name != "unresolved" {
				require.Len(t, ends, 2)
				assert.Greater(t, ends[1]-ends[0], 10.0, "pixels between the two sides")
			}
		})
	}
	for _, curves := range [][]proofs.Curve{nil, {{}, {}}, {curve([]float64{1}, 2), curve([]float64{1}, 1)},
		{curve([]float64{0, 1}, math.NaN(), 1), curve([]float64{0}, 0)}} {
		_, ok := curvesFigure(curves)
		assert.False(t, ok)
	}
}

func TestPowerSum(t *testing.T) {
	sum := 0.0
	for k := 1.0; k <= 20_000; k++ {
		sum += math.Pow(k, 1.875)
	}
	assert.InEpsilon(t, sum, powerSum(1, 20_000, 1.875), 1e-8)
}

func TestTheDecoysClosedFormsMatchSimulation(t *testing.T) {
	for _, size := range [][2]int{{2, 3}, {3, 10}, {12, 40}} {
		for _, alpha := range []string{"2", "8"} {
			chain, singles := size[0], size[1]
			in, err := family.Decoy(chain, singles)
			require.NoError(t, err)
			params, err := model.NewParams(in.N(), alpha, "")
			require.NoError(t, err)
			s1, err := algo.Algorithm1(t.Context(), in, algo.Options{Params: params})
			require.NoError(t, err)
			singlesFirst := make([]int, in.N())
			for k := range singlesFirst {
				singlesFirst[k] = (k + chain) % in.N()
			}
			plan, err := model.Sequence(in, singlesFirst, make([]int, in.N()))
			require.NoError(t, err)
			scaled, err := speedscale.Rival(in, params, plan)
			require.NoError(t, err)

			algorithm, rival := decoyCosts(float64(chain), float64(singles), number(t, alpha))
			assert.InEpsilon(t, s1.Cost(params.Alpha()).Float64(), algorithm, 1e-8)
			assert.InEpsilon(t, scaled.Cost(params.Alpha()).Float64(), rival, 1e-8)
		}
	}
}

func TestTheCascadesClosedFormsMatchSimulation(t *testing.T) {
	theorem7, _ := proofs.Lookup("theorem7")
	for _, m := range []int{2, 5, 12} {
		in, err := family.Cascade(m)
		require.NoError(t, err)
		s3, err := algo.Algorithm2(t.Context(), in, algo.Options{})
		require.NoError(t, err)
		order, machine := make([]int, 2*m), make([]int, 2*m)
		for i := range m {
			order[i], order[m+i] = 2*i, 2*i+1
			machine[2*i], machine[2*i+1] = i, min(i+1, m-1)
		}
		sideBySide, err := model.Sequence(in, order, machine)
		require.NoError(t, err)

		algorithm, rival := cascadeTotals(float64(m))
		assert.InEpsilon(t, s3.Total(in).InexactFloat64(), algorithm, 1e-12)
		assert.LessOrEqual(t, sideBySide.Total(in).InexactFloat64(), rival)
		assert.InEpsilon(t, sideBySide.Total(in).InexactFloat64(), rival, 1e-4)

		subject, err := proofs.NewSubject(in, algo.Options{})
		require.NoError(t, err)
		r, err := theorem7.Evaluate(t.Context(), subject)
		require.NoError(t, err)
		assert.InEpsilon(t, r.Right.Mul(r.Ratio.High).Div(r.Left).Float64(), theorem7Bound(float64(2*m)), 1e-8)
	}
}

func TestTheBlockersClosedFormsMatchSimulation(t *testing.T) {
	for _, children := range []int{1, 2, 20} {
		in, err := family.Blocker(children)
		require.NoError(t, err)
		s3, err := algo.Algorithm2(t.Context(), in, algo.Options{Step3: algo.List})
		require.NoError(t, err)
		machine := make([]int, in.N())
		machine[1] = 1
		longLast, err := model.Sequence(in, slices.Concat([]int{1}, in.Children(1), []int{0}), machine)
		require.NoError(t, err)

		algorithm, rival := blockerTotals(float64(children))
		assert.Equal(t, s3.Total(in).InexactFloat64(), algorithm)
		assert.Equal(t, longLast.Total(in).InexactFloat64(), rival)
	}
}
