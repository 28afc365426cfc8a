package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/arbor/arbor/proofs"
)

// choices has the values of the enumerated flags.
var choices = map[string][]string{
	"algorithm": {"1", "2", "guaranteed", "best", "optimal"},
	"format": {"auto", "json", "csv", "tsv", "decimal-point", "decimal-comma", "flexible", "classic", "taillard",
		"unrelated", "unrelated-times"},
	"lambda": {"marginal", "formula"},
	"step3":  {"wait", "list"},
}

// complete says what a shell should offer for each argument and flag. It goes by the word for the
// value in the help: ID is a claim, FILE is a file, and nothing else is either.
func complete(root *cobra.Command) {
	walk(root, func(cmd *cobra.Command, flags []*pflag.Flag) {
		if _, word, _ := strings.Cut(cmd.Use, " "); cmd.ValidArgsFunction == nil {
			first := completer(cmd, word)
			cmd.ValidArgsFunction = func(
				cmd *cobra.Command, args []string, typed string,
			) ([]string, cobra.ShellCompDirective) {
				if len(args) > 0 {
					return nil, cobra.ShellCompDirectiveNoFileComp
				}
				return first(cmd, args, typed)
			}
		}
		for _, flag := range flags {
			word, _ := pflag.UnquoteUsage(flag)
			offer := completer(cmd, word)
			if values, ok := choices[flag.Name]; ok {
				offer = cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
			}
			cmd.RegisterFlagCompletionFunc(flag.Name, offer) // it refuses only a second one for the flag
		}
	})
}

func completer(cmd *cobra.Command, word string) cobra.CompletionFunc {
	if strings.HasPrefix(word, "FILE") {
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	} else if word != "ID" {
		return cobra.NoFileCompletions
	}
	return func(_ *cobra.Command, _ []string, typed string) (ids []string, _ cobra.ShellCompDirective) {
		earlier := typed[:strings.LastIndex(typed, ",")+1] // --claim takes a list
		for _, c := range append(proofs.Ledger(), proofs.Claim{ID: "lemma6", Title: "both parts of Lemma 6"}) {
			if strings.HasPrefix(earlier+c.ID, typed) && !slices.Contains(strings.Split(earlier, ","), c.ID) &&
				(cmd.Name() != "witness" || c.Expected() == proofs.Refuted) {
				ids = append(ids, cobra.CompletionWithDesc(earlier+c.ID, c.Title))
			}
		}
		return ids, cobra.ShellCompDirectiveNoFileComp
	}
}
