package report

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
)

func TestSentencesInLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"So λ_ij ≤ c·w_j^γ, for a job j.": `So $\lambda _{ij}\le c\cdot w_{j}^{\gamma }$, for a job $j$.`,
		"2/1.5e-7 + the rest":             `$2/(1.5\times10^{-7})$ $+$ the rest`,
		"lemma6_2_false, in docs/coq.md.": `\texttt{lemma6{\char95}2{\char95}false}, in \texttt{docs/coq.md}.`,
		"Run arbor gen nearly-done now.":  `Run \texttt{arbor gen nearly-done} now.`,
		`"a_1" and "50%"`:                 `\texttt{a{\char95}1} and \texttt{50{\char37}}`,
		`"\\input{x}"`:                    `\texttt{{\char92}input{\char123}x{\char125}}`,
		`"Fräse 中\a"`:                     `\texttt{Fr\"{a}se\ $\langle$4E2D$\rangle$$\langle$0007$\rangle$}`,
	} {
		assert.Equal(t, want, prose(text))
	}
}

func TestLongNamesStayApart(t *testing.T) {
	ends := strings.Repeat("中", 500)
	a, b := strconv.Quote(ends+"a"+ends), strconv.Quote(ends+"b"+ends)
	assert.NotEqual(t, prose(a), prose(b))
	assert.LessOrEqual(t, printedWidth(a), 48)
}

// A new symbol in the ledger needs an entry in mathSymbols or mathOperators.
func TestTheLedgerCanBeSetInLaTeX(t *testing.T) {
	for _, c := range proofs.Ledger() {
		sentences := slices.Concat(c.Proof, []string{c.Title, c.Statement, c.Fault})
		for k, f := range c.Families {
			sentences = slices.Concat(sentences, f.Story, f.Growth)
			if k < len(c.Witnesses) && c.Witnesses[k].Story != nil {
				assert.Contains(t, smallMembers, f.Name)
			}
		}
		for _, sentence := range sentences {
			assert.NotContains(t, prose(sentence), `\langle`, c.ID)
		}
	}
}

func TestAChartListsTheNamesThatDoNotFitOrSaysSo(t *testing.T) {
	for children, want := range map[int]string{3: "from left to right", tikzListed: "cut or left out"} {
		in, err := family.Blocker(children)
		require.NoError(t, err)
		var text strings.Builder
		require.NoError(t, BeginLaTeX(&text).runOf(t.Context(), format.File{Instance: in}, true, nil))
		assert.Contains(t, text.String(), want)
		for j := 0; j < in.N() && children < tikzListed; j++ {
			assert.Contains(t, text.String(), latexName(in.ID(j), proseRoom))
		}
	}
}

func TestALargeWitnessInLaTeXHasSmallMembers(t *testing.T) {
	f := *find(expectedFindings(), "theorem7")
	f.Claim.Witnesses, f.Claim.Families = f.Claim.Witnesses[1:], f.Claim.Families[1:2]
	f.Counterexample = &proofs.Counterexample{Jobs: 249, Step3: "list", Steps: []string{"The blocker."}}
	var text strings.Builder
	require.NoError(t, BeginLaTeX(&text).Passages(t.Context(), f))
	assert.Regexp(t, `(?s)\n5 & 2 & [\d.]+ & 4.00000 & holds.*\n249 & .*S}_2\$: .*S}_3\$: .*The rival.*magnified`,
		text.String())
}
