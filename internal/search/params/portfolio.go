package params

import "github.com/mobo-solver/mobo/internal/search/work"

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
	PilotBudget = ticks("shard.pilot-budget", 500*ms, 50*µs, 2*work.Second,
		"The first budget of that run. Every shard repeats it, so it is short, and grows only while there are too few points.")
)
