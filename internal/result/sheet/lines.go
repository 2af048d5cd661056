package sheet

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Line is a line of text with its number, counted from 1.
type Line struct {
	Text   string
	Number int
}

// LineError is an error in a line.
type LineError struct {
	Number int
	Err    error
}

func (e LineError) Error() string { return e.Err.Error() }

// Errorf returns an error in the line.
func (l Line) Errorf(format string, args ...any) error {
	return LineError{l.Number, fmt.Errorf(format, args...)}
}

// Limits keep a damaged or mistaken file from using up memory.
type Limits struct {
	Text, Line int // bytes; of the text, after unpacking
	// File and Row are for messages. They say what the file is and what a line holds: "a point file" and "point".
	File, Row string
}

// LineReader splits a text into lines, within the limits.
type LineReader struct {
	scanner      *bufio.Scanner
	limits       Limits
	ahead        []Line // those that have been put back
	count, bytes int    // read so far
	err          error  // why the text ended early
}

// NewLineReader returns the reader of a text.
func NewLineReader(text io.Reader, l Limits) *LineReader {
	r := &LineReader{scanner: bufio.NewScanner(text), limits: l}
	r.scanner.Buffer(nil, l.Line+len("\n"))
	return r
}

// Next returns the next line, unless the text has ended or r.err is set.
func (r *LineReader) Next() (l Line, ok bool) {
	if len(r.ahead) > 0 {
		l, r.ahead = r.ahead[0], r.ahead[1:]
		return l, true
	}
	if r.err != nil {
		return l, false
	}
	ok = r.scanner.Scan()
	l = Line{r.scanner.Text(), r.count + 1}
	r.bytes += len(l.Text) + len("\n")
	switch err := r.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong) || len(l.Text) > r.limits.Line:
		r.err = l.Errorf("a line may have at most %d bytes, and holds one %s", r.limits.Line, r.limits.Row)
	case err != nil: // it may have cut the line short
		r.err = err
	case ok && r.bytes > r.limits.Text:
		r.err = l.Errorf("%s may have at most %d bytes", r.limits.File, r.limits.Text)
	case ok:
		r.count++
		return l, true
	}
	return l, false
}

// Err returns why the text ended early, or nil.
func (r *LineReader) Err() error { return r.err }

// Count returns the number of lines that were read.
func (r *LineReader) Count() int { return r.count }

// peek returns the next lines that are not blank, up to so many, and leaves them to be read.
// It keeps one line of each run of blank ones.
func (r *LineReader) peek(most int) (filled []Line) {
	var seen []Line
	for len(filled) < most {
		l, ok := r.Next()
		if !ok {
			break
		}
		if !IsBlank(l.Text) {
			filled = append(filled, l)
		} else if len(seen) > 0 && IsBlank(seen[len(seen)-1].Text) {
			continue
		}
		seen = append(seen, l)
	}
	r.ahead = append(seen, r.ahead...)
	return filled
}

// IsBlank reports whether a line has only spaces.
func IsBlank(text string) bool { return strings.TrimSpace(text) == "" }

// IsComment reports whether a line starts with #.
func IsComment(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "#") }
