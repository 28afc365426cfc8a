package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/model"
)

// The measures of a chart in TikZ, in centimetres.
const (
	tikzWidth     = 9.6
	tikzLane      = 0.55
	tikzThinnest  = 0.07
	tikzCharacter = 0.135
	tikzLanes     = 12  // more machines do not fit a page twice
	tikzBars      = 600 // more pieces cannot be told apart
	tikzListed    = 60  // a key to more pieces would crowd the page
)

// A titled chart is one panel of a picture.
type titled struct {
	gantt
	title string
}

// Stack draws S2 above S3.
func (d LaTeX) Stack(s2 *model.Schedule, s3 model.UnitSchedule) error {
	panels, err := stackPanels(s2, s3)
	if err == nil {
		d.charts(panels...)
	}
	return err
}

func stackPanels(s2 *model.Schedule, s3 model.UnitSchedule) ([]titled, error) {
	upper, err := speedChart(s2)
	lower := unitChart(s2.Instance(), s3)
	return []titled{{upper, "S2: with preemption"}, {lower, "S3: at unit speed, without preemption"}}, err
}

// charts draws schedules of one instance on one scale, and then magnifies the short pieces of the first.
func (d LaTeX) charts(panels ...titled) {
	first := panels[0]
	var lanes []int // the machines that run something
	whole, top := span{}, 0.0
	for _, p := range panels {
		whole, top = whole.with(p.end), max(top, p.top)
		for _, b := range p.bars {
			lanes = append(lanes, b.machine)
		}
	}
	slices.Sort(lanes)
	lanes, whole.hi = slices.Compact(lanes), cmp.Or(whole.hi, 1)
	if len(lanes) > tikzLanes || len(first.bars) > tikzBars {
		d.Paragraph(fmt.Sprintf("There is no chart: it has room for %d machines and %d pieces. "+
			"The command arbor solve --gantt draws any number.", tikzLanes, tikzBars))
		return
	}
	picture := func(window span, panels ...titled) {
		fmt.Fprint(d.w, "\n\\noindent\\begin{tikzpicture}[font=\\scriptsize, inner sep=1pt, line width=0.2pt]\n")
		for k, p := range panels {
			p.top = top
			if k > 0 {
				fmt.Fprint(d.w, "\\coordinate (below) at (0,0 |- current bounding box.south);\n",
					"\\tikzset{shift={(below)}, yshift=-0.8cm}\n")
			}
			d.panel(p, lanes, window)
		}
		fmt.Fprint(d.w, "\\end{tikzpicture}\n")
	}
	together := len(panels)
	if len(lanes) > tikzLanes/2 { // with their keys, they may need more than a page
		together = 1
	}
	for group := range slices.Chunk(panels, together) {
		picture(whole, group...)
	}
	if window, ok := first.detail(whole); ok {
		name, _, _ := strings.Cut(first.title, ":")
		first.title = name + ", magnified where its short pieces are"
		picture(window, first)
	}
	d.Paragraph("Each lane is a machine, and height is speed. Roots are blue, and other jobs orange. " +
		"What is too short to see is widened. The chart is drawn in floating point.")
}

