package family

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// A schedule is tasks in time. Every objective prefers early ends, so for given
// Booleans and durations the earliest starts are best, however long the horizon.
type schedule struct {
	*builder
	origin, horizon int64 // the first time, and the latest start after it
	tasks           []task
	price           expression // of short durations, machines and broken wishes
}

type task struct{ start, end expression }

func (b *builder) newSchedule(horizon int) *schedule {
	return &schedule{builder: b, origin: b.number(0, 0, 0, -3, -20, 5) * b.unit, horizon: int64(horizon) * b.unit}
}

// amount returns from lo to hi units. A large unit gets an odd part, so that amounts have no common divisor.
func (b *builder) amount(lo, hi int64) int64 {
	n := b.Between64(lo, hi) * b.unit
	if n == 0 {
		return 0
	}
	return n + b.number(0, min(1, b.unit/2), b.Between64(0, b.unit/2))
}

func (s *schedule) addTime(release int64) expression {
	return variable(s.AddVar(s.origin+release, s.origin+max(release, s.horizon)+s.spare))
}

// addTask gives some tasks a duration of 0, one that can be shortened at a price, or a variable for their end.
func (s *schedule) addTask() task {
	start := s.addTime(s.number(0, 0, s.amount(0, 3)))
	duration := constant(s.number(s.amount(1, 4), s.amount(1, 4), s.amount(0, 2)))
	if s.OneIn(4) {
		s.note("variable durations")
		least := s.Between64(0, 2)
		units := variable(s.AddVar(least, least+s.Between64(1, 2)))
		duration, s.price = units.times(s.unit), s.price.minus(units.times(s.Between64(1, 3)))
		if s.OneIn(2) {
			duration = s.define(duration)
		}
	}
	t := task{start, start.plus(duration)}
	if s.OneIn(6) {
		t.end = s.define(t.end)
	}
	s.tasks = append(s.tasks, t)
	return t
}

// separate keeps two tasks apart where the conditions are true, by one Boolean or by one for each order.
func (s *schedule) separate(a, b task, conditions ...lit) {
	s.note("disjunctions")
	first := s.AddVar(0, 1)
	second := first.Not()
	if s.OneIn(4) {
		second = s.AddVar(0, 1)
		either := []lit{first, second}
		for _, c := range conditions {
			either = append(either, c.Not())
		}
		s.clause(either...)
		conditions = nil
	}
	setup := constant(s.number(0, 0, 0, 0, s.amount(-1, 2)))
	s.atMost(a.end.plus(setup), b.start, append([]lit{first}, conditions...)...)
	s.atMost(b.end, a.start, append([]lit{second}, conditions...)...)
}

// addLags adds least distances between tasks. A negative one is a greatest
// distance the other way, and closes cycles. Some are wishes, which may be broken at a price.
func (s *schedule) addLags(n int) {
	for range n {
		s.note("lags")
		pair := dice.Some(s.Dice, s.tasks, 2)
		from := dice.Pick(s.Dice, pair[0].start, pair[0].end)
		s.atMost(from.plus(constant(s.number(0, s.amount(-6, 2)))), pair[1].start, s.perhapsWish()...)
	}
}

func (s *schedule) perhapsWish() []lit {
	if s.OneIn(3) {
		return nil
	}
	kept := s.negating(3, s.bools(1))
	s.price = s.price.plus(truthOf(kept[0].Not()).times(s.Between64(1, 5)))
	return kept
}

// addCycle adds precedences round some tasks, whose lags leave the cycle just feasible or just not.
func (s *schedule) addCycle() {
	s.note("cycles")
	ring := dice.Some(s.Dice, s.tasks, s.Between(2, 4))
	var length int64
	for i, t := range ring[1:] {
		lag := s.amount(-1, 2)
		s.atMost(ring[i].start.plus(constant(lag)), t.start)
		length += lag
	}
	back := constant(s.number(-s.unit, -1, 0, 0, 1) - length)
	if s.OneIn(2) { // a third term, which decides whether the cycle is feasible
		units := variable(s.AddVar(-1, s.Between64(0, 2)))
		back, s.price = back.plus(units), s.price.minus(units)
	}
	s.atMost(ring[len(ring)-1].start.plus(back), ring[0].start, s.perhapsWish()...)
}

func (b *builder) jobShop() {
	jobs, machines := b.Between(2, 3), b.Between(2, 3)
	if b.OneIn(4) {
		jobs, machines = b.Between(3, 4), 1
	}
	s := b.newSchedule(b.Between(2, 3) * (jobs + machines))
	queues := make([][]task, machines)
	var last []task
	for range jobs {
		var route []task
		for _, machine := range b.Perm(machines)[:b.Between(min(2, machines), machines)] {
			t := s.addTask()
			for _, other := range queues[machine] {
				s.separate(other, t)
			}
			if route != nil {
				b.atMost(route[len(route)-1].end, t.start)
			}
			route, queues[machine] = append(route, t), append(queues[machine], t)
		}
		last = append(last, route[len(route)-1])
	}
	s.addLags(b.Between(0, 2))
	s.addGoals(last)
}

