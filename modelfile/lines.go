package modelfile

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

// lines splits a feed into lines. It copies only those that span two chunks.
type lines struct {
	feed   *feed
	rest   []byte // of the current chunk
	joined []byte // holds a line that spans chunks
	held   []byte // what unread put back
	ended  bool
	number int   // of the line returned last, or of the one that err interrupted
	err    error // why the input ended early
}

func newLines(f *feed) *lines { return &lines{feed: f} }

// next returns the next line that is not blank, without its indentation and
// its line end. The line is valid until the next call.
func (in *lines) next() (line []byte, ok bool) {
	if line, in.held = in.held, nil; line != nil {
		return line, true
	}
	for len(line) == 0 {
		if end := bytes.IndexByte(in.rest, '\n'); end >= 0 {
			line, in.rest = in.rest[:end], in.rest[end+1:]
		} else if line, ok = in.join(); !ok {
			return nil, false
		}
		in.number++
		line = skipSpace(line)
	}
	return line, true
}

// unread makes next return again the line that it returned last.
func (in *lines) unread(line []byte) { in.held = line }

// join reads chunks until the line that starts at in.rest is complete.
func (in *lines) join() (line []byte, ok bool) {
	in.joined = in.joined[:0]
	for !in.ended {
		part, rest, complete := bytes.Cut(in.rest, []byte("\n"))
		in.joined = append(grow(in.joined, len(part)), part...)
		if in.rest = rest; complete {
			return in.joined, true
		}
		var err error
		in.rest, err = in.feed.next()
		if in.ended = err != nil; in.ended && !errors.Is(err, io.EOF) {
			in.err = err
			in.number++
			return nil, false
		}
	}
	return in.joined, len(in.joined) > 0
}

// grow makes room for n more elements by doubling. Left to append, a long
// slice grows by a quarter and is copied five times over.
func grow[E any](s []E, n int) []E {
	if n <= cap(s)-len(s) {
		return s
	}
	return slices.Grow(s, len(s)+n)
}
