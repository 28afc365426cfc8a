package trial

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"

	"github.com/arbor/arbor/algo"
	"github.com/arbor/arbor/model/format"
	"github.com/arbor/arbor/proofs"
	"github.com/arbor/arbor/proofs/claim"
)

// replay gives the instance of a trial, inside the command that replays it if there is one.
func replay(c claim.Claim, t claim.Trial) string {
	t.Claim, t.Factor = "", ""
	if t.Schedule != nil {
		text := "\n" + JSON(t.File) + "\n"
		for _, p := range t.Schedule.Pieces() {
			text += fmt.Sprintf("\n%q on machine %q from %s to %s at speed %s",
				t.Instance.ID(p.Job), t.Instance.Machine(p.Machine), p.Start, p.End, p.Speed)
		}
		return text + "\n"
	}
	text := "The command arbor knows only the ledger's claims and the paper's rules. To replay it, pass "
	known := replayable(c, t.Rules)
	if known {
		text = "To replay it, in the root of Arbor:\n\n"
		t.Claim, t.Factor = c.ID, c.Factor()
	}
	const check = "go run ./cmd/arbor check "
	switch {
	case t.Command != "" && known:
		return text + "go run ./cmd/" + generate(t) + " | " + check + "-" + option("claim", c.ID) +
			option("factor", c.Factor()) + "\n"
	case t.Command != "":
		return text + "the output of this to format.Read and claim.Trial:\n\n" + generate(t) + "\n"
	case isShort(t.File) && known:
		return text + "printf %s " + quote(JSON(t.File)) + " | " + check + "-\n"
	case isShort(t.File):
		return text + "this file to format.Read and claim.Trial:\n\n" + JSON(t.File) + "\n"
	}
	path, err := save(t.File)
	if err != nil {
		return "The instance could not be saved: " + err.Error() + "\n"
	} else if known {
		return text + check + quote(path) + "\n"
	}
	return text + "this file to format.Read and claim.Trial: " + path + "\n"
}

// isShort reports whether a file can stand in a message.
func isShort(file format.File) bool { return file.Instance.N()*file.Instance.M() <= 600 }

func save(file format.File) (path string, err error) {
	f, err := os.CreateTemp("", "arbor-witness-*.json")
	if err != nil {
		return "", err
	}
	if err := errors.Join(format.Write(f, file), f.Close()); err != nil {
		return "", errors.Join(err, os.Remove(f.Name()))
	}
	return f.Name(), nil
}

func size(file format.File) string {
	return fmt.Sprintf("an instance with n = %d and m = %d", file.Instance.N(), file.Instance.M())
}

// Show gives the size of an instance, and its file if that is short.
func Show(file format.File) string {
	if !isShort(file) {
		return size(file)
	}
	return size(file) + ": " + JSON(file)
}

// generate returns the command that writes a trial with its parameters.
func generate(t claim.Trial) string {
	command := t.Command
	if !strings.Contains(command, " --alpha ") {
		command += option("alpha", t.Alpha)
	}
	return command + option("lambda", t.Lambda) + option("step3", t.Step3)
}

func option(name, value string) string {
	if value == "" {
		return ""
	}
	return " --" + name + " " + value
}

// quote makes a text one word of the shell.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// replayable reports whether arbor check has the same claim and the same rules.
func replayable(c claim.Claim, rules *algo.Rules) bool {
	known, ok := proofs.Lookup(c.ID)
	known, err := known.Scaled(c.Factor())
	sameCheck := reflect.ValueOf(known.Check).Pointer() == reflect.ValueOf(c.Check).Pointer()
	return ok && err == nil && known.Statement == c.Statement && sameCheck && rules.Replaced() == nil
}

// JSON writes a file on one line.
func JSON(file format.File) string {
	var text strings.Builder
	if err := format.Write(&text, file); err != nil {
		return err.Error()
	}
	return strings.NewReplacer("\n  ", " ", "\n", "").Replace(text.String())
}
