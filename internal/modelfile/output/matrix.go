package output

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Matrix is a model as LP and MPS state it: linear sums over columns, with no
// negated literals, bits or products. It keeps to what HiGHS, SCIP and GLPK all
// read. So it has a row, no sum is empty or repeats a column, each column is in
// some sum, and no lower bound exceeds its upper bound.
type Matrix struct {
	Columns    []Column
	Objectives []Objective
	Rows       []Row
	// Maximize is the direction of every objective whose weight is not negative.
	Maximize bool
	// RowNames hands out names that no row and no objective has.
	RowNames *Namer
}

// Kind says which values a column takes.
type Kind uint8

// The kinds of columns.
const (
	Binary  Kind = iota
	Integer      // from Lower to Upper
	Free         // continuous and without bounds; an equation defines it
	One          // continuous and fixed to 1; its coefficient is an objective's constant
)

// Column is a variable of the written file.
type Column struct {
	Name         string
	Kind         Kind
	Lower, Upper int64
}

// Entry is a term of a sum.
type Entry struct {
	Column int // its position in the matrix
	Coef   decimal.Number
}

// Row is a constraint. Its relation is not NotEqual.
type Row struct {
	Name     string
	Entries  []Entry
	Relation model.Relation
	Bound    decimal.Number
}

// Objective is a sum to minimise or maximise.
type Objective struct {
	Name     string
	Entries  []Entry
	Constant decimal.Number // 0 unless the dialect has InlineConstants
	// Rank has a negative weight for an objective against the matrix's direction.
	// All objectives have a rank, or none has.
	Rank *model.Rank
}

// Dialect is what differs between the matrices of LP and MPS.
type Dialect struct {
	IsName func(string) bool
	// InlineConstants leaves constants in the objectives, where otherwise a column holds them.
	InlineConstants bool
	// AlwaysRanked gives several objectives ranks even if they have none and one direction.
	AlwaysRanked bool
}

// slot says where a variable of the model goes in the matrix.
type slot struct {
	column int   // noColumn for an integer's higher bits: the term of its first bit stands for all
	offset int64 // an integer's lower bound: its bits add up to the column minus this
	coef   int64 // in the sum that is being built
}

const noColumn = -1

// matrixBuilder turns a writer's model into a matrix.
type matrixBuilder struct {
	Matrix
	w           *Writer
	dialect     Dialect
	columnNames *Namer
	slots       []slot             // by variable, then those that the builder adds
	extra       []model.Constraint // those that define the added variables
	extraRows   []Row              // those that define free columns
	added       int                // binary columns that the model does not name
	overflow    bool
}

// Matrix returns the model as a matrix, and writes comments on what that changes.
// Products and "!=" become linear constraints over further binary variables.
func (w *Writer) Matrix(dialect Dialect) (*Matrix, error) {
	w.CommentWidth = 250 // SCIP refuses a line of MPS with more than 1,024 bytes
	w.ExplainReading()
	b := &matrixBuilder{w: w, dialect: dialect, columnNames: NewNamer(variableNames(w.Model), dialect.IsName)}
	b.declare()
	b.defineDerived()
	w.ListChanges("variables are renamed", b.columnNames.Renamed)
	b.addObjectives()
	if err := b.addRows(); err != nil {
		return nil, err
	}
	if b.overflow {
		return nil, fmt.Errorf("a sum cannot be written without negated literals: %w", model.ErrOverflow)
	}
	if b.added > 0 {
		w.Change(`products, logic and "!=" are written as linear constraints, with more binary variables (%d)`, b.added)
	}
	b.keepNumbersExact()
	b.fillGaps()
	return &b.Matrix, w.Ctx.Err()
}

func variableNames(m *model.Model) []string {
	names := slices.Clone(m.Names())
	for _, d := range m.Derived() {
		names = append(names, d.Name)
	}
	return names
}

func (b *matrixBuilder) addColumn(c Column) int {
	b.Columns = append(b.Columns, c)
	return len(b.Columns) - 1
}

// addBinary adds a column that has no name in the model.
func (b *matrixBuilder) addBinary(wish string) slot {
	b.added++
	return slot{column: b.addColumn(Column{Name: b.columnNames.Fresh(fmt.Sprint(wish, b.added))})}
}

// addVariable returns a variable beyond those of the model, which stands for a column.
func (b *matrixBuilder) addVariable(s slot) logic.Lit {
	b.slots = append(b.slots, s)
	return logic.Var(len(b.slots) - 1).Pos()
}

