package sat

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/lcg"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file gives a problem to a solver by lazy clause generation. A row on the difference of
// two integers becomes a precedence, and any other a row of the solver.

// integerFormula is such a solver, with the meaning of its variables.
type integerFormula struct {
	solver   *lcg.Solver
	problem  *linear.Problem
	settings *settings
	vars     []lcg.Var // by variable of the problem; 0 for a higher bit
	groups   *linear.Groups
	choices  map[string]lcg.Var // the integers that stand for choices, by group and values
	// conjunctions has the Booleans that stand for several conditions, by those.
	conjunctions map[string]lcg.Lit
	ascents      int // the objectives that dual ascent has bounded, for tests
}

// sum is a sum of the solver's terms and a constant.
type sum struct {
	terms    []lcg.Term
	constant int64
}

// add adds a variable times a coefficient of either sign.
func (s *sum) add(coef int64, v lcg.Var) {
	if coef < 0 {
		s.terms = append(s.terms, lcg.Term{Coef: -coef, View: v.Minus()})
	} else {
		s.terms = append(s.terms, lcg.Term{Coef: coef, View: v.Plus()})
	}
}

// load adds the variables and constraints of the problem. It returns false if the meter aborts.
func (f *integerFormula) load(meter *work.Meter) bool {
	p := f.problem
	f.vars, f.choices, f.conjunctions = make([]lcg.Var, p.NumVars), map[string]lcg.Var{}, map[string]lcg.Lit{}
	f.groups = new(linear.Groups)
	if f.settings.groupIntegers {
		f.groups = linear.GroupsOf(p)
	}
	columns := p.NumColumns()
	f.solver.Reserve(columns + columns/8) // with room for the variables of sums and conjunctions
	for v := range logic.Var(p.NumVars) {
		if span := p.Spans.Of(v); span == 1 {
			f.vars[v] = f.solver.NewVar(0, 1, lcg.Choice)
		} else if span > 1 {
			f.vars[v] = f.solver.NewVar(0, span, lcg.Quantity)
		}
	}
	goOn := func() bool {
		f.solver.Report(meter)
		return !meter.Aborted()
	}
	for clause := range p.Clauses.All() {
		f.solver.AddClause(f.lits(clause)...)
		if !goOn() {
			return false
		}
	}
	for i := range len(p.Rows) + len(p.Mixed) {
		for _, side := range f.row(i).Sides() {
			f.addInequality(side)
		}
		if !goOn() {
			return false
		}
	}
	f.solver.FindMachines()
	return true
}

// row numbers the rows on Booleans, and after them the mixed ones.
func (f *integerFormula) row(i int) linear.MixedRow {
	if rows := f.problem.Rows; i < len(rows) {
		return rows[i].AsMixed()
	}
	return f.problem.Mixed[i-len(f.problem.Rows)]
}

func (f *integerFormula) lit(l logic.Lit) lcg.Lit { return f.vars[l.Var()].Is(!l.Negated()) }

func (f *integerFormula) lits(lits []logic.Lit) []lcg.Lit {
	mapped := make([]lcg.Lit, len(lits))
	for i, l := range lits {
		mapped[i] = f.lit(l)
	}
	return mapped
}

// sumOf returns entries as a sum, with an integer for each choice that is worth one.
func (f *integerFormula) sumOf(entries []linear.Entry) sum {
	choices, rest := f.groups.Split(entries)
	var s sum
	for _, c := range choices {
		if isGraded(c) {
			f.addChoice(&s, c)
		} else {
			rest, _ = linear.Spans(nil).AppendEntries(rest, c.Terms)
		}
	}
	for _, e := range rest {
		s.add(e.Coef, f.vars[e.Var])
	}
	return s
}

// least returns the least value that a sum can take.
func (f *integerFormula) least(s sum) int64 {
	least := s.constant
	for _, t := range s.terms {
		least += t.Coef * f.solver.Least(t.View)
	}
	return least
}

func (f *integerFormula) most(s sum) int64 {
	most := s.constant
	for _, t := range s.terms {
		most -= t.Coef * f.solver.Least(t.View.Negated())
	}
	return most
}

func (f *integerFormula) addInequality(r linear.MixedRow) {
	s, limit := f.sumOf(linear.Opposite(r.Entries)), -r.Bound
	excess := f.most(s) - limit // the big M
	if excess <= 0 || f.addPrecedences(s, limit, r.Conditions) {
		return
	}
	for _, l := range r.Conditions {
		s.terms = append(s.terms, lcg.Term{Coef: excess, View: f.lit(l).View})
		limit += excess * f.lit(l).Bound
	}
	f.solver.AddRow(s.terms, limit-s.constant)
}

