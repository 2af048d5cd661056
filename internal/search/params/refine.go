package params

import "github.com/mobo-solver/mobo/internal/search/work"

// The refiner, which raises the weakest bounds by probes.
var (
	Refine = technique("refine.on",
		"Spends a part of the work on the bounds that set the ratio and the gap.")
	RefineShare = number("refine.share", 0.02, 0.01, 0.5,
		"The part of an engine's work that goes into that while both are fair, or do not fall.")
	RefineShareUrgent = number("refine.share-urgent", 0.6, 0.01, 0.9,
		"That part while one is poor and falls. A run in that state is likely to be stopped.")
	RefineAfter = ticks("refine.after", 100*ms, 10*µs, work.Second,
		"The work before the refiner starts. Easy models are solved before it.")
	RefineRamp = ticks("refine.ramp", 2*work.Second, 10*µs, 10*work.Second,
		"The work over which the larger part is reached, so that models that take a second lose little.")
	RefineFairRatio = number("refine.fair-ratio", 1.2, 1, 10,
		"A ratio that is good enough for the refiner to hurry no more.")
	RefineFairGap = number("refine.fair-gap", 0.08, 0, 1,
		"A gap that is good enough for that.")
	RefineGain = number("refine.gain", 0.05, 0.001, 0.5,
		"A ratio or a gap counts as falling if it has lost this part since the work on it was half as much.")
	RefinePatience = ticks("refine.patience", 100*ms, 10*µs, work.Second,
		"The further work that it has for that, as the first relaxations take long.")
	RefineProbeBudget = ticks("refine.probe-budget", 2*ms, 10*µs, 100*ms,
		"The least work that a probe may take. It grows while probes fail.")
	RefineMaxBounds = count("refine.max-bounds", 20_000, 3, 100_000,
		"The refiner stops at so many bounds. More would take too long to deliver and to verify.")
	RefineFinalWork = ticks("refine.final-work", 60*ms, 10*µs, 200*ms,
		"The work of raising bounds by what is proven once a run is stopped. It delays the result.")
)
