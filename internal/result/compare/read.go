package compare

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo/internal/result/resultfile"
	"github.com/mobo-solver/mobo/internal/result/sheet"
	"github.com/mobo-solver/mobo/modelfile"
)

// Source is a JSON result, a point file or CSV, as its content says. It may be compressed.
type Source struct {
	Name string
	// Open is called a second time only if it has returned a regular *os.File.
	Open func() (io.ReadCloser, error)
}

// Read returns the sets of one file, with nothing known of its objectives.
func Read(r io.Reader, name string) ([]Set, error) {
	sets, err := Request{}.Read([]Source{sourceOf(name, r)}, CSVOptions{})
	return slices.Concat(sets...), err
}

func sourceOf(name string, r io.Reader) Source {
	return Source{name, func() (io.ReadCloser, error) { return io.NopCloser(r), nil }}
}

// Read returns the sets of each source. It reads CSV last, because the other sources
// and the request can tell which of its columns are objectives.
func (r Request) Read(sources []Source, o CSVOptions) ([][]Set, error) {
	return r.readWithin(fileLimits, sources, o)
}

func (r Request) readWithin(l limits, sources []Source, o CSVOptions) ([][]Set, error) {
	files := make([]file, len(sources))
	defer func() {
		for i := range files {
			files[i].close()
		}
	}()
	var k known
	k.learn(r.modelAsSet())
	for i, source := range sources {
		f := &files[i]
		f.Source, f.limits = source, l
		if err := f.readUnlessCSV(); err != nil {
			return nil, err
		}
		k.learn(f.sets)
	}
	if count := max(len(r.Senses), len(r.ReferencePoint)); count > 1 { // one value stands for any number
		k.count = cmp.Or(k.count, count)
	}
	sets := make([][]Set, len(files))
	for i := range files {
		f := &files[i]
		if f.delimiter != 0 {
			if err := f.readCSV(o, k); err != nil {
				return nil, err
			}
			k.learn(f.sets)
		}
		sets[i] = f.sets
	}
	return sets, nil
}

// learn fills in from the first of the sets what is not known yet.
func (k *known) learn(sets []Set) {
	if len(sets) == 0 {
		return
	}
	k.count = cmp.Or(k.count, sets[0].objectives())
	if k.names == nil && len(sets[0].Names) <= maxObjectives {
		k.names = sets[0].Names
	}
}

// file is a source that is being read.
type file struct {
	Source
	limits    limits
	closers   []io.Closer
	regular   bool              // it can be opened again
	lines     *sheet.LineReader // nil for a result, and while the file is closed
	delimiter byte              // 0 unless it is CSV
	sets      []Set
}

// open opens the file and finds out what it holds. It returns the text of a result, and else sets f.lines.
func (f *file) open() (result io.Reader, _ error) {
	opened, err := f.Open()
	if err != nil {
		return nil, err
	}
	f.closers = append(f.closers, opened)
	if onDisk, ok := opened.(*os.File); ok {
		info, err := onDisk.Stat()
		f.regular = err == nil && info.Mode().IsRegular()
	}
	content, isResult, err := sheet.Open(opened)
	if err != nil {
		return nil, &modelfile.Error{File: f.Name, Err: err}
	}
	f.closers = append(f.closers, content)
	if isResult {
		return content, nil
	}
	f.lines = sheet.NewLineReader(content, sheet.Limits{Text: f.limits.text, Line: f.limits.line, File: "a point file", Row: "point"})
	f.delimiter = sheet.DelimiterOf(f.lines)
	return nil, nil
}

func (f *file) close() {
	for _, c := range f.closers {
		_ = c.Close() // it was only read
	}
	f.closers, f.lines = nil, nil
}

// readUnlessCSV leaves CSV for later. Only a pipe stays open until then, as there may be thousands of files.
func (f *file) readUnlessCSV() error {
	result, err := f.open()
	switch {
	case err != nil:
		return err
	case result != nil:
		f.sets, err = readResult(result, f.Name)
	case f.delimiter == 0:
		f.sets, err = readPoints(f.lines, f.limits, f.Name)
		err = f.conclude(err)
	case !f.regular:
		return nil
	}
	f.close()
	return err
}

func (f *file) readCSV(o CSVOptions, k known) (err error) {
	defer f.close()
	if f.lines == nil {
		if _, err := f.open(); err != nil {
			return err
		}
	}
	if f.lines == nil || f.delimiter == 0 {
		return fmt.Errorf("%s changed while it was read", f.Name)
	}
	f.sets, err = readCSV(f.lines, f.limits, f.delimiter, f.Name, o, k)
	return f.conclude(err)
}

// conclude returns the located error of a file whose lines have been read, if it has one.
func (f *file) conclude(err error) error {
	err = cmp.Or(f.lines.Err(), err) // after an error of the lines, the reader has seen only a part
	if err == nil && f.sets == nil {
		err = sheet.LineError{Number: max(f.lines.Count(), 1), Err: errors.New("the file holds no point")}
	}
	if located, ok := errors.AsType[sheet.LineError](err); ok {
		return &modelfile.Error{File: f.Name, Line: located.Number, Err: located.Err}
	}
	if err != nil {
		return &modelfile.Error{File: f.Name, Err: err}
	}
	return nil
}

func readResult(r io.Reader, name string) ([]Set, error) {
	result, err := resultfile.Read(r, name)
	if err != nil {
		return nil, err
	}
	set := Set{File: name, Number: 1, Fingerprint: result.Model.Fingerprint}
	for _, o := range result.Objectives {
		set.Names, set.Senses = append(set.Names, o.Name), append(set.Senses, o.Sense)
	}
	for i, p := range result.Points {
		if len(p.Values) != len(set.Senses) {
			return nil, fmt.Errorf("%s: point %d has %d values for %d objectives", name, i+1, len(p.Values), len(set.Senses))
		}
		values := make([]float64, len(p.Values))
		for k, v := range p.Values {
			values[k], _ = strconv.ParseFloat(v.String(), 64) // always a number, and faster than Float64
		}
		set.Points = append(set.Points, values)
	}
	return []Set{set}, nil
}
