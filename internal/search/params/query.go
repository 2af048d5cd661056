package params

import "github.com/mobo-solver/mobo/internal/search/work"

// Listing all solutions of a point. A load is the work of loading the problem into a clause learner.
var (
	QuerySlice = ticks("query.slice", 50*µs, µs, ms,
		"The work of a listing between two looks at whether it is to stop. Less only spends time on looking, and more overruns small budgets.")
	QueryStallWork = ticks("query.stall-work", 50*µs, 1, 10*ms,
		"The work that clause learning gets for the next solution before other methods join in. Less starts them needlessly, and more delays them.")
	QueryStallLoads = count("query.stall-loads", 2, 0, 100,
		"The loads that it gets beyond that, since each solution of a larger problem takes more propagation.")
	QueryFinderWork = ticks("query.finder-work", ms, µs, work.Second,
		"The least budget of one of those methods. With query.finder-loads it is about what a fresh start costs, so less would be wasted.")
	QueryFinderLoads = count("query.finder-loads", 20, 0, 200,
		"The loads that such a budget has beyond that, for presolve or a first relaxation.")
	QueryFinderGrowth = count("query.finder-growth", 4, 2, 7,
		"The factor on the budgets after all methods have failed. Less repeats more work, and more lets an unsuited method run longer.")
	QueryFinderLead = count("query.finder-lead", 8, 1, 32,
		"The last method to succeed gets so many times the budget of each other. The points of a problem are alike, so it is likely to succeed again.")
)
