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

	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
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
	s := sweep{t: t, claims: claims, first: map[string]trial{}, violations: map[string]int{}}
	for n := 1; n <= *sweepJobs; n++ {
		swept := 0
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for m := 1; m <= *sweepMachines; m++ {
			for in := range instances(t, n, m, strings.Split(*sweepTimes, ",")) {
				swept++
				group.Go(func() error { return s.visit(format.File{Instance: in}) })
			}
		}
		require.NoError(t, group.Wait())
		t.Logf("%d instances of %s", swept, count(n, "job"))
	}
	for _, c := range claims {
		if found, ok := s.first[c.ID]; ok {
			t.Logf("%s fails %d times, with %s at the fewest", c.ID, s.violations[c.ID], count(found.Instance.N(), "job"))
		}
	}
}

type sweep struct {
	t      *testing.T
	claims []proofs.Claim

	mu         sync.Mutex
	first      map[string]trial
	violations map[string]int
}

func (s *sweep) visit(file format.File) error {
	for _, file.Alpha = range slices.Compact(strings.Split(","+*sweepAlphas, ",")) {
		for _, reading := range [][2]string{{"marginal", ""}, {"formula", ""}, {"marginal", "list"}, {"formula", "list"}} {
			file.Lambda, file.Step3 = reading[0], reading[1]
			subject, err := proofs.SubjectOf(file)
			if err != nil {
				return err
			}
			for _, c := range s.claims {
				if c.FixesAlpha && file.Alpha != "" || !c.FixesAlpha && file.Step3 != "" { // step 3 is in Section 4
					continue
				}
				r, err := c.Evaluate(s.t.Context(), subject)
				if err == nil && (r.Verdict == proofs.Undecided || r.Verdict == proofs.Violated && c.Expected() != proofs.Refuted) {
					err = fmt.Errorf("%s is %s on\n%#v", c.ID, r.Verdict, trial{file})
				}
				if err != nil {
					return err
				} else if r.Verdict == proofs.Violated {
					s.record(c, trial{file})
				}
			}
		}
	}
	return nil
}

func (s *sweep) record(c proofs.Claim, tr trial) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.violations[c.ID]++; s.violations[c.ID] == 1 {
		s.first[c.ID] = tr
	}
	if tr.Step3 == "" && (c.Witnesses[0].Story != nil || tr.Instance.N() < must(c.Witness()).Instance.N()) {
		assert.False(s.t, sturdy(s.t, c, tr), "%s has a smaller witness:\n%#v", c.ID, tr)
	}
}
