package report

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/arbor/arbor/proofs"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	pageStyle string
)

// Page writes the audit as one self-contained HTML page. It writes nothing if it cannot draw a
// picture.
func Page(ctx context.Context, w io.Writer, findings []proofs.Finding) error {
	view, err := viewPage(ctx, findings)
	if err != nil {
		return err
	}
	t, err := template.New("page").Funcs(template.FuncMap{"typeset": typeset, "evidence": Evidence}).Parse(pageText)
	if err != nil {
		return err
	}
	var page bytes.Buffer
	if err := t.Execute(&page, view); err != nil {
		return err
	}
	_, err = page.WriteTo(w)
	return err
}

type pageView struct {
	Style    template.CSS
	Verdict  string
	Troubled []*entry
	Graph    figure
	Parts    []part
}

// A part is a chapter of the page.
type part struct {
	Anchor, Heading, Lead string
	Entries               []*entry
	Figures               []figure
	holds                 func(proofs.Finding) bool
}

// An entry is the section on one claim.
type entry struct {
	proofs.Finding
	standing
	Anchor, Heading, Kind string
	RestsOn, Failing      []*entry
	Passages              []illustrated
}

// A figure is either one picture in two widths, or narrow panels that stand side by side if they can.
type figure struct {
	Wide, Narrow template.HTML
	Panels       []template.HTML
	Caption      string
}

func inBothWidths(draw func(width float64) template.HTML, caption string) figure {
	return figure{Wide: draw(wide), Narrow: draw(narrow), Caption: caption}
}

// chapters returns the parts of the page. A finding goes to the first that holds it.
func chapters() []part {
	refuted := func(f proofs.Finding) bool { return f.Status == proofs.Refuted && inPaper(f.Claim) }
	return []part{{
		Anchor: "trouble", Heading: "Trouble",
		Lead:  "On these claims this run disagrees with the ledger, so the program or a witness is wrong.",
		holds: func(f proofs.Finding) bool { return f.Trouble != "" },
	}, {
		Anchor: "false-statements", Heading: "False statements",
		Lead: "Each witness lies inside the paper's own model, and violates the statement under both readings of λ. " +
			"Step 3 of Algorithm 2 may keep S2's order and wait, or take it as a priority list; " +
			"a statement about it has a witness for each.",
		holds: func(f proofs.Finding) bool { return refuted(f) && !f.Claim.IsStep() && f.Claim.ID != remark },
	}, {
		Anchor: "unproved", Heading: "What loses its proof",
		Lead: "The introduction's main theorem and the Remark say that some algorithm has a certain ratio. " +
			"That is not refuted. But their proof is Theorem 7, and the algorithm offered for them fails.",
		holds: func(f proofs.Finding) bool { return refuted(f) && f.Claim.ID == remark },
	}, {
		Anchor: "false-steps", Heading: "False steps",
		Lead:  "These are the places at which the paper's proofs break.",
		holds: func(f proofs.Finding) bool { return refuted(f) && !f.Claim.Misprint },
	}, {
		Anchor: "misprints", Heading: "Misprints",
		Lead:  "These are false as printed, but mending them changes nothing that follows.",
		holds: refuted,
	}, {
		Anchor: "open", Heading: "Not settled",
		Lead:  "This audit has neither a proof nor a verified counterexample for these.",
		holds: func(f proofs.Finding) bool { return f.Status == proofs.Tested && !f.Claim.Own },
	}, {
		Anchor: "proofs", Heading: "What stands",
		Lead:  "The program tests each of these on a sample of instances. The written proofs are for the reader to check.",
		holds: func(f proofs.Finding) bool { return inPaper(f.Claim) },
	}, {
		Anchor: "repairs", Heading: "Repairs",
		Lead:  "These statements are not in the paper. They show what can be saved, and what cannot.",
		holds: func(f proofs.Finding) bool { return isRepair(f.Claim) },
	}, {
		Anchor: "own", Heading: "Arbor's own algorithm",
		Lead: "These claims are about arbor solve --algorithm guaranteed, and say nothing about the paper. " +
			"Their lemmas and notation are those of docs/guarantee.md. They do not restore the paper's ratio.",
		holds: func(f proofs.Finding) bool { return f.Claim.Own },
	}}
}

func inPaper(c proofs.Claim) bool { return c.Place != "" }

func isRepair(c proofs.Claim) bool { return !inPaper(c) && !c.Own }

// anchor returns the id of a claim's section. It needs no escaping in a URL.
func anchor(id string) string { return "claim-" + strings.ReplaceAll(id, "/", "--") }

func viewPage(ctx context.Context, findings []proofs.Finding) (pageView, error) {
	v := pageView{Style: template.CSS(pageStyle), Verdict: Verdict(findings), Parts: chapters()}
	v.Graph = inBothWidths(newGraph(findings, inPaper).svg,
		"What rests on what. Each card is a statement, with the steps of its proof. "+
			"An arrow leads to a proof that uses the statement, and is thick and red if the statement is false. "+
			"Arrows that follow from others are left out. Each name links to its section.")
	v.Parts[slices.IndexFunc(v.Parts, func(p part) bool { return p.Anchor == "repairs" })].Figures = []figure{
		inBothWidths(newGraph(findings, isRepair).svg, "The repairs, with the steps that they draw on."),
	}
	entries := map[string]*entry{}
	for _, f := range findings {
		e := &entry{Finding: f, standing: standingOf(f), Anchor: anchor(f.Claim.ID), Heading: Name(f.Claim), Kind: Kind(f)}
		entries[f.Claim.ID] = e
		p := &v.Parts[slices.IndexFunc(v.Parts, func(p part) bool { return p.holds(f) })]
		p.Entries = append(p.Entries, e)
		if f.Trouble != "" {
			v.Troubled = append(v.Troubled, e)
		}
	}
	v.Parts = slices.DeleteFunc(v.Parts, func(p part) bool { return p.Entries == nil })
	var told []*entry
	for _, p := range v.Parts {
		for _, e := range p.Entries {
			if err := ctx.Err(); err != nil {
				return v, err
			}
			e.RestsOn, e.Failing = pick(entries, e.Claim.RestsOn), pick(entries, e.FailingSteps)
			if e.Trouble != "" && e.Counterexample == nil {
				continue // its proof is in doubt
			}
			if err := e.addPassages(ctx, told); err != nil {
				return v, fmt.Errorf("drawing %s: %w", e.Claim.ID, err)
			}
			told = append(told, e)
		}
	}
	return v, nil
}

func pick(entries map[string]*entry, ids []string) (picked []*entry) {
	for _, id := range ids {
		if e := entries[id]; e != nil {
			picked = append(picked, e)
		}
	}
	return picked
}
