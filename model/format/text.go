package format

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

const (
	headSize  = 1 << 20   // how much of a file's start is searched for its format and its header
	pieceSize = 128 << 10 // how much is read at once
)

// A text is an input that can be read repeatedly as UTF-8 with LF line ends.
type text struct {
	data     *io.SectionReader // without the byte-order mark
	encoding encoding.Encoding // nil for UTF-8
	head     string            // the decoded start
	source   Source            // filled in by its reader

	braces, feeds int // how often '{' and LF occur
}

func newText(data *io.SectionReader) (*text, error) {
	t := &text{data: data}
	if err := t.findEncoding(); err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(t.open(), headSize))
	if t.head = string(head); err == nil && len(head) < headSize && strings.TrimSpace(t.head) == "" {
		err = errors.New("the file is empty")
	}
	return t, err
}

// open returns the text from its start.
func (t *text) open() io.Reader {
	var r io.Reader = io.NewSectionReader(t.data, 0, t.data.Size())
	if t.encoding != nil {
		r = transform.NewReader(r, t.encoding.NewDecoder())
	}
	return &lineFeeds{r: r}
}

// find calls index on successive pieces of the text, which cut no character, until it returns a
// position in one. It returns the line of that position, or 0 if there is none.
func (t *text) find(index func(piece []byte) int) (line int, err error) {
	pieces := bufio.NewScanner(t.open())
	pieces.Buffer(make([]byte, min(t.data.Size(), pieceSize)), pieceSize)
	pieces.Split(wholeCharacters)
	for line = 1; pieces.Scan(); {
		piece := pieces.Bytes()
		if k := index(piece); k >= 0 {
			return line + bytes.Count(piece[:k], []byte("\n")), nil
		}
		line += bytes.Count(piece, []byte("\n"))
	}
	t.feeds = line - 1
	return 0, pieces.Err()
}

func wholeCharacters(data []byte, atEOF bool) (int, []byte, error) {
	end := len(data)
	for k := max(0, end-utf8.UTFMax+1); k < end && !atEOF; k++ {
		if !utf8.FullRune(data[k:]) {
			end = k
		}
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

// lineFeeds turns CRLF and CR into LF.
type lineFeeds struct {
	r       io.Reader
	afterCR bool
}

func (l *lineFeeds) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	kept := 0
	for rest := p[:n]; len(rest) > 0; {
		if l.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var line []byte
		line, rest, l.afterCR = bytes.Cut(rest, []byte("\r"))
		kept += copy(p[kept:], line)
		if l.afterCR {
			p[kept] = '\n'
			kept++
		}
	}
	return kept, err
}
