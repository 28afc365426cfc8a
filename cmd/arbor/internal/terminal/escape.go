// Package terminal keeps users' text from acting on a terminal or a shell.
package terminal

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// acts reports whether r is a control, a direction mark or the like. The two joiners are part of
// ordinary words in some scripts.
func acts(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp) && !unicode.Is(unicode.Join_Control, r)
}

// Escaping returns a writer that spells out each character that a terminal might act on, but for
// newline and tab. It does so as JSON would, and so JSON keeps its value. A byte that is not UTF-8
// becomes \xff. A character may be split between writes, but must not be left unfinished.
func Escaping(w io.Writer) io.Writer { return &escaper{w: w} }

type escaper struct {
	w       io.Writer
	partial []byte // the start of a character
}

func (e *escaper) Write(p []byte) (int, error) {
	text := p
	if len(e.partial) > 0 {
		text = append(e.partial, p...)
	}
	var out []byte // what text[:copied] has become
	copied, k := 0, 0
	for k < len(text) {
		if b := text[k]; ' ' <= b && b <= '~' || b == '\n' || b == '\t' {
			k++
			continue
		} else if !utf8.FullRune(text[k:]) {
			break
		}
		r, size := utf8.DecodeRune(text[k:])
		if r == utf8.RuneError && size == 1 {
			out, copied = fmt.Appendf(append(out, text[copied:k]...), `\x%02x`, text[k]), k+size
		} else if acts(r) {
			out, copied = append(out, text[copied:k]...), k+size
			for _, unit := range utf16.AppendRune(nil, r) {
				out = fmt.Appendf(out, `\u%04x`, unit)
			}
		}
		k += size
	}
	e.partial = append([]byte(nil), text[k:]...)
	if out == nil {
		out = text[:k]
	} else {
		out = append(out, text[copied:k]...)
	}
	if _, err := e.w.Write(out); err != nil {
		return 0, err
	}
	return len(p), nil
}

var plainWord = regexp.MustCompile(`^[\pL\pN_./:,+@-]+$`)

// QuotePath writes a path as one argument of a command for a POSIX shell.
func QuotePath(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if plainWord.MatchString(path) {
		return path
	} else if utf8.ValidString(path) && !strings.ContainsFunc(path, acts) {
		return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
	}
	quoted := []byte("$'")
	for _, b := range []byte(path) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' || b == '!' {
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return string(quoted) + "'"
}
