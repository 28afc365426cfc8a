package format

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/arbor/arbor/model"
)

// Stems, and whole names as plain writes them.
var (
	totalName   = oneOf(`totals?|grand total|sum`)
	machineName = oneOf(`(.* )?(machine|resource|station|group|type)s?( .*)?|m|no|nr|number`)
	weightName  = oneOf(`w|w [ji]|wts?|wgt|prio|priority|importance`)
	parentName  = oneOf(`preds?|prec|prev|previous|.*predecessor.*|precedences?|after`,
		`depends( on)?|deps|dependenc(y|ies)`)
	timeName = oneOf(`p j|dur|hours|minutes|seconds|days`,
		`((proc|process|processing|run|cycle|job|task|est|estimated|expected|planned) )?(duration|times?)`)
	otherName = oneOf(
		`[rdc] [ji]|rel|(.*\b)?(release|due|deadline|arrival|completion)( (date|time))?s?(\b.*)?|(.*\b)?date(\b.*)?`,
		`(start|end|ready|set up)( times?)?|finish time|(late|tardi|earli)ness|slack|makespan|cost|penalty|profit`,
		`succ|successors?|children|depth|level|order|position|operation|machines?|machine id|resources?`,
		`no|nr|number|row|idx|seq|sequence|step|rank|count|quantity|qty|size|type|group|status|mean|average`,
	)
)

var numberedMachine = oneOf(`m|(m|machine) \d+( .*)?`)

// Parts of a name. A unit of time has a group of its own in timeUnit, for all its spellings.
var (
	timeUnit = regexp.MustCompile(`^(.+?)[\s_,/(（\[-]+(?:in[ _])?((ns)|([uµμ]s)|(ms|(?i:millisec\w*))|` +
		`(s|(?i:secs?|seconds))|(m|(?i:mins?|minutes?))|([hH]|(?i:hrs?|hours?))|(d|(?i:days))|((?i:weeks)))` +
		`(?:(?:[.)）\]/]| per ).*)?$`)
	otherUnit = regexp.MustCompile(`(?i)[(\[](kg|mm|cm|pcs|eur|usd|[$€£%])[)\]]`)
	letter    = regexp.MustCompile(`[ _(\[-][^\PLdhHms][)\]]?$`) // one that is no unit
	label     = regexp.MustCompile(`^.$|[(（\[].*|((?i:\bno|\bnr)\W*)?\d+| [A-Z]$`)
	camelCase = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	timeWord  = regexp.MustCompile(`\b(times?|duration)\b`)
)

// A candidate is a column that is a machine unless its name or its values speak against that.
type candidate struct {
	name    string
	machine int
	leading bool   // it alone stands before the ids
	stem    string // its words without unit, label or punctuation: "lathe" for "Lathe 2 (min)"
	unit    string // of time, as it is written
	scale   int    // the same for all spellings of a unit
}

// candidates are those of one table, also grouped by stem.
type candidates struct {
	all   []candidate
	stems map[string][]candidate
}

func newCandidates(all []candidate) candidates {
	// Beside press_l, the names press_s and press_m have no units.
	lettered := slices.ContainsFunc(all, func(c candidate) bool { return letter.MatchString(c.name) })
	stems := map[string][]candidate{}
	for k := range all {
		c := &all[k]
		words := camelCase.ReplaceAllString(c.name, "$1 $2")
		if parts := timeUnit.FindStringSubmatch(words); parts != nil && (len(parts[2]) > 1 || !lettered) {
			words, c.unit, c.scale = parts[1], parts[2], slices.Index(parts[3:], parts[2])
		}
		c.stem = plain(label.ReplaceAllString(words, " "))
		stems[c.stem] = append(stems[c.stem], *c)
	}
	return candidates{all, stems}
}

// timed reports whether the name says that the column holds times.
func (c candidate) timed() bool {
	return c.unit != "" || timeWord.MatchString(c.stem) || timeName.MatchString(c.stem)
}

func (c candidate) refuse(format string, args ...any) error {
	return fmt.Errorf("the column %.40q %s: delete it, or name it %.50q to ignore it or %.50q if it is a machine",
		c.name, fmt.Sprintf(format, args...), notePrefix+c.name, machinePrefix+c.name)
}

// is reports whether a column's name or stem has a form. A stem does not count where a label makes
// a machine of it: in "W2" and "Group 2", and in a table whose columns all have that stem.
func (s candidates) is(c candidate, form *regexp.Regexp) bool {
	labelled := len(c.stem) < 2 || machineName.MatchString(c.stem) || len(s.stems) == 1 && len(s.all) > 1
	return form.MatchString(plain(c.name)) || !labelled && form.MatchString(c.stem)
}

// checkNames refuses a column whose name shows that it is no machine.
func (s candidates) checkNames(cells []string) error {
	err := s.checkRoute(func(machines, times []candidate) bool {
		m, t := machines[0], times[0]
		letters := machineName.MatchString(m.stem) && (t.stem == "t" || t.stem == "p") && t.machine == m.machine+1
		return !m.timed() && (t.timed() || letters)
	})
	if err != nil {
		return err
	}
	// In p, r, d the letters are Graham's; in a, b, c, d or p, q, r they are machines.
	graham := hasCell(cells, "p") && !hasCell(cells, "q") && !hasCell(cells, "c")
	for _, c := range s.all {
		switch key, word := plain(c.name), s.meant(c, cells); {
		case word != "":
			return fmt.Errorf("the column %.40q looks like %q: name it so or, if it is a machine, %.50q",
				c.name, word, machinePrefix+c.name)
		case s.is(c, totalName):
			return c.refuse("looks like totals")
		case s.is(c, otherName) || otherUnit.MatchString(c.name) || graham && (key == "r" || key == "d"):
			return c.refuse("does not look like a machine, and Arbor reads only ids, parents, weights and times")
		}
	}
	return s.checkTimes()
}

