package params

import "github.com/mobo-solver/mobo/internal/search/work"

// Each row gives a name, a default, the least and the greatest value, and a
// sentence or two on what the parameter is and why it has that default.

const (
	µs = work.Microsecond
	ms = work.Millisecond
)

// The portfolio: how engines take turns.
var (
	Slice = ticks("portfolio.slice", 250*µs, 5*µs, 2*ms,
		"The work of one turn. A turn must be long beside a switch of coroutines, and short beside a time limit.")
	MinShare = number("portfolio.min-share", 0.04, 0.01, 0.2,
		"The least share of an engine. It keeps a wrong first guess from being final, and costs the leading engine little.")
	ProgressFading = number("portfolio.fading", 4, 0, 8,
		"Closed zones count less by this power of the engine's work since. At 4, a zone has half its weight after a fifth more work.")
	PacePower = number("portfolio.pace-power", 3, 0, 8,
		"An engine that closes zones faster than the first leader has its claim raised by this power of its advantage. Higher corrects a wrong guess sooner, and follows luck more.")
	PaceMargin = number("portfolio.pace-margin", 4, 1, 100,
		"How many times as fast it must be for that, on a 0-1 problem. An engine with a small share tends to close the easy zones.")
	PaceWork = ticks("portfolio.pace-work", 10*ms, 10*µs, work.Second,
		"The work that is added to each engine's when its pace is measured. Until they have done as much, the first weights decide.")
	PaceWorkPerTerm = ticks("portfolio.pace-work-per-term", 2*µs, 0, 100*µs,
		"What is added to that for each term of the problem, as no engine closes a zone of a large one soon.")
	AnytimeShare = number("portfolio.anytime-share", 0.07, 0.01, 0.5,
		"The part of an engine's work that goes into anytime rounds. It is the price of a good answer to a run that is stopped.")
	AnytimeShareUndefined = number("portfolio.anytime-share-undefined", 0.5, 0.01, 0.5,
		"That part while there is no solution, since a stopped run could then state nothing.")
	AnytimeUndefinedAfter = ticks("portfolio.anytime-undefined-after", 2*work.Second, 100*µs, 10*work.Second,
		"The work after which that largest part applies. Models that take a second or two are solved before it.")
	LineSwitchLead = ticks("portfolio.line-switch-lead", 2*ms, 10*µs, 20*ms,
		"How much work the anytime round must be owed before an engine turns to it. Each change of round costs clause learning a restart.")
	ShedAfter = count("portfolio.shed-after", 0, 0, 200,
		"If not 0, engines shed memory after so many turns and each time that the turns double, as when it is short. It is for tests: a steady rate could undo all learning.")
	AuditInterval = ticks("portfolio.audit-interval", work.Second, 100*µs, 10*work.Second,
		"The least work between two searches for a point in proven space. It bounds what is left to compare when a run is stopped.")
)

// Rounds and shards.
var (
	RatioInterval = ticks("rounds.ratio-interval", 50*ms, 50*µs, work.Second,
		"The least work between two searches for a better ratio, if someone listens for ratios. One search can cost as much.")
	ProgressInterval = ticks("rounds.progress-interval", 100*ms, 300*µs, work.Second,
		"The work between two reports of progress. The eye follows about ten a second.")
	PilotPoints = count("shard.pilot-points", 64, 2, 256,
		"The coarse run that precedes shards ends once it has so many points for each. That is 16 for each box of a share.")
	PilotBudget = ticks("shard.pilot-budget", 500*ms, 300*µs, 2*work.Second,
		"The first budget of that run. Every shard repeats it, so it is short, and grows only while there are too few points.")
)

