package floats

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/disjoint"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// reader reads the columns, rows and objectives of one program at one precision.
type reader struct {
	*program.Program
	precision Precision // Literal also if no number is long
	byPuLP    bool      // the longest numbers of the file have 12 or 13 digits
	report    report

	links  disjoint.Sets[int32]
	linked map[int32]*family // by the column of a set of links; only those with a long number
	// boundErrors has the error of the bounds of each continuous column, once columns has run.
	boundErrors []float64
}

func newReader(p *program.Program, precision Precision) *reader {
	r := &reader{Program: p, precision: precision, boundErrors: make([]float64, len(p.Columns))}
	if precision == Literal || !anyNumber(p, isLong) {
		r.precision = Literal
		return r
	}
	r.byPuLP = !anyNumber(p, func(n program.Number) bool { return isLong(n) && digitsOf(n) > pulpDigits+1 }) && anyNumber(p, func(n program.Number) bool {
		n, _ = magnitude(n)
		return isLong(n) && newNumber(n).looksLikePuLP()
	})
	r.linkColumns()
	r.settleLinked()
	return r
}

func (r *reader) settle(f *family) {
	f.settle(r.precision)
	r.report.addFamily(f)
}

func hasLongEnd(in program.Interval) bool { return isLong(in.Lower.Value) || isLong(in.Upper.Value) }

func (r *reader) hasLong(row program.RowID) bool {
	return hasLongEnd(r.Rows[row].Interval) || slices.ContainsFunc(r.EntriesOf(row), func(e program.Entry) bool { return isLong(e.Coef) })
}

// writtenSum is a row or an objective as its file has it, but with 0 for noise.
type writtenSum struct {
	entries []program.Entry
	within  program.Interval
	noise   []program.Number // what has been dropped
}

func (r *reader) denoised(row program.RowID) writtenSum {
	s := writtenSum{entries: r.EntriesOf(row), within: r.Rows[row].Interval}
	if r.precision == Literal || !r.hasLong(row) {
		return s
	}
	if lower := s.within.Lower; lower.Value.Noisy && s.within.Upper.Finite() && !lower.Less(s.within.Upper) && !s.within.Upper.Less(lower) {
		s.within.Upper = lower // MPS computes the upper end of an equation, which forgets how it was written
	}
	s.entries = slices.Clone(s.entries)
	numbers := []*program.Number{&s.within.Lower.Value, &s.within.Upper.Value}
	for i := range s.entries {
		numbers = append(numbers, &s.entries[i].Coef)
	}
	largest := 0.0
	for _, n := range numbers {
		largest = max(largest, math.Abs(n.Float64()))
	}
	for _, n := range numbers {
		if isNoise(*n, largest) {
			s.noise = append(s.noise, *n)
			*n = program.Number{}
		}
	}
	return s
}

// denoisedBounds treats bounds like the ends of a row with the coefficient 1.
func denoisedBounds(in program.Interval) program.Interval {
	for _, end := range []*program.Number{&in.Lower.Value, &in.Upper.Value} {
		if isNoise(*end, 1) {
			*end = program.Number{}
		}
	}
	return in
}

// addSum adds the numbers of a sum to a family. A row on integers has no use for rounded
// constants, as it is made whole later, so those stay out.
func (r *reader) addSum(f *family, s writtenSum) {
	f.beginSum()
	for _, e := range s.entries {
		if e.Column != program.ConstantColumn || f.role != integerRow {
			f.add(e.Coef, e.Column != program.ConstantColumn, r.reach(e.Column))
		}
	}
	if f.role != integerRow {
		f.add(s.within.Lower.Value, false, 1)
		f.add(s.within.Upper.Value, false, 1)
	}
}

// reach estimates the greatest magnitude of a column, and is at least 1. A bound that is missing
// or huge, or large on a continuous column, may yet be tightened, so it counts for little.
func (r *reader) reach(id program.ColumnID) float64 {
	if id == program.ConstantColumn || r.Columns[id].Kind == program.Binary {
		return 1
	}
	c := &r.Columns[id]
	if c.Product != nil {
		return r.reach(c.Product.First) * r.reach(c.Product.Second)
	}
	reach := max(1, math.Abs(c.Lower.Value.Float64()), math.Abs(c.Upper.Value.Float64()))
	if reach > hugeRange || r.isContinuous(id) && reach > smallRange {
		return 1
	}
	return reach
}

// alone reads a number that needs no rounding.
func (r *reader) alone(n program.Number) reading {
	if r.precision == Literal || !isLong(n) {
		return reading{value: n.Rational()}
	}
	f := familyOf(n, r.byPuLP)
	r.report.addFamily(f)
	return f.read(n)
}

// interval reads the ends of an interval, and returns the greater of their errors.
func interval(in program.Interval, read func(program.Number) reading) (mip.Interval, float64) {
	var worst float64
	limit := func(b program.Bound) mip.Limit {
		if !b.Finite() {
			return mip.Limit{}
		}
		end := read(b.Value)
		worst = max(worst, end.error)
		return mip.At(end.value)
	}
	lower := limit(in.Lower)
	if in.IsPoint() {
		return mip.Interval{Lower: lower, Upper: lower}, worst
	}
	upper := limit(in.Upper)
	return mip.Interval{Lower: lower, Upper: upper}, worst
}

