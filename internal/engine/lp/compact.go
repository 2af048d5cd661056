package lp

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cuts"
	"github.com/mobo-solver/mobo/internal/scratch"
)

// This file compacts a subproblem. Deep in a tree most columns are fixed, but the
// simplex and the propagation still pay for them. So the free columns, and the rows
// that still constrain them, are copied into a smaller system, and the search of
// the node goes on there. It is a restart of a MIP solver, for one subtree.
//
// With a fixed to 1 and b to 0, the row 3a + 4b + 2c + d <= 5 becomes 2c + d <= 2,
// and the row a + c >= 1 is left out.
//
// An integer column is measured from its new lower bound, and big-M coefficients are
// tightened to what the new bounds need. If a zone has narrowed x to at most 20,
// the row x <= 1000y becomes x <= 20y.

// worthCompacting reports whether so many columns are fixed that a new subproblem pays.
func (sub *subproblem) worthCompacting() bool {
	t := sub.tuning
	free, initial := float64(sub.free), float64(sub.initial)
	if sub.mixed && (sub.tooCoarse() || sub.worthTightening()) {
		return true
	}
	if sub.lp == sub.dense {
		return sub.initial > t.compactDenseColumns && free*t.compactDenseFactor < initial
	}
	return free*t.compactSparseFactor < initial
}

// worthTightening reports whether the rows that the relaxation rests on have big-M
// coefficients that are, on average, far above what the bounds now need.
func (sub *subproblem) worthTightening() bool {
	if !sub.tuning.tightenBigM {
		return false
	}
	var excess, count float64
	for _, y := range sub.lp.Multipliers() {
		r := &sub.rows[y.Row]
		if int(y.Row) < len(sub.offsets) || !r.onlyLower() {
			continue
		}
		shortfall := r.lower - sub.leastSum(y.Row)
		for _, e := range sub.entries(y.Row) {
			size := max(e.coef, -e.coef)
			if shortfall <= 0 || sub.reach(e) <= shortfall {
				break
			}
			if size > shortfall && sub.values[e.index] == unfixed {
				excess += 1 - float64(shortfall)/float64(size)
				break
			}
		}
		count++
	}
	sub.ticks += pruneCost(int(count))
	return excess > sub.tuning.bigMExcess*count
}

// searchCompacted searches the node in a new subproblem of its free columns. If there
// are new cuts on those, they take the place of the earlier ones that do not bind.
func (w *Worker) searchCompacted(sub *subproblem, live *liveZones, added []*cuts.Cut) {
	w.depth++
	if w.depth == len(w.subproblems) {
		w.subproblems = append(w.subproblems, w.engine.newSubproblem())
	}
	next := w.subproblems[w.depth]
	tightened := sub.compact(next, added)
	if tightened {
		w.engine.note(smallerBigM)
	}
	next.load(&next.compacted, w.base, next.start, len(next.start.Cols))
	for j, renamed := range sub.renamed[:len(sub.vars)] {
		if renamed != dropped && sub.values[j] != unfixed {
			next.fix(column(renamed), sub.values[j])
		}
	}
	next.initial = next.free
	w.search(next, live, decision{})
	w.charge(next)
	w.depth--
}

// The marks of columns in renamed, before compact numbers those that stay.
const (
	dropped = -1 // it is left out
	demoted = -2 // it stays, but not in the basis
)

