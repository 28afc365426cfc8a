package search

import (
	"context"
	"math"
	"time"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/candidate"
	"github.com/arbor/arbor/internal/search/climb"
	"github.com/arbor/arbor/internal/search/shrink"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs/claim"
)

// The work that shrinking may spend: on cuts, on cuts that a climb follows, and on rounding.
const cutWork, regainWork, roundWork = 200_000, 60_000, 30_000

// Shrink returns a smaller file on which c fails as it does on this one: it is violated, undecided, or ends
// in an error. Where the failure survives, the file loses its α, β and readings, its weights, barred machines
// and times of 0. If c does not fail, Shrink returns the file itself. Its work is bounded, and the result is
// always the same unless ctx ends first.
func Shrink(ctx context.Context, c claim.Claim, file format.File, rules *algo.Rules) format.File {
	s := &search{Options: Options{Rules: rules}, claim: c}
	found := s.newJudge(ctx, s.fails).evaluate(forestOf(file), true)
	if !s.fails(found) && found.Result.Verdict != claim.Undecided {
		return file
	}
	small := s.shrink(ctx, found).File
	small.Claim, small.Factor = file.Claim, file.Factor
	return small
}

func forestOf(file format.File) candidate.Forest {
	return candidate.ForestOf(file.Instance, candidate.Setting{
		Alpha: file.Alpha, Beta: file.Beta, Lambda: algo.Reading(file.Lambda), Step3: algo.Step3(file.Step3),
	})
}

// shrink returns a finding of the same kind with fewer choices, jobs and machines, and then rounder numbers.
func (s *search) shrink(ctx context.Context, found Finding) Finding {
	same := func(f Finding) bool { return f.broken() == found.broken() && f.Result.Verdict == found.Result.Verdict }
	late, cancel := withGrace(ctx)
	defer cancel()

	// A violation is first shrunk against the quick rivals, and again if the best ones do not confirm that.
	for _, confirms := range []bool{false, true} {
		j, sp := s.newJudge(ctx, same), s.space(s.claim, false, math.MaxUint64)
		j.confirms, j.thorough = confirms, found.Result.Verdict == claim.Undecided
		allow := func(work int) *judge {
			j.budget = work
			if j.thorough || j.confirms {
				j.budget /= 20
			}
			return j
		}
		at := climb.Point[candidate.Forest]{At: forestOf(found.File), Score: climb.Score{Fails: true}}
		at = shrink.Cut(allow(cutWork+4*j.work(at.At.Size())), sp, at, 0) // enough to halve it all the way
		jobs, machines := at.At.Size()
		if found.violated() {
			at = shrink.Cut(allow(regainWork), sp, at, 15_000/(20+jobs*(8+machines)))
		}
		at = shrink.Round(allow(roundWork), sp, at)
		at = shrink.Cut(allow(roundWork), sp, at, 0)
		if small := s.newJudge(late, same).evaluate(at.At, true); same(small) {
			return small
		}
	}
	return found
}

// grace is how long a last evaluation may outlast its search.
const grace = 400 * time.Millisecond

func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return late, func() {
		stop()
		cancel()
	}
}
