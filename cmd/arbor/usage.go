package main

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/arbor/arbor/model"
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

// tighten mends, in every command, what cobra would let pass: octal numbers, numbers out of range,
// and words that it answers with the help and status 0.
func tighten(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	walk(root, func(cmd *cobra.Command, flags []*pflag.Flag) {
		for _, flag := range flags {
			switch flag.Value.Type() {
			case "int", "uint64":
				flag.Value = baseTen{flag.Value, rangeOf(cmd, flag)}
			case "duration":
				flag.Value = duration{flag.Value}
				if flag.DefValue == "0s" {
					flag.DefValue = "0" // which the help leaves out
				}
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

// A span is the range of an integer flag.
type span struct{ least, most uint64 }

// spans has the range of each integer flag, by its name or by its command and name. Sizes that are each
// in range may still be too large together, which their family says.
var spans = map[string]span{
	"seed":               {0, math.MaxUint64},
	"digits":             {1, maxDigits},
	"jobs":               {1, model.MaxJobs},
	"machines":           {1, model.MaxMachines},
	"max-time":           {1, math.MaxInt},
	"cascade machines":   {1, 5000}, // 2m·m pairs
	"decoy chain":        {1, model.MaxJobs - 1},
	"decoy singles":      {1, model.MaxJobs - 1},
	"blocker children":   {1, model.MaxJobs - 2},
	"fan singles":        {1, model.MaxJobs - 2},
	"nearly-done weight": {2, model.MaxJobs / 2},
	"fan children":       {1, 7069}, // (c+2)·(c+1) pairs
}

// rangeOf returns the range of a flag. One that spans does not list takes any count.
func rangeOf(cmd *cobra.Command, flag *pflag.Flag) span {
	return cmp.Or(spans[cmd.Name()+" "+flag.Name], spans[flag.Name], span{0, math.MaxInt})
}

var leadingZeros = regexp.MustCompile(`^([+-]?)(?:0_?)+(\d)`)

// A baseTen is an integer flag for which 010 is ten. Another base must be named, as in 0x10.
type baseTen struct {
	pflag.Value
	span
}

func (b baseTen) Set(text string) error {
	n, ok := new(big.Int).SetString(leadingZeros.ReplaceAllString(text, "$1$2"), 0)
	if !ok {
		return fmt.Errorf("it is not a whole number from %d to %d", b.least, b.most)
	}
	if !n.IsUint64() || n.Uint64() < b.least || n.Uint64() > b.most {
		return fmt.Errorf("it must be from %d to %d", b.least, b.most)
	}
	return b.Value.Set(n.String())
}

// A duration is a flag for a positive length of time.
type duration struct{ pflag.Value }

func (d duration) Set(text string) error {
	if length, err := time.ParseDuration(text); err != nil || length <= 0 {
		return fmt.Errorf("it must be from 1ns to %dh, with a unit as in 500ms, 30s, 5m or 2h", math.MaxInt64/time.Hour)
	}
	return d.Value.Set(text)
}
