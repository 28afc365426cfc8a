package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/model"
)

// A LaTeX is a document that is written as it comes. It is ASCII, and needs booktabs and TikZ alone.
// It defines no macro, so each part can be pasted alone. Its methods take sentences in the ledger's
// notation, in which a user's name must stand as [strconv.Quote] writes it.
type LaTeX struct{ w io.Writer }

// The measures of an article's page, in characters and lines of a table.
const (
	pageWidth  = 80
	tableLines = 24
	proseRoom  = 32 // a longer name or number may be broken
)

// BeginLaTeX starts a document. The caller learns of a failed write from w.
func BeginLaTeX(w io.Writer) LaTeX {
	fmt.Fprint(w, `% Written by Arbor, for pdflatex. Each part can be pasted alone.
\documentclass[a4paper]{article}
\usepackage{booktabs}
\usepackage{tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
\raggedright
`)
	return LaTeX{w}
}

// End ends the document.
func (d LaTeX) End() { fmt.Fprint(d.w, "\n\\end{document}\n") }

func prose(text string) string { return latexSentence(text, proseRoom) }

// Heading starts a part.
func (d LaTeX) Heading(text string) { fmt.Fprintf(d.w, "\n\\subsection*{%s}\n", prose(text)) }

// Paragraph writes some sentences.
func (d LaTeX) Paragraph(text string) { fmt.Fprintf(d.w, "\n%s\n", prose(text)) }

// Field writes some sentences after a bold label.
func (d LaTeX) Field(label, text string) {
	fmt.Fprintf(d.w, "\n\\textbf{%s.} %s\n", prose(label), prose(text))
}

func (d LaTeX) steps(steps []string) {
	fmt.Fprint(d.w, "\n\\begin{enumerate}\n")
	for _, step := range steps {
		fmt.Fprintf(d.w, "\\item{} %s\n", prose(step))
	}
	fmt.Fprint(d.w, "\\end{enumerate}\n")
}

// Table writes rows of equal length, of which the first is the header. It wraps the widest columns,
// and cuts a long table into several, so that each fits a page.
func (d LaTeX) Table(caption string, rows [][]string) {
	room := columnRoom(rows)
	fmt.Fprintf(d.w, "\n{\\samepage %s\\par}\\nopagebreak\n", prose(caption))
	for rest := rows[1:]; len(rest) > 0; {
		fmt.Fprintf(d.w, "{\\noindent\\footnotesize\\tabcolsep=4pt\\begin{tabular}{@{}%s@{}}\n\\toprule\n",
			strings.Repeat("l", len(rows[0])))
		lines := d.row(rows[0], room)
		fmt.Fprint(d.w, "\\midrule\n")
		for ok := true; ok; ok = len(rest) > 0 && lines < tableLines {
			lines += d.row(rest[0], room)
			rest = rest[1:]
		}
		fmt.Fprint(d.w, "\\bottomrule\n\\end{tabular}\\par}\\medskip\n")
	}
}

// columnRoom returns the greatest width to which cells can be kept so that the table fits the page.
func columnRoom(rows [][]string) int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], printedWidth(cell))
		}
	}
	slices.Sort(widths)
	left := pageWidth - 2*len(widths)
	for k, width := range widths {
		if share := left / (len(widths) - k); width > share {
			return share
		}
		left -= width
	}
	return pageWidth
}

// row returns about how many lines it takes.
func (d LaTeX) row(cells []string, room int) (lines int) {
	set := make([]string, len(cells))
	for k, cell := range cells {
		set[k] = latexSentence(cell, room)
		width := printedWidth(cell)
		if width > room {
			set[k] = fmt.Sprintf(`\parbox[t]{%.1fem}{\raggedright %s\strut}`, 0.5*float64(room), set[k])
			width *= 2 // lines are seldom full
		}
		lines = max(lines, (width+room-1)/room)
	}
	fmt.Fprintf(d.w, "%s \\\\\n", strings.Join(set, " & "))
	return lines
}

// Instance writes the table of the jobs for which shown holds. Neighbours that are alike share a row.
func (d LaTeX) Instance(in *model.Instance, shown func(job int) bool) {
	const machinesInATable = 4
	for from := 0; from < in.M(); from += machinesInATable {
		to := min(from+machinesInATable, in.M())
		rows := [][]string{{"job", "parent", "w_j"}}
		for i := from; i < to; i++ {
			rows[0] = append(rows[0], "on "+strconv.Quote(in.Machine(i)))
		}
		for j := 0; j < in.N(); j++ {
			if !shown(j) {
				continue
			}
			row, first := jobRow(in, j, from, to), j
			for j+1 < in.N() && shown(j+1) && slices.Equal(jobRow(in, j+1, from, to)[1:], row[1:]) {
				j++
			}
			if j > first+1 {
				row[0] = fmt.Sprintf("%d jobs, %q to %q", j-first+1, in.ID(first), in.ID(j))
			} else {
				j = first
			}
			rows = append(rows, row)
		}
		d.Table("Each job with its parent, the weight w_j of its subtree, and its time on each machine:", rows)
	}
}

func jobRow(in *model.Instance, j, from, to int) []string {
	row := []string{strconv.Quote(in.ID(j)), "", in.SubtreeWeight(j).String()}
	if parent := in.Parent(j); parent != model.NoParent {
		row[1] = strconv.Quote(in.ID(parent))
	}
	for i := from; i < to; i++ {
		if time := in.Time(i, j); time.Present() {
			row = append(row, manyZeros(time.String()))
		} else {
			row = append(row, "barred")
		}
	}
	return row
}

// manyZeros writes a whole number that ends in more zeros than the eye can count as 25e14.
func manyZeros(number string) string {
	digits := strings.TrimRight(number, "0")
	if zeros := len(number) - len(digits); zeros > 8 && !strings.Contains(number, ".") {
		return fmt.Sprintf("%se%d", digits, zeros)
	}
	return number
}
