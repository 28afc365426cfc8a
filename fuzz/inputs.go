package fuzz

import (
	"bytes"
	"context"
	"encoding/binary"
	"flag"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/internal/search/trial"
	"github.com/arbor/arbor/proofs/claim"
)

// A target tries some claims on the fuzzer's inputs.
type target struct {
	name   string
	claims []claim.Claim // the first has the widest domain
	rules  *algo.Rules
	attack bool // a violation is expected
}

// harmlessSeeds are tapes on which no statement of the paper fails.
var harmlessSeeds = []string{
	"\x00\x00" + "\x00\x00\x00\x00\x00" +
		"\x00\x00\x40\x40\x00\x00" + "\x01\x00\x40\x40\x00\x00" + "\x00\x00\x40\x40\x00\x00",
	"\x00\x03" + "\x04\x00\x00\x00\x02" +
		"\x00\x00\x10\x20\x30\x00" + "\x01\x00\x30\x20\x10\xe5" + "\x02\x00\x20\x20\x20\x38",
}

// wideSeed is a tape with 8 machines, two scales of time, and jobs that are fast on one machine only.
const wideSeed = "\x00\xc4" + "\x00\x00\x00\x00\x00" + "\x00\x0c\x40\x00\x00\x00" + "\x01\x05\x00\x00\x00\x00" +
	"\x00\x14\x01\x00\x01\x00" + "\x01\x05\x00\x00\x00\x00"

func (t target) seeds() ([]string, error) {
	if t.attack {
		return harmlessSeeds, nil
	}
	trials, err := claim.Sample(t.claims...)
	seeds := append([]string{"", wideSeed}, harmlessSeeds...)
	for _, tr := range trials {
		seeds = append(seeds, trial.JSON(tr.File))
		tr.Lambda, tr.Step3 = string(algo.Formula), string(algo.List)
		seeds = append(seeds, trial.JSON(tr.File))
	}
	return seeds, err
}

// The fuzzer drops the result of a worker once -fuzztime has ended, and gives it no time to shrink. So a
// worker at once leaves a failing input in the file that this variable names, for the first process to tell.
const findVariable = "ARBOR_FUZZ_FIND"

func (t target) run(f *testing.F) {
	f.Helper()
	seeds, err := t.seeds()
	must(f, err)
	if minimize := flag.Lookup("test.fuzzminimizetime"); minimize.Value.String() == minimize.DefValue {
		must(f, minimize.Value.Set("0x"))
	}

	// One fuzz function may serve several claims in turn, and they then share its corpus. So an input
	// begins with a mark of its claim. As an argument of its own, most mutations would spoil it.
	mark := binary.BigEndian.AppendUint16(nil, uint16(crc32.ChecksumIEEE([]byte(t.name))))
	for _, seed := range seeds {
		f.Add(slices.Concat(mark, []byte(seed)))
	}
	coordinates := isFuzzed(f) && !isWorker()
	if coordinates {
		f.Setenv(findVariable, filepath.Join(f.TempDir(), "find"))
	}
	f.Fuzz(func(test *testing.T, input []byte) {
		input, ours := bytes.CutPrefix(input, mark)
		if !ours {
			test.Skip("the input is for another claim")
		}
		switch tell := t.tryInTime(test.Context(), input); {
		case tell == nil:
		case isWorker():
			must(test, os.WriteFile(os.Getenv(findVariable), input, 0o600))
			test.Fatal("the fuzzer has a find")
		case t.attack:
			test.Log(tell())
		default:
			test.Fatal(tell())
		}
	})
	if input, err := os.ReadFile(os.Getenv(findVariable)); coordinates && err == nil {
		if tell := t.tryInTime(f.Context(), input); tell != nil {
			f.Fatal(tell())
		}
		f.Fatalf("%s is undecided: the input %q failed once, and does not fail again", t.name, input)
	}
}

// inputLimit is the time for one input. After ten seconds the fuzzer would end the process, and say nothing.
var inputLimit = 8 * time.Second

// tryInTime is try, but an input that takes too long is a failure. A Check may ignore its context, so it
// runs on a goroutine of its own.
func (t target) tryInTime(ctx context.Context, input []byte) (tell func() string) {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan func() string, 1)
	go func() { done <- t.try(ctx, input) }()
	select {
	case tell = <-done:
	case <-time.After(inputLimit):
		drawn, _ := decode(input, t.claims[0].Domain(t.rules))
		tell = func() string {
			return fmt.Sprintf("%s is undecided.\nIt takes more than %v, the fuzzer's limit, on %s",
				t.name, inputLimit, trial.Show(drawn.File))
		}
	}
	cancel()
	return tell
}

// try evaluates the claims on an input. If one fails, it returns the function that shrinks and tells that.
func (t target) try(ctx context.Context, input []byte) (tell func() string) {
	data := tape(input)
	steering := data.next(len(t.claims))
	drawn, err := decode(input, t.claims[0].Domain(t.rules))
	scheduled := drawn
	if err == nil {
		scheduled, err = drawn.Scheduled(data.choose)
	}
	if err != nil {
		return err.Error
	}
	tell, margin := t.evaluate(ctx, drawn, steering)
	if margin > 0 {
		steer(steering, margin)
	}
	if tell == nil {
		tell, _ = t.evaluate(ctx, scheduled, steering)
	}
	return tell
}

// Above quickFrom jobs a ratio is first tried against a cheap rival.
const quickFrom = 4

// evaluate is try for one trial. It also returns the margin of the claim that steers, or 0.
func (t target) evaluate(ctx context.Context, tr claim.Trial, steering int) (tell func() string, margin float64) {
	tr.Name = "an input of the fuzzer"
	s, err := tr.Subject()
	if err != nil {
		return nil, 0 // a seed whose parameters the fuzzer has spoilt
	}
	s.Quick = tr.Instance.N() > quickFrom
	for k, c := range t.claims {
		if confined, inside := c.Domain(t.rules).Confine(tr); !inside || confined != tr {
			continue
		}
		r, err := c.Evaluate(ctx, s)
		if err != nil || r.Verdict == claim.Violated || r.Verdict == claim.Undecided && (r.Relation == "" || !s.Quick) {
			test := trial.New(c, t.rules)
			err := test.Survey.Try(ctx, tr) // with the best rivals and bounds
			if v := test.Survey.Verdict; err != nil || v == claim.Violated || v == claim.Undecided && !t.attack {
				return func() string { return test.Tell(context.WithoutCancel(ctx), err) }, 0
			}
		} else if k == steering {
			margin = r.Margin
		}
	}
	return nil, margin
}
