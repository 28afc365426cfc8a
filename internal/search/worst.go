package search

import (
	"math"
	"slices"
	"strconv"

	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/internal/search/trend"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

// A Case is an instance on which a claim needs its right side multiplied by Factor, or more.
type Case struct {
	Jobs, Machines int
	Factor         string // six digits, rounded down; "inf" if a positive side stands against 0
	Ratio          string // to a rival, for a claim about one

	factor  float64
	finding Finding
}

// cases are the greatest factors by size.
type cases struct {
	list     []Case // each needs more than all that are smaller
	greatest Finding
	mostJobs int // of all that were offered
}

func (cs *cases) add(c Case) {
	cs.mostJobs = max(cs.mostJobs, c.Jobs)
	if slices.ContainsFunc(cs.list, func(old Case) bool { return old.Jobs <= c.Jobs && old.factor >= c.factor }) {
		return
	}
	cs.list = slices.DeleteFunc(cs.list, func(old Case) bool { return old.Jobs >= c.Jobs && old.factor <= c.factor })
	place, _ := slices.BinarySearchFunc(cs.list, c.Jobs, func(old Case, jobs int) int { return old.Jobs - jobs })
	if place == len(cs.list) {
		cs.greatest = c.finding
	}
	c.finding = Finding{} // it holds the schedules
	cs.list = slices.Insert(cs.list, place, c)
}

func (cs *cases) trend() trend.Shape {
	var series trend.Series
	for _, c := range cs.list {
		series = append(series, trend.Point{Jobs: c.Jobs, Value: c.factor})
	}
	if top := series[len(series)-1]; ladder.Step*top.Jobs <= cs.mostJobs || math.IsInf(top.Value, 1) {
		return trend.Level
	}
	return series.Shape()
}

// record certifies the factor that a candidate needs, in a search for the worst case. The certificate is
// an exact violation of the claim with a factor that is no greater.
func (s *search) record(j *judge, c candidate.Candidate, number int) {
	if s.Goal != Worst {
		return
	}
	late, cancel := withGrace(j.ctx)
	defer cancel()
	j = s.newJudge(late, s.fails)
	plain := claim.Claim{ID: s.claim.ID, Check: s.claim.Check, FixesAlpha: s.claim.FixesAlpha}
	j.onSubject(c, true, func(file format.File, subject *claim.Subject) {
		g := j.decide(plain, file, subject).gauge
		if !g.HasQuotient() {
			return
		}
		factor, below := roundDown(g.Greatest.Left.Div(g.Greatest.Right))
		if g.AboveZero {
			factor, below = "inf", "1e60"
		}
		scaled, err := plain.Scaled(below)
		if err != nil { // it is beyond the range of a factor
			return
		}
		switch f := j.decide(scaled, file, subject); {
		case f.broken():
			s.board.win(number, Outcome{Finding: f})
		case f.violated():
			found := Case{Jobs: file.Instance.N(), Machines: file.Instance.M(), Factor: factor}
			found.factor, _ = strconv.ParseFloat(factor, 64)
			if g.Greatest.ToRival {
				found.Ratio, _ = roundDown(g.Greatest.Left)
			}
			if found.finding = j.decide(s.claim, file, subject); found.finding.File.Instance != nil {
				s.board.offerCase(found)
			}
		}
	})
}

// roundDown returns the greatest number of six digits that is shown to be at most x > 0, and the greatest
// that is shown to be below it.
func roundDown(x exact.Real) (atMost, below string) {
	near := x.Float64()
	unit := math.Pow10(int(math.Floor(math.Log10(near))) - 5)
	for k := range 3 {
		text := strconv.FormatFloat(near-float64(k)*unit, 'g', 6, 64)
		amount, err := model.ParseAmount(text)
		order, undecided := amount.Real().Cmp(x)
		if err != nil || undecided != nil || order > 0 {
			continue
		}
		if atMost == "" {
			atMost = text
		}
		if order < 0 {
			return atMost, text
		}
	}
	return "", "none"
}

func whyNoFactor(r claim.Result) string {
	if r.Verdict == claim.NotApplicable {
		return "it applies to none: " + r.Where
	}
	return "on none was it shown to need one, as when it compares a side with 0"
}
