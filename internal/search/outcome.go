package search

import (
	"fmt"
	"strings"

	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/internal/search/trend"
)

// An Outcome is a violation or an error of the claim, or else the tightest small instance seen. If the
// claim applied to none, the result says why.
type Outcome struct {
	Finding
	Evaluations, Undecided int

	// Family is that of a failure too large to shrink. Otherwise it is, of the families on which the share
	// of the bound was seen to grow, the one that has come furthest.
	Family *Family
	Grows  bool // in a test: its share was still growing on the File, where the search had to leave it

	Worst      []Case // by rising size and factor; the Finding is then the last
	WorstTrend trend.Shape
}

// A Family is a pattern, and what a claim does on some of its members.
type Family struct {
	Description []string
	candidate.Setting
	ladder.Ladder

	factor  string // of the claim
	entry   int    // of the shares, for the table
	retuned bool   // the pattern is that of the last row only
}

// String tells the family in a few lines, with its table.
func (f *Family) String() string {
	parameters := "α^α = n"
	if f.Alpha != "" {
		parameters = "α = " + f.Alpha
	}
	for _, choice := range [][2]string{{"β = ", f.Beta}, {"λ: ", string(f.Lambda)}, {"step 3: ", string(f.Step3)}} {
		if choice[1] != "" {
			parameters += ", " + choice[0] + choice[1]
		}
	}
	size := "For each size k"
	if f.retuned {
		size = "Its numbers were tuned again for each row. In the last"
	}
	return fmt.Sprintf("The family, with %s. %s:\n  %s\n\n%s",
		parameters, size, strings.Join(f.Description, "\n  "), f.Table(f.entry, f.factor))
}
