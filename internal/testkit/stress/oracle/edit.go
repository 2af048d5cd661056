package oracle

import "slices"

// Clone returns a copy that shares nothing with m.
func (m *Model) Clone() *Model {
	c := &Model{slices.Clone(m.Vars), slices.Clone(m.Rows), slices.Clone(m.Objectives), m.Ranked, slices.Clone(m.Bounds)}
	for _, s := range c.Sums() {
		*s = slices.Clone(*s)
		for i, t := range *s {
			(*s)[i].Times = slices.Clone(t.Times)
		}
	}
	for i, r := range c.Rows {
		if r.If != nil {
			c.Rows[i].If = new(*r.If)
		}
	}
	return c
}

// ReplaceLits puts replace(l) in the place of every literal l.
func (m *Model) ReplaceLits(replace func(Lit) Lit) {
	for _, s := range m.Sums() {
		for i, t := range *s {
			(*s)[i].Lit = replace(t.Lit)
			for j, l := range t.Times {
				t.Times[j] = replace(l)
			}
		}
	}
	for _, r := range m.Rows {
		if r.If != nil {
			*r.If = replace(*r.If)
		}
	}
}

// DropObjective takes out objective k and the bounds on it.
func (m *Model) DropObjective(k int) {
	m.Objectives = slices.Delete(m.Objectives, k, k+1)
	m.Bounds = slices.DeleteFunc(m.Bounds, func(b Bound) bool { return b.Objective == k })
	for i, b := range m.Bounds {
		if b.Objective > k {
			m.Bounds[i].Objective--
		}
	}
}

// Fix takes out variable v, and puts the value in its place.
func (m *Model) Fix(v int, value int64) {
	switchedOff := func(r Row) bool { return r.If != nil && r.If.Var() == v && r.If.Given(value) == 0 }
	m.Rows = slices.DeleteFunc(m.Rows, switchedOff)
	for i := range m.Rows {
		r := &m.Rows[i]
		r.Right = difference(r.Right, r.Sum.fix(v, value))
		if r.If != nil && r.If.Var() == v {
			r.If = nil
		}
	}
	for k := range m.Objectives {
		m.Objectives[k].Constant += m.Objectives[k].Sum.fix(v, value)
	}
	position := m.Vars[v].Position
	m.Vars = slices.Delete(m.Vars, v, v+1)
	for i, other := range m.Vars {
		if other.Position > position {
			m.Vars[i].Position--
		}
	}
	m.ReplaceLits(func(l Lit) Lit {
		switch {
		case l.Var() < v:
			return l
		case l.Negated():
			return Lit(l.Var() - 1).Not()
		}
		return l - 1
	})
}

// fix puts the value in the place of variable v, and returns the constant that this takes out of the sum.
func (s *Sum) fix(v int, value int64) (constant int64) {
	var rest Sum
	for _, t := range *s {
		var factors []Lit
		for _, l := range append([]Lit{t.Lit}, t.Times...) {
			if l.Var() == v {
				t.Coef *= l.Given(value)
			} else {
				factors = append(factors, l)
			}
		}
		if len(factors) == 0 {
			constant += t.Coef
		} else {
			rest = append(rest, Term{t.Coef, factors[0], factors[1:]})
		}
	}
	*s = rest
	return constant
}

// Shift adds an offset to the values of variable v, and keeps the front. The
// variable must be no condition, and in no negation or product.
func (m *Model) Shift(v int, offset int64) {
	m.Vars[v].Lo += offset
	m.Vars[v].Hi += offset
	for i, r := range m.Rows {
		m.Rows[i].Right = difference(r.Right, -offset*r.Sum.coefficient(v))
	}
	for k, o := range m.Objectives {
		m.Objectives[k].Constant -= offset * o.Sum.coefficient(v)
	}
}

// Mirror negates the values of variable v, and keeps the front. It asks the same of v as Shift.
func (m *Model) Mirror(v int) {
	m.Vars[v].Lo, m.Vars[v].Hi = -m.Vars[v].Hi, -m.Vars[v].Lo
	for _, s := range m.Sums() {
		for i, t := range *s {
			if t.Lit == Lit(v) {
				(*s)[i].Coef = -t.Coef
			}
		}
	}
}

func (s Sum) coefficient(v int) (coef int64) {
	for _, t := range s {
		if t.Lit == Lit(v) {
			coef += t.Coef
		}
	}
	return coef
}
