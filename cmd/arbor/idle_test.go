package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// samples has a value for each flag, other than its default.
var samples = map[string]string{
	"alpha": "9", "beta": "3", "lambda": "formula", "step3": "list", "digits": "3", "factor": "2", "format": "csv",
	"algorithm": "1", "time": "30s", "seed": "7", "claim": "lemma3", "from": "tiny.json",
	"schedule": "plan.json",
	"out":      "written", "gantt": "written", "html": "written", "weight": "3",
	"jobs": "7", "machines": "3", "max-time": "5", "chain": "3", "singles": "3", "children": "3", "wide": "true",
	"job": "long", "machine": "0", "latex": "true",
	"json": "true", "fast": "true", "steps": "true", "all": "true", "worst": "true", "no-descriptions": "true",
}

// A sampleCall stands for one mode of a command.
type sampleCall struct {
	args   string
	unseen string // flags that act, though this call's output need not show it
	slow   bool   // its work is left out, so no output shows anything
}

func sampleCalls() map[string][]sampleCall {
	calls := map[string][]sampleCall{
		"arbor": {{}}, "help": {{}}, "completion": {{}}, "bash": {{}}, "zsh": {{}}, "fish": {{}}, "powershell": {{}},
		"gen":     {}, // without a family it is an error
		"cascade": {{args: "--machines=2"}}, "decoy": {{args: "--chain=2 --singles=2"}},
		"blocker": {{args: "--children=2"}}, "fan": {{args: "--singles=2 --children=2"}}, "witness": {{args: "lemma4"}},
		"forest": {{}}, "chain": {{}}, "star": {{}}, "independent": {{}}, "skewed": {{}}, "nearly-done": {{}},
		"explain": {{args: "lemma4"}, {args: "lemma6.1/trade"}},
		"trace":   {{args: "tiny.json"}},
		"solve": {
			{args: "forest.json --algorithm=1"}, {args: "forest.json --algorithm=2"},
			{args: "forest.json --algorithm=guaranteed"},
			{args: "tiny.json --algorithm=best", unseen: "time alpha lambda"},
			{args: "tiny.json --algorithm=optimal", unseen: "time alpha lambda"},
		},
		"check": {
			{args: "tiny.json", slow: true,
				unseen: "alpha beta lambda step3 digits factor format claim all json schedule"},
			{args: "tiny.json --all", slow: true, unseen: "alpha beta lambda step3 digits factor format json schedule"},
			{args: "tiny.json --claim=lemma2", unseen: "lambda"},
			{args: "tiny.json --claim=lemma6.2", unseen: "lambda"},
			{args: "tiny.json --claim=lemma6.2/speeds", unseen: "lambda"},
			{args: "tiny.json --claim=guaranteed"},
			{args: "tiny.json --schedule=plan.json --claim=lemma2", unseen: "lambda"},
			{args: "witness.json", unseen: "lambda"},
		},
		"audit": {{slow: true, unseen: "html digits json"}},
	}
	const hunting = "alpha beta lambda step3 digits factor seed time jobs machines from out json worst"
	calls["hunt"] = []sampleCall{
		{args: "lemma6.2", slow: true, unseen: hunting},
		{args: "lemma6.2 --from=tiny.json", slow: true, unseen: hunting + " format"},
	}
	for _, command := range []string{"solve", "check", "explain", "audit", "trace"} {
		for _, c := range calls[command] {
			withJSON := c
			withJSON.args += " --json"
			calls[command] = append(calls[command], withJSON)
		}
	}
	calls["check"][0].unseen += " steps"
	calls["audit"][0].unseen += " steps"
	return calls
}

// parameterEcho is where a result merely repeats the parameters.
var parameterEcho = regexp.MustCompile(`α = .*λ: .*|"alpha":"[^"]*","beta":"[^"]*","reading":"\w*","step3":"\w*"`)

// try runs a line. Its result includes the file that it wrote.
func try(t *testing.T, line string, slow bool) (result, stderr string, status int) {
	if !slow {
		result, stderr, status = shell(t, line)
		written, _ := os.ReadFile("written")
		require.NoError(t, os.RemoveAll("written"))
		return result + "\nwritten: " + string(written), stderr, status
	}
	var messages strings.Builder
	root := (&app{stderr: newMeter(&messages)}).rootCommand()
	walk(root, func(cmd *cobra.Command, _ []*pflag.Flag) {
		cmd.RunE = func(*cobra.Command, []string) error { return nil }
	})
	root.SetArgs(strings.Fields(line)[1:])
	if err := root.Execute(); err != nil {
		return "", err.Error(), statusBadInput
	}
	return "", messages.String(), statusDone
}

// A new command needs a call here, and a new flag a sample.
func TestEveryFlagActsOrIsReportedInEveryMode(t *testing.T) {
	t.Chdir(t.TempDir())
	mustRun(t, "arbor gen forest --jobs 24 --machines 3 --seed 2 --out forest.json")
	mustRun(t, "arbor gen blocker --children 3 --out tiny.json")
	mustRun(t, "arbor gen witness lemma4 --out witness.json")
	require.NoError(t, os.WriteFile("plan.json", []byte(mustRun(t, "arbor solve tiny.json --json")), 0o644))
	calls, warnings := sampleCalls(), 0
	walk(new(app).rootCommand(), func(cmd *cobra.Command, flags []*pflag.Flag) {
		require.Contains(t, calls, cmd.Name())
		cmd.InheritedFlags().VisitAll(func(flag *pflag.Flag) { flags = append(flags, flag) })
		for _, c := range calls[cmd.Name()] {
			without := cmd.CommandPath() + " " + c.args
			before, stderr, usual := try(t, without, c.slow)
			require.Empty(t, stderr, without)
			for _, flag := range flags {
				require.Contains(t, samples, flag.Name)
				makesMode := strings.Contains(c.args, "--"+flag.Name) && cmd.Parent().Name() != "gen"
				if makesMode || flag.Name == "all" && !c.slow { // the whole ledger is slow
					continue
				}
				line := without + " --" + flag.Name + "=" + samples[flag.Name]
				after, stderr, status := try(t, line, c.slow)
				acts := parameterEcho.ReplaceAllString(after, "") != parameterEcho.ReplaceAllString(before, "") ||
					flag.Name == "digits" && after != before || slices.Contains(strings.Fields(c.unseen), flag.Name)
				if !strings.HasPrefix(stderr, "arbor: warning: --"+flag.Name+" has no effect on ") {
					assert.True(t, acts || status == statusBadInput, "%s does nothing, in silence", line)
					continue
				}
				warnings++
				assert.Equal(t, 1, strings.Count(stderr, "\n"), line)
				assert.Equal(t, usual, status, line)
				assert.False(t, acts, "%s acts, despite the warning", line)
			}
		}
	})
	assert.Positive(t, warnings)
}
