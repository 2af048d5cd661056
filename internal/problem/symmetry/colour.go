package symmetry

import (
	"math/bits"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Colour refinement (McKay and Piperno, Journal of Symbolic Computation 2014) tells apart the literals
// and rows that no symmetry can exchange. A colour is a hash. A literal starts with that of its costs and
// span, and repeatedly mixes in the colours of its rows, which mix in those of their literals.

type colour uint64

// Mix scatters the bits of a number (the finaliser of SplitMix64).
func Mix(h uint64) uint64 {
	h += 0x9e3779b97f4a7c15
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

// with returns the colour as it is seen through a coefficient.
func (c colour) with(coef int64) colour {
	high, low := bits.Mul64(uint64(c)+uint64(coef)*0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9)
	return colour(high ^ low)
}

// firstColours returns the colours of the literals by their costs and spans alone.
func firstColours(p *linear.Problem) []colour {
	colours := make([]colour, 2*p.NumVars)
	for k, o := range p.Objectives {
		for _, t := range o.Terms {
			colours[t.Lit] += colour(Mix(uint64(k))).with(t.Coef)
		}
	}
	for v := range logic.Var(p.NumVars) {
		own, mirror := colours[v.Pos()], colours[v.Neg()]
		span := colour(Mix(uint64(p.Spans.Of(v))))
		colours[v.Pos()], colours[v.Neg()] = span+own+mirror.with(1), span+mirror+own.with(1)
	}
	return colours
}

// refine makes one round. It changes the colours of the literals, and sets those of the rows.
func refine(m *sparse.Matrix, lits, rows, sums []colour) {
	clear(sums)
	for r := range m.NumRows() {
		sum := colour(m.Degrees[r])
		for _, e := range m.Row(r) {
			sum += lits[e.Lit].with(e.Coef)
		}
		rows[r] = colour(Mix(uint64(sum)))
		for _, e := range m.Row(r) {
			sums[e.Lit] += rows[r].with(e.Coef)
		}
	}
	for l := range m.NumLits() {
		lits[l] = colour(Mix(uint64(lits[l] + sums[l] + sums[l.Not()].with(1))))
	}
}

// census counts colours, in a hash table.
type census struct {
	colours []colour
	counts  []int32
}

func newCensus(most int) *census {
	size := 1 << bits.Len(uint(most+most/2))
	return &census{make([]colour, size), make([]int32, size)}
}

// slot returns the place of a colour, whose count is 0 if it is new.
func (c *census) slot(of colour) int {
	mask := len(c.colours) - 1
	i := int(of>>1) & mask
	for c.counts[i] != 0 && c.colours[i] != of {
		i = (i + 1) & mask
	}
	c.colours[i] = of
	return i
}

// ofColumns returns the number of colours among the columns of p, and of columns that may lie in so many interchangeable parts.
func (c *census) ofColumns(p *linear.Problem, lits []colour, parts int32) (distinct, movable int) {
	clear(c.counts)
	for v := range logic.Var(p.NumVars) {
		if p.Spans.Of(v) == 0 {
			continue
		}
		i := c.slot(lits[v.Pos()] + lits[v.Neg()])
		c.counts[i]++
		if c.counts[i] == 1 {
			distinct++
		}
		switch {
		case c.counts[i] > parts, parts == 2 && lits[v.Pos()] == lits[v.Neg()]: // two parts may be a literal and its mirror
			movable++
		case c.counts[i] == parts:
			movable += int(parts)
		}
	}
	return distinct, movable
}

// colouring returns the matrix of p and the colours of its nodes: the literals, and then the rows.
// It returns nil as soon as the colours rule out the least extent.
func colouring(p *linear.Problem, least extent, rounds int, meter *work.Meter) (*sparse.Matrix, []colour) {
	colours, counter := firstColours(p), newCensus(p.NumVars)
	distinct, movable := counter.ofColumns(p, colours, least.parts)
	running := meter.Spend(censusCost(p.NumVars) + refinementCost(p.Objectives.NumTerms()))
	if !running || movable < least.columns {
		return nil, nil
	}
	m := sparse.New(p)
	if m == nil {
		return nil, nil
	}
	meter.Spend(matrixCost(len(m.Entries)))
	sums := make([]colour, m.NumLits())
	colours = append(colours, make([]colour, m.NumRows())...)
	lits, rows := colours[:m.NumLits()], colours[m.NumLits():]
	for range rounds {
		refine(m, lits, rows, sums)
		before := distinct
		distinct, movable = counter.ofColumns(p, lits, least.parts)
		running = meter.Spend(censusCost(p.NumVars) + refinementCost(len(m.Entries)+len(rows)))
		if !running || movable < least.columns {
			return nil, nil
		}
		if distinct == before {
			break
		}
	}
	return m, colours
}
