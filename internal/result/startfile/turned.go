package startfile

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// layout says what the columns of a turned table hold.
type layout struct {
	names int // the column of the names
	// before says that the solutions stand before the names, since none follows them.
	// Otherwise what stands there is an index or a label.
	before bool
	notes  map[int]bool // the columns of text, which are no solutions
}

// holdsSolution reports whether a column does.
func (l layout) holdsSolution(column int) bool {
	return column != l.names && (column < l.names) == l.before && !l.notes[column]
}

// turnedLayout tells a turned table by its first row with a variable, and the row after that.
// The first has one name, and either a value beside it or another name below it.
func (t *table) turnedLayout(first, second sheet.Row) (l layout, turned bool) {
	isName := func(cell string) bool { return !isValue(cell) && t.names.isVariable(cell) }
	isGiven := func(cell string) bool { return cell != "" && isValue(cell) && !t.names.isVariable(cell) }
	l.names = slices.IndexFunc(first.Cells, isName)
	if l.names < 0 || slices.ContainsFunc(first.Cells[l.names+1:], isName) {
		return l, false
	}
	second.Cells = t.names.rejoined(slices.Clone(second.Cells))
	below := second.Cell(l.names)
	nameBelow := isName(below) && below != first.Cells[l.names]
	if !nameBelow && (!slices.ContainsFunc(first.Cells, isGiven) || below != "" && isValue(below)) {
		return l, false
	}
	l.notes, l.before = map[int]bool{}, true
	for i := range max(len(first.Cells), len(second.Cells)) {
		a, b := first.Cell(i), second.Cell(i)
		l.notes[i] = !isValue(a) && !isValue(b)
		l.before = l.before && (i <= l.names || l.notes[i])
	}
	return l, true
}

// readTurned reads a variable from each row, the given one first, and returns their names.
func (t *table) readTurned(first sheet.Row, l layout) (names []string, err error) {
	for _, row := range t.above {
		if name, _ := t.names.of(row.Cell(l.names)); l.hasValue(row) { // it is no title, but a variable that the model lacks
			names = append(names, name)
		}
	}
	lineOf := map[string]int{}
	for row, ok := first, true; ok; row, ok, err = t.next() {
		row.Cells = t.names.rejoined(row.Cells)
		name, isVariable := t.names.of(row.Cell(l.names))
		names = append(names, name)
		if err := t.resize(row.Line, max(len(t.drafts), len(row.Cells)), len(names)); err != nil {
			return nil, err
		}
		if !isVariable {
			continue
		}
		if earlier := lineOf[name]; earlier != 0 {
			return nil, row.Errorf("the variable %.40q already has a row, in line %d", name, earlier)
		}
		lineOf[name] = row.Number
		for i, cell := range row.Cells {
			if !l.holdsSolution(i) {
				continue
			}
			if err := t.set(row.Line, i, logic.Var(len(names)-1), name, cell); err != nil {
				return nil, err
			}
		}
	}
	return names, err
}

// hasValue reports whether the row has a value in the column of some solution.
func (l layout) hasValue(row sheet.Row) bool {
	for i, cell := range row.Cells {
		if l.holdsSolution(i) && cell != "" && isValue(cell) {
			return true
		}
	}
	return false
}