// The region.
var (
	ZonesPerPoint = count("region.zones-per-point", 1000, 4, 10_000,
		"Zones are split no further once a point leaves so many. A point leaves about 100 with 6 objectives and 800 with 10.")
	SplitWork = count("region.split-work", 1<<25, 1<<10, 1<<26,
		"Nor once a single split would compare so many pairs of zones, which takes about a tenth of a second under the lock.")
	ZoneValues = count("region.zone-values", 1<<27, 1<<12, 1<<30,
		"Nor once the corners of all zones hold so many values, which take a gigabyte.")
	SplitSteps = count("region.split-steps", 50_000, 300, 500_000,
		"The steps of splitting zones after which the lock is let go, so that other threads wait under a millisecond.")
	LockBatch = count("region.lock-batch", 256, 3, 1024,
		"The most queries on a set of points without letting go of the lock. With many objectives each reads most of the set.")
	ExcludedPieces = count("region.excluded-pieces", 64, 6, 256,
		"A box without unblocked points is cut down to empty corners if at most so many blocked points lie in it. More give many small corners.")
	TighteningSteps = count("region.tightening-steps", 150_000, 400, 500_000,
		"The steps for raising a bound set by empty corners. They must leave time to deliver a result within a second of a stop.")
)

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
	PresolveGroups = technique("presolve.groups",
		"Bounds the part of a row that lies in an exactly-one or at-most-one group by its best member.")
)

// The limits of presolve.
var (
	PresolveMaxLits = count("presolve.max-lits", 200_000, 30, 10_000_000,
		"Dominance, symmetry breakers, elimination and probing run on clauses of at most so many literals in all, over as many variables and bits. On more, the last two took longer than the search that they were to shorten.")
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
		"The work that dominance and elimination may each do beyond their budgets per literal. It lets them finish on a small model, and is too short to notice.")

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
	PresolveProbingBaseBudget = ticks("presolve.probing-base-budget", 100*µs, µs, 10*ms,
		"What that first budget has beyond its part per literal, so that probing can finish on a small model.")
	PresolveProbingFinds = count("presolve.probing-finds", 20, 1, 200,
		"So many clauses found by probing earn it its first budget again. A lower value keeps it going on a thinner yield.")
	PresolveProbingBudgets = count("presolve.probing-budgets", 10, 1, 100,
		"Probing ends after so many times its first budget, whatever it finds. The search can learn the rest.")
)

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

