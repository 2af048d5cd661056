package params

import "github.com/mobo-solver/mobo/internal/search/work"

// Splitting on variables, among shards.
var (
	ShardCubes = technique("shard.cubes",
		"Shards split a small front with hard proofs on variables, as boxes of objective space cannot divide one proof.")
	SmallFront = count("shard.small-front", 12, 1, 1000,
		"A front is small if it has fewer points than this for each shard. Boxes then hold too few zones to even out.")
	CubesPerShard = count("shard.cubes-per-shard", 12, 1, 16,
		"More cubes even out the errors in their estimates, and each costs a presolve and a search that learns afresh.")
	GatherSteps = count("shard.gather-steps", 3, 0, 16,
		"The most local searches for better points before that split, each with the budget of the pilot run. Shards cannot pass points to each other, and poor ones prune little.")
	SampleBudget = number("shard.sample-budget", 2.5, 1, 16,
		"The work of the search whose samples choose the cubes, in budgets of the pilot run. Every shard repeats it.")
	SampledZones = count("shard.sampled-zones", 12, 1, 64,
		"The number of turns that this search divides its work into, each on one zone.")
	SampledShare = number("shard.sampled-share", 0.33, 0, 1,
		"The part of its budget that the samples must stand for. If it is less, the zones are easy or the samples too few, and shards take boxes.")
	CubeLocalStart = ticks("shard.cube-local-start", 3*work.Second, 10*µs, 100*work.Second,
		"The work on a shard's cube before local search joins in. It has had its turn on the whole problem, and would start afresh in each cube.")
	SampleInterval = ticks("shard.sample-interval", ms, 5*µs, 10*ms,
		"The least work between two samples. Closer ones are much alike.")
)
