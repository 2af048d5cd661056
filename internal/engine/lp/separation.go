package lp

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cuts"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/scratch"
)

// This file hands a solved relaxation to the separators of package cuts.

// separation is the working memory for that.
type separation struct {
	*cuts.Separator
	spans   []int64
	x       []float64
	entries []cuts.Entry
}

// cutRounds follows the rounds of cuts at one node, to tell when they have tailed off.
type cutRounds struct {
	left        int
	first, last float64 // the gap of the relaxation before the first round, and before the last one
	stalls      int     // the rounds in a row that gained little; -1 before the first
}

func newCutRounds(most int) cutRounds { return cutRounds{left: most, stalls: -1} }

// next takes the gap that the last round has left, and reports whether another one is worth it.
func (r *cutRounds) next(gap float64, t *tuning) bool {
	const patience = 3
	if r.stalls < 0 {
		r.first, r.last = gap, gap
	}
	r.stalls++
	if r.last-gap > t.cutGain*(r.first-gap) {
		r.stalls = 0
	}
	r.last = gap
	if r.stalls == patience || r.left == 0 {
		r.left = 0
		return false
	}
	r.left--
	return true
}

// loadRoot gives the separator the solution of the first subproblem, and its
// system as it is. So the cuts are on the columns of that, and hold for all solutions.
func (w *Worker) loadRoot(sub *subproblem) {
	s := w.resetSeparation(sub)
	for j, span := range sub.spans {
		s.setColumn(sub, column(j), 0, span)
	}
	for i, r := range sub.rows {
		s.addRow(sub, rowID(i), r.lower, r.upper)
	}
}

// loadNode gives the separator the solution of a node and its free columns, each measured from its lower bound
// as compact measures it. The objectives become rows that keep them below a corner, which must be reachable.
func (w *Worker) loadNode(sub *subproblem, corner pareto.Point) {
	s := w.resetSeparation(sub)
	for _, j := range sub.order[:sub.free] {
		s.setColumn(sub, j, sub.lower[j], sub.width(j))
	}
	for i, r := range sub.rows {
		upper, fixed := r.upper, sub.states[i].fixed
		if i < len(corner) {
			upper = sub.highestSum(i, corner[i])
		}
		s.addRow(sub, rowID(i), r.lower-fixed, upper-fixed)
	}
}

// resetSeparation starts with no rows, and all columns left out.
func (w *Worker) resetSeparation(sub *subproblem) *separation {
	s := &w.separation
	if s.Separator == nil {
		s.Separator = cuts.NewSeparator(w.engine.params)
	}
	s.spans, s.x = scratch.Sized(s.spans, len(sub.vars)), scratch.Sized(s.x, len(sub.vars))
	clear(s.spans)
	clear(s.x)
	s.Reset(s.spans, s.x)
	sub.ticks += loadSeparatorCost(len(sub.rows), len(sub.vars), len(sub.byRow))
	return s
}

func (s *separation) setColumn(sub *subproblem, j column, lower, span int64) {
	value := sub.lp.Values()[j]*sub.unit(j) - float64(lower)
	s.spans[j], s.x[j] = span, max(0, min(value, float64(span)))
}

// addRow adds the entries of row i whose columns are not left out.
func (s *separation) addRow(sub *subproblem, i rowID, lower, upper int64) {
	s.entries = s.entries[:0]
	for _, e := range sub.entries(i) {
		if s.spans[e.index] > 0 {
			s.entries = append(s.entries, cuts.Entry{Coef: e.coef, Col: column(e.index)})
		}
	}
	s.AddRow(s.entries, lower, upper, !sub.rows[i].cut)
}

// separate runs all separators on what has been loaded. It spoils the multipliers of the last solve.
func (w *Worker) separate(sub *subproblem) []*cuts.Cut {
	s := &w.separation
	s.Separate()
	if w.tuning.gomory {
		w.findCandidates(sub, sub.lp.Values())
		slices.SortFunc(w.candidates, func(a, b candidate) int {
			return cmp.Compare(math.Abs(a.value-0.5), math.Abs(b.value-0.5))
		})
		for _, c := range w.candidates[:min(len(w.candidates), w.tuning.gomoryRows)] {
			multipliers := sub.lp.TableauRow(c.column)
			for k := range multipliers {
				multipliers[k].Value *= sub.unit(c.column)
			}
			if w.tamper != nil {
				w.tamper(multipliers)
			}
			s.SeparateGomory(multipliers)
		}
	}
	return s.Found()
}

// selectCuts picks among the candidates, as far as the relaxation has room beside the cuts that bind.
func (w *Worker) selectCuts(sub *subproblem, candidates []*cuts.Cut) []*cuts.Cut {
	own, binding := 0, 0
	for _, r := range sub.rows {
		if !r.cut {
			own += int(r.end - r.start)
		}
	}
	for _, i := range sub.lp.Basis().Rows {
		if sub.rows[i].cut {
			binding += len(sub.entries(i))
		}
	}
	chosen := w.separation.Select(candidates, w.tuning.cutsPerRound, int(w.tuning.cutEntries*float64(own))-binding)
	sub.ticks += w.separation.TakeWork()
	for _, c := range chosen {
		w.engine.cutKinds.Or(uint32(c.Kind))
	}
	return chosen
}
