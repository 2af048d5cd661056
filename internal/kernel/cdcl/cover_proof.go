package cdcl

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file turns the weights of the covering bound (cover.go) into conflicts and forced literals.
//
// The open rows times their weights, and the limits of the counts times their prices, add up to
// one inequality: a cutting plane. In it a literal has the reduced cost price - score. Making it
// true uses up that much of the slack if that is positive, and making it false does if it is negative.
// A value that costs more than the slack is ruled out, which is reduced-cost fixing.
//
// The assigned literals that have used up slack are the reason. They are stored once for all
// that a node forces, and the clause is built only when conflict analysis asks for it.

// byCover is the reason of all that the bound forces. It is that of a sum that does not exist.
const byCover = math.MaxUint32&^(1<<reasonBits-1) | bySum

// coverProof is a cutting plane as it stood at one node.
type coverProof struct {
	causes     int // from here up to start, the terms are the negated causes of the lookahead
	start, end int // its own terms
	slack      int64
}

// coverStep says that a proof has forced a literal, or is a conflict.
type coverStep struct {
	coverProof
	level       level
	cost        int64 // of the value that was ruled out; 0 in a conflict
	lookedAhead bool  // the cost includes what the value implies
}

// coverProofs is a stack of the steps on the trail. A forced variable has the index of its own as varInfo.extra.
type coverProofs struct {
	steps    []coverStep
	terms    []logic.Term // false literals, each with the slack that this has used up; rising within a proof
	forced   []logic.Term // scratch
	conflict coverStep
}

// undo drops the steps above a level. Their terms stay readable until the next proof is made.
func (p *coverProofs) undo(to level) {
	n := len(p.steps)
	for n > 0 && p.steps[n-1].level > to {
		n--
	}
	p.steps = p.steps[:n]
}

// failCover records the conflict of a negative slack, and goes back to the level on which it arose.
func (s *Solver) failCover(slack int64) {
	s.fired.coveringBound = true
	s.conflict = byCover
	s.cover.proofs.conflict = coverStep{coverProof: s.proveCover(slack)}
	latest := assumptionLevel
	s.scratch = s.explainCover(s.scratch[:0], logic.NoLit)
	for _, l := range s.scratch {
		latest = max(latest, s.vars[l.Var()].level)
	}
	s.backtrack(latest)
}

// fixByCosts rules out the values that cost more than the slack. It reports whether lookahead has found any.
func (s *Solver) fixByCosts(slack int64) bool {
	proof := s.proveCover(slack)
	for _, t := range s.cover.proofs.forced {
		s.force(t.Lit, coverStep{coverProof: proof, cost: t.Coef})
	}
	return s.fixByImpliedCosts(proof)
}

// force makes a literal true by a step of the latest proof.
func (s *Solver) force(l logic.Lit, step coverStep) {
	p := &s.cover.proofs
	s.assign(l, byCover)
	s.vars[l.Var()].extra = int32(len(p.steps))
	step.level = s.level()
	p.steps = append(p.steps, step)
	s.fired.lookahead = s.fired.lookahead || step.lookedAhead
}

// beginProof drops the terms that no step needs, and stores the causes of the lookahead.
func (s *Solver) beginProof(slack int64) coverProof {
	c, p := &s.cover, &s.cover.proofs
	start := 0
	if n := len(p.steps); n > 0 {
		start = p.steps[n-1].end
	}
	p.terms = p.terms[:start]
	for _, i := range c.lookahead.causes {
		p.terms = append(p.terms, logic.Term{Lit: c.lits[i].Not()})
	}
	return coverProof{causes: start, start: len(p.terms), slack: slack}
}

// addLimit stores the term that says why a count is limited. No explanation can do without it.
func (p *coverProofs) addLimit(k *count) {
	if k.applied.lit != logic.NoLit {
		p.terms = append(p.terms, logic.Term{Coef: math.MaxInt64, Lit: k.applied.lit.Not()})
	}
}

// proveRoom stores the simplest plane: the limit of one count, whose room is the slack.
func (s *Solver) proveRoom(k *count) coverProof {
	c, p := &s.cover, &s.cover.proofs
	proof := s.beginProof(int64(k.room))
	for j := k.first; j < k.end; j++ {
		if c.states[j] == yes {
			p.terms = append(p.terms, logic.Term{Coef: 1, Lit: c.lits[j].Not()})
		}
	}
	p.addLimit(k)
	proof.end = len(p.terms)
	s.ticks += readCountCost(int(k.end - k.first))
	return proof
}

// proveCover stores the terms of the cutting plane, and lists the literals that it forces.
func (s *Solver) proveCover(slack int64) coverProof {
	c, p := &s.cover, &s.cover.proofs
	proof := s.beginProof(slack)
	p.forced = p.forced[:0]
	clear(c.scores) // false literals need theirs too
	entries := 0
	for _, o := range c.open {
		weight := int64(c.weights[o.row])
		for _, j := range c.rows[o.row] {
			c.scores[j] += weight
		}
		entries += len(c.rows[o.row])
	}
	for _, k := range c.counts {
		if k.price > 0 {
			p.addLimit(&k)
		}
		for j := k.first; j < k.end; j++ {
			costly, cost := c.lits[j], k.price-c.scores[j]
			c.costs[j] = max(0, cost)
			if cost < 0 {
				costly, cost = costly.Not(), -cost
			}
			switch value := s.values[costly]; {
			case value == yes && cost > 0 && s.vars[costly.Var()].level > 0:
				p.terms = append(p.terms, logic.Term{Coef: cost, Lit: costly.Not()})
			case value == unset && cost > slack:
				p.forced = append(p.forced, logic.Term{Coef: cost, Lit: costly.Not()})
			}
		}
	}
	slices.SortFunc(p.terms[proof.start:], func(a, b logic.Term) int { return cmp.Compare(a.Coef, b.Coef) })
	proof.end = len(p.terms)
	s.ticks += proveCoverCost(len(c.lits), entries, proof.end-proof.start)
	return proof
}

// explainCover appends the false literals of a clause that forces l, or of the conflict if l is NoLit. It
// leaves out the cheapest terms for as long as the rest suffice, unless the analysis has met them already.
func (s *Solver) explainCover(into []logic.Lit, l logic.Lit) []logic.Lit {
	p := &s.cover.proofs
	step := p.conflict
	if l != logic.NoLit {
		step = p.steps[s.vars[l.Var()].extra]
	}
	if step.lookedAhead {
		c := &s.cover
		partners := c.lookahead.setOf[c.columnOf[l.Var()]]
		for _, t := range p.terms[step.causes:step.start] {
			if partners[c.columnOf[t.Lit.Var()]] != 0 {
				into = append(into, t.Lit)
			}
		}
	}
	spare := step.cost - step.slack - 1
	for _, t := range p.terms[step.start:step.end] {
		if t.Coef <= spare && s.analysis.marks[t.Lit.Var()]&seen == 0 {
			spare -= t.Coef
		} else {
			into = append(into, t.Lit)
		}
	}
	s.ticks += explainSumCost(step.end - step.start)
	return into
}
