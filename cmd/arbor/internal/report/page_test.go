package report

import (
	"context"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/proofs"
)

// expectedFindings returns what the ledger expects, without verifying it.
func expectedFindings() (findings []proofs.Finding) {
	for _, c := range proofs.Ledger() {
		findings = append(findings, proofs.Finding{Claim: c, Status: c.Expected()})
	}
	return findings
}

func find(findings []proofs.Finding, id string) *proofs.Finding {
	return &findings[slices.IndexFunc(findings, func(f proofs.Finding) bool { return f.Claim.ID == id })]
}

func render(t *testing.T, findings []proofs.Finding) string {
	t.Helper()
	var page strings.Builder
	require.NoError(t, Page(t.Context(), &page, findings))
	return page.String()
}

func section(t *testing.T, page, id string) string {
	t.Helper()
	_, rest, found := strings.Cut(page, `<article id="`+anchor(id)+`">`)
	require.True(t, found, id)
	text, _, _ := strings.Cut(rest, "</article>")
	return text
}

func TestPage(t *testing.T) {
	findings := expectedFindings()
	for _, id := range []string{"lemma3", "lemma4", "lemma6.2"} {
		f := find(findings, id)
		verified, err := f.Claim.Verify(t.Context(), 6)
		require.NoError(t, err)
		*f = verified
	}
	find(findings, "lemma4").FailingSteps = []string{"lemma3"}
	find(findings, "theorem5").Counterexample = &proofs.Counterexample{Jobs: 286700, Machines: 1, Alpha: "8",
		Ratio: "39.7573", Steps: []string{"The decoy."}}
	cascade := &proofs.Counterexample{Jobs: 1200, Machines: 600, Alpha: "4.62776",
		Ratio: "300.470", Steps: []string{"The cascade."}}
	blocker := &proofs.Counterexample{Jobs: 250, Step3: algo.List, Ratio: "248.99", Steps: []string{"The blocker."}}
	for _, f := range []*proofs.Finding{find(findings, "theorem7"), find(findings, "remark")} {
		f.Counterexample, f.Others = cascade, []*proofs.Counterexample{blocker}
	}
	page := render(t, findings)

	t.Run("the verdict comes first", func(t *testing.T) {
		opening, _, _ := strings.Cut(page, "<h2>")
		assert.Contains(t, opening, escape(Verdict(findings)))
		assert.Contains(t, opening, "article 73")
		assert.NotContains(t, page, `class="alarm"`)
	})
	t.Run("it is small and needs nothing else", func(t *testing.T) {
		assert.NotRegexp(t, `<script|<link|src=|url\(|@import|href="[^#]`, page)
		assert.Less(t, len(page), 500_000)
	})
	t.Run("each link has one target", func(t *testing.T) {
		ids := map[string]int{}
		for _, match := range regexp.MustCompile(` id="([^"]*)"`).FindAllStringSubmatch(page, -1) {
			ids[match[1]]++
		}
		for _, match := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
			assert.Equal(t, 1, ids[match[1]], match[1])
		}
	})
	t.Run("each claim has its statement and argument", func(t *testing.T) {
		for _, f := range findings {
			want := append([]string{f.Claim.Statement}, f.Claim.Proof...)
			if f.Counterexample != nil && f.Claim.ID != "remark" {
				want = slices.Concat(want, []string{f.Claim.Fault}, f.Counterexample.Steps)
				for _, x := range f.Others {
					want = append(want, x.Steps...)
				}
				for _, family := range f.Claim.Families {
					want = append(want, family.Growth...)
				}
			}
			for _, sentence := range want {
				assert.Contains(t, section(t, page, f.Claim.ID), string(typeset(sentence)))
			}
		}
		assert.Contains(t, section(t, page, "remark"), `those under <a href="#claim-theorem7">`)
		assert.Contains(t, section(t, page, "lemma4"), `fails first at <a href="#claim-lemma3">`)
	})
	t.Run("it claims no more than is shown", func(t *testing.T) {
		assert.Contains(t, Verdict(findings),
			"Five statements are false as printed: Lemma 3, Lemma 4, Theorem 5, Lemma 6.2 and Theorem 7.")
		assert.Contains(t, Verdict(findings), "the Remark lose their proof")
		assert.Contains(t, page, "False statements&nbsp;(5)")
		assert.Contains(t, section(t, page, "lemma4"), "pencil")
		assert.Contains(t, section(t, page, "lemma4"), "Weaken the lemma", "no witness tells its family's story")
		assert.NotContains(t, section(t, page, "lemma4"), "ratio is unbounded")
		assert.NotContains(t, section(t, page, "theorem5"), "pencil")
		assert.Contains(t, page, "does not run Coq")
		own := strings.Index(page, `<section id="own">`)
		for _, f := range findings {
			id := f.Claim.ID
			assert.Equal(t, f.Claim.Coq != "", strings.Contains(section(t, page, id), "badge coq"), id)
			apart := own > 0 && strings.Index(page, anchor(id)+`"`) > own
			assert.Equal(t, strings.HasPrefix(id, "guaranteed"), apart, id)
		}
	})
	t.Run("each refutation has its pictures", func(t *testing.T) {
		for id, pictures := range map[string][]string{
			"lemma3": {"marked in red"}, "lemma4": {"marked in red"}, "lemma6.2": {"S3: the same order", "S3: that order"},
			"theorem5": {"The decoy: the ratio"}, "theorem7": {"S3: the same order", "The cascade, if", "The blocker, if"},
		} {
			text := section(t, page, id)
			for _, words := range pictures {
				assert.Contains(t, text, words, id)
			}
			for _, svg := range regexp.MustCompile(`(?s)<svg xmlns.*</svg>`).FindAllString(text, -1) {
				first, _, _ := strings.Cut(svg, "</div>")
				parseSVG(t, first)
			}
		}
	})
}

