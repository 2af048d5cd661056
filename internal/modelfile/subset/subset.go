// Package subset lets an explanation of infeasibility work on the program of a
// file. It states the program as a system, and lowers any subset of that anew.
//
// A linear row in plain numbers is exact in the system. Products, logic, semi-continuous
// variables and approximate numbers are loose there, and only the lowering decides them.
package subset

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// source is a program that has been lowered. Nothing changes it any more.
type source struct {
	*program.Program
	literal bool // numbers are taken exactly as written
}

// NewSource returns the source of the model to which p has been lowered.
func NewSource(p *program.Program, literalNumbers bool) model.Source {
	p.ByName = nil // to free its memory
	return source{p, literalNumbers}
}

// translation is a source and its system. Their columns have the same positions.
type translation struct {
	source
	system     *stated.System
	statements []statement // by row of the system, but for those that the caller has added
}

// statement is a constraint of the file, or a bound on an objective. One of its pointers is set.
type statement struct {
	row     *program.Row
	entries []program.Entry // of the row
	set     *program.SOS
	general *program.General
}

// System returns the program as a system.
func (s source) System(bounds []model.ObjectiveBound) (*stated.System, model.Lowerer) {
	t := &translation{source: s, system: new(stated.System)}
	t.addColumns()
	for id := range s.Rows {
		if r := &s.Rows[id]; r.Interval != program.Unbounded || r.Indicator != nil && r.Indicator.Equivalent {
			t.addConstraint(r.Name, r.Line, statement{row: r, entries: s.EntriesOf(program.RowID(id))})
		}
	}
	for i, set := range s.Sets {
		t.addConstraint(set.Name, set.Line, statement{set: &s.Sets[i]})
	}
	for i, g := range s.Generals {
		t.addConstraint(g.Name, g.Line, statement{general: &s.Generals[i]})
	}
	for _, b := range bounds {
		r := &program.Row{Interval: program.Unbounded}
		*end(&r.Interval, b.Side) = program.Bound{Value: program.Exactly(b.Value)}
		t.add(b.Member, statement{row: r, entries: s.EntriesOf(s.Objectives[b.Objective].Row)})
	}
	for _, o := range s.Objectives {
		t.system.Objectives = append(t.system.Objectives, s.sum(s.EntriesOf(o.Row)))
	}
	return t.system, t.lower
}

func end(in *program.Interval, side stated.Side) *program.Bound {
	if side == stated.Lower {
		return &in.Lower
	}
	return &in.Upper
}

// bounds returns those that the file gives a column.
func (s source) bounds(id program.ColumnID) program.Interval {
	if in, changed := s.StatedBounds[id]; changed {
		return in
	}
	return s.Columns[id].Interval
}

func (s source) approximate(n program.Number) bool { return !s.literal && !floats.Plain(n) }

// rangeOf converts an interval, and reports whether an end of it is approximate.
func (s source) rangeOf(in program.Interval) (r stated.Range, approximate bool) {
	for _, side := range stated.Sides {
		if b := end(&in, side); b.Finite() {
			r[side] = stated.At(b.Value.Rational())
			approximate = approximate || s.approximate(b.Value)
		}
	}
	return r, approximate
}

var zeroToOne = program.Interval{Lower: program.Zero, Upper: program.One}

// binaries says of each column whether it is binary by its type. That holds for those declared so, for the variables
// of AND and OR, and for integers between 0 and 1 that are indicators or factors.
func (s source) binaries() []bool {
	binary := make([]bool, len(s.Columns))
	markIfWithin := func(id program.ColumnID) {
		c := &s.Columns[id]
		binary[id] = binary[id] || c.Kind == program.Integer && !c.Lower.Less(program.Zero) && !program.One.Less(c.Upper)
	}
	for id, c := range s.Columns {
		binary[id] = binary[id] || c.Kind == program.Binary
		if c.Product != nil {
			markIfWithin(c.Product.First)
			markIfWithin(c.Product.Second)
		}
	}
	for _, r := range s.Rows {
		if r.Indicator != nil {
			markIfWithin(r.Indicator.Column)
		}
	}
	for _, g := range s.Generals {
		if g.Function == program.And || g.Function == program.Or {
			for _, id := range columnsOf(&g) {
				binary[id] = true
			}
		}
	}
	return binary
}

