package symmetry

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/disjoint"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Modellers often sort interchangeable parts by rows such as y1 >= y2 >= y3, or by their loads. That leaves
// most copies of a solution, and hides the symmetry. This file finds such rows, so that they can be dropped.
//
// Write row j as gj >= 0. It needs a swap that is a symmetry of the problem without these rows, and turns gj into
// -gj. That swap must keep every other g, or add gj to it, and then the two rows are neighbours. If neighbours form
// paths, this is how exchanging two adjacent keys of a list acts on the differences of its keys. So bubble
// sort turns any solution of the rest into one that satisfies the rows too.

// Sorting is the rows that sort the parts, each with its swap.
type Sorting struct {
	spans linear.Spans
	rows  []sortingRow
}

type sortingRow struct {
	linear.MixedRow
	swap       Swap
	neighbours []int
}

// FindSorting returns the rows of p that only sort parts which compete for items, and p without them. It returns nil if it finds none.
func FindSorting(p *linear.Problem, set *params.Set, meter *work.Meter) (*Sorting, *linear.Problem) {
	colours := firstColours(p)
	meter.Spend(refinementCost(p.NumTerms() + p.NumVars))
	suspects := balancedRows(p, colours, set.Int(params.SymmetrySortingRows))
	var m *sparse.Matrix
	// Other rows can look the same until colours are refined. With those put back, the colours may change again.
	for stable := false; !stable; {
		if len(suspects) == 0 {
			return nil, nil
		}
		dropped := make([]bool, sparse.NumConstraints(p))
		for _, s := range suspects {
			dropped[s.source] = true
		}
		m, colours = colouring(sparse.Without(p, dropped), leastMoved(p, set), set.Int(params.SymmetryRefinements), meter)
		if m == nil {
			return nil, nil
		}
		before := len(suspects)
		suspects = slices.DeleteFunc(suspects, func(s suspect) bool { return !isBalanced(p.Spans, s.MixedRow, colours) })
		stable = len(suspects) == before
	}
	f := newFinder(m, colours, set)
	f.deadline = f.lastDeadline
	defer func() { meter.Spend(f.ticks) }()
	s := &Sorting{spans: p.Spans}
	for _, row := range suspects {
		swap := f.reversing(row.MixedRow, set.Int(params.SymmetryTries))
		if swap == nil {
			return nil, nil
		}
		s.rows = append(s.rows, sortingRow{MixedRow: row.MixedRow, swap: swap})
	}
	if !f.competes(s.rows[0].swap) || !s.linkNeighbours(&f.ticks) {
		return nil, nil
	}
	return s, m.Problem
}

type suspect struct {
	linear.MixedRow
	source sparse.Constraint
}

// balancedRows returns the inequalities that may compare two parts, or nil if there are more than the most.
func balancedRows(p *linear.Problem, colours []colour, most int) (found []suspect) {
	var source sparse.Constraint
	consider := func(r linear.MixedRow) {
		if isBalanced(p.Spans, r, colours) {
			found = append(found, suspect{r, source})
		}
	}
	for clause := range p.Clauses.All() {
		if len(clause) == 2 && len(found) <= most && colours[clause[0]] == colours[clause[1].Not()] {
			consider(linear.Row{Terms: []logic.Term{{Coef: 1, Lit: clause[0]}, {Coef: 1, Lit: clause[1]}}, Degree: 1}.AsMixed())
		}
		source++
	}
	for _, r := range p.Rows {
		if !r.Equal && linear.Total(r.Terms)-r.Degree == r.Degree {
			consider(r.AsMixed())
		}
		source++
	}
	for _, r := range p.Mixed {
		if !r.Equal && len(r.Conditions) == 0 {
			consider(r)
		}
		source++
	}
	if len(found) > most {
		return nil
	}
	return found
}

func literalOf(e linear.Entry) (l logic.Lit, coef int64) {
	return e.Var.Is(e.Coef > 0), max(e.Coef, -e.Coef)
}

// isBalanced reports whether a row's bound is in the middle of its range, and its literals have the colours of their mirrors.
func isBalanced(spans linear.Spans, r linear.MixedRow, colours []colour) bool {
	var difference colour
	for _, e := range r.Entries {
		l, coef := literalOf(e)
		difference += colours[l].with(coef) - colours[l.Not()].with(coef)
	}
	least, most := spans.Range(r.Entries)
	return difference == 0 && r.Bound-least == most-r.Bound
}

// form is a sum of columns, each measured from the middle of its range. A balanced row says that its form is at least 0.
type form map[logic.Var]int64

