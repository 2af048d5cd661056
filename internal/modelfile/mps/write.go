package mps

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/output"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// The writer uses free format, but pads short fields to the fixed columns. SCIP
// guesses the format line by line, and would join two short fields into one name.

// sectionWord is a word that HiGHS may take for a section, though it is indented.
var sectionWord = regexp.MustCompile(`(?i)^(name|objsense|objsens|objname|max|min|rows|columns|rhs|ranges|bounds|endata|` +
	`quadobj|qmatrix|qsection|qcmatrix|csection|delayedrows|modelcuts|usercuts|lazycons|indicators|sets|sos|gencons|pwlobj|pwlnam|pwlcon)$`)

// isName reports whether mobo, HiGHS, SCIP and GLPK all take name for a name. A field
// that starts with "$" or "*" can be a comment, and one in quotes a marker.
func isName(name string) bool {
	const longest = 255 // GLPK's limit
	return name != "" && len(name) <= longest && utf8.ValidString(name) && !strings.ContainsAny(name[:1], `$*'"`) &&
		!strings.ContainsFunc(name, func(c rune) bool { return c == ' ' || !unicode.IsPrint(c) }) && !sectionWord.MatchString(name)
}

type writer struct {
	*output.Writer
	*output.Matrix
}

// Write writes a model as MPS.
func Write(base *output.Writer) error {
	base.CommentMarker = "*"
	matrix, err := base.Matrix(output.Dialect{IsName: isName})
	if err != nil {
		return err
	}
	w := writer{base, matrix}
	w.Printf("NAME          %s\n", output.NewNamer(nil, isName).Fresh(w.Name()))
	if w.Maximize {
		w.WriteString("OBJSENSE\n    MAX\n")
		w.Change("GLPK refuses the section OBJSENSE, which says to maximise: give it LP, or delete the section and pass --max")
	}
	if len(w.Matrix.Objectives) > 1 {
		w.Change("each objective is an N row, of which HiGHS, SCIP and GLPK read one at most")
	}
	w.rows()
	if err := w.columns(); err != nil {
		return err
	}
	w.rightSides()
	w.bounds()
	w.WriteString("ENDATA\n")
	return nil
}

// record writes a line with a type, two names and a value. The type and the value may be empty.
func (w writer) record(kind, first, second, value string) {
	w.WriteString(strings.TrimRight(" "+pad(kind, 3)+pad(first, 10)+pad(second, 10)+value, " "))
	w.WriteByte('\n')
}

// pad fills a field with spaces up to a width in bytes, and ends it with at least one.
func pad(field string, width int) string {
	return field + strings.Repeat(" ", max(width-len(field), 1))
}

var rowTypes = map[model.Relation]string{model.AtLeast: "G", model.AtMost: "L", model.Equal: "E"}

func (w writer) rows() {
	w.WriteString("ROWS\n")
	for _, o := range w.Matrix.Objectives {
		rank := ""
		if r := o.Rank; r != nil {
			rank = fmt.Sprint(r.Priority, r.Weight, r.AbsTol, r.RelTol)
		}
		w.record("N", o.Name, rank, "")
	}
	for _, r := range w.Rows {
		w.record(rowTypes[r.Relation], r.Name, "", "")
	}
}

// cell is a coefficient of a column.
type cell struct {
	row  *string // its name
	coef decimal.Number
}

// columns writes the matrix by columns, with markers around each run of integers.
func (w writer) columns() error {
	cells := make([][]cell, len(w.Columns))
	add := func(row *string, entries []output.Entry) {
		for _, e := range entries {
			cells[e.Column] = append(cells[e.Column], cell{row, e.Coef})
		}
	}
	for k := range w.Matrix.Objectives {
		add(&w.Matrix.Objectives[k].Name, w.Matrix.Objectives[k].Entries)
	}
	for i := range w.Rows {
		add(&w.Rows[i].Name, w.Rows[i].Entries)
	}
	w.WriteString("COLUMNS\n")
	marked := false
	mark := func(integer bool) {
		if integer != marked {
			w.record("", "MARKER", pad("'MARKER'", 25)+map[bool]string{true: "'INTORG'", false: "'INTEND'"}[integer], "")
		}
		marked = integer
	}
	for i, c := range w.Columns {
		if err := w.Poll(); err != nil {
			return err
		}
		mark(c.Kind == output.Binary || c.Kind == output.Integer)
		for _, cell := range cells[i] {
			w.record("", c.Name, *cell.row, cell.coef.String())
		}
	}
	mark(false)
	return nil
}

// rightSides writes those that are not 0. HiGHS takes the name of a set for
// that of a row if there is such a row, so it must differ from all.
func (w writer) rightSides() {
	w.WriteString("RHS\n")
	set := w.RowNames.Fresh("RHS1")
	for _, r := range w.Rows {
		if r.Bound.Units() != 0 {
			w.record("", set, r.Name, r.Bound.String())
		}
	}
}

// bounds states both bounds of every column, since solvers differ in their defaults.
func (w writer) bounds() {
	w.WriteString("BOUNDS\n")
	names := make([]string, len(w.Columns))
	for i, c := range w.Columns {
		names[i] = c.Name
	}
	set := output.NewNamer(names, isName).Fresh("BND1") // which must differ from the columns, for HiGHS
	for _, c := range w.Columns {
		switch c.Kind {
		case output.Binary:
			w.record("BV", set, c.Name, "")
		case output.Integer:
			w.record("LO", set, c.Name, fmt.Sprint(c.Lower))
			w.record("UP", set, c.Name, fmt.Sprint(c.Upper))
		case output.Free:
			w.record("FR", set, c.Name, "")
		case output.One:
			w.record("FX", set, c.Name, "1")
		}
	}
}
