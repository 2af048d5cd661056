package params

import "github.com/mobo-solver/mobo/internal/search/work"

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
