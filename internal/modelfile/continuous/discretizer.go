package continuous

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// discretizer holds the rows and objectives that have continuous columns, in a
// form in which one term can be changed in constant time.
//
// A continuous column is pending until it is substituted or has a step. All sums
// stay in the file's units until writeBack, which turns columns into counts of steps.
type discretizer struct {
	*mip.Problem
	sums          []*sum
	pending       map[mip.ColumnID]map[sumID]bool // the sums in which each occurs
	numObjectives []int32                         // how many of those are objectives, by column
	products      map[mip.ColumnID][]mip.ColumnID // by the factor that need not be binary
	// fill is how many more terms substitution may write. It keeps the work linear.
	fill   int
	proven []mip.ColumnID // whose steps rest on a proof about efficient solutions
	err    error          // of a cancelled read, or of numbers that grow too long
}

type sumID int32

// sum is a row or an objective.
type sum struct {
	row       *mip.Row // nil for an objective
	objective int
	terms     map[mip.ColumnID]mip.Term
	pending   int             // how many of the terms are of pending columns
	divisor   rational.Number // of the numbers that substitution and steps have brought in
}

func newDiscretizer(p *mip.Problem) *discretizer {
	const fillPerTerm, leastFill = 4, 100_000
	d := &discretizer{Problem: p, pending: map[mip.ColumnID]map[sumID]bool{}, products: map[mip.ColumnID][]mip.ColumnID{}}
	for id, c := range p.Columns {
		if !c.Integer && c.Live() {
			d.pending[mip.ColumnID(id)] = map[sumID]bool{}
		}
		if c.Product != nil {
			d.products[c.Product.Other] = append(d.products[c.Product.Other], mip.ColumnID(id))
		}
	}
	if len(d.pending) == 0 {
		return d
	}
	d.fill = leastFill + fillPerTerm*p.NumTerms()
	d.numObjectives = make([]int32, len(p.Columns))
	for i := range p.Rows {
		if r := &p.Rows[i]; !r.Dropped() {
			d.addSum(&sum{row: r}, r.Terms)
		}
	}
	for k, o := range p.Objectives {
		d.addSum(&sum{objective: k}, o.Terms)
	}
	return d
}

// addSum takes a sum in, if it has a pending column.
func (d *discretizer) addSum(s *sum, terms []mip.Term) {
	if !slices.ContainsFunc(terms, func(t mip.Term) bool { return d.isPending(t.Column) }) {
		return
	}
	s.terms, d.sums = make(map[mip.ColumnID]mip.Term, len(terms)), append(d.sums, s)
	for _, t := range terms {
		d.addTerm(sumID(len(d.sums)-1), t)
	}
}

func (d *discretizer) isPending(id mip.ColumnID) bool { return d.pending[id] != nil }

func (d *discretizer) pendingColumns() []mip.ColumnID { return slices.Sorted(maps.Keys(d.pending)) }

// usesOf returns the sums that hold a pending column, in order.
func (d *discretizer) usesOf(id mip.ColumnID) []sumID { return slices.Sorted(maps.Keys(d.pending[id])) }

// addTerm adds t to the term of its column.
func (d *discretizer) addTerm(id sumID, t mip.Term) {
	d.poll()
	s := d.sums[id]
	old := s.terms[t.Column]
	t.Coef, t.Error = t.Coef.Add(old.Coef), t.Error+old.Error
	d.removeTerm(id, t.Column)
	if t.Coef.IsZero() {
		return
	}
	s.terms[t.Column] = t
	if uses := d.pending[t.Column]; uses != nil {
		uses[id] = true
		s.pending++
		if s.row == nil {
			d.numObjectives[t.Column]++
		}
	}
}

func (d *discretizer) removeTerm(id sumID, column mip.ColumnID) {
	s := d.sums[id]
	delete(s.terms, column)
	if uses := d.pending[column]; uses[id] {
		delete(uses, id)
		s.pending--
		if s.row == nil {
			d.numObjectives[column]--
		}
	}
}

// poll notes the end of the read. The steps go on from there, and only skip the costly ones.
func (d *discretizer) poll() {
	if err := d.Poll(); err != nil {
		d.err = err
	}
}

// watch notes that a column brings a number into a sum, and ends the work if the sum gets
// too many digits. Along a chain of losses or gains, each step would cost more than the last.
func (d *discretizer) watch(s *sum, column mip.ColumnID, x rational.Number) {
	if d.err != nil {
		return
	}
	s.divisor = rational.GCD(s.divisor, x)
	if isTooLong(x) || isTooLong(s.divisor) {
		d.err = d.Columns[column].Errorf("is continuous, and its exact values take hundreds of digits, so put it on a grid with --step: %w", model.ErrOverflow)
	}
}

