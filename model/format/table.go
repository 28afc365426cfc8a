package format

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/arbor/arbor/model"
)

// parentSeparator divides the ids in a parent cell.
const parentSeparator = "|"

// A tableReader reads the rows of a table.
type tableReader struct {
	out        *collector
	numbers    numerals
	roles      []role
	names      []string // of the columns
	indexed    bool     // a row has an index
	id         int      // the column of the ids
	arcs       bool     // there is a parent column
	job        model.Job
	candidates candidates
	total      error // set while the last job looks like a row of totals
}

func readTable(t *text, h header, f Format) (*model.Instance, error) {
	if h.line == 0 {
		return nil, errorAt(1, "", `found no header of a %s table: it needs a column "id" and one for each machine`, f)
	}
	var r tableReader
	in, err := collect(t, t.feeds, func(c *collector) error {
		r = tableReader{out: c, numbers: numerals{format: f, separator: h.separator}}
		return r.read(t, h)
	})
	if err != nil {
		return nil, err
	}
	if err := r.candidates.checkValues(in); err != nil {
		return nil, &lineError{h.line, err}
	}
	r.describe(&t.source, h)
	return in, nil
}

var separatorNames = map[byte]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars", ':': "colons"}

func (r *tableReader) describe(s *Source, h header) {
	s.Format, s.Meaning = r.numbers.format, "a table with "+separatorNames[h.separator]
	if s.Format == DecimalComma || r.numbers.shown[comma] {
		s.Meaning += " and decimal commas"
	}
	if s.Format == Auto && h.separator == '\t' {
		s.Format = TSV
	} else if s.Format == Auto {
		s.Format = CSV
	}
	s.ignoreTitle(h.above)
	if !r.writtenForArbor() {
		s.Doubts = r.candidates.doubts(len(r.out.machines))
	}
	for k, column := range r.roles {
		switch {
		case column == indexColumn && r.names[k] == "" && r.indexed:
			s.Ignored = append(s.Ignored, "the unnamed first column")
		case (column == indexColumn || column == noteColumn) && r.names[k] != "":
			s.Ignored = append(s.Ignored, fmt.Sprintf("column %.40q", r.names[k]))
		}
	}
}

// writtenForArbor reports whether the header has Arbor's own two names, letter for letter. Only then
// did its author know that any other column is a machine. Planners export "Task", "ID" and "Parent".
func (r *tableReader) writtenForArbor() bool {
	return slices.Contains(r.names, "id") && slices.Contains(r.names, "parent")
}

func (r *tableReader) read(t *text, h header) error {
	src := t.open()
	if _, err := io.CopyN(io.Discard, src, int64(h.offset+len(h.hash))); err != nil {
		return err
	}
	rows, line := h.rows(src), h.line-1
	for {
		cells, err := rows.Read()
		if err == io.EOF {
			return cmp.Or(r.total, r.numbers.settle())
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return errorAt(h.line-1+bad.StartLine, r.idOf(cells),
				"%w: quote the whole cell, and double each quote inside it", bad.Err)
		}
		line++
		if len(cells) > 0 {
			line, _ = rows.FieldPos(0)
			line += h.line - 1
		}
		switch {
		case err != nil:
			err = &lineError{line, err}
		case r.roles == nil:
			err = r.header(cells, t.head[:h.offset], line)
		default:
			err = r.row(cells, line)
		}
		if err != nil {
			return err
		}
	}
}

// header finds the role of each column, and the machines.
func (r *tableReader) header(cells []string, title string, line int) error {
	r.id, r.out.machinesLine = idColumnOf(cells), line
	if r.id < 0 {
		return errorAt(line, "", "the header names no ids")
	}
	if hasCell(cells[r.id:r.id+1], "job") && hasCell(cells, "task") {
		return errorAt(line, "", `both "job" and "task" may head the ids: name one of them "id"`)
	}
	var unmarked []candidate
	for k, cell := range cells {
		name, column := trim(cell), idColumn
		if k != r.id {
			column = roleOf(name, k == 0)
		}
		switch machine := len(r.out.machines); {
		case column == machineColumn && machine == model.MaxMachines:
			return &lineError{line, errMachines}
		case column == machineColumn && strings.EqualFold(name[:min(len(name), len(machinePrefix))], machinePrefix):
			r.out.machines = append(r.out.machines, trim(name[len(machinePrefix):]))
		case column == machineColumn:
			r.out.machines = append(r.out.machines, name)
			unmarked = append(unmarked, candidate{name: name, machine: machine, leading: k == 0 && r.id == 1})
		case idColumn <= column && column <= weightColumn && slices.Contains(r.roles, column):
			return errorAt(line, "", "duplicate column %q", strings.ToLower(name))
		}
		r.roles, r.names = append(r.roles, column), append(r.names, name)
	}
	if len(r.out.machines) == 0 {
		return errorAt(line, "", "the header names no machine")
	}
	r.candidates = newCandidates(unmarked)
	if err := r.candidates.checkNames(cells); err != nil {
		return &lineError{line, err}
	}
	r.arcs = slices.Contains(r.roles, parentColumn)
	r.job.Times = make([]model.Amount, len(r.out.machines))
	return r.checkTitle(title, r.numbers.separator)
}

