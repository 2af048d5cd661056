package continuous

import "slices"

// This file recognises matrices of 0, 1 and -1 whose vertices are whole or half
// numbers. A line is a row or a column, and lists its entries in ascending order.

// signed is an entry of 1 or -1, with its position in its row or column.
type signed struct {
	at       int
	negative bool
}

// vertexDenominator returns 1 for a matrix that is known to be totally unimodular. It
// returns 2 if the inverse of each square part, where there is one, is known to consist
// of halves, and otherwise 0.
//
// A row or column with one entry makes no difference, so it drops those first. What
// is left, or its transpose, must be an interval matrix or that of a network. If the
// signs are wrong for a network, it is that of a bidirected graph, which gives halves
// (Appa and Kotnyek, "Rational and integral k-regular matrices", 2004).
func vertexDenominator(rows [][]signed, numColumns int) int64 {
	rows, columns := core(rows, transposed(rows, numColumns))
	if hasConsecutiveOnes(rows, columns) || hasConsecutiveOnes(columns, rows) {
		return 1
	}
	var denominator int64
	for _, form := range []func() (rows, columns [][]signed){
		func() (_, _ [][]signed) { return rows, columns },
		func() (_, _ [][]signed) { return core(unnested(rows, columns)) },
		func() (_, _ [][]signed) { return core(unnested(columns, rows)) },
	} {
		lines, across := form()
		if isIncidence(lines, len(across)) || isIncidence(across, len(lines)) {
			return 1
		}
		if !slices.ContainsFunc(lines, hasOverTwoEntries) || !slices.ContainsFunc(across, hasOverTwoEntries) {
			denominator = 2
		}
	}
	return denominator
}

func hasOverTwoEntries(line []signed) bool { return len(line) > 2 }

func transposed(lines [][]signed, count int) [][]signed {
	across := make([][]signed, count)
	for i, line := range lines {
		for _, e := range line {
			across[e.at] = append(across[e.at], signed{i, e.negative})
		}
	}
	return across
}

// core empties rows and columns with one entry, for as long as there are any.
func core(rows, columns [][]signed) (_, _ [][]signed) {
	type line struct{ axis, index int }
	matrix, counts := [2][][]signed{rows, columns}, [2][]int{}
	var queue []line
	for axis, lines := range matrix {
		for i, entries := range lines {
			counts[axis] = append(counts[axis], len(entries))
			if len(entries) == 1 {
				queue = append(queue, line{axis, i})
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		axis, other := queue[0].axis, 1-queue[0].axis
		for _, e := range matrix[axis][queue[0].index] {
			counts[other][e.at]--
			if counts[other][e.at] == 1 {
				queue = append(queue, line{other, e.at})
			}
		}
	}
	for axis, lines := range matrix {
		for i := range lines {
			lines[i] = slices.DeleteFunc(lines[i], func(e signed) bool { return counts[axis][i] < 2 || counts[1-axis][e.at] < 2 })
		}
	}
	return rows, columns
}

// isIncidence reports whether each line has at most two entries, and these have
// opposite signs once some of the positions are negated. The lines are then the arcs
// of a network, and the positions its nodes (Heller and Tompkins, 1956).
func isIncidence(lines [][]signed, positions int) bool {
	type arc struct {
		to    int
		flips bool // exactly one end must be negated
	}
	arcs := make([][]arc, positions)
	for _, line := range lines {
		if len(line) > 2 {
			return false
		}
		if len(line) == 2 {
			a, b := line[0], line[1]
			arcs[a.at] = append(arcs[a.at], arc{b.at, a.negative == b.negative})
			arcs[b.at] = append(arcs[b.at], arc{a.at, a.negative == b.negative})
		}
	}
	seen, negated := make([]bool, positions), make([]bool, positions)
	for start := range positions {
		if seen[start] {
			continue
		}
		seen[start] = true
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, a := range arcs[queue[0]] {
				wanted := negated[queue[0]] != a.flips
				if !seen[a.to] {
					seen[a.to], negated[a.to], queue = true, wanted, append(queue, a.to)
				} else if negated[a.to] != wanted {
					return false
				}
			}
		}
	}
	return true
}

// hasConsecutiveOnes reports whether the entries of each line have one sign and
// no gap between them, as in sums over a span of time (Fulkerson and Gross, 1965).
// Positions that across shows to be empty are no gap.
func hasConsecutiveOnes(lines, across [][]signed) bool {
	rank, used := make([]int, len(across)), 0
	for at, entries := range across {
		rank[at] = used
		used += min(len(entries), 1)
	}
	for _, line := range lines {
		for i, e := range line {
			if e.negative != line[0].negative || rank[e.at] != rank[line[0].at]+i {
				return false
			}
		}
	}
	return true
}
