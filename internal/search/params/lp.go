package params

import "github.com/mobo-solver/mobo/internal/search/work"

// The lp engine: its share of the work.
var (
	LPLeadWeight = number("lp.lead-weight", 30, 1, 100,
		"The first share of lp beside 1 for sat, if an objective is weighted. Clause learning is weak on such sums, and a relaxation usually strong.")
	LPOverdue = ticks("lp.overdue", 300*ms, 100*µs, 2*work.Second,
		"If the first relaxation is not solved after so much work, lp gets at most half, so that the run has points meanwhile.")
)

// The lp engine: techniques that can be switched off.
var (
	LPCliques = technique("lp.cliques",
		"Grow rows that allow one true literal into maximal cliques, which tightens the relaxation.")
	LPFlowRows = technique("lp.flow-rows",
		"Merge clauses whose causes exclude each other into flow rows, which tightens the relaxation of routing models.")
	LPBottlenecks = technique("lp.bottlenecks",
		"Fixes an objective that is one variable above Booleans at the bound of the zone, and leaves it out of the relaxation.")
	LPTightenBigM = technique("lp.tighten-big-m",
		"Lowers big-M coefficients in a subtree to what its bounds need.")
	LPBigMExcess = number("lp.big-m-excess", 0.2, 0.01, 1,
		"A subtree gets new big-M coefficients once those of the binding rows could fall by this part, on average. Each time costs a new start of the simplex.")
	LPBooleansFirst = technique("lp.booleans-first",
		"Branches on an integer only where no Boolean is fractional.")
	LPSlowStart = ticks("lp.slow-start", 200*ms, µs, 10*work.Second,
		"The anytime worker waits for the basis of the first relaxation for so much work. After that it solves its own, whose first pivots bound other sums.")
	LPFaceInterval = ticks("lp.face-interval", 5*ms, µs, work.Second,
		"The least work between two reports of the bound that an unfinished root relaxation proves.")
	LPTargetCutoffs = technique("lp.target-cutoffs",
		"Search a wide zone just above its bound first, which finds points on the front instead of many dominated ones.")
	LPObjectiveCuts = technique("lp.objective-cuts",
		"Report objective-space cuts from root relaxations, which close many zones at once where counts add up to a constant.")
)

// The lp engine: stronger rows.
var (
	LPCliqueWork = ticks("lp.clique-work", 150*ms, µs, 2*work.Second,
		"The most work for growing cliques. Rows that it does not reach stay weak, and more delays the first relaxation.")
	LPFlowWork = ticks("lp.flow-work", 150*ms, µs, 2*work.Second,
		"The most work for merging clauses into flow rows. Clauses that it does not reach stay weak, and more delays the first relaxation.")
	LPFlowClauseLength = count("lp.flow-clause-length", 100, 3, 1000,
		"The longest clause that may join a flow row. Longer ones cost more to compare, and give rows that seldom bind.")
)

// The lp engine: the relaxation. The cells of a tableau are its rows times its columns.
var (
	LPDenseCells = count("lp.dense-cells", 20_000, 0, 1<<22,
		"A tableau with so many cells is used instead of LU factors, however sparse the rows are. Its pivots cost by the cell, but have little overhead.")
	LPDenseCellsPerEntry = count("lp.dense-cells-per-entry", 12, 0, 1000,
		"The further cells that it may have for each entry of the rows, since entries make a pivot on LU factors dearer.")
	LPDenseMaxCells = count("lp.dense-max-cells", 250_000, 0, 1<<22,
		"The most cells of any tableau, which is copied at each level of a tree. The default takes 2 MB, and 0 always chooses LU factors.")
	LPEagerRows = count("lp.eager-rows", 4, 0, 1000,
		"With at most so many more constraints than objectives, none is lazy. So few rows cost less to keep than to separate.")
	LPPivotBurst = count("lp.pivot-burst", 40, 2, 400,
		"The pivots between two looks at the meter. Fewer repeat the set-up of a solve, and more overrun a turn.")
	LPPivotLimit = count("lp.pivot-limit", 1000, 10, 100_000,
		"The pivots after which a node branches on an unfinished relaxation. It only guards against stalling, so it is generous.")
	LPPivotLimitPerRow = count("lp.pivot-limit-per-row", 20, 1, 1000,
		"The further pivots for each row, since a larger program needs more.")
	LPCompactDenseColumns = count("lp.compact-dense-columns", 150, 5, 10_000,
		"A subproblem on a tableau is compacted only if it began with more columns. A tableau drops fixed columns by itself, so a small one gains little.")
	LPCompactDenseFactor = number("lp.compact-dense-factor", 4, 1.5, 32,
		"It is compacted once its free columns have shrunk by this factor. Less rebuilds it more often, and more leaves nodes paying for fixed columns.")
	LPCompactSparseFactor = number("lp.compact-sparse-factor", 2, 1.5, 32,
		"That factor for a subproblem on LU factors. It is smaller, because their solver keeps fixed columns.")
	LPFixingPasses = count("lp.fixing-passes", 2, 1, 4,
		"The most passes of reduced-cost fixing after one solve on LU factors. A later pass omits rows that have become redundant, and costs a new proof.")
	LPRefixAfter = count("lp.refix-after", 20, 1, 1000,
		"A further pass needs more than so many fixed columns. Fewer seldom make a row redundant.")
)