// The clause-learning solver. The glue of a learned clause is the number of
// decision levels that it spans, less one.
var (
	CDCLVivification = technique("cdcl.vivification",
		"Shorten the better learned clauses by propagation. Shorter clauses propagate sooner.")
	CDCLStableMode = technique("cdcl.stable-mode",
		"Alternate the focused mode with a stable one that seldom restarts. The first suits proofs, and the second finding models.")
	CDCLTargetPhases = technique("cdcl.target-phases",
		"In stable mode, decide as in the longest assignment without a conflict. That keeps the search for a better model near the last.")
	CDCLTrailReuse = technique("cdcl.trail-reuse",
		"A restart keeps the decisions that would be made again, which saves propagating them again.")

	CDCLReportInterval = ticks("cdcl.report-interval", 20*µs, 2*µs, ms,
		"The work between two looks at the meter and at the caller's reasons to stop. It is short beside a turn and long beside a look.")
	CDCLFirstModeConflicts = count("cdcl.first-mode-conflicts", 300, 10, 10_000,
		"The conflicts of the first focused mode, whose work is the unit for all later modes. With more, easy models never see stable mode.")
	CDCLStableLength = count("cdcl.stable-length", 2, 1, 8,
		"A stable mode gets so many times the work of the focused mode before it. Lower favours proofs, and higher finding models.")
	CDCLScoreDecay = number("cdcl.score-decay", 0.95, 0.5, 0.999,
		"The factor by which each conflict fades the variable scores of stable mode. It is the value of MiniSat.")
	CDCLReasonBumpLimit = count("cdcl.reason-bump-limit", 4, 1, 20,
		"The reasons of a learned clause are bumped too, unless that bumps over so many times as many variables. More would blur the scores.")
	CDCLShuffleOneIn = count("cdcl.shuffle-one-in", 4, 1, 64,
		"A seed moves one in so many variables to the front of the decision order. Lower loses the model's own order, and higher makes threads alike.")

	CDCLRestartGap = count("cdcl.restart-gap", 2, 1, 100,
		"The least conflicts between two restarts in focused mode. Trail reuse makes restarts cheap, so it is small.")
	CDCLRestartMargin = number("cdcl.restart-margin", 1.1, 1, 2,
		"Focused mode restarts once the recent glue exceeds the long-run glue by this factor. Lower restarts on noise, and higher hardly ever.")
	CDCLFastGlueWindow = count("cdcl.fast-glue-window", 32, 2, 256,
		"The conflicts that the recent glue is averaged over. Fewer follow noise, and more notice a bad stretch late.")
	CDCLSlowGlueWindow = count("cdcl.slow-glue-window", 8192, 256, 100_000,
		"The conflicts that the long-run glue is averaged over. Fewer follow the recent glue, and more remember questions long past.")
	CDCLStableRestartUnit = count("cdcl.stable-restart-unit", 128, 4, 4096,
		"Stable mode restarts after so many conflicts times the Luby sequence. Lower makes it like focused mode, and higher keeps bad decisions long.")

	CDCLReduceInterval = count("cdcl.reduce-interval", 300, 5, 10_000,
		"The conflicts before the first reduction of the learned clauses; later gaps are growing multiples. Lower forgets too much, and higher slows propagation.")
	CDCLReduceKeepPercent = count("cdcl.reduce-keep-percent", 25, 0, 90,
		"The percentage of the unused learned clauses that a reduction keeps. Lower must learn more again, and higher slows propagation.")
	CDCLTierOneGlue = count("cdcl.tier-one-glue", 2, 1, 6,
		"Learned clauses of at most this glue stay for good. They are few and of most use; a higher value lets memory grow.")
	CDCLTierTwoGlue = count("cdcl.tier-two-glue", 6, 2, 30,
		"Those of at most this glue outlast two reductions unused, and are vivified. Lower forgets good clauses, and higher thins out vivification.")
	CDCLVivifyRatio = count("cdcl.vivify-ratio", 6, 1, 100,
		"The search does so many times the work of vivification. Lower takes time from the search, and higher leaves clauses long.")
	CDCLCollectRatio = count("cdcl.collect-ratio", 20, 1, 200,
		"The search does so many times the work of removing the clauses that new facts satisfy. Each removal reads all clauses, so 20 caps it at 5%.")
	CDCLShedGap = count("cdcl.shed-gap", 20, 5, 1000,
		"After shedding memory n times, the solver waits n times so many conflicts before the next. Lower slows a long proof, and higher frees memory late.")

	CDCLMinimizeDepth = count("cdcl.minimize-depth", 200, 1, 1000,
		"How many reasons deep the minimisation of a learned clause looks. Lower leaves clauses longer, and higher costs time and stack.")
	CDCLMinimizeSumTerms = count("cdcl.minimize-sum-terms", 48, 1, 1000,
		"Minimisation does not look through a sum with more true terms. Its reason must be built first, and a long one seldom follows from the clause.")
)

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
	LPTargetShrink = number("lp.target-shrink", 0.9, 0.6, 1,
		"The factor on it after a success. It is mild, so that successes outnumber failures about four to one.")
	LPTargetBudget = count("lp.target-budget", 100, 3, 10_000,
		"The branchings of a search with a target, beyond those of an average tree. Fewer miss solutions, and more delay the full search.")
	LPDiveShare = number("lp.dive-share", 0.5, 0, 0.75,
		"The part of the anytime worker's work that goes into dives. They find a spread of points, and the rest proves a ratio for them.")
	LPDiveRetries = count("lp.dive-retries", 10, 0, 100,
		"The dead ends that one dive may back out of. Fewer end more dives with no solution, and more turn a dive into a search.")
)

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

// The dd engine: when it runs.
var (
	DDMaxTerms = count("dd.max-terms", 100_000, 100, 1_000_000,
		"Beside other engines, dd runs on models of at most so many terms. Larger ones seldom have a diagram that fits.")
	DDMaxBytes = count("dd.max-bytes", 320<<20, 1<<16, 1<<30,
		"The most memory for a diagram that nobody asked for. With its garbage and the other engines, the run then stays below a gigabyte.")
	DDEstimateRatio = count("dd.estimate-ratio", 40, 2, 200,
		"The other engines do so many times the work that dd spends on estimating its cost, which is lost if the diagram is too large.")
	DDCostPerNode = ticks("dd.cost-per-node", 400, 40, 4000,
		"The work that a whole search is expected to take for each estimated node. A lower value starts dd sooner beside other engines, and wastes more if it loses.")
	DDBaseCost = ticks("dd.base-cost", 4*ms, 40*µs, 40*ms,
		"The work that a search is expected to take however small the diagram. It keeps dd out of runs that the others finish at once.")
	DDOverrun = number("dd.overrun", 0.5, 0.1, 4,
		"A search is taken to need at least this part of its work so far again, whatever its estimate says. A higher value gives up sooner on a slow one.")
)

