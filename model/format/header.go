package format

import (
	"slices"
	"strings"
)

// A header is the place of a table's first row, and the separator that splits it.
type header struct {
	offset, line int // line is 0 if there is no header
	separator    byte
	above        int  // lines before it that hold text
	certain      bool // it has a column "id" or "parent", and not just one such as "name"
}

// findHeader returns the likeliest row that heads some ids. A column "parent" counts most, then
// the name "id", and then the earlier row.
func findHeader(head string, f Format) (h header) {
	separators := ",;\t"
	switch f {
	case CSV:
		separators = ",;"
	case TSV:
		separators = "\t"
	}
	offset, number, above, tried, best := 0, 0, -1, 0, -1
	for line := range strings.Lines(head) {
		rest := head[offset:]
		offset, number = offset+len(line), number+1
		if strings.Trim(line, ",;\t \n") == "" {
			continue
		}
		if above++; line[0] == '#' && !strings.ContainsAny(line[1:min(2, len(line))], separators) {
			continue
		}
		if tried++; tried > maxTitle+1 {
			break
		}
		declared, ok := strings.CutPrefix(strings.ToLower(strings.TrimLeft(line, `" `)), "sep=")
		if ok && !h.certain && strings.ContainsAny(declared[:min(1, len(declared))], ",;\t|:") {
			separators, above = declared[:1], above-1
			continue
		}
		for _, separator := range []byte(separators) {
			cells, err := newCells(strings.NewReader(rest), separator).Read()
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
				h, best = header{offset - len(line), number, separator, above, score > 0}, score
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
