// Package floats reads the numbers of a program as their author meant them.
//
// Modelling tools compute in doubles, and print 1/3 as 0.3333333333333333 and
// 0.1 + 0.2 as 0.30000000000000004. Taken at their word, such numbers break rows that
// hold and part values that tie. So a fraction with that many digits counts as
// approximate. It is replaced by the number that it stands for where that can be
// told, and otherwise rounded. Its row is then widened by what may be wrong.
// docs/numbers.md has the rules as a user sees them.
//
//	number.go    which numbers are approximate, and which are noise
//	fraction.go  the small fraction that a number stands for
//	family.go    the numbers that are read together, and which are fractions
//	factor.go    numbers that are multiples of one real factor
//	rounding.go  the value that each number gets
//	reader.go    rows, objectives and bounds
//	links.go     the rows that continuous variables link
//	weights.go   the weights of objectives that are blended
//	widen.go     widening rows; drift.go does it for continuous variables
//	changes.go   whether any of that makes a difference
//	report.go    what the user is told
package floats

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Precision is how many digits a sum with approximate numbers may take at its
// greatest. Its largest approximate number keeps leastDigits all the same.
type Precision int

const (
	// Literal takes every number exactly as it is written.
	Literal Precision = 0
	// unrounded recovers what it can, and leaves the other numbers all their digits.
	unrounded Precision = -1

	// hopeful is like highest, but leaves it to the encoding to find room for a unit such as
	// 1/3. Bounds are often looser than they will be by then.
	hopeful Precision = highest + 1
	highest Precision = 18
	lowest  Precision = leastDigits
)

// Precisions returns those to try in turn, until the model fits in 64 bits.
func Precisions(p *program.Program) []Precision {
	if !anyNumber(p, isLong) {
		return []Precision{highest}
	}
	return []Precision{hopeful, highest, 16, 14, 12, lowest}
}

// anyNumber reports whether a coefficient, a bound or a weight passes the test.
func anyNumber(p *program.Program, test func(program.Number) bool) bool {
	inInterval := func(in program.Interval) bool { return test(in.Lower.Value) || test(in.Upper.Value) }
	return slices.ContainsFunc(p.Entries, func(e program.Entry) bool { return test(e.Coef) }) ||
		slices.ContainsFunc(p.Rows, func(r program.Row) bool { return inInterval(r.Interval) }) ||
		slices.ContainsFunc(p.Columns, func(c program.Column) bool { return inInterval(c.Interval) }) ||
		slices.ContainsFunc(p.Objectives, func(o program.Objective) bool { return o.Rank != nil && test(program.Exactly(o.Rank.Weight)) })
}

// Convert returns p in fractions. Each column and row keeps its position.
func Convert(p *program.Program, precision Precision) (*mip.Problem, error) {
	if precision == Literal {
		if err := refuseShortened(p); err != nil {
			return nil, err
		}
	}
	r := newReader(p, precision)
	q := &mip.Problem{Poller: &p.Poller, Columns: r.columns(), Rows: make([]mip.Row, len(p.Rows))}
	for i := range p.Rows {
		q.Rows[i] = r.row(program.RowID(i))
		if err := p.Poll(); err != nil {
			return nil, err
		}
	}
	for k, rank := range r.ranks() {
		o := p.Objectives[k]
		row := &p.Rows[o.Row]
		q.Objectives = append(q.Objectives, mip.Objective{Name: row.Name, Line: row.Line, Maximize: o.Maximize, Rank: rank, Sum: r.objective(o.Row)})
	}
	r.report.addTo(q)
	return q, p.Ctx.Err()
}

// Alone reads a number that is in no sum, such as a constant of MIN or MAX. It recovers a
// small fraction, and leaves any other number as it is.
func Alone(n program.Number, precision Precision) rational.Number {
	if precision == Literal || !isLong(n) {
		return n.Rational()
	}
	return familyOf(n, false).read(n).value
}

// Recovered is like Alone, and reports whether the number is exact or stands for a known fraction.
func Recovered(n program.Number) (value rational.Number, known bool) {
	if !isLong(n) {
		return n.Rational(), true
	}
	f := familyOf(n, false)
	return f.read(n).value, f.numbers[0].kind != unknown
}

// refuseShortened refuses a number of which the parser has kept only the double.
func refuseShortened(p *program.Program) error {
	refuse := func(line int, n program.Number) error {
		return input.AtLine(line, fmt.Errorf("the number near %v %w: round it, or leave out --literal-numbers", n, decimal.ErrRange))
	}
	check := func(line int, in program.Interval) error {
		for _, n := range []program.Number{in.Lower.Value, in.Upper.Value} {
			if n.Shortened {
				return refuse(line, n)
			}
		}
		return nil
	}
	for _, e := range p.Entries {
		if e.Coef.Shortened {
			return refuse(p.Rows[e.Row].Line, e.Coef)
		}
	}
	for _, r := range p.Rows {
		if err := check(r.Line, r.Interval); err != nil {
			return err
		}
	}
	for _, c := range p.Columns {
		if err := check(c.Line, c.Interval); err != nil {
			return err
		}
	}
	return nil
}