// The dd engine: the order of the variables, and building the diagram.
var (
	DDRowOverlap = number("dd.row-overlap", 2.2, 1, 4,
		"In the estimate of a layer's width, a variable gives all its rows together so many bits. It was fitted to covering models, whose sizes it gives within about a bit.")
	DDFirstSweeps = count("dd.anneal-first-sweeps", 3, 1, 30,
		"The sweeps over all variables in the first run of annealing. They are few, so that a hopeless model is dropped cheaply.")
	DDMaxSweeps = count("dd.anneal-max-sweeps", 1000, 2, 10_000,
		"Runs of annealing have fewer sweeps than this. Longer ones may find a narrower diagram, and delay building it.")
	DDAnnealGrowth = count("dd.anneal-growth", 3, 2, 10,
		"Each run of annealing has so many times the sweeps of the last, and is expected to gain so many times less. A higher value checks less often whether to stop.")
	DDAnnealGain = number("dd.anneal-gain", 24, 1, 100,
		"Annealing starts only if the estimate exceeds the nodes that fit by fewer bits than this. A higher value spends more on diagrams that never fit.")
	DDAnnealRatio = count("dd.anneal-ratio", 20, 1, 200,
		"Annealing ends once the search is expected to take at most so many times its work. A lower value anneals for longer, for a diagram that may be no smaller.")
	DDAnnealPower = number("dd.anneal-power", 0.3, 0.1, 1,
		"Annealing first lowers the sum of the layers' widths to this power. A low power lets narrow layers count too, which makes a smoother landscape.")
	DDAnnealPowerRise = number("dd.anneal-power-rise", 0.4, 0, 1,
		"That power rises by so much during a run, toward the true size of the diagram at a power of 1.")
	DDImplyingLength = count("dd.implying-length", 3, 1, 8,
		"An open clause is tested for implying others if it has at most so many literals left. Longer ones seldom imply any.")
	DDImplyingRows = count("dd.implying-rows", 256, 2, 4096,
		"Those tests are skipped in a layer with more open rows than this, as they are repeated for each row in each layer.")
	DDRestrictAbove = number("dd.restrict-above", 21, 4, 40,
		"Running alone, dd searches a restricted diagram first if the exact one is estimated at more than 2 to this power nodes. A smaller one is expected to give its own points within a second.")
	DDRestrictedNodes = count("dd.restricted-nodes", 1<<18, 16, 1<<22,
		"The most nodes of a restricted diagram. More give better first points, and give them later.")
)

// The dd engine: completion bounds and passes.
var (
	DDVectorDoublings = count("dd.vector-doublings", 4, 0, 5,
		"The 32 weight vectors are doubled at most so often, and at most once for each objective after the first. More prune more paths, and each takes 4 bytes a node.")
	DDVectorBudget = number("dd.vector-budget", 1.5, 0.1, 10,
		"The weight vectors are doubled while new bounds would cost less than so many times the last pass. The next pass is wider, and so can repay that.")
	DDVectorCandidates = count("dd.vector-candidates", 6, 1, 32,
		"Each weight vector is the best of so many random ones. More spread them more evenly, and take longer.")
	DDVectorSparsity = number("dd.vector-sparsity", 0.5, 0, 2,
		"This is taken off each random weight, whose mean is 1, so that some become 0. Only a vector with a 0 can rule out a zone that is unbounded in that objective.")
	DDBoundStride = count("dd.bound-stride", 2, 1, 8,
		"One layer in so many keeps its completion bounds. Leaving every other one out halves their memory, and is no slower.")
	DDLargeBounds = count("dd.large-bounds", 1<<26, 1<<10, 1<<30,
		"That stride doubles if the nodes times the weight vectors exceed this, at which every other layer takes 128 MiB.")
	DDFirstBeam = count("dd.first-beam", 64, 1, 4096,
		"The paths that the first pass keeps in each layer, unless more points are known. A narrow beam gives first points early, and needs more passes.")
	DDBeamGrowth = count("dd.beam-growth", 4, 2, 16,
		"Each pass has so many times the beam of the last. At 4, all earlier beams add up to a third of the last one.")
	DDZoneBudget = ticks("dd.zone-budget", 20*ms, 20*µs, work.Second,
		"Before a pass, splitting zones may take this much more than the round has so far. With many objectives, exact zones can cost more than they save.")
	DDStateDominanceGain = count("dd.state-dominance-gain", 4, 1, 64,
		"Comparing the paths of different nodes is taken to pay if it drops one in so many. If it drops fewer, it pauses.")
	DDStateDominancePause = count("dd.state-dominance-pause", 32, 1, 256,
		"After that comparison has dropped nothing, about so many bounded layers go without it. A longer pause wastes less, and is slower to notice when it pays again.")
)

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

