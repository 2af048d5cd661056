package output

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// LP and MPS are formats for doubles, and mobo reads a fraction of 12 digits or more
// as an approximation. So such a number is written in two parts that are read exactly.
// Its first digits stay where they are. The last digits of all numbers in the sum go
// into an equation that defines a remainder. For example,
//
//	1.23456789012 x + 2.00000000003 y
//
// becomes 1.2345678901 x + 2 y + 0.00000000001 r, with 2 x + 3 y - r = 0.

const (
	// shortLimit exceeds the digits, taken as a whole number, of a fraction that is read exactly.
	shortLimit = 100_000_000_000
	// largeLimit is the least coefficient for which a row is scaled down. A row of long fractions
	// reaches 10^17 in whole numbers, where HiGHS refuses it and SCIP may never finish.
	largeLimit = 10_000_000_000
	// hugeLimit is the least coefficient that HiGHS refuses in a row.
	hugeLimit = 1_000_000_000_000_000
)

// keepNumbersExact scales down the rows that have large coefficients, and then splits all long fractions.
func (b *matrixBuilder) keepNumbersExact() {
	var split []string
	shorten := func(name string, entries *[]Entry, constant *decimal.Number, relation model.Relation) {
		if remainder, needed := b.splitLong(entries, constant, relation); needed {
			split = append(split, fmt.Sprintf("%s has the last digits of %s", remainder, name))
		}
	}
	for k := range b.Objectives {
		o := &b.Objectives[k]
		shorten(o.Name, &o.Entries, &o.Constant, model.Equal)
	}
	for i, r := range b.Rows { // which leaves out those that splitting adds
		if r.scaleDown() {
			constant := r.Bound.Neg()
			shorten(r.Name, &r.Entries, &constant, r.Relation)
			r.Bound = constant.Neg()
			b.Rows[i] = r
		}
	}
	b.w.ListChanges("long fractions are split, so that they are read exactly", split)
	isHuge := func(e Entry) bool { return decimal.Magnitude(e.Coef.Units()/e.Coef.Places().Unit()) >= hugeLimit }
	if i := slices.IndexFunc(b.Rows, func(r Row) bool { return slices.ContainsFunc(r.Entries, isHuge) }); i >= 0 {
		b.w.Change("row %s has a coefficient of 10^15 or more, which HiGHS refuses and other solvers may round", b.Rows[i].Name)
	}
}

// scaleDown divides a row of whole numbers by a power of ten if they are large, and reports
// whether it did. It aims at coefficients below 1000. It keeps the smallest at 0.001 or
// more, since a solver would take a smaller one for noise.
func (r *Row) scaleDown() bool {
	smallest, largest := uint64(math.MaxUint64), uint64(0)
	for _, e := range r.Entries {
		size := decimal.Magnitude(e.Coef.Units())
		smallest, largest = min(smallest, size), max(largest, size)
	}
	if largest < largeLimit {
		return false
	}
	places := decimal.Places(min(digits(largest)-3, digits(smallest)+2))
	for i, e := range r.Entries {
		r.Entries[i].Coef = decimal.New(e.Coef.Units(), places)
	}
	r.Bound = decimal.New(r.Bound.Units(), places)
	return true
}

func digits(n uint64) int { return len(strconv.FormatUint(n, 10)) }

// splitLong shortens the long fractions of a sum, and returns the name of the remainder if it needs one.
// The relation is that of the sum to 0, and Equal for an objective.
func (b *matrixBuilder) splitLong(entries *[]Entry, constant *decimal.Number, relation model.Relation) (remainder string, needed bool) {
	var tails []Entry
	*constant, tails = cutTail(Entry{noColumn, *constant}, relation, tails)
	for i, e := range *entries {
		(*entries)[i].Coef, tails = cutTail(e, relation, tails)
	}
	if len(tails) == 0 {
		return "", false
	}
	var places decimal.Places
	for _, tail := range tails {
		places = max(places, tail.Coef.Places())
	}
	units := make([]int64, len(tails))
	var largest uint64
	for i, tail := range tails {
		units[i], _ = tail.Coef.Scaled(places) // it fits, as the whole number did
		if tail.Column != noColumn {
			largest = max(largest, decimal.Magnitude(units[i]))
		}
	}
	// The equation's coefficients stay below 10. With whole numbers, the remainder's
	// coefficient in the sum would be so small that GLPK can miss the optimum.
	shift := decimal.Places(digits(largest) - 1) // at most places, as each tail is below 1
	r := Row{Name: b.RowNames.Fresh("last_digits"), Relation: model.Equal}
	for i, tail := range tails {
		if tail.Column == noColumn {
			r.Bound = decimal.New(-units[i], shift)
		} else {
			r.Entries = append(r.Entries, Entry{tail.Column, decimal.New(units[i], shift)})
		}
	}
	column := b.addColumn(Column{Name: b.columnNames.Fresh("remainder"), Kind: Free})
	r.Entries = append(r.Entries, Entry{column, one.Neg()})
	b.Rows = append(b.Rows, r)
	*entries = append(*entries, Entry{column, decimal.New(1, places-shift)})
	return b.Columns[column].Name, true
}

// cutTail returns the coefficient of e without the digits that make it a long fraction,
// and appends what is left to tails. Other solvers may take the remainder's tiny coefficient for
// 0. So in an inequality it rounds in the direction that loses no solution without negative values.
func cutTail(e Entry, relation model.Relation, tails []Entry) (decimal.Number, []Entry) {
	units, places := e.Coef.Units(), e.Coef.Places()
	dropped := decimal.Places(0)
	for dropped < places && decimal.Magnitude(units/dropped.Unit()) >= shortLimit {
		dropped++
	}
	if dropped == 0 {
		return e.Coef, tails
	}
	head, tail := units/dropped.Unit(), units%dropped.Unit()
	if relation == model.AtMost && tail < 0 {
		head, tail = head-1, tail+dropped.Unit()
	} else if relation == model.AtLeast && tail > 0 {
		head, tail = head+1, tail-dropped.Unit()
	}
	return decimal.New(head, places-dropped), append(tails, Entry{e.Column, decimal.New(tail, places)})
}
