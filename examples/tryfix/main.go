// Tryfix tries the obvious mend of the decoy: rank each job by Horn's ratio, which counts the work
// below it. It shows that this mends the decoy but fails on a fan, and then hunts for harm.
// It uses exported names only, so a copy builds in any module. See docs/fix.md.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"slices"
	"time"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/model"
	"github.com/arbor/arbor/model/exact"
	"github.com/arbor/arbor/model/family"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// mend replaces one rule, and keeps the paper's other three.
var mend = &algo.Rules{
	Priority: func(in *model.Instance, _ int, k algo.Pending) exact.Real {
		first := groups(in, k.Job, k.Left)[0]
		return first.weight.Div(first.time)
	},
}

// harmless is what we might hope of the mend.
var harmless = claim.Claim{
	ID: "harmless", Statement: "Algorithm 1 costs at most 3/2 of what it costs under the paper's rules.",
	Check: func(e *claim.Evaluation) {
		paper, err := algo.Algorithm1(e.Context(), e.In, algo.Options{Params: e.Params})
		e.Must(err)
		alpha := e.Params.Alpha()
		e.AtMost(e.S1().Cost(alpha), paper.Cost(alpha).Mul(exact.Int(3)).Div(exact.Int(2)))
	},
}

// A group is some jobs that are best run together.
type group struct{ weight, time exact.Real }

// order is negative if group a has the greater ratio of weight to time.
func order(a, b group) int {
	sign, err := b.weight.Mul(a.time).Cmp(a.weight.Mul(b.time))
	must(err)
	return sign
}

// groups splits the subtree of job j as Horn does, by falling ratio. The first group holds j, and
// has the greatest weight for its time of all sets that hold j and the parent of each other member.
// Job j takes the given time, and its descendants their least.
func groups(in *model.Instance, j int, time exact.Real) []group {
	var c exact.Comparer // of rationals, so it cannot fail
	var below []group
	for _, child := range in.Children(j) {
		var times []exact.Real
		for _, p := range in.Job(child).Times {
			if p.Present() {
				times = append(times, p.Real())
			}
		}
		below = append(below, groups(in, child, slices.MinFunc(times, c.Cmp))...)
	}
	slices.SortFunc(below, order)
	own := group{in.Weight(j).Real(), time}
	for ; len(below) > 0 && order(below[0], own) < 0; below = below[1:] {
		own = group{own.weight.Add(below[0].weight), own.time.Add(below[0].time)}
	}
	return append([]group{own}, below...)
}

// fan is a short job whose longer children each have a machine of their own, beside single jobs
// that are a little shorter. Horn's ratio does not see that the children can run side by side.
func fan(singles, children int) (*model.Instance, error) {
	var jobs []model.Job
	add := func(id string, machine int, time int64, parents ...string) {
		times := make([]model.Amount, 1+children)
		times[machine] = model.Int(time)
		jobs = append(jobs, model.Job{ID: id, Parents: parents, Times: times})
	}
	add("hub", 0, 11)
	for k := range singles {
		add(fmt.Sprint("single", k), 0, 10)
	}
	for k := range children {
		add(fmt.Sprint("child", k), 1+k, 12, "hub")
	}
	return model.NewInstance(nil, jobs)
}

func main() {
	ctx, cancel := context.WithTimeout(context.Background(), 25*time.Second)
	defer cancel()

	const row = "%-22s  %-18s  %s\n"
	fmt.Printf(row, "Algorithm 1 / optimum", "the paper's rules", "Horn's ratio")
	compare := func(name string) func(*model.Instance, error) {
		return func(in *model.Instance, err error) {
			must(err)
			fmt.Printf(row, fmt.Sprintf("a %s of %d jobs", name, in.N()), ratio(ctx, in, nil), ratio(ctx, in, mend))
		}
	}
	for _, size := range [][2]int{{6, 20}, {15, 80}, {40, 300}} {
		compare("decoy")(family.Decoy(size[0], size[1]))
	}
	for _, singles := range []int{4, 8, 12} {
		compare("fan")(fan(singles, singles*singles))
	}

	fmt.Printf("\nHunting for a counterexample to: %s\n", harmless.Statement)
	found, err := hunt.Search(ctx, harmless, hunt.Options{Seed: 1, Rules: mend})
	must(err)
	r := found.Result
	if r.Verdict != claim.Violated {
		fmt.Printf("None in %d instances. That proves nothing.\n", found.Evaluations)
		return
	}
	fmt.Printf("Found: %s > %s for %s, on\n", r.Left, r.Right, r.Judged)
	must(format.Write(os.Stdout, found.File))
}

// ratio encloses the ratio of Theorem 5 under some rules.
func ratio(ctx context.Context, in *model.Instance, rules *algo.Rules) string {
	subject, err := claim.NewSubject(in, algo.Options{Rules: rules})
	must(err)
	theorem5, _ := proofs.Lookup("theorem5")
	r, err := theorem5.Evaluate(ctx, subject)
	must(err)
	if r.Ratio == nil {
		return string(r.Verdict)
	}
	return fmt.Sprintf("%s to %s", r.Ratio.Low, r.Ratio.High)
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