// machines puts each task on one of two machines.
func (b *builder) machines() {
	s := b.newSchedule(b.Between(4, 9))
	var places [][]lit
	for i := range b.Between(3, 4) {
		t, on := s.addTask(), b.bools(2)
		b.count(oracle.Equal, 1, on...)
		s.price = s.price.plus(expression{sum: b.weighted(on, 0, 4)})
		for j, other := range s.tasks[:i] {
			shared := b.AddVar(0, 1)
			for machine := range on {
				b.clause(on[machine].Not(), places[j][machine].Not(), shared)
			}
			s.separate(other, t, shared)
		}
		places = append(places, on)
	}
	s.addLags(b.Between(0, 1))
	s.addGoals(s.tasks)
}

// network has precedences only.
func (b *builder) network() {
	s := b.newSchedule(b.Between(5, 14))
	for range b.Between(3, 6) {
		s.addTask()
	}
	s.addLags(b.Between(2, 6))
	for range b.Between(0, 2) {
		s.addCycle()
	}
	s.addGoals(s.tasks)
}

// timeIndexed has a Boolean for each task and start, and a row for each machine and period.
func (b *builder) timeIndexed() {
	s := b.newSchedule(b.Between(3, 5))
	periods := int(s.horizon / s.unit)
	running := make([][]lit, 2*(periods+2)) // by machine and period
	for range b.Between(3, 4) {
		machine, duration := b.IntN(2), b.Between(1, 2)
		starts := b.Perm(periods + 1)[:b.Between(3, periods+1)]
		slices.Sort(starts)
		var times []int64
		for _, period := range starts {
			times = append(times, s.origin+int64(period)*s.unit)
		}
		start, members := b.addGroup(times)
		for i, period := range starts {
			for at := period; at < period+duration; at++ {
				running[2*at+machine] = append(running[2*at+machine], members[i])
			}
		}
		if b.OneIn(3) { // a price by the period need not prefer an early start
			s.price = s.price.plus(expression{sum: b.weighted(members, 0, 5)})
		}
		if b.OneIn(6) {
			start = b.define(start)
		}
		s.tasks = append(s.tasks, task{start, start.plus(constant(int64(duration) * s.unit))})
	}
	capacity := b.number(1, 1, 1, 2)
	for _, lits := range running {
		if len(lits) > 1 {
			b.count(oracle.AtMost, capacity, lits...)
		}
	}
	s.addLags(b.Between(1, 3))
	if b.OneIn(4) {
		s.addCycle()
	}
	s.addGoals(s.tasks)
}

// addGoals adds objectives on the ends of the given tasks, and mostly the price.
func (s *schedule) addGoals(tasks []task) {
	goals := []func([]task){s.makespan, s.makespan, s.completion, s.lateness, s.tardiness, s.lateTasks, s.oneEnd}
	for _, add := range dice.Some(s.Dice, goals, int(s.number(1, 1, 2, 2, 3))) {
		add(tasks)
	}
	if len(s.price.sum) > 0 && !s.OneIn(8) {
		s.minimizeTotal(s.price)
	}
}

func (s *schedule) makespan(tasks []task) {
	var ends []expression
	for _, t := range tasks {
		ends = append(ends, t.end)
	}
	s.minimizeMaximum(ends...)
}

func (s *schedule) completion(tasks []task) {
	var total expression
	for _, t := range tasks {
		total = total.plus(t.end.times(s.Between64(1, 3)))
	}
	s.minimizeTotal(total)
}

// delay draws a due date, and returns how long after it the task ends.
func (s *schedule) delay(t task) expression { return t.end.minus(constant(s.origin + s.amount(1, 7))) }

// lateness minimises the greatest delay, or maximises the least time to spare.
func (s *schedule) lateness(tasks []task) {
	var delays, margins []expression
	for _, t := range tasks {
		delay := s.delay(t)
		delays, margins = append(delays, delay), append(margins, delay.times(-1))
	}
	if s.OneIn(2) {
		s.minimizeMaximum(delays...)
	} else {
		s.maximizeMinimum(margins...)
	}
}

func (s *schedule) tardiness(tasks []task) {
	var total expression
	for _, t := range dice.Some(s.Dice, tasks, 3) {
		total = total.plus(s.ceiling(s.delay(t), constant(0)))
	}
	s.minimize(total)
}

func (s *schedule) lateTasks(tasks []task) {
	var total expression
	for _, t := range dice.Some(s.Dice, tasks, 3) {
		late := s.AddVar(0, 1)
		s.atMost(s.delay(t), constant(0), late.Not())
		total = total.plus(variable(late).times(s.Between64(1, 3)))
	}
	s.minimize(total)
}

func (s *schedule) oneEnd(tasks []task) { s.minimize(dice.Pick(s.Dice, tasks...).end) }
