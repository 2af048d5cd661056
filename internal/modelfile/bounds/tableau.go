package bounds

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// tableau is the simplex method in exact fractions, for small linear programs whose variables may lack
// bounds. Its variables are the columns, and then one for the sum of each row. It reaches a feasible point as
// Dutertre and de Moura do ("A fast linear-arithmetic solver for DPLL(T)", 2006).
// Each choice takes the first variable that fits, which rules out cycling (Bland's rule).
type tableau struct {
	system *system // whose effort is spent
	ranges []mip.Interval
	values []rational.Number // those of variables that are not basic are within their ranges
	basic  []mip.ColumnID    // by row
	rows   [][]mip.Term      // each gives its basic variable as a sum of those that are not
	goal   []mip.Term        // the sum that is being maximised, in the same form
}

// outcome is the answer of a tableau.
type outcome uint8

const (
	solved outcome = iota
	noSolution
	endless
	unfinished // the effort ran out
)

func (s *system) newTableau(ranges []mip.Interval) *tableau {
	t := &tableau{system: s, ranges: ranges}
	for _, within := range ranges {
		t.values = append(t.values, within.Nearest(zero))
	}
	return t
}

// addRow keeps a sum of columns at or below a bound. All rows must come before the first pivot.
func (t *tableau) addRow(terms []mip.Term, bound rational.Number) {
	t.basic, t.rows = append(t.basic, mip.ColumnID(len(t.values))), append(t.rows, terms)
	t.values, t.ranges = append(t.values, valueOf(terms, t.values)), append(t.ranges, mip.Interval{Upper: mip.At(bound)})
}

func valueOf(terms []mip.Term, values []rational.Number) (sum rational.Number) {
	for _, t := range terms {
		sum = sum.Add(t.Coef.Mul(values[t.Column]))
	}
	return sum
}

// coefIn returns the coefficient of a variable in a sorted sum.
func coefIn(terms []mip.Term, variable mip.ColumnID) rational.Number {
	i, found := slices.BinarySearchFunc(terms, variable, func(t mip.Term, id mip.ColumnID) int { return cmp.Compare(t.Column, id) })
	if !found {
		return zero
	}
	return terms[i].Coef
}

// room returns how far a variable can move up, if sign is positive, or else down.
func (t *tableau) room(variable mip.ColumnID, sign int) mip.Limit {
	if sign > 0 {
		return t.ranges[variable].Upper.Plus(mip.At(t.values[variable].Neg()))
	}
	return negative(t.ranges[variable].Lower).Plus(mip.At(t.values[variable]))
}

// firstMover returns the first term that can move a sum in the direction of sign, or -1.
func (t *tableau) firstMover(terms []mip.Term, sign int) int {
	t.system.spend(len(terms))
	return slices.IndexFunc(terms, func(m mip.Term) bool { return !atMost(t.room(m.Column, sign*m.Coef.Sign()), zero) })
}

// makeFeasible brings all variables within their ranges.
func (t *tableau) makeFeasible() outcome {
	for t.system.working() {
		row, change := -1, zero
		for i, b := range t.basic {
			miss := t.ranges[b].Nearest(t.values[b]).Sub(t.values[b])
			if !miss.IsZero() && (row < 0 || b < t.basic[row]) {
				row, change = i, miss
			}
		}
		if row < 0 {
			return solved
		}
		j := t.firstMover(t.rows[row], change.Sign())
		if j < 0 {
			return noSolution
		}
		entering := t.rows[row][j]
		t.move(entering.Column, change.Quo(entering.Coef))
		t.pivot(row, entering.Column)
	}
	return unfinished
}

// maximize takes a feasible tableau to the greatest value of a sum of columns. If that has no end, it
// also returns a ray: a direction, by variable, in which the sum grows and no range is left.
func (t *tableau) maximize(sum []mip.Term) (result outcome, ray []rational.Number) {
	t.goal = mip.Combine(slices.Clone(sum))
	for i, b := range t.basic {
		t.goal = t.replace(t.goal, b, t.rows[i])
	}
	for t.system.working() {
		j := t.firstMover(t.goal, 1)
		if j < 0 {
			return solved, nil
		}
		entering, way := t.goal[j].Column, rational.Int(int64(t.goal[j].Coef.Sign()))
		row, distance := -1, t.room(entering, way.Sign())
		ray = make([]rational.Number, len(t.values))
		ray[entering] = way
		for i, b := range t.basic {
			ray[b] = coefIn(t.rows[i], entering).Mul(way)
			if ray[b].IsZero() {
				continue
			}
			far := total{}.with(one, t.room(b, ray[b].Sign())).over(ray[b].Abs())
			if far.Finite && (!atMost(distance, far.Value) || row >= 0 && b < t.basic[row] && distance.Value.Equal(far.Value)) {
				row, distance = i, far
			}
		}
		if !distance.Finite {
			return endless, ray
		}
		t.move(entering, distance.Value.Mul(way))
		if row >= 0 {
			t.pivot(row, entering)
		}
	}
	return unfinished, nil
}

// move changes a variable that is not basic, and the basic ones with it.
func (t *tableau) move(variable mip.ColumnID, change rational.Number) {
	t.values[variable] = t.values[variable].Add(change)
	for i, b := range t.basic {
		if coef := coefIn(t.rows[i], variable); !coef.IsZero() {
			t.values[b] = t.values[b].Add(coef.Mul(change))
		}
	}
	t.system.spend(len(t.values))
}

// pivot makes a variable the basic one of a row. It is left half done if the effort runs out.
func (t *tableau) pivot(row int, entering mip.ColumnID) {
	inverse := one.Quo(coefIn(t.rows[row], entering))
	solvedFor := []mip.Term{{Column: t.basic[row], Coef: inverse}, {Column: entering, Coef: one}}
	t.basic[row], t.rows[row] = entering, mip.Combine(appendMultiple(solvedFor, inverse.Neg(), t.rows[row]))
	for i := 0; i < len(t.rows) && t.system.working(); i++ {
		t.rows[i] = t.replace(t.rows[i], entering, t.rows[row])
	}
	t.goal = t.replace(t.goal, entering, t.rows[row])
}

// replace returns a sum with another in the place of a variable.
func (t *tableau) replace(sum []mip.Term, variable mip.ColumnID, by []mip.Term) []mip.Term {
	coef := coefIn(sum, variable)
	if coef.IsZero() {
		t.system.spend(0)
		return sum
	}
	const bitsPerEffort = 8 // long fractions cost more
	exact := coef.Rat()
	t.system.spend((len(sum) + len(by)) * (1 + (exact.Num().BitLen()+exact.Denom().BitLen())/bitsPerEffort))
	return mip.Combine(appendMultiple(append(slices.Clone(sum), mip.Term{Column: variable, Coef: coef.Neg()}), coef, by))
}