// add adds a multiple of the entries, after the moves of a swap.
func (f form) add(entries []linear.Entry, moves map[logic.Var]logic.Lit, factor int64) form {
	for _, e := range entries {
		if to, moved := moves[e.Var]; moved {
			e.Var = to.Var()
			if to.Negated() {
				e.Coef = -e.Coef
			}
		}
		f[e.Var] += factor * e.Coef
	}
	maps.DeleteFunc(f, func(_ logic.Var, coef int64) bool { return coef == 0 })
	return f
}

// moves returns the image of the positive literal of each column that the swap moves.
func (s Swap) moves() map[logic.Var]logic.Lit {
	moves := make(map[logic.Var]logic.Lit, 2*len(s))
	for _, e := range s {
		moves[e.Left.Var()], moves[e.Right.Var()] = e.Right^e.Left&1, e.Left^e.Right&1
	}
	return moves
}

// reversing returns a swap that changes the sign of a balanced row's form, or nil.
func (f *finder) reversing(r linear.MixedRow, tries int) Swap {
	first, weight := literalOf(r.Entries[0])
	for _, e := range r.Entries[1:] {
		l, coef := literalOf(e)
		if tries == 0 || coef != weight || f.colours[l.Not()] != f.colours[first] {
			continue
		}
		tries--
		swap := f.swapOf(f.swap(node(first), node(l.Not())))
		f.ticks += sortCost(2 * (len(swap) + len(r.Entries)))
		if swap != nil && len(form{}.add(r.Entries, swap.moves(), 1).add(r.Entries, nil, 1)) == 0 {
			return swap
		}
	}
	return nil
}

// competes reports whether a swap exchanges two literals that exclude each other. Only then are the leader's rows the stronger ones.
func (f *finder) competes(s Swap) bool {
	d := sparse.NewDomains(f.Matrix, f.deadline-f.ticks)
	defer func() { f.ticks += d.Ticks }()
	return slices.ContainsFunc(s, func(e Exchange) bool {
		return f.Span(e.Left) == 1 && f.ticks+d.Ticks < f.deadline && (d.Excludes(e.Left, e.Right) || d.Excludes(e.Left.Not(), e.Right.Not()))
	})
}

// linkNeighbours finds the neighbours of each row, and reports whether all rows lie on paths.
func (s *Sorting) linkNeighbours(ticks *work.Ticks) bool {
	rowsOf := map[logic.Var][]int{}
	for j, r := range s.rows {
		for _, e := range r.Entries {
			rowsOf[e.Var] = append(rowsOf[e.Var], j)
		}
	}
	paths := disjoint.New[node](len(s.rows))
	for j, r := range s.rows {
		moves := r.swap.moves()
		var touched []int
		for v := range moves {
			touched = append(touched, rowsOf[v]...)
		}
		slices.Sort(touched)
		for _, k := range slices.Compact(touched) {
			other := s.rows[k].Entries
			*ticks += sortCost(3 * len(other))
			change := form{}.add(other, moves, 1).add(other, nil, -1)
			if k == j || len(change) == 0 {
				continue
			}
			if len(change.add(r.Entries, nil, -1)) > 0 || !s.link(j, k, paths) {
				return false
			}
		}
	}
	return true
}

// link makes two rows neighbours, and returns false if that makes a fork or a cycle.
func (s *Sorting) link(j, k int, paths disjoint.Sets[node]) bool {
	a, b := &s.rows[j], &s.rows[k]
	if slices.Contains(a.neighbours, k) {
		return true
	}
	if len(a.neighbours) == 2 || len(b.neighbours) == 2 || paths.Find(node(j)) == paths.Find(node(k)) {
		return false
	}
	paths.Join(node(j), node(k))
	a.neighbours, b.neighbours = append(a.neighbours, k), append(b.neighbours, j)
	return true
}

// Sort exchanges the parts of a solution until it satisfies the rows.
func (s *Sorting) Sort(x logic.Assignment) {
	doubtful := make([]int, len(s.rows))
	for j := range doubtful {
		doubtful[j] = j
	}
	for len(doubtful) > 0 {
		r := &s.rows[doubtful[len(doubtful)-1]]
		doubtful = doubtful[:len(doubtful)-1]
		if !s.spans.Holds(x, r.MixedRow) {
			r.swap.apply(s.spans, x)
			doubtful = append(doubtful, r.neighbours...)
		}
	}
}

// apply exchanges the values in x.
func (s Swap) apply(spans linear.Spans, x logic.Assignment) {
	for _, e := range s {
		u, v := e.Left.Var(), e.Right.Var()
		ofU, ofV := spans.Value(x, u), spans.Value(x, v)
		if e.Left.Negated() != e.Right.Negated() {
			ofU, ofV = spans.Of(u)-ofU, spans.Of(v)-ofV
		}
		spans.Assign(x, u, ofV)
		spans.Assign(x, v, ofU)
	}
}
