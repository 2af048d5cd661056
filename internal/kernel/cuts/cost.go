package cuts

import "github.com/mobo-solver/mobo/internal/search/work"

// This file says what each step costs in ticks, which are roughly nanoseconds.

func scanCost(entries int) work.Ticks    { return work.Ticks(4 + 2*entries) }
func combineCost(entries int) work.Ticks { return work.Ticks(20 + 4*entries) }
func termsCost(terms int) work.Ticks     { return work.Ticks(40 + 12*terms) }
func promiseCost(terms int) work.Ticks   { return work.Ticks(25 + 6*terms) }
func roundCost(terms int) work.Ticks     { return work.Ticks(40 + 15*terms) }
func recordCost(entries int) work.Ticks  { return work.Ticks(60 + 25*entries) }
func keepCost(entries int) work.Ticks    { return work.Ticks(150) + sortCost(entries) }
func sortCost(items int) work.Ticks      { return work.Ticks(50 * items) }
func liftCost(profits int) work.Ticks    { return work.Ticks(30 + 2*profits) }

func packingPivotCost(items, steps int) work.Ticks {
	return work.Ticks(100 + 20*items + items*items + 6*steps)
}
