package continuous

import (
	"cmp"
	"maps"
	"slices"
)

// A row that is a part of another hides a network. A warehouse has the rows
//
//	a + b <= 9,   a + b - c - d = 0
//
// and a and b are in a third row at their plants. With a new column s for a + b, the
// rows are a + b - s = 0 and s - c - d = 0, and each column is an arc again. The same
// goes for sums of groups within groups, and for sums over all periods so far.
//
// A pivot on s leads back to the old matrix. The old limits are bounds on s, so the
// vertices of the old program are vertices of the new one.

// nesting is a matrix whose lines are being rewritten.
type nesting struct {
	lines  []map[int]bool // whether the entry at each position is negative
	across []map[int]bool // the set of lines that have each position
	// effort bounds the entries that may yet be looked at, which keeps the time linear.
	effort int
}

// unnested returns a matrix, and its transpose, in which each line stands for itself within longer ones.
func unnested(lines, across [][]signed) (_, _ [][]signed) {
	const effortPerEntry = 50
	n := &nesting{lines: make([]map[int]bool, len(lines)), across: make([]map[int]bool, len(across))}
	var order []int
	for i, line := range lines {
		n.lines[i] = map[int]bool{}
		for _, e := range line {
			n.set(i, e.at, e.negative)
		}
		order, n.effort = append(order, i), n.effort+effortPerEntry*len(line)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(len(lines[a]), len(lines[b])) })
	for _, i := range order {
		n.name(i)
	}
	lines = make([][]signed, len(lines))
	for i, line := range n.lines {
		for _, at := range slices.Sorted(maps.Keys(line)) {
			lines[i] = append(lines[i], signed{at, line[at]})
		}
	}
	return lines, transposed(lines, len(n.across))
}

func (n *nesting) set(line, at int, negative bool) {
	if n.across[at] == nil {
		n.across[at] = map[int]bool{}
	}
	n.lines[line][at], n.across[at][line] = negative, true
}

// name gives a line a new position, which takes its place in all lines that contain it.
func (n *nesting) name(inner int) {
	positions := slices.Sorted(maps.Keys(n.lines[inner]))
	if len(positions) < 2 || n.effort < 0 {
		return
	}
	rarest := slices.MinFunc(positions, func(a, b int) int { return cmp.Compare(len(n.across[a]), len(n.across[b])) })
	sum := len(n.across)
	n.across = append(n.across, nil)
	for _, outer := range slices.Sorted(maps.Keys(n.across[rarest])) {
		opposite := n.lines[outer][rarest] != n.lines[inner][rarest]
		differs := func(at int) bool {
			n.effort--
			negative, present := n.lines[outer][at]
			return !present || negative != (n.lines[inner][at] != opposite)
		}
		if outer == inner || slices.ContainsFunc(positions, differs) {
			continue
		}
		for _, at := range positions {
			delete(n.lines[outer], at)
			delete(n.across[at], outer)
		}
		n.set(outer, sum, opposite)
	}
	n.set(inner, sum, true)
}
