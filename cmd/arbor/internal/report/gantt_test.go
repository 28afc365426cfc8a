package report

import (
	"errors"
	"flag"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
)

var update = flag.Bool("update", false, "rewrite docs/cascade.svg")

func TestTheReadmePictureIsCurrent(t *testing.T) {
	const path = "../../../../docs/cascade.svg"
	s, err := smallCascade(t.Context())
	require.NoError(t, err)
	picture := string(s.svg(wide))
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(picture), 0o644))
	}
	saved, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, picture, strings.ReplaceAll(string(saved), "\r\n", "\n"),
		"run: go test ./cmd/arbor/internal/report -run Readme -update")
}

func TestEachChildOfTheCascadeIsVisibleInEachPanel(t *testing.T) {
	s, err := smallCascade(t.Context())
	require.NoError(t, err)
	for _, width := range []float64{wide, narrow} {
		elements, children := parseSVG(t, string(s.svg(width))), 0
		assert.Equal(t, white, elements[1].attr["fill"])
		for _, e := range elements {
			if e.attr["fill"] == childColour {
				children++
				assert.GreaterOrEqual(t, number(t, e.attr["width"]), thinnest)
			}
		}
		assert.Equal(t, 3*s.s2.in.M(), children)
	}
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	require.NoError(t, err)
	return x
}

// oneMachine returns independent jobs from pairs of name and time.
func oneMachine(t *testing.T, machine string, pairs ...string) *model.Instance {
	t.Helper()
	var jobs []model.Job
	for pair := range slices.Chunk(pairs, 2) {
		time, err := model.ParseAmount(pair[1])
		require.NoError(t, err)
		jobs = append(jobs, model.Job{ID: pair[0], Times: []model.Amount{time}})
	}
	in, err := model.NewInstance([]string{machine}, jobs)
	require.NoError(t, err)
	return in
}

// bothCharts draws the schedules of Algorithms 1 and 2.
func bothCharts(t *testing.T, in *model.Instance) (speed, unit string) {
	t.Helper()
	s1, err := algo.Algorithm1(t.Context(), in, algo.Options{})
	require.NoError(t, err)
	s3, err := algo.UnitSpeed(s1)
	require.NoError(t, err)
	var a, b strings.Builder
	require.NoError(t, SpeedGantt(&a, s1))
	require.NoError(t, UnitGantt(&b, in, s3))
	return a.String(), b.String()
}

func TestBarsHaveTheirLengthAndSpeed(t *testing.T) {
	sizes := func(svg string) (widths, heights []float64) {
		for _, e := range parseSVG(t, svg) {
			if e.name == "rect" && e.attr["stroke"] != "" {
				widths, heights = append(widths, number(t, e.attr["width"])), append(heights, number(t, e.attr["height"]))
			}
		}
		require.Len(t, widths, 4)
		return widths, heights
	}
	// At α = 2 the first job runs under weight 4 at speed 2, and the last at speed 1.
	speed, unit := bothCharts(t, oneMachine(t, "m", "a", "1", "b", "2", "c", "3", "d", "4"))
	widths, heights := sizes(speed)
	assert.InEpsilon(t, 8, widths[3]/widths[0], 0.01)
	assert.InEpsilon(t, 2, heights[0]/heights[3], 0.01)
	assert.Contains(t, speed, "a on machine m, from 0 to 0.5, at speed 2")
	widths, heights = sizes(unit)
	assert.InEpsilon(t, 4, widths[3]/widths[0], 0.01)
	assert.Equal(t, heights[0], heights[3])
	assert.Contains(t, unit, "d on machine m, from 6 to 10<")
}

func TestEveryJobOfAnOddScheduleIsDrawn(t *testing.T) {
	for name, pairs := range map[string][]string{
		"one job":        {"a", "5"},
		"only time zero": {"a", "0", "b", "0"},
		"some time zero": {"a", "0", "b", "3"},
		"tiny":           {"a", "1e-64"},
		"tiny and huge":  {"a", "1e-64", "b", "9e64"},
	} {
		t.Run(name, func(t *testing.T) {
			speed, unit := bothCharts(t, oneMachine(t, "m", pairs...))
			for _, svg := range []string{speed, unit} {
				assert.Len(t, texts(parseSVG(t, svg), "title"), len(pairs)/2)
			}
		})
	}
}

func TestNamesStayText(t *testing.T) {
	in := oneMachine(t, `</text><script>&"'`+strings.Repeat("機", 1000),
		"<script>", "1", `"a" & 'b' ]]>`, "1", "bell\a\uffff\u202e.", "1", strings.Repeat("x", 100_000)+"end", "1")
	speed, unit := bothCharts(t, in)
	for _, svg := range []string{speed, unit} {
		elements := parseSVG(t, svg)
		assert.Empty(t, texts(elements, "script"))
		assert.Subset(t, texts(elements, "text"), []string{"<script>", `"a" & 'b' ]]>`, "bell\ufffd\ufffd\ufffd."})
		assert.Contains(t, svg, "xxend<")
		assert.Less(t, len(svg), 10_000)
	}
	assert.Equal(t, "a\ufffd\ufffdb", escape("a\xff\x00b"))
}

func TestLargeSchedulesGiveSmallPictures(t *testing.T) {
	for _, size := range []struct {
		jobs, machines int
		note           string
	}{
		{100_000, 2, "too many jobs"},
		{300, 601, "up to 4 neighbouring machines"},
		{5000, 201, "too many jobs"},
	} {
		in, err := family.Random(family.Forest, size.jobs, size.machines, 1000, 1)
		require.NoError(t, err)
		machine := make([]int, in.N())
		for j := range machine {
			machine[j] = j % in.M()
		}
		s, err := model.Sequence(in, in.TopDown(), machine)
		require.NoError(t, err)
		var svg strings.Builder
		require.NoError(t, UnitGantt(&svg, in, s))
		elements := parseSVG(t, svg.String())
		assert.Less(t, svg.Len(), 1<<20)
		assert.Less(t, number(t, elements[0].attr["height"]), 1000.0)
		assert.Contains(t, strings.Join(texts(elements, "text"), " "), size.note)
	}
}

func TestALoadIsTheMeanSpeed(t *testing.T) {
	g := newGantt(oneMachine(t, "m", "a", "1"), []bar{{start: 0, end: 100, speed: 2}, {start: 200, end: 250.5, speed: 1}}, true)
	var c canvas
	layout{gantt: g, area: box{0, 0, 300, 100}, time: axis{span: span{0, 300}}, lane: 100}.drawLoads(&c)
	assert.Contains(t, c.body.String(), "M0,100 0,16 100,16 100,99 101,99 101,100 200,100 200,58 250,58 250,79 251,79 251,100Z")
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestGanttErrors(t *testing.T) {
	in := oneMachine(t, "m", "a", "1")
	assert.ErrorContains(t, UnitGantt(io.Discard, in, nil), "the schedule has 0 jobs")
	s, err := model.Sequence(in, []int{0}, []int{0})
	require.NoError(t, err)
	assert.ErrorIs(t, UnitGantt(fullDisk{}, in, s), errFull)
}
