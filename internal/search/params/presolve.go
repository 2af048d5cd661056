package params

import "github.com/mobo-solver/mobo/internal/search/work"

// The steps of presolve. Unit propagation has no switch, as the other steps rely on it.
var (
	PresolvePureLiterals = technique("presolve.pure-literals",
		"Fixes a literal to true if no constraint needs its negation and no objective charges for it.")
	PresolveNestedPartitions = technique("presolve.nested-partitions",
		"Drops a set partitioning row that contains another, and fixes its further literals to false.")
	PresolveSmallRows = technique("presolve.small-rows",
		"Writes an inequality as clauses if few are needed.")
	PresolveDominance = technique("presolve.dominance",
		"Fixes a literal to false if another can replace it in any solution, at no more cost.")
	PresolveSymmetryBreakers = technique("presolve.symmetry-breakers",
		"Drops a chain of symmetry-breaking clauses if that lets more literals of the objectives be fixed.")
	PresolveEquivalences = technique("presolve.equivalences",
		"Merges literals that imply each other.")
	PresolveElimination = technique("presolve.elimination",
		"Drops subsumed clauses, and eliminates variables that occur in clauses only.")
	PresolveProbing = technique("presolve.probing",
		"Propagates both values of each variable, to find fixed and equivalent literals.")
	PresolveBounds = technique("presolve.bounds",
		"Tightens the bounds of each variable of a row by what the others can contribute at best.")
	PresolveDualBounds = technique("presolve.dual-bounds",
		"Cuts off the values of an integer that help no row and no objective.")
	PresolveCoefficients = technique("presolve.coefficients",
		"Lowers coefficients to the most by which a row can fall short, given its groups.")
	PresolveSubstitution = technique("presolve.substitution",
		"Solves an equation for an integer, and replaces that everywhere.")
	PresolveTightRows = technique("presolve.tight-rows",
		"Makes an equation of the only row of an integer that the objectives push against that row.")
	PresolveDualEquivalences = technique("presolve.dual-equivalences",
		"Merges a literal that only costs with the one literal that implies it, or with another that the same clauses need.")
	PresolveRowProbing = technique("presolve.row-probing",
		"Propagates both values of each Boolean through rows and integers, to tighten bounds and coefficients.")
	PresolveDominatedRows = technique("presolve.dominated-rows",
		"Drops a row that another one implies, such as a parallel one.")
	PresolveDominatedColumns = technique("presolve.dominated-columns",
		"Fixes a member of a group to false if another is no worse in any row or objective.")
	PresolveSymmetry = technique("presolve.symmetry",
		"Finds interchangeable parts, and gives the exact engines rows that leave fewer copies of each solution.")
	PresolveSortingRows = technique("presolve.sorting-rows",
		"Drops the rows by which the modeller has sorted interchangeable parts, if presolve.symmetry then writes its own.")
	PresolveGroups = technique("presolve.groups",
		"Bounds the part of a row that lies in an exactly-one or at-most-one group by its best member.")
)

