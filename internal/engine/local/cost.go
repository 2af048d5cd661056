package local

import "github.com/mobo-solver/mobo/internal/search/work"

// This file says what each step costs in ticks, which are roughly nanoseconds.
// The engines that solve subproblems count their own.

const (
	cellCost  work.Ticks = 5 // an entry of a column, with a look at its row
	entryCost work.Ticks = 4 // an entry of a row, with a look at its column
	stepCost  work.Ticks = 60
	// engineCost is that of making a region and an engine for a subproblem.
	engineCost = 60 * work.Microsecond
)

func matrixCost(terms int) work.Ticks      { return 50 * work.Ticks(terms) }
func projectCost(variables int) work.Ticks { return 20 * work.Ticks(variables) }
func applyCost(cells int) work.Ticks       { return work.Ticks(20 + 6*cells) }
func shiftCost(cells int) work.Ticks       { return work.Ticks(4 + 2*cells) }
func harmCost(cells int) work.Ticks        { return work.Ticks(12 + 5*cells) }

// cacheSlowdown is the factor on all work in a matrix of so many entries, as ever less of it is in the cache.
func cacheSlowdown(entries int) work.Ticks { return work.Ticks(min(1+entries/350_000, 3)) }

// innerCost scales the work of an engine on a subproblem, whose memory is all new.
func innerCost(counted work.Ticks) work.Ticks { return counted * 3 / 2 }

func queryCost(objectives int) work.Ticks        { return work.Ticks(20 * objectives * objectives) }
func scanCost(points, objectives int) work.Ticks { return work.Ticks(points * (3 + 2*objectives)) }
func sortCost(items int) work.Ticks              { return work.Ticks(150 * items) }
func buildCost(entries int) work.Ticks           { return work.Ticks(100 * entries) }