func TestTroubleIsLoud(t *testing.T) {
	findings := expectedFindings()
	f := find(findings, "lemma1")
	f.Trouble = "it is <b>violated</b>"
	page := render(t, findings)
	opening, _, _ := strings.Cut(page, "<h2>")
	assert.Contains(t, opening, "<title>Do not rely on this audit")
	assert.Contains(t, opening, `<a href="#claim-lemma1">lemma1</a>: it is &lt;b&gt;violated`)
	assert.Contains(t, page, ">trouble</text>")
	assert.Contains(t, section(t, page, "lemma1"), `class="alarm"`)
	assert.NotContains(t, section(t, page, "lemma1"), "proved")
}

func TestPageErrors(t *testing.T) {
	assert.NoError(t, Page(t.Context(), io.Discard, nil))
	assert.ErrorIs(t, Page(t.Context(), fullDisk{}, nil), errFull)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, Page(ctx, io.Discard, expectedFindings()), context.Canceled)
}

func TestTheGraphsShowEachClaimWithItsStatus(t *testing.T) {
	findings := expectedFindings()
	for _, width := range []float64{wide, narrow} {
		words := map[string][]string{}
		for _, g := range []graph{newGraph(findings, inPaper), newGraph(findings, isRepair)} {
			link, card := "", span{}
			for _, e := range parseSVG(t, string(g.svg(width))) {
				if e.name == "a" {
					link = e.attr["href"]
				} else if e.name == "rect" && link != "" {
					card = span{number(t, e.attr["x"]), number(t, e.attr["x"]) + number(t, e.attr["width"])}
				} else if e.name == "text" {
					s := style{size: number(t, e.attr["font-size"]), bold: e.attr["font-weight"] != ""}
					left := number(t, e.attr["x"])
					if e.attr["text-anchor"] == "end" {
						left -= s.width(e.text)
					}
					assert.True(t, card.lo < left && left+s.width(e.text) < card.hi, "%q leaves its card", e.text)
					assert.GreaterOrEqual(t, s.size, 12.0)
					assert.Regexp(t, "^[^…]+$", e.text, link)
					words[link] = append(words[link], e.text)
				}
			}
			for _, k := range g {
				for _, p := range k.premises {
					assert.Less(t, p.at.y+p.at.h, k.at.y, "%s stands above %s", p.Claim.ID, k.Claim.ID)
				}
			}
		}
		for _, f := range findings {
			if !f.Claim.Own {
				assert.Contains(t, words["#"+anchor(f.Claim.ID)], status(f), f.Claim.ID)
			}
		}
	}
}

func TestArrowsFollowWholeStatements(t *testing.T) {
	claim := func(id string, restsOn ...string) proofs.Finding {
		return proofs.Finding{Claim: proofs.Claim{ID: id, RestsOn: restsOn}}
	}
	g := newGraph([]proofs.Finding{
		claim("a"), claim("b", "b/step"), claim("b/step", "a"), claim("c", "a", "b"), claim("d", "b/step", "unknown"),
	}, func(proofs.Claim) bool { return true })
	a, b, c, d := g[0], g[1], g[2], g[3]
	assert.Equal(t, []*card{a}, b.premises, "through its step")
	assert.Equal(t, []*card{b}, c.premises, "the arrow from a follows")
	assert.Empty(t, d.premises, "it uses a step of b, not b")
	assert.Equal(t, b.rows, d.rows)
	assert.Equal(t, [][]*card{{a}, {b}, {c}, {d}}, g.rows(2))
}

func TestArrowsThatPassEachOtherTakeTwoLanes(t *testing.T) {
	a, b, c, d := new(card), new(card), new(card), new(card)
	c.premises, d.premises = []*card{a, b}, []*card{c}
	a.users, b.users, c.users = []*card{c}, []*card{c}, []*card{d}
	_, links, lanes := graph{a, b, c, d}.column()
	assert.Equal(t, []link{{1, 2, 0}, {0, 2, 1}, {2, 3, 0}}, links)
	assert.Equal(t, 2, lanes)
}

func TestTypeset(t *testing.T) {
	for text, want := range map[string]string{
		"λ_ij·w_j^γ < 10^15.":  "λ<sub>ij</sub>·w<sub>j</sub><sup>γ</sup> &lt; 10<sup>15</sup>.",
		"Σ_(k≤L) N^(γ/(2+γ))":  "Σ<sub>k≤L</sub> N<sup>γ/(2+γ)</sup>",
		"N^0.65, e^(−x_i)":     "N<sup>0.65</sup>, e<sup>−x<sub>i</sub></sup>",
		`job "<a_b>" has p_ij`: "job &#34;&lt;a_b&gt;&#34; has p<sub>ij</sub>",
		`x^() y_ z^(open "`:    "x^() y_ z^(open &#34;",
	} {
		assert.Equal(t, want, string(typeset(text)))
	}
}
