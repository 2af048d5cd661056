package params

import "github.com/mobo-solver/mobo/internal/search/work"

// The local engine: its share of the work.
var (
	Local = technique("local.on",
		"Run the local engine beside the others, for good points on models that take long.")
	LocalStart = ticks("local.start", 30*ms, 10*µs, 100*ms,
		"The work of the other engines before its first turn. Easy models are solved before it.")
	LocalRampUp = ticks("local.ramp-up", work.Second, 10*µs, 2*work.Second,
		"The work of the run over which its greatest share rises from 0. Models that take a moment then lose little.")
	LocalLeastShare = number("local.least-share", 0.03, 0.005, 0.2,
		"Its share while it gains nothing. That is what a model loses whose front is found early and proven late.")
	LocalMostShare = number("local.most-share", 0.7, 0.05, 0.8,
		"Its share at full yield, and while there is no solution. The rest keeps the bounds moving.")
	LocalLongRun = ticks("local.long-run", 4*work.Second, 10*µs, 100*work.Second,
		"It fills the front until the ramp-up ends, if at their pace so far the other engines would need this much work for the known points.")
	LocalFillingShare = number("local.filling-share", 0.9, 0.05, 0.9,
		"Its share during that.")
	LocalFullYield = number("local.full-yield", 0.01, 0.0001, 1,
		"The recent gain that earns the greatest share, as the part of its span by which the front has advanced.")
	LocalFullHeadroom = number("local.full-headroom", 0.04, 0.001, 1,
		"Its share falls once the proven bounds are within this part of the front's span. The engines that prove then find the rest.")
	LocalHope = number("local.hope", 0.5, 0, 1,
		"The part of its greatest share that it has with no yield, in a long run whose bounds are far away, if it has found points before.")
	LocalYieldFading = number("local.yield-fading", 3, 1, 8,
		"A gain counts less by this power of the engine's work since. At 3, it has half its weight after a quarter more work.")
	LocalPatience = ticks("local.patience", 10*work.Second, ms, 20*work.Second,
		"Alone, it ends once it has gained next to nothing for as long as it ran before, and for this much work more.")
	LocalPatiencePerTerm = ticks("local.patience-per-term", 100*µs, µs, 200*µs,
		"That further work is at most this much for each term, so that a small model ends at once.")
)

// The local engine: its methods.
var (
	LocalRays = count("local.rays", 128, 2, 512,
		"The lines along which it measures the front. Each new point is compared with all of them.")
	LocalCrowd = count("local.crowd", 100_000, 10, 1_000_000,
		"With n points, a new one must be better by (n / crowd - 0.005)² of the front's span. Tens of thousands of points slow the engines that prove.")
	LocalExploration = number("local.exploration", 0.1, 0.01, 1,
		"The share of a method or neighbourhood that has gained nothing lately, beside 1 for the best. What pays changes during a run.")
	LocalStepBudget = ticks("local.step-budget", 300*µs, 10*µs, 2*ms,
		"The least work of a walk from one solution. It is long beside choosing and loading that solution.")
	LocalJumpSample = count("local.jump-sample", 24, 1, 100,
		"The moves that a step of feasibility jump compares. A sample spares keeping the scores of all columns.")
	LocalTabuSteps = count("local.tabu-steps", 8, 1, 30,
		"A column that has jumped rests for up to so many further steps, so that the search does not undo the jump at once.")
	LocalUphill = number("local.uphill", 0.2, 0, 1,
		"The chance that feasibility jump makes its best move where none is an improvement. Otherwise it only raises weights.")
	LocalChainSlack = count("local.chain-slack", 12, 1, 100,
		"The moves that an ejection chain may make beyond those that its first ones call for. Longer chains rarely end well.")
	LocalRowWindow = count("local.row-window", 512, 16, 2048,
		"The entries of a row that an ejection chain looks at, which bounds the cost of a move.")
	LocalHeat = number("local.heat", 0.5, 0, 4,
		"The first temperature of annealing, as a multiple of a small rise in cost. Each run draws its own within a factor of 3.")
	LocalOrderHeat = number("local.order-heat", 2.5, 0, 10,
		"The same for the order of a schedule, where a better one lies many worse ones away.")
	LocalRelaxationTerms = count("local.relaxation-terms", 200_000, 0, 1_000_000,
		"It follows the linear relaxation on models of up to so many terms. On larger ones that takes seconds, and much memory.")
	LocalFirstSize = number("local.first-size", 2, 0.1, 10,
		"The first large neighbourhoods free so many times the square root of the number of decisions. Sizes adapt from there.")
	LocalExactBudget = ticks("local.exact-budget", 3*ms, 100*µs, 20*ms,
		"The work of an exact engine on a neighbourhood. Many small searches gain more than a few large ones, and it grows while they fail.")
	LocalExactBudgetPerTerm = ticks("local.exact-budget-per-term", 3*µs, 100, 10*µs,
		"Its further work for each term of the subproblem, which pays for presolve and a first relaxation.")
)
