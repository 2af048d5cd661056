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
	start, end int // its terms
	slack      int64
}

// coverStep says that a proof has forced a literal, or is a conflict.
type coverStep struct {
	coverProof
	level level
	cost  int64 // of the value that was ruled out; 0 in a conflict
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

// enforceCover assigns what the slack forces. If that is negative, it returns false, after
// going back to the level on which the conflict arose.
func (s *Solver) enforceCover(slack int64) bool {
	c, p := &s.cover, &s.cover.proofs
	if !slices.ContainsFunc(c.counts, func(k count) bool { return k.price > slack }) {
		return true // no literal is forced false, and one that is forced true is rare
	}
	proof := s.proveCover(slack)
	if slack < 0 {
		s.fired.coveringBound = true
		s.conflict, p.conflict = byCover, coverStep{coverProof: proof}
		latest := assumptionLevel
		s.scratch = s.explainCover(s.scratch[:0], logic.NoLit)
		for _, l := range s.scratch {
			latest = max(latest, s.vars[l.Var()].level)
		}
		s.backtrack(latest)
		return false
	}
	for _, t := range p.forced {
		s.assign(t.Lit, byCover)
		s.vars[t.Lit.Var()].extra = int32(len(p.steps))
		p.steps = append(p.steps, coverStep{proof, s.level(), t.Coef})
	}
	return true
}

// proveCover stores the terms of the cutting plane, and lists the literals that it forces.
func (s *Solver) proveCover(slack int64) coverProof {
	c, p := &s.cover, &s.cover.proofs
	start := 0
	if n := len(p.steps); n > 0 {
		start = p.steps[n-1].end
	}
	p.terms, p.forced = p.terms[:start], p.forced[:0]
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
		if k.price > 0 && k.applied.lit != logic.NoLit {
			p.terms = append(p.terms, logic.Term{Coef: math.MaxInt64, Lit: k.applied.lit.Not()})
		}
		for j := k.first; j < k.end; j++ {
			costly, cost := c.lits[j], k.price-c.scores[j]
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
	slices.SortFunc(p.terms[start:], func(a, b logic.Term) int { return cmp.Compare(a.Coef, b.Coef) })
	s.ticks += proveCoverCost(len(c.lits), entries, len(p.terms)-start)
	return coverProof{start, len(p.terms), slack}
}

// explainCover appends the false literals of a clause that forces l, or of the conflict if l is NoLit. It
// leaves out the cheapest terms for as long as the rest suffice, unless the analysis has met them already.
func (s *Solver) explainCover(into []logic.Lit, l logic.Lit) []logic.Lit {
	p := &s.cover.proofs
	step := p.conflict
	if l != logic.NoLit {
		step = p.steps[s.vars[l.Var()].extra]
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
