package params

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
