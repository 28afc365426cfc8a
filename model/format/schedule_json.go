package format

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/arbor/arbor/model"
)

// Limits on what a schedule's JSON holds beside the schedule.
const (
	maxNesting = 100
	maxKeys    = 100 // of one job
)

// A slotScanner reads a schedule's JSON. Other programs add keys of their own, so it skips those.
type slotScanner struct {
	jsonScanner
	out     *slots
	ignored []string
	keys    []string // of the last job
	layout  layout   // of those
}

func readSlotJSON(t *text, out *slots) error {
	r := slotScanner{jsonScanner: jsonScanner{newWindow(t)}, out: out}
	err := r.document()
	if r.peek(); err == nil && r.pos < len(r.buf) {
		err = r.expected("the end of the file")
	}
	t.source.Meaning, t.source.Ignored = "JSON", r.ignored
	return r.place(err, "")
}

func (r *slotScanner) document() error {
	if r.peek() == '[' {
		return r.jobs()
	}
	found := false
	err := r.members("a JSON object", func(key string) error {
		switch {
		case key != "jobs":
			r.ignore(`all beside "jobs"`)
			return r.skip(0)
		case found:
			return errors.New(`duplicate key "jobs"`)
		}
		found = true
		return r.jobs()
	})
	if err == nil && !found {
		return errors.New(`a schedule needs the key "jobs": a list of objects with "id", "machine" and "start"`)
	}
	return err
}

func (r *slotScanner) jobs() error { return r.sequence('[', ']', "a list of jobs", r.job) }

func (r *slotScanner) job() error {
	r.peek()
	line := r.line
	var keys, values []string
	var compound []int // the keys with a value that is no string, number or null
	err := r.members(`a job such as {"id": "a", "machine": "0", "start": 0}`, func(key string) (err error) {
		value := ""
		switch b := r.peek(); {
		case len(keys) == maxKeys:
			err = fmt.Errorf("%w of %d keys for a job", errLimit, maxKeys)
		case r.null():
		case b == '[' || b == '{' || b == 't' || b == 'f':
			compound, err = append(compound, len(keys)), r.skip(0)
		default:
			value, err = r.text("a value")
		}
		keys, values = append(keys, key), append(values, value)
		return err
	})
	if err != nil {
		return err
	}
	if r.keys == nil || !slices.Equal(keys, r.keys) {
		if err := r.arrange(keys); err != nil {
			return &lineError{line, err}
		}
	}
	for _, k := range compound {
		if slices.Contains(r.layout[:availableField], k) {
			return errorAt(line, values[r.layout[idField]], "%.40q must be a string or a number", keys[k])
		}
	}
	return r.out.add(values, r.layout, line, model.ParseAmount)
}

// arrange takes the keys of a job that differ from those of the one before.
func (r *slotScanner) arrange(keys []string) (err error) {
	r.keys = keys
	if r.layout, err = layoutOf(keys); err != nil {
		return err
	}
	for _, other := range r.layout.others("key", keys) {
		r.ignore(other)
	}
	return r.layout.lacks("key")
}

func (r *slotScanner) ignore(what string) {
	if len(r.ignored) < maxKeys && !slices.Contains(r.ignored, what) {
		r.ignored = append(r.ignored, what)
	}
}

// members reads an object with any keys.
func (r *slotScanner) members(what string, value func(key string) error) error {
	return r.sequence('{', '}', what, func() error {
		if r.peek() != '"' {
			return r.expected("a key in double quotes")
		}
		key, err := r.text("")
		if err != nil {
			return err
		}
		if !r.accept(':') {
			return r.expected("a colon")
		}
		return value(key)
	})
}

// skip passes over any value.
func (r *slotScanner) skip(depth int) error {
	switch b := r.peek(); {
	case depth == maxNesting:
		return fmt.Errorf("%w of %d for nesting", errLimit, maxNesting)
	case b == '[':
		return r.sequence('[', ']', "", func() error { return r.skip(depth + 1) })
	case b == '{':
		return r.members("", func(string) error { return r.skip(depth + 1) })
	}
	for _, word := range []string{"null", "true", "false"} {
		if bytes.HasPrefix(r.buf[r.pos:], []byte(word)) {
			r.pos += len(word)
			return nil
		}
	}
	_, err := r.scalar("a value")
	return err
}
