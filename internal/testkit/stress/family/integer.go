package family

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// A system is a few small integers and Booleans with random rows and objectives.
type system struct {
	*builder
	booleans []lit
	integers []expression
	// planted keeps nearly every row, so that most systems are feasible. It has only the first variables.
	planted oracle.Assignment
}

func (b *builder) equations() {
	s := b.newSystem(b.Between(3, 5), b.addInteger)
	s.addRows(b.Between(1, 4), s.equation, s.equation, s.link, s.link, s.inequality, s.window)
	s.addChain()
	s.addGoals(s.linearGoal, s.variableGoal, s.totalGoal)
}

func (b *builder) conditions() {
	s := b.newSystem(b.Between(2, 4), b.addInteger)
	s.addRows(b.Between(2, 6), s.conditional, s.conditional, s.conditional, s.conditionalEquation, s.onOff, s.difference, s.logic)
	s.addUnequal()
	s.addGoals(s.linearGoal, s.linearGoal, s.variableGoal, s.totalGoal, s.maximumGoal)
}

func (b *builder) minMax() {
	s := b.newSystem(b.Between(2, 4), b.addInteger)
	s.addRows(b.Between(0, 4), s.inequality, s.difference, s.conditional, s.equation, s.link, s.onOff, s.window)
	s.addGoals(s.maximumGoal, s.maximumGoal, s.minimumGoal, s.minimumGoal, s.deviationGoal, s.variableGoal, s.linearGoal)
}

// oneHot has an exactly-one group in the place of each integer. Some of its
// models have only Booleans, so that OPB can state "!=" as it is.
func (b *builder) oneHot() {
	s := b.newSystem(b.Between(2, 4), func() expression {
		var values []int64
		for _, n := range b.Perm(8)[:b.Between(2, 5)] {
			values = append(values, int64(n-3))
		}
		e, _ := b.addGroup(values)
		return e
	})
	s.planted = nil
	if b.OneIn(2) {
		s.addRows(b.Between(1, 4), s.difference, s.difference, s.conditional, s.inequality, s.link)
		s.addGoals(s.linearGoal, s.totalGoal, s.maximumGoal, s.minimumGoal)
		return
	}
	s.addRows(b.Between(0, 2), s.difference, s.inequality)
	for range b.Between(1, 4) {
		b.note("not-equal")
		b.Rows = append(b.Rows, s.gap().plus(constant(b.Between64(-1, 1))).row(oracle.Unequal))
	}
	s.addGoals(s.linearGoal, func() { b.minimize(s.combination(1, 3)) })
}

// addInteger returns a variable that is often negative, and sometimes fixed.
func (b *builder) addInteger() expression {
	lo := b.number(0, b.Between64(-9, 4), b.Between64(-4, -1))
	return variable(b.AddVar(lo, lo+b.number(0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 11)))
}

// addGroup adds a Boolean for each value, and returns the value that is chosen.
// A few groups may choose none, and must not be taken for an integer.
func (b *builder) addGroup(values []int64) (chosen expression, members []lit) {
	b.note("exactly-one groups")
	members = b.bools(len(values))
	for i, l := range members {
		chosen = chosen.plus(variable(l).times(values[i]))
	}
	switch b.IntN(12) {
	case 0:
		b.count(oracle.AtMost, 1, members...)
	case 1:
		b.count(oracle.AtMost, 1, members...)
		b.clause(members...)
	default:
		b.count(oracle.Equal, 1, members...)
	}
	return chosen, members
}

func (b *builder) newSystem(integers int, add func() expression) *system {
	s := &system{builder: b, booleans: b.bools(b.Between(1, 4))}
	for range integers {
		s.integers = append(s.integers, add())
	}
	s.planted = b.anyAssignment()
	return s
}

// addRows draws from shapes that add no variables.
func (s *system) addRows(n int, shapes ...func()) {
	for tries := 0; n > 0 && tries < 100; tries++ {
		rows, features := len(s.Rows), len(s.features)
		dice.Pick(s.Dice, shapes...)()
		broken := s.planted != nil && slices.ContainsFunc(s.Rows[rows:], func(r oracle.Row) bool { return !r.Holds(s.planted) })
		if broken && !s.OneIn(40) {
			s.Rows, s.features = s.Rows[:rows], s.features[:features]
		} else {
			n--
		}
	}
}

func (s *system) integer() expression { return dice.Pick(s.Dice, s.integers...) }

func (s *system) coefficient() int64 { return s.number(1, 1, 1, 2, 3, 5, 6) * s.number(1, -1) }

// combination returns a weighted sum of from lo to hi integers, and perhaps a Boolean.
func (s *system) combination(lo, hi int) (e expression) {
	for _, x := range dice.Some(s.Dice, s.integers, s.Between(lo, hi)) {
		e = e.plus(x.times(s.coefficient()))
	}
	if s.OneIn(3) {
		e = e.plus(variable(s.oneOf(s.booleans)).times(s.coefficient()))
	}
	return e
}

// gap returns the difference of two integers.
func (s *system) gap() expression {
	pair := dice.Some(s.Dice, s.integers, 2)
	return pair[0].minus(pair[1])
}

// typical returns the planted value of e, or a small number if nothing is planted.
func (s *system) typical(e expression) expression {
	if s.planted == nil {
		return constant(s.Between64(-2, 3))
	}
	return constant(e.constant + e.sum.At(s.planted))
}

