// Package symmetry finds interchangeable parts of a problem, such as bins, machines or equal items, and
// writes rows that leave fewer copies of each solution. A symmetry here keeps every objective, so the
// rows lose no point.
//
//	colour.go, graph.go  which literals and rows may be exchanged
//	match.go             a symmetry that exchanges two of them
//	symmetry.go          series of such swaps
//	order.go, leader.go  an order of the columns, and the rows that its leading solutions satisfy
//	sorting.go           rows by which the modeller has ordered the parts
//
// Only symmetries that are their own inverse are found. They generate every group of interchangeable
// parts, but not the rotations of a cycle.
package symmetry

import (
	"cmp"
	"slices"

	"github.com/mobo-solver/mobo/internal/disjoint"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Exchange says that two literals trade their values. They may be those of one column.
type Exchange struct{ Left, Right logic.Lit }

// Swap is a symmetry that is its own inverse. Each column that it moves is in one exchange.
type Swap []Exchange

// series lists swaps of neighbours in a line of interchangeable parts: the right side of each is the left of the next.
type series struct {
	swaps []Swap
	last  node // of the last part
}

func (s series) parts() int { return len(s.swaps) + 1 }

func (s series) size() int { return len(s.swaps) * len(s.swaps[0]) }

// Group is the symmetries that were found for a problem.
type Group struct {
	matrix *sparse.Matrix
	series []series // the largest first
	params *params.Set
}

// extent is a number of columns that lie in at least so many interchangeable parts.
type extent struct {
	columns int
	parts   int32
}

func leastMoved(p *linear.Problem, set *params.Set) extent {
	return extent{max(1, int(set.Float(params.SymmetryShare)*float64(p.NumColumns()))), 2}
}

// Find returns symmetries of p, or nil if those that it finds move too few of its columns.
func Find(p *linear.Problem, set *params.Set, meter *work.Meter) *Group {
	return find(p, leastMoved(p, set), set, meter)
}

// IsPervasive reports whether most columns of p lie in one line of three or more interchangeable parts.
func IsPervasive(p *linear.Problem, set *params.Set, meter *work.Meter) bool {
	least := extent{p.NumColumns()/2 + 1, 3}
	g := find(p, least, set, meter)
	suffices := func(s series) bool {
		return s.parts() >= int(least.parts) && s.parts()*len(s.swaps[0]) >= least.columns
	}
	return g != nil && slices.ContainsFunc(g.series, suffices)
}

func find(p *linear.Problem, least extent, set *params.Set, meter *work.Meter) *Group {
	matrix, colours := colouring(p, least, set.Int(params.SymmetryRefinements), meter)
	if matrix == nil {
		return nil
	}
	f := newFinder(matrix, colours, set)
	for _, cell := range f.cells() {
		before := f.ticks
		f.search(cell)
		running := meter.Spend(f.ticks - before)
		if !running || f.ticks >= f.deadline {
			break
		}
	}
	meter.Spend(f.setup)
	g := &Group{matrix, f.found, set}
	if g.moved() < least.columns {
		return nil
	}
	slices.SortStableFunc(g.series, func(a, b series) int { return cmp.Compare(b.size(), a.size()) })
	return g
}

// moved counts the columns that some swap moves.
func (g *Group) moved() (count int) {
	moved := make([]bool, g.matrix.Problem.NumVars)
	for _, s := range g.series {
		for _, e := range slices.Concat(s.swaps...) {
			for _, l := range [...]logic.Lit{e.Left, e.Right} {
				if !moved[l.Var()] {
					moved[l.Var()] = true
					count++
				}
			}
		}
	}
	return count
}

// finder looks for series. Each swap that it finds earns back the work that it took, up to a last deadline.
type finder struct {
	*matcher
	orbits       disjoint.Sets[node]
	found        []series
	tries        int
	setup        work.Ticks
	lastDeadline work.Ticks
}

func newFinder(m *sparse.Matrix, colours []colour, set *params.Set) *finder {
	f := &finder{matcher: newMatcher(newGraph(m, colours)), orbits: disjoint.New[node](len(colours)), tries: set.Int(params.SymmetryTries)}
	budget := budgetOf(m, set)
	f.setup = f.ticks
	f.deadline = f.ticks + budget
	f.lastDeadline = f.ticks + min(budget*work.Ticks(set.Int(params.SymmetryBudgets)), set.Ticks(params.SymmetryMaxBudget))
	return f
}

func budgetOf(m *sparse.Matrix, set *params.Set) work.Ticks {
	return min(set.Ticks(params.SymmetryBudget)*work.Ticks(len(m.Entries))+set.Ticks(params.PresolveBaseBudget), set.Ticks(params.SymmetryMaxBudget))
}

// search lines up the nodes of a cell. Each is tried at the end of the latest lines, or else begins
// one. Nodes that the symmetries of earlier cells exchange need no further one.
func (f *finder) search(cell []node) {
	var lines []series
	var joined []pair
	for _, n := range cell {
		if f.ticks >= f.deadline {
			break
		}
		placed := false
		for i := len(lines) - 1; i >= max(len(lines)-f.tries, 0) && !placed; i-- {
			line, before := &lines[i], f.ticks
			if f.orbits.Find(line.last) == f.orbits.Find(n) {
				placed = true
			} else if pairs := f.swap(line.last, n); pairs != nil {
				joined = append(joined, pairs...)
				if s := f.swapOf(pairs); s != nil { // two equal rows move no column
					line.swaps = append(line.swaps, s)
				}
				line.last, placed = n, true
				f.deadline = min(f.deadline+f.ticks-before, f.lastDeadline)
			}
		}
		if !placed {
			lines = append(lines, series{last: n})
		}
	}
	for _, p := range joined {
		f.orbits.Join(p.left, p.right)
	}
	f.ticks += neighboursCost(len(cell) + len(joined))
	f.found = append(f.found, slices.DeleteFunc(lines, func(s series) bool { return s.swaps == nil })...)
}
