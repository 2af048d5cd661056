package params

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
