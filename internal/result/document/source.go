package document

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// Limits bound the memory that a small file can demand.
type Limits struct {
	// SolutionBytes bounds the values of all solutions together.
	SolutionBytes int64
	// All else that is read from a packed file may take FreeBytes of memory,
	// and BytesPerPacked more for each packed byte. The text itself has no limit,
	// since named solutions rightly pack to a thousandth and are not kept as text.
	FreeBytes, BytesPerPacked int64
}

// DefaultLimits suit any sound file.
var DefaultLimits = Limits{SolutionBytes: 4 << 30, FreeBytes: 256 << 20, BytesPerPacked: 2000}

// Estimates of memory, in bytes.
const (
	// entryBytes is the size of a model.Entry.
	entryBytes = 24
	// itemBytes is what an element of a list takes, however short its text.
	itemBytes = 128
	// BytesPerText is what a byte of text takes at most: "0," becomes a decimal of 16.
	BytesPerText = 8
	// entryText is the length of text that takes as much as an entry.
	entryText = entryBytes / BytesPerText
)

// source yields the text of a file: unpacked, and without a byte order mark.
type source struct {
	text  *bufio.Reader
	lines lineIndex
	err   error // the first that is not the end of the file

	// These are for a packed file.
	compression *Compression
	unpacker    io.ReadCloser
	packed      countingReader
	limits      Limits
	held        int64 // estimates the memory that the text so far has become
}

type countingReader struct {
	io.Reader
	count int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

// openSource leaves any error to the first Read.
func openSource(r io.Reader, l Limits) *source {
	s := &source{text: bufio.NewReaderSize(r, 1<<16), limits: l}
	head := s.peek(longestMagic)
	if c, packed := compressionOf(head); packed {
		s.compression, s.packed.Reader = &c, s.text
		unpacker, err := c.unpack(&s.packed)
		if err != nil {
			s.fail(err)
			return s
		}
		s.unpacker, s.text = unpacker, bufio.NewReaderSize(unpacker, 1<<16)
	}
	const byteOrderMark = "\ufeff"
	if string(s.peek(len(byteOrderMark))) == byteOrderMark {
		_, _ = s.text.Discard(len(byteOrderMark)) // these bytes are buffered
	}
	return s
}

func (s *source) peek(n int) []byte {
	head, err := s.text.Peek(n)
	s.fail(err)
	return head
}

// fail keeps err, unless it is nil, the end of the file or not the first.
func (s *source) fail(err error) {
	if err == nil || errors.Is(err, io.EOF) || s.err != nil {
		return
	}
	s.err = err
	if _, unreadable := errors.AsType[*fs.PathError](err); s.compression != nil && !unreadable {
		s.err = s.compression.explain(err)
	}
}

func (s *source) Read(p []byte) (int, error) {
	allowed := s.limits.FreeBytes + s.limits.BytesPerPacked*s.packed.count
	if s.err == nil && s.compression != nil && s.held > allowed {
		s.err = fmt.Errorf("%d bytes of %s data would take over %d MiB; if the file is sound, unpack it first",
			s.packed.count, s.compression.name, allowed>>20)
	}
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.text.Read(p[:min(len(p), s.text.Size())]) // small steps keep the limit
	s.fail(err)
	s.lines.note(p[:n])
	s.held += int64(n) * BytesPerText
	return n, err
}

// beginItem says that an element of a list starts at offset. No error lies before that.
func (s *source) beginItem(offset int64) {
	s.held += itemBytes
	s.lines.forget(offset)
}

// release says that so many bytes of the text have left nothing in memory.
func (s *source) release(text int) { s.held -= int64(text) * BytesPerText }

func (s *source) close() {
	if s.unpacker != nil {
		_ = s.unpacker.Close() // Read has seen any error
	}
}
