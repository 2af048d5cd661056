// Package sheet reads tables as people and spreadsheets write them: it tells them from
// JSON results, finds their delimiter, and splits them into lines, cells and numbers.
// What the cells mean is left to its callers.
package sheet

import (
	"bufio"
	"bytes"
	"io"

	"github.com/mobo-solver/mobo/internal/textfile"
)

// Open tells by its content whether r holds a JSON result. If so, content is for the
// reader of results. Otherwise it is the text, unpacked and in UTF-8. Closing it leaves r open.
func Open(r io.Reader) (content io.ReadCloser, result bool, err error) {
	raw := peekable(r)
	if isPackedResult(raw) {
		return io.NopCloser(raw), true, nil
	}
	decoded, err := textfile.Open(raw)
	if err != nil {
		return nil, false, err
	}
	text := peekable(decoded)
	return struct {
		io.Reader
		io.Closer
	}{text, decoded}, isResult(text), nil
}

// headSize is how much of a file is looked at to tell what it holds. It is more than a block of Zstandard.
const headSize = 1 << 18

// isPackedResult reports whether raw holds a result in gzip or Zstandard. The reader of
// results must unpack that itself, as it limits memory by the packed size.
func isPackedResult(raw *bufio.Reader) bool {
	head, _ := raw.Peek(headSize) // a later read meets the error again
	const gzip, zstd, skippableFrame = "\x1f\x8b", "\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	if !starts(gzip) && !starts(zstd) && !starts(skippableFrame) {
		return false
	}
	text, err := textfile.Open(bytes.NewReader(head))
	if err != nil {
		return false
	}
	defer text.Close() //nolint:errcheck // it was only read
	return isResult(peekable(text))
}

// isResult tells JSON from a table.
func isResult(text *bufio.Reader) bool {
	head, _ := text.Peek(headSize) // a later read meets the error again
	return bytes.HasPrefix(bytes.TrimSpace(head), []byte("{"))
}

func peekable(r io.Reader) *bufio.Reader {
	return bufio.NewReaderSize(&firstError{Reader: r}, headSize)
}

// firstError is a reader that keeps returning its first error. A bufio.Reader
// reports an error only once, so without this a Peek would swallow it.
type firstError struct {
	io.Reader
	err error
}

func (f *firstError) Read(p []byte) (n int, _ error) {
	if f.err == nil {
		n, f.err = f.Reader.Read(p)
	}
	return n, f.err
}
