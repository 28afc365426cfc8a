package format

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"

	"github.com/arbor/arbor/model"
)

// What holds no data: the labels of Taillard's matrices, the rule below an instance of the OR-Library,
// and the end of a chain in Da Col and Teppan's shops.
var (
	timesLabel    = regexp.MustCompile(`^(?i)times[ \t:]*(\n|#|$)`)
	machinesLabel = regexp.MustCompile(`^(?i)machines[ \t:]*(\n|#|$)`)
	closingRule   = regexp.MustCompile(`^\+{3,}[ \t]*(\n|#|$)`)
	endMark       = regexp.MustCompile(`^(-1\b[ \t\x{a0}]*)+(\n|#|$)`)
)

// A shopReader reads a job shop in one grammar. Each line is a chain, and each of its
// operations becomes a job. On unrelated machines a line is one operation.
type shopReader struct {
	words
	grammar
	route *words // where the machines stand: in words, or in a matrix of their own
	last  *words // words or route, whichever ends the file
	out   *collector

	chains, machines int
	extra            int   // how many more words the header has
	first            int   // the number of the first machine, known once the whole file is counted
	lowest, highest  bool  // machine 0 occurs; the machine numbered as the count occurs
	chain, operation int   // from 1; operation is 0 outside an operation
	lastUse          []use // for each machine number
	job              model.Job

	fault           error // the first
	intact, damaged int   // chains
	revisits        bool  // a chain lists a machine in two operations
	repeats         bool  // it does so in two that follow each other
	marked          bool  // a chain has an endMark
	reordered       bool  // a machine has different places in two chains
	staged          bool  // the header is that of unrelated machines, with its second line

	rest string // what was ignored after the last line
}

// A use is an operation that lists a machine.
type use struct{ chain, operation int }

func newShopReader(t *text, header int, g grammar, out *collector) *shopReader {
	r := &shopReader{words: words{window: newWindow(t)}, grammar: g, out: out}
	r.route, r.last = &r.words, &r.words
	r.skipTo(header)
	r.fail(&r.words, r.header())
	if r.fault != nil || g.format != Taillard {
		return r
	}
	r.route = &words{window: newWindow(t)}
	r.route.skipTo(r.line + 1)
	r.last = r.route
	upper, lower := timesLabel, machinesLabel
	if g.machinesFirst {
		r.last, upper, lower = &r.words, lower, upper
	}
	r.skipIf(upper)
	r.route.skipIf(upper)
	for k := 0; k < r.chains && r.last.nextLine(); k++ {
		r.last.skipLine()
	}
	r.last.skipIf(lower)
	return r
}

func (r *shopReader) id() string {
	if r.operation == 0 {
		return ""
	}
	id := strconv.AppendInt(append(make([]byte, 0, 32), 'J'), int64(r.chain), 10)
	if r.unrelated() {
		return string(id)
	}
	return string(strconv.AppendInt(append(id, '.'), int64(r.operation), 10))
}

func (r *shopReader) header() (err error) {
	r.out.machinesLine = r.line
	if r.chains, err = r.count("the number of "+r.lineName(), 1, model.MaxJobs); err != nil {
		return err
	}
	if r.machines, err = r.count("the number of machines", 1, model.MaxMachines); err != nil {
		return err
	}
	if int64(r.chains)*int64(r.machines) > model.MaxPairs {
		return fmt.Errorf("the header is %w", errPairs)
	}
	r.lastUse, r.job.Times = make([]use, r.machines+1), make([]model.Amount, r.machines)
	if r.unrelated() {
		return r.stageHeader()
	}
	// A flexible shop may add its mean flexibility, and the others seeds and bounds on the makespan.
	for ; r.more(); r.extra++ {
		word := string(r.word())
		_, withPoint := point.parse(word)
		_, withComma := comma.parse(word)
		if r.format == Flexible && r.extra > 0 {
			return errors.New("the header has more than three numbers")
		}
		if r.format != Taillard && withPoint != nil && withComma != nil {
			return fmt.Errorf("expected the mean flexibility or a bound, found %.40q", word)
		}
	}
	return nil
}

