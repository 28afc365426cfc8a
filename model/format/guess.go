package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/arbor/arbor/model"
)

// readAny reads a file that does not start as JSON.
func readAny(t *text) (*model.Instance, error) {
	h := findHeader(t.head, Auto)
	if h.certain {
		return readTable(t, h, Auto)
	}
	in, notShop := readShop(t, Auto) // a cell such as "name" may as well stand in its title, or in a comment
	if notShop == nil {
		return in, nil
	}
	start := comment.ReplaceAllString(t.head[:min(len(t.head), maxString)], "")
	rows := strings.IndexByte(start, h.separator) >= 0 || strings.TrimSpace(start) == "" // may follow a comment
	if h.line > 0 && (h.hash == "" || rows) {
		return readTable(t, h, Auto)
	}
	if jsonAfterAll.MatchString(start) {
		_, err := readJSON(t) // its error says what is wrong with a bare list, a comment or a fence
		return nil, err
	}
	blank := start[:len(start)-len(strings.TrimLeftFunc(start, unicode.IsSpace))]
	first, _, _ := strings.Cut(start[len(blank):], "\n")
	what := fmt.Sprintf("cannot tell the format from %.40q", strings.TrimSpace(first))
	if anyTable.MatchString(start) {
		what = `this looks like a table without a column "id", "job", "task" or "name"`
	}
	if k := slices.IndexFunc(otherFormats, func(f otherFormat) bool { return f.form.MatchString(start) }); k >= 0 {
		what = "this looks like " + otherFormats[k].name
	} else if header, _ := findShop(t.head); header > 0 {
		return nil, notShop
	}
	return nil, errorAt(1+strings.Count(blank, "\n"), "", `%s. Arbor reads JSON such as {"jobs": […]}, tables with `+
		`a column "id" and one for each machine, and the benchmark formats flexible, classic, taillard and unrelated; `+
		`if it is one of these, name it with --format to see the fault`, what)
}

var (
	comment      = regexp.MustCompile(`#.*`)
	jsonAfterAll = regexp.MustCompile(`^(\s|(//|\x60{3}).*\n|/\*(?s:.*?)\*/)*[{[]`)
	shopHeader   = regexp.MustCompile(`^[\s\pZ]*\d+([\s\pZ]\PL*)?$`)
	anyTable     = regexp.MustCompile(`^\s*(.*[,;\t].*\n).*[,;]`)
)

// An otherFormat is one that users of task graphs and of scheduling may well try.
type otherFormat struct {
	name string
	form *regexp.Regexp
}

var otherFormats = []otherFormat{
	{"a Graphviz (DOT) graph", regexp.MustCompile(`(?im)^\s*(strict\s+)?(di)?graph\b[^{\n]*\s*\{`)},
	{"XML", regexp.MustCompile(`^\s*<[?!\w]`)},
	{"a PSPLIB project", regexp.MustCompile(`(?m)^PRECEDENCE RELATIONS`)},
	{"one of Taillard's flow shops or open shops", regexp.MustCompile(`(?im)^\s*processing times\s*:\s*$`)},
	{"a Standard Task Graph (STG)", regexp.MustCompile(`^\s*\d+ *\n\s*0[ \t]+0[ \t]+0\s`)},
	{"a list of arcs", regexp.MustCompile(`^\s*\d+([ \t]+\d+){2}([ \t]*\n\s*\d+[ \t]+\d+){2}[ \t]*\n`)},
}

// findShop returns the line of a job shop's header, or 0, and how many lines of title stand above it.
// The header is the first line that starts with a whole number and has no letter.
func findShop(head string) (header, title int) {
	for line := range strings.Lines(head) {
		header++
		line, _, _ = strings.Cut(line, "#")
		if title <= maxTitle && shopHeader.MatchString(line) {
			return header, title
		}
		if strings.TrimSpace(line) != "" {
			title++
		}
	}
	return 0, 0
}

// A grammar is one way to read a job shop.
type grammar struct {
	format        Format
	meaning       string
	lines         int  // for each chain
	machinesFirst bool // of Taillard's two matrices
}

var grammars = []grammar{
	{Flexible, "a flexible job shop", 1, false},
	{Classic, "a classic job shop", 1, false},
	{Taillard, "a job shop in Taillard's matrices", 2, false},
	{Taillard, "a job shop in Taillard's matrices with the machines first", 2, true},
	{Unrelated, "jobs on unrelated machines", 1, false},
	{UnrelatedTimes, "jobs on unrelated machines", 1, false},
}

func (g grammar) unrelated() bool { return g.format == Unrelated || g.format == UnrelatedTimes }