// addPrecedences adds s <= limit under conditions, if s is the difference of two integers, and reports
// whether it is. Without conditions, s may also have a Boolean. That is a big-M switch whose M is too small to
// lift the row, and gives a precedence for each of its values.
func (f *integerFormula) addPrecedences(s sum, limit int64, conditions []logic.Lit) bool {
	isBoolean := func(t lcg.Term) bool { return f.solver.IsBoolean(t.View.Var()) }
	if len(s.terms) > 3 {
		return false
	}
	ends := slices.DeleteFunc(slices.Clone(s.terms), isBoolean)
	if len(ends) != 2 || ends[0].Coef != ends[1].Coef || len(s.terms) == 3 && len(conditions) > 0 {
		return false
	}
	add := func(limit int64, condition lcg.Lit) {
		// A limit outside the range of the two means the same as one at its edge, which keeps the offset small.
		pair := sum{terms: []lcg.Term{{Coef: 1, View: ends[0].View}, {Coef: 1, View: ends[1].View}}}
		if most := linear.FloorDiv(limit-s.constant, ends[0].Coef); most < f.most(pair) {
			f.solver.AddPrecedence(ends[0].View, -max(most, f.least(pair)-1), ends[1].View.Negated(), condition)
		}
	}
	if len(s.terms) == 2 {
		add(limit, f.conjunction(conditions))
		return true
	}
	t := s.terms[slices.IndexFunc(s.terms, isBoolean)]
	high := t.View.Var().Is(t.View == t.View.Var().Plus())
	add(limit-t.Coef*high.Bound, high)
	add(limit-t.Coef*(high.Bound-1), lcg.True)
	return true
}

// conjunction returns a literal of a Boolean that is true exactly when all of the given ones are.
func (f *integerFormula) conjunction(lits []logic.Lit) lcg.Lit {
	switch len(lits) {
	case 0:
		return lcg.True
	case 1:
		return f.lit(lits[0])
	}
	key, _ := binary.Append(nil, binary.LittleEndian, slices.Sorted(slices.Values(lits)))
	all, known := f.conjunctions[string(key)]
	if known {
		return all
	}
	all = f.solver.NewVar(0, 1, lcg.Derived).Is(true)
	f.conjunctions[string(key)] = all
	clause := []lcg.Lit{all}
	for _, l := range f.lits(lits) {
		f.solver.AddClause(all.Not(), l)
		clause = append(clause, l.Not())
	}
	f.solver.AddClause(clause...)
	return all
}

// solution returns the solver's solution as an assignment of the problem.
func (f *integerFormula) solution() logic.Assignment {
	x := logic.NewAssignment(f.problem.NumVars)
	for v, variable := range f.vars {
		if value := f.solver.Value(variable); variable != 0 && value != 0 {
			f.problem.Spans.Assign(x, logic.Var(v), value)
		}
	}
	return x
}

// boundedObjective is an objective as a view of the solver: it is at most constant + step * view.
// Its value in a solution is the least that the view can have there.
type boundedObjective struct {
	view           lcg.View
	constant, step int64
	least, most    int64 // of the objective
}

// below returns a literal that implies that the objective is less than d. It loses no solution with
// such a value, since the view can always take its least value there.
func (o boundedObjective) below(d int64) lcg.Lit {
	switch {
	case d <= o.least:
		return lcg.True.Not()
	case d > o.most:
		return lcg.True
	}
	return o.view.AtMost(linear.FloorDiv(d-1-o.constant, o.step))
}

// cornerOf is the inverse of below, for a literal on the view.
func (o boundedObjective) cornerOf(l lcg.Lit) int64 { return o.constant + o.step*l.Not().Bound }

// encode returns a view for an objective. That is its own variable if it has only one.
func (f *integerFormula) encode(o linear.Objective) boundedObjective {
	function := f.problem.Spans.Function(o)
	s := f.sumOf(function.Entries)
	s.constant += function.Constant
	b := boundedObjective{constant: s.constant, step: 1, least: f.least(s), most: f.most(s)}
	if len(s.terms) > 0 {
		coefs := make([]linear.Entry, len(s.terms))
		for i, t := range s.terms {
			coefs[i].Coef = t.Coef
		}
		b.step = linear.EntryDivisor(coefs)
	}
	for i := range s.terms {
		s.terms[i].Coef /= b.step
	}
	slices.SortStableFunc(s.terms, func(a, b lcg.Term) int { return cmp.Compare(a.View, b.View) })
	b.view = f.partialSum(s.terms).View
	if len(s.terms) > 1 { // else the view is a variable of the problem, which the row could hold twice
		f.boundByRows(function, b)
	}
	return b
}

// partialSum returns a term that is at least the sum of the given ones. A long sum becomes a
// tree of partial sums. Learned clauses can speak of those, as of the outputs of a totalizer.
func (f *integerFormula) partialSum(terms []lcg.Term) lcg.Term {
	if len(terms) == 1 {
		return terms[0]
	}
	if arity := f.settings.sumArity; len(terms) > arity {
		var parts []lcg.Term
		for part := range slices.Chunk(terms, (len(terms)-1)/arity+1) {
			parts = append(parts, f.partialSum(part))
		}
		terms = parts
	}
	total := f.solver.NewVar(f.least(sum{terms: terms}), f.most(sum{terms: terms}), lcg.Derived)
	f.solver.AddRow(append(slices.Clip(terms), lcg.Term{Coef: 1, View: total.Minus()}), 0)
	return lcg.Term{Coef: 1, View: total.Plus()}
}

// preferCheap has each variable tried first at the bound that most of the objectives prefer.
func (f *integerFormula) preferCheap(objectives linear.Objectives) {
	votes := make([]int, f.problem.NumVars)
	for _, o := range objectives {
		for _, t := range o.Terms {
			votes[t.Lit.Var()] += 2*int(t.Lit&1) - 1
		}
	}
	for v, variable := range f.vars {
		if variable != 0 && votes[v] > 0 {
			f.solver.PreferHigh(variable)
		}
	}
}
