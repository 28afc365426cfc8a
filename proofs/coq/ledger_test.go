package coq

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/arbor/arbor/proofs"
)

// stem returns the name in Coq for a claim's id. The claim's statement is the stem with a capital,
// and its theorem is stem_true or stem_false.
var stem = strings.NewReplacer(".", "_", "-", "_", "/", "_").Replace

func capital(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

// Each line of Ledger.v compiles only if a theorem proves a statement, or its denial. Which statement,
// and which of the two, follows from the claim's id and status, and not from the theorem's name.
func TestEachClaimIsTiedToItsTheorem(t *testing.T) {
	statements := declared(t, "Statements/*.v", `(?m)^Definition (\w+) : Prop :=`)
	theorems := declared(t, "*/*.v", `(?m)^Theorem (\w+_(?:true|false)) :`)
	var text strings.Builder
	modules := map[string]bool{}
	tie := func(statement, theorem string, holds bool) {
		require.Contains(t, statements, statement, "no such statement, or two claims share it")
		require.Contains(t, theorems, theorem, "%s lacks its theorem", statement)
		claim := statements[statement] + "." + statement
		if !holds {
			claim = "Coq.Init.Logic.not " + claim
		}
		fmt.Fprintf(&text, "Definition %s : %s\n  := %s.%[1]s.\n", theorem, claim, theorems[theorem])
		modules[theorems[theorem]] = true
		delete(statements, statement)
	}

	text.WriteString("\n(** * The claims of the ledger *)\n")
	for _, c := range proofs.Ledger() {
		if statement := capital(stem(c.ID)); c.Coq != "" || statements[statement] != "" {
			require.NotEmpty(t, c.Coq, "%s has a statement in Coq, but names no theorem", c.ID)
			require.NotEqual(t, proofs.Tested, c.Expected(), "%s names a theorem, but is not decided", c.ID)
			tie(statement, c.Coq, c.Expected() == proofs.Proved)
		}
	}
	text.WriteString("\n(** * All other statements *)\n")
	for _, statement := range slices.Sorted(maps.Keys(statements)) {
		if name := strings.ToLower(statement); theorems[name+"_false"] != "" {
			tie(statement, name+"_false", false)
		} else {
			tie(statement, name+"_true", true)
		}
	}
	generated(t, "Ledger.v", "Each theorem proves or denies its statement. Full names cannot be shadowed.",
		"Require "+strings.Join(slices.Sorted(maps.Keys(modules)), "\n  ")+".\n"+text.String())
}

// declared returns the names that a pattern finds in some files, each with the module that has it.
func declared(t *testing.T, files, pattern string) map[string]string {
	paths, err := filepath.Glob(files)
	require.NoError(t, err)
	names := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(string(text), -1) {
			require.NotContains(t, names, match[1], "%s declares it again", path)
			names[match[1]] = "Arbor." + strings.ReplaceAll(filepath.ToSlash(strings.TrimSuffix(path, ".v")), "/", ".")
		}
	}
	return names
}
