package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
)

const lineWidth = 100

// number writes x to --digits. A failure is kept in numberErr, which print reports.
func (a *app) number(x exact.Real) string {
	text, err := x.Text(a.digits)
	a.numberErr = cmp.Or(a.numberErr, err)
	return text
}

func (a *app) warn(text string) { fmt.Fprintln(a.stderr, "arbor: warning:", text) }

// A view is a result that can be written as text, and through its tags as JSON.
type view interface{ writeText(w io.Writer) }

// latexDigits is the most digits that a table on a page has room for.
const latexDigits = 30

func (a *app) latexFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.latex, "latex", false, "write a document for pdflatex, with booktabs and TikZ")
}

// checkLaTeX refuses the flags that do not go with --latex.
func (a *app) checkLaTeX() error {
	switch {
	case a.latex && a.json:
		return errors.New("--latex and --json both take standard output: choose one")
	case a.latex && a.digits > latexDigits:
		return fmt.Errorf("--digits %d does not fit a page: the most with --latex is %d", a.digits, latexDigits)
	}
	return nil
}

// ready prepares for a result to be written.
func (a *app) ready(v view) error {
	if a.numberErr != nil {
		return fmt.Errorf("writing a number: %w", a.numberErr)
	}
	a.stderr.stop()
	a.call.result = v
	return a.reportIdleFlags()
}

func (a *app) print(v view) error {
	if err := a.ready(v); err != nil {
		return err
	}
	if a.json {
		encoder := json.NewEncoder(a.stdout)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(v)
	}
	_, answerFirst := v.(checkView)
	if a.source != nil && !answerFirst {
		fmt.Fprintln(a.stdout, a.source)
	}
	v.writeText(a.stdout)
	if a.source != nil && answerFirst {
		fmt.Fprintln(a.stdout, a.source)
	}
	return nil
}

// A setting is the size of an instance and the parameters in force.
type setting struct {
	JobCount     int        `json:"job_count,string"`
	MachineCount int        `json:"machine_count,string"`
	Alpha        string     `json:"alpha"`
	Beta         string     `json:"beta"`
	Reading      string     `json:"reading"`
	Step3        algo.Step3 `json:"step3"`
	Replaced     []string   `json:"replaced_rules,omitempty"` // only after an edit to algo/rules.go
	Input        *source    `json:"input,omitempty"`
}

func (a *app) setting(in *model.Instance, o algo.Options) setting {
	return setting{in.N(), in.M(), a.number(o.Params.Alpha()), a.number(o.Params.Beta()),
		string(o.Lambda), o.Step3, o.Rules.Replaced(), a.source}
}

func (s setting) size() string {
	return count(s.JobCount, "job") + " on " + count(s.MachineCount, "machine")
}

func (s setting) parameters() string {
	text := fmt.Sprintf("α = %s, β = %s, λ: %s", s.Alpha, s.Beta, s.Reading)
	if s.Step3 == algo.List {
		text += ", step 3: list"
	}
	if s.Replaced != nil {
		text += "; NOT the paper's " + strings.Join(s.Replaced, ", ") +
			", so none of its proofs or witnesses carries over"
	}
	return text
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// printable quotes a user's name if it holds a character that a terminal might act on.
func printable(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// writeTable aligns the columns of some rows. It asks for each row twice, and so keeps none.
func writeTable(w io.Writer, rows int, row func(k int) []string) {
	var widths []int
	for k := range rows {
		for column, cell := range row(k) {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], utf8.RuneCountInString(cell))
		}
	}
	var line []byte
	for k := range rows {
		line = line[:0]
		gap := 0
		for column, cell := range row(k) {
			for ; gap > 0 && cell != ""; gap-- {
				line = append(line, ' ')
			}
			line = append(line, cell...)
			gap += widths[column] + 2 - utf8.RuneCountInString(cell)
		}
		line = append(line, '\n')
		w.Write(line)
	}
}

// writeWrapped writes a paragraph after a label, and indents its further lines to match.
func writeWrapped(w io.Writer, label, text string) {
	line, indent := label, utf8.RuneCountInString(label)
	for k, word := range strings.Fields(text) {
		if k > 0 && utf8.RuneCountInString(line+word) >= lineWidth {
			fmt.Fprintln(w, line)
			line = strings.Repeat(" ", indent)
		} else if k > 0 {
			line += " "
		}
		line += word
	}
	fmt.Fprintln(w, line)
}
