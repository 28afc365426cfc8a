package pattern

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
)

func TestAMemberIsWhatItsDescriptionSays(t *testing.T) {
	p := Pattern{groups: []group{
		{parent: model.NoParent, count: term{1.5, 3}, layout: chain, time: term{10, 0}, byWeight: true, away: 2},
		{parent: 0, count: term{0.5, linear}, time: term{100, linear}, step: term{1, 0}, shift: -1, spread: true},
		{parent: 1, count: term{1, 0}, time: term{3e7, 0}, shift: 1},
	}}
	require.Equal(t, []string{
		"a: a chain of 1.5·k^(1/2) jobs. Each takes 10 for each job in its subtree on machine 0, " +
			"and 2 times that on any other.",
		"b: below the last job of each chain a, 0.5·k jobs x = 0, 1, …. Job x takes 100·k + x on machine i + x − 1, " +
			"where i is that of the job a.",
		"c: below each job b, one job. It takes 3·10^7 on machine i + 1, where i is that of the job b.",
		"Every other time is the next power of ten above n² times the longest of these.",
		"Counts and times are rounded to whole numbers, at least 1.",
	}, p.Describe())

	in, err := p.Member(4)
	require.NoError(t, err)
	require.Equal(t, []string{"-1", "0", "1"}, in.Machines())
	var jobs []string
	for j := range in.N() {
		jobs = append(jobs, fmt.Sprint(in.ID(j), in.Job(j).Parents, in.Job(j).Times))
	}
	require.Equal(t, []string{
		"a0[] [140 70 140]", "a1[a0] [120 60 120]", "a2[a1] [100 50 100]",
		"b0[a2] [400 10000000000 10000000000]", "b1[a2] [10000000000 401 10000000000]",
		"c0[b0] [10000000000 30000000 10000000000]", "c1[b1] [10000000000 10000000000 30000000]",
	}, jobs)
}

func TestFitGivesTheLargestMemberAndANewExponentKeepsIt(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		p := Random(src).Mutate(src, 10).OnAtMost([]int{1, 3, model.MaxMachines}[src.IntN(3)])
		k := p.Fit(50)
		if k == 0 {
			continue
		}
		in, err := p.Member(k)
		require.NoError(t, err)
		jobs, machines := p.Size(k)
		require.Equal(t, []int{jobs, machines}, []int{in.N(), in.M()}, p.Describe())
		require.LessOrEqual(t, jobs, 50)
		next, _ := p.Size(k + 1)
		require.True(t, next > 50 || next == jobs && k == 1, p.Describe())

		times, _ := p.times(p.jobs(k), k)
		for _, move := range p.TimeExponents(k) {
			moved, _ := move(p).times(p.jobs(k), k)
			require.InEpsilonSlice(t, times, moved, 1e-5)
		}
		for _, move := range p.Simpler(k) {
			require.NotEmpty(t, move(p).Describe())
		}
	}
}