// lineName says what the header counts first.
func (g grammar) lineName() string {
	if g.unrelated() {
		return "jobs"
	}
	return "chains"
}

// readShop reads a job shop twice: to find its grammar and count it, and then to store it.
func readShop(t *text, f Format) (*model.Instance, error) {
	header, title := findShop(t.head)
	r, err := chooseGrammar(t, header, f)
	if err != nil {
		return nil, err
	}
	again := newShopReader(t, header, r.grammar, r.out.counted())
	again.lowest = r.lowest
	if !r.lowest {
		again.first, again.highest = 1, true
	}
	for i := range r.machines {
		again.out.machines = append(again.out.machines, strconv.Itoa(again.first+i))
	}
	again.read()
	if again.fault != nil {
		return nil, again.fault
	}
	t.source.Format, t.source.Meaning = r.format, r.meaning
	t.source.ignoreTitle(title)
	if r.extra == 1 && r.format == Classic {
		t.source.Ignored = append(t.source.Ignored, "the third number of the header")
	} else if r.extra > 0 {
		t.source.Ignored = append(t.source.Ignored, "the rest of the header")
	}
	if r.rest != "" {
		t.source.Ignored = append(t.source.Ignored, r.rest)
	}
	if f == Auto && r.mayBeUnrelated() {
		t.source.Doubts = append(t.source.Doubts, fmt.Sprintf("it was read as %s, but "+unrelatedHint+
			", and otherwise --format %s", r.meaning, Unrelated, Classic))
	}
	if r.comments || r.route.comments {
		t.source.Ignored = append(t.source.Ignored, "comments")
	}
	return again.out.build()
}

// chooseGrammar counts a job shop in the format f or, for Auto, in the one that suits it.
func chooseGrammar(t *text, header int, f Format) (*shopReader, error) {
	var tried []*shopReader
	for _, g := range grammars {
		if f != Auto && f != g.format {
			continue
		}
		r := newShopReader(t, header, g, &collector{dry: true})
		if f == Auto && g.unrelated() && !r.staged {
			break
		}
		r.read()
		tried = append(tried, r)
		switch {
		case f == Auto && g.unrelated():
			return r, remark(r.fault, "read as "+r.meaning)
		case f == Auto && g.format == Classic && (tried[0].fault == nil || r.fault == nil):
			return weigh(tried[0], r) // Taillard's matrices have twice as many lines, and cannot fit too
		case r.fault == nil && (f != Auto || g.format == Taillard):
			return r, nil
		}
	}
	nearest := slices.MaxFunc(tried, func(a, b *shopReader) int {
		return cmp.Or(a.intact*a.lines-b.intact*b.lines, a.route.counts-b.route.counts)
	})
	if f != Auto || errors.Is(nearest.fault, errLimit) {
		return nil, nearest.fault
	}
	return nil, remark(nearest.fault, "no format fits; the nearest is "+nearest.meaning)
}

// weigh chooses between two readings, of which at least one has no fault.
//
// The classic grammar asks little: pairs, each of which starts with a small number. So a flexible file with short
// times often fits it, intact or with a pair missing. But in the published classic sets each chain visits every
// machine once, a line is hardly ever a flexible chain too, and the header seldom has a third number.
func weigh(flexible, classic *shopReader) (*shopReader, error) {
	switch {
	case flexible.fault != nil:
	case classic.fault != nil || flexible.extra > 0 || classic.repeats || classic.revisits && classic.chains > 2:
		return flexible, nil
	default:
		return nil, errorAt(flexible.out.machinesLine, "", "the file is ambiguous, as it is both a flexible and a "+
			"classic job shop: choose --format %s or --format %s", Flexible, Classic)
	}
	usual := classic.usual()
	resembles := flexible.out.jobs > 0 && (flexible.damaged <= flexible.intact || flexible.chains == 1)
	partly := resembles && (flexible.intact > 0 || flexible.out.jobs > 1)
	damaged := partly && classic.revisits || !usual && flexible.intact > flexible.damaged
	if classic.extra > 0 {
		scant := classic.chains == 1 || classic.out.jobs == classic.chains // that may be anything
		damaged = damaged || partly || !usual && (resembles || scant)
	}
	if damaged && !classic.marked {
		return nil, remark(flexible.fault,
			"read as a flexible job shop; if it is a classic one, choose --format classic")
	}
	return classic, nil
}

// usual reports whether each chain visits every machine once.
func (r *shopReader) usual() bool { return !r.revisits && r.out.jobs == r.chains*r.machines }

// remark adds to the cause of an error.
func remark(err error, text string) error {
	if at, ok := err.(*lineError); ok {
		at.cause = fmt.Errorf("%w (%s)", at.cause, text)
	}
	return err
}