// compact writes the free part of a propagated subproblem into next.compacted, and its
// basis into next.start. Fixed columns that are basic go along, and so do the tight rows,
// which are those that the basis has at a bound. The dual solution then stays as it is.
// It reports whether it has tightened a coefficient.
func (sub *subproblem) compact(next *subproblem, added []*cuts.Cut) (tightened bool) {
	basis, s := sub.lp.Basis(), &next.compacted
	s.reset()
	s.steps, s.mixed = sub.steps, sub.mixed
	sub.renamed, sub.tight = scratch.Sized(sub.renamed, len(sub.vars)+1), scratch.Sized(sub.tight, len(sub.rows))
	for j, value := range sub.values {
		sub.renamed[j] = 0
		if value != unfixed {
			sub.renamed[j] = dropped
		}
	}
	for _, j := range basis.Cols {
		sub.renamed[j] = 0
	}
	clear(sub.tight)
	for _, i := range basis.Rows {
		sub.tight[i] = 1
	}
	sub.dropSingletonRows(basis.Rows)
	basis.Cols = slices.DeleteFunc(basis.Cols, func(j column) bool { return sub.renamed[j] < 0 })
	for j, v := range sub.vars {
		if sub.renamed[j] != dropped {
			sub.renamed[j] = int32(len(s.vars))
			s.addColumn(v, sub.bases[j]+sub.lower[j], max(sub.width(column(j)), 1))
		}
	}
	sub.renamed[len(sub.vars)] = int32(len(s.vars))
	next.start.Cols, next.start.Rows = next.start.Cols[:0], next.start.Rows[:0]
	// Free columns come first, so that they enter the basis even if tight rows are too few for all.
	for _, fixed := range []bool{false, true} {
		for _, j := range basis.Cols {
			if fixed == (j != sub.program.Objective && sub.values[j] != unfixed) {
				next.start.Cols = append(next.start.Cols, column(sub.renamed[j]))
			}
		}
	}
	for i := range sub.rows {
		if len(added) > 0 && sub.rows[i].cut && sub.tight[i] == 0 {
			continue
		}
		copied, tighter := sub.copyRow(rowID(i), s)
		tightened = tightened || tighter
		if copied && sub.tight[i] != 0 {
			next.start.Rows = append(next.start.Rows, rowID(len(s.rows)-1))
		}
	}
	for _, c := range added {
		for k, e := range c.Entries {
			c.Entries[k].Col = column(sub.renamed[e.Col])
		}
		s.addCut(c)
	}
	s.index()
	sub.ticks += compactCost(len(sub.rows), len(sub.vars), len(sub.byRow))
	return tightened
}

// dropSingletonRows takes each tight row that has a single column left out of the
// basis, along with that column. A fixed one is dropped, which can leave more such rows.
func (sub *subproblem) dropSingletonRows(tight []rowID) {
	for again := true; again; {
		again = false
		for _, i := range tight {
			if sub.tight[i] == 0 || int(i) < len(sub.offsets) {
				continue
			}
			count, last := 0, int32(0)
			for _, e := range sub.entries(i) {
				if sub.renamed[e.index] != dropped {
					count++
					last = e.index
					if count > 1 {
						break
					}
				}
			}
			if count == 1 && sub.values[last] != unfixed {
				sub.tight[i] = 0
				sub.renamed[last] = dropped
				again = true
			} else if count == 1 {
				sub.tight[i] = 0
				sub.renamed[last] = demoted
			}
		}
	}
}

// copyRow appends what is left of row i to s, and reports whether it did. It leaves
// out a constraint that always holds, unless the basis needs it.
func (sub *subproblem) copyRow(i rowID, s *system) (copied, tightened bool) {
	r, fixed := &sub.rows[i], sub.states[i].fixed
	var raised int64       // by how much smaller coefficients raise the lower bound
	most := int64(noUpper) // that a coefficient needs to be
	if sub.mixed && sub.tuning.tightenBigM && r.onlyLower() && sub.leastSum(i) < r.lower {
		most = r.lower - sub.leastSum(i)
	}
	for _, e := range sub.entries(i) {
		j, coef := sub.renamed[e.index], e.coef
		switch value := sub.values[e.index]; {
		case j == dropped:
			continue
		case value == 1:
			fixed -= coef
		case value == unfixed && max(coef, -coef) > most:
			coef, tightened = max(-most, min(coef, most)), true
			raised += max(coef-e.coef, 0) * sub.width(column(e.index))
		}
		s.byRow = append(s.byRow, entry{coef, j})
	}
	// A side without a bound must not get one. A fixed integer goes along as a Boolean, whose
	// value 1 may lie beyond its old span, so the sum can seem to leave its old range.
	lower, upper := int64(noLower), int64(noUpper)
	if r.lower > r.least {
		lower = r.lower + raised - fixed
	}
	if r.upper < r.most {
		upper = r.upper - fixed
	}
	binding := s.endRow(lower, upper)
	s.rows[len(s.rows)-1].cut = r.cut
	if int(i) < len(sub.offsets) {
		s.offsets = append(s.offsets, sub.offsets[i]+fixed)
	} else if last := s.rows[len(s.rows)-1]; !binding && (sub.tight[i] == 0 || last.start == last.end) {
		s.dropLastRow()
		return false, false
	}
	return true, tightened
}
