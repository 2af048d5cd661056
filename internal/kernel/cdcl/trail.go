package cdcl

import "github.com/mobo-solver/mobo/internal/problem/logic"

// This file keeps the current partial assignment. The trail lists the true
// literals in the order in which they were assigned. Each decision opens a
// decision level, which also holds the literals that propagation derives from it.

// truth is the value of a literal. Propagation adds two of them, so the numbers matter.
type truth int8

const (
	no    truth = -1
	unset truth = 0
	yes   truth = 1
)

// level is a decision level. Level 0 holds the facts, which are true in every
// model. During a search, level 1 holds all of the assumptions.
type level int32

const assumptionLevel level = 1

// varInfo says when and why an assigned variable got its value.
type varInfo struct {
	level    level
	reason   reason
	position int32 // on the trail
	// extra completes the reason. For a short clause it is the third literal,
	// for a sum the index of the bound that applied, or hardLimit, and for the covering bound that of its step.
	extra int32
}

// levelInfo describes one decision level.
type levelInfo struct {
	start int32 // the position of its first literal on the trail
	undos int32 // the length of sums.undos when it was opened

	// During conflict analysis, seen counts the literals of the learned clause
	// on this level, and earliest is their least position. Otherwise seen is 0.
	seen     int32
	earliest int32
	stamp    int64 // equals analysis.stamp once the level is counted in a glue
}

func (s *Solver) level() level { return level(len(s.levels) - 1) }

func (s *Solver) openLevel() {
	s.levels = append(s.levels, levelInfo{start: int32(len(s.trail)), undos: int32(len(s.sums.undos))})
	s.sums.epoch++
}

// decide makes l true on a new level.
func (s *Solver) decide(l logic.Lit) {
	s.openLevel()
	s.assign(l, noReason)
}

// decisionOf returns the decision that opened a level.
func (s *Solver) decisionOf(l level) logic.Lit { return s.trail[s.levels[l].start] }

// assign makes the unassigned literal l true. The reason must not be a ternary short
// clause, as extra is set to the literal that the reason itself holds.
func (s *Solver) assign(l logic.Lit, why reason) {
	n := len(s.trail)
	s.values[l], s.values[l^1] = yes, no
	s.vars[l>>1] = varInfo{s.level(), why, int32(n), int32(why.lit())}
	s.trail = s.trail[:n+1]
	s.trail[n] = l
}

// backtrack undoes the levels above the given one, and saves their phases.
func (s *Solver) backtrack(to level) {
	if to >= s.level() {
		return
	}
	first := s.levels[to+1]
	undone := s.trail[first.start:]
	values := s.values
	for _, l := range undone {
		values[l], values[l.Not()] = unset, unset
	}
	if !s.phases.frozen {
		saved := s.phases.saved
		for _, l := range undone {
			saved[l.Var()] = signOf(l)
		}
	}
	s.order.release(undone)
	s.cover.proofs.undo(to)
	s.sums.undo(int(first.undos))
	s.ticks += backtrackCost(len(undone))
	s.trail = s.trail[:first.start]
	s.levels = s.levels[:to+1]
	s.head = int(first.start)
}
