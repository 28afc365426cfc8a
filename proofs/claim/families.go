package claim

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/search/ladder"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
)

// A knownFamily has a member of about k jobs for each size k from first to last.
type knownFamily struct {
	name        string
	alpha       string // where the claim leaves α free
	first, last int
	member      func(k int) (in *model.Instance, args string, err error) // with the arguments of arbor gen
}

// Each was made against one rule. The last cascade and blocker refute Theorem 7, and the last decoy Theorem 5,
// with any α of Section 4 too. The fan defeats Horn's priority, and the wide decoy one that only breaks the
// decoy's near tie. Another rule may escape them all, and still be wrong.
var knownFamilies = []knownFamily{
	{"the cascade", "", 5, 1280, func(k int) (*model.Instance, string, error) {
		in, err := family.Cascade((k + 1) / 2)
		return in, fmt.Sprint("cascade --machines ", (k+1)/2), err
	}},
	{"the blocker", "", 4, 1024, func(k int) (*model.Instance, string, error) {
		in, err := family.Blocker(k - 2)
		return in, fmt.Sprint("blocker --children ", k-2), err
	}},
	{"the fan", "", 4, 1024, func(k int) (*model.Instance, string, error) {
		singles := int(math.Sqrt(float64(k)))
		in, err := family.Fan(singles, k)
		return in, fmt.Sprint("fan --singles ", singles, " --children ", k), err
	}},
	decoys("the decoy", "", family.Decoy),
	decoys("the wide decoy", " --wide", family.WideDecoy),
}

func decoys(name, flag string, build func(chain, singles int) (*model.Instance, error)) knownFamily {
	return knownFamily{name, "8", 5, 320_000, func(k int) (*model.Instance, string, error) {
		chain := int(math.Pow(float64(k), 0.685)) // near the length that is worst for Algorithm 1
		in, err := build(chain, k)
		return in, fmt.Sprint("decoy", flag, " --chain ", chain, " --singles ", k), err
	}}
}

func (f knownFamily) trial(k int, d Domain) (Trial, error) {
	in, args, err := f.member(k)
	t := Trial{Name: fmt.Sprintf("%s of %d jobs", f.name, in.N()), Command: "arbor gen " + args}
	t.Instance, t.Alpha = in, f.alpha
	if err == nil {
		t, _ = d.Confine(t)
	}
	return t, err
}

// A climb is the ladder of one claim on one family, under one reading.
type climb struct {
	*ladder.Ladder
	survey  *Survey
	family  knownFamily
	reading reading
}

// climb tries the claims of a panel on ever larger members, as long as each could still fail.
func (f knownFamily) climb(ctx context.Context, p panel, limit ladder.TimeLimit) error {
	if len(p) == 0 {
		return nil
	}
	var climbs []climb
	for _, r := range p[0].domain.readings() {
		for _, s := range p {
			c := climb{&ladder.Ladder{Name: f.name, Least: 3, Enough: f.last, Reach: f.last, Others: s.ladders}, s, f, r}
			climbs, s.climbs, s.ladders = append(climbs, c), append(s.climbs, c), append(s.ladders, c.Ladder)
		}
	}
	return ladder.Climb(f.first, laddersOf(climbs), func(k int, open []*ladder.Ladder) error {
		t, err := f.trial(k, p[0].domain)
		if err != nil {
			return err
		}
		return onSubject(t, func(subject *Subject) error {
			for _, c := range climbs {
				if !slices.Contains(open, c.Ladder) {
					continue
				}
				if err := c.try(ctx, k, t, subject, limit); err != nil {
					return err
				}
			}
			return nil
		})
	})
}

func laddersOf(climbs []climb) (all []*ladder.Ladder) {
	for _, c := range climbs {
		all = append(all, c.Ladder)
	}
	return all
}

func (c climb) try(ctx context.Context, k int, t Trial, subject *Subject, limit ladder.TimeLimit) error {
	c.Ended = true
	if c.survey.done() {
		return nil
	}
	ctx, cancel := limit.Start(ctx, t.Instance.N())
	defer cancel()
	var g ladder.Gauge
	e, err := c.survey.evaluate(ctx, t, subject, c.reading, &g)
	if e == nil || e.result.Verdict == Undecided && e.result.Relation == "" { // it has no margin
		return err
	}
	row := g.Row(k, t.Instance.N(), t.Instance.M(), string(e.result.Verdict))
	c.Rows = append(c.Rows, row)
	c.Ended = c.survey.done() || c.repeats()
	return nil
}

// repeats reports whether an earlier reading had the same shares on the first two rungs.
func (c climb) repeats() bool {
	for _, other := range c.survey.climbs {
		if other.Ladder == c.Ladder {
			break
		}
		if other.Name == c.Name && len(c.Rows) == 2 && c.Follows(other.Ladder) {
			return true
		}
	}
	return false
}

// judgeGrowth makes the verdict undecided if a share of the bound keeps growing along a family.
func (s *Survey) judgeGrowth() error {
	for _, c := range s.climbs {
		c.Others = s.ladders
		entry, grows := c.Grows()
		if !grows || s.Verdict == Violated {
			continue
		}
		t, err := c.family.trial(c.Top().K, s.domain)
		s.Verdict, s.Failure, s.growth = Undecided, t.read(c.reading), c.Table(entry, s.claim.factor)
		s.Reason = fmt.Sprintf("its share of the bound keeps growing up to %s (%s λ, step 3: %s)",
			t.Name, c.reading.lambda, c.reading.step3)
		return err
	}
	return nil
}
