package params

import "github.com/mobo-solver/mobo/internal/search/work"

// The sat engine.
var (
	SATCoreBoosting = technique("sat.core-boosting",
		"Minimise each objective alone by core-guided search first, and rewrite it so that its lower bound needs no more proof.")
	SATTotalizers = technique("sat.totalizers",
		"Encode an objective whose weights are all equal as a totalizer. Learned clauses can then speak of partial sums.")
	SATClustering = technique("sat.clustering",
		"Put literals that share clauses side by side in a totalizer, so that its partial sums are worth learning about.")
	SATBiOptSat = technique("sat.bioptsat",
		"With two totalizers, find the points in the order of one objective. That keeps bounds tight and its totalizer small.")
	SATCuts = technique("sat.cuts",
		"Add objective-space cuts as constraints. Clause learning would need a pigeonhole proof for each box that one excludes.")
	SATTightening = technique("sat.solution-tightening",
		"Make the objective literals of a model false where no constraint needs them. Each spares a call of the solver.")
	SATCoreFaces = technique("sat.core-faces",
		"On probes, bound weighted sums of objectives that count by cores. One such bound raises a whole face of the bound set.")
	SATCoveringBound = technique("sat.covering-bound",
		"Bound how many objective literals the open clauses still need, and branch by that. Clause learning cannot add up such needs.")
	SATDualAscent = technique("sat.dual-ascent",
		"With integers, also bound an objective less multiples of the rows, so that a demand costs something before it is placed.")
	SATGroupIntegers = technique("sat.group-integers",
		"Make an integer of the part of a sum that lies in an exactly-one group, as a start time does in a time-indexed model.")

	SATFaceWeightBits = count("sat.face-weight-bits", 3, 0, 8,
		"The weights of such a sum are powers of 2 up to this one. More fit the front better, and give more sums to search.")
	SATIdleCorePenalty = count("sat.idle-core-penalty", 4, 1, 100,
		"Cores and refutation share the work on probes, but work on cores that did not settle its probe counts so many times.")
	SATNarrowSpan = count("sat.narrow-span", 63, 1, 1000,
		"Integers of at most this span may stay bits in a problem that is mostly clauses. Wider ones always get lazy clause generation.")
	SATClausesPerEntry = count("sat.clauses-per-entry", 5, 0, 1000,
		"A problem is mostly clauses if those have over so many literals for each entry of the rows on integers.")
	SATSumArity = count("sat.sum-arity", 8, 2, 1000,
		"With integers, an objective is a tree of partial sums with so many terms each. Fewer give shorter clauses, and more bounds to propagate.")
	SATMaxZoneObjectives = count("sat.max-zone-objectives", 4, 0, 20,
		"With integers and at most so many objectives, descents start in zones. With more, zones are too many, and blocking clauses alone guide the search.")
	SATZoneBudget = ticks("sat.zone-budget", 5*ms, 10*µs, work.Second,
		"With integers, the work of the first search of a zone. It doubles each time that it runs out. Lower spreads points sooner, and restarts more often.")
	SATDescentBudget = ticks("sat.descent-budget", 2*ms, 10*µs, work.Second,
		"With integers, the work of looking for a better solution than the last. The proof that there is none is left to the zones beside it.")
	SATLeapAfter = count("sat.leap-after", 3, 1, 20,
		"With integers, a descent asks for twice its last gain after so many solutions in a row. Sooner wastes proofs, and later takes more small steps.")

	SATLeadWeight = number("sat.lead-weight", 8, 1, 100,
		"The first share of sat beside 1 for lp, with one or two objectives that only count. Clause learning was the faster on those.")
	SATScheduleWeight = number("sat.schedule-weight", 200, 1, 1000,
		"The first share of sat on a model of disjunctions or of start times, where lp has 30 or 1. Relaxations of such models are weak.")
	SATNewsInterval = ticks("sat.news-interval", 200*µs, 2*µs, 20*ms,
		"A call of the solver runs this long before it gives way to what others have found. Lower restarts often, and higher searches what is settled.")
	SATNewsIntervalPerVar = ticks("sat.news-interval-per-variable", 200, 0, 5000,
		"It runs this much longer for each variable, since a new call must assign them all again.")
	SATMaxCornerObjectives = count("sat.max-corner-objectives", 3, 1, 20,
		"An empty box that is bounded in every objective is reported only with at most so many objectives. With more it tells too little to keep.")
	SATRowExtraClauses = count("sat.row-extra-clauses", 4, 0, 64,
		"A row becomes clauses if that takes at most so many more than it has terms. Clauses propagate faster than a sum while they are few.")
	SATMaxCutLiterals = count("sat.max-cut-literals", 400, 4, 4000,
		"A cut that needs more order literals is left out. Lower loses cuts, and higher encodes many values that no point has.")

	SATBoostBudget = ticks("sat.boost-budget", 2*work.Second, 60*µs, 20*work.Second,
		"The work for core boosting of one objective. Lower leaves the lower bound weak, and higher delays the search for the front.")
	SATBoostOvertime = count("sat.boost-overtime", 8, 1, 100,
		"For an exact front, boosting may take so many budgets while its cores keep nearing the optimum. Lower leaves that end to a slower proof.")
	SATBoostWideRatio = count("sat.boost-wide-ratio", 8, 1, 100,
		"Weights are wide if the largest is over so many times their common divisor. Cores split such weights into ever smaller parts.")
	SATBoostWideBudget = ticks("sat.boost-wide-budget", 15*ms, 60*µs, work.Second,
		"The work for boosting an objective with wide weights. It is short, as unfinished boosting of those was slower than none.")
	SATCoreMinimizeBudget = ticks("sat.core-minimize-budget", 300*µs, µs, 10*ms,
		"The work for one try to do without a literal of a core. Lower leaves cores large, and higher spends the budget of boosting on few.")
	SATCoreMinimizeTries = count("sat.core-minimize-tries", 20, 1, 200,
		"Minimising one core may take the work of so many full tries. Lower leaves long cores long, and higher lets one take all the budget.")
	SATCoreOutputGrowth = count("sat.core-output-growth", 2, 1, 16,
		"The outputs of a core in a native sum grow by about this factor at a time. Lower takes more calls, and higher encodes counts that no point has.")

	SATMaxTotalizerClauses = count("sat.max-totalizer-clauses", 600_000, 50, 10_000_000,
		"A bound goes on a native sum if its totalizer would need more clauses. Lower loses partial sums, and higher costs memory and propagation.")
	SATTotalizerBlocks = count("sat.totalizer-blocks", 8, 1, 64,
		"A long totalizer rests on about so many native sums. Nodes below those would be many to propagate, and add little to what is learned.")
	SATClusterOneIn = count("sat.cluster-one-in", 16, 2, 64,
		"A split of a totalizer's literals must set apart one in so many. Lower finds few splits, and higher takes many passes over the literals.")

	SATProbeBudgetPerVar = ticks("sat.bioptsat-probe-per-variable", 3000, 100, 100_000,
		"The work for each variable of the descent that precedes BiOptSat. Lower judges the objectives by a poor point, and higher delays the start.")
	SATStepsRatio = count("sat.bioptsat-steps-ratio", 30, 1, 1000,
		"BiOptSat takes the other objective if its first choice needs over so many times the steps. Each step costs a proof, but tight bounds make those easy.")

	SATShareGlue = count("sat.share-glue", 6, 1, 20,
		"Threads share learned clauses of at most this glue. Lower repeats proofs on each thread, and higher floods them with weak clauses.")
	SATShareSize = count("sat.share-size", 30, 1, 200,
		"A shared clause also has at most so many literals. Longer ones seldom propagate in another search.")
	SATShareBacklog = count("sat.share-backlog", 1<<20, 16, 1<<24,
		"Clauses for a thread are dropped while over so many literals wait for it. That bounds a queue at about 4 MB if sat gets few turns.")
	SATShareInterval = ticks("sat.share-interval", 2*ms, 10*µs, 100*ms,
		"The work between two exchanges of clauses. Each costs a restart, and with fewer the clauses come late.")
	SATShareIntervalPerVar = ticks("sat.share-interval-per-variable", 1000, 0, 20_000,
		"That work grows by this much for each variable, since a restart must assign them all again.")
)