// isTooLong reports whether a number is far beyond any that a model could hold, even after cancellation.
func isTooLong(x rational.Number) bool {
	const maxBits = 1200 // more than the least double has
	den := x.Denominator()
	_, fitsDen := den.Int64()
	_, fitsNum := x.Mul(den).Int64()
	return (!fitsDen || !fitsNum) && max(x.Rat().Num().BitLen(), x.Rat().Denom().BitLen()) > maxBits
}

// sorted returns the terms by column.
func (s *sum) sorted() []mip.Term { return mip.Combine(slices.Collect(maps.Values(s.terms))) }

// isEquation reports whether the sum is an equation that always has to hold.
func (s *sum) isEquation() bool {
	return s.row != nil && s.row.When == nil && !s.row.Strict && s.row.Range.IsPoint()
}

// limit returns the right side of an equation, or of a row with one side.
func (s *sum) limit() rational.Number {
	if s.row.Range.Lower.Finite {
		return s.row.Range.Lower.Value
	}
	return s.row.Range.Upper.Value
}

// putOnGrid confines a pending column to the whole multiples of a step, and its products with it.
func (d *discretizer) putOnGrid(id mip.ColumnID, step rational.Number) {
	for use := range d.pending[id] {
		s := d.sums[use]
		s.pending--
		d.watch(s, id, s.terms[id].Coef.Mul(step))
	}
	delete(d.pending, id)
	d.Columns[id].Step = step
	for _, product := range d.products[id] {
		d.putOnGrid(product, step)
	}
}

// spacing returns the distance between the values that a term of an integer or of a column with a step can take.
func (d *discretizer) spacing(t mip.Term) rational.Number {
	if step := d.Columns[t.Column].Step; !step.IsZero() {
		return t.Coef.Mul(step)
	}
	return t.Coef
}

// fixedSpacing returns the greatest number of which the terms that are not pending are always whole multiples.
func (d *discretizer) fixedSpacing(s *sum) rational.Number {
	var spacing rational.Number
	for _, t := range s.terms {
		if !d.isPending(t.Column) {
			spacing = rational.GCD(spacing, d.spacing(t))
		}
	}
	return spacing
}

// dropRow takes a row out of the problem.
func (d *discretizer) dropRow(id sumID) {
	s := d.sums[id]
	for column := range s.terms {
		d.removeTerm(id, column)
	}
	s.row.Range = mip.All
}

// dropImpliedLimits drops the sides of rows that the ranges of their columns
// imply, and turns rows of one column into its range. That leaves less to prove.
func (d *discretizer) dropImpliedLimits() {
	for i, s := range d.sums {
		if s.row == nil || s.pending == 0 || s.row.Strict || s.row.When != nil || d.err != nil {
			continue
		}
		terms := s.sorted()
		if t := terms[0]; len(terms) == 1 && t.Error == 0 && s.row.Error == 0 { // a range has no room for errors
			d.Columns[t.Column].Range = d.Columns[t.Column].Range.Intersect(s.row.Range.Over(t.Coef))
			d.dropRow(sumID(i))
			continue
		}
		if !s.isEquation() { // which may yet define a column
			s.row.Range = s.row.Range.Without(d.Activity(terms))
		}
		if s.row.Dropped() {
			d.dropRow(sumID(i))
		}
	}
}

// writeBack puts the sums into the problem, and has each column with a step count its steps.
func (d *discretizer) writeBack() {
	inSteps := func(terms []mip.Term) []mip.Term {
		for i, t := range terms {
			if step := d.Columns[t.Column].Step; !step.IsZero() {
				terms[i].Coef, terms[i].Error = t.Coef.Mul(step), t.Error*step.Float64()
			}
		}
		return terms
	}
	for _, s := range d.sums {
		if s.row != nil {
			s.row.Terms = inSteps(s.sorted())
		} else {
			d.Objectives[s.objective].Terms = inSteps(s.sorted())
		}
	}
	for i := range d.Columns {
		c := &d.Columns[i]
		if c.Definition != nil {
			inSteps(c.Definition.Terms)
		} else if !c.Step.IsZero() {
			c.Integer, c.Range = true, c.Range.Over(c.Step)
		}
	}
}
