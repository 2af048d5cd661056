package explain

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// Engines need integers with two bounds, and dropping a bound takes one away. This file supplies
// them. Three arguments lose no feasibility:
//
//   - A row bounds a term if the other terms are bounded the other way.
//   - A column that can grow without end and harms no row by that can satisfy its rows alone. They go.
//   - If integer inequalities Ax <= b in n variables have a solution, they have one within (n+1) D, where
//     D bounds the subdeterminants of [A b] (Schrijver, Theory of Linear and Integer Programming, 17.1).
//
// Where those do not suffice, and for continuous columns, the box and the grid are guesses.
// A solution within them is still one of the part.

const (
	// widestReach is the greatest magnitude of a bound that is supplied by determinants or guessed.
	widestReach = 1 << 40
	// guessedReach is how many times the largest end of a range a guessed bound is.
	guessedReach = 1000
	// finestGrid is the most steps in 1 that a guessed grid has.
	finestGrid = 100_000
)

// box is a part in bounded integers. All its numbers are whole.
type box struct {
	units  []rational.Number // by column: what 1 is worth in the system's column
	ranges []stated.Range    // by column
	given  []stated.Range    // the ranges before ends were supplied
	rows   []stated.Row
	// exact says that the box has a solution exactly if the part has.
	exact bool
	// wide says that some end comes from determinants or is guessed.
	wide bool

	uses         [][]int                   // by column: the rows that have a term of it
	alternatives map[stated.MemberID][]int // the rows of which one holds
}

// newBox returns the box of p.
func newBox(p *part) *box {
	b := &box{rows: slices.Clone(p.rows), exact: !p.loose && !p.continuous}
	b.putOnGrid(p)
	b.given = slices.Clone(b.ranges)
	b.fixUnlocked()
	if !slices.ContainsFunc(b.ranges, func(r stated.Range) bool { return !r.Bounded() }) {
		return b
	}
	b.uses = make([][]int, len(b.ranges))
	b.alternatives = map[stated.MemberID][]int{}
	for i, r := range b.rows {
		if r.Alternative {
			b.alternatives[r.Member] = append(b.alternatives[r.Member], i)
		}
		for _, t := range r.Terms {
			b.uses[t.Column] = append(b.uses[t.Column], i)
		}
	}
	b.dropEasyRows()
	b.deriveEnds()
	b.supplyEnds()
	return b
}

func (b *box) putOnGrid(p *part) {
	step := rational.One
	if p.continuous {
		step = guessStep(p)
	}
	b.units, b.ranges = make([]rational.Number, len(p.columns)), make([]stated.Range, len(p.columns))
	for id, c := range p.columns {
		if !c.whole {
			c.unit, c.within = step, c.within.InSteps(step)
		}
		b.units[id], b.ranges[id] = c.unit, c.within
	}
	if b.exact {
		return
	}
	for i, r := range b.rows {
		r.Terms = slices.Clone(r.Terms)
		for j, t := range r.Terms {
			if !p.columns[t.Column].whole {
				r.Terms[j].Coef = t.Coef.Mul(step)
			}
		}
		b.rows[i] = madeWhole(r)
	}
}

// guessStep returns a step at which each continuous column can reach its bounds, and make up for the rest of each of its rows.
func guessStep(p *part) rational.Number {
	step := rational.One
	divide := func(x rational.Number) {
		if finer := rational.GCD(step, x); finer.Cmp(rational.Fraction(1, finestGrid)) >= 0 {
			step = finer
		}
	}
	for _, c := range p.columns {
		divide(c.within[stated.Lower].Value)
		divide(c.within[stated.Upper].Value)
	}
	for _, r := range p.rows {
		divisor := rational.GCD(r.Range[stated.Lower].Value, r.Range[stated.Upper].Value)
		for _, t := range r.Terms {
			divisor = rational.GCD(divisor, t.Coef)
		}
		for _, t := range r.Terms {
			if !p.columns[t.Column].whole {
				divide(divisor.Quo(t.Coef))
			}
		}
	}
	return step
}

// locks counts, by column and side, the rows that stand in the way of a move to that side.
type locks [][2]int

func (b *box) locks() locks {
	l := make(locks, len(b.ranges))
	for i := range b.rows {
		l.count(&b.rows[i], +1)
	}
	return l
}

