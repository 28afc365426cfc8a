package format

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/arbor/arbor/model"
)

// ReadSchedule reads a unit-speed schedule of an instance, from JSON or a table, as docs/schedule.md
// describes. It has one slot for each job, on a machine of the instance, but need not be feasible.
// Errors have the form of those of [Read]. The source has no Format.
func ReadSchedule(r io.Reader, name string, in *model.Instance) (model.UnitSchedule, Source, error) {
	var t text
	s, err := t.readSchedule(r, in)
	if err != nil {
		return nil, Source{}, inFile(name, err)
	}
	return s, t.source, nil
}

func (t *text) readSchedule(r io.Reader, in *model.Instance) (model.UnitSchedule, error) {
	if in.N() == 0 {
		return nil, errors.New("there is no instance for the schedule")
	}
	defer t.release()
	if err := t.hold(r); err != nil {
		return nil, err
	}
	if err := t.decode(); err != nil {
		return nil, err
	}
	out, read := newSlots(in), readSlotTable
	if startsAsJSON.MatchString(t.head) {
		read = readSlotJSON
	}
	if err := read(t, out); err != nil {
		return nil, err
	}
	return out.complete()
}

// startsAsJSON allows a comment or a fence before it, for the error to name.
var startsAsJSON = regexp.MustCompile(`^(\s|(//|\x60{3}).*\n)*(\{|\[\s*[{\]])`)

// A field is what a column or a key of a schedule holds.
type field int

const (
	idField field = iota
	machineField
	startField
	endField
	availableField // only Algorithm 1's output has it in place of a start
	fields         // their number, and what any other name holds
)

// fieldNames match the names as plain writes them.
var fieldNames = [fields]*regexp.Regexp{
	idField:        oneOf(idHeads...),
	machineField:   oneOf(`machine( id| name)?`),
	startField:     oneOf(`(start|begin)( time)?`),
	endField:       oneOf(`(end|finish|completion)( time)?`),
	availableField: oneOf(`available`),
}

// A layout says which of some names holds each field, or has −1.
type layout [fields]int

// layoutOf finds the fields among the names. Where several may head the ids, the likeliest does.
func layoutOf(names []string) (l layout, err error) {
	likeliest := idColumnOf(names)
	for f := range l {
		l[f] = -1
		for k, name := range names {
			switch {
			case !fieldNames[f].MatchString(plain(name)):
			case l[f] < 0:
				l[f] = k
			case field(f) != idField || plain(name) == plain(names[l[f]]):
				err = fmt.Errorf("%.40q and %.40q mean the same: remove one", trim(names[l[f]]), trim(name))
			case k == likeliest:
				l[f] = k
			}
		}
	}
	return l, err
}

func (l layout) count() (found int) {
	for _, k := range l {
		if k >= 0 {
			found++
		}
	}
	return found
}

// lacks says which field a schedule cannot do without.
func (l layout) lacks(what string) error {
	if l[startField] < 0 && l[availableField] >= 0 {
		return errors.New("this is Algorithm 1's schedule, which has speeds and preemption; only one at unit speed " +
			"can be read, as any other --algorithm writes it")
	}
	for f, name := range []string{"id", "machine", "start"} {
		if l[f] < 0 {
			return fmt.Errorf("a schedule needs the %s %q", what, name)
		}
	}
	return nil
}

// others describes the names that are ignored.
func (l layout) others(what string, names []string) (ignored []string) {
	for k, name := range names {
		if trim(name) != "" && !slices.Contains(l[:availableField], k) {
			ignored = append(ignored, fmt.Sprintf("%s %.40q", what, trim(name)))
		}
	}
	return ignored
}

// slots collects a schedule.
type slots struct {
	in             *model.Instance
	jobs, machines map[string]int
	schedule       model.UnitSchedule
	lines          []int // by job; 0 until it is read
	lastLine       int
}

func newSlots(in *model.Instance) *slots {
	s := &slots{in: in, jobs: make(map[string]int, in.N()), machines: map[string]int{}, lastLine: 1,
		schedule: make(model.UnitSchedule, in.N()), lines: make([]int, in.N())}
	for j := range in.N() {
		s.jobs[in.ID(j)] = j
	}
	for i, name := range in.Machines() {
		s.machines[name] = i
	}
	return s
}

// add reads one job from the cells of a layout. An empty end follows from the start.
func (s *slots) add(cells []string, l layout, line int, parse func(string) (model.Amount, error)) error {
	cell := func(f field) string {
		if l[f] < 0 || l[f] >= len(cells) {
			return ""
		}
		return cells[l[f]]
	}
	id := cell(idField)
	j, known := find(s.jobs, id)
	switch {
	case id == "":
		return errorAt(line, "", "a job has no id")
	case !known:
		return errorAt(line, id, "the instance has no such job")
	case s.lines[j] > 0:
		return errorAt(line, id, "it is already on line %d, and a job runs once, without preemption", s.lines[j])
	}
	i, known := find(s.machines, cell(machineField))
	if !known {
		return errorAt(line, id, "the instance has no machine %.40q; it has %s", cell(machineField), s.machineNames())
	}
	start, err := parseTime(cell(startField), parse)
	if err != nil {
		return errorAt(line, id, "start: %w", err)
	}
	end := start.Add(s.in.Time(i, j).Decimal())
	if text := cell(endField); text != "" {
		if end, err = parseTime(text, parse); err != nil {
			return errorAt(line, id, "end: %w", err)
		}
	}
	s.schedule[j], s.lines[j], s.lastLine = model.Slot{Machine: i, Start: start, End: end}, line, line
	return nil
}

// find looks a name up as it stands, or else as Arbor's text writes one that is not printable.
func find(numbers map[string]int, name string) (int, bool) {
	k, ok := numbers[name]
	if !ok && strings.HasPrefix(name, `"`) {
		if unquoted, err := strconv.Unquote(name); err == nil {
			k, ok = numbers[unquoted]
		}
	}
	return k, ok
}

func (s *slots) machineNames() string {
	if m := s.in.M(); m > 4 {
		return fmt.Sprintf("%.40q to %.40q", s.in.Machine(0), s.in.Machine(m-1))
	}
	var names []string
	for _, name := range s.in.Machines() {
		names = append(names, fmt.Sprintf("%.40q", name))
	}
	return strings.Join(names, ", ")
}

// sumOfTimes matches any sum of the times of an instance, which may have more digits than each of them.
var sumOfTimes = regexp.MustCompile(`^-?\d{1,135}(\.\d{1,128})?$`)

func parseTime(cell string, parse func(string) (model.Amount, error)) (decimal.Decimal, error) {
	if len(cell) > maxDigits && sumOfTimes.MatchString(cell) {
		whole, fraction, _ := strings.Cut(cell, ".")
		digits, _ := new(big.Int).SetString(whole+fraction, 10)
		return decimal.NewFromBigInt(digits, -int32(len(fraction))), nil
	}
	if cell == "" {
		return decimal.Decimal{}, errors.New("it is empty")
	}
	a, err := parse(cell)
	return a.Decimal(), err
}

func (s *slots) complete() (model.UnitSchedule, error) {
	first := slices.Index(s.lines, 0)
	if first < 0 {
		return s.schedule, nil
	}
	missing := 0
	for _, line := range s.lines {
		if line == 0 {
			missing++
		}
	}
	return nil, errorAt(s.lastLine, s.in.ID(first), "it is missing: the schedule ends here, with %d of %d jobs",
		s.in.N()-missing, s.in.N())
}
