// Package startfile reads the solutions that a search is to start from: those of a
// JSON result, or the rows of a table. docs/start.md describes the tables.
package startfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/resultfile"
	"github.com/mobo-solver/mobo/internal/result/sheet"
	"github.com/mobo-solver/mobo/modelfile"
)

// textLimits are those that docs/start.md states.
var textLimits = sheet.Limits{Text: 4 << 30, Line: 64 << 20, File: "a table of starts", Row: "solution"}

// Read returns the starts in r, which may be compressed. It needs the problem to tell
// a table's variables from its other columns. An error names the file, and the line if it has one.
func Read(r io.Reader, name string, p *mobo.Problem) ([]mobo.Start, error) {
	content, isResult, err := sheet.Open(r)
	if err != nil {
		return nil, &modelfile.Error{File: name, Err: err}
	}
	defer content.Close() //nolint:errcheck // it was only read
	if isResult {
		return readResult(content, name)
	}
	lines := sheet.NewLineReader(content, textLimits)
	starts, err := readTable(lines, (*model.Model)(p))
	err = cmp.Or(lines.Err(), err) // after an error of the lines, the reader has seen only a part
	if located, ok := errors.AsType[sheet.LineError](err); ok {
		return nil, &modelfile.Error{File: name, Line: located.Number, Err: located.Err}
	}
	if err != nil {
		return nil, &modelfile.Error{File: name, Err: err}
	}
	return starts, nil
}

func readResult(r io.Reader, name string) ([]mobo.Start, error) {
	result, err := resultfile.Read(r, name)
	if err != nil {
		return nil, err
	}
	starts := result.Starts()
	if len(starts) == 0 && len(result.Points) > 0 {
		return nil, fmt.Errorf("%s: it was written with --solutions none, and has no solutions to start from", name)
	}
	return starts, nil
}
