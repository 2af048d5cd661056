package compare

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// CSVOptions settle what CSV leaves open.
type CSVOptions struct {
	// Columns has the name or the position, from 1, of each objective's column. If it is nil, the reader chooses.
	Columns     []string
	DecimalMark DecimalMark
}

// csvReader reads a CSV file as one set.
type csvReader struct {
	tableStart
	choice
	rows    *sheet.RowReader
	limits  limits
	numbers *numberReader
	set     Set
}

func readCSV(lines *sheet.LineReader, l limits, delimiter byte, name string, o CSVOptions, k known) ([]Set, error) {
	r := csvReader{
		rows:    sheet.NewRowReader(lines, delimiter),
		limits:  l,
		numbers: newNumberReader(delimiter, o.DecimalMark),
		set:     Set{File: name, Number: 1},
	}
	var err error
	r.tableStart, err = readStart(r.rows)
	if err != nil || len(r.first.Cells) == 0 {
		return nil, err
	}
	for _, step := range []func() error{func() error { return r.chooseColumns(o.Columns, k) }, r.addRows, r.numbers.settle, r.checkGuess} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if len(r.set.Points) == 0 {
		return nil, nil
	}
	for _, warning := range r.warnings {
		r.set.Warnings = append(r.set.Warnings, name+": "+warning)
	}
	return []Set{r.set}, nil
}

func (r *csvReader) chooseColumns(asked []string, k known) (err error) {
	if err := r.checkWidth(r.first); err != nil {
		return err
	}
	if asked != nil {
		r.adoptHeader(asked)
		r.choice, err = r.chooseAsked(asked)
	} else {
		r.adoptHeader(k.names)
		r.choice, err = r.choose(k, r.limits.objectives)
	}
	r.set.Names, r.set.Senses = r.objectives(r.columns)
	return err
}

// checkWidth refuses a row that is longer than the header, or than the first row if there is no header.
func (r *csvReader) checkWidth(next sheet.Row) error {
	what, width := "the header", len(r.header.Cells)
	if width == 0 {
		what, width = "the first row", len(r.first.Cells)
	}
	switch {
	case len(next.Cells) <= width:
		return nil
	case r.numbers.delimiter == ',':
		return next.Errorf("%d cells where %s has %d: a number with a comma needs quotes, or semicolons between cells", len(next.Cells), what, width)
	}
	return next.Errorf("%d cells where %s has %d", len(next.Cells), what, width)
}

// addRows adds the first row and all that follow.
func (r *csvReader) addRows() (err error) {
	gap, warned := false, false
	for next, ok := r.first, true; ok; next, ok, err = r.rows.Next() {
		if len(next.Cells) == 0 {
			gap = len(r.set.Points) > 0
			continue
		}
		if gap && !warned {
			r.warn("the points from line %d on join those before the gap, as CSV holds one set", next.Number)
			warned = true
		}
		if err := r.addRow(next); err != nil {
			return err
		}
	}
	return err
}

func (r *csvReader) addRow(next sheet.Row) error {
	if err := r.checkWidth(next); err != nil {
		return err
	}
	if next.IsSummary() {
		return next.Errorf("the row %q sums up others, and is no point: delete it", next.Cells[0])
	}
	for _, i := range r.labels {
		if isNumber(next.Cell(i)) {
			return next.Errorf("%s has a number here, but %.40q in line %d: give it a number in every row, or %s",
				r.describe([]int{i}), r.first.Cell(i), r.first.Number, giveColumns)
		}
	}
	limits := r.limits
	point := make([]float64, len(r.columns))
	for k, i := range r.columns {
		if next.Cell(i) == "" {
			return next.Errorf("the row has no value for %s", r.describe([]int{i}))
		}
		if err := limits.checkNumber(next.Line, next.Cell(i)); err != nil {
			return err
		}
		if err := r.numbers.read(next.Line, next.Cell(i), &point[k]); err != nil {
			return err
		}
	}
	r.set.Points = append(r.set.Points, point)
	return limits.checkSize(next.Line, len(r.set.Points), len(point))
}

// checkGuess refuses to guess that a later column is an objective if it has only 0 and 1, as a binary variable does.
func (r *csvReader) checkGuess() error {
	for k := 2; r.guessed && k < len(r.columns); k++ {
		if !slices.ContainsFunc(r.set.Points, func(p []float64) bool { return p[k] != 0 && p[k] != 1 }) {
			return r.header.Errorf("%s has only 0 and 1, so some columns may be variables: %s, or give --model, or --sense for each objective",
				r.describe(r.columns[k:k+1]), giveColumns)
		}
	}
	return nil
}
