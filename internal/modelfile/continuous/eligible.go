package continuous

import (
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// A row with several continuous variables could define any of them. This file chooses which.

// eligibility says whether to substitute the column of a term by its equation.
type eligibility func(equation sumID, t mip.Term) bool

func anyColumn(sumID, mip.Term) bool { return true }

// occursOnlyIn reports whether the column is in no row that the test picks, besides the equation.
func (d *discretizer) occursOnlyIn(equation sumID, id mip.ColumnID, picks func(*sum) bool) bool {
	for use := range d.pending[id] {
		if s := d.sums[use]; use != equation && s.row != nil && picks(s) {
			return false
		}
	}
	return true
}

// substituteTotals offers each column that is in one row only, and again those that this leaves in one row.
// Columns with the coefficient 1 or -1 go first, since they bring in no fractions.
func (d *discretizer) substituteTotals(eligible eligibility) {
	for _, unitsOnly := range []bool{true, false} {
		for queue := d.pendingColumns(); len(queue) > 0 && d.err == nil; queue = queue[1:] {
			id := queue[0]
			use, alone := d.onlyRow(id)
			if !alone {
				continue
			}
			s := d.sums[use]
			if s.pending < 2 || unitsOnly && !isUnit(s.terms[id].Coef) || !d.canAfford(s, id) || !eligible(use, s.terms[id]) {
				continue
			}
			others := d.pendingTerms(s)
			d.makeEquation(s)
			d.substitute(use, id)
			for _, t := range others {
				if s.row.Dropped() {
					queue = append(queue, t.Column)
				}
			}
		}
	}
	d.resolveLoneEquations()
}

// onlyRow returns the row of a pending column that is in exactly one.
func (d *discretizer) onlyRow(id mip.ColumnID) (row sumID, alone bool) {
	for use := range d.pending[id] {
		if d.sums[use].row == nil {
			continue
		}
		if alone {
			return 0, false
		}
		row, alone = use, true
	}
	return row, alone
}

// makeEquation has an inequality hold with equality, which drops solutions. It leaves an equation as it is.
func (d *discretizer) makeEquation(s *sum) {
	if !s.isEquation() {
		s.row.Range, d.Restricted = mip.Point(s.limit()), true
	}
}

// isTotal picks a column that only names a sum, as for an objective: its bounds
// hold whatever the sum is. Nothing is left of it afterwards.
func (d *discretizer) isTotal(equation sumID, t mip.Term) bool {
	s := d.sums[equation]
	return s.isEquation() && d.keepsWithin(s, t, d.Columns[t.Column].Range)
}

// isPressed picks a column that the objectives press against its row, as they do
// cost in cost >= 3 a + 2 b. Nothing else stops it, so the row holds with equality
// in every efficient solution. Its other bound may remain, as a budget.
func (d *discretizer) isPressed(use sumID, t mip.Term) bool {
	s, within := d.sums[use], d.Columns[t.Column].Range
	way := d.preferredDirection(t.Column)
	if way == undecided || s.row.When != nil || s.row.Strict {
		return false
	}
	stopping, other := s.row.Range.Lower, s.row.Range.Upper
	if int(way)*t.Coef.Sign() > 0 {
		stopping, other = other, stopping
	}
	if way == down {
		within.Upper = mip.Limit{}
	} else {
		within.Lower = mip.Limit{}
	}
	return (s.isEquation() || stopping.Finite && !other.Finite) && d.keepsWithin(s, t, within)
}

// preferredDirection returns the one in which all objectives that have the column get better, if there is one.
func (d *discretizer) preferredDirection(id mip.ColumnID) direction {
	way := undecided
	for use := range d.pending[id] {
		if s := d.sums[use]; s.row == nil {
			wanted := direction(-d.Objectives[s.objective].Cost(s.terms[id]).Sign())
			if wanted == -way {
				return undecided
			}
			way = wanted
		}
	}
	return way
}

// keepsWithin reports whether the column of t is sure to lie in a range, if its row holds with equality.
func (d *discretizer) keepsWithin(s *sum, t mip.Term, within mip.Interval) bool {
	if within == mip.All {
		return true
	}
	if len(s.terms) > 2 && !d.standsAlone(s, t) {
		return false // which spares a long equation one pass for each of its terms
	}
	definition := d.solveFor(s, t)
	return within.Without(d.Activity(definition.Terms).Plus(mip.Point(definition.Constant))) == mip.All
}

// standsAlone reports whether no other term of the sum has the sign of t, as in total - a - b = 0.
func (d *discretizer) standsAlone(s *sum, t mip.Term) bool {
	for _, other := range s.terms {
		if other.Column != t.Column && other.Coef.Sign() == t.Coef.Sign() {
			return false
		}
	}
	return true
}

// isOnlyDefined picks a column that is in no other equation, and stands alone on its side of this one or is free.
func (d *discretizer) isOnlyDefined(equation sumID, t mip.Term) bool {
	return d.occursOnlyIn(equation, t.Column, (*sum).isEquation) &&
		(d.Columns[t.Column].Range == mip.All || d.standsAlone(d.sums[equation], t))
}

// isSlack picks a column that no other row links to a pending one.
func (d *discretizer) isSlack(equation sumID, t mip.Term) bool {
	return d.occursOnlyIn(equation, t.Column, func(s *sum) bool { return s.pending > 1 })
}

// isAlias picks a column that only names a sum, though other rows may use that name.
func (d *discretizer) isAlias(equation sumID, t mip.Term) bool {
	return d.standsAlone(d.sums[equation], t) && d.isTotal(equation, t)
}

// substituteWhere uses each equation for the first of its eligible columns that is most fit.
func (d *discretizer) substituteWhere(eligible eligibility) {
	for i, s := range d.sums {
		if s.pending < 2 || !s.isEquation() || d.err != nil {
			continue
		}
		var chosen *mip.Term
		for _, t := range d.pendingTerms(s) {
			better := chosen == nil || d.fitness(t) > d.fitness(*chosen)
			if better && d.maySubstitute(t.Column) && eligible(sumID(i), t) {
				chosen = &t
			}
		}
		if chosen != nil {
			d.substitute(sumID(i), chosen.Column)
		}
	}
	d.resolveLoneEquations()
}

// fitness prefers a column that is in no objective, whose signs then stay as they
// are. Next it prefers the coefficient 1 or -1, which brings in no fractions.
func (d *discretizer) fitness(t mip.Term) int {
	fitness := 0
	if d.numObjectives[t.Column] == 0 {
		fitness += 2
	}
	if isUnit(t.Coef) {
		fitness++
	}
	return fitness
}

func isUnit(x rational.Number) bool { return x.Abs().Equal(rational.One) }
