package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/arbor/arbor/proofs"
)

// idleFlags says which flags do nothing in which mode of which command. A released call keeps its
// exit status, so a flag is refused only where it always was.
var idleFlags = []struct {
	command         string
	mode            mode
	warned, refused string
}{
	{"solve", algorithm("1"), "time", "seed step3"},
	{"solve", algorithm("2"), "time", "seed"},
	{"solve", algorithm("guaranteed"), "", "alpha beta lambda step3 fast time"},
	{"solve", algorithm("best"), "", "seed"},
	{"solve", algorithm("optimal"), "", "seed"},
	{"solve", mode{"a schedule at unit speed, as β scales all of Algorithm 1's times alike", unitSpeed}, "beta", ""},
	{"solve", mode{"this text, which has no irrational number", decimalText}, "digits", ""},
	{"check", mode{"--json, which has every step", hasFlag("json")}, "steps", ""},
	{"check", mode{"--all, which shows every step", hasFlag("all")}, "steps", ""},
	{"check", mode{"claims that --claim or a witness names, which are shown in full", chosenClaims}, "steps", ""},
	{"check", mode{"claims about the guaranteed algorithm", ownClaims}, "alpha beta lambda step3", ""},
	{"check", mode{"claims that run neither of the paper's algorithms", noClaimReadsS1}, "lambda", ""},
	{"check", mode{"claims that do not run Algorithm 2 to its end", noClaimReadsS3}, "step3", ""},
	{"audit", mode{"--json, which has every step", hasFlag("json")}, "steps", ""},
	{"explain", mode{"a claim without a counterexample", noCounterexample}, "digits", ""},
	{"hunt", mode{"a hunt without --from", func(c call) bool { return flagValue(c.cmd, "from") == "" }}, "format", ""},
	{"gen", mode{"gen, which always writes JSON", always}, "json", ""},
	{"completion", mode{"a script for a shell", always}, "json", ""},
	{"help", mode{"the help", always}, "json", ""},
	{"", mode{"the help", always}, "json", ""},
}

// A mode is a kind of call.
type mode struct {
	name  string
	holds func(call) bool
}

// A call is what the command was asked, and what it has found.
type call struct {
	cmd        *cobra.Command
	command    string          // the word after "arbor"
	unreported map[string]bool // the flags that were given, and have had no warning
	result     view            // nil until it is printed
}

func newCall(cmd *cobra.Command) call {
	c := call{cmd: cmd, unreported: map[string]bool{}}
	if words := strings.Fields(cmd.CommandPath()); len(words) > 1 {
		c.command = words[1]
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) { c.unreported[flag.Name] = true })
	return c
}

// reportIdleFlags warns of the flags that do nothing, or refuses one. It runs before the work, and
// again for the modes that only the result shows.
func (a *app) reportIdleFlags() error {
	for _, row := range idleFlags {
		if row.command != a.call.command || !row.mode.holds(a.call) {
			continue
		}
		for flag := range strings.FieldsSeq(row.refused) {
			if a.call.unreported[flag] {
				return fmt.Errorf("--%s does not apply to %s; see arbor %s --help", flag, row.mode.name, row.command)
			}
		}
		for flag := range strings.FieldsSeq(row.warned) {
			if a.call.unreported[flag] {
				a.warn(fmt.Sprintf("--%s has no effect on %s", flag, row.mode.name))
				delete(a.call.unreported, flag)
			}
		}
	}
	return nil
}

func always(call) bool { return true }

func hasFlag(name string) func(call) bool {
	return func(c call) bool { return flagValue(c.cmd, name) == "true" }
}

func algorithm(name string) mode {
	return mode{"--algorithm " + name, func(c call) bool { return flagValue(c.cmd, "algorithm") == name }}
}

// unitSpeed leaves out a build with other rules, in which β may matter.
func unitSpeed(c call) bool {
	v, ok := c.result.(unitView)
	return ok && v.Replaced == nil
}

func decimalText(c call) bool {
	bounded := []string{"guaranteed", "best", "optimal"}
	return !hasFlag("json")(c) && slices.Contains(bounded, flagValue(c.cmd, "algorithm"))
}

func chosenClaims(c call) bool {
	v, ok := c.result.(checkView)
	return ok && v.chosen
}

// everyClaim is false with --schedule, which runs Algorithm 2 whatever the claims.
func everyClaim(c call, is func(resultView) bool) bool {
	v, ok := c.result.(checkView)
	return ok && v.scheduleView == nil && !slices.ContainsFunc(v.Claims, func(r resultView) bool { return !is(r) })
}

func ownClaims(c call) bool {
	return everyClaim(c, func(r resultView) bool { return r.claim.Own })
}

// noClaimReadsS1, like the next, is false if a claim does not apply: the flag may be the reason.
func noClaimReadsS1(c call) bool {
	return everyClaim(c, func(r resultView) bool { return r.Verdict != proofs.NotApplicable && !r.readsS1 })
}

func noClaimReadsS3(c call) bool {
	return everyClaim(c, func(r resultView) bool { return r.Verdict != proofs.NotApplicable && !r.readsS3 })
}

func noCounterexample(c call) bool {
	v, ok := c.result.(explainView)
	return ok && v.Witness == nil
}
