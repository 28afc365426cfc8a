package ladder

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/arbor/arbor/internal/search/trend"
)

// Fit returns the power of n that the last three ratios lie on, if they do, and the size at which the
// share would then pass 1, or +Inf.
func (l *Ladder) Fit() (coefficient, exponent, crossing float64, ok bool) {
	coefficient, exponent, ok = l.series(func(r Row) float64 { return r.ratio }).Fit()
	crossing = math.Inf(1)
	if c, e, fits := l.Shares(0).Fit(); fits {
		crossing = math.Pow(c, -1/e)
	}
	return coefficient, exponent, crossing, ok
}

// RatioOf says what the ratios of the rows are, for a claim whose right side has this factor, if any.
func (l *Ladder) RatioOf(factor string) string {
	switch {
	case l.Top().ToRival:
		return "ratio to a rival"
	case factor != "":
		return "left/(" + factor + "·right)"
	}
	return "left/right"
}

// Table writes the rows with one entry of their shares, what that does, and any fit.
func (l *Ladder) Table(entry int, factor string) string {
	var text strings.Builder
	share := "share of the bound"
	if entry > ends {
		share += fmt.Sprintf(" in comparison %d", l.Top().Comparisons-2*ends+entry)
	} else if entry > 0 {
		share += fmt.Sprintf(" in comparison %d", entry)
	}
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "k\tjobs\tmachines\t%s, certified\t%s\t\n", l.RatioOf(factor), share)
	for _, r := range l.Rows {
		if r.Comparisons > 0 {
			fmt.Fprintf(table, "%d\t%d\t%d\t%s\t%.4g%%\t\n", r.K, r.Jobs, r.Machines, r.Ratio, 100*r.Shares[entry])
		}
	}
	table.Flush()
	fmt.Fprintf(&text, "\nThe share is %s.\n", l.Shares(entry).Shape())
	if coefficient, exponent, crossing, ok := l.Fit(); ok && entry == 0 {
		fmt.Fprintf(&text, "A fit to the last three rows, not a proof: the %s on n jobs is about %.2g·n^%.2f.\n",
			l.RatioOf(factor), coefficient, exponent)
		if l.Top().Shares[0] < 1 && !math.IsInf(crossing, 1) {
			fmt.Fprintf(&text, "No member was shown to cross the bound. By the fit, one of about %.2g jobs would.\n",
				crossing)
		}
	}
	return text.String()
}

// Summary says in a few lines how far each family was followed, why that may not be far enough, and how
// a ratio moved. Of the ladders with one name it takes the farthest.
func Summary(ladders []*Ladder) (lines []string) {
	var names, sizes, unmet []string
	blind, tight := false, false
	for _, l := range ladders {
		if slices.Contains(names, l.Name) {
			continue
		}
		names = append(names, l.Name)
		alike := slices.DeleteFunc(slices.Clone(ladders), func(other *Ladder) bool { return other.Name != l.Name })
		l = slices.MaxFunc(alike, func(a, b *Ladder) int {
			return cmp.Or(a.Top().Jobs-b.Top().Jobs, cmp.Compare(a.Top().Shares[0], b.Top().Shares[0]))
		})
		top, shares := l.Top(), l.Shares(0)
		if top.Comparisons == 0 {
			unmet = append(unmet, l.Name)
			continue
		}
		sizes = append(sizes, fmt.Sprintf("%s above %d jobs", l.Name, top.Jobs))
		blind, tight = blind || top.Blind, tight || top.Shares[0] == 1
		if top.ToRival {
			lines = append(lines, l.ratios())
		}
		if shares.Shape() != trend.Level && (shares.Brisk() || shares.Crossing(1) < float64(Step*Step*top.Jobs)) {
			const warning = "warning: on %s the share of the bound is still rising, at %.2g"
			lines = append(lines, fmt.Sprintf(warning, l.Name, top.Shares[0]))
		}
	}
	if blind {
		lines = append(lines, "warning: a comparison with 0 has no margin to follow; move terms to its other side")
	}
	if tight {
		lines = append(lines, "warning: an exact tie has no margin to follow, and can hide a failure on a larger member")
	}
	if sizes != nil {
		lines = append(lines, "not tried: "+strings.Join(sizes, ", "))
	}
	if unmet != nil {
		lines = append(lines, "it applies to no member tried of "+strings.Join(unmet, ", "))
	}
	return lines
}

func (l *Ladder) ratios() string {
	var ratios []string
	for _, p := range l.series(func(r Row) float64 { return r.ratio }) {
		ratios = append(ratios, fmt.Sprintf("%.3g at %d", p.Value, p.Jobs))
	}
	return fmt.Sprintf("ratio on %s: %s jobs; its share is %s", l.Name, strings.Join(ratios, ", "), l.Shares(0).Shape())
}
