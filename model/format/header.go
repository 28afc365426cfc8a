package format

import (
	"cmp"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A header is the place of a table's first row, and the separator that splits it.
type header struct {
	offset, line int // line is 0 if there is no header
	separator    byte
	above        int    // lines before it that hold text
	certain      bool   // it has a column "id" or "parent", and not just one such as "name"
	hash         string // its start up to the last # there, if it is written as a comment
}

// leadingHash matches the start of a comment, which a spreadsheet may have quoted.
var leadingHash = regexp.MustCompile(`^[ "]*#+`)

// findHeader returns the likeliest row that heads some ids or, if there is none, such a comment:
// numpy writes its header as one. A comment is never certain, as a job shop may have it too.
func findHeader(head string, f Format) header {
	if h := likeliestHeader(head, f, false); h.line > 0 {
		return h
	}
	h := likeliestHeader(head, f, true)
	h.certain = false
	return h
}

// rows returns a reader of the header, without its #, and of the rows below. The text starts after h.hash.
func (h header) rows(text io.Reader) *csv.Reader {
	return newCells(io.MultiReader(strings.NewReader(strings.TrimRight(h.hash, "#")), text), h.separator)
}

// likeliestHeader looks among the rows, or among the comments. A column "parent" counts most, then
// the name "id", and then the earlier line.
func likeliestHeader(head string, f Format, comments bool) (h header) {
	separators := cmp.Or(map[Format]string{CSV: ",;", TSV: "\t"}[f], ",;\t")
	offset, number, above, tried, best := 0, 0, -1, 0, -1
	for line := range strings.Lines(head) {
		rest := head[offset:]
		offset, number = offset+len(line), number+1
		if strings.Trim(line, ",;\t \n") == "" {
			continue
		}
		above++
		if !comments && line[0] == '#' && !strings.ContainsAny(line[1:min(2, len(line))], separators) {
			continue
		}
		tried++
		if tried > maxTitle+1 {
			break
		}
		declared, ok := strings.CutPrefix(strings.ToLower(strings.TrimLeft(line, `" `)), "sep=")
		if ok && !h.certain && strings.ContainsAny(declared[:min(1, len(declared))], ",;\t|:") {
			separators, above = declared[:1], above-1
			continue
		}
		here := header{offset: offset - len(line), line: number, above: above}
		if comments {
			here.hash = leadingHash.FindString(line)
		}
		for _, here.separator = range []byte(separators) {
			cells, err := here.rows(strings.NewReader(rest[len(here.hash):])).Read()
			if err != nil || len(cells) < 2 || idColumnOf(cells) < 0 {
				continue
			}
			score := 0
			if hasCell(cells, "parent") {
				score += 2
			}
			if hasCell(cells, "id") {
				score++
			}
			if score > best {
				h, best = here, score
				h.certain = score > 0
			}
			if score >= 2 {
				return h
			}
		}
	}
	return h
}

func hasCell(cells []string, name string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return strings.EqualFold(trim(cell), name) })
}

// A role is what a column holds.
type role uint8

const (
	unnamed  role = iota
	idColumn      // a table has at most one of this and of the next two
	parentColumn
	weightColumn
	machineColumn
	noteColumn  // ignored
	indexColumn // ignored, but must hold whole numbers
)

// singleRoles are those that only one column may have, by its name.
var singleRoles = map[string]role{"id": idColumn, "parent": parentColumn, "weight": weightColumn}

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

// Names as plain writes them: of ignored columns, and of the columns and rows of a transposed table.
var (
	noteName  = oneOf(`notes?|comments?|remarks?|description`)
	indexName = oneOf(`unnamed 0( \d+)?|index|level 0`) // as pandas writes them
	jobName   = oneOf(`(j|job|task)? \d+`)
	rowName   = oneOf(`(m|machine) \d+|[pw]( j)?|weights?|times?|duration|processing times?`)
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

// roleOf returns the role of a column that does not head the ids.
func roleOf(name string, first bool) role {
	lower := strings.ToLower(name)
	switch {
	case name == "" && first || indexName.MatchString(plain(name)):
		return indexColumn
	case name == "" || strings.HasPrefix(name, "Unnamed: "):
		return unnamed
	case singleRoles[lower] != unnamed:
		return singleRoles[lower]
	case name == "#" || strings.HasPrefix(lower, notePrefix) || noteName.MatchString(lower) ||
		idColumnOf([]string{name}) == 0:
		return noteColumn
	}
	return machineColumn
}
