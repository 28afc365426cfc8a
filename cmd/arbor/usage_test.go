package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryIntegerFlagIsInBaseTen(t *testing.T) {
	seen := 0
	walk(new(app).rootCommand(), func(cmd *cobra.Command, flags []*pflag.Flag) {
		for _, flag := range flags {
			if !strings.Contains(flag.Value.Type(), "int") {
				continue
			}
			seen++
			for text, want := range map[string]string{"010": "10", "+0_10": "10", "09": "9", "00": "0", "1_000": "1000", "0x10": "16"} {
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