func (r *reader) columns() []mip.Column {
	columns := make([]mip.Column, len(r.Columns))
	for i, c := range r.Columns {
		if c.Kind == program.RangeSlack {
			columns[i].Definition = new(mip.Sum)
			continue
		}
		columns[i] = mip.Column{Name: c.Name, Line: c.Line, Integer: c.Kind == program.Integer || c.Kind == program.Binary}
		columns[i].Range, r.boundErrors[i] = r.bounds(program.ColumnID(i))
		if columns[i].Integer && r.boundErrors[i] > 0 {
			columns[i].Range = outward(columns[i].Range, r.boundErrors[i])
			r.boundErrors[i] = 0
		}
	}
	if r.precision != Literal {
		r.noteLoneBounds()
	}
	return columns
}

func (r *reader) bounds(id program.ColumnID) (mip.Interval, float64) {
	c := &r.Columns[id]
	if r.precision == Literal || !hasLongEnd(c.Interval) || r.Ctx.Err() != nil {
		return interval(c.Interval, (*family)(nil).read)
	}
	within := denoisedBounds(c.Interval)
	if within.Lower != c.Lower {
		r.report.addNoise(c.Lower.Value)
	}
	if within.Upper != c.Upper {
		r.report.addNoise(c.Upper.Value)
	}
	switch {
	case r.isContinuous(id):
		return interval(within, r.linked[r.links.Find(int32(id))].read)
	case c.Kind == program.Continuous: // it is fixed, and will be part of constants
		f := newFamily(linkedRows, r.byPuLP)
		r.addSum(f, writtenSum{within: within})
		r.settle(f)
		return interval(within, f.read)
	}
	return interval(within, r.alone)
}

// outward moves each end of an interval out to a whole number that is within the error.
func outward(in mip.Interval, err float64) mip.Interval {
	if whole := in.Lower.Value.Floor(); distance(whole, in.Lower.Value) <= err {
		in.Lower.Value = whole
	}
	if whole := in.Upper.Value.Ceil(); distance(whole, in.Upper.Value) <= err {
		in.Upper.Value = whole
	}
	return in
}

// row reads a constraint. The row of an objective comes out as one that is dropped.
func (r *reader) row(id program.RowID) mip.Row {
	from := &r.Rows[id]
	row := mip.Row{Name: from.Name, Line: from.Line}
	if from.Indicator != nil {
		row.When = &mip.Condition{Column: mip.ColumnID(from.Indicator.Column), Value: from.Indicator.Value}
	}
	if from.Interval == program.Unbounded || r.precision != Literal && r.Ctx.Err() != nil {
		return row
	}
	written := r.denoised(id)
	var f *family
	constants := r.alone
	if r.precision != Literal {
		f = r.linkedFamily(id)
	}
	if f != nil {
		constants = f.read
	} else {
		f = r.ownFamily(integerRow, written)
	}
	sum, sumError := r.sum(written, f.read, constants)
	within, endError := interval(written.within, constants)
	row.Terms, row.Range, row.Error = sum.Terms, within.Plus(mip.Point(sum.Constant.Neg())), sumError+endError
	if r.byPuLP && f != nil && endError == 0 && slices.ContainsFunc(written.entries, func(e program.Entry) bool { return isLong(e.Coef) }) {
		row.Error += max(hiddenError(written.within.Lower.Value), hiddenError(written.within.Upper.Value))
	}
	return row
}

// hiddenError returns the error of a right side that PuLP has printed, if that only looks
// short for its trailing zeros. It is too little to let in a sum of short numbers.
func hiddenError(n program.Number) float64 {
	const fewestDigits = 8 // four zeros are hidden by a chance of one in 10,000
	if _, exponent := n.Parts(); exponent >= -shortPlaces || digitsOf(n) < fewestDigits || isLong(n) {
		return 0
	}
	return math.Pow10(digitAt(math.Abs(n.Float64()), pulpDigits)) / 2
}

func (r *reader) objective(id program.RowID) mip.Sum {
	written := r.denoised(id)
	f := r.ownFamily(objective, written)
	sum, _ := r.sum(written, f.read, f.read)
	return sum
}

// ownFamily returns the settled family of a single sum, or nil if all its entries are exact.
func (r *reader) ownFamily(role role, s writtenSum) *family {
	if r.precision == Literal || !slices.ContainsFunc(s.entries, func(e program.Entry) bool { return isLong(e.Coef) }) {
		return nil
	}
	f := newFamily(role, r.byPuLP)
	r.addSum(f, s)
	r.settle(f)
	return f
}

// sum reads the entries of a sum. It also returns the error that no term carries.
func (r *reader) sum(written writtenSum, coefficients, constants func(program.Number) reading) (s mip.Sum, err float64) {
	for _, n := range written.noise {
		r.report.addNoise(n)
	}
	s.Terms = make([]mip.Term, 0, len(written.entries))
	for _, e := range written.entries {
		if e.Column == program.ConstantColumn {
			constant := constants(e.Coef)
			s.Constant = s.Constant.Add(constant.value)
			err += constant.error
			continue
		}
		coef := coefficients(e.Coef)
		s.Terms = append(s.Terms, mip.Term{Column: mip.ColumnID(e.Column), Coef: coef.value, Error: coef.error})
		if coef.error > 0 && coef.value.IsZero() {
			err += coef.error * r.reach(e.Column)
		}
		if r.boundErrors[e.Column] > 0 {
			err += r.boundErrors[e.Column] * math.Abs(coef.value.Float64())
		}
	}
	s.Terms = mip.Combine(s.Terms)
	return s, err
}