// read reads the chains. While it only counts, it goes on after a damaged
// chain, as long as most may yet be intact.
func (r *shopReader) read() {
	if r.fault != nil {
		return
	}
	for r.chain = 1; r.chain <= r.chains; r.chain++ {
		if line := r.last.line; !r.nextLine() || !r.route.nextLine() {
			r.fail(r.last, errorAt(line, "", "the file ends after %d of the %d %s that its header counts",
				r.chain-1, r.chains, r.lineName()))
			return
		}
		lowest, highest := r.lowest, r.highest
		err := r.readChain()
		r.fail(&r.words, err)
		r.operation = 0
		if err == nil {
			r.intact++
			continue
		}
		r.damaged++
		if !r.out.dry || errors.Is(err, errLimit) || 2*r.damaged > r.chains {
			return
		}
		r.lowest, r.highest = lowest, highest
		r.skipLine()
		r.route.skipLine()
	}
	r.last.skipIf(closingRule)
	if r.last.nextLine() {
		r.fail(r.last, r.readRest())
	}
	r.fail(r.last, nil)
}

// fail keeps the first fault, which may be that w could not be read.
func (r *shopReader) fail(w *words, err error) {
	if r.fault == nil {
		r.fault = w.place(err, r.id())
	}
}

func (r *shopReader) readChain() error {
	r.job.Parents = r.job.Parents[:0]
	if r.format == Flexible {
		return r.readFlexible()
	}
	if r.unrelated() {
		return r.readJob()
	}
	for r.more() {
		if r.format == Classic && r.operation > 0 && r.buf[r.pos] == '-' && r.skipIf(endMark) {
			r.marked = true
			return nil
		}
		r.operation++
		if err := r.readOperation(1); err != nil {
			return err
		}
	}
	if r.marked && r.chain == r.chains {
		return errors.New("the last chain lacks the -1 -1 that ends others: is the file cut off?")
	}
	if r.format == Taillard && (r.operation != r.machines || r.route.more()) {
		return fmt.Errorf("a row of each matrix must have %d numbers, one for each machine", r.machines)
	}
	return nil
}

func (r *shopReader) readFlexible() error {
	operations, err := r.count("the number of operations", 1, model.MaxJobs)
	if err != nil {
		return err
	}
	for r.operation < operations {
		r.operation++
		choices, err := r.count("the number of its machines", 1, math.MaxInt32)
		if err != nil {
			return err
		}
		if err := r.readOperation(choices); err != nil {
			return err
		}
	}
	if r.more() {
		return fmt.Errorf("it is the last operation of its chain, but a stray %.40q follows", r.word())
	}
	return nil
}

// readOperation reads so many pairs of a machine and a time, and adds their job.
func (r *shopReader) readOperation(choices int) error {
	if !r.out.dry {
		clear(r.job.Times)
	}
	for range choices {
		i, err := r.machine()
		if err != nil {
			return r.route.place(err, r.id())
		}
		if !r.more() {
			return errors.New("expected a time, but the line ends")
		}
		word := r.word()
		if len(word) == maxString {
			return errNumberSize
		}
		if !r.out.dry {
			if r.job.Times[i-r.first], err = parseAmount(word); err != nil {
				return err
			}
		}
	}
	r.job.ID = r.id()
	err := r.out.add(r.job, r.line)
	r.job.Parents = append(r.job.Parents[:0], r.job.ID)
	return err
}

func (r *shopReader) machine() (int, error) {
	i, err := r.route.count("a machine", 0, math.MaxInt32)
	if err != nil {
		return 0, err
	}
	if i > r.machines {
		return 0, fmt.Errorf("there is no machine %d, as the header counts %d", i, r.machines)
	}
	r.lowest, r.highest = r.lowest || i == 0, r.highest || i == r.machines
	last := r.lastUse[i]
	switch {
	case r.lowest && r.highest:
		return 0, fmt.Errorf("machines 0 and %d both occur, but the header counts %[1]d", r.machines)
	case last.chain == r.chain && (last.operation == r.operation || r.format == Taillard):
		return 0, fmt.Errorf("machine %d is listed twice", i)
	case last.chain == r.chain:
		r.revisits, r.repeats = true, r.repeats || last.operation == r.operation-1
	}
	r.reordered = r.reordered || last.chain > 0 && last.operation != r.operation
	r.lastUse[i] = use{r.chain, r.operation}
	return i, nil
}