// checkTitle refuses a job above the header, where sorting a sheet can leave it.
func (r *tableReader) checkTitle(title string, separator byte) error {
	number := 0
	for line := range strings.Lines(title) {
		number++
		if strings.Count(line, string(separator)) < len(r.roles)-1 || line[0] == '#' {
			continue
		}
		cells, _ := newCells(strings.NewReader(line), separator).Read()
		trial := *r
		ok, err := trial.parse(cells, number)
		if ok && err == nil && slices.ContainsFunc(trial.job.Times, model.Amount.Present) {
			return errorAt(number, trial.job.ID,
				"it stands above the header: move it down or, if it is a title, start it with #")
		}
	}
	return nil
}

func (r *tableReader) idOf(cells []string) string {
	if r.roles == nil || r.id >= len(cells) {
		return ""
	}
	return trim(cells[r.id])
}

func (r *tableReader) row(cells []string, line int) error {
	if ok, err := r.parse(cells, line); !ok {
		return err
	}
	if r.out.jobs == 0 && r.transposed() {
		return errorAt(line, r.job.ID, `the table seems to have a column for each job: give each job a row or, `+
			`if it has one, head the ids "id"`)
	}
	// A sheet leaves the parent of its totals empty or, if the ids are numbers, sums that column too.
	r.total = nil
	if !r.out.dry && r.out.jobs > 0 && isTotal(r.job.ID) && isNumeric(strings.Join(r.job.Parents, "")) {
		r.total = errorAt(line, r.job.ID, "the last row looks like totals: delete it or, if it is a job, rename it")
	}
	return r.out.add(r.job, line)
}

// transposed reports whether the header and the first row look like "Job,1,2" above "p_j,4,7".
func (r *tableReader) transposed() bool {
	return !strings.EqualFold(r.names[r.id], "id") && rowName.MatchString(plain(r.job.ID)) &&
		!slices.ContainsFunc(r.out.machines, func(name string) bool { return !jobName.MatchString(plain(name)) })
}

// isTotal reports whether an id is what a spreadsheet calls a row of sums.
func isTotal(id string) bool {
	id = strings.ToLower(strings.TrimSuffix(id, ":"))
	return id == "total" || id == "totals" || id == "grand total" || id == "sum"
}

func isNumeric(s string) bool { return strings.Trim(s, "0123456789.,") == "" }

// parse reads a row into r.job, and reports whether it holds a job.
func (r *tableReader) parse(cells []string, line int) (ok bool, err error) {
	id := r.idOf(cells)
	r.job = model.Job{ID: id, Parents: r.job.Parents[:0], Times: r.job.Times}
	switch {
	case id == "" && !slices.ContainsFunc(cells, func(cell string) bool { return trim(cell) != "" }):
		return false, nil
	case id == "":
		return false, errorAt(line, "", "the row has no id")
	case r.out.dry:
		return true, nil
	case r.arcs && strings.Contains(id, parentSeparator):
		return false, errorAt(line, id, "an id in a table cannot contain %s, which separates parents", parentSeparator)
	case !r.arcs && isNumeric(id):
		// A parent column under another name would pass for a machine.
		return false, errorAt(line, id, `a table whose ids are numbers needs a column "parent", even an empty one`)
	}
	clear(r.job.Times)
	machine := -1
	for k, cell := range cells {
		column := unnamed
		if k < len(r.roles) {
			column = r.roles[k]
		}
		if column == machineColumn {
			machine++
		}
		if cell = trim(cell); cell == "" {
			continue
		}
		switch column {
		case indexColumn:
			r.indexed = true
			if strings.Trim(cell, "0123456789") != "" {
				return false, errorAt(line, id, "column %d, named %.40q, may hold only row numbers, not %.40q",
					k+1, r.names[k], cell)
			}
		case unnamed:
			return false, errorAt(line, id, "column %d holds %.40q, but has no name in the header", k+1, cell)
		case parentColumn:
			for parent := range strings.SplitSeq(cell, parentSeparator) {
				r.job.Parents = append(r.job.Parents, trim(parent))
			}
		case weightColumn:
			if r.job.Weight, err = r.numbers.parse(cell, line, id); err != nil {
				return false, errorAt(line, id, "weight: %w", err)
			}
		case machineColumn:
			if r.job.Times[machine], err = r.numbers.parse(cell, line, id); err != nil {
				return false, errorAt(line, id, "machine %.40q: %w (an empty cell bars a machine)",
					r.out.machines[machine], err)
			}
		}
	}
	return true, nil
}
