package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
)

const maxDigits = 1000

func (a *app) parameterFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.alpha, "alpha", "",
		"α, a decimal or fraction in [2, 64] (default: the root of α^α = n, at least 2)")
	cmd.Flags().StringVar(&a.beta, "beta", "", "β, a positive decimal or fraction (default: that of Theorem 5)")
	cmd.Flags().StringVar(&a.lambda, "lambda", "", "the reading of λ: marginal (default) or formula")
}

func (a *app) formatFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.format, "format", "auto",
		"how to read FILE: auto, json, csv, tsv, decimal-point, decimal-comma, flexible, classic, taillard, "+
			"unrelated or unrelated-times")
}

func (a *app) digitsFlag(cmd *cobra.Command, usual int) {
	digits := cmd.Flags().Int("digits", usual, "significant digits of irrational numbers")
	cmd.PreRun = func(*cobra.Command, []string) { a.digits = *digits }
}

func (a *app) step3Flag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&a.step3, "step3", "", "the reading of step 3 of Algorithm 2: wait (default) or list")
}

// checkFlags refuses a bad parameter before any instance is read.
func (a *app) checkFlags() error {
	one, err := family.Random(family.Chain, 1, 1, 1, 1)
	if err != nil {
		return err
	}
	if _, err := algo.OptionsOf(a.withFlags(format.File{Instance: one})); err != nil {
		return fmt.Errorf("--%w", err)
	}
	return nil
}

// withFlags returns the file with its parameters overridden by the flags.
func (a *app) withFlags(file format.File) format.File {
	file.Alpha, file.Beta = cmp.Or(a.alpha, file.Alpha), cmp.Or(a.beta, file.Beta)
	file.Lambda, file.Step3 = cmp.Or(a.lambda, file.Lambda), cmp.Or(a.step3, file.Step3)
	return file
}

// open reads the instance at path, or standard input for "-", and its parameters.
func (a *app) open(path string) (file format.File, o algo.Options, err error) {
	if err := a.checkFlags(); err != nil {
		return file, o, err
	}
	form, err := format.ParseFormat(a.format)
	if err != nil {
		return file, o, err
	}
	a.stderr.show("reading", 0, 0)
	if file, err = a.read(path, form); err != nil {
		return file, o, err
	}
	file = a.withFlags(file)
	if o, err = algo.OptionsOf(file); err != nil {
		return file, o, fmt.Errorf("%s: %w", sourceName(path), err)
	}
	return file, o, nil
}

// read reads a file, and keeps how it was read for the result to say.
func (a *app) read(path string, form format.Format) (format.File, error) {
	r := a.stdin
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return format.File{}, err
		}
		defer f.Close()
		r = f
	}
	file, s, err := format.ReadSource(r, sourceName(path), form)
	if err != nil {
		return file, err
	}
	a.source = &source{s.Format, s.Meaning, s.Encoding, file.Instance.Machines(), append([]string{}, s.Ignored...)}
	for _, doubt := range s.Doubts {
		a.warn(printable(sourceName(path)) + ": " + doubt)
	}
	return file, nil
}

func sourceName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
