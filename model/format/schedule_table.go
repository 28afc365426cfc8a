package format

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/arbor/arbor/model"
)

// A slotTable reads a schedule's table.
type slotTable struct {
	header
	names   []string
	layout  layout
	numbers numerals
	out     *slots
}

func readSlotTable(t *text, out *slots) error {
	r := slotTable{out: out}
	if err := r.findHeader(t.head); err != nil {
		return err
	}
	r.numbers = numerals{format: Auto, separator: r.separator}
	src, read := t.open(), r.readCells
	if r.separator == ' ' {
		read = r.readWords
	}
	if _, err := io.CopyN(io.Discard, src, int64(r.offset)); err != nil {
		return err
	}
	if err := read(src); err != nil {
		return err
	}
	if doubt, ok := errors.AsType[*lineError](r.numbers.settle()); ok {
		return errorAt(doubt.line, "", "a time with three digits after its mark is ambiguous, as that may mark "+
			"decimals or thousands: write it without the mark, or with a fourth decimal")
	}
	t.source.Meaning = "a table with " + cmp.Or(separatorNames[r.separator], "spaces")
	if r.numbers.shown[comma] {
		t.source.Meaning += " and decimal commas"
	}
	t.source.ignoreTitle(r.above)
	t.source.Ignored = append(t.source.Ignored, r.layout.others("column", r.names)...)
	return nil
}

// findHeader takes the first line that names the ids, the machines and the starts. If there is none,
// it says what the first line that names two fields lacks.
func (r *slotTable) findHeader(head string) error {
	var nearest error
	offset := 0
	for line := range strings.Lines(head) {
		r.line, r.offset, offset = r.line+1, offset, offset+len(line)
		if strings.Trim(line, ",;\t \n") == "" {
			continue
		}
		for _, r.separator = range []byte(",;\t| ") {
			err := r.arrange(line)
			if err == nil {
				return nil
			}
			if nearest == nil && r.layout.count() >= 2 {
				nearest = &lineError{r.line, err}
			}
		}
		r.above++
		if r.above > maxTitle {
			break
		}
	}
	return cmp.Or(nearest, errorAt(1, "", `found no header of a schedule: it is JSON, or a table with the columns `+
		`"id", "machine", "start" and perhaps "end"`))
}

// arrange reads a line as the header.
func (r *slotTable) arrange(line string) (err error) {
	if r.separator == ' ' {
		line = strings.TrimPrefix(line, "#") // as NumPy writes a header
		r.names = splitWords(line, len(gaps.Split(trim(line), -1)))
	} else {
		r.names, _ = newCells(strings.NewReader(line), r.separator).Read()
	}
	r.layout, err = layoutOf(r.names)
	return cmp.Or(r.layout.lacks("column"), err)
}

// gaps part the columns of a table in which a name holds a space.
var gaps = regexp.MustCompile(`\s{2,}|\t`)

// splitWords splits a line at its gaps if that gives so many columns, and otherwise at every space.
func splitWords(line string, columns int) []string {
	if cells := gaps.Split(trim(line), -1); len(cells) == columns && columns > 2 {
		return cells
	}
	return strings.Fields(line)
}

func (r *slotTable) readWords(src io.Reader) error {
	lines := bufio.NewScanner(src)
	lines.Buffer(nil, maxRow)
	line := r.line
	for ; lines.Scan(); line++ {
		cells := strings.Fields(lines.Text())
		if len(cells) > len(r.names) {
			cells = splitWords(lines.Text(), len(r.names))
		}
		if err := r.row(cells, line); err != nil {
			return err
		}
	}
	if lines.Err() == bufio.ErrTooLong {
		return &lineError{line, errRowSize}
	}
	return lines.Err()
}

func (r *slotTable) readCells(src io.Reader) error {
	rows := newCells(src, r.separator)
	for line := r.line; ; line++ {
		cells, err := rows.Read()
		if err == io.EOF {
			return nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return errorAt(r.line-1+bad.StartLine, "",
				"%w: quote the whole cell, and double each quote inside it", bad.Err)
		}
		if err != nil {
			return &lineError{line, err}
		}
		line, _ = rows.FieldPos(0)
		line += r.line - 1
		if err := r.row(cells, line); err != nil {
			return err
		}
	}
}

func (r *slotTable) row(cells []string, line int) error {
	if line == r.line {
		return nil
	}
	empty := true
	for k := range cells {
		cells[k] = trim(cells[k])
		if cells[k] != "" && (k >= len(r.names) || k > 0 && trim(r.names[k]) == "") {
			return errorAt(line, "", "column %d holds %.40q, but has no name in the header", k+1, cells[k])
		}
		empty = empty && cells[k] == ""
	}
	switch {
	case empty:
		return nil
	case r.separator == ' ' && len(cells) < len(r.names):
		return errorAt(line, "", "the row has %d cells, and the header %d", len(cells), len(r.names))
	}
	return r.out.add(cells, r.layout, line, func(cell string) (model.Amount, error) {
		return r.numbers.parse(cell, line, "")
	})
}
