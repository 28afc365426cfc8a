package trend

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func along(value func(n float64) float64) (s Series) {
	for n := 24; n < 10_000; n *= 4 {
		s = append(s, Point{n, value(float64(n))})
	}
	return s
}

var jump = Series{{96, 1.38}, {384, 1.35}, {1536, 7.01}}

func TestShapes(t *testing.T) {
	for want, all := range map[Shape][]func(n float64) float64{
		Level: {
			func(float64) float64 { return 0.5 },
			func(float64) float64 { return 0 },
			func(n float64) float64 { return 1 / n },
			func(n float64) float64 { return 1 - 1/n },
		},
		Slowing: {
			func(n float64) float64 { return 1 - 1/math.Log(n) },
			func(n float64) float64 { return n / (n + 2000) },
			func(n float64) float64 { return n / (n + 10_000) },
			func(n float64) float64 { return math.Log(n) / (100 + math.Log(n)) },
		},
		Growing: {
			func(n float64) float64 { return math.Pow(n, 0.1) / 45 },
			func(n float64) float64 { return 3 + math.Sqrt(n) },
			math.Log,
		},
	} {
		for k, value := range all {
			assert.Equal(t, want, along(value).Shape(), k)
		}
	}
	assert.Equal(t, Uneven, jump.Shape())
	assert.Equal(t, Uneven, jump[1:].Shape())
}

func TestOnlyAPowerGetsAFit(t *testing.T) {
	coefficient, exponent, ok := along(func(n float64) float64 { return 2 * math.Pow(n, 0.3) }).Fit()
	require.True(t, ok)
	assert.InDeltaSlice(t, []float64{2, 0.3}, []float64{coefficient, exponent}, 1e-9)

	for _, s := range []Series{jump, jump[1:], along(math.Log), along(func(n float64) float64 { return n / (n + 1000) })} {
		_, _, ok := s.Fit()
		assert.False(t, ok, s)
	}
}

func TestCrossing(t *testing.T) {
	assert.InEpsilon(t, 1e6, along(func(n float64) float64 { return math.Sqrt(n / 1e6) }).Crossing(1), 1e-9)
	assert.InEpsilon(t, 1e8, along(func(n float64) float64 { return 1.11 - math.Pow(n, -0.125) }).Crossing(1), 1e-6)
	assert.True(t, math.IsInf(along(func(n float64) float64 { return 1 - math.Pow(n, -0.3) }).Crossing(1), 1))
}