func (l locks) count(r *stated.Row, change int) {
	for _, side := range stated.Sides {
		if !r.Range[side].Finite {
			continue
		}
		for _, t := range r.Terms {
			l[t.Column][side.Times(t.Coef)] += change
		}
	}
	for _, escape := range r.Unless {
		if escape.Value {
			l[escape.Column][stated.Lower] += change
		} else {
			l[escape.Column][stated.Upper] += change
		}
	}
}

// fixUnlocked puts each column at a bound towards which it can move freely (dual fixing). That
// is as sound for any fewer rows, so cores stay true. It leaves little of a long row among few others.
func (b *box) fixUnlocked() {
	for id, locked := range b.locks() {
		for side, end := range b.ranges[id] {
			if end.Finite && locked[side] == 0 && b.ranges[id].Bounded() && !b.ranges[id].Empty() {
				b.ranges[id] = stated.Range{end, end}
				break
			}
		}
	}
}

// dropEasyRows empties each row that some column can satisfy by moving towards a missing bound.
func (b *box) dropEasyRows() {
	locks := b.locks()
	done := make([]bool, len(b.ranges))
	var waiting []stated.ColumnID
	offer := func(id stated.ColumnID) {
		for side, end := range b.ranges[id] {
			if !done[id] && !end.Finite && locks[id][side] == 0 {
				done[id], waiting = true, append(waiting, id)
			}
		}
	}
	for id := range b.ranges {
		offer(stated.ColumnID(id))
	}
	for i := 0; i < len(waiting); i++ {
		id := waiting[i]
		for _, row := range b.uses[id] {
			r := b.rows[row]
			locks.count(&r, -1)
			b.rows[row] = stated.Row{Member: r.Member}
			for _, t := range r.Terms {
				offer(t.Column)
			}
		}
		rest := stated.At(b.ranges[id][stated.Lower].Value.Add(b.ranges[id][stated.Upper].Value)) // its one bound, or 0
		b.ranges[id] = stated.Range{rest, rest}
	}
}

// supplyEnds supplies all ends that are still missing.
func (b *box) supplyEnds() {
	largest, proven := b.reaches()
	reach := proven
	if !(proven <= widestReach) {
		reach, b.exact = min(guessedReach*largest, widestReach), false
	}
	for id := range b.ranges {
		within := &b.ranges[id]
		b.wide = b.wide || !within.Bounded()
		end := rational.Int(int64(reach)).Add(within[stated.Lower].Value.Abs()).Add(within[stated.Upper].Value.Abs())
		if !within[stated.Lower].Finite {
			within[stated.Lower] = stated.At(end.Neg())
		}
		if !within[stated.Upper].Finite {
			within[stated.Upper] = stated.At(end)
		}
	}
}

// reaches returns the largest right side that an unbounded column meets, and a magnitude that those
// columns need not pass. The others are taken as fixed, so they count towards the right sides. By
// Hadamard's inequality, a subdeterminant is at most the product of the lengths of the columns.
func (b *box) reaches() (largest, proven float64) {
	squares := make([]float64, len(b.ranges)) // of the coefficients of each unbounded column
	largest, sides := 1.0, 1.0
	addSide := func(size float64) { largest, sides = max(largest, size), sides+size*size }
	for _, r := range b.rows {
		side, relevant := magnitude(r.Range), false
		for _, t := range r.Terms {
			if coef := math.Abs(t.Coef.Float64()); b.ranges[t.Column].Bounded() {
				side += coef * magnitude(b.ranges[t.Column])
			} else {
				squares[t.Column] += coef * coef
				relevant = true
			}
		}
		if relevant {
			addSide(side)
		}
	}
	lengths, n := 1.0, 0.0
	for id, within := range b.ranges {
		if !within.Bounded() {
			addSide(magnitude(within))
			lengths, n = lengths*math.Sqrt(squares[id]+1), n+1
		}
	}
	const margin = 4 // 2 for a determinant that has both ends of a row, and 2 for the rounding of floats
	return largest, margin * (n + 1) * lengths * math.Sqrt(sides)
}

// solves reports whether values within the ranges satisfy all rows.
func (b *box) solves(values []rational.Number) bool {
	value := func(id stated.ColumnID) rational.Number { return values[id] }
	for id, x := range values {
		if !b.given[id].Holds(x) {
			return false
		}
	}
	return !slices.ContainsFunc(b.rows, func(r stated.Row) bool { return breaks(&r, value) })
}
