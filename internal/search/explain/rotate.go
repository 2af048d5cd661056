package explain

import (
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// Values that break just one of the kept members show that it is needed. Moving one variable just far enough
// to mend that member must break others, and if it is again just one, that one is needed too. This is recursive model
// rotation (Belov and Marques-Silva, FMCAD 2011), here for linear rows. It spares most checks of a long chain.

// rotation holds values of all columns of the kept members.
type rotation struct {
	*filter
	values assignment
	uses   map[stated.ColumnID][]stated.RowID
	steps  int // terms that may still be looked at
	refill int // what steps is set to at the start, and after each success
}

// rotationPasses is how much work a rotation may do without a success, in passes over the kept rows.
const rotationPasses = 2

// leastRotation is what it may do in any case, in terms.
const leastRotation = 10_000

// rotate marks as needed the members that it can from the given values, which it changes.
func (f *filter) rotate(values assignment) {
	p := f.part(f.kept)
	if p.loose {
		return
	}
	r := &rotation{filter: f, values: values, uses: map[stated.ColumnID][]stated.RowID{}, refill: max(rotationPasses*p.size(), leastRotation)}
	for i, id := range p.Columns {
		if _, known := values[id]; !known {
			c := p.columns[i]
			values[id] = nearestIn(c.within, rational.Number{}).Mul(c.unit)
		}
	}
	for _, id := range p.Rows {
		row := &f.system.Rows[id]
		for _, t := range row.Terms {
			r.uses[t.Column] = append(r.uses[t.Column], id)
		}
		for _, l := range row.Unless {
			r.uses[l.Column] = append(r.uses[l.Column], id)
		}
	}
	r.visit(p.Columns, p.Rows, true)
}

func nearestIn(within stated.Range, x rational.Number) rational.Number {
	if end := within[stated.Upper]; end.Finite {
		x = rational.Min(x, end.Value)
	}
	if end := within[stated.Lower]; end.Finite {
		x = rational.Max(x, end.Value)
	}
	return x
}

func (r *rotation) value(id stated.ColumnID) rational.Number { return r.values[id] }

// breach is a row or a bound that does not hold.
type breach struct {
	member stated.MemberID
	terms  []stated.Term
	within stated.Range
}

// breaches returns up to two among the bounds of some columns and some rows.
func (r *rotation) breaches(columns []stated.ColumnID, rows []stated.RowID) (found []breach) {
	for _, id := range columns {
		c := &r.system.Columns[id]
		for side, end := range c.Under(r.kept) {
			var within stated.Range
			within[side] = end
			if within.Holds(r.values[id]) {
				continue
			}
			member := c.Members[side]
			if c.Binary && !stated.Binary.Holds(r.values[id]) {
				member = stated.Always
			}
			found = append(found, breach{member, []stated.Term{{Column: id, Coef: rational.One}}, within})
		}
	}
	for _, id := range rows {
		if len(found) > 1 {
			break
		}
		row := &r.system.Rows[id]
		r.steps -= 1 + len(row.Terms)
		if breaks(row, r.value) {
			found = append(found, breach{row.Member, row.Terms, row.Range})
		}
	}
	return found
}

// visit goes on if the values break one thing, which must be among the given columns and rows.
// Only the first visit goes on from a member that was known to be needed.
func (r *rotation) visit(columns []stated.ColumnID, rows []stated.RowID, first bool) {
	found := r.breaches(columns, rows)
	if len(found) != 1 || found[0].member == stated.Always {
		return
	}
	b := found[0]
	if r.standing[b.member] != Feasible {
		r.settle(b.member, Feasible)
	} else if !first {
		return
	}
	r.steps = r.refill
	sum := sumAt(b.terms, r.value)
	shortfall := nearestIn(b.within, sum).Sub(sum)
	for _, t := range b.terms {
		if r.steps < 0 || r.stopped() {
			return
		}
		before := r.values[t.Column]
		r.values[t.Column] = before.Add(r.roundedOut(t.Column, shortfall.Quo(t.Coef)))
		r.visit([]stated.ColumnID{t.Column}, r.uses[t.Column], false)
		r.values[t.Column] = before
	}
}

// roundedOut returns the least move of a column that goes at least as far as the given one.
func (r *rotation) roundedOut(id stated.ColumnID, move rational.Number) rational.Number {
	step := r.system.Columns[id].Step
	if step.IsZero() {
		return move
	}
	return move.Abs().Quo(step).Ceil().Mul(step).Mul(rational.Int(int64(move.Sign())))
}
