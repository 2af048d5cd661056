package mip

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Combine sorts terms by column, adds up those of the same one, and drops those that come to 0. It works in place.
func Combine(terms []Term) []Term {
	slices.SortStableFunc(terms, func(a, b Term) int { return cmp.Compare(a.Column, b.Column) })
	kept := terms[:0]
	for _, t := range terms {
		if last := len(kept) - 1; last >= 0 && kept[last].Column == t.Column {
			kept[last].Coef, kept[last].Error = kept[last].Coef.Add(t.Coef), kept[last].Error+t.Error
		} else {
			kept = append(kept, t)
		}
	}
	return slices.DeleteFunc(kept, func(t Term) bool { return t.Coef.IsZero() })
}

// Divisor returns the greatest number of which all coefficients are whole multiples, and 0 if there are none.
func Divisor(terms []Term) rational.Number {
	var divisor rational.Number
	for _, t := range terms {
		divisor = rational.GCD(divisor, t.Coef)
	}
	return divisor
}

// MakeWhole scales each row to coprime whole coefficients, and rounds all ranges
// inward to whole numbers, which makes strict rows ordinary ones. All live
// columns must be integer. Errors are forgotten, so rows must have been widened for them.
func (p *Problem) MakeWhole() error {
	for i := range p.Columns {
		if c := &p.Columns[i]; c.Live() {
			c.Range = c.Range.Whole()
		}
	}
	for i := range p.Rows {
		p.Rows[i].makeWhole()
		if err := p.Poll(); err != nil {
			return err
		}
	}
	return nil
}

func (r *Row) makeWhole() {
	if divisor := Divisor(r.Terms); !divisor.IsZero() {
		for j := range r.Terms {
			r.Terms[j].Coef, r.Terms[j].Error = r.Terms[j].Coef.Quo(divisor), 0
		}
		r.Range = r.Range.Over(divisor)
	}
	if r.Strict && r.Range.Lower.Finite {
		r.Range.Lower.Value = r.Range.Lower.Value.Floor().Add(rational.One)
	}
	if r.Strict && r.Range.Upper.Finite {
		r.Range.Upper.Value = r.Range.Upper.Value.Ceil().Sub(rational.One)
	}
	r.Range, r.Error, r.Strict = r.Range.Whole(), 0, false
}
