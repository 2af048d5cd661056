package startfile

import (
	"errors"
	"slices"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// A table has a row for each solution, under a header of names. Or it is turned: it has a row
// for each variable, with a column of names and a column for each solution (turned.go).

// These keep a small compressed file from using up memory.
const (
	maxStarts = 1_000_000
	maxNames  = 1 << 24
	maxCells  = 1 << 31 // starts times variables
	maxOthers = 1 << 26 // values other than 0 and 1
)

// table is a table that is being read.
type table struct {
	rows   *sheet.RowReader
	ahead  []sheet.Row // rows that were put back
	above  []sheet.Row // the last rows before the first that names a variable
	names  namer
	cells  cellReader
	drafts []draft
	others int // in all drafts
}

// draft is a start that is being read. Its variables are numbered as in the legend.
type draft struct {
	values model.Row
	given  logic.Assignment
}

func readTable(lines *sheet.LineReader, m *model.Model) ([]mobo.Start, error) {
	delimiter, encoder := sheet.DelimiterOf(lines), m.NewEncoder()
	t := &table{rows: sheet.NewRowReader(lines, delimiter), names: newNamer(m, encoder), cells: cellReader{encoder, delimiter}}
	first, err := t.firstWithVariable()
	if err != nil {
		return nil, err
	}
	second, err := t.peek()
	if err != nil {
		return nil, err
	}
	var names []string
	if layout, turned := t.turnedLayout(first, second); turned {
		names, err = t.readTurned(first, layout)
	} else {
		names, err = t.readBelow(first)
	}
	if err != nil {
		return nil, err
	}
	starts := t.starts(names)
	if len(starts) == 0 {
		return nil, first.Errorf("the file has names of variables, but no values for them")
	}
	return starts, nil
}

// next returns the next row that has cells.
func (t *table) next() (row sheet.Row, ok bool, err error) {
	if len(t.ahead) > 0 {
		row, t.ahead = t.ahead[0], t.ahead[1:]
		return row, true, nil
	}
	for {
		row, ok, err = t.rows.Next()
		if !ok || len(row.Cells) > 0 {
			return row, ok, err
		}
	}
}

// peek returns that row and leaves it to be read. At the end it has no cells.
func (t *table) peek() (sheet.Row, error) {
	row, ok, err := t.next()
	if ok {
		t.ahead = slices.Insert(t.ahead, 0, row)
	}
	return row, err
}

// firstWithVariable passes over titles, up to the first row that names a variable.
func (t *table) firstWithVariable() (sheet.Row, error) {
	var top sheet.Row
	for {
		row, ok, err := t.rows.Next()
		if err != nil {
			return row, err
		}
		if !ok {
			break
		}
		if len(row.Cells) == 0 && sheet.IsComment(row.Text) {
			row = t.commentAsHeader(row)
		}
		row.Cells = t.names.rejoined(row.Cells)
		if slices.ContainsFunc(row.Cells, t.names.isVariable) {
			return row, nil
		}
		if len(top.Cells) == 0 {
			top = row
		}
		t.above = append(t.above[max(0, len(t.above)+1-sheet.Lookahead):], row)
	}
	if len(top.Cells) == 0 {
		return top, errors.New("the file holds no solution")
	}
	return top, top.Errorf("no row names a variable of the model%s: a table of starts needs a header with their names", t.names.example())
}

// commentAsHeader returns the cells of a comment that consists of names, as NumPy writes
// "# x,y" and people call a column "#". Of any other comment it returns no cells.
func (t *table) commentAsHeader(comment sheet.Row) sheet.Row {
	row, err := t.rows.SplitComment(comment.Line)
	if err != nil || t.cells.delimiter == 0 && slices.ContainsFunc(row.Cells, func(cell string) bool { return !t.names.isVariable(cell) }) {
		return comment
	}
	return row
}

// readBelow reads a solution from each row below the header, and returns the name of each column.
func (t *table) readBelow(header sheet.Row) ([]string, error) {
	names, err := t.names.ofHeader(header)
	if err != nil {
		return nil, err
	}
	isVariable := make([]bool, len(names))
	for i, name := range names {
		isVariable[i] = t.cells.encoder.Knows(name)
	}
	for {
		row, ok, err := t.next()
		switch {
		case !ok:
			return names, err
		case slices.Equal(row.Cells, header.Cells): // files that were joined repeat their header
			continue
		case len(row.Cells) > len(names) && t.cells.delimiter == ',':
			return nil, row.Errorf("%d cells where the header has %d: a number with a comma needs quotes, or semicolons between cells", len(row.Cells), len(names))
		case len(row.Cells) > len(names):
			return nil, row.Errorf("%d cells where the header has %d", len(row.Cells), len(names))
		case row.IsSummary():
			continue
		}
		if err := t.resize(row.Line, len(t.drafts)+1, len(names)); err != nil {
			return nil, err
		}
		for i, cell := range row.Cells {
			if !isVariable[i] {
				continue
			}
			if err := t.set(row.Line, len(t.drafts)-1, logic.Var(i), names[i], cell); err != nil {
				return nil, err
			}
		}
	}
}

// resize makes room for so many starts of so many variables, if that is within the limits.
func (t *table) resize(at sheet.Line, starts, variables int) error {
	switch {
	case starts > maxStarts || variables > maxNames:
		return at.Errorf("a table may have at most %d solutions, and %d names", maxStarts, maxNames)
	case int64(starts)*int64(variables) > maxCells || t.others > maxOthers:
		return at.Errorf("a table may have at most %d cells, and %d values other than 0 and 1", int64(maxCells), maxOthers)
	}
	t.drafts = append(t.drafts, make([]draft, starts-len(t.drafts))...)
	return nil
}

// set gives the variable v of a draft the value in a cell, unless that is blank.
func (t *table) set(at sheet.Line, index int, v logic.Var, name, cell string) error {
	value, given, err := t.cells.read(name, cell)
	if err != nil {
		return at.Errorf("the variable %.40q: %w", name, err)
	}
	if !given {
		return nil
	}
	d := &t.drafts[index]
	d.widen(int(v) + 1)
	d.given.Set(v.Pos())
	d.values.Append(v, value)
	if !value.IsBinary() {
		t.others++
	}
	return nil
}

// widen makes room for so many variables.
func (d *draft) widen(variables int) {
	const perWord = 64
	for len(d.given)*perWord < variables {
		d.given, d.values.NonZero = append(d.given, 0), append(d.values.NonZero, 0)
	}
}

// starts returns the drafts that give some value.
func (t *table) starts(names []string) []mobo.Start {
	legend := model.NewLegend(names)
	var starts []mobo.Start
	for _, d := range t.drafts {
		if d.given == nil {
			continue
		}
		d.widen(len(names))
		blank := d.given
		for i := range blank {
			blank[i] = ^blank[i]
		}
		starts = append(starts, mobo.Start(legend.PartialStart(d.values, blank)))
	}
	return starts
}
