// Package cuts separates cutting planes: inequalities that all integer solutions of
// some rows satisfy, and that a given fractional point violates.
//
// The point and any multipliers are floats, and only suggest which cut to derive.
// The derivation is in integers, so a cut is valid whatever they are.
//
//	separator.go     the rows, the point, and the cuts found
//	combination.go   integer combinations of rows, with their slacks
//	rounding.go      mixed-integer rounding of a combination
//	aggregation.go   combinations along paths, with variable bounds
//	gomory.go        combinations from the simplex tableau
//	zero_half.go     combinations modulo 2
//	knapsack.go      lifted covers of single rows; fenchel.go separates small ones exactly
//	lifting.go       sequential lifting
//	record.go        tidying a cut
//	selection.go     which cuts are worth a place in a relaxation
//	cost.go          the costs in ticks
package cuts

import (
	"math"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Entry is a column times a coefficient.
type Entry struct {
	Coef int64
	Col  simplex.Col
}

// Kind is a set of the ways in which cuts are found.
type Kind uint8

// The kinds.
const (
	Cover Kind = 1 << iota
	Fenchel
	MIR
	FlowCover // an MIR cut that uses variable bounds
	Gomory
	ZeroHalf
)

// Cut says that its entries sum to at least Lower. They are sorted by column.
type Cut struct {
	Entries []Entry
	Lower   int64
	Kind    Kind
	norm    float64 // the Euclidean norm of the coefficients
}

// Efficacy returns the distance by which x lies beyond the cut.
func (c *Cut) Efficacy(x []float64) float64 {
	violation := float64(c.Lower)
	for _, e := range c.Entries {
		violation -= float64(e.Coef) * x[e.Col]
	}
	return violation / c.norm
}

// tolerance is the distance within which a value counts as whole, or as at a bound.
const tolerance = 1e-6

// Separator finds cuts for one point at a time. Each column is an integer from 0 to its span.
type Separator struct {
	tuning  tuning
	spans   []int64
	x       []float64
	rows    []row
	entries []Entry
	found   []*Cut
	ticks   work.Ticks

	sum, spare combination
	out        combination // the cut being derived: its columns sum to at most its total
	terms      []term
	scratch    []Entry
	items      []item
	byColumn   columnIndex
	lifter     lifter
	fenchel    fenchel
}

// row says that its entries sum to a value from lower to upper, both within the range of the sum.
type row struct {
	entries      []Entry
	lower, upper int64
	least, most  int64
	activity     float64 // the sum at the point
	magnitude    float64 // the sum of |coefficient| times span
	original     bool    // it is no cut itself
}

// slack returns the distance of the point from the nearer bound, and whether that is the lower one.
func (r *row) slack() (distance float64, atLower bool) {
	above, below := r.activity-float64(r.lower), float64(r.upper)-r.activity
	if r.lower == r.least && r.upper < r.most {
		return max(below, 0), false
	}
	if r.upper == r.most || above <= below {
		return max(above, 0), true
	}
	return max(below, 0), false
}

// binds reports whether the row excludes anything.
func (r *row) binds() bool { return r.least < r.lower || r.upper < r.most }

// NewSeparator returns a separator that is ready for Reset.
func NewSeparator(set *params.Set) *Separator {
	return &Separator{tuning: newTuning(set)}
}

// Reset starts on the point x, with no rows. The separator keeps both slices, which must
// be filled before the first row. The spans must be positive for all columns that the rows have.
func (s *Separator) Reset(spans []int64, x []float64) {
	s.spans, s.x = spans, x
	s.rows, s.entries, s.found = s.rows[:0], s.entries[:0], nil
	s.sum.resize(len(spans))
	s.spare.resize(len(spans))
	s.out.resize(len(spans))
}

// AddRow adds a copy of a row whose magnitudes sum to an int64, and which some values satisfy.
// Rows are numbered from 0. One that is not original is itself a cut, and is used less.
func (s *Separator) AddRow(entries []Entry, lower, upper int64, original bool) {
	start := len(s.entries)
	s.entries = append(s.entries, entries...)
	r := row{entries: s.entries[start:], original: original}
	r.least, r.most = s.rangeOf(entries)
	for _, e := range entries {
		r.activity += float64(e.Coef) * s.x[e.Col]
	}
	r.lower, r.upper = max(lower, r.least), min(upper, r.most)
	r.magnitude = float64(r.most) - float64(r.least)
	s.rows = append(s.rows, r)
	s.ticks += scanCost(2 * len(entries))
}

// Separate runs the separators that need nothing but the rows and the point.
func (s *Separator) Separate() {
	if s.tuning.covers {
		s.separateKnapsacks()
	}
	if s.tuning.mir {
		s.separateAggregations()
	}
	if s.tuning.zeroHalf {
		s.separateZeroHalves()
	}
}

// Found returns the cuts found since Reset. The caller may keep them.
func (s *Separator) Found() []*Cut { return s.found }

// TakeWork returns the work since it was last called.
func (s *Separator) TakeWork() work.Ticks {
	ticks := s.ticks
	s.ticks = 0
	return ticks
}

// fractional reports whether the point gives column j a value that is not whole.
func (s *Separator) fractional(j simplex.Col) bool {
	return math.Abs(s.x[j]-math.Round(s.x[j])) > tolerance
}

// inside returns the distance of column j from its nearer bound.
func (s *Separator) inside(j simplex.Col) float64 {
	return min(s.x[j], float64(s.spans[j])-s.x[j])
}
