package encoding

import (
	"math"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

func (e *encoder) addRows() error {
	for i := range e.Rows {
		r := &e.Rows[i]
		// The forms of products and selectors make their own rows hold.
		if r.Dropped() || r.DefinesProduct || r.When != nil && e.Columns[r.When.Column].Selector {
			continue
		}
		if err := e.addRow(r); err != nil {
			return r.Wrap(err)
		}
	}
	return nil
}

// addProductRanges keeps products and selectors within the ranges that steps have given them.
func (e *encoder) addProductRanges() error {
	for id := range e.Columns {
		c := &e.Columns[id]
		if c.Product == nil && !c.Selector {
			continue
		}
		within := c.Range.Without(mip.Interval{Lower: mip.At(rational.Number{}), Upper: mip.At(rational.One)})
		if c.Product != nil {
			within = c.Range
		}
		r := &mip.Row{Line: c.Line, Terms: []mip.Term{{Column: mip.ColumnID(id), Coef: rational.One}}, Range: within}
		if r.Dropped() {
			continue
		}
		sides, _, err := e.inequalities(r.Terms, r.Range)
		if err == nil {
			err = e.addAll(sides, logic.NoLit)
		}
		if err != nil {
			return r.Wrap(err)
		}
	}
	return nil
}

func (e *encoder) addRow(r *mip.Row) error {
	escape := logic.NoLit
	if r.When != nil {
		l, value, err := e.literal(r.When.Column)
		switch {
		case err != nil:
			return err
		case l == logic.NoLit && value != r.When.Value:
			return nil
		case l != logic.NoLit && r.When.Value:
			escape = l.Not()
		case l != logic.NoLit:
			escape = l
		}
	}
	sides, _, err := e.inequalities(r.Terms, r.Range)
	if err != nil {
		return err
	}
	if escape == logic.NoLit && len(sides) == 2 && r.Range.IsPoint() {
		sides = []model.Constraint{{Terms: sides[0].Terms, Relation: model.Equal, Bound: sides[0].Bound}}
	}
	return e.addAll(sides, escape)
}

// addAll adds constraints that have to hold unless there is an escape and it is true.
func (e *encoder) addAll(constraints []model.Constraint, escape logic.Lit) (err error) {
	for _, c := range constraints {
		if escape != logic.NoLit {
			c, err = c.Unless(escape)
		}
		if err == nil {
			err = e.model.AddConstraint(c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// inequalities returns those that keep a sum within a range, leaving out any that
// its bits cannot break. Possible is false if one of them can never hold.
func (e *encoder) inequalities(terms []mip.Term, within mip.Interval) (sides []model.Constraint, possible bool, err error) {
	if within == mip.All {
		return nil, true, nil
	}
	f, err := e.sum(terms)
	if err != nil {
		return nil, false, err
	}
	var least, most rational.Number
	for _, t := range f.terms {
		least, most = least.Add(rational.Int(min(t.Coef, 0))), most.Add(rational.Int(max(t.Coef, 0)))
	}
	activity := mip.Interval{Lower: mip.At(least), Upper: mip.At(most)}
	within = within.Plus(mip.Point(rational.Int(-f.constant)))
	needed := within.Without(activity)
	if needed.Lower.Finite {
		sides = append(sides, model.Constraint{Terms: f.terms, Relation: model.AtLeast, Bound: clamped(needed.Lower.Value)})
	}
	if needed.Upper.Finite {
		sides = append(sides, model.Constraint{Terms: f.terms, Relation: model.AtMost, Bound: clamped(needed.Upper.Value)})
	}
	return sides, !within.Intersect(activity).Empty(), nil
}

// clamped returns a whole number, or the nearest that fits. No sum of a model reaches that.
func clamped(bound rational.Number) int64 {
	if n, fits := bound.Int64(); fits {
		return n
	}
	return int64(bound.Sign()) * math.MaxInt64
}

// comparison returns a literal that is true exactly when an inequality holds
// that can also fail. One on a single bit needs no new variable.
func (e *encoder) comparison(c model.Constraint) (logic.Lit, error) {
	if len(c.Terms) != 1 {
		return e.model.AddComparison(c)
	}
	if t := c.Terms[0]; (t.Coef > 0) != (c.Relation == model.AtLeast) {
		return t.Lit.Not(), nil
	}
	return c.Terms[0].Lit, nil
}
