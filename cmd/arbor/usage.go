package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// oneArgument requires exactly one argument, and says what it should be.
func oneArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one argument, %s, but got %d; see %s --help",
				cmd.Name(), what, len(args), cmd.CommandPath())
		}
		return nil
	}
}

// walk visits cmd and all the commands below it, each with the flags that it defines.
func walk(cmd *cobra.Command, visit func(*cobra.Command, []*pflag.Flag)) {
	var flags []*pflag.Flag
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) { flags = append(flags, flag) })
	visit(cmd, flags)
	for _, sub := range cmd.Commands() {
		walk(sub, visit)
	}
}

// tighten mends, in every command, what cobra would let pass: octal numbers, and words that it
// answers with the help and status 0.
func tighten(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	walk(root, func(cmd *cobra.Command, flags []*pflag.Flag) {
		for _, flag := range flags {
			if integerType.MatchString(flag.Value.Type()) {
				flag.Value = baseTen{flag.Value}
			}
		}
		if cmd.Name() == "help" {
			cmd.Args = helpTopic
		} else if !cmd.Runnable() {
			cmd.RunE = helpOrRefuse
		}
	})
}

func helpTopic(help *cobra.Command, args []string) error {
	if _, rest, err := help.Root().Find(args); err != nil || len(rest) > 0 {
		return fmt.Errorf("there is no help on %.60q; see arbor --help", strings.Join(args, " "))
	}
	return nil
}

func helpOrRefuse(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return cmd.Help()
	} else if cmd.ArgsLenAtDash() == 0 {
		return fmt.Errorf("the command must come before --; see %s --help", cmd.CommandPath())
	}
	return fmt.Errorf("unknown command %.60q; see %s --help", args[0], cmd.CommandPath())
}

var (
	integerType = regexp.MustCompile(`^u?int\d*$`)
	integer     = regexp.MustCompile(`^(?:\+|(-))?(?:0_?)*(\d+(?:_\d+)*)$`)
	namedBase   = regexp.MustCompile(`(?i)^[+-]?0[box]`)
)

// A baseTen is an integer flag for which 010 is ten. Another base must be named, as in 0x10.
type baseTen struct{ pflag.Value }

func (b baseTen) Set(text string) error {
	parts := integer.FindStringSubmatch(text)
	if parts == nil && namedBase.MatchString(text) && b.Value.Set(text) == nil {
		return nil
	} else if parts == nil {
		return errors.New("it is not a whole number")
	} else if b.Value.Set(parts[1]+parts[2]) != nil {
		return errors.New("it is out of range")
	}
	return nil
}
