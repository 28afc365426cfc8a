package checks

import (
	"flag"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/outside"
	"github.com/arbor/arbor/internal/search/trial"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

var (
	sweepJobs     = flag.Int("sweep.jobs", 3, "sweep all forests of up to so many jobs")
	sweepMachines = flag.Int("sweep.machines", 2, "on up to so many machines")
	sweepTimes    = flag.String("sweep.times", "1,2", "with these times")
	sweepAlphas   = flag.String("sweep.alphas", "8", "at the default α and at these")
	sweepClaims   = flag.String("sweep.claims", "", "on these claims, or else on all")
)

// TestSweep evaluates claims on every small instance, under both readings of λ and of step 3. What
// stands must hold. What is refuted must have no sturdy counterexample below its witness's size.
func TestSweep(t *testing.T) {
	t.Parallel()
	claims := proofs.Ledger()
	if *sweepClaims != "" {
		claims = nil
		for id := range strings.SplitSeq(*sweepClaims, ",") {
			claims = append(claims, lookup(t, id))
		}
	}
	s := newSweep(t, claims)
	require.NoError(t, s.run())
	for _, c := range claims {
		if found, ok := s.first[c.ID]; ok {
			t.Logf("%s fails %d times, with n = %d at the least", c.ID, s.violations[c.ID], found.Instance.N())
		}
	}
}

type sweep struct {
	t      *testing.T
	claims []proofs.Claim

	mu         sync.Mutex
	first      map[string]claim.Trial
	violations map[string]int
}

func newSweep(t *testing.T, claims []claim.Claim) *sweep {
	return &sweep{t: t, claims: claims, first: map[string]claim.Trial{}, violations: map[string]int{}}
}

func (s *sweep) run() error {
	for n := 1; n <= *sweepJobs; n++ {
		swept := 0
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for m := 1; m <= *sweepMachines; m++ {
			for in := range instances(s.t, n, m, strings.Split(*sweepTimes, ",")) {
				swept++
				group.Go(func() error { return s.visit(in) })
			}
		}
		if err := group.Wait(); err != nil {
			return err
		}
		s.t.Logf("%d instances with n = %d", swept, n)
	}
	return nil
}

// visit evaluates each claim at each point of its domain that has this instance and one of the α.
func (s *sweep) visit(in *model.Instance) error {
	for _, alpha := range slices.Compact(strings.Split(","+*sweepAlphas, ",")) {
		for _, lambda := range everything.Lambdas {
			for _, step3 := range everything.Step3s {
				tr := claim.Trial{File: format.File{Instance: in, Alpha: alpha, Lambda: string(lambda), Step3: string(step3)}}
				if err := s.try(tr); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (s *sweep) try(tr claim.Trial) error {
	subject, err := tr.Subject()
	if err != nil {
		return err
	}
	for _, c := range s.claims {
		if confined, inside := c.Domain(nil).Confine(tr); !inside || confined != tr {
			continue
		}
		switch r, err := c.Evaluate(s.t.Context(), subject); {
		case err != nil:
			return err
		case r.Verdict == claim.Violated && c.Expected() == claim.Refuted:
			s.record(c, tr)
		case r.Verdict == claim.Violated || r.Verdict == claim.Undecided:
			return fmt.Errorf("%s is %s on\n%s", c.ID, r.Verdict, trial.JSON(tr.File))
		}
	}
	return nil
}

func (s *sweep) record(c proofs.Claim, tr claim.Trial) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.violations[c.ID]++
	if s.violations[c.ID] == 1 {
		s.first[c.ID] = tr
	}
	jobs := c.Witnesses[0].Jobs
	if jobs == 0 {
		jobs = must(c.Witness()).Instance.N()
	}
	if tr.Step3 == string(algo.Wait) && tr.Instance.N() < jobs {
		assert.False(s.t, sturdy(s.t, c, tr), "%s has a smaller witness:\n%s", c.ID, trial.JSON(tr.File))
	}
}

func TestTheSweepAgreesWithTheOtherDrivers(t *testing.T) {
	t.Parallel()
	for _, c := range outside.Cases {
		if c.Unswept || c.Scheduled {
			continue
		}
		if err := newSweep(t, []claim.Claim{c.Claim}).run(); c.Want == claim.Holds {
			assert.NoError(t, err, c.ID)
		} else {
			assert.ErrorContains(t, err, c.ID+" is "+string(c.Want))
		}
	}
}
