package terminal

import (
	"encoding/json"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func escaped(t *testing.T, text string, chunk int) string {
	var out strings.Builder
	w := Escaping(&out)
	for part := range slices.Chunk([]byte(text), chunk) {
		n, err := w.Write(part)
		require.NoError(t, err)
		require.Len(t, part, n)
	}
	return out.String()
}

func TestEscapingHoweverTheTextIsSplit(t *testing.T) {
	const kept = "λ ≤ Thắng\t機 👩\u200d🔬 \ufffd \\\n"
	for text, want := range map[string]string{
		kept:                           kept,
		"\x1b[2J\r\x00\x7f":            `\u001b[2J\u000d\u0000\u007f`,
		"é\u009b\u202e\u2066\u061cé":   `é\u009b\u202e\u2066\u061cé`,
		"\u200b\u2028\ufeff\U000e0041": `\u200b\u2028\ufeff\udb40\udc41`,
		"a\x9b\xe2\x80.":               `a\x9b\xe2\x80.`,
	} {
		for chunk := 1; chunk <= len(text); chunk++ {
			assert.Equal(t, want, escaped(t, text, chunk))
		}
	}
}

func TestEscapedJSONKeepsItsValue(t *testing.T) {
	const want = "\\\u202e\"\u009b\x7f\x1b\U000e0041"
	data, err := json.Marshal(want)
	require.NoError(t, err)
	safe, got := escaped(t, string(data), 3), ""
	assert.Regexp(t, `^[ -~]*$`, safe)
	require.NoError(t, json.Unmarshal([]byte(safe), &got))
	assert.Equal(t, want, got)
}

func TestAShellReadsAQuotedPathBack(t *testing.T) {
	assert.Equal(t, "out/é-1.json", QuotePath("out/é-1.json"))
	assert.Equal(t, "./-x", QuotePath("-x"))
	bash, err := exec.LookPath("bash")
	if err != nil {
		t.Skip("there is no bash")
	}
	paths := []string{"", "a b", "it's", "$HOME", "*", "~", "#", "a;b", `\`, "{a,b}", "a\nb'\\!", "\x1b1\u202e", "\xff"}
	script := `printf '%s\0'`
	for _, path := range paths {
		assert.Regexp(t, `^[ -~]+$`, QuotePath(path))
		script += " " + QuotePath(path)
	}
	out, err := exec.Command(bash, "-c", script).Output()
	require.NoError(t, err)
	assert.Equal(t, strings.Join(paths, "\x00")+"\x00", string(out))
}
