// Package resultfile reads and writes a mobo.Result as a JSON file, and a solve as
// a trace. Package document does the work, on types of its own.
package resultfile

import (
	"io"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/document"
)

type (
	// Error is a fault in the text of a result file.
	Error = document.Error
	// Compression is a way to pack a result file.
	Compression = document.Compression
)

// Compressions lists the ways to pack a result file.
func Compressions() []Compression { return document.Compressions() }

// Read is [document.Read] with the default limits.
func Read(r io.Reader, name string) (*mobo.Result, error) {
	return read(r, name, document.DefaultLimits)
}

func read(r io.Reader, name string, l document.Limits) (*mobo.Result, error) {
	d, err := document.Read(r, name, l)
	if err != nil {
		return nil, err
	}
	return document.ToPublic(d).(*mobo.Result), nil
}

// Write is [document.Write].
func Write(w io.Writer, r *mobo.Result) error { return document.Write(w, document.FromPublic(r)) }
