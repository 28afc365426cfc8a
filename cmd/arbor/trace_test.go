package main

import (
	"encoding/json"
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

type wholeTrace struct {
	traceHead
	Arrivals []arrivalView `json:"arrivals"`
	traceTail
}

func decoded[V wholeTrace | scaledView | unitView](t *testing.T, line string) (v V) {
	require.NoError(t, json.Unmarshal([]byte(mustRun(t, line+" --json --digits 15")), &v), line)
	return v
}

func float(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	require.NoError(t, err)
	return x
}

// A reader who recomputes a trace from its own numbers must find no slip, and the result of solve.
func TestATraceAddsUp(t *testing.T) {
	for _, flags := range []string{"", " --lambda formula", " --alpha 2 --beta 3"} {
		const gen = "arbor gen skewed --jobs 30 --machines 3 --seed 4 | "
		v := decoded[wholeTrace](t, gen+"arbor trace - --step3 list"+flags)
		s1 := decoded[scaledView](t, gen+"arbor solve - --algorithm 1"+flags)
		s3 := decoded[unitView](t, gen+"arbor solve - --step3 list"+strings.TrimSuffix(flags, " --beta 3"))
		require.Equal(t, costView{s1.Total, s1.Energy, s1.Cost}, v.S1)
		require.Equal(t, s3.Total, v.Total)
		require.Equal(t, v.S1 == v.S2, len(v.Capped) == 0)
		require.Len(t, v.Arrivals, len(s1.Jobs))

		volume := map[string]float64{} // p, from λ·p and λ on the machine chosen
		for _, a := range v.Arrivals {
			j, i := int(float(t, a.ID[1:])), int(float(t, a.Machine))
			require.Equal(t, s1.Jobs[j].Lambda, a.Lambda)
			require.Equal(t, s1.Jobs[j].Available, a.Time)
			require.Equal(t, s3.Jobs[j], v.Jobs[j].slotView)
			for _, other := range a.Increase {
				require.LessOrEqual(t, float(t, *a.Increase[i]), float(t, *other))
			}
			volume[a.ID] = float(t, *a.Increase[i]) / float(t, *a.Lambda[i])
		}
		weight, done, pending := map[string]float64{}, map[string]float64{}, 0.0
		for _, a := range v.Arrivals {
			weight[a.ID] = float(t, a.Weight)
		}
		for _, r := range v.Runs {
			length, speed, w := float(t, r.End)-float(t, r.Start), float(t, r.Speed), float(t, r.W)
			require.InEpsilon(t, float(t, v.Beta)*math.Pow(w, 1/float(t, v.Alpha)), speed, 1e-9)
			require.InDelta(t, weight[r.ID]*length*speed/volume[r.ID], float(t, r.VStart)-float(t, r.VEnd), 1e-8)
			done[r.ID] += length * speed
			pending += length * w
		}
		require.InDeltaMapValues(t, volume, done, 1e-8)
		require.InEpsilon(t, float(t, v.S1.Total), pending, 1e-9)
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, errors.New("the pipe is closed") }

func TestALongTraceSaysHowToNarrowItAndReportsAFailedWrite(t *testing.T) {
	instance := mustRun(t, "arbor gen forest --jobs 600 --machines 4")
	var stderr strings.Builder
	require.Equal(t, statusBadInput, run([]string{"trace", "-"}, strings.NewReader(instance), closedPipe{}, &stderr))
	require.Equal(t, "arbor: the trace of 600 jobs is long; narrow it with --job NAME or --machine NAME\n"+
		"arbor: the pipe is closed\n", stderr.String())
}
