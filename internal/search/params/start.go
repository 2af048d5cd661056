package params

import "github.com/mobo-solver/mobo/internal/search/work"

// The repair of solutions to start from.
var (
	StartBudget = ticks("start.budget", work.Second, 100*µs, 60*work.Second,
		"The work of all repairs on one thread, beside some for each term of the model. It is what a user may wait before the search proper begins.")
	StartLeastWork = ticks("start.least-work", 3*ms, 20*µs, work.Second,
		"The least work of one search for a repair, beside some for each of its terms. It is enough to change a few values.")
	StartMostWork = ticks("start.most-work", 250*ms, 20*µs, 10*work.Second,
		"The most work that such a search gets where starts are few. It is for a start that leaves much open.")
	StartFlips = technique("start.flips",
		"Try to repair a start by flipping one variable, before any search. That is far faster, and often enough.")
)