// The solver by lazy clause generation.
var (
	LCGCycleDetection = technique("lcg.cycle-detection",
		"Finds constraints that push each other's bounds in a cycle, and learns that they cannot all hold.")
	LCGMinimization = technique("lcg.minimization",
		"Drops the bounds of a learned clause that its others imply.")
	LCGDisjunctive = technique("lcg.disjunctive",
		"Reasons on the work of sets of tasks of which no two may overlap: overload, edge finding and energy precedence.")
	LCGQuantitySplits = technique("lcg.quantity-splits",
		"Splits an integer at the bound that a conflict last needed, and not in the middle.")

	LCGCycleRepeats = count("lcg.cycle-repeats", 2, 1, 64,
		"A bound is traced for a cycle once a propagation has raised it so many times again. Lower traces many that are in none.")
	LCGCreepRepeats = count("lcg.creep-repeats", 64, 1, 1000,
		"A row or a machine stops making small moves of a bound that one propagation has moved so often. A cycle through it could cross the whole domain.")
	LCGDispatchAbove = count("lcg.dispatch-above", 20_000, 0, 1_000_000,
		"With more precedences, each counted in both directions, the first descent starts tasks in the order of time. Ordering each pair would take too long there.")
	LCGMaxTasks = count("lcg.max-tasks", 50, 3, 200,
		"The most tasks of one machine. A pass over it takes quadratic time, so a larger set is covered by several.")
	LCGScoreDecay = number("lcg.score-decay", 0.95, 0.5, 0.999,
		"What is left of the activity of a variable after each conflict. Lower follows the latest conflicts more closely.")
	LCGRestartUnit = count("lcg.restart-unit", 50, 1, 10_000,
		"The conflicts between restarts, times the Luby sequence. Lower corrects early decisions sooner, and repeats more propagation.")
	LCGGuidedOneIn = count("lcg.guided-one-in", 2, 1, 100,
		"After one in so many restarts, decisions aim at the last solution. That finds better ones, and the others serve proofs.")
	LCGReduceInterval = count("lcg.reduce-interval", 1000, 5, 100_000,
		"The conflicts before the first reduction of the learned clauses. Later gaps grow with the root of their number.")
	LCGReduceKeepPercent = count("lcg.reduce-keep-percent", 25, 0, 90,
		"The part of the idle learned clauses that a reduction keeps. More saves conflicts, and slows propagation.")
	LCGLowGlue = count("lcg.low-glue", 4, 0, 30,
		"A learned clause of at most this glue is kept for longer while it is idle.")
	LCGLowGlueLife = count("lcg.low-glue-life", 3, 1, 100,
		"The reductions that such a clause survives after its last use.")
	LCGMinimizeDepth = count("lcg.minimize-depth", 20, 0, 1000,
		"How far minimisation follows explanations. Further seldom drops more.")
	LCGMinimizeRowTerms = count("lcg.minimize-row-terms", 10, 0, 1000,
		"Minimisation reads the explanations of rows of at most so many terms. Longer ones cost much, and are seldom implied.")
)
