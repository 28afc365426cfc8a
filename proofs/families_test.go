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
