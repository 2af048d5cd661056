package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// solution has the values of the named columns, and of the objectives as if all were minimised.
type solution struct {
	values [10]int8
	costs  [3]int64
}

func (s solution) covers(other solution) bool {
	return s.costs[0] <= other.costs[0] && s.costs[1] <= other.costs[1] && s.costs[2] <= other.costs[2]
}

// enumeration tries all values, in 64 bits for speed. A selector is 1 exactly when its rows hold, as in a model.
type enumeration struct {
	*mip.Problem
	box       int64
	values    []int64
	rows      [][]wholeRow // by their last column, from 1
	selectors map[mip.ColumnID][]wholeRow
	found     []solution
}

type wholeRow struct {
	*mip.Row
	coefs        []int64
	lower, upper int64
}

// enumerate returns the solutions in which no value is further from 0 than box.
func enumerate(p *mip.Problem, box int64) []solution {
	e := &enumeration{Problem: p, box: box, values: make([]int64, len(p.Columns)), rows: make([][]wholeRow, len(p.Columns)+1)}
	e.selectors = map[mip.ColumnID][]wholeRow{}
	for i := range p.Rows {
		r, last := wholeRow{Row: &p.Rows[i]}, mip.ColumnID(-1)
		r.lower, r.upper = clamp(r.Range, 1<<62)
		for _, t := range r.Terms {
			r.coefs, last = append(r.coefs, whole(t.Coef)), t.Column
		}
		if r.When != nil {
			last = max(last, r.When.Column)
			e.selectors[r.When.Column] = append(e.selectors[r.When.Column], r)
		}
		e.rows[last+1] = append(e.rows[last+1], r)
	}
	e.extend(0)
	return e.found
}

func whole(x rational.Number) int64 {
	n, fits := x.Int64()
	if !fits {
		panic("the enumeration cannot hold " + x.String())
	}
	return n
}

// clamp returns the ends of the part of a range that lies within a box around 0.
func clamp(within mip.Interval, box int64) (lower, upper int64) {
	within = within.Intersect(mip.Interval{Lower: mip.At(rational.Int(-box)), Upper: mip.At(rational.Int(box))})
	if within.Empty() {
		return 1, 0
	}
	return whole(within.Lower.Value), whole(within.Upper.Value)
}

func (e *enumeration) breaks(r wholeRow) bool {
	var sum int64
	for j, coef := range r.coefs {
		sum += coef * e.values[r.Terms[j].Column]
	}
	return sum < r.lower || sum > r.upper
}

func (e *enumeration) extend(id int) {
	for _, r := range e.rows[id] {
		if (r.When == nil || r.When.Value == (e.values[r.When.Column] == 1)) && e.breaks(r) {
			return
		}
	}
	if id == len(e.Columns) {
		e.record()
		return
	}
	var lower, upper int64
	if e.Columns[id].Live() {
		lower, upper = clamp(e.Columns[id].Range, e.box)
	}
	for e.values[id] = lower; e.values[id] <= upper; e.values[id]++ {
		e.extend(id + 1)
	}
}

func (e *enumeration) valueOf(sum mip.Sum) int64 {
	value := whole(sum.Constant)
	for _, t := range sum.Terms {
		value += whole(t.Coef) * e.valueAt(t.Column)
	}
	return value
}

func (e *enumeration) valueAt(id mip.ColumnID) int64 {
	if definition := e.Columns[id].Definition; definition != nil {
		return e.valueOf(*definition)
	}
	return e.values[id]
}

func (e *enumeration) record() {
	var s solution
	named := s.values[:0]
	for id := range mip.ColumnID(len(e.Columns)) {
		c, value := &e.Columns[id], e.valueAt(id)
		if value < -e.box || value > e.box || c.Selector && value == 0 && !slices.ContainsFunc(e.selectors[id], e.breaks) {
			return
		}
		if c.Name != "" {
			named = append(named, int8(value))
		}
	}
	for k, o := range e.Objectives {
		s.costs[k] = e.valueOf(o.Sum)
		if o.Maximize {
			s.costs[k] = -s.costs[k]
		}
	}
	e.found = append(e.found, s)
}

// front returns one solution for each nondominated point.
func front(solutions []solution) (best []solution) {
	for _, s := range solutions {
		if !slices.ContainsFunc(best, func(b solution) bool { return b.covers(s) }) {
			best = append(slices.DeleteFunc(best, s.covers), s)
		}
	}
	return best
}
