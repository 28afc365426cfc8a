// Package format reads instances from JSON, from tables (CSV and TSV) and from flexible and
// classic job shop files, and writes them as JSON. docs/formats.md describes each form.
//
// The form and the encoding are told from the content. Numbers are read exactly. Where a file
// has two readings that differ in a time or an arc, neither is guessed: the error names the
// [Format] that settles it.
package format

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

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
)

// ParseFormat returns the Format of the given name, in any letter case. "" is [Auto].
func ParseFormat(name string) (Format, error) {
	if name == "" {
		return Auto, nil
	}
	all := []Format{Auto, JSON, CSV, TSV, DecimalPoint, DecimalComma, Flexible, Classic}
	if f := Format(strings.ToLower(name)); slices.Contains(all, f) {
		return f, nil
	}
	names := make([]string, len(all))
	for k, f := range all {
		names[k] = string(f)
	}
	return "", fmt.Errorf("unknown format %.40q: choose one of %s", name, strings.Join(names, ", "))
}

// A File is an instance and, for a witness, the parameters that replay it. Only JSON carries
// them. They are kept as text for the caller to validate; "" means absent.
type File struct {
	Instance                   *model.Instance
	Alpha, Beta, Lambda, Claim string
	Factor, Step3              string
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
	file, err := read(r, f)
	if at, ok := err.(*lineError); ok {
		return File{}, fmt.Errorf("%s:%d: %w", name, at.line, at.cause)
	}
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	return file, nil
}

func read(r io.Reader, f Format) (File, error) {
	f, err := ParseFormat(string(f))
	if err != nil {
		return File{}, err
	}
	data, release, err := hold(r)
	if err != nil {
		return File{}, err
	}
	defer release()
	t, err := newText(data)
	if err != nil {
		return File{}, err
	}
	if f == Auto && startsAsJSON(t.head) || f == JSON {
		return readJSON(t)
	}
	in, err := readRows(t, f)
	return File{Instance: in}, err
}

func startsAsJSON(head string) bool {
	head = strings.TrimSpace(head)
	return head == "" || head[0] == '{'
}

// readRows reads a table or a job shop.
func readRows(t *text, f Format) (*model.Instance, error) {
	if f == Flexible || f == Classic {
		return readShop(t, f)
	}
	if h, found := findHeader(t.head, f); found {
		return readTable(t, h, f)
	}
	line, first := firstLine(t.head)
	switch {
	case f != Auto:
		return nil, errorAt(line, "", `found no header of a %s table: it needs a column "id" and one for each machine`, f)
	case first == "" || first[0]-'0' <= 9 && !strings.ContainsFunc(first, unicode.IsLetter):
		return readShop(t, Auto)
	case first[0] == '[' || first[0] == '/':
		_, err := readJSON(t) // its error says what is wrong with a bare list or a comment
		return nil, err
	}
	return nil, errorAt(line, "", `cannot tell the format from %.40q: JSON starts with {, a table has a header `+
		`with a column "id", and a job shop starts with its numbers of chains and machines`, first)
}

// firstLine returns the first line that holds more than a comment, without the comment.
func firstLine(head string) (number int, line string) {
	for line := range strings.Lines(head) {
		number++
		line, _, _ = strings.Cut(line, "#")
		if line = strings.TrimSpace(line); line != "" {
			return number, line
		}
	}
	return 1, ""
}

// A lineError is an error with its place in the file.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.cause) }

// errorAt returns an error on a line and, unless id is empty, in a job.
func errorAt(line int, id, format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	if id != "" {
		cause = fmt.Errorf("job %.80q: %w", id, cause)
	}
	return &lineError{line, cause}
}
