package simplex

// This file chooses which level of a path gives up its copy of the solver.
//
// A depth-first search returns to a deep level soon and often, and to a shallow
// one seldom. So when the copies pass their budget, they are thinned out such that
// they lie close together near the current level, and ever farther apart above it.

// noLevel stands where there is no level.
const noLevel = -1

// leastMissed returns the level whose copy leaves the smallest gap between its
// neighbours, relative to its distance from the end of the path. The copies are by
// level, and nil where there is none. It spares the first so many levels, and the first
// and the last copy. If that is all, it returns noLevel.
func leastMissed[T any](copies []*T, spared int) int {
	best, least := noLevel, 0.0
	above, candidate := noLevel, noLevel
	for level, held := range copies {
		if held == nil {
			continue
		}
		if above != noLevel && candidate >= spared {
			loss := float64(level-above) / float64(len(copies)-candidate)
			if best == noLevel || loss < least {
				best, least = candidate, loss
			}
		}
		above, candidate = candidate, level
	}
	return best
}

// lastCopy returns the deepest level that has a copy, or noLevel.
func lastCopy[T any](copies []*T) int {
	level := len(copies) - 1
	for level != noLevel && copies[level] == nil {
		level--
	}
	return level
}

// takeLast removes the last item of a list and returns it.
func takeLast[T any](items *[]*T) *T {
	last := len(*items) - 1
	item := (*items)[last]
	(*items)[last] = nil
	*items = (*items)[:last]
	return item
}
