package format

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/arbor/arbor/model"
)

// Lines without data: the labels of Taillard's matrices, and the rule below an instance of the OR-Library.
var (
	timesLabel    = regexp.MustCompile(`^(?i)times[ \t:]*(\n|#|$)`)
	machinesLabel = regexp.MustCompile(`^(?i)machines[ \t:]*(\n|#|$)`)
	closingRule   = regexp.MustCompile(`^\+{3,}[ \t]*(\n|#|$)`)
)

// A shopReader reads a job shop in one grammar. Each line is a chain, and each of its
// operations becomes a job.
type shopReader struct {
	words
	route   *words // where the machines stand: in words, or in Taillard's second matrix
	grammar Format
	out     *collector

	chains, machines int
	extra            bool  // the header has more than those two numbers
	first            int   // the number of the first machine, known once the whole file is counted
	lowest, highest  bool  // machine 0 occurs; the machine numbered as the count occurs
	chain, operation int   // from 1; operation is 0 outside an operation
	lastUse          []use // for each machine number
	job              model.Job
	fit
}

// A use is an operation that lists a machine.
type use struct{ chain, operation int }

func newShopReader(t *text, header int, grammar Format, out *collector) *shopReader {
	r := &shopReader{words: words{window: newWindow(t)}, grammar: grammar, out: out}
	r.route = &r.words
	r.skipTo(header)
	if r.fault = r.place(&r.words, r.header()); r.fault == nil && grammar == Taillard {
		r.skipIf(timesLabel)
		r.nextLine()
		r.route = &words{window: newWindow(t)}
		r.route.skipTo(r.line)
		for k := 0; k < r.chains && r.route.nextLine(); k++ {
			r.route.skipLine()
		}
		r.route.skipIf(machinesLabel)
	}
	return r
}

// build reads the file again, after r has counted it without a fault.
func (r *shopReader) build(t *text) (*model.Instance, error) {
	again := newShopReader(t, r.out.machinesLine, r.grammar, r.out.counted())
	if again.lowest = r.lowest; !r.lowest {
		again.first, again.highest = 1, true
	}
	for i := range r.machines {
		again.out.machines = append(again.out.machines, strconv.Itoa(again.first+i))
	}
	if again.read(); again.fault != nil {
		return nil, again.fault
	}
	return again.out.build()
}

// place gives an error the line of w and the current job.
func (r *shopReader) place(w *words, err error) error {
	if w.err != nil {
		return w.err
	}
	if _, placed := err.(*lineError); err == nil || placed {
		return err
	}
	return errorAt(w.line, r.id(), "%w", err)
}

func (r *shopReader) id() string {
	if r.operation == 0 {
		return ""
	}
	id := strconv.AppendInt(append(make([]byte, 0, 32), 'J'), int64(r.chain), 10)
	return string(strconv.AppendInt(append(id, '.'), int64(r.operation), 10))
}

func (r *shopReader) header() (err error) {
	r.out.machinesLine = r.line
	if r.chains, err = r.count("the number of chains"); err != nil {
		return err
	}
	if r.machines, err = r.count("the number of machines"); err != nil {
		return err
	}
	switch {
	case r.chains > model.MaxJobs:
		return fmt.Errorf("the header is %w", errJobs)
	case r.machines > model.MaxMachines:
		return errMachines
	case r.chains == 0 || r.machines == 0:
		return errors.New("the header must count at least one chain and one machine")
	case int64(r.chains)*int64(r.machines) > model.MaxPairs:
		return fmt.Errorf("the header is %w", errPairs)
	}
	r.lastUse, r.job.Times = make([]use, r.machines+1), make([]model.Amount, r.machines)
	if r.extra = r.more(); !r.extra {
		return nil
	}
	if r.grammar == Taillard {
		r.skipLine() // two seeds, and two bounds on the makespan
		return nil
	}
	flexibility := string(r.word())
	if _, err := point.parse(flexibility); err != nil {
		if _, err := comma.parse(flexibility); err != nil {
			return fmt.Errorf("expected the mean flexibility, found %.40q", flexibility)
		}
	}
	if r.more() {
		return errors.New("the header has more than three numbers")
	}
	return nil
}

// read reads the chains and fills in the fit. While it only counts, it goes on after a damaged
// chain, as long as most may yet be intact.
func (r *shopReader) read() {
	if r.fault != nil {
		return
	}
	for r.chain = 1; r.chain <= r.chains; r.chain++ {
		if last := r.route.line; !r.nextLine() || !r.route.nextLine() {
			r.route.line = last
			r.fail(r.route, fmt.Errorf("the file ends after %d of the %d chains that its header counts",
				r.chain-1, r.chains))
			return
		}
		lowest, highest := r.lowest, r.highest
		err := r.readChain()
		r.fail(&r.words, err)
		r.longest, r.operation = max(r.longest, r.operation), 0
		if err == nil {
			r.intact++
			continue
		}
		if r.damaged++; !r.out.dry || errors.Is(err, errLimit) || 2*r.damaged > r.chains {
			return
		}
		r.lowest, r.highest = lowest, highest
		r.skipLine()
		r.route.skipLine()
	}
	if r.route.skipIf(closingRule); r.route.nextLine() {
		r.fail(r.route, fmt.Errorf("more follows the %d chains that the header counts; "+
			"set-up times, further instances and the like are not supported", r.chains))
	}
	r.fail(r.route, nil)
}

// fail keeps the first fault, which may be that w could not be read.
func (r *shopReader) fail(w *words, err error) {
	if r.fault == nil {
		r.fault = r.place(w, err)
	}
}

func (r *shopReader) readChain() error {
	r.job.Parents = r.job.Parents[:0]
	if r.grammar == Flexible {
		return r.readFlexible()
	}
	for r.more() {
		r.operation++
		if err := r.readOperation(1); err != nil {
			return err
		}
	}
	if r.grammar == Taillard && (r.operation != r.machines || r.route.more()) {
		return fmt.Errorf("a row of each matrix must have %d numbers, as the header counts so many machines", r.machines)
	}
	return nil
}

func (r *shopReader) readFlexible() error {
	operations, err := r.count("the number of operations")
	if err != nil {
		return err
	}
	if operations == 0 {
		return errors.New("a chain has no operations")
	}
	if operations > model.MaxJobs {
		return fmt.Errorf("a chain of %d operations is %w", operations, errJobs)
	}
	for r.operation < operations {
		r.operation++
		choices, err := r.count("the number of its machines")
		if err != nil {
			return err
		}
		if choices == 0 {
			return errors.New("no machine can run it")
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
	dry := r.out.dry
	if !dry {
		clear(r.job.Times)
	}
	for range choices {
		i, err := r.machine()
		if err != nil {
			return r.place(r.route, err)
		}
		if !r.more() {
			return errors.New("expected a time, but the line ends")
		}
		word := r.word()
		if len(word) == maxString {
			return errNumberSize
		}
		if !dry {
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
	i, err := r.route.count("a machine")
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
	case last.chain == r.chain && (last.operation == r.operation || r.grammar == Taillard):
		return 0, fmt.Errorf("machine %d is listed twice", i)
	case last.chain == r.chain:
		r.revisits, r.repeats = true, r.repeats || last.operation == r.operation-1
	}
	r.lastUse[i] = use{r.chain, r.operation}
	return i, nil
}
