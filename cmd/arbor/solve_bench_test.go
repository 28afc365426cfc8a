//go:build linux

package main

import (
	"path/filepath"
	"strings"
	"testing"
)

// With --max-time 1 the machines are identical, and step A takes the most rounds.
func BenchmarkGuaranteed(b *testing.B) {
	for _, family := range []string{"forest", "skewed", "chain", "forest --max-time 1"} {
		b.Run(strings.Replace(family, " --max-time 1", "-unit", 1), func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "instance.json")
			start(b, "arbor gen "+family+" --jobs 100000 --machines 8 --out "+path)
			bench(b, "arbor solve --algorithm guaranteed "+path)
		})
	}
}
