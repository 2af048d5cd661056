package symmetry

import "github.com/mobo-solver/mobo/internal/search/work"

// This file holds what the package charges to the meter. A tick is about a nanosecond.

func matrixCost(entries int) work.Ticks { return work.Ticks(16 * entries) }

func censusCost(nodes int) work.Ticks { return work.Ticks(20 * nodes) }

func refinementCost(entries int) work.Ticks { return work.Ticks(5 * entries) }

// neighboursCost is for reading the edges of a node.
func neighboursCost(edges int) work.Ticks { return work.Ticks(10 + 6*edges) }

func sortCost(items int) work.Ticks { return work.Ticks(60 * items) }
