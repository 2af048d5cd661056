package cuts

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/simplex"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/wide"
)

// This file has complemented mixed-integer rounding, or MIR (Marchand and Wolsey,
// Operations Research 2001). Take integers v >= 0 with sum of a*v <= b, a divisor d, and
// the remainder r of b by d. Then the sum of F(a)*v is at most F(b), where
//
//	F(a) = floor(a/d) + max(0, (a mod d) - r) / (d - r).
//
// Each variable is first measured from its nearer bound, which is to complement it if
// that is the upper one. For example, 5x + 4y <= 7 and d = 4 give x + y <= 1.
//
// To keep to integers, F is multiplied by a scale and rounded down. That leaves F(b) exact,
// and a smaller coefficient on the left is always valid. The scale is at most d - r, so no
// number grows.

// term is a variable of an inequality that is to be rounded.
type term struct {
	coef, span   int64
	value        float64
	index        int32 // of the column, or of the slack in its combination
	isSlack      bool
	complemented bool
}

// inequality says that its terms sum to at most limit.
type inequality struct {
	terms []term
	limit int64
	// The first so many terms are above 0 at the point. Only they decide on a violation.
	positive int
}

func (q *inequality) complement(k int) {
	t := &q.terms[k]
	q.limit -= t.coef * t.span
	t.coef, t.value, t.complemented = -t.coef, float64(t.span)-t.value, !t.complemented
}

// inequalityOf returns the half of a combination that is an upper limit, with each column
// measured from its nearer bound. It is valid until the next call.
func (s *Separator) inequalityOf(c *combination) inequality {
	q := inequality{terms: s.terms[:0], limit: c.total}
	for _, j := range c.cols {
		if c.coefs[j] == 0 {
			continue
		}
		q.terms = append(q.terms, term{coef: c.coefs[j], span: s.spans[j], value: s.x[j], index: int32(j)})
		if 2*s.x[j] > float64(s.spans[j]) {
			q.complement(len(q.terms) - 1)
		}
	}
	for k, sl := range c.slacks {
		r := &s.rows[sl.row]
		value, _ := r.slack()
		q.terms = append(q.terms, term{coef: sl.coef, span: r.upper - r.lower, value: value, index: int32(k), isSlack: true})
	}
	for k, t := range q.terms {
		if t.value > tolerance {
			q.terms[q.positive], q.terms[k] = t, q.terms[q.positive]
			q.positive++
		}
	}
	s.terms = q.terms
	s.ticks += termsCost(len(q.terms))
	return q
}

// promise estimates the efficacy of the cut from a divisor, by the terms that are above 0.
func (s *Separator) promise(q *inequality, divisor int64) float64 {
	// A remainder near 0 or near the divisor gives a weak cut, or a badly scaled one.
	const margin = 0.01
	d := float64(divisor)
	whole := linear.FloorDiv(q.limit, divisor)
	rest := float64(q.limit-whole*divisor) / d
	if rest < margin || rest > 1-margin && divisor > s.tuning.exactDivisor {
		return 0
	}
	violation, squares := -float64(whole), 0.0
	for _, t := range q.terms[:q.positive] {
		a := float64(t.coef) / d
		floor := math.Floor(a)
		f := floor + max(0, a-floor-rest)/(1-rest)
		violation += f * t.value
		squares += f * f
	}
	s.ticks += promiseCost(q.positive)
	return violation / math.Sqrt(max(squares, tolerance))
}

// bestDivisor tries the coefficients of the terms that lie between their bounds, then parts of the
// best one, and then complementing terms. It returns 0 if nothing promises a cut.
func (s *Separator) bestDivisor(q *inequality) int64 {
	var divisor int64
	best := s.tuning.minEfficacy
	try := func(d int64) bool {
		promise := s.promise(q, d)
		if promise <= best {
			return false
		}
		divisor, best = d, promise+tolerance
		return true
	}
	const mostTries = 8
	tried := make([]int64, 0, mostTries)
	for _, t := range q.terms[:q.positive] {
		if d := max(t.coef, -t.coef); !t.isSlack && d > 1 && len(tried) < mostTries && !slices.Contains(tried, d) {
			tried = append(tried, d)
			try(d)
		}
	}
	for d, halvings := divisor/2, 0; d > 1 && halvings < 3; d, halvings = d/2, halvings+1 {
		try(d)
	}
	for k := 0; divisor != 0 && k < min(q.positive, 2*mostTries); k++ {
		if !q.terms[k].isSlack {
			q.complement(k)
			if !try(divisor) {
				q.complement(k)
			}
		}
	}
	return divisor
}

// round derives the MIR cut of an inequality from the combination c, and records it if it is violated.
func (s *Separator) round(c *combination, q *inequality, divisor int64, kind Kind) bool {
	const maxScale = 1 << 26
	whole := linear.FloorDiv(q.limit, divisor)
	rest := q.limit - whole*divisor
	scale := min(divisor-rest, maxScale)
	out := &s.out
	out.clear()
	out.total = whole * scale
	for _, t := range q.terms {
		floor := linear.FloorDiv(t.coef, divisor)
		f := floor * scale
		if excess := t.coef - floor*divisor - rest; excess > 0 {
			f += wide.Product(excess, scale).Over(divisor - rest)
		}
		if t.complemented {
			out.total -= f * t.span
			f = -f
		}
		switch {
		case f == 0:
		case t.isSlack:
			s.substitute(out, c.slacks[t.index], f)
		default:
			out.addColumn(simplex.Col(t.index), f)
		}
	}
	s.ticks += roundCost(len(q.terms))
	return s.record(out, kind)
}

// substitute adds a multiple of a slack to the left side of out, in terms of columns.
func (s *Separator) substitute(out *combination, sl slack, factor int64) {
	r := &s.rows[sl.row]
	if sl.atLower {
		out.addEntries(r.entries, factor)
		out.total += factor * r.lower
	} else {
		out.addEntries(r.entries, -factor)
		out.total -= factor * r.upper
	}
	s.ticks += combineCost(len(r.entries))
}

// roundBest records the most promising MIR cut of a combination, and reports whether there was one.
func (s *Separator) roundBest(c *combination, kind Kind) bool {
	q := s.inequalityOf(c)
	divisor := s.bestDivisor(&q)
	return divisor != 0 && s.round(c, &q, divisor, kind)
}
