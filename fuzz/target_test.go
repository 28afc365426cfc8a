package fuzz

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/slow"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// twice is false, but not on a few machines and jobs.
var twice = claim.Claim{ID: "not-in-the-ledger", Check: func(e *claim.Evaluation) {
	e.AtMost(exact.Decimal(e.S3().Total(e.In)), exact.Int(2).Mul(e.Params.Alpha()).Mul(e.S2().Total()))
}}

// find returns what a target says of an input.
func find(t *testing.T, on target, input string) string {
	if tell := on.tryInTime(t.Context(), []byte(input)); tell != nil {
		return tell()
	}
	return ""
}

// firstFind tries the seeds of a target.
func firstFind(t *testing.T, on target) string {
	seeds, err := on.seeds()
	require.NoError(t, err)
	for _, seed := range seeds {
		if text := find(t, on, seed); text != "" {
			return text
		}
	}
	return ""
}

func lookup(t *testing.T, id string) []claim.Claim {
	c, ok := proofs.Lookup(id)
	require.True(t, ok, id)
	return []claim.Claim{c}
}

func TestTheSeedsCatchAFalseLemma(t *testing.T) {
	find := firstFind(t, target{claims: append(lookup(t, "lemma6.2-repaired"), twice)})
	require.Regexp(t, "not-in-the-ledger is refuted(.|\n)* for the paper's Algorithm 2", find)
	require.NotContains(t, find, "arbor check", "the command does not know this claim")
}

func TestTheSeedsCatchAClaimThatOnlyTheAlgorithmKeeps(t *testing.T) {
	neverIdle := claim.Claim{ID: "never-idle", Check: func(e *claim.Evaluation) {
		s, _ := e.Schedule()
		e.Same(s.Pieces()[0].Start, exact.Real{})
	}}
	require.Contains(t, firstFind(t, standing([]claim.Claim{neverIdle})), "for the given schedule")
}

func TestAFindUnderOtherRulesIsNoWitness(t *testing.T) {
	crawl := &algo.Rules{Speed: func(*model.Params, exact.Real) exact.Real { return exact.Int(1000).Inv() }}
	find := firstFind(t, target{claims: lookup(t, "theorem5"), rules: crawl})
	require.Regexp(t, "theorem5 is refuted(.|\n)* for Algorithm 1 with another speed", find)
	require.NotContains(t, find, `"claim"`)
}

func TestAttacksStartWithoutACounterexample(t *testing.T) {
	for _, id := range []string{"lemma3", "lemma4", "lemma4/case1", "theorem5", "lemma6.2", "theorem7"} {
		require.Empty(t, firstFind(t, target{claims: lookup(t, id), attack: true}))
	}
}

func replay(t *testing.T, find string) format.File {
	text := find[strings.Index(find, "{"):strings.LastIndex(find, "'")]
	file, err := format.Read(strings.NewReader(text), "the report", format.Auto)
	require.NoError(t, err, find)
	return file
}

func TestAFindIsShrunk(t *testing.T) {
	c, err := lookup(t, "lemma2")[0].Scaled("1/10")
	require.NoError(t, err)
	find := find(t, target{claims: []claim.Claim{c}}, harmlessSeeds[0])
	require.Equal(t, 1, replay(t, find).Instance.N())
}

// The same twelve bytes, over and over, are a long job and a short child on the next machine.
func TestATapeReachesManyMachinesAndItsFindReplays(t *testing.T) {
	slow.Test(t)
	input := "\x00\xc5\x00\x00\x00\x00\x00" + "\x00\x0c\x40\x00\x00\x00" + "\x01\x05\x00\x00\x00\x00" +
		strings.Repeat("\x00\x14\x01\x00\x01\x00"+"\x01\x05\x00\x00\x00\x00", 14)
	c, err := lookup(t, "lemma6.2")[0].Scaled("2")
	require.NoError(t, err)
	find := find(t, target{claims: []claim.Claim{c}}, input)

	file := replay(t, find)
	require.Equal(t, []string{"lemma6.2", "2"}, []string{file.Claim, file.Factor})
	s, err := claim.SubjectOf(file)
	require.NoError(t, err)
	r, err := c.Evaluate(t.Context(), s)
	require.NoError(t, err)
	require.Equal(t, claim.Violated, r.Verdict)
	require.Contains(t, find, r.Left.String())
}

func TestATapeGivesNearlyEqualDensities(t *testing.T) {
	input := "\x00\x01\x00\x00\x00\x00\x00" + "\x00\x08\x00\x00\x00\x00" + "\x00\x30\xff\x00\x00\x00" + "\x01"
	file, err := decode([]byte(input), twice.Domain(nil))
	require.NoError(t, err)
	in := file.Instance
	require.Equal(t, "100000", in.Time(0, 0).String())
	require.Equal(t, []string{"199980", "2"}, []string{in.Time(0, 1).String(), in.SubtreeWeight(1).String()})
}

// The Check ignores its context, and so outlasts any limit.
func TestASlowInputIsUndecided(t *testing.T) {
	defer func(limit time.Duration) { inputLimit = limit }(inputLimit)
	inputLimit = time.Millisecond
	release := make(chan struct{})
	defer close(release)
	stalls := claim.Claim{ID: "stalls", Check: func(*claim.Evaluation) { <-release }}
	require.Regexp(t, `stalls is undecided.\nIt takes more than 1ms,.*n = 3 .*"jobs"`,
		find(t, target{name: "stalls", claims: []claim.Claim{stalls}}, harmlessSeeds[0]))
}

// Release c199295 saved inputs that described a family, with 0xfa for the size.
func TestASavedFamilyIsAnOrdinaryInput(t *testing.T) {
	input := "\x00\xfa\x00\x00\x00\x00\x00\x00\x04\x01\x02\x03"
	require.Empty(t, find(t, target{claims: lookup(t, "lemma2")}, input))
}
