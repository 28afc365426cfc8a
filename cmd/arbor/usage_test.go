package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
)

func TestEveryIntegerFlagIsInBaseTen(t *testing.T) {
	seen := 0
	walk(new(app).rootCommand(), func(cmd *cobra.Command, flags []*pflag.Flag) {
		for _, flag := range flags {
			if !strings.Contains(flag.Value.Type(), "int") {
				continue
			}
			seen++
			for text, want := range map[string]string{"010": "10", "+0_10": "10", "09": "9", "002": "2", "1_000": "1000", "0x10": "16"} {
				require.NoError(t, flag.Value.Set(text))
				assert.Equal(t, want, flag.Value.String(), "%s --%s %s", cmd.Name(), flag.Name, text)
			}
			for _, text := range []string{"", "0x", "0b2", "1e3", "1.0", "_1", "99999999999999999999"} {
				assert.Error(t, flag.Value.Set(text), "%s --%s %s", cmd.Name(), flag.Name, text)
			}
		}
	})
	assert.Greater(t, seen, 10)
}

func TestANumberOutOfRangeIsToldItsRange(t *testing.T) {
	for line, want := range map[string]string{
		"gen forest --jobs 0":                         "from 1 to 2000000;",
		"gen forest --jobs 99999999999999999999":      "from 1 to 2000000;",
		"gen forest --jobs 0x1ffffffffffffffff":       "from 1 to 2000000;",
		"gen forest --seed -1":                        "from 0 to 18446744073709551615;",
		"gen forest --seed 18446744073709551616":      "from 0 to 18446744073709551615;",
		"gen cascade --machines 5001":                 "from 1 to 5000;",
		"hunt lemma4 --machines 10001":                "from 1 to 10000;",
		"hunt lemma4 --time 9999999999h":              "from 1ns to 2562047h,",
		"solve in.json --time 0.1ns":                  "from 1ns to 2562047h,",
		"solve in.json --digits 99999999999999999999": "from 1 to 1000;",
		"solve in.json --alpha 65":                    "outside [2, 64]",
		"solve in.json --beta 1e80":                   "beyond the limit of ±64",
		"check in.json --factor 1e80":                 "beyond the limit of ±64",
	} {
		_, stderr, status := shell(t, "arbor "+line)
		assert.Contains(t, stderr, want, line)
		assert.Equal(t, 2, status, line)
	}
	assert.NotContains(t, mustRun(t, "arbor solve --help"), "(default 0")
	mustRun(t, "arbor gen forest --jobs 1 --machines 10000 --seed 18446744073709551615")
}

func TestNoRangeIsNarrowerThanItsFamily(t *testing.T) {
	for name, build := range map[string]func(int) (*model.Instance, error){
		"cascade machines":   family.Cascade,
		"blocker children":   family.Blocker,
		"nearly-done weight": family.NearlyDone,
		"decoy chain":        func(k int) (*model.Instance, error) { return family.Decoy(k, 1) },
		"decoy singles":      func(k int) (*model.Instance, error) { return family.Decoy(1, k) },
		"fan singles":        func(k int) (*model.Instance, error) { return family.Fan(k, 1) },
		"fan children":       func(k int) (*model.Instance, error) { return family.Fan(1, k) },
	} {
		require.Contains(t, spans, name)
		for _, outside := range []uint64{spans[name].least - 1, spans[name].most + 1} {
			_, err := build(int(outside))
			assert.Error(t, err, "%s %d", name, outside)
		}
	}
}

// offered returns what a shell would offer after a line, and whether it would add files.
func offered(t *testing.T, line string) (words []string, files bool) {
	var out, errors strings.Builder
	require.Zero(t, run(strings.Split("__completeNoDesc "+line, " "), nil, &out, &errors), errors.String())
	words = strings.Fields(out.String())
	return words[:len(words)-1], words[len(words)-1] == ":0"
}

func TestCompletion(t *testing.T) {
	for line, want := range map[string][]string{
		"explain lemma6.2-":        {"lemma6.2-repaired"},
		"hunt lemma4/case":         {"lemma4/case1", "lemma4/case2"},
		"gen witness lemma3":       {"lemma3"},
		"gen witness lemma1":       {},
		"check --claim lemma3,rem": {"lemma3,remark"},
		"check --claim lemma6": {"lemma6.1", "lemma6.1/trade", "lemma6.2", "lemma6.2/speeds", "lemma6.2/each-job",
			"lemma6.2-repaired", "lemma6"},
		"explain lemma4 ":                  {},
		"gen forest --jobs ":               {},
		"gen cas":                          {"cascade"},
		"solve in.json --lambda ":          {"marginal", "formula"},
		"solve in.json --gantt x.png --al": {"--algorithm", "--alpha"},
	} {
		words, files := offered(t, line)
		assert.Equal(t, want, words, line)
		assert.False(t, files, line)
	}
	for _, line := range []string{"solve ", "check ", "solve in.json --gantt ", "gen forest --out ", "audit --html "} {
		_, files := offered(t, line)
		assert.True(t, files, line)
	}
	assert.Contains(t, mustRun(t, "arbor completion bash"), "__start_arbor")
}

func TestEachOfferedValueIsKnown(t *testing.T) {
	inScratchFolder(t)
	for _, flag := range []string{"algorithm", "format", "lambda", "step3"} {
		refusal := func(value string) string {
			_, stderr, _ := shell(t, "arbor solve missing.json --"+flag+" "+value)
			return stderr
		}
		require.NotContains(t, refusal("nosuch"), "missing.json")
		values, _ := offered(t, "solve --"+flag+" ")
		require.NotEmpty(t, values)
		solve, _, err := new(app).rootCommand().Find([]string{"solve"})
		require.NoError(t, err)
		assert.Len(t, values, 2+strings.Count(solve.Flag(flag).Usage, ","), "as many as the help of --%s lists", flag)
		for _, value := range values {
			assert.Contains(t, refusal(value), "missing.json", "--%s %s", flag, value)
		}
	}
}