// The lp engine: branching.
var (
	LPPseudocostMemory = number("lp.pseudocost-memory", 32, 1, 1000,
		"The branchings that a pseudocost reflects. Fewer are noisy, and more are slow to follow the search into other zones.")
	LPOverallMemory = number("lp.overall-memory", 1000, 1, 100_000,
		"The same for the average over all variables, which stands in where there is no record. Every branching feeds it, so it is longer.")
	LPStrongPivots = count("lp.strong-pivots", 20, 1, 200,
		"The pivots for one child in strong branching. Fewer underrate its gain, and more cost as much as a node.")
	LPStrongLookahead = count("lp.strong-lookahead", 4, 1, 32,
		"Strong branching stops after so many candidates in a row that do not beat the best. More find better columns, at two solves each.")
	LPStrongBudget = count("lp.strong-budget", 100, 3, 10_000,
		"A tree with a budget uses strong branching only while it has more branchings left. In a smaller tree that would be most of the work.")
)

// The lp engine: groups of zones, and their trees.
var (
	LPGroupSize = count("lp.group-size", 8, 1, 64,
		"The most zones with which a tree starts. Fewer repeat the same branchings in many trees, and more leave fewer columns to fix.")
	LPGroupOverflow = number("lp.group-overflow", 1.25, 1, 4,
		"A node divides its zones once solutions have split them into so many times that size. At 1, nearly every solution would divide a full group.")
	LPFarGapFactor = number("lp.far-gap-factor", 1.3, 1, 10,
		"A zone leaves its group at the root if its gap is so many times that of the zone solved for. Less gives more trees, and more fixes fewer columns.")
	LPFarFreeFactor = number("lp.far-free-factor", 1.5, 1, 10,
		"A node searches a zone apart if it keeps so many times as many columns free. Less gives more subtrees, and more fixes fewer columns.")
	LPFarMinFree = count("lp.far-min-free", 40, 2, 1000,
		"A node does that only if it has so many free columns, and the zone keeps half as many more. Smaller nodes are cheap anyway.")
	LPRestartFinds = count("lp.restart-finds", 100, 5, 10_000,
		"A tree is given up for fresh ones after so many solutions. Fewer waste its work, and more keep a root that fixed columns for far wider zones.")
	LPRestartZones = count("lp.restart-zones", 12, 1, 200,
		"A tree that has barely begun is given up once its group has more zones, which is half as many again as it may start with.")
	LPRestartDone = number("lp.restart-done", 0.25, 0, 1,
		"The part of a tree that may be done for that. More throws more work away.")
	LPReviewAfter = count("lp.review-after", 2000, 2, 1_000_000,
		"A tree is reviewed after so many branchings beyond twice the average.")
	LPReviewDone = number("lp.review-done", 0.05, 0, 1,
		"It is then given up for a fresh one if less than this part of it seems done. At 0 that never happens.")
	LPFirstBudget = count("lp.first-budget", 8, 1, 64,
		"The branchings of the first tree for a zone, where hard zones are put off. It is small, so that all easy zones are closed first.")
	LPBudgetDoublings = count("lp.budget-doublings", 2, 1, 4,
		"How often that budget doubles after each failure. At 2, all failed trees together cost a third of the last budget.")
	LPHardWindow = count("lp.hard-window", 64, 1, 1024,
		"The zones that were put off among which the next is chosen. More choose a less tried one, and each costs a look at the region.")
	LPShareBudget = count("lp.share-budget", 5000, 1, 1_000_000,
		"A tree with a budget gives subtrees to idle workers only while it has more branchings left. Sharing lifts the budget, so it must be large anyway.")
)

// The lp engine: primal heuristics.
var (
	LPTargetMargin = number("lp.target-margin", 0.02, 0.001, 2,
		"The first distance of a target cutoff from the bound, in average coefficients. It adapts, and a target that is too low fails quickly.")
	LPTargetGrowth = number("lp.target-growth", 1.6, 1.5, 8,
		"The factor on that distance after a failure. Less needs more searches, and more overshoots into large trees.")
	LPTargetSteepGrowth = number("lp.target-steep-growth", 1.2, 1.2, 8,
		"That factor after a search that took over half of lp.target-budget. There a fifth more distance can triple a tree.")
	LPTargetShrink = number("lp.target-shrink", 0.9, 0.6, 1,
		"The factor on it after a success. It is mild, so that successes outnumber failures about four to one.")
	LPTargetBudget = count("lp.target-budget", 100, 3, 10_000,
		"The branchings of a search with a target, beyond those of an average tree. Fewer miss solutions, and more delay the full search.")
	LPDiveShare = number("lp.dive-share", 0.5, 0, 0.75,
		"The part of the anytime worker's work that goes into dives. They find a spread of points, and the rest proves a ratio for them.")
	LPDiveRetries = count("lp.dive-retries", 10, 0, 100,
		"The dead ends that one dive may back out of. Fewer end more dives with no solution, and more turn a dive into a search.")
)
