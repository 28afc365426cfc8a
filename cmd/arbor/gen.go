package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
)

func (a *app) genCommand() *cobra.Command {
	gen := &cobra.Command{
		Use:   "gen FAMILY",
		Short: "Write an instance as JSON",
		Example: `  arbor gen forest --jobs 1000 --machines 8 --seed 2 --out forest.json
  arbor gen skewed --jobs 10000 --machines 8
  arbor gen cascade --machines 600
  arbor gen decoy --chain 5700 --singles 281000 --alpha 8
  arbor gen witness lemma4`,
		Args: cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, args []string) error {
			const families = "forest, chain, star, independent, skewed, cascade, decoy, blocker, fan, " +
				"nearly-done or witness"
			if len(args) == 0 {
				return fmt.Errorf("gen needs a family: %s", families)
			}
			return fmt.Errorf("unknown family %.40q: choose %s", args[0], families)
		},
	}
	out := gen.PersistentFlags().String("out", "", "write to `FILE` instead of standard output")
	emit := func(file format.File, err error) error {
		if err != nil {
			return err
		}
		file = a.withFlags(file)
		if err := a.checkFlags(); err != nil {
			return err
		}
		if *out != "" {
			return a.writeFile(*out, func(w io.Writer) error { return format.Write(w, file) })
		}
		a.stderr.stop()
		return format.Write(a.stdout, file)
	}
	add := func(name, short string, build func() (*model.Instance, error)) *cobra.Command {
		cmd := &cobra.Command{Use: name, Short: short, Args: cobra.NoArgs, RunE: func(*cobra.Command, []string) error {
			in, err := build()
			return emit(format.File{Instance: in}, err)
		}}
		a.parameterFlags(cmd)
		a.step3Flag(cmd)
		gen.AddCommand(cmd)
		return cmd
	}

	var jobs, machines, maxTime, width, chain, singles, children int
	var seed uint64
	random := func(name, short string, build func() (*model.Instance, error)) *cobra.Command {
		cmd := add(name, short, build)
		cmd.Flags().IntVar(&jobs, "jobs", 100, "the number of jobs")
		cmd.Flags().IntVar(&machines, "machines", 4, "the number of machines")
		cmd.Flags().Uint64Var(&seed, "seed", 1, "the same seed gives the same instance")
		return cmd
	}
	for shape, short := range map[family.Shape]string{
		family.Forest: "A random forest with 5% roots", family.Chain: "One chain with random times",
		family.Star: "One star with random times", family.Independent: "Jobs without arcs, with random times",
	} {
		random(string(shape), short, func() (*model.Instance, error) {
			return family.Random(shape, jobs, machines, maxTime, seed)
		}).Flags().IntVar(&maxTime, "max-time", 1000, "times are from 1 to this")
	}
	random("skewed", "A weighted random forest; machine i is about 1 + i times as slow as machine 0",
		func() (*model.Instance, error) { return family.Skewed(jobs, machines, seed) })
	add("cascade", "The family that refutes Theorem 7",
		func() (*model.Instance, error) { return family.Cascade(width) }).
		Flags().IntVar(&width, "machines", 600, "the number of machines; there are twice as many jobs")
	var wide bool
	flags := add("decoy", "The family that refutes Theorem 5", func() (*model.Instance, error) {
		if wide {
			return family.WideDecoy(chain, singles)
		}
		return family.Decoy(chain, singles)
	}).Flags()
	flags.BoolVar(&wide, "wide", false, "let the singles take 4001, not 1001")
	flags.IntVar(&chain, "chain", 5700, "the length of the chain")
	flags.IntVar(&singles, "singles", 281000, "the number of single jobs")
	add("blocker", "The family that refutes Theorem 7 if Step 3 is a priority list",
		func() (*model.Instance, error) { return family.Blocker(children) }).
		Flags().IntVar(&children, "children", 248, "the number of the trigger's children; there are two more jobs")
	var fanSingles, fanChildren int
	flags = add("fan", "The family against Horn's priority on several machines",
		func() (*model.Instance, error) { return family.Fan(fanSingles, fanChildren) }).Flags()
	flags.IntVar(&fanSingles, "singles", 12, "the number of single jobs")
	flags.IntVar(&fanChildren, "children", 144, "the number of the hub's children; there is one more machine")
	var weight int
	add("nearly-done", "The family that refutes Lemma 4 with any constant",
		func() (*model.Instance, error) { return family.NearlyDone(weight) }).
		Flags().IntVar(&weight, "weight", 100, "the weight W of the old job; there are twice as many jobs")

	witness := &cobra.Command{
		Use: "witness ID", Short: "The witness that refutes a claim", Args: oneArgument("the id of a claim"),
		RunE: func(_ *cobra.Command, args []string) error {
			claim, err := lookup(args[0])
			if err != nil {
				return err
			}
			return emit(witnessOf(claim, a.step3))
		},
	}
	a.step3Flag(witness)
	gen.AddCommand(witness)
	return gen
}
