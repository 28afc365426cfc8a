// Package format reads instances from JSON, from tables (CSV and TSV) and from benchmark files for
// job shops and unrelated machines, and writes them as JSON. docs/formats.md describes each form.
//
// The form and the encoding are told from the content, and [ReadSource] says what they were.
// Numbers are read exactly. Where a file has two plausible readings that differ in a time or an
// arc, neither is guessed: the error names the [Format] that settles it.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/arbor/arbor/model"
)

// A Format says how to read a file. The zero Format means [Auto].
type Format string

// The formats. In the two tables that fix the decimal mark, the other mark groups thousands.
const (
	Auto         Format = "auto"          // told from the content
	JSON         Format = "json"          // what [Write] writes
	CSV          Format = "csv"           // a table with commas or semicolons
	TSV          Format = "tsv"           // a table with tabs
	DecimalPoint Format = "decimal-point" // any table, in which 1,234 is 1234
	DecimalComma Format = "decimal-comma" // any table, in which 1,234 is 1.234
	Flexible     Format = "flexible"      // a job shop with a choice of machines for each operation
	Classic      Format = "classic"       // a job shop with one machine for each operation
	Taillard     Format = "taillard"      // the same as a matrix of times and one of machines

	Unrelated      Format = "unrelated"       // a line of pairs "machine time" for each job, and no arcs
	UnrelatedTimes Format = "unrelated-times" // the same, ignoring the set-up times or resources that follow
)

// ParseFormat returns the Format of the given name, in any letter case. "" is [Auto].
func ParseFormat(name string) (Format, error) {
	const names = "auto, json, csv, tsv, decimal-point, decimal-comma, flexible, classic, taillard, " +
		"unrelated, unrelated-times"
	lower := strings.ToLower(cmp.Or(name, string(Auto)))
	if !slices.Contains(strings.Split(names, ", "), lower) {
		return "", fmt.Errorf("unknown format %.40q: choose one of %s", name, names)
	}
	return Format(lower), nil
}

// A File is an instance and, for a witness, the parameters that replay it. Only JSON carries
// them. They are kept as text for the caller to validate; "" means absent.
type File struct {
	Instance                   *model.Instance
	Alpha, Beta, Lambda, Claim string
	Factor, Step3              string
}

// parameters returns the field for each key of a witness.
func (f *File) parameters() map[string]*string {
	return map[string]*string{"claim": &f.Claim, "factor": &f.Factor,
		"alpha": &f.Alpha, "beta": &f.Beta, "lambda": &f.Lambda, "step3": &f.Step3}
}

// A Source says how a file was read. No rule tells every stray column from a machine, or every
// matrix of numbers from a job shop, so show it to the user together with the machines.
type Source struct {
	Format   Format   // one that reads the file in this way; never Auto
	Meaning  string   // the same in words, such as "a table with semicolons"
	Encoding string   // "UTF-8", "UTF-16", "UTF-32" or "Windows-1252"
	Ignored  []string // such as `column "notes"`; what comes from the file is quoted
	Doubts   []string // warnings about this reading, each with its way out
}

func (s *Source) ignoreTitle(lines int) {
	if lines == 1 {
		s.Ignored = append(s.Ignored, "1 line above the header")
	} else if lines > 1 {
		s.Ignored = append(s.Ignored, fmt.Sprintf("%d lines above the header", lines))
	}
}

// ReadFile reads the file at path, as [Read] does.
func ReadFile(path string, f Format) (File, error) {
	r, err := os.Open(path)
	if err != nil {
		return File{}, err
	}
	defer r.Close()
	return Read(r, path, f)
}

// Read reads one instance. Errors have the form `name:line: job "x": cause`, without the parts
// that do not apply, and wrap a [*model.JobError] if the instance itself is at fault.
//
// A stream longer than 16 MiB that is not a regular file passes through a temporary file.
func Read(r io.Reader, name string, f Format) (File, error) {
	file, _, err := ReadSource(r, name, f)
	return file, err
}

// ReadSource is [Read], and also says how the file was read.
func ReadSource(r io.Reader, name string, f Format) (File, Source, error) {
	var t text
	file, err := t.read(r, f)
	if err != nil {
		return File{}, Source{}, inFile(name, err)
	}
	return file, t.source, nil
}

// inFile puts the name of a file before an error, which may start with its line.
func inFile(name string, err error) error {
	if _, placed := err.(*lineError); placed {
		return fmt.Errorf("%s:%w", name, err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

func (t *text) read(r io.Reader, f Format) (file File, err error) {
	if f, err = ParseFormat(string(f)); err != nil {
		return File{}, err
	}
	defer t.release()
	if err := t.hold(r); err != nil {
		return File{}, err
	}
	if err := t.decode(); err != nil {
		return File{}, err
	}
	switch start := strings.TrimSpace(t.head); {
	case f == JSON || f == Auto && (start == "" || start[0] == '{'):
		return readJSON(t)
	case f == Auto:
		file.Instance, err = readAny(t)
	case slices.ContainsFunc(grammars, func(g grammar) bool { return g.format == f }):
		file.Instance, err = readShop(t, f)
	default:
		file.Instance, err = readTable(t, findHeader(t.head, f), f)
	}
	return file, err
}

// Limits on a file, beside those of [model] on an instance.
const (
	maxFile   = 1 << 30
	maxRow    = 1 << 20  // bounds the memory that encoding/csv spends on one row
	maxString = 64 << 10 // bytes in a token as it is written
	maxTitle  = 50       // lines above a header, other than empty ones and comments

	maxDigits   = 64 // as in [model.ParseAmount]
	maxExponent = 64
)

var (
	errLimit      = errors.New("past the limit")
	errFileSize   = fmt.Errorf("%w of 1 GiB for a file", errLimit)
	errRowSize    = fmt.Errorf("%w of 1 MiB for a row; is a closing quote missing?", errLimit)
	errStringSize = fmt.Errorf("%w of 64 KiB for a string", errLimit)
	errNumberSize = fmt.Errorf("%w of %d digits for a number", errLimit, maxDigits)
	errJobs       = fmt.Errorf("%w of %d jobs", errLimit, model.MaxJobs)
	errMachines   = fmt.Errorf("%w of %d machines", errLimit, model.MaxMachines)
	errPairs      = fmt.Errorf("%w of %d job-machine pairs", errLimit, model.MaxPairs)
)

// A lineError is an error with its place in the file.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return fmt.Sprintf("%d: %v", e.line, e.cause) }
func (e *lineError) Unwrap() error { return e.cause }

// errorAt returns an error on a line and, unless id is empty, in a job.
func errorAt(line int, id, format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	if id != "" {
		cause = fmt.Errorf("job %.80q: %w", id, cause)
	}
	return &lineError{line, cause}
}