// meant returns the column of which c may be a misspelling or a synonym, or "". A distant
// likeness, as of "paint" to "parent", counts only if the header lacks that column.
func (s candidates) meant(c candidate, cells []string) string {
	name := strings.ToLower(c.name)
	for k, word := range []string{"parent", "weight"} {
		synonym := s.is(c, []*regexp.Regexp{parentName, weightName}[k])
		if synonym || strings.Contains(name, word) || within(name, word, 1) || within(c.stem, word, 1) ||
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

// checkTimes compares the columns that are named as times with each other, and with the rest.
func (s candidates) checkTimes() error {
	timed := slices.DeleteFunc(slices.Clone(s.all), func(c candidate) bool { return !c.timed() })
	unit := slices.IndexFunc(timed, func(c candidate) bool { return c.unit != "" })
	single := slices.IndexFunc(timed, func(c candidate) bool { return s.is(c, timeName) })
	for _, c := range s.all {
		switch {
		case c.unit != "" && c.scale != timed[unit].scale:
			return fmt.Errorf("the column %.40q is in %q, but %.40q is in %q: give all times in one unit or, "+
				"if that is no unit, name it %.50q",
				timed[unit].name, timed[unit].unit, c.name, c.unit, machinePrefix+c.name)
		case single >= 0 && c != timed[single] && (c.stem != timed[single].stem || len(s.stems) == 1):
			return c.refuse("stands beside %.40q, which looks like the time on a single machine", timed[single].name)
		}
	}
	return nil
}

// checkRoute refuses pairs of columns, as in M1, T1, M2, T2, if those of one stem name machines.
func (s candidates) checkRoute(isRoute func(machines, times []candidate) bool) error {
	if len(s.stems) != 2 || len(s.all) < 4 {
		return nil
	}
	second := slices.IndexFunc(s.all, func(c candidate) bool { return c.stem != s.all[0].stem })
	a, b := s.stems[s.all[0].stem], s.stems[s.all[second].stem]
	if len(a) != len(b) || !isRoute(a, b) && !isRoute(b, a) {
		return nil
	}
	return fmt.Errorf("the table looks like a route, with pairs of columns such as %.40q and %.40q: write it as a "+
		"job shop file or, if all columns hold times, start their names with %q", a[0].name, b[0].name, machinePrefix)
}

// doubts returns the warning for a table of so many machines that was not written for Arbor. It
// spares a column that says what it is: "M1", "Machine 2", or a time that stands alone.
func (s candidates) doubts(machines int) []string {
	const most = 12 // names in the warning
	var names []string
	for _, c := range s.all {
		if !numberedMachine.MatchString(plain(c.name)) && (machines > 1 || !c.timed()) {
			names = append(names, fmt.Sprintf("%.40q", c.name))
		}
	}
	if len(names) == 0 {
		return nil
	}
	if len(names) > most {
		names = append(names[:most], fmt.Sprintf("and %d more", len(names)-most))
	}
	return []string{fmt.Sprintf(`the table may not be written for Arbor, which took as machines: %s. `+
		`Start a column's name with %q to ignore it, or with %q to confirm it; `+
		`columns "id" and "parent", in lower case, confirm all`, strings.Join(names, ", "), notePrefix, machinePrefix)}
}

// checkValues refuses columns whose values number the rows or the machines.
func (s candidates) checkValues(in *model.Instance) error {
	const inOrder, inAnyOrder = 4, 8 // so many rows are no chance
	n := in.N()
	unlike := slices.DeleteFunc(slices.Clone(s.all), func(c candidate) bool {
		return in.M() == 1 || len(s.stems[c.stem]) > 1 || c.timed() || machineName.MatchString(c.stem)
	})
	for _, c := range unlike {
		numbers, rising := isNumbering(n, func(j int) model.Amount { return in.Time(c.machine, j) })
		apart := c.leading || len(unlike) == 1 && len(s.all) > 2
		if rising && (n >= inOrder || apart) || numbers && n >= inAnyOrder {
			return c.refuse("counts the rows")
		}
	}
	return s.checkRoute(func(machines, _ []candidate) bool {
		route := n > 1
		for j := 0; route && j < n; j++ {
			route, _ = isNumbering(len(machines), func(k int) model.Amount { return in.Time(machines[k].machine, j) })
		}
		return route
	})
}

// isNumbering reports whether n > 1 cells hold distinct whole numbers up to n, and whether each is
// also one more than the last.
func isNumbering(n int, cell func(k int) model.Amount) (numbers, rising bool) {
	seen := make([]bool, n+1)
	rising = n > 1
	for k := range n {
		v := cell(k).Float64()
		if !cell(k).Present() || v > float64(n) || v != math.Trunc(v) || seen[int(v)] {
			return false, false
		}
		seen[int(v)] = true
		rising = rising && v == cell(0).Float64()+float64(k)
	}
	return n > 1, rising
}
