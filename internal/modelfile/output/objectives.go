package output

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// constantName is what Pyomo calls its column that is fixed to 1.
const constantName = "ONE_VAR_CONSTANT"

var one = decimal.New(1, 0)

// addObjectives adds the objectives under names that suit the format.
//
// A constant becomes the coefficient of a column that is fixed to 1, since no other
// form is read alike. GLPK refuses a constant in LP. In MPS it takes the right side
// of an objective for the constant, where HiGHS and SCIP take its negative.
func (b *matrixBuilder) addObjectives() {
	var labels []string
	for _, o := range b.w.Objectives() {
		labels = append(labels, o.Name)
	}
	b.RowNames = NewNamer(labels, b.dialect.IsName)
	unit := noColumn
	for _, o := range b.w.Objectives() {
		entries, constant := b.sum(o.Terms, o.Places)
		written := Objective{Name: b.RowNames.Keep(o.Name), Entries: entries, Constant: decimal.New(b.plus(constant, o.Constant), o.Places)}
		if written.Constant.Units() != 0 && !b.dialect.InlineConstants {
			if unit == noColumn {
				unit = b.addColumn(Column{Name: b.columnNames.Fresh(constantName), Kind: One})
				b.w.Change("an objective's constant is the coefficient of %s, a variable fixed to 1", b.Columns[unit].Name)
			}
			written.Entries, written.Constant = append(entries, Entry{unit, written.Constant}), decimal.Number{}
		}
		b.Objectives = append(b.Objectives, written)
	}
	b.w.ListChanges("objectives are renamed", b.RowNames.Renamed)
	b.rankObjectives()
}

// rankObjectives chooses the direction, and gives the objectives ranks if they need
// them. A single one never does, and solvers for one objective refuse a rank.
func (b *matrixBuilder) rankObjectives() {
	objectives := b.w.Objectives()
	// A weight of 0 has no sign, so such an objective must set the direction.
	hasZeroWeight := func(o model.Objective) bool { return o.Rank != nil && o.Rank.Weight.Units() == 0 }
	b.Maximize = objectives[max(slices.IndexFunc(objectives, hasZeroWeight), 0)].Maximize
	needsRank := func(o model.Objective) bool {
		return b.dialect.AlwaysRanked || o.Rank != nil || o.Maximize != b.Maximize
	}
	if len(objectives) == 1 || !slices.ContainsFunc(objectives, needsRank) {
		return
	}
	ranked := slices.ContainsFunc(objectives, func(o model.Objective) bool { return o.Rank != nil })
	for k, o := range objectives {
		r := *cmp.Or(o.Rank, &model.Rank{Weight: one})
		if !ranked {
			r.Priority = int64(len(objectives) - k)
		}
		if o.Maximize != b.Maximize && hasZeroWeight(o) {
			r.Weight = one
			b.w.Change("objective %s gets the weight -1 in place of 0, to keep its direction", b.Objectives[k].Name)
		}
		if o.Maximize != b.Maximize {
			r.Weight = r.Weight.Neg()
		}
		b.Objectives[k].Rank = &r
	}
}
