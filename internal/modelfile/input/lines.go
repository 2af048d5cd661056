// Package input is what the parsers of all formats share. It unpacks and decodes a
// file, splits it into lines, cuts words and numbers off those, limits the size of
// a model, and ties errors to lines.
package input

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
)

// Lines splits the input into lines. It copies only those that span two chunks.
// A parser that does not go by lines uses Rest, Peek and Refill in place of Next.
type Lines struct {
	Number       int    // of the line returned last, or of the one that Err interrupted
	Indented     []byte // the line returned last, with its indentation
	Unterminated bool   // the last line has been returned, and had no line end
	Rest         []byte // what is still to be read of the current chunk
	Err          error  // why the input ended early

	chunks  *prefetcher
	joined  []byte // holds a line that spans chunks
	held    []byte // what Unread put back
	ended   bool
	skipped int // line ends that Peek has passed, and Number does not count yet
}

// Open starts to read the input on another goroutine, which ends with the input
// or with ctx. A failure to open it shows in Err, as any other does.
func Open(ctx context.Context, open Opener) *Lines {
	return &Lines{chunks: startPrefetcher(ctx, open)}
}

// Next returns the next line that is not blank, without its indentation and
// its line end. The line is valid until the next call.
func (in *Lines) Next() (line []byte, ok bool) {
	if in.held != nil {
		line = in.held
		in.held = nil
		return line, true
	}
	in.CountSkipped()
	for len(line) == 0 {
		if end := bytes.IndexByte(in.Rest, '\n'); end >= 0 {
			line, in.Rest = in.Rest[:end], in.Rest[end+1:]
		} else {
			line, ok = in.join()
			if !ok {
				return nil, false
			}
		}
		in.Number++
		in.Indented = line
		line = SkipSpace(line)
	}
	return line, true
}

// CountSkipped adds to Number the line ends that Peek has passed.
func (in *Lines) CountSkipped() {
	in.Number += in.skipped
	in.skipped = 0
}

// Indent measures the indentation of the line returned last.
func (in *Lines) Indent() int { return len(in.Indented) - len(SkipSpace(in.Indented)) }

// Peek passes over white space, indentation included, and returns the byte
// that follows. The line returned last is no longer valid.
func (in *Lines) Peek() (c byte, ok bool) {
	for {
		rest := SkipSpace(in.Rest)
		in.skipped += bytes.Count(in.Rest[:len(in.Rest)-len(rest)], []byte("\n"))
		in.Rest = rest
		if len(rest) > 0 {
			return rest[0], true
		}
		more := in.Refill()
		if !more {
			return 0, false
		}
	}
}

// ExplainIfLast adds the likely cause to an error in the last line of the input.
func (in *Lines) ExplainIfLast(err, cause error) error {
	_, more := in.Peek()
	if more {
		return err
	}
	return fmt.Errorf("%w; %w", err, cause)
}

// Refill replaces in.Rest by the next chunk, if there is one.
func (in *Lines) Refill() bool {
	if in.ended {
		return false
	}
	var err error
	in.Rest, err = in.chunks.next()
	if err != nil && !errors.Is(err, io.EOF) {
		in.Err = err
	}
	in.ended = err != nil
	return !in.ended
}

// Unread makes Next return again the line that it returned last.
func (in *Lines) Unread(line []byte) { in.held = line }

// HasUnread reports whether a line has been put back.
func (in *Lines) HasUnread() bool { return in.held != nil }

// join reads chunks until the line that starts at in.Rest is complete.
func (in *Lines) join() (line []byte, ok bool) {
	if in.Err != nil {
		return nil, false
	}
	in.joined = in.joined[:0]
	for in.Err == nil {
		part, rest, complete := bytes.Cut(in.Rest, []byte("\n"))
		if len(in.joined)+len(part) > MaxLineLength {
			in.Err = ErrLineTooLong
			in.ended = true
			in.Rest = nil
			break
		}
		in.joined = append(Grow(in.joined, len(part)), part...)
		in.Rest = rest
		if complete {
			in.Unterminated = false
			return in.joined, true
		}
		more := in.Refill()
		if !more && in.Err == nil {
			in.Unterminated = len(in.joined) > 0
			return in.joined, len(in.joined) > 0
		}
	}
	in.Number++
	return nil, false
}
