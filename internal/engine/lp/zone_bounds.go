package lp

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// In a system with integers, the live zones of a node bound its columns: each objective
// is propagated as a row. An objective that is one variable, such as a makespan, gets
// its bound directly, and much of the model may propagate away before any solve.
//
// A bottleneck is such an objective whose variable shares rows with Booleans only, and
// makes them all easier as it gets worse, as a longest distance does. Its relaxation is weak,
// and minimising it makes solutions fractional. So a tree fixes it at the worst value that its
// zones allow, and minimises the other objectives. That is the ε-constraint method. The rows of
// the variable then lose their big M, and each solution has it moved to its best value afterward.
//
// Zones share a tree only if they bound the bottlenecks alike. A part of one that bounds
// them lower is not searched by that tree, and gets its own.

// findBottlenecks returns the objectives that are bottlenecks. At least one objective is not among them.
func findBottlenecks(p *linear.Problem, s *system) []int {
	var found []int
	for k := range s.offsets {
		entries := s.entries(rowID(k))
		if len(entries) != 1 || len(found) == len(s.offsets)-1 || s.spans[entries[0].index] == 1 {
			continue
		}
		j := column(entries[0].index)
		otherInteger := func(e entry) bool { return column(e.index) != j && !p.Spans.IsBoolean(s.vars[e.index]) }
		entangles := func(e entry) bool {
			if int(e.index) < len(s.offsets) {
				return int(e.index) != k
			}
			helps := s.rows[e.index].onlyLower() && (e.coef > 0) == (entries[0].coef > 0)
			return !helps || slices.ContainsFunc(s.entries(rowID(e.index)), otherInteger)
		}
		if !slices.ContainsFunc(s.column(j), entangles) {
			found = append(found, k)
		}
	}
	return found
}

// byBound reports whether objective k is held by its bound alone, and not by the relaxation.
func (w *Worker) byBound(k int) bool { return w.inTask && slices.Contains(w.bottlenecks, k) }

// boundByZones bounds each objective by the highest of the live zones, which must be
// reachable. It reports whether that has narrowed a column.
func (w *Worker) boundByZones(sub *subproblem, live *liveZones) bool {
	before := sub.position()
	for k, u := range w.highestCorner(live) {
		sub.boundObjective(k, u)
	}
	return sub.position() != before
}

// highestCorner returns the least corner that is above all live zones. It is valid until the next call.
func (w *Worker) highestCorner(live *liveZones) pareto.Point {
	w.joint = append(w.joint[:0], w.cornerOf(live.zones[0])...)
	for _, z := range live.zones[1:] {
		for k, u := range w.cornerOf(z) {
			w.joint[k] = max(w.joint[k], u)
		}
	}
	return w.joint
}

// boundObjective cuts off the values with which objective k would not be below u. It does nothing if it cannot be.
func (sub *subproblem) boundObjective(k int, u int64) {
	if lowest := sub.lowest(k); lowest < u && u <= sub.offsets[k]+sub.rows[k].most {
		sub.enforce(rowID(k), &[2]int64{aboveLower: noUpper, belowUpper: u - 1 - lowest}, false)
	}
}

// sortOutUnlike moves to the front the zones that bound some bottleneck otherwise than a corner does, and counts them.
func (w *Worker) sortOutUnlike(zones []*region.Zone, corner pareto.Point) int {
	unlike := 0
	for i, z := range zones {
		if slices.ContainsFunc(w.bottlenecks, func(k int) bool { return z.Corner[k] != corner[k] }) {
			zones[unlike], zones[i] = z, zones[unlike]
			unlike++
		}
	}
	return unlike
}

// fixBottlenecks fixes each bottleneck in the first subproblem at its worst value below a corner.
// It returns the state to pop to afterward, and false if propagation refutes those values.
func (w *Worker) fixBottlenecks(corner pareto.Point) (mark, bool) {
	sub := w.subproblems[0]
	w.solve(sub, corner, math.Inf(1)) // which leaves a basis for the tasks to come
	before := sub.push()
	for _, k := range w.bottlenecks {
		if sub.lowest(k) >= corner[k] {
			return before, false
		}
		sub.boundObjective(k, corner[k])
		own := sub.entries(rowID(k))[0]
		if j := column(own.index); sub.values[j] == unfixed && own.coef > 0 {
			sub.restrict(j, sub.upper[j], sub.upper[j])
		} else if sub.values[j] == unfixed {
			sub.restrict(j, sub.lower[j], sub.lower[j])
		}
	}
	return before, sub.propagateToLP()
}

// closeAlike closes the open parts of a finished group that bound the bottlenecks as it does, and gives back the others.
func (w *Worker) closeAlike(g *group) {
	parts := g.zones
	for current := false; !current; {
		parts, current = w.round.AppendOpen(nil, parts, w.meter)
	}
	unlike := w.sortOutUnlike(parts, g.corner)
	if unlike > 0 {
		w.pool.put(task{zones: parts[:unlike:unlike]})
	}
	w.round.Close(parts[unlike:])
}

// settleBottlenecks moves the variable of each bottleneck in a solution as far as its rows allow.
func (w *Worker) settleBottlenecks(x logic.Assignment) {
	root, spans := w.subproblems[0], w.engine.problem.Spans
	for _, k := range w.bottlenecks {
		own := root.entries(rowID(k))[0]
		v := root.vars[own.index]
		value := spans.Value(x, v)
		direction, room := int64(-1), value
		if own.coef < 0 {
			direction, room = 1, spans.Of(v)-value
		}
		for _, e := range root.column(column(own.index)) {
			var sum int64
			for _, other := range root.entries(rowID(e.index)) {
				sum += other.coef * spans.Value(x, root.vars[other.index])
			}
			if int(e.index) != k {
				room = min(room, (sum-root.rows[e.index].lower)/max(e.coef, -e.coef))
			}
		}
		spans.Assign(x, v, value+direction*room)
	}
}
