package region

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// Two bound sets that each hold on their own give a stronger one, their meet: a
// feasible point is at least one bound of each, and so at least the greater of the two
// in every objective. The sets {(1, 5)} and {(2, 3), (4, 1)} meet in {(2, 5)}.

// joiningLimits bound the raising of the bound set in Joined. With many objectives
// the bounds that all corners would leave may not fit in memory.
var joiningLimits = raiseLimits{steps: math.MaxInt, effort: 1 << 30, extraBounds: 2_000_000}

// meetingEffort is the budget for joining two bound sets, some seconds' worth.
const meetingEffort = 1 << 32

// Joined returns the knowledge with one bound set that says all that its bound
// sets say, and that bound set raised by the corners. There must be a bound set.
func (k Knowledge) Joined() (joined Knowledge, bounds []pareto.Point) {
	k = k.Compact()
	k.BoundSets = [][]pareto.Point{meetAll(k.BoundSets)}
	k = k.Compact()
	if len(k.BoundSets[0]) == 0 {
		return k, nil
	}
	start := k.BoundSets[0]
	upper := slices.Repeat(pareto.Point{pareto.Infinity - 1}, len(start[0]))
	return k, raise(pareto.SetOf(start), k.Corners, upper, joiningLimits)
}

// meetAll returns the meet of one or more bound sets.
func meetAll(sets [][]pareto.Point) []pareto.Point {
	if len(sets) == 1 {
		return sets[0]
	}
	return Meet(meetAll(sets[:len(sets)/2]), meetAll(sets[len(sets)/2:]), meetingEffort)
}

// Meet returns the meet of two bound sets. Where the budget runs out, it is only as strong as the first.
func Meet(a, b []pareto.Point, budget pareto.Effort) []pareto.Point {
	var both pareto.Set[struct{}]
	// A bound that one of the other set weakly dominates is in the meet as it is. Most
	// are, so only the rest need comparing.
	rest := func(own, other []pareto.Point) []pareto.Point {
		index := pareto.SetOf(other)
		return slices.DeleteFunc(slices.Clone(own), func(l pareto.Point) bool {
			allowed := index.WeaklyDominates(l)
			if allowed {
				both.Add(l, struct{}{})
			}
			return allowed
		})
	}
	meet(rest(a, b), rest(b, a), &both, &budget)
	return both.Points()
}

// meet adds the least points that are at least one of a and one of b. It halves a again
// and again, and raises b to the low corner of each half, which leaves few of b
// nondominated. With many objectives it leaves nearly all. So once the budget is spent it
// adds the points of a themselves, which is weaker and still true.
func meet(a, b []pareto.Point, into *pareto.Set[struct{}], budget *pareto.Effort) {
	if len(a) == 0 || len(b) == 0 {
		return
	}
	add := func(points []pareto.Point) {
		for _, l := range points {
			*budget -= pareto.QueryEffort(into.Len(), len(l))
			into.Add(l, struct{}{})
		}
	}
	if *budget < 0 {
		add(a)
		return
	}
	low, high := pareto.Extent(a)
	before := len(b)
	b = Raised(b, low)
	*budget -= pareto.Effort(before) * pareto.QueryEffort(len(b), len(low))
	if len(a) == 1 {
		add(b)
		return
	}
	axis := 0
	for k := range low {
		if uint64(high[k]-low[k]) > uint64(high[axis]-low[axis]) {
			axis = k
		}
	}
	slices.SortFunc(a, func(p, q pareto.Point) int { return cmp.Compare(p[axis], q[axis]) })
	meet(a[:len(a)/2], b, into, budget)
	meet(a[len(a)/2:], b, into, budget)
}

// Raised returns the bound set that follows from bounds and a lower bound on each objective.
func Raised(bounds []pareto.Point, floor pareto.Point) []pareto.Point {
	return raisedSet(bounds, floor).Points()
}

// raisedSet raises each of the bounds, of which none dominates another, to the
// floor. One that stays as it is cannot be dominated then, and needs no query.
func raisedSet(bounds []pareto.Point, floor pareto.Point) *pareto.Set[struct{}] {
	var staying, rising []pareto.Point
	for _, l := range bounds {
		if floor.AtMost(l) {
			staying = append(staying, l)
		} else {
			rising = append(rising, l.Raised(floor))
		}
	}
	set := pareto.Indexed(staying)
	for _, l := range rising {
		set.Add(l, struct{}{})
	}
	return set
}
