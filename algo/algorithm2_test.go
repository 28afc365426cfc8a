package algo

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
)

func TestStepsByHand(t *testing.T) {
	for _, c := range []struct {
		name, beta       string
		jobs, s1, s2, s3 []string
	}{
		{"a capped piece delays its child and the next piece", "1.5",
			[]string{"a - 2 6 -", "b a 1 - 3", "c - 1 9 -"},
			[]string{"a@0 0-2 ×3", "b@1 2-4 ×1.5", "c@0 2-8 ×1.5"},
			[]string{"a@0 0-3 ×2", "b@1 3-5 ×1.5", "c@0 3-9 ×1.5"},
			[]string{"a@0 0-6", "b@1 6-9", "c@0 6-15"}},
		{"S2 keeps a preemption in place, and S3 idles to keep the order of completion", "2",
			[]string{"a - 1 4 -", "r - 6 - 9", "c r 3 2 -"},
			[]string{"r@1 0-1.5 ×6", "a@0 0-1.5 ×2", "c@0 1.5-2 ×4", "a@0 2-2.5 ×2"},
			[]string{"r@1 0-4.5 ×2", "a@0 0-1.5 ×2", "c@0 4.5-5.5 ×2", "a@0 5.5-6 ×2"},
			[]string{"a@0 11-15", "r@1 0-9", "c@0 9-11"}},
		{"a job of time 0 takes its turn in S3", "1",
			[]string{"a - 1 4 -", "r - 1 - 2", "z r 3 0 -"},
			[]string{"r@1 0-1 ×2", "a@0 0-1 ×1", "z@0 1-1 ×2", "a@0 1-4 ×1"},
			[]string{"r@1 0-1 ×2", "a@0 0-1 ×1", "z@0 1-1 ×2", "a@0 1-4 ×1"},
			[]string{"a@0 2-6", "r@1 0-2", "z@0 2-2"}},
		{"jobs that finish together keep the order in which they left", "1",
			[]string{"z a 1 0", "a - 3 2"},
			[]string{"a@0 0-1 ×2", "z@0 1-1 ×1"},
			[]string{"a@0 0-1 ×2", "z@0 1-1 ×1"},
			[]string{"z@0 2-2", "a@0 0-2"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := instance(t, c.jobs...)
			s1, s2, s3 := steps(t, in, options(t, in, "2", c.beta, ""))
			assert.Equal(t, c.s1, pieces(s1))
			assert.Equal(t, c.s2, pieces(s2))
			assert.Equal(t, c.s3, slots(in, s3))
		})
	}
}

// steps runs Algorithm 2 step by step, and checks that [Algorithm2] gives the same.
func steps(t require.TestingT, in *model.Instance, o Options) (s1, s2 *model.Schedule, s3 model.UnitSchedule) {
	s1, err := Algorithm1(context.Background(), in, o)
	require.NoError(t, err)
	s2, err = CapSpeeds(s1, o.Params.Alpha())
	require.NoError(t, err)
	s3, err = o.S3(s2)
	require.NoError(t, err)
	direct, err := Algorithm2(context.Background(), in, o)
	require.NoError(t, err)
	assert.Equal(t, slots(in, s3), slots(in, direct))
	return s1, s2, s3
}

func TestAlgorithm2IsItsThreeSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, o := drawCase(t, 14)
		steps(t, in, o)
	})
}

func TestCapSpeedsClosesIdleTime(t *testing.T) {
	late, err := model.NewSchedule(instance(t, "a - 1 2"),
		[]model.Piece{{Start: exact.Int(5), End: exact.Int(7), Speed: exact.Int(1)}})
	require.NoError(t, err)
	s, err := CapSpeeds(late, exact.Int(2))
	require.NoError(t, err)
	assert.Equal(t, []string{"a@0 0-2 ×1"}, pieces(s))
	assert.Equal(t, []string{"a@0 5-7 ×1"}, pieces(late))

	_, err = CapSpeeds(late, exact.Real{}.Inv())
	assert.ErrorIs(t, err, exact.ErrUndefined)
}

func TestFastModeIsFeasibleAtAnyMagnitude(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, o := drawCase(t, 60)
		s, err := Algorithm2Fast(t.Context(), in, o)
		require.NoError(t, err)
		assert.NoError(t, s.Check(in))
	})
}

// Without ties, float64 has no close decision to get wrong.
func TestFastModeAgreesWithoutTies(t *testing.T) {
	for _, r := range []Reading{Marginal, Formula} {
		in, err := family.Random(family.Forest, 200, 3, 1e6, 2)
		require.NoError(t, err)
		o := options(t, in, "", "", r)
		want, err := Algorithm2(t.Context(), in, o)
		require.NoError(t, err)
		got, err := Algorithm2Fast(t.Context(), in, o)
		require.NoError(t, err)
		assert.Equal(t, slots(in, want), slots(in, got), r)
	}
}

// publicInstance reads a job shop benchmark. These files are not part of the repository.
func publicInstance(t *testing.T, name string) *model.Instance {
	folder := filepath.Join("..", "..", "shared", "instances")
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("the public benchmark files are not in %s", folder)
	}
	file, err := format.ReadFile(filepath.Join(folder, name), format.Auto)
	require.NoError(t, err)
	return file.Instance
}

// The figures in the two tests below come from a separate implementation at 100 digits or more.
func TestAlgorithm2OnPublicFiles(t *testing.T) {
	for name, total := range map[string]string{
		"sfjs01.txt": "235", "k1.txt": "85", "sfjs10.txt": "3697", "mfjs01.txt": "4226", "ft06.txt": "1038",
		"la03.txt": "15663", "Behnke1.fjs": "2658", "mk01.txt": "1285", "mk01-from-one.fjs": "1285",
		"edata-orb7.fjs": "22657", "mk06.txt": "5704", "dauzere-01a.fjs": "300533", "Mk08.fjs": "48354",
	} {
		in := publicInstance(t, name)
		s, err := Algorithm2(t.Context(), in, Options{})
		require.NoError(t, err, name)
		assert.Equal(t, total, s.Total(in).String(), name)
	}
}

func TestAlgorithm1OnAPublicFile(t *testing.T) {
	in := publicInstance(t, "mk01.txt")
	o := options(t, in, "3", "", "")
	s, err := Algorithm1(t.Context(), in, o)
	require.NoError(t, err)
	for want, x := range map[string]exact.Real{
		"510.767729683014201333329456278": s.Total(),
		"463.077457609195062290249773889": s.Energy(o.Params.Alpha()),
	} {
		got, err := x.Text(30)
		require.NoError(t, err)
		assert.Equal(t, want[:29], got[:29]) // 28 digits
	}
}
