package fuzz

import (
	"context"
	"flag"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search"
	"github.com/arbor/arbor/internal/search/trial"
	"github.com/arbor/arbor/proofs/claim"
)

// Target makes f a fuzz target for a claim, under the given rules or, if they are nil, the paper's:
//
//	func FuzzTwice(f *testing.F) { fuzz.Target(f, twice, nil) }
//
// It tries all that is known to be hard, as [claim.Survey.TryKnown] describes, and then the short search
// of checks.Holds. So does go test without -fuzz. With -fuzz the search goes on, for two minutes or for
// three quarters of -fuzztime, and in the rest of that time the fuzzer draws small instances from the
// claim's [claim.Domain], steered by the margin. The target fails if the claim is violated or undecided.
//
// A claim that has a witness, under the paper's rules, is attacked instead. The target then starts
// without a counterexample and fails only while it is being fuzzed, so a saved find leaves go test green.
//
// Target turns off the minimising of inputs, which can stall a run for a minute, unless
// -fuzzminimizetime asks for another time than that.
func Target(f *testing.F, c claim.Claim, rules *algo.Rules) {
	f.Helper()
	makeTarget(f, c, rules, true)
}

// makeTarget is Target, but may leave out the short search.
func makeTarget(f *testing.F, c claim.Claim, rules *algo.Rules, searches bool) {
	f.Helper()
	t := target{name: c.ID, claims: []claim.Claim{c}, rules: rules}
	t.attack = len(c.Witnesses) > 0 && rules.Replaced() == nil
	if !isWorker() {
		t.prepare(f, searches)
	}
	t.run(f)
}

// prepare does what is too long for an input of the fuzzer, before that starts.
func (t target) prepare(f *testing.F, searches bool) {
	f.Helper()
	fail := func(failure string) {
		f.Helper()
		if failure != "" {
			f.Fatal(failure)
		}
	}
	began, c, goal := time.Now(), t.claims[0], search.Hunt
	test := trial.New(c, t.rules)
	if !t.attack {
		goal = search.Test
		if failure := test.Known(f.Context()); failure != "" {
			f.Fatal("Among the known instances and families: " + failure)
		}
		if searches {
			fail(test.Search(f.Context(), search.ShortTest, trial.Seed()))
		}
	}
	if isFuzzed(f) {
		// A -fuzztime that counts inputs is no duration.
		total, err := time.ParseDuration(testFlag("fuzztime").String())
		limit := total / 4 * 3
		if err == nil && total == 0 {
			limit = 2 * time.Minute
		}
		ctx, cancel := context.WithDeadline(f.Context(), began.Add(limit))
		defer cancel()
		if ctx.Err() == nil {
			fail(test.Search(ctx, goal, uint64(rand.Uint32())))
		}
		if total > 0 {
			must(f, testFlag("fuzztime").Set(max(total-time.Since(began), total/4).String()))
		}
	}
	if t.attack {
		f.Logf("%s is refuted by its witness; this target looks for another, and only under -fuzz", c.ID)
	} else if text, passes := test.Conclude(); passes {
		f.Log("before the fuzzer's inputs, it " + text)
	} else {
		f.Fatal(text)
	}
}

func testFlag(name string) flag.Value { return flag.Lookup("test." + name).Value }

func isWorker() bool { return testFlag("fuzzworker").String() == "true" }

// isFuzzed reports whether -fuzz names this target, and not another.
func isFuzzed(f *testing.F) bool {
	pattern, _, _ := strings.Cut(testFlag("fuzz").String(), "/")
	matches, _ := regexp.MatchString(pattern, f.Name())
	return pattern != "" && matches
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
