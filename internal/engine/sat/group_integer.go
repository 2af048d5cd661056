package sat

import (
	"encoding/binary"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/lcg"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// A choice is the part of a sum that lies in one exactly-one or at-most-one group. This file
// makes it an integer of the solver, which clauses tie to the members of the group.
//
// A time-indexed model says that a task starts at exactly one time, and writes its start as
// 0*x0 + 1*x1 + 2*x2 + .... With an integer for that sum, its rows become precedences, and learned
// clauses say "starts after 7" in place of listing times. Choices that differ by a factor and
// a constant share one integer.

// isGraded reports whether a choice is worth an integer: whether its terms have three values or more.
func isGraded(c linear.Choice) bool {
	other := slices.IndexFunc(c.Terms, func(t logic.Term) bool { return t.Coef != c.Terms[0].Coef })
	return other > 0 && slices.ContainsFunc(c.Terms, func(t logic.Term) bool {
		return t.Coef != c.Terms[0].Coef && t.Coef != c.Terms[other].Coef
	})
}

// hidesIntegers reports whether some row of a 0-1 problem compares two graded choices and nothing else.
func hidesIntegers(p *linear.Problem) bool {
	var groups *linear.Groups
	for _, r := range p.Rows {
		if r.Terms[0].Coef < 3 {
			continue
		}
		if groups == nil {
			groups = linear.GroupsOf(p)
		}
		if groups.Len() < 2 {
			return false
		}
		choices, rest := groups.Split(r.AsMixed().Entries)
		if len(choices) == 2 && len(rest) <= 1 && isGraded(choices[0]) && isGraded(choices[1]) {
			return true
		}
	}
	return false
}

// addChoice adds a choice to a sum, as a multiple of an integer and a constant.
func (f *integerFormula) addChoice(s *sum, c linear.Choice) {
	members := f.groups.Members(c.Group)
	worth := make(map[logic.Lit]int64, len(c.Terms))
	for _, t := range c.Terms {
		worth[t.Lit] = t.Coef
	}
	values := make([]int64, len(members), len(members)+1) // by member, and then for none
	for i, l := range members {
		values[i] = worth[l]
	}
	if !f.groups.Exact(c.Group) {
		values = append(values, 0)
	}
	offset, factor := normalize(values)
	key, _ := binary.Append(nil, binary.LittleEndian, append(slices.Clip(values), int64(c.Group)))
	v, known := f.choices[string(key)]
	if !known {
		v = f.newChoice(members, values)
		f.choices[string(key)] = v
	}
	s.constant += c.Base + offset
	s.add(factor, v)
}

// normalize divides values that are not all equal into offset + factor * the new values. Those start at 0,
// have no common divisor, and rise where they first change.
func normalize(values []int64) (offset, factor int64) {
	steps := make([]linear.Entry, len(values))
	for i, value := range values {
		steps[i].Coef = value - values[0]
	}
	offset, factor = slices.Min(values), linear.EntryDivisor(steps)
	if change := slices.IndexFunc(steps, func(e linear.Entry) bool { return e.Coef != 0 }); steps[change].Coef < 0 {
		offset, factor = slices.Max(values), -factor
	}
	for i := range values {
		values[i] = (values[i] - offset) / factor
	}
	return offset, factor
}

// newChoice returns an integer that has the value of the true member. A last value beyond the members is for none.
func (f *integerFormula) newChoice(members []logic.Lit, values []int64) lcg.Var {
	solver, lits := f.solver, f.lits(members)
	if len(values) > len(members) {
		noMember := make([]logic.Lit, len(members))
		for i, l := range members {
			noMember[i] = l.Not()
		}
		lits = append(lits, f.conjunction(noMember))
	}
	x := solver.NewVar(0, slices.Max(values), lcg.Choice).Plus()
	having := map[int64][]lcg.Lit{}
	for i, l := range lits {
		solver.AddClause(l.Not(), x.AtLeast(values[i]))
		solver.AddClause(l.Not(), x.AtMost(values[i]))
		having[values[i]] = append(having[values[i]], l)
	}
	// Between the values before and after one, the integer has that one, so a member with it is true.
	distinct := slices.Compact(slices.Sorted(slices.Values(values)))
	for i, value := range distinct {
		clause := having[value]
		if i > 0 {
			clause = append(clause, x.AtMost(distinct[i-1]))
			if value-distinct[i-1] > 1 {
				solver.AddClause(x.AtMost(distinct[i-1]), x.AtLeast(value))
			}
		}
		if i+1 < len(distinct) {
			clause = append(clause, x.AtLeast(distinct[i+1]))
		}
		solver.AddClause(clause...)
	}
	return x.Var()
}
