package oracle

import (
	"cmp"
	"slices"
)

// This file solves a model without products by branch and bound. A box gives
// each variable a range, and its ideal point has the least value of each
// objective in it. A box is split until it is one assignment, or has no
// solution, or its ideal point is no better than a point already found.
//
// That is right for any such model. It is quick over wide ranges if, once the
// narrow variables are fixed, the others can all take their best values at
// once. Start times do: tightening their ranges finds the longest paths.

const (
	// maxBoxSteps ends the work on a model after a few hundredths of a second. A step is a look at a term or a point.
	maxBoxSteps = 3_000_000
	// maxTies is how many boxes are split only to count the solutions of known points.
	maxTies = 2000
	// narrow is the greatest width of a range whose values may all be tried.
	narrow = 63
)

// box holds the range of each variable.
type box []span

func (s span) width() int64 { return s.hi - s.lo }

type boxSearch struct {
	model        *Model
	inequalities []inequality
	costs        [][]effect // of each variable, on objectives
	found        Front      // in no order
	steps, ties  int
}

func (m *Model) solveByBoxes() (Front, error) {
	s := &boxSearch{model: m, inequalities: m.inequalities(), costs: make([][]effect, len(m.Vars))}
	for k, o := range m.Objectives {
		addEffects(s.costs, k, o.Sum, o.Sign())
	}
	whole := make(box, len(m.Vars))
	for i, v := range m.Vars {
		whole[i] = span{v.Lo, v.Hi}
	}
	s.search(whole)
	if s.steps > maxBoxSteps {
		return nil, ErrTooHard
	}
	front, _ := Nondominated(s.found)
	return front, nil
}

// search adds the points of a box to those found. It changes the box.
func (s *boxSearch) search(b box) {
	if s.steps > maxBoxSteps || !s.tighten(b) {
		return
	}
	ideal, v := s.ideal(b), s.branchingVariable(b)
	s.steps += copySteps + len(b) + len(s.found)
	at := slices.IndexFunc(s.found, func(l Label) bool { return l.Point.AtMost(ideal) })
	switch {
	case at >= 0 && (s.found[at].Solutions == 0 || !slices.Equal(s.found[at].Point, ideal)):
		return
	case v < 0:
		s.record(b, at)
		return
	case at >= 0 && (s.ties >= maxTies || b[v].width() > narrow):
		s.found[at].Solutions = 0 // the box may hold more of them
		return
	case at >= 0:
		s.ties++
	}
	for _, part := range s.split(v, b[v]) {
		if part.lo <= part.hi {
			child := slices.Clone(b)
			child[v] = part
			s.search(child)
		}
	}
}

func (s *boxSearch) ideal(b box) Point {
	y := make(Point, len(s.model.Objectives))
	for k, o := range s.model.Objectives {
		y[k] = o.Sign() * o.Constant
	}
	for v, effects := range s.costs {
		for _, e := range effects {
			y[e.on] += min(e.at(b[v].lo), e.at(b[v].hi))
		}
	}
	return y
}

// record takes a box of one assignment. Its point is that of s.found[at], or new if at is negative.
func (s *boxSearch) record(b box, at int) {
	x := make(Assignment, len(b))
	for v := range b {
		x[v] = b[v].lo
	}
	switch {
	case !s.model.Feasible(x):
	case at >= 0:
		s.found[at].Solutions++
	default:
		y := s.model.Image(x)
		s.found = slices.DeleteFunc(s.found, func(l Label) bool { return y.AtMost(l.Point) })
		s.found = append(s.found, Label{y, 1})
	}
}

// branchingVariable returns the narrowest variable that is not fixed, or -1.
// Of the wide ones, those in objectives come first.
func (s *boxSearch) branchingVariable(b box) int {
	rank := func(v int) int {
		if b[v].width() > narrow && len(s.costs[v]) == 0 {
			return 1
		}
		return 0
	}
	best := -1
	for v := range b {
		if b[v].width() > 0 && (best < 0 || cmp.Or(rank(v)-rank(best), cmp.Compare(b[v].width(), b[best].width())) < 0) {
			best = v
		}
	}
	return best
}

// split divides a range into the end that an objective prefers, or both ends,
// and two halves of the rest. A half may be empty.
func (s *boxSearch) split(v int, r span) []span {
	low, high, middle := span{r.lo, r.lo}, span{r.hi, r.hi}, r.lo+r.width()/2
	switch {
	case len(s.costs[v]) == 0:
		return []span{low, high, {r.lo + 1, middle}, {middle + 1, r.hi - 1}}
	case s.costs[v][0].slope < 0:
		return []span{high, {middle + 1, r.hi - 1}, {r.lo, middle}}
	}
	return []span{low, {r.lo + 1, middle}, {middle + 1, r.hi}}
}
