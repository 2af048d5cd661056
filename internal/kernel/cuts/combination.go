package cuts

import (
	"math"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
)

// This file adds up rows. The slack of a row is its distance from one of its bounds, and an
// integer like the columns. With its slack a row is an equation, so it may take a multiplier of
// either sign. The row 2x + 3y <= 7 becomes 2x + 3y + s = 7.

// maxMass limits the sum of |multiplier| * magnitude over the rows of a combination. Every number
// on the way from there to a cut is at most a few times that, and so fits in 64 bits.
const maxMass = 1 << 59

// combination is an equation: its columns and slacks, times their coefficients, sum to total.
type combination struct {
	coefs  []int64 // by column
	listed []bool  // by column: whether it is in cols
	cols   []simplex.Col
	slacks []slack
	total  int64
	mass   float64
}

// slack is the slack of a row, times a coefficient.
type slack struct {
	row     simplex.Row
	atLower bool // it is the sum less the lower bound, and else the upper bound less the sum
	coef    int64
}

func (c *combination) resize(columns int) {
	c.clear()
	if len(c.coefs) < columns {
		c.coefs, c.listed = make([]int64, columns), make([]bool, columns)
	}
}

func (c *combination) clear() {
	for _, j := range c.cols {
		c.coefs[j], c.listed[j] = 0, false
	}
	c.cols, c.slacks, c.total, c.mass = c.cols[:0], c.slacks[:0], 0, 0
}

func (c *combination) addColumn(j simplex.Col, coef int64) {
	if !c.listed[j] {
		c.listed[j], c.cols = true, append(c.cols, j)
	}
	c.coefs[j] += coef
}

func (c *combination) addEntries(entries []Entry, factor int64) {
	for _, e := range entries {
		c.addColumn(e.Col, factor*e.Coef)
	}
}

// setMultiple makes c a multiple of another combination. It returns false if that would be too large.
func (c *combination) setMultiple(from *combination, factor int64) bool {
	c.clear()
	c.mass = from.mass * math.Abs(float64(factor))
	if c.mass > maxMass {
		return false
	}
	for _, j := range from.cols {
		if from.coefs[j] != 0 {
			c.addColumn(j, factor*from.coefs[j])
		}
	}
	for _, s := range from.slacks {
		c.slacks = append(c.slacks, slack{s.row, s.atLower, factor * s.coef})
	}
	c.total = factor * from.total
	return true
}

// add adds a multiple of row i to c. It returns false, and changes nothing, if that would be too large.
func (s *Separator) add(c *combination, i simplex.Row, multiplier int64) bool {
	r := &s.rows[i]
	mass := c.mass + math.Abs(float64(multiplier))*r.magnitude
	if mass > maxMass {
		return false
	}
	c.mass = mass
	c.addEntries(r.entries, multiplier)
	s.ticks += combineCost(len(r.entries))
	_, atLower := r.slack()
	bound, coef := r.upper, multiplier
	if atLower {
		bound, coef = r.lower, -multiplier
	}
	c.total += multiplier * bound
	if r.lower < r.upper {
		c.slacks = append(c.slacks, slack{i, atLower, coef})
	}
	return true
}
