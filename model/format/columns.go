package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/arbor/arbor/model"
)

// A role is what a column holds.
type role uint8

const (
	unnamed role = iota
	idColumn
	parentColumn
	weightColumn
	machineColumn
	noteColumn  // ignored
	indexColumn // ignored, but must hold whole numbers
)

// These mark a column as a machine or as a note, whatever its name.
const (
	machinePrefix = "machine:"
	notePrefix    = "note:"
)

// idHeads may head the ids. The first that a header has does so, and the others are notes.
var idHeads = []string{"id", "job id", "jobid", "task id", "taskid", "job", "task", "job name", "task name", "name"}

// oneOf matches a plain name that is one of the alternatives, in which a space is optional.
func oneOf(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile("^(?:" + strings.ReplaceAll(strings.Join(alternatives, "|"), " ", " ?") + ")$")
}

// Names of columns, as plain writes them.
var (
	noteName   = oneOf(`notes?|comments?|remarks?|description`)
	indexName  = oneOf(`unnamed 0( \d+)?|index|level 0`) // as pandas writes them
	weightName = oneOf(`w|w [ji]|wts?|wgt|prio|priority|importance`)
	parentName = oneOf(`preds?|prec|prev|previous|.*predecessor.*|precedences?|after|depends( on)?|deps|dependenc(y|ies)`)
	timeName   = oneOf(`p j|duration|(proc |processing )?times?`)
	otherName  = oneOf(
		`[rdc] [ji]|rel|(.*\b)?(release|due|deadline|arrival|completion)( (date|time))?s?(\b.*)?|(.*\b)?date(\b.*)?`,
		`(start|end|ready|set up)( times?)?|finish time|(late|tardi|earli)ness|slack|makespan|cost|penalty|profit`,
		`succ|successors?|children|depth|level|order|position|operation|machines?|machine id|resources?`,
		`no|nr|number|row|idx|count|quantity|qty|size|type|group|status|mean|average`,
	)
)

// plain returns the words of a name in lower case, with single spaces: "Due_date (h)" is "due date h".
func plain(name string) string {
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), isGap), " ")
}

// idColumnOf returns the cell of a header that heads the ids, or -1.
func idColumnOf(cells []string) int {
	column, best := -1, len(idHeads)
	for k, cell := range cells {
		head := strings.ReplaceAll(strings.ToLower(trim(cell)), "_", " ")
		if rank := slices.Index(idHeads, head); rank >= 0 && rank < best {
			column, best = k, rank
		}
	}
	return column
}

func cutPrefixFold(s, prefix string) (string, bool) {
	if len(s) < len(prefix) || !strings.EqualFold(s[:len(prefix)], prefix) {
		return s, false
	}
	return trim(s[len(prefix):]), true
}

// roleOf returns the role of a column that does not head the ids.
func roleOf(name string, first bool) role {
	lower := strings.ToLower(name)
	switch {
	case name == "" && first || indexName.MatchString(plain(name)):
		return indexColumn
	case name == "" || strings.HasPrefix(name, "Unnamed: "):
		return unnamed
	case lower == "id":
		return idColumn
	case lower == "parent":
		return parentColumn
	case lower == "weight":
		return weightColumn
	case name == "#" || strings.HasPrefix(lower, notePrefix) || noteName.MatchString(lower) ||
		idColumnOf([]string{name}) == 0:
		return noteColumn
	}
	return machineColumn
}

// columns returns the role of each cell of a header, and the names of the machines.
func columns(cells []string) (roles []role, machines []string, err error) {
	id := idColumnOf(cells)
	if id < 0 {
		return nil, nil, errors.New("the header names no ids")
	}
	if hasCell(cells[id:id+1], "job") && hasCell(cells, "task") {
		return nil, nil, errors.New(`both "job" and "task" may head the ids: name one of them "id"`)
	}
	var unmarked []string
	for k, cell := range cells {
		name, r := trim(cell), idColumn
		if k != id {
			r = roleOf(name, k == 0)
		}
		switch {
		case r == machineColumn && len(machines) == model.MaxMachines:
			return nil, nil, errMachines
		case r == machineColumn:
			name, marked := cutPrefixFold(name, machinePrefix)
			if machines = append(machines, name); !marked {
				unmarked = append(unmarked, name)
			}
		case (r == idColumn || r == parentColumn || r == weightColumn) && slices.Contains(roles, r):
			return nil, nil, fmt.Errorf("duplicate column %q", strings.ToLower(name))
		}
		roles = append(roles, r)
	}
	if len(machines) == 0 {
		return nil, nil, errors.New("the header names no machine")
	}
	return roles, machines, checkMachines(unmarked, cells)
}

// checkMachines refuses a column that would be taken for a machine, and plainly is none.
func checkMachines(names, cells []string) error {
	// In p, r, d the letters are Graham's; in a, b, c, d or p, q, r they are machines.
	graham := hasCell(names, "p") && !hasCell(names, "q") && !hasCell(names, "c")
	for _, name := range names {
		var looks string
		switch key, word := plain(name), meant(name, cells); {
		case word != "":
			return fmt.Errorf("the column %.40q looks like %q: name it so or, if it is a machine, %.50q",
				name, word, machinePrefix+name)
		case isTotal(name):
			looks = "looks like totals"
		case otherName.MatchString(key) || graham && (key == "r" || key == "d"):
			looks = "does not look like a machine, and Arbor reads only ids, parents, weights and times"
		default:
			continue
		}
		return fmt.Errorf("the column %.40q %s: delete it, or name it %.50q to ignore it or %.50q if it is a machine",
			name, looks, notePrefix+name, machinePrefix+name)
	}
	k := slices.IndexFunc(names, func(name string) bool { return timeName.MatchString(plain(name)) })
	if k >= 0 && len(names) > 1 {
		other := names[1-min(k, 1)]
		return fmt.Errorf("the column %.40q looks like the time on a single machine, but %.40q would be another: "+
			"name it %.50q to ignore it or %.50q if it is one", names[k], other, notePrefix+other, machinePrefix+other)
	}
	return nil
}

// isTotal reports whether name is what a spreadsheet calls a row or a column of sums.
func isTotal(name string) bool {
	switch strings.ToLower(strings.TrimSuffix(name, ":")) {
	case "total", "totals", "grand total", "sum":
		return true
	}
	return false
}

// meant returns the column of which a name may be a misspelling or a synonym, or "". A distant
// likeness, as of "paint" to "parent", counts only if the header lacks that column.
func meant(name string, cells []string) string {
	switch key := plain(name); {
	case weightName.MatchString(key):
		return "weight"
	case parentName.MatchString(key):
		return "parent"
	}
	name = strings.ToLower(name)
	for _, word := range []string{"parent", "weight"} {
		if strings.Contains(name, word) || within(name, word, 1) ||
			name[0] == word[0] && within(name, word, 2) && !hasCell(cells, word) {
			return word
		}
	}
	return ""
}

// within reports whether so many insertions, deletions, changes and swaps turn a into b.
func within(a, b string, edits int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" || edits == 0 {
		return len(a)+len(b) <= edits
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return within(a[1:], b, edits-1) || within(a, b[1:], edits-1) || within(a[1:], b[1:], edits-1) ||
		swapped && within(a[2:], b[2:], edits-1)
}
