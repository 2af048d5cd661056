package continuous

import "github.com/mobo-solver/mobo/internal/problem/rational"

// The proof by rounding covers makespans, start times, tardiness, deviations and
// order variables, in any number of objectives.
//
// Give each column a direction, down or up, in which no objective gets worse, and
// round it that way to a multiple of its step. In an inequality, rounding then
// helps some terms and hurts others. Suppose that it hurts at most one, as it hurts
// end in
//
//	end - start - 3 x >= 4
//
// when end and start both go down. Rounding start keeps the row true. After that,
// start + 3 x + 4 is a multiple of the greatest common divisor of 3, 4 and the step
// of start. If the step of end divides that, end cannot be rounded past it. So the
// rounded solution is feasible, and no worse in any objective.
//
// Such systems are those of Cottle and Veinott, "Polyhedral sets having a least
// element" (Mathematical Programming, 1972), up to the signs of columns.

// direction is the way in which a column is rounded.
type direction int8

const (
	down      direction = -1
	undecided direction = 0
	up        direction = 1
)

// side is one inequality of a row: sign times its sum is at least a multiple of spacing.
type side struct {
	entries []entry
	sign    int
	spacing rational.Number
	hurt    int // the entry that rounding hurts, or none
}

const none = -1

// hurting returns the direction that lowers the term of entry i.
func (s *side) hurting(i int) direction { return direction(-s.sign * s.entries[i].coef.Sign()) }

// occurrence is an entry of a side.
type occurrence struct{ side, entry int }

// rounding is the search for directions and steps.
type rounding struct {
	sides       []side
	occurrences [][]occurrence // by column
	directions  []direction
	trail       []int // the columns that have a direction, in order
	// effort bounds the entries that may yet be looked at, which keeps the time linear.
	effort int
}

// stepsByRounding returns a step for each column, or nil if this proof does not apply.
func (c *component) stepsByRounding() []rational.Number {
	if c.strict {
		return nil
	}
	r := newRounding(c)
	for _, costs := range c.costs {
		for _, e := range costs {
			if !r.decide(e.column, direction(-e.coef.Sign())) {
				return nil
			}
		}
	}
	// That at most one term is hurt is a set of binary clauses. So a choice that
	// propagates without a conflict is safe (Even, Itai and Shamir, 1976).
	for j := range c.columns {
		if r.directions[j] == undecided && !r.decide(j, down) && !r.decide(j, up) {
			return nil
		}
	}
	return r.steps()
}

func newRounding(c *component) *rounding {
	const effortPerEntry, leastEffort = 200, 10_000
	r := &rounding{occurrences: make([][]occurrence, len(c.columns)), directions: make([]direction, len(c.columns)), effort: leastEffort}
	add := func(from row, sign int, limit rational.Number) {
		for i, e := range from.entries {
			r.occurrences[e.column] = append(r.occurrences[e.column], occurrence{len(r.sides), i})
		}
		r.sides = append(r.sides, side{from.entries, sign, rational.GCD(from.spacing, limit), none})
		r.effort += effortPerEntry * len(from.entries)
	}
	for _, from := range c.rows {
		if from.within.Lower.Finite {
			add(from, 1, from.within.Lower.Value)
		}
		if from.within.Upper.Finite {
			add(from, -1, from.within.Upper.Value)
		}
	}
	return r
}

// decide gives a column a direction, and others those that follow. On a conflict it takes all of them back.
func (r *rounding) decide(column int, way direction) bool {
	mark := len(r.trail)
	consistent := r.set(column, way)
	for next := mark; consistent && next < len(r.trail); next++ {
		consistent = r.propagate(r.trail[next])
	}
	if !consistent {
		for _, j := range r.trail[mark:] {
			r.directions[j] = undecided
		}
		r.trail = r.trail[:mark]
	}
	return consistent
}

func (r *rounding) set(column int, way direction) bool {
	if r.directions[column] == undecided {
		r.directions[column], r.trail = way, append(r.trail, column)
	}
	return r.directions[column] == way
}

// propagate has all other terms helped, in each side where the column is hurt.
func (r *rounding) propagate(column int) bool {
	for _, o := range r.occurrences[column] {
		s := &r.sides[o.side]
		r.effort--
		if s.hurting(o.entry) != r.directions[column] {
			continue
		}
		r.effort -= len(s.entries)
		for i, e := range s.entries {
			if i != o.entry && !r.set(e.column, -s.hurting(i)) {
				return false
			}
		}
	}
	return r.effort > 0
}

// steps makes the step of each hurt column divide the other terms of its side.
// It returns nil if the steps shrink for ever, as under x >= y/2 + 1 and y >= x.
func (r *rounding) steps() []rational.Number {
	steps, queue := make([]rational.Number, len(r.directions)), []int(nil)
	refinements := make([]int, len(steps))
	refine := func(s *side, spacing rational.Number) {
		hurt := s.entries[s.hurt]
		if isTooLong(steps[hurt.column]) {
			return // it is in the queue, where it ends the search
		}
		if finer := rational.GCD(steps[hurt.column], spacing.Quo(hurt.coef)); !finer.Equal(steps[hurt.column]) {
			steps[hurt.column], queue = finer, append(queue, hurt.column)
			refinements[hurt.column]++
		}
	}
	for i := range r.sides {
		s := &r.sides[i]
		for at, e := range s.entries {
			if s.hurting(at) == r.directions[e.column] {
				s.hurt = at
				refine(s, s.spacing)
			}
		}
	}
	// A refinement at least halves a step, so after 64 no range of steps fits an integer.
	const maxRefinements = 64
	for unset := 0; len(queue) > 0 || unset < len(steps); {
		if len(queue) == 0 { // any step will do for a column that has none yet
			if steps[unset].IsZero() {
				steps[unset], queue = rational.One, append(queue, unset)
			}
			unset++
			continue
		}
		column := queue[0]
		queue = queue[1:]
		if refinements[column] > maxRefinements || isTooLong(steps[column]) {
			return nil
		}
		for _, o := range r.occurrences[column] {
			if s := &r.sides[o.side]; s.hurt != none && s.hurt != o.entry {
				refine(s, s.entries[o.entry].coef.Mul(steps[column]))
			}
		}
	}
	return steps
}
