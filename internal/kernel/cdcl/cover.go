package cdcl

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// The covering bound shows that too few literals may still become true to hit all open
// clauses. Resolution needs exponentially many steps for such an argument, as it cannot add up.
//
// A count is a set of literals with a limit on how many are true. A covering row is a
// clause of counted literals only. Give each open row a weight, and each literal the total
// weight of its rows as a score. The literals that become true must score at least the total
// weight, the demand. They can score at most the supply: the best scores that each count has
// room for. For example, take (a ∨ b), (b ∨ c) and (a ∨ c) with the weight 1, and room for one
// literal. The demand is 3 and the supply is 2, which is a conflict.
//
// This is Lagrangian relaxation of a hitting-set problem (Beasley, Naval Research Logistics
// 1990). Any weights give a true bound. They are integers, and are improved by a few
// multiplicative steps at each node of the search, from where the last node left them.
//
// This file finds the weights. cover_proof.go draws the consequences, and cover_schedule.go
// decides when to do all that. The bound needs clauses on objective literals alone, as in
// covering, hitting and rule learning. Of the benchmark's logical families, it was made for the last.

// Count names a count within its solver.
type Count int32

// column is the index of a counted literal.
type column int32

// count holds the columns from first up to end.
type count struct {
	first, end column
	bounds     []bound // by rising limit

	// The state at the current node.
	applied bound // the tightest true bound; its literal is NoLit if there is none
	room    int   // how many more literals may become true
	price   int64 // the least score among the best that there is room for; 0 if there is room to spare
}

// cover is the state of the covering bound.
type cover struct {
	counts   []count
	lits     []logic.Lit // by column
	columnOf map[logic.Var]column
	rows     [][]column
	weights  []int32 // by row

	// The state at the current node.
	states  []truth   // by column
	open    []openRow // the rows without a true literal
	entries []column  // their unassigned literals, row after row
	scores  []int64   // by column
	chosen  []uint8   // by column: 1 if its score is part of the supply
	keys    []int64   // scratch for choose
	advice  logic.Lit // the literal to decide next, or NoLit
	ran     bool      // whether the bound has run since the last conflict

	proofs   coverProofs
	schedule coverSchedule
}

// openRow names a row, and where its entries end.
type openRow struct{ row, end int32 }

// Weights stay between the least and the most, and their mean is drawn toward the usual one.
const (
	leastWeight = 1 << 5
	usualWeight = 1 << 10
	mostWeight  = 1 << 15
)

// AddCount adds a count without limits. It leaves out the variables that a count has already,
// which keeps every limit true.
func (s *Solver) AddCount(lits []logic.Lit) Count {
	s.backtrack(0)
	c := &s.cover
	if c.columnOf == nil {
		c.columnOf = map[logic.Var]column{}
	}
	first := column(len(c.lits))
	for _, l := range lits {
		if _, taken := c.columnOf[l.Var()]; !taken {
			c.columnOf[l.Var()] = column(len(c.lits))
			c.lits = append(c.lits, l)
		}
	}
	c.counts = append(c.counts, count{first: first, end: column(len(c.lits))})
	c.states = make([]truth, len(c.lits))
	c.scores = make([]int64, len(c.lits))
	c.chosen = make([]uint8, len(c.lits))
	s.ticks += addTermsCost(len(lits))
	return Count(len(c.counts) - 1)
}

// LimitCount tells the solver that the constraints allow at most so many true literals in a count
// while l is true. It does not enforce that.
func (s *Solver) LimitCount(id Count, l logic.Lit, limit int64) {
	k := &s.cover.counts[id]
	at, _ := slices.BinarySearchFunc(k.bounds, limit, func(b bound, limit int64) int { return cmp.Compare(b.limit, limit) })
	k.bounds = slices.Insert(k.bounds, at, bound{limit, l})
}

// AddCoveringRow tells the solver that the constraints imply a clause of distinct literals. It
// reports whether all of them are counted, without which the clause is ignored.
func (s *Solver) AddCoveringRow(lits []logic.Lit) bool {
	c := &s.cover
	row := make([]column, len(lits))
	for i, l := range lits {
		j, counted := c.columnOf[l.Var()]
		if !counted || c.lits[j] != l {
			return false
		}
		row[i] = j
	}
	c.rows = append(c.rows, row)
	c.weights = append(c.weights, usualWeight)
	s.ticks += addClauseCost(len(lits))
	return true
}

// propagateCover applies the bound to a fully propagated assignment. It returns false on a conflict.
func (s *Solver) propagateCover() bool {
	c := &s.cover
	c.advice = logic.NoLit
	if !s.coverDue() {
		return true
	}
	limited := s.readCounts()
	if !limited {
		return true
	}
	c.ran = true
	s.readRows()
	if len(c.open) == 0 {
		return true
	}
	slack := s.improveWeights()
	if !slices.ContainsFunc(c.counts, func(k count) bool { return k.price > 0 }) && slack >= 0 {
		return true
	}
	s.adviseByScores()
	return s.enforceCover(slack)
}

// readCounts finds the room in each count. It returns whether a limit applies, and none is exceeded.
// An excess is left to the constraints that the limit comes from.
func (s *Solver) readCounts() bool {
	c := &s.cover
	limited := false
	for i := range c.counts {
		k := &c.counts[i]
		k.applied = bound{int64(k.end - k.first), logic.NoLit}
		if at := slices.IndexFunc(k.bounds, func(b bound) bool { return s.values[b.lit] == yes }); at >= 0 {
			k.applied = k.bounds[at]
			limited = true
		}
		s.ticks += readCountCost(len(k.bounds))
	}
	if !limited {
		return false
	}
	s.ticks += readCountCost(len(c.lits))
	for i := range c.counts {
		k := &c.counts[i]
		k.room = int(k.applied.limit)
		for j := k.first; j < k.end; j++ {
			state := s.values[c.lits[j]]
			c.states[j] = state
			k.room -= int(state+1) >> 1 // 1 for yes and else 0, without a branch
		}
		if k.room < 0 {
			return false
		}
	}
	return true
}

// readRows lists the open rows with their unassigned literals.
func (s *Solver) readRows() {
	c := &s.cover
	open, entries, states := c.open[:0], c.entries[:0], c.states
	read := 0
	for r, row := range c.rows {
		end := len(entries)
		entries = slices.Grow(entries, len(row))
		space := entries[:end+len(row)]
		satisfied := false
		for _, j := range row {
			state := states[j]
			if state == yes {
				satisfied = true
				break
			}
			space[end] = j
			end += int(state + 1) // a false literal is overwritten
			read++
		}
		if !satisfied {
			entries = space[:end]
			open = append(open, openRow{int32(r), int32(end)})
		}
	}
	c.open, c.entries = open, entries
	s.ticks += readRowsCost(len(c.rows), read)
}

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