func (d LaTeX) panel(p titled, lanes []int, window span) {
	time, bottom := axis{span: window, to: tikzWidth}, -tikzLane*float64(len(lanes))
	fmt.Fprintf(d.w, "\\node[above right, font=\\small] at (0,0.05) {%s};\n", prose(p.title))
	for _, t := range time.ticks(1.5) {
		fmt.Fprintf(d.w, "\\draw[black!20] (%.3f,0) -- (%.3[1]f,%.2f) node[below, black] {%s};\n",
			time.at(t.value), bottom-0.06, prose(plainPowers(t.label)))
	}
	fmt.Fprintf(d.w, "\\node[below] at (%.2f,%.2f) {%s};\n", tikzWidth/2, bottom-0.4,
		prose(plainPowers(time.name("time"))))
	for k, i := range lanes {
		floor := -tikzLane * float64(k+1)
		fmt.Fprintf(d.w, "\\draw[black!50] (0,%.2f) -- +(%.2f,0);\n", floor, tikzWidth)
		fmt.Fprintf(d.w, "\\node[left] at (-0.1,%.2f) {%s};\n", floor+tikzLane/2, tikzLabel(p.in.Machine(i), 1.8))
	}
	width := func(b bar) float64 { return time.at(min(b.end, window.hi)) - time.at(max(b.start, window.lo)) }
	outside := func(b bar) bool { return b.end < window.lo || b.start > window.hi }
	bars := slices.DeleteFunc(slices.Clone(p.bars), outside)
	d.key(p.in, bars, width, bottom-0.8)
	// The short bars come last, so that no neighbour hides them once they are widened.
	slices.SortStableFunc(bars, func(a, b bar) int {
		return cmp.Compare(min(width(b), tikzThinnest), min(width(a), tikzThinnest))
	})
	for _, b := range bars {
		fill, wide := "orange!60", max(width(b), tikzThinnest)
		if p.in.Parent(b.job) == model.NoParent {
			fill = "blue!20"
		}
		left, height := time.at(max(b.start, window.lo))-(wide-width(b))/2, max(0.03, 0.84*tikzLane*b.speed/p.top)
		floor := -tikzLane * float64(slices.Index(lanes, b.machine)+1)
		fmt.Fprintf(d.w, "\\draw[fill=%s] (%.3f,%.2f) rectangle +(%.3f,%.3f);\n", fill, left, floor, wide, height)
		middle := floor + height/2
		if height < 0.26 { // the name stands above a flat bar
			middle = floor + height + 0.14
		}
		if label := tikzLabel(p.in.ID(b.job), wide); label != "" {
			fmt.Fprintf(d.w, "\\node at (%.3f,%.3f) {%s};\n", left+wide/2, middle, label)
		}
	}
}

// key names, below a panel, the bars of each lane in which a name does not fit whole.
func (d LaTeX) key(in *model.Instance, bars []bar, width func(bar) float64, y float64) {
	names, cramped := map[int][]string{}, map[int]bool{}
	for _, b := range slices.SortedStableFunc(slices.Values(bars), func(a, b bar) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end))
	}) {
		name := strconv.Quote(in.ID(b.job))
		names[b.machine] = append(names[b.machine], name)
		if printedWidth(name) > int(width(b)/tikzCharacter) {
			cramped[b.machine] = true
		}
	}
	if len(cramped) == 0 {
		return
	}
	lines := []string{fmt.Sprintf("Names that do not fit are cut or left out: a key has room for %d bars.", tikzListed)}
	if len(bars) <= tikzListed {
		lines[0] = "Not every name fits its bar. The bars, from left to right:"
		for _, i := range slices.Sorted(maps.Keys(cramped)) {
			lines = append(lines, prose(fmt.Sprintf("On %q: %s.", in.Machine(i), strings.Join(names[i], ", "))))
		}
	}
	fmt.Fprintf(d.w, "\\node[below right, align=flush left, text width=%.2fcm] at (0,%.2f) {%s};\n",
		tikzWidth, y, strings.Join(lines, "\\\\\n"))
}

// tikzLabel shortens a name to a width. It returns "" if too little would be left to be of use.
func tikzLabel(name string, width float64) string {
	const fewest = 6
	room := int(width / tikzCharacter)
	all := glyphs(shorten(name, room+fewest))
	switch {
	case len(all) > room && room < fewest:
		return ""
	case len(all) > room:
		all = slices.Concat(all[:room/2-1], glyphs("…"), all[len(all)-room/2+1:])
	}
	return `\texttt{` + strings.Join(all, "") + "}"
}

// plainPowers rewrites the 10⁷ of [numeral], with which a text may end, as 10^(7).
func plainPowers(text string) string {
	const raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
	k := strings.IndexAny(text, raised)
	if k < 0 {
		return text
	}
	power := ""
	for _, r := range text[k:] {
		if r == '⁻' {
			power += "−"
		} else {
			power += strconv.Itoa(slices.Index([]rune(raised), r))
		}
	}
	return text[:k] + "^(" + power + ")"
}
