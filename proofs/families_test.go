package proofs

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/algo/speedscale"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
	"github.com/arbor/arbor/proofs/internal/every"
)

// These tests compare the closed forms in the proofs of growth with the algorithms, exactly.

func sum(terms int, term func(k int) exact.Real) (total exact.Real) {
	for k := 1; k <= terms; k++ {
		total = total.Add(term(k))
	}
	return total
}

// onMember runs f on a member of a family under both readings of λ, with the rival that its story names.
func onMember(t *testing.T, w *claim.Witness, file format.File, f func(e *claim.Evaluation, rival model.UnitSchedule)) {
	rival, err := w.Rival(file.Instance)
	require.NoError(t, err)
	for _, file.Lambda = range []string{"marginal", "formula"} {
		inside(t, file, func(e *claim.Evaluation) { f(e, rival) })
	}
}

func TestTheNearlyDoneJobFollowsItsClosedForms(t *testing.T) {
	for _, w := range []int{2, 3, 40} {
		in, err := family.NearlyDone(w)
		require.NoError(t, err)
		for _, alpha := range []string{"2", "5/2", "64", ""} {
			for _, lambda := range []string{"marginal", "formula"} {
				inside(t, format.File{Instance: in, Alpha: alpha, Lambda: lambda}, func(e *claim.Evaluation) {
					checkNearlyDone(t, e, exact.Int(w))
				})
			}
		}
	}
}

func checkNearlyDone(t *testing.T, e *claim.Evaluation, W exact.Real) {
	const old, j = 0, 2
	p, two := e.Params, exact.Int(2)
	var lambda exact.Real
	for a := range every.Arrival(e) {
		onMachine0 := a.Job == old || a.Job == j || e.In.Parent(a.Job) == old
		require.Equal(t, onMachine0, a.Machine == 0, e.In.ID(a.Job))
		if a.Job == j {
			queue, ahead := a.Queue(0)
			require.Len(t, queue, 1)
			require.Zero(t, ahead)
			require.True(t, e.Equal(queue[0].Left, two.Mul(W)))
			lambda, _ = a.Lambda(0, e.Options.Lambda)
		}
	}
	phase := every.Phases(e)[0][1]
	require.True(t, e.Equal(phase.Start, e.S1().Available(j)))
	require.True(t, e.Equal(phase.VStart, two))

	top, V := p.Gamma().Mul(p.PowGamma(W.Add(one))), p.PowGamma(phase.VStart)
	onBoth := lambda.Div(p.C().Mul(one.Add(V)))
	require.True(t, e.Equal(onBoth, top.Div(one.Add(p.PowGamma(two)))))
	require.True(t, e.Less(exact.Int(e.In.N()), onBoth.Mul(onBoth).Mul(exact.Int(81))))
	onRight := lambda.Sub(p.C()).Div(p.C().Mul(V))
	require.True(t, e.Equal(onRight, top.Sub(one).Div(p.PowGamma(two))))
}

// At α = 2 and W = 120 the proof asks for a factor of at least 4.5/√2 = 3.18… on the right side.
func TestTheNearlyDoneJobDefeatsAFactor(t *testing.T) {
	in, err := family.NearlyDone(120)
	require.NoError(t, err)
	scaled, err := lemma4.Scaled("3.18")
	require.NoError(t, err)
	require.Equal(t, Violated, decide(t, scaled, format.File{Instance: in, Alpha: "2"}).Verdict)
}

func TestTheDecoyFollowsItsClosedForms(t *testing.T) {
	n := exact.Int
	for _, size := range [][2]int{{1, 1}, {3, 12}, {6, 36}, {20, 150}} {
		for _, alpha := range []string{"2", "8", ""} {
			chain, singles := size[0], size[1]
			in, err := family.Decoy(chain, singles)
			require.NoError(t, err)
			onMember(t, theorem5.Witnesses[0], format.File{Instance: in, Alpha: alpha}, func(e *claim.Evaluation, plan model.UnitSchedule) {
				p := e.Params
				power := func(k int) exact.Real { return n(k).Pow(p.Gamma()) }
				total := sum(chain, func(k int) exact.Real { return n(1000 * k).Mul(power(singles + k)) }).
					Add(sum(singles, func(k int) exact.Real { return n(1001).Mul(power(k)) })).Div(p.Beta())
				require.True(t, e.Equal(e.S1().Total(), total), "P at %v", size)
				require.GreaterOrEqual(t, e.S3().Total(in).IntPart(), int64(500*chain*chain*singles))
				listed, err := algo.Options{Step3: algo.List}.S3(e.S2())
				require.NoError(t, err)
				require.Equal(t, e.S3(), listed)
				if chain == 1 { // with one job, the chain is best run first
					return
				}
				require.LessOrEqual(t, plan.Total(in).IntPart(), int64(1001*singles*(singles+chain)+1000*chain*chain*chain))
				rival, err := speedscale.Rival(in, p, plan)
				require.NoError(t, err)
				cost := sum(singles, func(k int) exact.Real { return n(1001).Mul(power(chain + k)) }).
					Add(sum(chain, func(k int) exact.Real { return n(1000 * k).Mul(power(k)) })).Mul(p.Alpha()).Div(p.Alpha().Sub(one).Pow(p.Gamma()))
				require.True(t, e.Equal(rival.Cost(p.Alpha()), cost), "the rival at %v", size)
			})
		}
	}
}

func TestTheCascadeFollowsItsClosedForms(t *testing.T) {
	for _, m := range []int{2, 3, 10, 40} {
		in, err := family.Cascade(m)
		require.NoError(t, err)
		onMember(t, cascadeWitness, format.File{Instance: in}, func(e *claim.Evaluation, rival model.UnitSchedule) {
			total, clock, longest := 0, 0, 10_000_000+10*(m-1)
			for i := range m {
				clock += 10_000_000 + 10*i + 1
				total += 2*clock - 1
			}
			require.Equal(t, strconv.Itoa(total), e.S3().Total(in).String())
			for j := range in.N() {
				require.True(t, e.Less(e.S2().Completion(j), exact.Int(longest+3).Div(e.Params.Beta())))
			}
			require.LessOrEqual(t, rival.Total(in).IntPart(), int64(2*m*(longest+2)))
		})
	}
}

func TestTheBlockerFollowsItsClosedForms(t *testing.T) {
	const long = 1_000_000_000
	for _, n := range []int{1, 2, 10, 60} {
		in, err := family.Blocker(n)
		require.NoError(t, err)
		onMember(t, blockerWitness, format.File{Instance: in, Step3: "list"}, func(e *claim.Evaluation, rival model.UnitSchedule) {
			require.Equal(t, strconv.Itoa(1+long+n*long+n*(n+1)/2), e.S3().Total(in).String())
			require.Equal(t, strconv.Itoa(long+(n+1)*(n+4)/2), rival.Total(in).String())
			require.True(t, e.Less(e.S2().Completion(0), exact.Int(long+n).Div(e.Params.Beta())))
			for j := 1; j < in.N(); j++ {
				require.True(t, e.Less(e.S2().Completion(j), exact.Int(n+1).Div(e.Params.Beta())))
			}
		})
	}
}

// Each reading of step 3 escapes the witnesses of the other, so both are needed.
func TestEachReadingOfStep3NeedsItsOwnWitness(t *testing.T) {
	for _, c := range []Claim{lemma62, lemma62EachJob} {
		for k, other := range []string{"list", "wait"} {
			file, err := c.Witnesses[k].Open()
			require.NoError(t, err)
			file.Step3 = other
			require.Equal(t, Holds, decide(t, c, file).Verdict, c.ID)
		}
	}
}
