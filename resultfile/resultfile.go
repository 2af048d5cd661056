// Package resultfile reads and writes results as the JSON files of the mobo
// command, which the repository's docs/result.md describes. Values keep all their
// digits, and a result that was read can be resumed and merged.
package resultfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/replace"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
)

// Read reads a result from r, which may be compressed with gzip or Zstandard. The name
// stands for the input in errors, and a fault in the text is an [*Error].
//
// Read checks the form of a result and not its claims, for which there is "mobo verify".
func Read(r io.Reader, name string) (*mobo.Result, error) {
	result, err := resultfile.Read(r, name)
	if located, ok := errors.AsType[*resultfile.Error](err); ok {
		return nil, (*Error)(located)
	}
	return result, err
}

// ReadFile is like [Read] for the file at path.
func ReadFile(path string) (*mobo.Result, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // nothing was written to it
	return Read(f, path)
}

// Write writes result as JSON, in its SolutionForm and without compression.
func Write(w io.Writer, result *mobo.Result) error {
	if result == nil {
		return errors.New("the result is nil")
	}
	return resultfile.Write(w, result)
}

// WriteFile is like [Write] for the file at path, which is compressed if its name ends in
// ".gz" or ".zst". It replaces the file in one step, so a failure leaves the old one whole.
func WriteFile(path string, result *mobo.Result) error {
	write := func(w io.Writer) error { return Write(w, result) }
	err := replace.File(path, func(w io.Writer) error {
		for _, c := range resultfile.Compressions() {
			if strings.EqualFold(filepath.Ext(path), c.Extension) {
				return c.Pack(w, write)
			}
		}
		return write(w)
	})
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

// Error is a fault in the text of a result file.
type Error struct {
	File string
	Line int // counted from 1
	Err  error
}

func (e *Error) Error() string { return (*resultfile.Error)(e).Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }
