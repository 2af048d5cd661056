// Package program holds a mixed-integer program as an LP, MPS or MathOptFormat file
// states it, with the line of each column and row. The packages of those formats
// fill a [Program], and package lowering turns it into a model.
//
// The files give the type and the bounds of a variable after its uses, so they
// cannot be read straight into a model.
package program

import (
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Program is a sparse matrix with bounds on its columns and rows. Its numbers are
// the file's decimals, not yet scaled.
type Program struct {
	*input.Size
	Columns    []Column            // in the order of the model's variables
	ByName     map[string]ColumnID // for the parser; it may be nil afterwards
	Rows       []Row
	Entries    []Entry // in any order until GroupEntries has run
	Objectives []Objective

	Products map[Product]ColumnID
	Sets     []SOS
	Generals []General
	Notes    []string

	// The lowering sets these, for those who need the program as its author meant it.
	StatedBounds map[ColumnID]Interval        // of the columns that an equation has since fixed
	Steps        map[ColumnID]rational.Number // of the columns that are on a grid because the user asked
}

// ColumnID is a position in Program.Columns.
type ColumnID int32

// RowID is a position in Program.Rows.
type RowID int32

// ConstantColumn is the column of an entry that is a constant.
const ConstantColumn ColumnID = -1

// Kind says which values within its bounds a column may take.
type Kind uint8

// A file gives one of the first three kinds. The lowering gives the others to
// continuous columns.
const (
	Continuous Kind = iota
	Integer
	Binary        // an integer from 0 to 1, within its bounds
	FixedFraction // fixed to a number that is not whole
	RangeSlack    // stood for the range of a row, and has no entries left
)

// Column is a variable of the file.
type Column struct {
	Name string
	Line int // of its first mention, or of its declaration in MathOptFormat
	Interval
	Kind                   Kind
	Semi                   bool     // semi-continuous or semi-integer: it may also be 0
	LowerGiven, UpperGiven bool     // by the file, and not by the format's default
	Product                *Product // nil unless the column is nameless, and stands for a product
}

// Row is a sum of entries. It is a constraint unless its interval is Unbounded, as
// that of an objective is.
type Row struct {
	Name string // may be empty
	Line int
	Interval
	Indicator *Indicator // nil unless it is an indicator constraint
	end       int        // of its entries, once GroupEntries has run
}

// Indicator says that a row need hold only if a binary column has a value.
type Indicator struct {
	Column ColumnID
	Value  bool
	// Equivalent says that the row must not hold at the other value.
	Equivalent bool
}

// Entry is a term of a row. A row may have several for one column, which add up.
type Entry struct {
	Coef   Number
	Row    RowID
	Column ColumnID
}

// Objective says that a row is to be minimised or maximised.
type Objective struct {
	Row      RowID
	Maximize bool
	Rank     *model.Rank // its weight may be negative
}

// New returns an empty program, which counts all that is added to it in size.
func New(size *input.Size) *Program {
	return &Program{Size: size, ByName: map[string]ColumnID{}}
}

// EnsureColumn finds the named column, or adds it as continuous with the given bounds.
func (p *Program) EnsureColumn(name []byte, bounds Interval, line int) (ColumnID, error) {
	if id, known := p.ByName[string(name)]; known {
		return id, nil
	}
	if len(name) > input.MaxTokenLength {
		return 0, input.ErrTokenTooLong
	}
	id := ColumnID(len(p.Columns))
	c := Column{Name: string(name), Line: line, Interval: bounds}
	p.ByName[c.Name] = id
	p.Columns = append(input.Grow(p.Columns, 1), c)
	return id, p.Count(1)
}

// NonNegative is the default for a column in LP and MPS.
var NonNegative = Interval{Zero, PlusInfinity}

// SetBound replaces a bound of c, or both.
func (c *Column) SetBound(relation model.Relation, b Bound) {
	c.Set(relation, b)
	c.LowerGiven = c.LowerGiven || relation != model.AtMost
	c.UpperGiven = c.UpperGiven || relation != model.AtLeast
}

// IsVariable reports whether c becomes a variable of the model.
func (c *Column) IsVariable() bool { return c.Kind != FixedFraction && c.Kind != RangeSlack }

// MakeInteger makes c an integer, unless it is binary already.
func (c *Column) MakeInteger() { c.Kind = max(c.Kind, Integer) }

// Errorf returns an error at the line of c. Its text follows `variable "NAME"`.
func (c *Column) Errorf(format string, args ...any) error {
	return input.AtLine(c.Line, fmt.Errorf("variable %q %s", c.Name, fmt.Sprintf(format, args...)))
}

// AddRow adds a row without bounds.
func (p *Program) AddRow(name []byte, line int) (RowID, error) {
	if len(name) > input.MaxTokenLength {
		return 0, input.ErrTokenTooLong
	}
	p.Rows = append(input.Grow(p.Rows, 1), Row{Name: string(name), Line: line, Interval: Unbounded})
	return RowID(len(p.Rows) - 1), p.Count(1)
}

// AddEntry adds coef times column c to row r.
func (p *Program) AddEntry(r RowID, c ColumnID, coef Number) error {
	p.Entries = append(input.Grow(p.Entries, 1), Entry{coef, r, c})
	return p.Count(1)
}

// AddObjective adds o. If its row has no name, objective k gets the name fk.
func (p *Program) AddObjective(o Objective) error {
	if len(p.Objectives) == input.MaxObjectives {
		return input.ErrTooManyObjectives
	}
	p.Objectives = append(p.Objectives, o)
	if p.Rows[o.Row].Name == "" {
		p.Rows[o.Row].Name = fmt.Sprintf("f%d", len(p.Objectives))
	}
	return nil
}

// GroupEntries orders the entries by row, and keeps their order within each row. It
// may be called only once.
func (p *Program) GroupEntries() {
	sorted := true
	for i, e := range p.Entries {
		p.Rows[e.Row].end++
		sorted = sorted && (i == 0 || p.Entries[i-1].Row <= e.Row)
	}
	next := make([]int, len(p.Rows)) // where each row's next entry goes
	total := 0
	for r := range p.Rows {
		next[r] = total
		total += p.Rows[r].end // so far, the number of its entries
		p.Rows[r].end = total
	}
	if !sorted {
		grouped := make([]Entry, len(p.Entries))
		for _, e := range p.Entries {
			grouped[next[e.Row]] = e
			next[e.Row]++
		}
		p.Entries = grouped
	}
}

// EntriesOf returns the entries of row r, not a copy. GroupEntries must have run.
func (p *Program) EntriesOf(r RowID) []Entry {
	if r == 0 {
		return p.Entries[:p.Rows[r].end]
	}
	return p.Entries[p.Rows[r-1].end:p.Rows[r].end]
}

// Unsupported refuses a kind of constraint or term, named in the plural.
func Unsupported(what string) error {
	return fmt.Errorf("%s are not supported: state the model with linear constraints", what)
}
