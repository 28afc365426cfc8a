package checks

import (
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var plant = flag.Bool("plant", false, "plant each fault in turn, and require that a test fails")

// A fault replaces the right text of a file by the wrong one. The tests of a package must catch it.
type fault struct{ name, file, tests, right, wrong string }

var faults = []fault{
	// Misreadings of the paper, in the tuned simulation.
	{"density for residual density", "algo/internal/tuned/run.go", "./checks",
		"qk.Mul(s.weight(j)), qj.Mul(s.weight(k))",
		"s.amount(s.in.Time(s.placed[k], k)).Mul(s.weight(j)), s.amount(s.in.Time(s.placed[k], j)).Mul(s.weight(k))"},
	{"a wrong exponent in the speed", "model/params.go", "./checks",
		"exact.Powers(p.alpha.Inv())", "exact.Powers(p.gamma)"},
	{"λ without the delay to others", "algo/internal/tuned/lambda.go", "./checks",
		"visit(a.p, numbers.powGamma(behind.Add(a.weight)), zero)",
		"visit(a.p.Mul(a.w), numbers.invRoot(behind.Add(a.weight)), zero)"},

	// In the rules of the reference simulation.
	{"the reference: density for residual density", "algo/rules.go", "./checks",
		"_ int, k Pending) exact.Real {\n", "i int, k Pending) exact.Real {\nk.Left = in.Time(i, k.Job).Real()\n"},
	{"the reference: ties to the later machine", "algo/rules.go", "./checks",
		"c.Less(increase, least)", "!c.Less(least, increase)"},
	{"the reference: speed without β", "algo/rules.go", "./checks",
		"p.Beta().Mul(p.Root(w))", "p.Root(w)"},

	{"the reference: λ without the jobs ahead", "algo/lambda.go", "./algo",
		"return ahead.Value().Add(", "return zero.Add("},
	{"a machine dropped although it can win", "algo/internal/shortcut/shortcut.go", "./algo",
		".Div(w).Add(b.volume[i])", ".Div(w)"},
	{"a falling priority seen only at an arrival", "algo/algorithm1.go", "./algo",
		"s.checkEnding(i)", ""},

	// In step 3, which both simulations share.
	{"S3 ignoring the parent", "model/unit.go", "./checks",
		"after == NoParent || end[p].compare(end[after]) > 0", "false"},
	{"a list that waits", "algo/step3.go", "./checks",
		"if r == List {", "if false {"},
	{"a list in the order of the input", "algo/step3.go", "./algo",
		"= dispatch(in, order, machine)", "= dispatch(in, in.TopDown(), machine)"},
	{"a list that starts before all has ended", "algo/step3.go", "./algo",
		"j != idle && end[i].Equal(now)", "i == first"},
	{"a step 3 that never waits, against Coq's", "algo/step3.go", "./proofs/coq",
		"if r == List {", "if true {"},
	{"a list in the order of the input, against Coq's", "algo/step3.go", "./proofs/coq",
		"= dispatch(in, order, machine)", "= dispatch(in, in.TopDown(), machine)"},

	// In the drivers.
	{"undecided outranking violated", "proofs/claim/result.go", "./internal/outside",
		"Holds, Undecided, Violated}", "Holds, Violated, Undecided}"},
	{"a domain without the list", "proofs/claim/domain.go", "./internal/outside",
		"[]algo.Step3{algo.Wait, algo.List}", "[]algo.Step3{algo.Wait}"},
	{"a ladder that always stops", "internal/search/ladder/ladder.go", "./proofs/claim",
		"if crosses || fixed &&", "if false && crosses && fixed &&"},
	{"growth taken for a pass", "proofs/claim/known.go", "./internal/outside",
		"err := s.judgeGrowth(); err", "err := ctx.Err(); err"},
	{"growth outside a hypothesis", "proofs/claim/evaluation.go", "./proofs/claim",
		"e.result.Verdict == Holds && e.gauge == nil", "e.result.Verdict == Holds"},
	{"a fit to a jump", "internal/search/trend/trend.go", "./internal/search/trend",
		"least < steep || least < 0.75*max(a.exponent, b.exponent)", "max(least, a.exponent) < steep"},
	{"Try without the other reading of step 3", "proofs/claim/survey.go", "./proofs/claim",
		"if step3 != drawn.step3 {", "if false {"},
	{"a test without its search", "checks/holds.go", "./internal/outside",
		`failure == "" && searches`, "false && searches"},
	{"a worst factor rounded to the nearest", "internal/search/worst.go", "./fuzz/hunt",
		"undecided != nil || order > 0 {", "undecided != nil {"},

	// In the claims.
	{"V for W", "proofs/internal/every/time.go", "./checks",
		"case l.load == W:", "case false:"},
	{"W for V", "proofs/lemma4.go", "./checks",
		"every.V, left", "every.W, left"},
	{"a wrong exponent in Lemma 4", "proofs/lemma4.go", "./checks",
		"V.Pow(gamma)", "V.Pow(one.Sub(gamma))"},
	{"a job's own weight for its subtree's", "proofs/common.go", "./checks",
		"in.SubtreeWeight(j).Real()", "in.Weight(j).Real()"},
	{"a witness that violates nothing", "proofs/witnesses/lemma6.2.json", "./checks",
		"[40, 23]", "[40, 33]"},
	{"a false lemma", "proofs/ledger.go", "./checks", "\tremark,\n", `remark, {ID: "twice", FixesAlpha: true,
		Check: func(e *claim.Evaluation) {
			assumeBeta(e)
			s3, err := e.S3().Scaled(e.In)
			e.Must(err)
			e.AtMost(s3.Total(), one.Add(one).Mul(e.Params.Alpha()).Mul(e.S2().Total()))
		}},` + "\n"},

	// In one side of a statement, as the ledger has it. None need change a verdict.
	{"the ledger's Lemma 2 with the energy alone", "proofs/lemma2.go", "./checks",
		"terms.Energy.Add(terms.Pending).Add(terms.Extra)", "terms.Energy"},
	{"the ledger's Lemma 2 with 2 + c", "proofs/lemma2.go", "./checks",
		"one.Add(c).Mul(cost)", "one.Add(one).Add(c).Mul(cost)"},
	{"the ledger's Theorem 5 with the total alone", "proofs/theorem5.go", "./checks",
		"e.Ratio(C.Add(E),", "e.Ratio(C,"},
	{"the ledger's Theorem 5 with 7 for 8", "proofs/theorem5.go", "./checks",
		"exact.Int(8)", "exact.Int(7)"},
	{"the ledger's Lemma 6.1 with the totals alone", "proofs/lemma6.go", "./checks",
		"e.AtMost(s2.Total().Add(s2.Energy(alpha)), before)", "e.AtMost(s2.Total(), before)"},

	// And as a test writes it out.
	{"the test's Lemma 2 with the energy alone", "checks/lemma2_test.go", "./checks",
		"sides{objective,", "sides{r.Min(objective, r.energy(r.s)),"},
	{"the test's Theorem 5 with the energy alone", "checks/theorem5_test.go", "./checks",
		"sides{r.cost(r.s),", "sides{r.energy(r.s),"},
	{"the test's Theorem 5 with 1 for 8", "checks/theorem5_test.go", "./checks",
		"exact.Int(8)", "exact.Int(1)"},
	{"the test's Lemma 3 with both sides doubled", "checks/lemma3_test.go", "./checks",
		"r.V(i, r.after(without, t)), r.V(i, r.after(with, t))",
		"r.V(i, slices.Repeat(r.after(without, t), 2)), r.V(i, slices.Repeat(r.after(with, t), 2))"},
	{"the test's Lemma 4 with both sides over c", "checks/lemma4_test.go", "./checks",
		"append(all, sides{left, right})", "append(all, sides{left.Div(r.c), right.Div(r.c)})"},
	{"the test's Lemma 6.1 with the energy alone", "checks/lemma6_test.go", "./checks",
		"sides{r.cost(s2), r.cost(s1)}", "sides{r.energy(s2), r.energy(s1)}"},

	// What is tiny or late.
	{"a tiny violation taken for a tie", "proofs/claim/compare.go", "./checks",
		"worse == 0 && !e.Tighter(r.Margin)", `e.result.Relation != "" && r.Margin >= e.result.Margin-0x1p-21`},
	{"margins compared without their signs", "proofs/claim/compare.go", "./checks",
		"cmp.Compare(margin, 0) < cmp.Compare(least, 0)", "cmp.Less(0, 0)"},
	{"only the first 3 machines", "proofs/internal/every/every.go", "./checks",
		"for i := range e.In.M() {", "for i := range min(3, e.In.M()) {"},
	{"only the first 8 jobs", "proofs/lemma6_steps.go", "./checks",
		"for j, slot := range e.S3() {", "for j, slot := range e.S3()[:min(8, e.In.N())] {"},
	{"precedence in float64", "model/unit.go", "./model",
		"r.start.compare(runs[p].end) < 0", "r.start.Float64() < runs[p].end.Float64()"},
	{"weight − 1 in the dominance rule", "algo/yardstick/memo.go", "./algo/yardstick",
		"node[1+k].Sub(at).Mul(weight)", "node[1+k].Sub(at).Mul(weight).Sub(node[1+k].Sub(at))"},
	{"a float64 enclosure rounded inward", "model/exact/box.go", "./model/exact",
		"box{-above(-lo), above(hi)}", "box{above(lo), -above(-hi)}"},
	{"a fraction whose terms were rounded", "model/exact/fraction.go", "./model/exact",
		"if !fits(left) || !fits(right) {", "if false {"},
	{"a big enclosure rounded inward", "model/exact/span.go", "./model/exact",
		"SetMode(big.ToNegativeInf)", "SetMode(big.ToPositiveInf)"},
}

// apply returns the path of the file and its text with the fault.
func (f fault) apply(t *testing.T) (path, faulty string) {
	path = must(filepath.Abs(filepath.Join("..", f.file)))
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	source := strings.ReplaceAll(string(data), "\r\n", "\n")
	require.Equal(t, 1, strings.Count(source, f.right), "%s has changed, so %q cannot be planted", f.file, f.name)
	return path, strings.Replace(source, f.right, f.wrong, 1)
}

func TestEachFaultStillFitsTheCode(t *testing.T) {
	for _, f := range faults {
		f.apply(t)
	}
}

// No source file is changed: the go command reads the fault from an overlay.
func TestPlantedFaultsAreCaught(t *testing.T) {
	if !*plant {
		t.Skip("it builds and tests once for each fault, and needs -plant")
	}
	test := func(t *testing.T, args ...string) ([]byte, error) {
		args = append([]string{"test", "-short", "-failfast", "-vet=off"}, args...)
		cmd := exec.CommandContext(t.Context(), "go", args...)
		cmd.Dir, cmd.Env = "..", append(os.Environ(), "RAPID_SHRINKTIME=1ms", "RAPID_NOFAILFILE=true")
		return cmd.CombinedOutput()
	}
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			out, err := test(t, f.tests) // cached after the first time
			require.NoError(t, err, "the tests fail without the fault:\n%s", out)

			path, text := f.apply(t)
			faulty, overlay := filepath.Join(t.TempDir(), "faulty"), filepath.Join(t.TempDir(), "overlay.json")
			replacement := must(json.Marshal(map[string]map[string]string{"Replace": {path: faulty}}))
			require.NoError(t, os.WriteFile(overlay, replacement, 0o644))
			require.NoError(t, os.WriteFile(faulty, []byte(text), 0o644))
			out, _ = test(t, "-overlay", overlay, f.tests)
			caught := regexp.MustCompile(`--- FAIL: (\S+)`).FindSubmatch(out)
			require.NotNil(t, caught, "no test failed:\n%s", out)
			t.Logf("caught by %s in %s", caught[1], f.tests)
		})
	}
}
