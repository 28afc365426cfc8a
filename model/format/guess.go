package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/arbor/arbor/model"
)

// readAny reads a file that does not start as JSON.
func readAny(t *text) (*model.Instance, error) {
	h := findHeader(t.head, Auto)
	if !h.certain { // a cell such as "name" may as well stand in the title of a job shop, or in a comment
		if in, err := readShop(t, Auto); err == nil || err != errNoShop && h.line == 0 {
			return in, err
		}
	}
	if h.line > 0 {
		return readTable(t, h, Auto)
	}
	start := comment.ReplaceAllString(t.head[:min(len(t.head), maxString)], "")
	if jsonAfterAll.MatchString(start) {
		_, err := readJSON(t) // its error says what is wrong with a bare list or a comment
		return nil, err
	}
	line, first := firstLine(t.head)
	what := fmt.Sprintf("cannot tell the format from %.40q", first)
	for _, other := range otherFormats {
		if other.form.MatchString(start) {
			what = "this looks like " + other.name
			break
		}
	}
	return nil, errorAt(line, "", `%s. Arbor reads JSON such as {"jobs": […]}, tables with a column "id" and one `+
		`for each machine, and the job shop formats flexible, classic and taillard; if it is one of these, `+
		`name it with --format to see the fault`, what)
}

var (
	comment      = regexp.MustCompile(`#.*`)
	jsonAfterAll = regexp.MustCompile(`^(\s|//.*\n|/\*(?s:.*?)\*/)*[{[]`)
)

// otherFormats are those that users of task graphs and of scheduling may well try.
var otherFormats = []struct {
	name string
	form *regexp.Regexp
}{
	{"a Graphviz (DOT) graph", regexp.MustCompile(`(?im)^\s*(strict\s+)?(di)?graph\b[^{\n]*\s*\{`)},
	{"XML", regexp.MustCompile(`^\s*<[?!\w]`)},
	{"a PSPLIB project", regexp.MustCompile(`(?m)^PRECEDENCE RELATIONS`)},
	{"one of Taillard's flow shops or open shops", regexp.MustCompile(`(?im)^\s*processing times\s*:\s*$`)},
	{"a Standard Task Graph (STG)", regexp.MustCompile(`^\s*\d+ *\n\s*0[ \t]+0[ \t]+0\s`)},
	{"a list of arcs", regexp.MustCompile(`^\s*\d+([ \t]+\d+){2}([ \t]*\n\s*\d+[ \t]+\d+){2}[ \t]*\n`)},
	{`a table without a column "id", "job", "task" or "name"`, regexp.MustCompile(`^\s*(.*[,;\t].*\n).*[,;]`)},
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

// findShop returns the line of a job shop's header, or 0, and how many lines of title stand above it.
// The header is the first line that starts with a whole number and has no letter.
func findShop(head string) (header, title int) {
	for line := range strings.Lines(head) {
		header++
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			if strings.Trim(word, "0123456789") == "" && !strings.ContainsFunc(line, unicode.IsLetter) {
				return header, title
			}
			title++
			break
		}
		if title > maxTitle {
			break
		}
	}
	return 0, 0
}

// A fit is how well a file suits one grammar of job shops.
type fit struct {
	fault           error // the first
	intact, damaged int   // chains
	longest         int   // the most operations begun in one chain
	revisits        bool  // a chain lists a machine in two operations
	repeats         bool  // it does so in two that follow each other
}

var (
	shopGrammars = []Format{Flexible, Classic, Taillard}
	shopNames    = map[Format]string{
		Flexible: "a flexible job shop", Classic: "a classic job shop", Taillard: "a job shop in Taillard's matrices",
	}
	errNoShop = errors.New("the file does not resemble a job shop")
)

// readShop reads a job shop in the grammar f or, for Auto, in the one that suits it.
func readShop(t *text, f Format) (*model.Instance, error) {
	header, title := findShop(t.head)
	try := func(grammar Format) *shopReader {
		r := newShopReader(t, header, grammar, &collector{dry: true})
		if f == Auto && grammar == Classic && r.extra {
			r.fault = errNoShop // only a flexible shop has a third number
		}
		r.read()
		return r
	}
	var r *shopReader
	var err error
	if f == Auto {
		r, err = weigh(try(Flexible), try(Classic), try(Taillard))
	} else {
		r = try(f)
		err = r.fault
	}
	if err != nil {
		return nil, err
	}
	s := Source{Format: r.grammar, Meaning: shopNames[r.grammar], Encoding: t.source.Encoding}
	s.ignoreTitle(title)
	if r.extra {
		s.Ignored = append(s.Ignored, "the rest of the header")
	}
	if r.comments || r.route.comments {
		s.Ignored = append(s.Ignored, "comments")
	}
	in, err := r.build(t)
	if err == nil {
		t.source = s
	}
	return in, err
}

// weigh chooses among the grammars.
//
// The classic one asks little: pairs, each of which starts with a small number. So a flexible file
// with short times often fits it, intact or with a pair missing. But in the published classic sets
// each chain visits every machine once, and a classic line is hardly ever a flexible chain too.
func weigh(flexible, classic, taillard *shopReader) (*shopReader, error) {
	switch {
	case taillard.fault == nil: // it has twice as many lines as the others
		return taillard, nil
	case flexible.fault == nil && (classic.fault != nil || classic.repeats || classic.revisits && classic.chains > 2):
		return flexible, nil
	case flexible.fault == nil:
		return nil, errorAt(flexible.out.machinesLine, "", "the file is ambiguous, as it is both a flexible and a "+
			"classic job shop: choose --format %s or --format %s", Flexible, Classic)
	case classic.fault == nil:
		usual := !classic.revisits && classic.out.jobs == classic.chains*classic.machines
		partly := flexible.resembles() && (flexible.intact > 0 || flexible.out.jobs > 1)
		if partly && classic.revisits || !usual && flexible.intact > flexible.damaged {
			return nil, remark(flexible.fault,
				"read as a flexible job shop; if it is a classic one, choose --format classic")
		}
		return classic, nil
	}
	var best *shopReader
	for _, r := range []*shopReader{flexible, classic, taillard} {
		if r.chain == 0 && errors.Is(r.fault, errLimit) {
			return nil, r.fault
		}
		if r.resembles() && (best == nil || cmp.Or(r.intact-best.intact, r.out.jobs-best.out.jobs) > 0) {
			best = r
		}
	}
	if best == nil {
		return nil, errNoShop
	}
	return nil, remark(best.fault, "read as "+shopNames[best.grammar])
}

// resembles reports whether a file that has a fault is still likely to be meant in r's grammar.
func (r *shopReader) resembles() bool {
	if r.out.jobs == 0 || r.grammar == Classic && r.longest < 2 { // single pairs may be anything
		return false
	}
	return r.damaged <= r.intact || r.chains == 1 || errors.Is(r.fault, errLimit)
}

// remark adds to the cause of an error.
func remark(err error, text string) error {
	if at, ok := err.(*lineError); ok {
		return &lineError{at.line, fmt.Errorf("%w (%s)", at.cause, text)}
	}
	return err
}
