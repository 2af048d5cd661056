package lcg

import (
	"math/rand/v2"

	"github.com/mobo-solver/mobo/internal/kernel/vsids"
)

// This file makes decisions. The variable is the one most active in conflicts, among those
// of the first role that has one left. The decision keeps its aim in the domain: the value
// that it had last or in the last solution, or for a quantity its better bound.
//
// An integer that has not been in a conflict since the last solution is set to its aim at
// once. Any other is split at the bound that a conflict last needed, or else in the middle. So
// no wide domain is searched one value at a time.

// Role says when a variable is decided.
type Role uint8

// The roles, in their order.
const (
	// Choice is for Booleans and what stands for them.
	Choice Role = iota
	// Quantity is for integers that mostly follow from the choices, such as start times.
	Quantity
	// Derived is for sums of other variables.
	Derived
	roles
)

type decisionOrder struct {
	heaps  [roles]vsids.Heap[Var] // each holds at least the variables of its role that are not fixed
	vars   []guidance
	random *rand.Rand // nil for the seed 0
	guided bool       // choices aim at the last solution
	solved bool       // there is one
}

// guidance is what the solver knows of the good values of a variable.
type guidance struct {
	saved, solution int64 // its last value, and that in the last solution
	split           int64 // the least value above the bound that a conflict last needed
	role            Role
	high            bool // its upper bound is the better one
	contested       bool // it has been in a conflict since the last solution
}

func (o *decisionOrder) init(seed uint64, decay float64) {
	for role := range o.heaps {
		o.heaps[role] = vsids.New[Var](decay)
	}
	if seed != 0 {
		o.random = rand.New(rand.NewPCG(seed, 0))
	}
}

// add has a new variable wait behind the earlier ones, or with a seed at a random place.
func (o *decisionOrder) add(v Var, role Role, lower int64) {
	const tiny = 1e-9 // beside a bump
	score := tiny / float64(v+1)
	if o.random != nil {
		score = tiny * o.random.Float64()
	}
	for i := range o.heaps {
		o.heaps[i].Grow(score)
	}
	o.heaps[role].Insert(v)
	o.vars = append(o.vars, guidance{saved: lower, solution: lower, role: role})
}

// release is told of a variable that loses its value.
func (o *decisionOrder) release(v Var, value int64) {
	g := &o.vars[v]
	g.saved = value
	o.heaps[g.role].Insert(v)
}

// PreferHigh has a variable tried at its upper bound first.
func (s *Solver) PreferHigh(v Var) {
	g := &s.order.vars[v]
	g.high, g.saved, g.solution = true, -s.root[v.Minus()], -s.root[v.Minus()]
}

// bumpMarked raises the activity of the variables that the analysis has met.
func (s *Solver) bumpMarked() {
	o := &s.order
	for _, id := range s.analysis.marked {
		e := &s.events[id]
		g := &o.vars[e.view.Var()]
		g.contested, g.split = true, e.needed
		if e.view == e.view.Var().Minus() {
			g.split = 1 - e.needed
		}
		if g.role != Derived {
			o.heaps[g.role].Bump(e.view.Var())
		}
	}
	for role := range o.heaps {
		o.heaps[role].Decay()
	}
}

// noteSolution records the values that all variables have now.
func (s *Solver) noteSolution() {
	for v := range s.order.vars {
		g := &s.order.vars[v]
		g.solution, g.contested = s.Value(Var(v)), false
	}
	s.order.solved = true
	s.ticks += solutionCost(len(s.order.vars))
}

// nextDecision returns a literal that is neither true nor false, unless all variables are fixed.
func (s *Solver) nextDecision() (Lit, bool) {
	start, dispatched := s.dispatch()
	if dispatched {
		return start, true
	}
	v, open := s.nextVar()
	if !open {
		return Lit{}, false
	}
	return s.decisionFor(v), true
}

// nextVar returns the variable to decide, if one is not fixed.
func (s *Solver) nextVar() (Var, bool) {
	for role := range s.order.heaps {
		for h := &s.order.heaps[role]; !h.Empty(); h.Pop() {
			if !s.fixed(h.Top()) {
				return h.Top(), true
			}
			s.ticks += popCost
		}
	}
	return 0, false
}

// decisionFor returns a literal of v that is neither true nor false.
func (s *Solver) decisionFor(v Var) Lit {
	g, x := &s.order.vars[v], v.Plus()
	lower, upper := s.lower[x], s.upper(x)
	aim := lower
	switch {
	case g.role == Choice && s.order.guided && s.order.solved:
		aim = g.solution
	case g.role == Choice:
		aim = g.saved
	case g.high:
		aim = upper
	}
	var split int64
	switch {
	case !g.contested || g.role == Derived:
		split = max(lower+1, min(aim, upper))
	case lower < g.split && g.split <= upper && (g.role == Choice || s.settings.quantitySplits):
		split = g.split
	default:
		split = upper - (upper-lower-1)/2
	}
	if aim >= split {
		return x.AtLeast(split)
	}
	return x.AtMost(split - 1)
}
