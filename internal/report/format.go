// Package report presents a result: as a table for people, and in the text
// formats that other programs read.
//
// Names come from model files, so nothing here lets a control character in
// one reach a terminal.
package report

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/resultfile"
)

// Format is a way to write a result.
type Format string

// The formats.
const (
	Table  Format = "table"
	JSON   Format = "json"
	Points Format = "points"
	PB     Format = "pb"
)

var formats = []struct {
	name      Format
	extension string
	write     func(io.Writer, *mobo.Result) error
}{
	{Table, ".txt", buffered(writeTable)},
	{JSON, ".json", resultfile.Write},
	{Points, ".points", buffered(writePoints)},
	{PB, ".pb", buffered(writePB)},
}

// Formats lists the formats.
func Formats() []Format {
	names := make([]Format, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// FormatOf returns the format that the extension of path stands for.
func FormatOf(path string) (Format, error) {
	extensions := make([]string, len(formats))
	for i, f := range formats {
		if strings.EqualFold(filepath.Ext(path), f.extension) {
			return f.name, nil
		}
		extensions[i] = f.extension
	}
	return "", fmt.Errorf("the name must end in one of %s", strings.Join(extensions, ", "))
}

// Write writes r to w, one point at a time.
func (f Format) Write(w io.Writer, r *mobo.Result) error {
	for _, known := range formats {
		if known.name == f {
			return known.write(w, r)
		}
	}
	return fmt.Errorf("unknown format %q", f)
}

func buffered(write func(io.Writer, *mobo.Result) error) func(io.Writer, *mobo.Result) error {
	return func(w io.Writer, r *mobo.Result) error {
		out := bufio.NewWriterSize(w, 1<<16)
		if err := write(out, r); err != nil {
			return err
		}
		return out.Flush()
	}
}
