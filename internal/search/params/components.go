package params

// The engine for independent components.
var (
	Components = technique("components.on",
		"Searches the independent parts of a problem one by one, and adds their fronts.")
	ComponentsLargest = number("components.largest", 0.75, 0.5, 1,
		"It runs if no part has more than this share of the objectives' terms. A larger part is about as hard as the whole.")
	ComponentsShare = number("components.share", 0.5, 0.1, 0.99,
		"Its share of the first thread's work, if no part has over half of those terms. It has nothing to show until it ends, so the rest goes into the points and bounds of a run that is stopped.")
	ComponentsCoarseShare = number("components.coarse-share", 0.08, 0.05, 0.99,
		"Its share if the target has an ε. It finds the whole front even then, which the other engines need not.")
	ComponentsStart = ticks("components.start", 20*ms, 0, 100*ms,
		"The work of the others before its first turn. An easy problem is done by then, and is spared a search for each part.")
	ComponentsReach = count("components.reach", 2, 1, 1000,
		"It waits while adding the fronts needs at least so many times the work of the others so far. Fronts in many objectives can outgrow any run.")
	ComponentsEnumerated = count("components.enumerated", 9, 0, 14,
		"A part of at most so many variables and bits is enumerated, which is quicker than setting up a search.")
)
