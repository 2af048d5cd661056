package presolve

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Substitution solves an equation for an integer whose coefficient is 1 or -1, and
// replaces that integer everywhere. Its bounds take the place of the equation. For
// example, end = start + 5 removes end, and cost = 3x + 4y puts 3x + 4y in the objective.
//
// It is done where the problem gets no larger: the equation has two variables, or the
// integer is in no other row, or the equation implies its bounds and few entries are
// added (Achterberg et al., INFORMS Journal on Computing 2020).

// substituter is the state of one pass. The equations that it solves share no solved variable.
type substituter struct {
	*reduction
	problem *linear.Problem
	rowsOf  index[int32] // by the positive literal of a variable: its mixed rows
	costs   literalCosts
	used    []bool // by variable: whether a solved equation has it
	// growth bounds, by mixed row, what substitutions have added to its magnitude.
	growth []float64
}

func substituteByEquations(pre *presolver) *reduction {
	p := pre.Problem
	if !slices.ContainsFunc(p.Mixed, func(r linear.MixedRow) bool { return r.Equal }) {
		return nil
	}
	s := &substituter{reduction: newReduction(p), problem: p, used: make([]bool, p.NumVars), growth: make([]float64, len(p.Mixed))}
	s.rowsOf = newIndex(p.NumVars, func(add func(logic.Lit, int32)) {
		for i, r := range p.Mixed {
			for _, e := range r.Entries {
				add(e.Var.Pos(), int32(i))
			}
		}
	})
	s.mixed, s.costs = slices.Clone(p.Mixed), literalCostsOf(p)
	for i, r := range p.Mixed {
		if r.Equal {
			s.solve(i)
		}
	}
	pre.meter.Spend(groupsCost(len(s.rowsOf.items)))
	if s.definitions == nil || !s.objectivesFit(p.Objectives) {
		return nil
	}
	return s.reduction
}

// solve solves equation i for the suitable integer that is in the fewest rows, if it has one.
func (s *substituter) solve(i int) {
	r, spans := s.problem.Mixed[i], s.problem.Spans
	least, most := spans.Range(r.Entries)
	best := -1
	occurrences := func(k int) int { return len(s.rowsOf.of(r.Entries[k].Var.Pos())) }
	for k, e := range r.Entries {
		if _, solved := s.definitions[e.Var]; solved {
			return
		}
		if spans.IsBoolean(e.Var) || s.used[e.Var] || e.Coef != 1 && e.Coef != -1 {
			continue
		}
		// The others can move the integer by as much as the bound is from each end of the range.
		impliedFree := max(most-r.Bound, r.Bound-least) <= spans.Of(e.Var)
		littleFill := (len(r.Entries)-2)*(occurrences(k)-1) <= len(r.Entries)
		suitable := len(r.Entries) == 2 || occurrences(k) == 1 || impliedFree && littleFill
		if suitable && (best < 0 || occurrences(k) < occurrences(best)) {
			best = k
		}
	}
	if best >= 0 {
		s.eliminate(i, best)
	}
}

// eliminate solves equation i for its entry k, unless some sum might then overflow.
func (s *substituter) eliminate(i, k int) {
	r, spans := s.problem.Mixed[i], s.problem.Spans
	solved := r.Entries[k]
	f := linear.Function{Entries: slices.Delete(slices.Clone(r.Entries), k, k+1), Constant: r.Bound * solved.Coef}
	if solved.Coef == 1 {
		f.Entries = linear.Opposite(f.Entries)
	}
	if !s.reserveRoom(solved.Var, spans.Magnitude(f.Entries)+math.Abs(float64(f.Constant))) {
		return
	}
	for _, e := range r.Entries {
		s.used[e.Var] = true
	}
	s.define(solved.Var, f, 0)
	s.mixed[i] = linear.MixedRow{Entries: f.Entries, Bound: -f.Constant}
	s.mixed = append(s.mixed, linear.MixedRow{Entries: linear.Opposite(f.Entries), Bound: f.Constant - spans.Of(solved.Var)})
}

// reserveRoom reports whether the rows and objectives of v can take a sum of the
// given magnitude in its place, and if so counts that against the rows.
func (s *substituter) reserveRoom(v logic.Var, magnitude float64) bool {
	const limit = 1 << 61
	p := s.problem
	added := func(i int32) float64 {
		entries := p.Mixed[i].Entries
		e := entries[slices.IndexFunc(entries, func(e linear.Entry) bool { return e.Var == v })]
		return math.Abs(float64(e.Coef)) * magnitude
	}
	rows := s.rowsOf.of(v.Pos())
	for _, i := range rows {
		r := p.Mixed[i]
		if (p.Spans.Magnitude(r.Entries)+s.growth[i]+added(i))*float64(1+len(r.Conditions)) > limit {
			return false
		}
	}
	if float64(slices.Max(s.costs.of(v.Pos()))+slices.Max(s.costs.of(v.Neg())))*magnitude > limit {
		return false
	}
	for _, i := range rows {
		s.growth[i] += added(i)
	}
	return true
}