func columnsOf(g *program.General) []program.ColumnID {
	return append(slices.Clone(g.Operands), g.Result)
}

func (t *translation) addColumns() {
	for i, binary := range t.binaries() {
		id := program.ColumnID(i)
		from, bounds := &t.Columns[id], t.bounds(id)
		if from.Kind == program.RangeSlack || from.Product != nil {
			t.system.AddColumn(stated.Column{}, nil) // it only holds the position
			continue
		}
		c := stated.Column{Name: from.Name, Step: t.Steps[id], Binary: binary}
		if binary {
			bounds.Intersect(zeroToOne)
		}
		if binary || from.Kind == program.Integer {
			c.Step = rational.One
		}
		c.Range, c.Loose = t.rangeOf(bounds)
		c.Loose = c.Loose || from.Semi
		t.system.AddColumn(c, func(side stated.Side) string { return boundText(from, side, *end(&bounds, side)) })
	}
}

func (t *translation) addConstraint(name string, line int, s statement) {
	text := func() string { return t.text(s) }
	t.add(stated.Member{Kind: stated.Constraint, Name: name, Line: line, Position: len(t.statements) + 1, Text: text}, s)
}

func (t *translation) add(m stated.Member, s statement) {
	var r stated.Row
	switch {
	case s.row != nil:
		r = t.row(s)
	case s.general != nil:
		r = mention(columnsOf(s.general))
	default:
		var columns []program.ColumnID
		for _, member := range s.set.Members {
			columns = append(columns, member.Column)
		}
		r = mention(columns)
	}
	r.Member = t.system.AddMember(m)
	t.system.AddRow(r)
	t.statements = append(t.statements, s)
}

// mention returns a loose row that says nothing but which columns take part.
func mention(columns []program.ColumnID) stated.Row {
	r := stated.Row{Loose: true}
	for _, id := range columns {
		r.Terms = append(r.Terms, stated.Term{Column: stated.ColumnID(id), Coef: rational.One})
	}
	r.Terms = stated.Combine(r.Terms)
	return r
}

func (t *translation) row(s statement) stated.Row {
	indicator := s.row.Indicator
	sum := t.sum(s.entries)
	if sum.Nonlinear || indicator != nil && !t.system.Columns[indicator.Column].Binary {
		return mention(t.variablesOf(s))
	}
	within, approximate := t.rangeOf(s.row.Interval)
	r := stated.Row{Terms: sum.Terms, Range: within.Plus(sum.Constant.Neg()), Loose: sum.Loose || approximate}
	if indicator != nil {
		r.Unless = []stated.Literal{{Column: stated.ColumnID(indicator.Column), Value: !indicator.Value}}
		r.Loose = r.Loose || indicator.Equivalent
	}
	return r
}

func (s source) sum(entries []program.Entry) stated.Sum {
	sum := stated.Sum{Terms: make([]stated.Term, 0, len(entries))}
	for _, e := range entries {
		sum.Loose, sum.Nonlinear = sum.Loose || s.approximate(e.Coef), sum.Nonlinear || s.productOf(e) != nil
		if e.Column == program.ConstantColumn {
			sum.Constant = sum.Constant.Add(e.Coef.Rational())
		} else {
			sum.Terms = append(sum.Terms, stated.Term{Column: stated.ColumnID(e.Column), Coef: e.Coef.Rational()})
		}
	}
	sum.Terms = stated.Combine(sum.Terms)
	return sum
}

// productOf returns the product of which e is a multiple, or nil.
func (s source) productOf(e program.Entry) *program.Product {
	if e.Column == program.ConstantColumn {
		return nil
	}
	return s.Columns[e.Column].Product
}

// variablesOf returns those of a row, with the factors in place of each product.
func (s source) variablesOf(row statement) (columns []program.ColumnID) {
	for _, e := range row.entries {
		if product := s.productOf(e); product != nil {
			columns = append(columns, product.First, product.Second)
		} else if e.Column != program.ConstantColumn {
			columns = append(columns, e.Column)
		}
	}
	if row.row.Indicator != nil {
		columns = append(columns, row.row.Indicator.Column)
	}
	return columns
}
