package bounds

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// A ray is a direction in which a solution can move for ever and stay one. It is improving if some objective
// gets better along it. A multiple of a ray is whole, so what holds for the relaxation holds for integers.

// improvingRay is an improving ray of a block.
type improvingRay struct {
	objective int
	direction []rational.Number // by position in the block
}

// findImprovingRay looks for one that keeps to the given rows, and in which only the views that
// mayGrow picks grow. The outcome is endless if there is one, and solved if there is none.
func (s *system) findImprovingRay(b *block, rows []blockRow, mayGrow func(view) bool) (outcome, improvingRay) {
	ranges := make([]mip.Interval, len(b.columns))
	for j, id := range b.columns {
		ranges[j].Upper.Finite, ranges[j].Lower.Finite = !mayGrow(plus(id)), !mayGrow(plus(id).negated())
	}
	t := s.newTableau(ranges)
	for _, r := range rows {
		t.addRow(r.own, zero)
	}
	for _, k := range slices.Sorted(maps.Keys(b.costs)) {
		result, direction := t.maximize(appendMultiple(nil, one.Neg(), b.costs[k]))
		if result != solved {
			return result, improvingRay{k, direction}
		}
	}
	return solved, improvingRay{}
}

// proveUnbounded returns a view that grows along an improving ray and adds to the improvement, and the objective.
// It returns noView if it finds no ray. Rows with a condition have to hold along the ray too, whichever are switched on.
func (s *system) proveUnbounded() (view, *mip.Objective) {
	isOpen := func(v view) bool { return !s.upper[v].Finite }
	for k := range s.Objectives { // most rays have a single column, and those are found in a problem of any size
		o := &s.Objectives[k]
		for _, t := range o.Terms {
			v := plus(t.Column).withSign(o.Cost(t)).negated()
			if isOpen(v) && len(s.occurrences[v]) == 0 && needsRange(&s.Columns[t.Column]) {
				return v, o
			}
		}
	}
	blocks := s.blocks()
	s.allow()
	for _, b := range blocks {
		result, ray := s.findImprovingRay(b, b.rows, isOpen)
		if result != endless {
			continue
		}
		for _, t := range b.costs[ray.objective] {
			if t.Coef.Sign()*ray.direction[t.Column].Sign() < 0 {
				return plus(b.columns[t.Column]).withSign(ray.direction[t.Column]), &s.Objectives[ray.objective]
			}
		}
	}
	return noView, nil
}
