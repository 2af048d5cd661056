package symmetry

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
)

// This file orders the columns, and chooses a literal of each. Any order is right, and this one makes strong rows.
//
// A series is read as a table, an orbitope, with a line for each role, such as "holds item 3", and a place in it
// for each part. The lines of which at most one member is true go first, the heaviest at the top. Such a
// line puts an item in one of the bins. Next comes a switch, such as "is open", that those lines imply.

// line is the literals of one role, part by part.
type line struct {
	lits      []logic.Lit
	exclusive bool
	weight    float32
}

// order ranks the columns.
type order struct {
	*sparse.Matrix
	domains  *sparse.Domains
	going    func() bool // whether there is work left for propagation
	patience int         // the lines that are probed in vain
	ranks    []int32     // by variable, from 1; 0 while it has none
	leading  []logic.Lit // by variable: the literal that is greatest in a leading solution
	isSwitch []bool      // by variable
	ranked   int32
	totals   []int64     // by row
	next     []logic.Lit // by literal: scratch, and NoLit between calls
}

func newOrder(m *sparse.Matrix, all []series, d *sparse.Domains, going func() bool, patience int) *order {
	n := m.Problem.NumVars
	o := &order{
		Matrix: m, domains: d, going: going, patience: patience, ranks: make([]int32, n), leading: make([]logic.Lit, n), isSwitch: make([]bool, n),
		totals: make([]int64, m.NumRows()), next: slices.Repeat([]logic.Lit{logic.NoLit}, 2*n),
	}
	for r := range m.NumRows() {
		o.totals[r] = m.Total(r)
	}
	for _, s := range all {
		for _, line := range o.arranged(o.linesOf(s)) {
			o.rank(line.lits...)
		}
	}
	for v := range logic.Var(n) {
		o.rank(v.Pos())
	}
	return o
}

func (o *order) rank(lits ...logic.Lit) {
	for _, l := range lits {
		if o.ranks[l.Var()] == 0 {
			o.ranked++
			o.ranks[l.Var()], o.leading[l.Var()] = o.ranked, l
		}
	}
}

// linesOf follows each column of the first part that has no rank through the swaps, as far as they pass it on.
func (o *order) linesOf(s series) (lines []line) {
	for _, e := range s.swaps[0] {
		if o.ranks[e.Left.Var()] == 0 {
			lines = append(lines, line{lits: []logic.Lit{e.Left}})
		}
	}
	for _, swap := range s.swaps {
		for _, e := range swap {
			o.next[e.Left], o.next[e.Left.Not()] = e.Right, e.Right.Not()
		}
		for i, l := range lines {
			if to := o.next[l.lits[len(l.lits)-1]]; to != logic.NoLit {
				lines[i].lits = append(l.lits, to)
			}
		}
		for _, e := range swap {
			o.next[e.Left], o.next[e.Left.Not()] = logic.NoLit, logic.NoLit
		}
	}
	return lines
}

// arranged returns the lines in their order, each with the literals that are to lead. Each probe
// may propagate far, so the lighter lines are taken as they are once several have not been exclusive.
func (o *order) arranged(lines []line) []line {
	for i, l := range lines {
		lines[i].weight = o.weight(l.lits[0])
	}
	slices.SortFunc(lines, func(a, b line) int { return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.lits[0], b.lits[0])) })
	var exclusive, others []line
	for _, l := range lines {
		if len(others) < o.patience+len(exclusive) {
			o.examine(&l)
		}
		if l.exclusive {
			exclusive = append(exclusive, l)
		} else {
			others = append(others, l)
		}
	}
	var switched []line
	var best line
	for _, l := range others[:min(len(others), o.patience)] {
		for _, candidate := range []line{l, l.mirrored()} {
			if implying := o.implying(candidate.lits[0], exclusive); len(implying) > len(switched) {
				switched, best = implying, candidate
			}
		}
	}
	if 2*len(switched) < len(exclusive) {
		return slices.Concat(exclusive, others)
	}
	for _, l := range best.lits {
		o.isSwitch[l.Var()] = true
	}
	return slices.Concat(switched, []line{best}, exclusive, others) // a column keeps its first rank
}

func (l line) mirrored() line {
	l.lits = slices.Clone(l.lits)
	for i := range l.lits {
		l.lits[i] = l.lits[i].Not()
	}
	return l
}

// weight adds up a column's shares of its rows.
func (o *order) weight(l logic.Lit) float32 {
	var sum float64
	for _, i := range slices.Concat(o.Column(l), o.Column(l.Not())) {
		e := o.Entries[i]
		sum += float64(e.Coef*o.Span(l)) / float64(o.totals[e.Row])
	}
	return float32(sum) // equal columns add the same shares in other orders
}

// examine gives a line the literals that exclude each other, or else those that imply more.
func (o *order) examine(l *line) {
	first, second := l.lits[0], l.lits[1]
	if o.Span(first) > 1 {
		return
	}
	own, mirror := o.domains.Clash(first, second), o.domains.Clash(first.Not(), second.Not())
	mirrors := mirror && !own
	if own == mirror && o.going() {
		var ownMoves, mirrorMoves int
		ownMoves, own = o.probe(first, second)
		mirrorMoves, mirror = o.probe(first.Not(), second.Not())
		mirrors = mirror && !own || mirror == own && mirrorMoves > ownMoves
	}
	l.exclusive = own || mirror
	if mirrors {
		*l = l.mirrored()
	}
}

// probe returns the number of bounds that l moves, and whether it makes another literal false.
func (o *order) probe(l, other logic.Lit) (moved int, excludes bool) {
	defer o.domains.Undo(0)
	o.domains.Assume(l)
	return len(o.domains.Trail()), o.domains.Upper(other) == 0
}

// implying returns the lines whose first literal implies l.
func (o *order) implying(l logic.Lit, lines []line) []line {
	if o.Span(l) > 1 || len(lines) == 0 || !o.going() {
		return nil
	}
	defer o.domains.Undo(0)
	o.domains.Assume(l.Not())
	o.domains.Ticks += neighboursCost(len(lines))
	return slices.DeleteFunc(slices.Clone(lines), func(x line) bool { return o.domains.Upper(x.lits[0]) > 0 })
}

// comparisons returns the exchanges of a swap in the order of their columns, with the earlier column's leading literal on the left.
func (o *order) comparisons(s Swap) Swap {
	s = slices.Clone(s)
	for i, e := range s {
		if o.ranks[e.Right.Var()] < o.ranks[e.Left.Var()] {
			e = Exchange{e.Right, e.Left}
		}
		if o.leading[e.Left.Var()] != e.Left {
			e = Exchange{e.Left.Not(), e.Right.Not()}
		}
		s[i] = e
	}
	slices.SortFunc(s, func(a, b Exchange) int { return cmp.Compare(o.ranks[a.Left.Var()], o.ranks[b.Left.Var()]) })
	return s
}
