package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/internal/slow"
)

func readDoc(t *testing.T, path string) string {
	data, err := os.ReadFile(filepath.Join("../..", path))
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// blocks returns the fenced blocks of one language.
func blocks(doc, language string) (found []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(doc, -1) {
		found = append(found, match[1])
	}
	return found
}

// TestReadmeCommands runs each arbor command of the README. Those that find a violation say so
// in a comment. The audit runs once, with the flags of all its lines.
func TestReadmeCommands(t *testing.T) {
	readme, targets := readDoc(t, "README.md"), readDoc(t, "fuzz/claims_test.go")
	inScratchFolder(t)
	longHunt := regexp.MustCompile(`hunt theorem|--worst`)
	audit, ran := "arbor audit", 0
	for line := range strings.Lines(strings.Join(blocks(readme, "sh"), "")) {
		command, comment, _ := strings.Cut(strings.ReplaceAll(line, "go run ./cmd/arbor", "arbor"), "#")
		command = strings.TrimSpace(command)
		if _, target, ok := strings.Cut(command, " -fuzz "); ok {
			assert.Contains(t, targets, "func "+strings.Fields(target)[0]+"(")
		} else if flags, ok := strings.CutPrefix(command, "arbor audit"); ok {
			audit += flags
		} else if strings.HasPrefix(command, "arbor ") && (slow.On() || !longHunt.MatchString(command)) {
			stdout, stderr, status := shell(t, command)
			assert.Empty(t, stderr, command)
			assert.Equal(t, strings.Contains(comment, "status 1"), status == statusViolation, command)
			assert.True(t, stdout != "" || strings.Contains(command, "--out"), command)
			ran++
		}
	}
	require.Positive(t, ran)
	slow.Test(t)
	ledger := mustRun(t, audit)
	assert.True(t, strings.HasPrefix(ledger, "The paper's analysis cannot be relied on."), ledger)
	assert.LessOrEqual(t, strings.Count(ledger, "\n"), 47, "about one screen")
	assert.FileExists(t, "audit.html")
}

func TestReadmeCodeIsATestedExample(t *testing.T) {
	code := blocks(readDoc(t, "README.md"), "go")
	require.Len(t, code, 1)
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	require.Contains(t, squeeze(readDoc(t, "algo/yardstick/example_test.go")), squeeze(code[0]))
}

func TestDocsLinkToWhatExists(t *testing.T) {
	docs, err := fs.Glob(os.DirFS("../.."), "docs/*.md")
	require.NoError(t, err)
	for _, path := range append(docs, "README.md") {
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)[#)]`).FindAllStringSubmatch(readDoc(t, path), -1) {
			_, err := os.Stat(filepath.Join("../..", filepath.Dir(path), link[1]))
			assert.NoError(t, err, "a link in %s", path)
		}
	}
	for _, path := range docs {
		assert.Contains(t, readDoc(t, "README.md"), "("+path+")")
	}
}

// A folder may import only those before it, and only tests may import the test libraries.
func TestImportsRunOneWay(t *testing.T) {
	layers := []string{"model", "algo", "proofs", "internal", "checks", "fuzz", "cmd", "examples"}
	layer := func(path string) int {
		top, _, _ := strings.Cut(path, "/")
		return slices.Index(layers, top)
	}
	// Only tests, and the packages that serve them, may link the tools of testing.
	unlayered := regexp.MustCompile(`^internal/(heap|slow|testcase|outside|search/(trend|ladder))`) // these serve every layer
	forTests := regexp.MustCompile(`_test\.go$|^(checks|fuzz|model/seeded|internal/slow|internal/testcase|internal/outside)/[^/]*$`)
	require.NoError(t, fs.WalkDir(os.DirFS("../.."), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("../..", path), nil, parser.ImportsOnly)
		require.NoError(t, err)
		for _, spec := range file.Imports {
			name := strings.Trim(spec.Path.Value, `"`)
			own, ok := strings.CutPrefix(name, "github.com/arbor/arbor/")
			if ok && !unlayered.MatchString(own) && !unlayered.MatchString(path) {
				assert.LessOrEqual(t, layer(own), layer(path), "%s imports %s", path, name)
			}
			if !forTests.MatchString(path) {
				assert.NotRegexp(t, "^testing|rapid|testify|/(checks|fuzz|seeded|slow|testcase|outside)$", name, path)
			}
		}
		return nil
	}))
}
