package components

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file adds one front to another, and keeps the nondominated sums. A front that is moved by
// one point stays nondominated and sorted, so the moved copies are merged one by one.

// origin says which two points a sum is made of, by their places in their fronts.
type origin struct{ earlier, added int32 }

// sums is a front in lexicographic order, in one block of memory.
type sums struct {
	dims    int
	values  []int64
	origins []origin
}

func (s *sums) len() int { return len(s.origins) }

func (s *sums) point(i int) pareto.Point { return s.values[i*s.dims:][:s.dims:s.dims] }

func (s *sums) add(y pareto.Point, from origin) {
	s.values, s.origins = append(s.values, y...), append(s.origins, from)
}

// plus returns the nondominated sums with the points of a front. It returns nil if the meter aborts, or they outgrow the most.
func (s *sums) plus(front []region.Solution, most int, meter *work.Meter) *sums {
	merged, spare := &sums{dims: s.dims}, &sums{dims: s.dims}
	for i, added := range front {
		spare.values, spare.origins = spare.values[:0], spare.origins[:0]
		done := spare.merge(merged, s, added.Point, int32(i), meter)
		if !done || spare.len() > most {
			return nil
		}
		merged, spare = spare, merged
	}
	return merged
}

// merge fills s with the nondominated points of one front, and of another that is moved. It returns false if the meter aborts.
func (s *sums) merge(known, other *sums, by pareto.Point, added int32, meter *work.Meter) bool {
	const batch = 256 // points between two calls of the meter
	var kept sweep
	moved := make(pareto.Point, s.dims)
	for i, j := 0, 0; i < known.len() || j < other.len(); {
		if j < other.len() {
			for k, value := range other.point(j) {
				moved[k] = value + by[k]
			}
		}
		if j == other.len() || i < known.len() && slices.Compare(known.point(i), moved) <= 0 {
			if kept.admits(known.point(i)) {
				s.add(known.point(i), known.origins[i])
			}
			i++
		} else {
			if kept.admits(moved) {
				s.add(moved, origin{int32(j), added})
			}
			j++
		}
		if (i+j)%batch == 0 && !meter.Spend(batch*sweepCost(s.dims, kept.tails.Len())) {
			return false
		}
	}
	return meter.Spend(work.Ticks((known.len()+other.len())%batch) * sweepCost(s.dims, kept.tails.Len()))
}

// sweep filters points that come in lexicographic order. No point can then dominate an
// earlier one, and the first objective need not be compared.
type sweep struct {
	begun bool
	least int64                // of the last objective, if there are at most two
	tails pareto.Set[struct{}] // the points without their first objective, if there are more
}

// admits reports whether no earlier point weakly dominates y.
func (w *sweep) admits(y pareto.Point) bool {
	if len(y) > 2 {
		return !w.tails.WeaklyDominates(y[1:]) && w.tails.Add(slices.Clone(y[1:]), struct{}{})
	}
	last := y[len(y)-1]
	if w.begun && w.least <= last {
		return false
	}
	w.begun, w.least = true, last
	return true
}

// sweepCost is the work for one point, among so many tails.
func sweepCost(dims, tails int) work.Ticks {
	if dims <= 2 {
		return 20
	}
	return 300 + 8*work.Ticks(pareto.QueryEffort(tails, dims-1))
}
