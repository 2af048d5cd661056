package symmetry

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Among the copies of a solution, the lex-leader is the greatest in one lexicographic order (Crawford, Ginsberg,
// Luks and Roy, KR 1996). If a swap exchanges a1 with b1, a2 with b2 and so on, in that order, then the leader has
// (a1, a2, ...) at least (b1, b2, ...). Every row here follows from that, so all hold together, and none needs a new variable.
//
//   - If bt is true, so is one of a1 to at. If at and bt exclude each other, it is one before at. These
//     are the column inequalities of an orbitope (Kaibel and Pfetsch, Mathematical Programming 2008). From bin to bin
//     they fix its upper triangle: item i lies in one of the first i bins.
//   - If each of a1 to at implies at, then at >= bt. So the open bins come first.
//   - Where literals do not exclude each other, one row with falling weights compares the first few.

// Broken returns the problem with rows that its leaders satisfy, on the same variables.
func (g *Group) Broken(meter *work.Meter) *linear.Problem {
	m := g.matrix
	budget := budgetOf(m, g.params)
	d := sparse.NewDomains(m, budget)
	deadline := d.Ticks + budget
	going := func() bool { return d.Ticks < deadline }
	w := &writer{
		order: newOrder(m, g.series, d, going, g.params.Int(params.SymmetryProbedLines)), builder: linear.Extend(m.Problem),
		isFalse: make([]bool, m.NumLits()), depth: g.params.Int(params.SymmetryDepth), maxWeight: int64(g.params.Int(params.SymmetryMaxWeight)),
	}
	for _, s := range g.series {
		for _, swap := range s.swaps {
			w.write(w.comparisons(swap))
			meter.Spend(2 * sortCost(len(swap)))
		}
	}
	meter.Spend(d.Ticks + matrixCost(len(m.Entries)))
	return w.builder.Problem
}

type writer struct {
	*order
	builder   *linear.Builder
	isFalse   []bool // by literal: whether a row so far fixes it
	depth     int
	maxWeight int64
}

// write adds the rows for the comparisons of one swap.
func (w *writer) write(s Swap) {
	if first := s[0]; w.excludes(first.Right, first.Left) || len(s) > 1 && w.excludes(first.Left, s[1].Left) {
		w.writeClauses(s)
	} else {
		w.writeWeighted(s)
	}
	if at := slices.IndexFunc(s, func(e Exchange) bool { return w.isSwitch[e.Left.Var()] }); at > 0 && w.allImply(s[:at], s[at].Left) {
		w.addClause([]logic.Lit{s[at].Left, s[at].Right.Not()})
	}
}

func (w *writer) excludes(a, b logic.Lit) bool {
	return w.Span(a) == 1 && w.Span(b) == 1 && (w.domains.Clash(a, b) || w.going() && w.domains.Excludes(a, b))
}

// allImply reports whether the left literal of each exchange is 0 unless l is true.
func (w *writer) allImply(s Swap, l logic.Lit) bool {
	if !slices.ContainsFunc(s, func(e Exchange) bool { return w.Span(e.Left) > 1 || !w.domains.Clash(e.Left, l.Not()) }) {
		return true
	}
	if !w.going() {
		return false
	}
	defer w.domains.Undo(0)
	w.domains.Assume(l.Not())
	return !slices.ContainsFunc(s, func(e Exchange) bool { return w.domains.Upper(e.Left) > 0 })
}

func (w *writer) writeClauses(s Swap) {
	var earlier []logic.Lit // the left literals so far that can be true
	for _, e := range s {
		if w.Span(e.Left) > 1 || len(earlier) >= w.depth {
			return
		}
		before := earlier
		if !w.isFalse[e.Left] {
			earlier = append(earlier, e.Left)
		}
		switch {
		case w.isFalse[e.Right]:
		case w.isFalse[e.Left] || w.excludes(e.Right, e.Left):
			w.addClause(append(slices.Clip(before), e.Right.Not()))
		default:
			w.addClause(append(slices.Clip(earlier), e.Right.Not()))
		}
		if e.Right == e.Left.Not() { // the two sides differ here at the latest
			return
		}
	}
}

func (w *writer) addClause(clause []logic.Lit) {
	slices.Sort(clause)
	clause = slices.Compact(clause)
	if len(clause) == 1 {
		w.isFalse[clause[0].Not()] = true
	}
	w.builder.Problem.Clauses.Add(clause...)
}

// writeWeighted compares the two sides as numbers, with as many digits as the greatest weight allows.
func (w *writer) writeWeighted(s Swap) {
	digits, weight := 1, int64(1)
	for ; digits < len(s) && s[digits-1].Left != s[digits-1].Right.Not(); digits++ {
		base := w.Span(s[digits].Left) + 1
		if base > w.maxWeight/weight {
			break
		}
		weight *= base
	}
	if w.Span(s[0].Left) > sparse.MaxTotal/8/weight {
		return
	}
	var entries []sparse.Entry
	var degree int64
	for i, e := range s[:digits] {
		if i > 0 {
			weight /= w.Span(e.Left) + 1
		}
		entries = append(entries, sparse.Entry{Coef: weight, Lit: e.Left}, sparse.Entry{Coef: weight, Lit: e.Right.Not()})
		degree += weight * w.Span(e.Left)
	}
	w.builder.AddMixed(w.AsMixed(entries, degree))
}