func (s *system) nearTypical(e expression) expression {
	return s.typical(e).plus(constant(s.Between64(-3, 3)))
}

func (s *system) someConditions() []lit {
	return s.negating(2, s.some(s.booleans, 1, s.Between(1, 3)))
}

func (s *system) equation() {
	e := s.combination(2, 4)
	s.equate(e, s.typical(e))
}

// link ties two integers, so that either can stand for the other.
func (s *system) link() {
	e := dice.Pick(s.Dice, s.gap(), s.combination(2, 2))
	s.equate(e, s.typical(e))
}

func (s *system) inequality() {
	e := s.combination(1, 4)
	s.atMost(e, s.nearTypical(e))
}

// difference is x - y <= d, perhaps with a third term. Several of them close cycles.
func (s *system) difference() {
	e := s.gap()
	if s.OneIn(3) {
		e = e.plus(s.combination(1, 1))
	}
	s.atMost(e, s.nearTypical(e))
}

// window keeps a multiple of an integer between two numbers, which may leave it one value or none.
func (s *system) window() {
	e := s.integer().times(s.Between64(1, 4))
	lo := s.nearTypical(e)
	s.atMost(lo, e)
	s.atMost(e, lo.plus(constant(s.number(-1, 0, 1, 2, 9))))
	if s.OneIn(12) {
		s.note("an empty domain")
		s.equate(e.times(2), lo.times(2).plus(constant(1)))
		s.planted = nil
	}
}

func (s *system) conditional() {
	e := dice.Pick(s.Dice, s.gap(), s.combination(1, 1), s.combination(1, 3))
	s.atMost(e, s.nearTypical(e), s.someConditions()...)
}

func (s *system) conditionalEquation() {
	e, conditions := s.combination(1, 2), s.someConditions()
	value := s.nearTypical(e)
	if s.switching() == byIndicator {
		r := e.minus(value).row(oracle.Equal)
		r.If = &conditions[0]
		s.Rows = append(s.Rows, r)
		return
	}
	s.atMost(e, value, conditions...)
	s.atMost(value, e, conditions...)
}

// onOff keeps an integer at its lower bound if a Boolean is false, and perhaps above it otherwise.
func (s *system) onOff() {
	x, on := s.integer(), s.oneOf(s.booleans)
	lo, _ := s.rangeOf(x)
	s.atMost(x, constant(lo), on.Not())
	if s.OneIn(2) {
		s.atMost(constant(lo+s.Between64(1, 3)), x, on)
	}
}

func (s *system) logic() {
	s.count(dice.Pick(s.Dice, oracle.AtMost, oracle.Equal, oracle.AtLeast), 1, s.negating(4, s.some(s.booleans, 2, 3))...)
}

// addUnequal says of up to two sums that each is below a value or above it.
func (s *system) addUnequal() {
	for range s.number(0, 0, 1, 2) {
		s.note("not-equal")
		e, below := dice.Pick(s.Dice, s.gap(), s.integer()), s.AddVar(0, 1)
		value := s.nearTypical(e)
		s.atMost(e.plus(constant(1)), value, below)
		s.atMost(value.plus(constant(1)), e, below.Not())
	}
}

// addChain defines up to three more integers, each by the last. Some are quotients, which must be whole.
func (s *system) addChain() {
	last := s.integer()
	for range s.Between(0, 3) {
		e := last.times(s.number(1, 1, -1, 2)).plus(dice.Pick(s.Dice, s.integer(), constant(s.Between64(-3, 3))))
		if s.OneIn(4) {
			lo, hi := s.rangeOf(e)
			divisor := s.Between64(2, 3)
			last = variable(s.AddVar(lo/divisor-1, hi/divisor+1))
			s.equate(last.times(divisor), e)
		} else {
			last = s.define(e)
		}
		s.integers = append(s.integers, last)
	}
}

// addGoals adds from one to four objectives of the given kinds.
func (s *system) addGoals(kinds ...func()) {
	for range s.number(1, 2, 2, 2, 2, 3, 3, 4) {
		first := len(s.Vars)
		dice.Pick(s.Dice, kinds...)()
		for v := first; v < len(s.Vars); v++ {
			s.costless[v] = true
		}
	}
}

func (s *system) linearGoal() {
	s.Objectives = append(s.Objectives, s.objective(styles[dice.Pick(s.Dice, s.styles...)], 0.8))
}

func (s *system) variableGoal() { s.minimize(s.integer().times(s.number(1, -1))) }

func (s *system) totalGoal() { s.minimizeTotal(s.combination(2, 4)) }

func (s *system) parts() []expression {
	parts := make([]expression, s.Between(2, 4))
	for i := range parts {
		parts[i] = s.combination(1, 2).plus(constant(s.Between64(-4, 4)))
	}
	return parts
}

func (s *system) maximumGoal() { s.minimizeMaximum(s.parts()...) }

func (s *system) minimumGoal() { s.maximizeMinimum(s.parts()...) }

// deviationGoal is a sum of absolute values, or the distance between a maximum and a minimum.
func (s *system) deviationGoal() {
	s.note("min-max")
	parts := s.parts()
	first, second := parts[0], parts[1]
	if s.OneIn(2) {
		s.minimize(s.ceiling(first, first.times(-1)).plus(s.ceiling(second, second.times(-1))))
	} else {
		s.minimize(s.ceiling(first, second).plus(s.ceiling(first.times(-1), second.times(-1))))
	}
}
