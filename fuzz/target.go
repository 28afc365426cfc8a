package fuzz

import (
	"bytes"
	"context"
	"encoding/binary"
	"flag"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/fuzz/hunt"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// Target makes f a fuzz target for a claim, under the given rules or, if they are nil, the paper's:
//
//	func FuzzTwice(f *testing.F) { fuzz.Target(f, twice, nil) }
//
// It starts from the [claim.Sample] of the ledger, which plain go test runs too. It is steered by
// the margin, and fails on a violation or on a comparison that cannot be decided. It keeps to unit
// weights and positive times, unless the claim has a proof and the rules are the paper's.
//
// A claim that has a witness, under the paper's rules, is attacked instead. The target then starts
// without a counterexample and fails only under -fuzz, so a saved find leaves go test green.
//
// Target turns off the minimising of inputs, which can stall a run for a minute, unless
// -fuzzminimizetime asks for another time than that.
func Target(f *testing.F, c claim.Claim, rules *algo.Rules) {
	f.Helper()
	t := target{name: c.ID, claims: []claim.Claim{c}, rules: rules}
	if rules.Replaced() == nil {
		t.attack, t.beyond = c.Expected() == claim.Refuted, c.Expected() == claim.Proved
	}
	t.run(f)
}

type target struct {
	name   string
	claims []claim.Claim
	rules  *algo.Rules
	attack bool // a violation is expected
	beyond bool // it leaves the paper's model
	shrink bool
}

// plainSeeds are tapes on which no statement of the paper fails.
var plainSeeds = []string{
	"\x00\x00\x00\x00\x00" + "\x00\x00\x40\x40\x00\x00" + "\x01\x00\x40\x40\x00\x00" + "\x00\x00\x40\x40\x00\x00",
	"\x00\x03\x02\x00\x00" + "\x00\x00\x10\x20\x30\x00" + "\x01\x00\x30\x20\x10\xe5" + "\x02\x00\x20\x20\x20\xd1",
}

// wideSeed is a tape with 8 machines, two scales of time, and jobs that are fast on one machine only.
const wideSeed = "\x00\xc4\x00\x00\x00" + "\x00\x0c\x40\x00\x00\x00" + "\x01\x05\x00\x00\x00\x00" +
	"\x00\x14\x01\x00\x01\x00" + "\x01\x05\x00\x00\x00\x00"

func (t target) seeds() ([]string, error) {
	if t.attack {
		return plainSeeds, nil
	}
	trials, err := claim.Sample(append(proofs.Ledger(), t.claims...)...)
	seeds := append([]string{"", wideSeed}, plainSeeds...)
	for _, trial := range trials {
		seeds = append(seeds, oneLine(trial.File))
		trial.Lambda, trial.Step3 = string(algo.Formula), string(algo.List)
		seeds = append(seeds, oneLine(trial.File))
	}
	return seeds, err
}

func (t target) run(f *testing.F) {
	f.Helper()
	seeds, err := t.seeds()
	if minimize := flag.Lookup("test.fuzzminimizetime"); err == nil && minimize.Value.String() == minimize.DefValue {
		err = minimize.Value.Set("1x")
	}
	if err != nil {
		f.Fatal(err)
	}

	// One fuzz function may serve several claims in turn, and they then share its corpus. So an input
	// begins with a mark of its claim. As an argument of its own, most mutations would spoil it.
	mark := binary.BigEndian.AppendUint16(nil, uint16(crc32.ChecksumIEEE([]byte(t.name))))
	for _, seed := range seeds {
		f.Add(slices.Concat(mark, []byte(seed)))
	}
	t.shrink = true
	fuzzing := flag.Lookup("test.fuzz").Value.String() != ""
	f.Fuzz(func(test *testing.T, input []byte) {
		input, ours := bytes.CutPrefix(input, mark)
		if !ours {
			test.Skip("the input is for another claim")
		}
		switch find, err := t.try(test.Context(), input); {
		case err != nil:
			test.Fatal(err)
		case find != "" && t.attack && !fuzzing:
			test.Log(find)
		case find != "":
			test.Fatal(find)
		}
	})
}

// Above quickFrom jobs a ratio is first tried against a cheap rival.
const quickFrom = 4

// try evaluates the claims on an input, and describes the first that fails.
func (t target) try(ctx context.Context, input []byte) (find string, err error) {
	file, err := decode(input, t.beyond)
	if err != nil {
		return "", err
	} else if !t.beyond && t.claims[0].FixesAlpha {
		file.Alpha, file.Beta = "", ""
	}
	o, err := algo.OptionsOf(file)
	if err != nil {
		return "", nil // a seed whose parameters the fuzzer has spoilt
	}
	if t.rules != nil {
		if o.Rules = t.rules; t.rules.Step3 != nil {
			o.Step3, file.Step3 = algo.Wait, ""
		}
	}
	subjects := []func() (*claim.Subject, error){
		func() (*claim.Subject, error) { return claim.NewSubject(file.Instance, o) },
	}
	if !t.attack {
		schedule, err := decodeSchedule(file.Instance, input)
		if err != nil {
			return "", err
		}
		subjects = append(subjects, func() (*claim.Subject, error) { return claim.ScheduleSubject(schedule, o) })
	}
	steering := new(tape(input)).next(len(t.claims))
	for given, newSubject := range subjects {
		s, err := newSubject()
		if err != nil {
			return "", err
		}
		s.Quick = file.Instance.N() > quickFrom
		for k, c := range t.claims {
			r, err := c.Evaluate(ctx, s)
			if err == nil && s.Quick && r.Verdict == claim.Violated {
				thorough, _ := newSubject()
				r, err = c.Evaluate(ctx, thorough)
			}
			switch {
			case err != nil:
				return "", fmt.Errorf("%s: %w, on %s", c.ID, err, oneLine(file))
			case r.Verdict == claim.Violated || r.Verdict == claim.Undecided && r.Relation == "" && !t.attack:
				if t.shrink && given == 0 {
					file, r = t.shrunk(ctx, c, file, r)
				}
				return report(c, file, r, given == 0 && o.Rules.Replaced() == nil), nil
			case k == steering && given == 0 && r.Margin > 0:
				steer(k, r.Margin)
			}
		}
	}
	return "", nil
}

// shrunk returns a smaller counterexample, if it can. The fuzzer ends an input after ten seconds.
func (t target) shrunk(ctx context.Context, c claim.Claim, file format.File, r claim.Result) (format.File, claim.Result) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	small, err := hunt.Search(ctx, c, hunt.Options{
		From: file.Instance, Climbs: 1, Rules: t.rules,
		Alpha: file.Alpha, Beta: file.Beta, Lambda: algo.Reading(file.Lambda), Step3: algo.Step3(file.Step3),
	})
	if err != nil || small.Result.Verdict != claim.Violated {
		return file, r
	}
	return small.File, small.Result
}

// report describes a failure. The command can replay one of the ledger's claims on the paper's algorithm.
func report(c claim.Claim, file format.File, r claim.Result, papers bool) string {
	text := fmt.Sprintf("%s is %s on %s", c.ID, r.Verdict, r.Judged)
	if r.Where != "" {
		text += " (" + r.Where + ")"
	}
	if r.Relation != "" {
		text += fmt.Sprintf(": it needs %s %s %s", r.Left, r.Relation, r.Right)
	}
	if file.Claim, file.Factor = "", ""; papers {
		if _, ok := proofs.Lookup(c.ID); ok {
			file.Claim, file.Factor = c.ID, c.Factor()
			quoted := strings.ReplaceAll(oneLine(file), "'", `'\''`)
			return text + ". To replay it:\n\nprintf %s '" + quoted + "' | go run ./cmd/arbor check -\n"
		}
	}
	return text + ". The instance:\n\n" + oneLine(file) + "\n"
}

func oneLine(file format.File) string {
	var text strings.Builder
	if err := format.Write(&text, file); err != nil {
		return err.Error()
	}
	return strings.NewReplacer("\n  ", " ", "\n", "").Replace(text.String())
}
