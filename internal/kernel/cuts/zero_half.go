package cuts

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
)

// This file has zero-half cuts (Caprara and Fischetti, Mathematical Programming 1996). They add
// up some rows, divide by 2 and round. The rows a + b <= 1, b + c <= 1 and a + c <= 1
// sum to 2a + 2b + 2c <= 3, which gives a + b + c <= 1.
//
// The cut is violated if the bound of the sum is odd, and the slacks and the columns
// with odd coefficients are less than 1 from their bounds in all. Gaussian elimination modulo 2
// looks for such sums (Koster, Zymolka and Kutschka, Algorithmica 2009). It cancels the
// columns that are farthest from their bounds first.

// parityRow is a sum of rows modulo 2.
type parityRow struct {
	// bits has a bit for each column off its bounds that has an odd coefficient, and then for each row of the sum.
	bits  []uint64
	odd   bool // the bound is
	pivot bool // it has been used to cancel a column
}

func (p *parityRow) has(bit int) bool { return p.bits[bit/64]>>(bit%64)&1 != 0 }

func (p *parityRow) add(other *parityRow) {
	for w, word := range other.bits {
		p.bits[w] ^= word
	}
	p.odd = p.odd != other.odd
}

// weight returns the sum of the weights of its bits, or some value of at least 1.
func (p *parityRow) weight(weights []float64) (sum float64) {
	for w, word := range p.bits {
		for ; word != 0 && sum < 1; word &= word - 1 {
			sum += weights[64*w+bits.TrailingZeros64(word)]
		}
	}
	return sum
}

func (s *Separator) separateZeroHalves() {
	const enough = 0.9 // the weight below which a cut is violated well enough
	cols, rows := s.offBounds(), s.nearlyTight()
	sums, weights := s.parityRows(cols, rows)
	for bit := range cols {
		at := slices.IndexFunc(sums, func(p parityRow) bool { return !p.pivot && p.has(bit) })
		if at < 0 {
			continue
		}
		sums[at].pivot = true
		for k := range sums {
			if k != at && sums[k].has(bit) {
				sums[k].add(&sums[at])
				s.ticks += scanCost(len(sums[k].bits))
			}
		}
		s.ticks += scanCost(len(sums))
	}
	left := s.tuning.zeroHalfCuts
	for k := 0; k < len(sums) && left > 0; k++ {
		if !sums[k].odd || sums[k].weight(weights) > enough {
			continue
		}
		s.sum.clear()
		for at, i := range rows {
			if sums[k].has(len(cols) + at) {
				s.add(&s.sum, i, s.outward(i))
			}
		}
		q := s.inequalityOf(&s.sum)
		s.round(&s.sum, &q, 2, ZeroHalf)
		left--
	}
}

// outward returns the sign that makes the nearer bound of a row an upper one.
func (s *Separator) outward(i simplex.Row) int64 {
	if _, atLower := s.rows[i].slack(); atLower {
		return -1
	}
	return 1
}

// offBounds returns the columns that are at neither bound, farthest first.
func (s *Separator) offBounds() (cols []simplex.Col) {
	for j, span := range s.spans {
		if span > 0 && s.inside(simplex.Col(j)) > tolerance {
			cols = append(cols, simplex.Col(j))
		}
	}
	slices.SortStableFunc(cols, func(a, b simplex.Col) int { return cmp.Compare(s.inside(b), s.inside(a)) })
	s.ticks += scanCost(len(s.spans)) + sortCost(len(cols))
	return cols
}

// nearlyTight returns the rows with a fractional column and little slack: the tightest, and then the shortest, first.
func (s *Separator) nearlyTight() (rows []simplex.Row) {
	const most = 0.5
	slackOf := func(i simplex.Row) float64 {
		if distance, _ := s.rows[i].slack(); distance > tolerance {
			return distance
		}
		return 0
	}
	for i := range s.rows {
		r := &s.rows[i]
		if r.binds() && slackOf(simplex.Row(i)) < most && slices.ContainsFunc(r.entries, func(e Entry) bool { return s.fractional(e.Col) }) {
			rows = append(rows, simplex.Row(i))
		}
	}
	slices.SortStableFunc(rows, func(a, b simplex.Row) int {
		return cmp.Or(cmp.Compare(slackOf(a), slackOf(b)), cmp.Compare(len(s.rows[a].entries), len(s.rows[b].entries)))
	})
	s.ticks += scanCost(4*len(s.rows)) + sortCost(len(rows))
	return rows[:min(len(rows), s.tuning.zeroHalfRows)]
}

// parityRows returns each row modulo 2, and the weight of each bit.
func (s *Separator) parityRows(cols []simplex.Col, rows []simplex.Row) ([]parityRow, []float64) {
	words := (len(cols) + len(rows) + 63) / 64
	bitOf := make(map[simplex.Col]int, len(cols))
	weights := make([]float64, 0, len(cols)+len(rows))
	for bit, j := range cols {
		bitOf[j], weights = bit, append(weights, s.inside(j))
	}
	sums, memory := make([]parityRow, len(rows)), make([]uint64, words*len(rows))
	for at, i := range rows {
		r, p := &s.rows[i], &sums[at]
		p.bits = memory[at*words:][:words]
		set := func(bit int) { p.bits[bit/64] |= 1 << (bit % 64) }
		distance, atLower := r.slack()
		weights = append(weights, distance)
		set(len(cols) + at)
		bound := r.upper
		if atLower {
			bound = r.lower
		}
		for _, e := range r.entries {
			if 2*s.x[e.Col] > float64(s.spans[e.Col]) {
				bound ^= e.Coef & s.spans[e.Col] & 1
			}
			if e.Coef&1 != 0 && s.inside(e.Col) > tolerance {
				set(bitOf[e.Col])
			}
		}
		p.odd = bound&1 != 0
		s.ticks += combineCost(len(r.entries) + words)
	}
	return sums, weights
}
