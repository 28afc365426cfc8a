package format

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file has what the benchmarks for unrelated machines (Vallada and Ruiz; Fanjul-Peyro) add to a classic
// shop: a header "jobs machines 1", for one stage, then the machines of that stage, and named sections at the end.
// A line of pairs is then one job with a choice of machines, and no chain.

var loneNumber = regexp.MustCompile(`^\d+[ \t\x{a0}]*(\n|#|$)`)

// unrelatedHint is for a classic shop whose lines may be jobs. It takes the Format that reads them so.
const unrelatedHint = "every chain has the same order of machines: " +
	"if each line is one job with a choice of machines, choose --format %s"

// stageHeader reads the rest of the header, and the line below it unless that has been cut.
func (r *shopReader) stageHeader() error {
	var err error
	stages := ""
	if r.more() {
		stages = string(r.word())
	}
	if stages != "" && stages != "1" || r.more() {
		err = r.place(errors.New("the header may end only in 1, the number of stages"), "")
	}
	if !r.nextIs(loneNumber) {
		return err
	}
	word := r.word()
	machines, digits := leadingInt(word)
	same := digits == len(word) && machines == int64(r.machines)
	r.staged = same || stages == "1"
	if err == nil && !same {
		err = fmt.Errorf("this line counts %.40s machines, but the header counts %d", word, r.machines)
	}
	return err
}

// readJob reads a line that has a pair for each machine. None may lack, or a file that is cut off would pass.
func (r *shopReader) readJob() error {
	r.operation = 1
	if err := r.readOperation(r.machines); err != nil {
		return err
	}
	if r.more() {
		return fmt.Errorf("it has a time on all %d machines, but a stray %.40q follows", r.machines, r.word())
	}
	return nil
}

// mayBeUnrelated reports whether a classic shop looks like such a file without its second line.
func (r *shopReader) mayBeUnrelated() bool {
	return r.format == Classic && r.chains > 1 && r.machines > 1 && r.usual() && !r.reordered && !r.marked
}

// sections has the meaning of the names that head further data.
var sections = map[string]string{"ssd": "set-up times", "resources": "resources"}

// readRest judges what follows the last line that the header counts.
func (r *shopReader) readRest() error {
	name := string(r.last.word())
	first, _ := utf8.DecodeRuneInString(name)
	meaning, known := sections[strings.ToLower(strings.TrimSuffix(name, ":"))]
	if !known {
		meaning = "further data"
	}
	section := fmt.Sprintf("%s (%.40q)", meaning, name)
	switch {
	case !known && !(r.unrelated() && unicode.IsLetter(first)):
		return fmt.Errorf("more follows the %d %s that the header counts; "+
			"set-up times, further instances and the like are not supported", r.chains, r.lineName())
	case r.format == UnrelatedTimes:
		r.rest = fmt.Sprintf("%s and all else from line %d", section, r.line)
		return nil
	case r.unrelated():
		return fmt.Errorf("%s follow, which are no part of Arbor's problem: "+
			"choose --format %s to take the processing times alone", section, UnrelatedTimes)
	case r.mayBeUnrelated():
		return fmt.Errorf("%s follow, which are no part of Arbor's problem, and "+unrelatedHint+
			" to take the processing times alone", section, UnrelatedTimes)
	}
	return fmt.Errorf("%s follow, which are no part of Arbor's problem", section)
}