// declare makes the columns of the model's variables, and the constraints that define products.
func (b *matrixBuilder) declare() {
	b.slots = slices.Repeat([]slot{{column: noColumn}}, b.w.NumVars())
	for v, name := range b.w.Names() {
		if name != "" {
			b.slots[v].column = b.addColumn(Column{Name: b.columnNames.Keep(name)})
		}
	}
	for _, c := range b.w.Comparisons() {
		b.slots[c.Var] = b.addBinary("holds") // constraints of the model define it
	}
	isFactor := make([]bool, b.w.NumVars())
	for _, p := range b.w.Products() {
		b.slots[p.Var] = b.addBinary("product")
		unless := model.Constraint{Terms: []logic.Term{{Coef: 1, Lit: p.Var.Pos()}}, Bound: 1}
		for _, l := range p.Factors {
			isFactor[l.Var()] = true
			b.extra = append(b.extra, model.Constraint{Terms: []logic.Term{{Coef: 1, Lit: p.Var.Neg()}, {Coef: 1, Lit: l}}, Bound: 1})
			unless.Terms = append(unless.Terms, logic.Term{Coef: 1, Lit: l.Not()})
		}
		b.extra = append(b.extra, unless)
	}
	for _, n := range b.w.Integers() {
		b.declareInteger(n, slices.Contains(isFactor[n.First:][:n.Bits()], true))
	}
}

// declareInteger gives the column of n its bounds. If a product needs the bits
// themselves, they get columns beside it.
func (b *matrixBuilder) declareInteger(n model.Integer, needsBits bool) {
	if b.slots[n.First].column == noColumn {
		b.slots[n.First].column = b.addColumn(Column{Name: b.columnNames.Fresh("helper")})
	}
	b.slots[n.First].offset = n.Lower
	c := &b.Columns[b.slots[n.First].column]
	c.Kind, c.Lower, c.Upper = Integer, n.Lower, max(n.Lower, n.Upper)
	if n.Upper < n.Lower {
		b.extra = append(b.extra, model.Constraint{Relation: model.AtLeast, Bound: 1}) // no value is allowed
	}
	if !needsBits {
		return
	}
	whole := logic.Term{Coef: -1, Lit: b.addVariable(b.slots[n.First])}
	link, _ := n.Limit()
	for _, t := range link.Terms {
		b.slots[t.Lit.Var()] = b.addBinary("bit")
	}
	b.extra = append(b.extra, model.Constraint{Terms: append(link.Terms, whole), Relation: model.Equal})
}

// addRows adds the model's constraints as c1, c2, ..., and then the definitions.
func (b *matrixBuilder) addRows() error {
	for i := range b.w.NumConstraints() {
		if err := b.w.Poll(); err != nil {
			return err
		}
		c := b.w.Constraint(i)
		if c.Relation == model.NotEqual {
			sides := c.Sides(b.addVariable(b.addBinary("above")))
			b.extra = append(b.extra, sides[:]...)
			continue
		}
		b.Rows = append(b.Rows, b.row(b.RowNames.numbered("c", i+1), c))
	}
	for i, c := range b.extra {
		b.Rows = append(b.Rows, b.row(b.RowNames.numbered("d", i+1), c))
	}
	for i, r := range b.extraRows {
		r.Name = b.RowNames.numbered("d", len(b.extra)+i+1)
		b.Rows = append(b.Rows, r)
	}
	return nil
}

func (b *matrixBuilder) row(name string, c model.Constraint) Row {
	entries, constant := b.sum(c.Terms, 0)
	return Row{name, entries, c.Relation, decimal.New(b.plus(c.Bound, -constant), 0)}
}

// sum returns the terms with each column once, and the constant that is left, in units of the last place.
func (b *matrixBuilder) sum(terms []logic.Term, places decimal.Places) (entries []Entry, constant int64) {
	for _, t := range terms {
		if t.Lit.Negated() {
			constant += t.Coef
			t.Coef = -t.Coef
		}
		b.slots[t.Lit.Var()].coef += t.Coef
	}
	for _, t := range terms {
		s := &b.slots[t.Lit.Var()]
		if s.coef != 0 && s.column != noColumn {
			entries = append(entries, Entry{s.column, decimal.New(s.coef, places)})
			shift, fits := decimal.Multiply(s.coef, s.offset)
			b.overflow = b.overflow || !fits
			constant = b.plus(constant, -shift)
		}
		s.coef = 0
	}
	return entries, constant
}

// plus returns x+y, and notes an overflow in b.
func (b *matrixBuilder) plus(x, y int64) int64 {
	total, fits := decimal.Add(x, y)
	b.overflow = b.overflow || !fits
	return total
}

// fillGaps adds terms worth 0 and a row that always holds, where a solver needs
// them. GLPK refuses LP without a constraint, and SCIP a column that is in no sum.
func (b *matrixBuilder) fillGaps() {
	if len(b.Columns) == 0 {
		b.addColumn(Column{Name: b.columnNames.Fresh("unused")})
		b.w.Change("the variable %s is added, as a sum cannot be empty", b.Columns[0].Name)
	}
	if len(b.Rows) == 0 {
		b.Rows = []Row{{Name: b.RowNames.Fresh("always"), Relation: model.AtLeast}}
	}
	used := make([]bool, len(b.Columns))
	fill := func(entries *[]Entry) {
		if len(*entries) == 0 {
			*entries = []Entry{{Column: 0}}
		}
		for _, e := range *entries {
			used[e.Column] = true
		}
	}
	for k := range b.Objectives {
		fill(&b.Objectives[k].Entries)
	}
	for i := range b.Rows {
		fill(&b.Rows[i].Entries)
	}
	for column := range used {
		if !used[column] {
			b.Objectives[0].Entries = append(b.Objectives[0].Entries, Entry{Column: column})
		}
	}
}
