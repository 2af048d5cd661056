package floats

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Stored results know a model by its fingerprint. So a file whose long numbers give the same
// solutions and values whether or not they are taken as approximate is read as it is written.

// Changes reports whether reading the numbers of p as their author meant them may give other
// solutions or values than taking them as they are written, or is the only way to make them fit.
func Changes(p *program.Program) bool {
	if !anyNumber(p, isLong) {
		return false
	}
	for i := range p.Rows {
		if overflowsAsWritten(p, program.RowID(i)) {
			return true // which spares most files of doubles the comparison
		}
	}
	c := comparison{written: newReader(p, Literal), meant: newReader(p, unrounded), budget: enumerationBudget}
	c.problem = &mip.Problem{Poller: &p.Poller, Columns: c.meant.columns()}
	if !c.sameColumns() || slices.ContainsFunc(c.meant.levels(), c.changesBlend) {
		return true
	}
	for _, o := range p.Objectives {
		if c.meant.hasLong(o.Row) && !sameSum(c.written.objective(o.Row), c.meant.objective(o.Row)) {
			return true
		}
	}
	for i := range p.Rows {
		if p.Poll() != nil || c.changesRow(program.RowID(i)) {
			return true
		}
	}
	return false
}

// overflowsAsWritten reports whether a sum is well beyond 64 bits in the units of its longest number.
func overflowsAsWritten(p *program.Program, row program.RowID) bool {
	places, mass := 0, 0.0
	for _, e := range p.EntriesOf(row) {
		units, exponent := e.Coef.Parts()
		if isLong(e.Coef) {
			places = max(places, -exponent)
		}
		if e.Column != program.ConstantColumn && !p.Columns[e.Column].IsPoint() {
			mass += math.Abs(float64(units)) * math.Pow10(exponent)
		}
	}
	return places > 0 && mass*math.Pow10(places) > 2*math.MaxInt64
}

// enumerationBudget bounds the assignments that are tried in all rows together. It takes a fraction of a second.
const enumerationBudget = 1 << 18

// comparison holds the two readings of a program.
type comparison struct {
	written, meant *reader
	problem        *mip.Problem // with the columns as they are meant, and nothing else
	budget         float64
}

func sameInterval(a, b mip.Interval) bool {
	same := func(x, y mip.Limit) bool { return x.Finite == y.Finite && x.Value.Equal(y.Value) }
	return same(a.Lower, b.Lower) && same(a.Upper, b.Upper)
}

func sameTerms(a, b []mip.Term) bool {
	return slices.EqualFunc(a, b, func(s, t mip.Term) bool { return s.Column == t.Column && s.Coef.Equal(t.Coef) })
}

func sameSum(a, b mip.Sum) bool { return a.Constant.Equal(b.Constant) && sameTerms(a.Terms, b.Terms) }

func (c *comparison) sameColumns() bool {
	for i, written := range c.written.columns() {
		meant := &c.problem.Columns[i]
		if meant.Integer {
			written.Range, meant.Range = written.Range.Whole(), meant.Range.Whole()
		}
		if c.meant.Columns[i].Kind == program.Binary {
			zeroOrOne := mip.Interval{Lower: mip.At(rational.Number{}), Upper: mip.At(rational.One)}
			written.Range, meant.Range = written.Range.Intersect(zeroOrOne), meant.Range.Intersect(zeroOrOne)
		}
		if !sameInterval(written.Range, meant.Range) || c.meant.boundErrors[i] > 0 || c.meant.isContinuous(program.ColumnID(i)) {
			return false
		}
	}
	return true
}

// changesBlend reports whether the weights of a level are meant in other ratios, or have too many digits for its blend.
func (c *comparison) changesBlend(level []int) bool {
	f := c.meant.weightsOf(level)
	ratio := func(k int) rational.Number { return f.read(c.meant.weight(k)).value.Quo(c.meant.weight(k).Rational()) }
	var unit rational.Number
	mass := 0.0
	for _, k := range level {
		if !ratio(k).Equal(ratio(level[0])) {
			return true
		}
		weight := c.meant.weight(k).Rational().Abs()
		terms := c.written.objective(c.written.Objectives[k].Row).Terms
		unit = rational.GCD(unit, weight.Mul(mip.Divisor(terms)))
		for _, t := range terms {
			mass += weight.Float64() * math.Abs(t.Coef.Float64()) * c.meant.reach(program.ColumnID(t.Column))
		}
	}
	return unit.Float64() < room(mass, highest)
}

// changesRow reports whether the two readings of a row may differ on some assignment.
func (c *comparison) changesRow(id program.RowID) bool {
	if c.meant.Rows[id].Interval == program.Unbounded || !c.meant.hasLong(id) {
		return false
	}
	rows := []mip.Row{c.written.row(id), c.meant.row(id)}
	for _, t := range rows[0].Terms {
		if column := &c.problem.Columns[t.Column]; !column.Integer && !column.Range.Lower.Value.IsInt() {
			return true
		}
	}
	if second, _ := widenRow(c.problem, &rows[1], nil); second != nil {
		rows = append(rows, *second)
	}
	if (&mip.Problem{Poller: c.problem.Poller, Rows: rows}).MakeWhole() != nil {
		return true
	}
	if len(rows) == 2 && sameTerms(rows[0].Terms, rows[1].Terms) && sameInterval(rows[0].Range, rows[1].Range) {
		return false
	}
	return !c.agree(rows)
}

// agree reports whether the first row holds exactly when all others do, if it can try all assignments.
// The rows are whole, and the first has every column of the others.
func (c *comparison) agree(rows []mip.Row) bool {
	assignments := 1.0
	for _, t := range rows[0].Terms {
		within := c.problem.Columns[t.Column].Range
		if !within.Bounded() || within.Empty() {
			return false
		}
		assignments *= within.Upper.Value.Sub(within.Lower.Value).Float64() + 1
	}
	// Fixed columns add work, but no assignments.
	const usualTerms = 18
	work := assignments * max(1, float64(len(rows[0].Terms))/usualTerms)
	if work > c.budget {
		return false
	}
	c.budget -= work
	sums := make([]rational.Number, len(rows))
	return c.agreeFrom(rows, rows[0].Terms, sums)
}

// agreeFrom tries all values of the columns of some terms, given the sums of the rows over the other columns.
func (c *comparison) agreeFrom(rows []mip.Row, terms []mip.Term, sums []rational.Number) bool {
	if len(terms) == 0 {
		holds := func(i int) bool { return !rows[i].Range.Intersect(mip.Point(sums[i])).Empty() }
		return holds(0) == (holds(1) && holds(len(rows)-1))
	}
	column := terms[0].Column
	within := c.problem.Columns[column].Range
	coefs, next := make([]rational.Number, len(rows)), make([]rational.Number, len(rows))
	for i, r := range rows {
		at, found := slices.BinarySearchFunc(r.Terms, column, func(t mip.Term, id mip.ColumnID) int { return int(t.Column - id) })
		if found {
			coefs[i] = r.Terms[at].Coef
		}
	}
	for x := within.Lower.Value; x.Cmp(within.Upper.Value) <= 0; x = x.Add(rational.One) {
		for i := range rows {
			next[i] = sums[i].Add(coefs[i].Mul(x))
		}
		if !c.agreeFrom(rows, terms[1:], next) {
			return false
		}
	}
	return true
}
