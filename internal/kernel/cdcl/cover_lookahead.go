package cdcl

import (
	"math"
	"math/bits"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Lookahead charges a counted literal (cover.go) for the other counted literals that it would make
// true. For example, let a be true, and let a and b imply x, y and z. If the count of those three
// has room for two, then b is false. It also is if their reduced costs and its own exceed the slack.
//
// Trying b would show the same (Li and Anbulagan, IJCAI 1997), at the price of a propagation for each
// literal at each node. So each pair of a count is probed just once, and what it implies is kept as a set
// of bits. A node then only unites sets. Probing gets a part of the work, while the bound is of use.

// lookahead holds the sets of columns that pairs imply. Each takes so many words of sets.
type lookahead struct {
	words    int
	sets     []uint64
	setOf    [][]int32  // by column and partner: where their set starts, or 0; nil for a column without any
	next     column     // the first one whose pairs are yet to be probed
	probedAt work.Ticks // the end of the last probing
	size     int        // the words of memory in use

	// The state at the current node.
	causes  []column // the true columns that have sets
	targets []column // the unassigned columns that imply others
	implied []uint64 // a set for each of the targets, with unassigned columns only
	free    []uint64 // the unassigned columns
}

// probePairs goes on with the probing. The solver must be on level 0, fully propagated.
func (s *Solver) probePairs() {
	c, a := &s.cover, &s.cover.lookahead
	if !s.settings.lookahead || c.schedule.successes == 0 || s.unsatisfiable {
		return
	}
	if a.setOf == nil {
		a.words = (len(c.lits) + 63) / 64
		a.setOf = make([][]int32, len(c.lits))
		a.sets, a.free = make([]uint64, 1), make([]uint64, a.words)
	}
	deadline := s.ticks + (s.ticks-a.probedAt)/s.settings.lookaheadRatio
	s.phases.frozen = true
	for _, k := range c.counts {
		for ; k.first <= a.next && a.next < k.end && s.ticks < deadline && a.size < s.settings.lookaheadWords; a.next++ {
			s.probePartners(a.next, k)
		}
	}
	s.phases.frozen = false
	a.probedAt = s.ticks
}

// probePartners probes a column with each later one of its count.
func (s *Solver) probePartners(i column, k count) {
	c := &s.cover
	defer s.backtrack(0)
	holds := s.tryLiteral(c.lits[i])
	if !holds {
		return
	}
	for j := i + 1; j < k.end; j++ {
		start := len(s.trail)
		holds = s.tryLiteral(c.lits[j])
		if holds {
			s.storeImplied(i, j, s.trail[start+1:])
		}
		s.backtrack(1)
	}
}

// tryLiteral decides a literal. It returns false if that has a value already, or leads to a conflict.
func (s *Solver) tryLiteral(l logic.Lit) bool {
	if s.values[l] != unset {
		return false
	}
	s.decide(l)
	s.ticks += decisionCost
	return s.propagate()
}

// storeImplied keeps the counted ones among the literals that two columns imply.
func (s *Solver) storeImplied(i, j column, lits []logic.Lit) {
	c, a := &s.cover, &s.cover.lookahead
	start := len(a.sets)
	for _, l := range lits {
		n, counted := c.find(l)
		if !counted {
			continue
		}
		if len(a.sets) == start {
			a.sets = append(a.sets, make([]uint64, a.words)...)
			a.size += a.words
		}
		a.sets[start+int(n>>6)] |= 1 << (n & 63)
	}
	if len(a.sets) == start {
		return
	}
	for _, one := range []column{i, j} {
		if a.setOf[one] == nil {
			a.setOf[one] = make([]int32, len(c.lits))
			a.size += len(c.lits) / 2
		}
	}
	a.setOf[i][j], a.setOf[j][i] = int32(start), int32(start)
}

// lookAhead finds what each unassigned column would imply beside the true ones.
func (s *Solver) lookAhead() {
	c, a := &s.cover, &s.cover.lookahead
	a.causes, a.targets = a.causes[:0], a.targets[:0]
	if a.size == 0 {
		return
	}
	clear(a.free)
	for j, state := range c.states {
		a.free[j>>6] |= uint64(^state&1) << (j & 63)
		if state == yes && a.setOf[j] != nil {
			a.causes = append(a.causes, column(j))
		}
	}
	a.implied = a.implied[:0]
	unions := 0
	for j, partners := range a.setOf {
		if partners == nil || c.states[j] != unset {
			continue
		}
		var union []uint64
		for _, i := range a.causes {
			start := int(partners[i])
			if start == 0 {
				continue
			}
			if union == nil {
				a.targets = append(a.targets, column(j))
				a.implied = append(a.implied, make([]uint64, a.words)...)
				union = a.impliedBy(len(a.targets) - 1)
			}
			for w, word := range a.sets[start : start+len(union)] {
				union[w] |= word & a.free[w]
			}
			unions++
		}
	}
	s.ticks += lookAheadCost(len(c.lits), (unions+len(a.targets))*a.words)
}

func (a *lookahead) impliedBy(target int) []uint64 { return a.implied[target*a.words:][:a.words] }

// countWithin counts the members of a set that belong to a count.
func countWithin(set []uint64, k *count) (n int) {
	for w := k.first >> 6; w<<6 < k.end; w++ {
		word := set[w]
		if w<<6 < k.first {
			word &= math.MaxUint64 << (k.first & 63)
		}
		if (w+1)<<6 > k.end {
			word &^= math.MaxUint64 << (k.end & 63)
		}
		n += bits.OnesCount64(word)
	}
	return n
}

// fixByRoom makes the columns false that imply more of a count than it has room for.
func (s *Solver) fixByRoom(k *count) {
	c, a := &s.cover, &s.cover.lookahead
	var proof coverProof // it has a term for each cause, so it ends beyond 0 once it is made
	for t, j := range a.targets {
		needed := countWithin(a.impliedBy(t), k)
		if needed <= k.room || c.states[j] != unset {
			continue
		}
		if proof.end == 0 {
			proof = s.proveRoom(k)
		}
		s.force(c.lits[j].Not(), coverStep{coverProof: proof, cost: int64(needed), lookedAhead: true})
		c.states[j] = no
	}
}

// fixByImpliedCosts makes the columns false that would use up more than the slack of a
// proof, with those that they imply. It reports whether there were any.
func (s *Solver) fixByImpliedCosts(proof coverProof) (fixed bool) {
	c, a := &s.cover, &s.cover.lookahead
	if len(a.targets) == 0 {
		return false
	}
	costs := c.costs
	members := 0
	for t, j := range a.targets {
		if s.values[c.lits[j]] != unset {
			continue
		}
		cost := costs[j]
		for w, word := range a.impliedBy(t) {
			for ; word != 0; word &= word - 1 {
				cost += costs[w<<6+bits.TrailingZeros64(word)]
				members++
			}
		}
		if cost > proof.slack {
			s.force(c.lits[j].Not(), coverStep{coverProof: proof, cost: cost, lookedAhead: true})
			fixed = true
		}
	}
	s.ticks += lookAheadCost(len(c.lits), 2*members)
	return fixed
}
