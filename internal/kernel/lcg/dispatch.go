package lcg

import (
	"container/heap"
	"slices"
)

// This file makes the first descent on a large schedule.
//
// Deciding the order of each pair takes quadratically many decisions, and each pushes a
// large part of the schedule. Dispatching instead starts the task that can start first, at that
// time, which is the parallel schedule generation scheme. Propagation then puts its rivals
// after it. The first conflict or solution ends dispatching, and the usual search takes over.

// startQueue holds tasks with the earliest start first. A start in it may have risen since.
type startQueue []queuedStart

type queuedStart struct {
	time int64
	task Var
}

func (q *startQueue) Len() int           { return len(*q) }
func (q *startQueue) Less(i, j int) bool { return (*q)[i].time < (*q)[j].time }
func (q *startQueue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *startQueue) Push(x any)         { *q = append(*q, x.(queuedStart)) }

func (q *startQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// dispatching reports whether the search is on such a descent. It then does without
// machines, which only add to what the precedences say, and cost a pass for each decision.
func (s *Solver) dispatching() bool {
	return s.conflicts == 0 && !s.order.solved && s.level() > 0 && len(s.precedences.all) > s.settings.dispatchAbove
}

// queueTasks begins a descent. A task is an integer that goes before another under some condition.
func (s *Solver) queueTasks() {
	s.tasks = s.tasks[:0]
	if !s.dispatching() {
		return
	}
	conditional := func(p precedence) bool { return p.condition != True.View }
	for v := range Var(s.NumVars()) {
		if s.order.vars[v].role == Quantity && slices.ContainsFunc(s.precedences.from[v.Plus()], conditional) {
			s.tasks = append(s.tasks, queuedStart{s.lower[v.Plus()], v})
		}
	}
	heap.Init(&s.tasks)
	s.ticks += queueTasksCost(s.NumVars())
}

// dispatch returns the decision that starts the next task, if one is left.
func (s *Solver) dispatch() (Lit, bool) {
	for s.dispatching() && len(s.tasks) > 0 {
		first := &s.tasks[0]
		earliest := s.lower[first.task.Plus()]
		s.ticks += popCost
		switch {
		case s.fixed(first.task):
			heap.Pop(&s.tasks)
		case earliest > first.time:
			first.time = earliest
			heap.Fix(&s.tasks, 0)
		default:
			return first.task.Plus().AtMost(earliest), true
		}
	}
	return Lit{}, false
}