// The limits of presolve.
var (
	PresolveMaxLits = count("presolve.max-lits", 200_000, 30, 10_000_000,
		"Dominance, symmetry breakers, elimination and probing run on clauses of at most so many literals in all, over as many variables and bits. On more, the last two took longer than the search that they were to shorten. Probing on rows and the comparison of rows and columns allow as many terms.")
	PresolveRounds = count("presolve.rounds", 4, 1, 16,
		"The most rounds of equivalences, elimination and probing. Each can enable the next, and each reads the whole problem again.")
	PresolveRowRounds = count("presolve.row-rounds", 6, 1, 16,
		"The most rounds of the steps on bounds and coefficients, and of substitution. A chain of equations loses about half of them in each.")
	PresolveRowWork = ticks("presolve.row-work", 500*ms, µs, 10*work.Second,
		"The work after which none of those steps begins. Each change rewrites the whole problem, which on a huge one delays the first point.")
	PresolveBoundsBudget = ticks("presolve.bounds-budget", 500, 10, 10_000,
		"The work of bound tightening for each entry of its rows. Rows in a cycle would otherwise go on for as long as the domains are wide.")
	PresolveRoundYield = count("presolve.round-yield", 20, 1, 1000,
		"A further round follows only if the last removed more than one in so many variables. A higher value spends more rounds on small gains.")
	PresolveExtraClauses = count("presolve.small-row-extra-clauses", 4, 0, 32,
		"A row becomes clauses if it needs at most so many more clauses than it has terms. A higher value converts more rows, into a larger formula.")
	PresolveBaseBudget = ticks("presolve.base-budget", ms, µs, 100*ms,
		"The work that dominance, elimination and the search for symmetries may each do beyond their budgets per literal. It lets them finish on a small model, and is too short to notice.")

	PresolveDominanceBudget = ticks("presolve.dominance-budget", 300, 10, 10_000,
		"The work of the search for dominated literals, for each literal of the clauses. Without a limit the search is quadratic, and with a low one it leaves variables untried.")

	PresolveMinChain = count("presolve.min-chain", 3, 1, 8,
		"The fewest auxiliary variables of a chain that may be a symmetry breaker. A lower value spends the tries on ordinary gates, and a higher one misses short chains.")
	PresolveChainTries = count("presolve.chain-tries", 4, 1, 32,
		"The most chains that are examined in full. Each try reads all clauses several times.")
	PresolveChainStates = count("presolve.chain-states", 64, 2, 1024,
		"The proof that a chain holds one way round is given up at more states than this. A comparison needs few, and other clauses could need exponentially many.")
	PresolveRefinements = count("presolve.colour-refinements", 3, 1, 16,
		"The rounds of colour refinement that guess a symmetry. Each reads all clauses twice, and tells apart variables one clause further from the chain.")

	PresolveEliminationBudget = ticks("presolve.elimination-budget", 1000, 10, 10_000,
		"The work of a round of elimination, for each literal of the clauses. The cheapest variables go first, so further work yields ever less.")
	PresolveEliminationMaxBudget = ticks("presolve.elimination-max-budget", 3*work.Second, 5*µs, 30*work.Second,
		"The most work of a round of elimination, however large the formula. It bounds the delay before the search starts.")
	PresolveSubsumptionPart = count("presolve.subsumption-part", 4, 1, 16,
		"The subsumption that precedes elimination may take one part in so many of the budget. The rest is kept for removing variables.")
	PresolveSubsumptionMaxBudget = ticks("presolve.subsumption-max-budget", 300*ms, µs, 3*work.Second,
		"The most work of that subsumption, however large the formula. A lower value leaves more redundant clauses.")
	PresolveSubsumptionCandidates = count("presolve.subsumption-candidates", 500, 2, 10_000,
		"A clause is not tried for subsuming others if each of its variables is in more clauses than this, as it would be compared with all of those.")
	PresolveMaxResolutions = count("presolve.max-resolutions", 400, 1, 10_000,
		"A variable is tried for elimination if it has at most so many pairs of clauses to resolve. More pairs take longer, and are less likely to leave few resolvents.")
	PresolveMaxResolvent = count("presolve.max-resolvent", 40, 2, 200,
		"A variable stays if one of its resolvents has more literals than this. Long clauses take room and seldom propagate.")

	PresolveProbingBudget = ticks("presolve.probing-budget", 100, 5, 10_000,
		"The first budget of probing, for each literal of the clauses. It is what probing wastes if it finds nothing.")
	PresolveRowProbingBudget = ticks("presolve.row-probing-budget", 60, 5, 10_000,
		"The first budget of probing on rows, for each of their terms. It grows with each find, like that of probing.")
	PresolveDominatedRowsBudget = ticks("presolve.dominated-rows-budget", 50, 5, 10_000,
		"The work of comparing rows, for each of their terms. Without a limit it is quadratic on dense rows.")
	PresolveDominatedColumnsBudget = ticks("presolve.dominated-columns-budget", 30, 5, 10_000,
		"The first budget for comparing the members of groups, for each term of the rows. It grows with each find, like that of probing.")
	PresolveMaxGroup = count("presolve.max-group", 200, 2, 100_000,
		"The members of a group are compared only if it has at most so many. That takes quadratic time, and reduced costs dismiss the dominated columns of large set partitioning models anyway.")
	PresolveProbingBaseBudget = ticks("presolve.probing-base-budget", 100*µs, µs, 10*ms,
		"What that first budget has beyond its part per literal, so that probing can finish on a small model.")
	PresolveProbingFinds = count("presolve.probing-finds", 20, 1, 200,
		"So many clauses found by probing earn it its first budget again. A lower value keeps it going on a thinner yield.")
	PresolveProbingBudgets = count("presolve.probing-budgets", 10, 1, 100,
		"Probing ends after so many times its first budget, whatever it finds. The search can learn the rest.")
)

// The limits of the steps on symmetry.
var (
	SymmetryMaxTerms = count("symmetry.max-terms", 200_000, 100, 100_000_000,
		"Symmetries are looked for in problems of at most so many terms. They shorten proofs, and a larger symmetric problem is seldom proven.")
	SymmetryShare = number("symmetry.share", 0.25, 0, 1,
		"Symmetries are broken only if they move this share of the columns. Most problems are thereby dismissed after a pass or two, and a few equal columns cost the search little.")
	SymmetryRefinements = count("symmetry.refinements", 8, 1, 64,
		"The most rounds of colour refinement. Each reads all rows twice, and with too few, work is lost on swaps that fail.")
	SymmetryTries = count("symmetry.tries", 3, 1, 16,
		"The most swaps that are tried for one literal or row. The first succeeds unless refinement has left unlike parts in one colour.")
	SymmetryBudget = ticks("symmetry.budget", 100, 20, 10_000,
		"The work that may be lost on swaps that fail, for each term of the rows. Probing for stronger rows may take as much.")
	SymmetryBudgets = count("symmetry.budgets", 20, 1, 100,
		"The search for swaps ends after so many times that budget, whatever it finds.")
	SymmetryMaxBudget = ticks("symmetry.max-budget", 200*ms, 20*µs, 10*work.Second,
		"The most work of that search, however large the problem. It bounds the delay before the first point.")
	SymmetryProbedLines = count("symmetry.probed-lines", 16, 1, 1000,
		"The columns of a part are probed, the heaviest first, for whether they place an item. That ends when so many more have failed than passed.")
	SymmetryDepth = count("symmetry.depth", 8, 1, 200,
		"The clauses for a swap name at most so many columns of its first part. Longer ones seldom propagate, and slow the relaxation down.")
	SymmetryMaxWeight = count("symmetry.max-weight", 32, 1, 1<<20,
		"The greatest weight in a row that compares two parts as numbers. A higher value compares more columns, in a row of worse scale.")
	SymmetrySortingRows = count("symmetry.sorting-rows", 300, 1, 10_000,
		"The most rows that are examined for whether they only sort parts. Lifting sorts each solution, in time that grows with the square of their number.")
)
