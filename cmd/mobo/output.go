package main

import (
	"fmt"
	"io"
	"os"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/report"
)

// outputFile is where -o puts the result.
type outputFile struct {
	path   string
	format report.Format
}

func newOutputFile(path string) (*outputFile, error) {
	format, err := report.FormatOf(path)
	return &outputFile{path, format}, err
}

// is reports whether path leads to the same existing file.
func (o *outputFile) is(path string) bool {
	own, ownErr := os.Stat(o.path)
	other, otherErr := os.Stat(path)
	return ownErr == nil && otherErr == nil && os.SameFile(own, other)
}

// probe fails if write would, short of a full disk. It changes nothing.
func (o *outputFile) probe() error {
	r, err := beginReplacement(o.path)
	if err == nil {
		r.discard()
	}
	return o.explain(err)
}

func (o *outputFile) write(result *mobo.Result) error {
	return o.explain(replaceFile(o.path, func(w io.Writer) error { return o.format.Write(w, result) }))
}

// explain names the user's file in place of the temporary one.
func (o *outputFile) explain(err error) error {
	switch e := err.(type) { //nolint:errorlint // the os package returns these bare
	case nil:
		return nil
	case *os.PathError:
		err = e.Err
	case *os.LinkError:
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", o.path, err)
}
