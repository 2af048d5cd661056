package params

import "github.com/mobo-solver/mobo/internal/search/work"

// The separators of cutting planes.
var (
	CutsCovers = technique("cuts.covers",
		"Separates lifted cover inequalities of single rows.")
	CutsFenchel = technique("cuts.fenchel",
		"Separates a row with few fractional columns exactly, in place of a cover.")
	CutsMIR = technique("cuts.mir",
		"Separates mixed-integer rounding cuts and flow covers from short paths of rows, with variable bounds.")
	CutsGomory = technique("cuts.gomory",
		"Separates Gomory's mixed-integer cuts from the tableau.")
	CutsZeroHalf = technique("cuts.zero-half",
		"Separates zero-half cuts, such as those of odd cycles.")
	CutsFenchelItems = count("cuts.fenchel-items", 20, 2, 32,
		"The most columns that exact separation looks at. Its work grows faster than their cube.")
	CutsMaxProfit = count("cuts.max-profit", 2000, 2, 100_000,
		"Lifting gives up once the bound of the cut is larger, since each step costs as much.")
	CutsPathRows = count("cuts.path-rows", 6, 1, 20,
		"The most rows that are added up for one rounding. Longer paths seldom give a cut, and then a long one.")
	CutsExactDivisor = count("cuts.exact-divisor", 1<<20, 2, 1<<26,
		"With a larger divisor, a bound just below a multiple is not rounded. That would magnify the noise in the multipliers.")
	CutsGomoryRows = count("cuts.gomory-rows", 30, 1, 1000,
		"The most rows of the tableau that one round tries, the most fractional first. Each costs a good part of a pivot.")
	CutsZeroHalfRows = count("cuts.zero-half-rows", 500, 3, 5000,
		"The most rows in the elimination modulo 2, whose work grows with their cube.")
	CutsZeroHalfCuts = count("cuts.zero-half-cuts", 50, 1, 1000,
		"The most zero-half cuts that one round derives. Many more are alike.")
	CutsMinEfficacy = number("cuts.min-efficacy", 0.0005, 1e-5, 0.1,
		"The least distance by which a cut must cut the point off. Shallower cuts slow nodes down and hardly move the bound.")
	CutsLengthPower = number("cuts.length-power", 0.25, 0, 1,
		"The score of a cut is its efficacy over this power of its length. Higher prefers short cuts, which cost a node less.")
	CutsRelativeScore = number("cuts.relative-score", 0.1, 0, 0.9,
		"A cut needs this part of the best score of its round.")
	CutsMaxCosine = number("cuts.max-cosine", 0.8, 0.1, 0.999,
		"A cut is passed over if the cosine of its angle with a better one is above this.")
)

// The lp engine: when it separates, and which cuts it keeps.
var (
	LPCuts = technique("lp.cuts",
		"Adds cuts from the model's rows to the root relaxation, where a trial shows that they pay. One pool serves all zones.")
	LPLocalCuts = technique("lp.local-cuts",
		"Then also adds cuts to the nodes of large subtrees. They use the node's bounds and those of its zones.")
	LPTrialAfter = ticks("lp.trial-after", 20*ms, µs, work.Second,
		"The work before the first trial of cuts. Easy models are solved before it.")
	LPTrialShare = number("lp.trial-share", 0.05, 0.01, 20,
		"The part of the work so far that a trial may spend on separation. It spends as much again on its searches.")
	LPTrialSpacing = number("lp.trial-spacing", 5, 2, 100,
		"The factor by which the work grows from one trial to the next. A later one is longer, and so more reliable.")
	LPTrialMargin = number("lp.trial-margin", 1.3, 0.01, 10,
		"How many times as fast a search must be with cuts, since their separation is not counted in it.")
	LPSampleBranchings = count("lp.sample-branchings", 15, 0, 1000,
		"The least branchings of a search in a trial, and of the average tree before there is one.")
	LPCutShare = number("lp.cut-share", 0.15, 0.01, 0.9,
		"The most of the work that goes into cuts at the root, where they pay.")
	LPCutRounds = count("lp.cut-rounds", 50, 1, 200,
		"The most rounds of cuts for one tree. Exact separation of knapsacks gains steadily for about thirty.")
	LPCutGain = number("lp.cut-gain", 0.01, 0, 0.5,
		"Rounds end after three in a row that each add less than this part to what all have gained.")
	LPCutsPerRound = count("lp.cuts-per-round", 50, 1, 1000,
		"The most cuts that one round adds.")
	LPCutAge = count("lp.cut-age", 2, 0, 100,
		"A cut leaves the root relaxation after so many rounds in which it did not bind. It stays in the pool.")
	LPCutEntries = number("lp.cut-entries", 2, 0.5, 100,
		"The binding cuts of a relaxation have at most so many times the entries of its other rows, since a node pays for each.")
	LPPoolCuts = count("lp.pool-cuts", 2000, 2, 100_000,
		"The most cuts in the pool. Each is looked at in every round.")
	LPLocalFactor = number("lp.local-factor", 8, 0.001, 1000,
		"A node gets local cuts if its sibling has taken the work of so many rounds of them.")
	LPLocalRounds = count("lp.local-rounds", 3, 1, 20,
		"The most rounds that it gets. Each holds a subproblem of its own.")
)
