package params

// The simplex method.
var (
	SimplexRatioScans = count("simplex.ratio-scans", 12, 1, 100,
		"The bound flips of one ratio test that are found by scanning, before a heap is built. A scan is vectorised, so a heap pays only for many.")
	SimplexDenseLazyRows = count("simplex.dense-lazy-rows", 12, 1, 1000,
		"The violated rows that a tableau of any size takes in at once. Fewer need more rounds, and more slow each pivot with rows that will not bind.")
	SimplexDenseLazyGrowth = number("simplex.dense-lazy-growth", 0.25, 0, 2,
		"The further rows that it takes in for each that it has, so that a large program needs few rounds.")
	SimplexSparseLazyRows = count("simplex.sparse-lazy-rows", 50, 1, 1000,
		"The violated rows that a factorisation of any size takes in at once. It is more than for a tableau, as each round may cost a factorisation.")
	SimplexSparseLazyGrowth = number("simplex.sparse-lazy-growth", 0.5, 0, 2,
		"The further rows that it takes in for each that it has, so that a large program needs few rounds.")
	SimplexSavedBytes = count("simplex.saved-bytes", 12<<20, 0, 1<<30,
		"The memory for copies of a solver along a path of the tree. Backtracking to a level without a copy costs more pivots.")
	SimplexSavedLevels = count("simplex.saved-levels", 2, 0, 8,
		"The top levels that have a copy even if memory is short. Every tree starts from the first, and each further one costs a copy's memory.")
	SimplexUpdateCost = count("simplex.update-cost", 3, 1, 300,
		"How many times a pivot pays for the updates of the factors, which is about its number of solves. More has the basis factorised more often.")
	SimplexFilledLower = count("simplex.filled-lower", 3, 0, 30,
		"With more entries in an average column of L, solves stop tracking which values are 0. They then reach most, and tracking costs more than it saves.")
	SimplexLongRowDivisor = count("simplex.long-row-divisor", 4, 1, 32,
		"A row with entries in more than one of so many columns is also kept in full, for vector loops. More spends memory and time on zeros.")
	SimplexFullRowDivisor = count("simplex.full-row-divisor", 6, 0, 64,
		"A pivot row with entries for more than one of so many variables is treated as full. Fewer pack rows that are nearly full, and more scan zeros.")
	SimplexDevexRatio = count("simplex.devex-ratio", 3, 0, 100,
		"Steepest-edge weights are only estimated if the row of the inverse has so many times the entries of the entering column. Exact ones would then cost more than the rest of the pivot.")
	SimplexMarkowitzColumns = count("simplex.markowitz-columns", 3, 1, 32,
		"The shortest columns in which a factorisation looks for each pivot. More give sparser factors for a longer search.")
	SimplexPivotThreshold = number("simplex.pivot-threshold", 0.1, 0.01, 1,
		"The least pivot of a factorisation, as a part of the largest entry in its column. Less gives sparser factors, and more gives more accurate ones.")
	SimplexSingletonThreshold = number("simplex.singleton-threshold", 0.01, 0.001, 1,
		"That part for a pivot that is alone in its row. It can be smaller, since such a pivot changes no other column.")
)
