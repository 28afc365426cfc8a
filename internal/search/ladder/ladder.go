// Package ladder takes a family up in size, judges what a claim does along it, and tells that. A family is
// whatever gives an instance for a size: a known one, or a pattern that the search has made.
package ladder

import (
	"context"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/search/trend"
)

// A Ladder is one claim on one family, with the rows so far.
type Ladder struct {
	Name string
	Rows []Row

	// So many rungs are tried whatever they show. A share that rises briskly is then followed up to
	// Enough jobs, and one that could pass 1 up to Reach.
	Least, Enough, Reach int

	Others []*Ladder // of the same claim, beside which growth is judged
	Ended  bool      // it cannot go on: the claim has failed, or the family has no larger member
}

// Step is the ratio of one size to the one before.
const Step = 4

// Climb tries ever larger sizes, as long as one of the ladders goes on. They share each member. The
// function try adds a row to each ladder that it is given, or ends it.
func Climb(size int, ladders []*Ladder, try func(size int, open []*Ladder) error) error {
	for open := slices.Clone(ladders); ; size *= Step {
		open = slices.DeleteFunc(open, func(l *Ladder) bool { return !l.goesOn() })
		if len(open) == 0 {
			return nil
		}
		if err := try(min(size, open[0].Reach), open); err != nil {
			return err
		}
	}
}

// Where there is no share to follow, a ladder ends at the first member of so many jobs. That is enough
// for the blocker to refute Theorem 7.
const blindJobs = 250

// Top returns the largest row to which the claim applied, or the zero row.
func (l *Ladder) Top() Row {
	for _, r := range slices.Backward(l.Rows) {
		if r.Comparisons > 0 {
			return r
		}
	}
	return Row{}
}

// Shares returns one entry of [Row.Shares] along the ladder. Entry 0 is the greatest share.
func (l *Ladder) Shares(entry int) trend.Series {
	return l.series(func(r Row) float64 { return r.Shares[entry] })
}

func (l *Ladder) series(value func(Row) float64) (s trend.Series) {
	for _, r := range l.Rows {
		if r.Comparisons > 0 {
			s = append(s, trend.Point{Jobs: r.Jobs, Value: value(r)})
		}
	}
	return s
}

// near reports whether the last row leaves no room for another up to so many jobs.
func (l *Ladder) near(jobs int) bool { return 10*l.Rows[len(l.Rows)-1].Jobs >= 9*jobs }

func (l *Ladder) goesOn() bool {
	if l.Ended || len(l.Rows) > 0 && l.near(l.Reach) {
		return false
	}
	if len(l.Rows) < l.Least {
		return true
	}
	last, applied := l.Rows[len(l.Rows)-1], len(l.Shares(0))
	switch {
	case last.Comparisons == 0: // it may speak of large instances only
		return applied == 0 && last.Jobs < blindJobs
	case applied < l.Least || last.Blind && last.Jobs < blindJobs:
		return true
	}
	for entry, share := range last.Shares {
		shares, fixed, record := l.Shares(entry), l.fixed(entry), l.record(entry)
		crosses := shares.Crossing(1) < float64(l.Reach) && (fixed || shares.Shape() == trend.Growing)
		counts := share >= record || shares.Crossing(record) < float64(Step*l.Enough)
		if crosses || fixed && counts && shares.Brisk() && !l.near(l.Enough) {
			return true
		}
	}
	return false
}

// record returns the greatest share on the other ladders that are level or slowing.
//
// A true claim's share may grow for a long way, as that of n/(n + 5000) ≤ 1 does, or until a cap sets in. So
// growth counts only above this. Rows of a few jobs are left out: a bound that grows with n is often tight there.
func (l *Ladder) record(entry int) (record float64) {
	for _, other := range l.Others {
		if shares := other.Shares(entry); other != l && (!shares.Brisk() || shares.Shape() == trend.Slowing) {
			for _, p := range shares {
				if p.Jobs >= 16 {
					record = max(record, p.Value)
				}
			}
		}
	}
	return record
}

// fixed reports whether an entry of the shares has one meaning at all sizes. The first comparison of a
// loop over the jobs has not.
func (l *Ladder) fixed(entry int) bool {
	last := l.Rows[max(0, len(l.Rows)-2):]
	return entry == 0 || len(last) == 2 && last[0].Comparisons == last[1].Comparisons
}

// Follows reports whether the rows of l have the shares of another ladder's first rows, but for rounding.
func (l *Ladder) Follows(other *Ladder) bool {
	near := func(a, b float64) bool { return math.Abs(a-b) <= 0x1p-18*math.Abs(a) }
	return len(other.Rows) >= len(l.Rows) && slices.EqualFunc(l.Rows, other.Rows[:len(l.Rows)], func(a, b Row) bool {
		return a.Comparisons > 0 && b.Comparisons > 0 && !a.Blind && slices.EqualFunc(a.Shares[:], b.Shares[:], near)
	})
}

// Grows reports whether some entry of the shares was still growing, without slowing, where the ladder had to end.
func (l *Ladder) Grows() (entry int, grows bool) {
	if len(l.Shares(0)) < 4 || !l.near(l.Enough) || l.Top() != l.Rows[len(l.Rows)-1] {
		return 0, false
	}
	for entry, share := range l.Top().Shares {
		if l.fixed(entry) && l.Shares(entry).Shape() == trend.Growing && share >= l.record(entry) {
			return entry, true
		}
	}
	return 0, false
}

type logKey struct{}

// WithLog returns a context in which [Log] appends to a list. So a driver learns what a survey has climbed.
func WithLog(ctx context.Context, list *[]*Ladder) context.Context {
	return context.WithValue(ctx, logKey{}, list)
}

// Log appends ladders to the list of the context, if it has one.
func Log(ctx context.Context, ladders []*Ladder) {
	if list, ok := ctx.Value(logKey{}).(*[]*Ladder); ok {
		*list = append(*list, ladders...)
	}
}
