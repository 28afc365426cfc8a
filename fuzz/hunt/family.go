package hunt

import (
	"github.com/arbor/arbor/internal/search"
	"github.com/arbor/arbor/proofs/claim"
)

// A Family is a description of instances with a size k, and what a claim does on some of them.
type Family struct {
	Description []string // a line for each group of jobs, and a few for the rest
	Alpha, Beta string   // empty for the paper's own, as in a file
	Lambda      string
	Step3       string
	Rows        []Row  // by rising size
	RatioOf     string // names the Ratio of the rows, such as "ratio to a rival" or "left/(2·right)"
	Fit         Fit    // zero unless the last three rows lie on one

	text string
}

// A Row is what exact arithmetic says of one member.
type Row struct {
	K, Jobs, Machines int
	Verdict           claim.Verdict

	// Ratio has six digits. It is left/right for a claim left ≤ right, with any factor of the claim in its
	// right side. For a claim about an approximation ratio it is the ratio to a feasible rival, which the
	// true ratio is not below.
	Ratio string

	// Share is the share of its bound that the left side reaches, in float64.
	Share float64
}

// A Fit is a power of the number of jobs n. It proves nothing.
type Fit struct {
	Coefficient, Exponent float64 // the ratio is about Coefficient·n^Exponent
	Crossing              float64 // the n at which the share would pass 1; +Inf if that lies on no rising power
}

// String tells the family in a few lines, with its table and its fit.
func (f *Family) String() string { return f.text }

func familyOf(found *search.Family, c claim.Claim) *Family {
	if found == nil {
		return nil
	}
	file := found.With(nil)
	f := &Family{
		Description: found.Description, Alpha: file.Alpha, Beta: file.Beta, Lambda: file.Lambda, Step3: file.Step3,
		RatioOf: found.RatioOf(c.Factor()), text: found.String(),
	}
	for _, r := range found.Rows {
		f.Rows = append(f.Rows, Row{r.K, r.Jobs, r.Machines, claim.Verdict(r.Verdict), r.Ratio, r.Shares[0]})
	}
	if coefficient, exponent, crossing, ok := found.Fit(); ok {
		f.Fit = Fit{coefficient, exponent, crossing}
	}
	return f
}
