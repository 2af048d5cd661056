package cdcl

import "slices"

// This file finds the weights of the covering bound (cover.go). Each step scores the literals, chooses
// the best, and shifts weight to the rows that those miss (Arora, Hazan and Kale, Theory of Computing 2012).

// improveWeights returns the supply less the demand, which is negative in a conflict.
// It gives up early if the steps that are left could hardly close that gap.
func (s *Solver) improveWeights() (slack int64) {
	c := &s.cover
	for stepsLeft := s.settings.coverSteps; ; stepsLeft-- {
		demand := c.score()
		slack = -demand
		clear(c.chosen)
		for i := range c.counts {
			slack += c.choose(&c.counts[i])
		}
		s.ticks += coverStepCost(len(c.lits), len(c.entries))
		hopeless := stepsLeft < s.settings.coverSteps && float64(slack) > s.settings.coverReach*float64(demand*int64(stepsLeft+1))
		if slack < 0 || stepsLeft == 0 || hopeless {
			return slack
		}
		c.reweigh(demand, s.settings.coverStepSize)
	}
}

// score sets the scores of the unassigned literals, and 0 for the others. It returns the demand.
func (c *cover) score() (demand int64) {
	scores := c.scores
	clear(scores)
	start := int32(0)
	for _, o := range c.open {
		weight := int64(c.weights[o.row])
		demand += weight
		for _, j := range c.entries[start:o.end] {
			scores[j] += weight
		}
		start = o.end
	}
	return demand
}

// choose marks the best literals that a count has room for, sets its price, and returns their total score.
func (c *cover) choose(k *count) (supply int64) {
	const columnBits = 24 // a key holds a score above a column
	keys := slices.Grow(c.keys[:0], int(k.end-k.first))[:k.end-k.first]
	n := 0
	for j := k.first; j < k.end; j++ {
		score := c.scores[j]
		keys[n] = score<<columnBits | int64(j)
		n += int(uint64(-score) >> 63) // a score of 0 is overwritten
	}
	c.keys, keys = keys, keys[:n]
	k.price = 0
	if n > k.room {
		last := max(k.room, 1) - 1
		selectLargest(keys, last)
		k.price = keys[last] >> columnBits
		keys = keys[:k.room]
	}
	for _, key := range keys {
		supply += key >> columnBits
		c.chosen[key&(1<<columnBits-1)] = 1
	}
	return supply
}

// MaxCounted bounds the literals of all counts, and also the covering rows. A score and a column then fit in one word.
const MaxCounted = 1 << 23

// selectLargest puts at index k the key that a descending sort would, with the larger
// ones before it (Hoare, CACM 1961). The keys must be distinct and not negative.
func selectLargest(keys []int64, k int) {
	for len(keys) > 1 {
		last := len(keys) - 1
		keys[last/2], keys[last] = keys[last], keys[last/2]
		pivot, larger := keys[last], 0
		for i, key := range keys[:last] {
			keys[i], keys[larger] = keys[larger], key
			larger += int(uint64(pivot-key) >> 63)
		}
		keys[larger], keys[last] = pivot, keys[larger]
		switch {
		case k < larger:
			keys = keys[:larger]
		case k > larger:
			keys, k = keys[larger+1:], k-larger-1
		default:
			return
		}
	}
}

// reweigh raises the weights of the rows that the chosen literals miss, and lowers those of
// rows that they hit more than once. Factors, and so the step, are in 256ths.
func (c *cover) reweigh(demand int64, step int32) {
	const one, mostDrift, mostHits = 256, 16, 4
	drift := int32(min(max(one*usualWeight*int64(len(c.open))/demand, one-mostDrift), one+mostDrift))
	start := int32(0)
	for _, o := range c.open {
		hits := int32(0)
		for _, j := range c.entries[start:o.end] {
			hits += int32(c.chosen[j])
		}
		start = o.end
		factor := drift + step*(1-min(hits, mostHits))
		c.weights[o.row] = min(max(c.weights[o.row]*factor/one, leastWeight), mostWeight)
	}
}
