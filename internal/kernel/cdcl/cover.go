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
// cover_weights.go finds the weights, cover_proof.go and cover_lookahead.go draw the consequences,
// and cover_schedule.go decides when to do all that. The bound needs many clauses on counted
// literals alone. Of the benchmark's logical families, it pays on one, learning decision
// rules. On development assurance it halves some runs and doubles others.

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
	columnOf []column    // by variable; 0 or missing for one that is not counted
	rows     [][]column
	weights  []int32 // by row

	// The state at the current node.
	states  []truth   // by column
	open    []openRow // the rows without a true literal
	entries []column  // their unassigned literals, row after row
	scores  []int64   // by column
	costs   []int64   // by column: the slack of the last proof that making it true would use up
	chosen  []uint8   // by column: 1 if its score is part of the supply
	keys    []int64   // scratch for choose
	advice  logic.Lit // the literal to decide next, or NoLit

	lookahead lookahead
	proofs    coverProofs
	schedule  coverSchedule
}

// openRow names a row, and where its entries end.
type openRow struct{ row, end int32 }

// Weights stay between the least and the most, and their mean is drawn toward the usual one.
const (
	leastWeight = 1 << 5
	usualWeight = 1 << 10
	mostWeight  = 1 << 15
)

// AddCount adds a count of one literal or more, before the first covering row.
// It leaves out the variables that a count has already,
// which keeps every limit true.
func (s *Solver) AddCount(lits []logic.Lit) Count {
	s.backtrack(0)
	c := &s.cover
	c.columnOf = extend(c.columnOf, len(s.vars)-len(c.columnOf))
	first := column(len(c.lits))
	for _, l := range lits {
		if j := int(c.columnOf[l.Var()]); j == len(c.lits) || c.lits[j].Var() != l.Var() {
			c.columnOf[l.Var()] = column(len(c.lits))
			c.lits = append(c.lits, l)
		}
	}
	c.counts = append(c.counts, count{first: first, end: column(len(c.lits))})
	c.states = make([]truth, len(c.lits))
	c.scores = make([]int64, len(c.lits))
	c.costs = make([]int64, len(c.lits))
	c.chosen = make([]uint8, len(c.lits))
	s.ticks += addTermsCost(len(lits))
	return Count(len(c.counts) - 1)
}

// find returns the column of a literal, if it is counted.
func (c *cover) find(l logic.Lit) (j column, counted bool) {
	if int(l.Var()) >= len(c.columnOf) {
		return 0, false
	}
	j = c.columnOf[l.Var()]
	return j, c.lits[j] == l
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
		j, counted := c.find(l)
		if !counted {
			return false
		}
		row[i] = j
	}
	c.rows = append(c.rows, row)
	c.weights = append(c.weights, usualWeight)
	s.ticks += addClauseCost(len(lits))
	return true
}

// propagateCover applies the bound to a fully propagated assignment, and propagates what that
// forces. It returns false on a conflict.
func (s *Solver) propagateCover() bool {
	s.cover.advice = logic.NoLit
	for again := s.coverDue(); again; {
		var consistent bool
		consistent, again = s.applyCover()
		consistent = consistent && s.propagate()
		if !consistent {
			return false
		}
	}
	return true
}

// applyCover computes the bound once. It asks for that again if lookahead has ruled out literals that the supply may rest on.
func (s *Solver) applyCover() (consistent, again bool) {
	c := &s.cover
	limited := s.readCounts()
	if !limited {
		return true, false
	}
	s.judgeCover()
	s.lookAhead()
	for i := range c.counts {
		s.fixByRoom(&c.counts[i])
	}
	s.readRows()
	if len(c.open) == 0 {
		return true, false
	}
	slack := s.improveWeights()
	if slack < 0 {
		s.failCover(slack)
		return false, false
	}
	price := slices.MaxFunc(c.counts, func(a, b count) int { return cmp.Compare(a.price, b.price) }).price
	if price == 0 {
		return true, false
	}
	if price > slack || len(c.lookahead.targets) > 0 { // else no literal is forced false, and one that is forced true is rare
		again = s.fixByCosts(slack)
	}
	s.adviseByScores()
	return true, again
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
