package params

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
	CDCLLookahead = technique("cdcl.lookahead",
		"The covering bound charges a literal for the counted literals that it implies. That spares a conflict for each that it rules out.")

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

	CDCLCoverSteps = count("cdcl.cover-steps", 4, 0, 50,
		"The most steps that improve the weights of the covering bound at one node. The next node goes on from them, so few are enough.")
	CDCLCoverStepSize = count("cdcl.cover-step-size", 30, 1, 75,
		"A step changes a weight by so many 256ths for each hit that its row lacks or has to spare. Lower adapts slowly, and higher overshoots.")
	CDCLCoverReach = number("cdcl.cover-reach", 0.075, 0.001, 1,
		"The part of the demand by which one step may be hoped to lower the slack. Lower gives up on nodes that would close, and higher wastes steps.")
	CDCLLookaheadRatio = count("cdcl.lookahead-ratio", 4, 1, 100,
		"The search does so many times the work of probing pairs for the lookahead. Lower slows short proofs, and higher has the lookahead come late.")
	CDCLLookaheadWords = count("cdcl.lookahead-words", 1<<22, 1, 1<<24,
		"No more pairs are probed once their sets take so many words, which bounds them at about 32 MB.")
	CDCLCoverTrial = count("cdcl.cover-trial", 300, 1, 10_000,
		"The covering bound is judged after each so many nodes. Fewer judge by noise, and more cost more where it is of no use.")
	CDCLCoverUsePercent = count("cdcl.cover-use-percent", 3, 0, 100,
		"It rests unless so many conflicts have used it for 100 nodes. Lower lets it steer searches that it does not shorten.")
)
