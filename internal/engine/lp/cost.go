package lp

import "github.com/mobo-solver/mobo/internal/search/work"

// This file says what each step costs in ticks, which are roughly nanoseconds. The
// simplex counts its own. Engines take turns by these counts, so changing one
// changes the course of a run.

// startCost guesses the work up to the first solved relaxation. It is not charged.
func startCost(terms int) work.Ticks { return 500 * work.Ticks(terms) }

// Building the system.

// markSetCost is for one of so many sets. Where those outgrow the caches, each is a miss.
func markSetCost(lits, sets int) work.Ticks {
	const cachedSets, miss = 200_000, 25
	if sets > cachedSets {
		return work.Ticks(miss + 2*lits)
	}
	return work.Ticks(6 + 2*lits)
}

func coverCost(sets int) work.Ticks        { return work.Ticks(8 * sets) }
func sortClauseCost(lits int) work.Ticks   { return work.Ticks(40 * lits) }
func fitClauseCost(lits int) work.Ticks    { return work.Ticks(5 + 2*lits) }
func writeRowsCost(lits int) work.Ticks    { return work.Ticks(40 * lits) }
func newSystemCost(entries int) work.Ticks { return work.Ticks(20 * entries) }

// Subproblems.

func loadCost(rows, columns, entries int) work.Ticks {
	return work.Ticks(1000 + 25*(rows+columns+entries))
}

func compactCost(rows, columns, entries int) work.Ticks {
	return work.Ticks(10*rows + 5*columns + 3*entries)
}

func loadSeparatorCost(rows, columns, entries int) work.Ticks {
	return work.Ticks(15*rows + 5*columns + 3*entries)
}

// cutRoundEstimate guesses the cost of a round of cuts, with the new start of the simplex. It is not charged.
func cutRoundEstimate(entries int) work.Ticks { return work.Ticks(20_000 + 300*entries) }

// Nodes.

func fixCost(entries int) work.Ticks                { return work.Ticks(20 + 7*entries) } // with its undoing
func narrowCost(entries int) work.Ticks             { return work.Ticks(30 + 10*entries) }
func propagateRowCost(entries int) work.Ticks       { return work.Ticks(10 + entries) }
func fractionCost(entries int) work.Ticks           { return work.Ticks(2 * entries) }
func pruneCost(zones int) work.Ticks                { return work.Ticks(15 * zones) }
func countFreeCost(zones, free int) work.Ticks      { return work.Ticks(zones * free) }
func scoreCost(free, candidates int) work.Ticks     { return work.Ticks(2*free + 10*candidates) }
func blockedCost(objectives, points int) work.Ticks { return work.Ticks(100 + objectives*points/4) }
func offerCost(entries int) work.Ticks              { return work.Ticks(3000 + 2*entries) }
func halveCost(zones int) work.Ticks                { return work.Ticks(100 * zones) }

func deriveCost(multipliers, free, entries int) work.Ticks {
	return work.Ticks(50 + 10*multipliers + 4*free + entries)
}
