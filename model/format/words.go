package format

import (
	"bytes"
	"fmt"
	"regexp"
)

// words splits a text into lines of words. A # starts a comment that runs to the end of its line.
type words struct {
	window
	counts   int  // how many have been read
	comments bool // one has been skipped
}

// more skips blanks and a comment, and reports whether the line has another word.
func (w *words) more() bool {
	comment := false
	for w.fill(); w.pos < len(w.buf); w.fill() {
		switch b := w.buf[w.pos]; {
		case b == '\n':
			return false
		case comment || b == '#':
			comment, w.comments = true, true
			text, _, _ := bytes.Cut(w.buf[w.pos:], []byte("\n"))
			w.pos += len(text)
		case b <= ' ':
			w.pos++
		case b == 0xc2 && bytes.HasPrefix(w.buf[w.pos:], []byte("\u00a0")):
			w.pos += len("\u00a0")
		default:
			return true
		}
	}
	return false
}

// nextLine moves to the next word, on whichever line, and reports whether there is one.
func (w *words) nextLine() bool {
	for !w.more() {
		if w.pos == len(w.buf) {
			return false
		}
		w.pos++
		w.line++
	}
	return true
}

// skipLine moves to the end of the line.
func (w *words) skipLine() {
	for w.more() {
		w.word()
	}
}

// skipTo moves to the first word of a later line, or of the first line after it that has one.
func (w *words) skipTo(line int) {
	for w.nextLine() && w.line < line {
		w.skipLine()
	}
}

// nextIs moves to the next word, and reports whether the text from there has the given form.
func (w *words) nextIs(form *regexp.Regexp) bool {
	return w.nextLine() && form.Match(w.buf[w.pos:min(w.pos+maxString, len(w.buf))])
}

// skipIf skips the next line if it has the given form, and reports whether it had.
func (w *words) skipIf(form *regexp.Regexp) bool {
	if !w.nextIs(form) {
		return false
	}
	w.skipLine()
	return true
}

// word takes the word that more has found. It is cut at maxString bytes, and valid until the next call.
func (w *words) word() []byte {
	rest, k := w.buf[w.pos:], 1
	for k < len(rest) && k < maxString && rest[k] > ' ' && rest[k] != '#' && rest[k] != 0xc2 {
		k++
	}
	w.pos += k
	return rest[:k]
}

var integer = regexp.MustCompile(`^-?\d+$`)

// count takes the next word of the line, a whole number from least to most that is described as what.
func (w *words) count(what string, least, most int64) (int, error) {
	if !w.more() {
		return 0, fmt.Errorf("expected %s, but the line ends", what)
	}
	word := w.word()
	value, digits := leadingInt(word)
	if digits < len(word) && !integer.Match(word) {
		return 0, fmt.Errorf("expected %s, found %.40q", what, word)
	}
	if word[0] == '-' || digits == len(word) && value < least {
		return 0, fmt.Errorf("expected %s, found %.40q: the least is %d", what, word, least)
	}
	if digits < len(word) || value > most {
		return 0, fmt.Errorf("%.40s is %w of %d for %s", word, errLimit, most, what)
	}
	w.counts++
	return int(value), nil
}
