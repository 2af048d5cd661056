package subset

import (
	"context"
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/lowering"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// A confined subset gets a box and a grid that are likely to hold one of its solutions.
const (
	confinedReach = 1_000_000 // from the other bound of a variable, or from 0
	confinedSteps = 2520      // in 1; all numbers up to 10 divide it
)

// extraction copies a subset into a program of its own.
type extraction struct {
	*translation
	subset  model.Subset
	to      *program.Program
	options lowering.Options
	copies  map[program.ColumnID]program.ColumnID
	err     error // the first
}

// lower is the model.Lowerer of the system.
func (t *translation) lower(ctx context.Context, subset model.Subset) (*model.Model, error) {
	e := &extraction{
		translation: t, subset: subset, to: program.New(&input.Size{Poller: input.Poller{Ctx: ctx}}),
		options: lowering.Options{LiteralNumbers: t.literal}, copies: map[program.ColumnID]program.ColumnID{},
	}
	e.options.Steps.ByName = map[string]rational.Number{}
	if subset.Confined {
		e.options.Steps.Others = rational.Fraction(1, confinedSteps)
	}
	for _, id := range slices.Sorted(slices.Values(subset.Columns)) {
		e.column(program.ColumnID(id))
	}
	for _, id := range subset.Rows {
		if int(id) < len(t.statements) {
			e.addStatement(t.statements[id])
		} else {
			e.addLaterRow(t.system.Rows[id])
		}
	}
	if e.err != nil {
		return nil, e.err
	}
	m := new(model.Model)
	return m, lowering.Lower(e.to, m, e.options)
}

func (e *extraction) note(err error) {
	if e.err == nil {
		e.err = err
	}
}

// column returns the copy of a column of the system, which it makes on first use.
func (e *extraction) column(id program.ColumnID) program.ColumnID {
	copied, known := e.copies[id]
	switch {
	case known:
		return copied
	case id == program.ConstantColumn:
		return id
	case int(id) < len(e.Columns) && e.Columns[id].Product != nil:
		product := *e.Columns[id].Product
		product.First, product.Second = e.column(product.First), e.column(product.Second)
		var err error
		copied, err = e.to.EnsureProduct(product, 0)
		e.note(err)
	default:
		copied = e.addColumn(e.variable(id))
		if c, step := e.to.Columns[copied], e.system.Columns[id].Step; c.Kind == program.Continuous && !step.IsZero() {
			e.options.Steps.ByName[c.Name] = step
		}
	}
	e.copies[id] = copied
	return copied
}

// variable returns a column of the system with the bounds that the subset keeps.
func (e *extraction) variable(id program.ColumnID) program.Column {
	from := &e.system.Columns[id]
	c := program.Column{Kind: program.Integer}
	if int(id) < len(e.Columns) {
		c = e.Columns[id]
		c.Interval = e.bounds(id)
	} else {
		c.Interval = interval(from.Range, e.number)
		if !from.Step.Equal(rational.One) {
			c.Kind = program.Continuous
		}
	}
	if from.Binary {
		c.Kind = program.Binary
	}
	for side, infinity := range [2]program.Bound{program.MinusInfinity, program.PlusInfinity} {
		if !e.subset.Members.Has(from.Members[side]) {
			*end(&c.Interval, stated.Side(side)) = infinity
		}
	}
	if e.subset.Confined && !from.Binary {
		c.Interval = confined(c.Interval)
	}
	return c
}

func confined(in program.Interval) program.Interval {
	lower, upper := in.Lower.Value.Rational().Floor(), in.Upper.Value.Rational().Ceil() // 0 if infinite
	reach := rational.Int(confinedReach).Add(lower.Abs()).Add(upper.Abs())
	if !in.Lower.Finite() {
		in.Lower = program.Bound{Value: program.Nearest(reach.Neg())}
	}
	if !in.Upper.Finite() {
		in.Upper = program.Bound{Value: program.Nearest(reach)}
	}
	return in
}

// addColumn adds c under a new name, which cannot pass for the slack of a range.
func (e *extraction) addColumn(c program.Column) program.ColumnID {
	c.Name, c.LowerGiven = fmt.Sprint("x", len(e.to.Columns)), true
	e.to.Columns = append(e.to.Columns, c)
	return program.ColumnID(len(e.to.Columns) - 1)
}

// addRow adds a row whose entries and indicator are on the copied columns.
func (e *extraction) addRow(within program.Interval, indicator *program.Indicator, entries []program.Entry) {
	id, err := e.to.AddRow(nil, 0)
	e.note(err)
	e.to.Rows[id].Interval, e.to.Rows[id].Indicator = within, indicator
	for _, entry := range entries {
		e.note(e.to.AddEntry(id, entry.Column, entry.Coef))
	}
}

func (e *extraction) addStatement(s statement) {
	switch {
	case s.set != nil:
		set := *s.set
		set.Members = slices.Clone(set.Members)
		for i, member := range set.Members {
			set.Members[i].Column = e.column(member.Column)
		}
		e.to.Sets = append(e.to.Sets, set)
	case s.general != nil:
		g := *s.general
		g.Result, g.Operands = e.column(g.Result), slices.Clone(g.Operands)
		for i, id := range g.Operands {
			g.Operands[i] = e.column(id)
		}
		e.to.Generals = append(e.to.Generals, g)
	default:
		entries := slices.Clone(s.entries)
		for i, entry := range entries {
			entries[i].Column = e.column(entry.Column)
		}
		var indicator *program.Indicator
		if s.row.Indicator != nil {
			indicator = new(*s.row.Indicator)
			indicator.Column = e.column(indicator.Column)
		}
		e.addRow(s.row.Interval, indicator, entries)
	}
}

// addLaterRow adds a row that is not of the file.
func (e *extraction) addLaterRow(r stated.Row) {
	unit, number := rational.One, program.Nearest
	if !r.Loose { // in whole numbers it cannot pass for approximate
		number = e.number
		for _, t := range r.Terms {
			unit = rational.GCD(unit, t.Coef)
		}
		unit = rational.GCD(unit, rational.GCD(r.Range[stated.Lower].Value, r.Range[stated.Upper].Value))
	}
	var entries []program.Entry
	for _, t := range r.Terms {
		entries = append(entries, program.Entry{Coef: number(t.Coef.Quo(unit)), Column: e.column(program.ColumnID(t.Column))})
	}
	for side := range r.Range {
		r.Range[side].Value = r.Range[side].Value.Quo(unit)
	}
	e.addRow(interval(r.Range, number), e.indicator(r.Unless), entries)
}

// indicator returns a condition that holds unless one of the literals does, or nil if there are none.
func (e *extraction) indicator(unless []stated.Literal) *program.Indicator {
	if len(unless) == 0 {
		return nil
	}
	active := e.addColumn(program.Column{Kind: program.Binary, Interval: zeroToOne})
	clause, least := []program.Entry{{Coef: program.Whole(1), Column: active}}, int64(1)
	for _, l := range unless {
		entry := program.Entry{Coef: program.Whole(1), Column: e.column(program.ColumnID(l.Column))}
		if !l.Value {
			entry.Coef, least = program.Whole(-1), least-1
		}
		clause = append(clause, entry)
	}
	e.addRow(program.Interval{Lower: program.Bound{Value: program.Whole(least)}, Upper: program.PlusInfinity}, nil, clause)
	return &program.Indicator{Column: active, Value: true}
}

func interval(r stated.Range, number func(rational.Number) program.Number) program.Interval {
	in := program.Unbounded
	for _, side := range stated.Sides {
		if r[side].Finite {
			*end(&in, side) = program.Bound{Value: number(r[side].Value)}
		}
	}
	return in
}

// number converts x, and notes an error unless that is exact.
func (e *extraction) number(x rational.Number) program.Number {
	n := program.Nearest(x)
	if n.Shortened {
		e.note(model.ErrOverflow)
	}
	return n
}
