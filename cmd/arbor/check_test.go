package main

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCheckPrintsTheSameOnAnyNumberOfCores(t *testing.T) {
	const line = "arbor check ../../examples/shop.txt --all"
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want, _, _ := shell(t, line)
	assert.Contains(t, want, "the ratio is from")
	for _, cores := range []int{2, 3, 8} {
		runtime.GOMAXPROCS(cores)
		got, _, _ := shell(t, line)
		assert.Equal(t, want, got, cores)
	}
}

func TestCheckFitsOneScreen(t *testing.T) {
	inScratchFolder(t)
	for _, line := range []string{"arbor check examples/build.json", "arbor gen cascade --machines 4 | arbor check -"} {
		text, _, _ := shell(t, line)
		assert.LessOrEqual(t, strings.Count(text, "\n"), 45, line)
		full, _, _ := shell(t, line+" --steps")
		assert.Contains(t, full, "lemma2/constant", line)
		assert.NotContains(t, text, "lemma2/constant", line)
	}
}
