package lcg

// A machine is a set of tasks of which no two overlap: for each pair, a Boolean says which goes
// first. Precedences see one pair at a time. This file reasons on the work of several, by three
// rules (Carlier and Pinson, 1989; Laborie, 2003):
//
//   - Overload: tasks that must run within a window cannot take longer than that.
//   - Edge finding: if one more task would overload the window, and cannot start before it,
//     then it goes after all of those.
//   - Energy precedence: a task starts after the work of the tasks that go before it.
//
// For example, let a and b take 3 each and both go before c. Then c starts at 6 at the
// earliest, where each precedence alone gives 3. Each rule also holds with time reversed.
// A pass takes quadratic time in the number of tasks.

// task starts at start + shift, and holds its machine for duration.
type task struct {
	start           View
	shift, duration int64
}

// machine is a set of tasks in one direction of time. Those with the indices 2i and 2i+1 mirror each other.
type machine struct {
	tasks  []task
	before []View  // at len(tasks)*i + j: the condition under which task j goes before task i
	order  []int32 // the tasks by falling earliest start, as of the last pass
}

// window is a task as a pass sees it.
type window struct {
	earliest, latest int64 // its earliest start and latest end
	duration         int64
	work             int64 // scratch for findEdges
	task             int32
}

type machineStore struct {
	all     []machine
	of      [][]int32 // by variable: the first of each two machines that it bears on
	queue   []int32
	queued  []bool // by machine
	windows []window
}

// wake queues the machines of a variable.
func (ms *machineStore) wake(v Var) {
	if int(v) >= len(ms.of) {
		return
	}
	for _, first := range ms.of[v] {
		for id := first; id < first+2; id++ {
			if !ms.queued[id] {
				ms.queued[id] = true
				ms.queue = append(ms.queue, id)
			}
		}
	}
}

func (ms *machineStore) clearQueue() {
	for _, id := range ms.queue {
		ms.queued[id] = false
	}
	ms.queue = ms.queue[:0]
}

// passMachine applies the rules to the next machine of the queue. It returns false on a conflict.
func (s *Solver) passMachine() bool {
	ms := &s.machines
	id := ms.queue[len(ms.queue)-1]
	ms.queue, ms.queued[id] = ms.queue[:len(ms.queue)-1], false
	m := &ms.all[id]
	windows := s.sortTasks(m)
	s.ticks += machineCost(len(windows))
	return s.findEdges(m, windows) && s.pushAfterWork(m, windows)
}

// sortTasks returns the windows of a machine's tasks by falling earliest start. The
// order changes little from one pass to the next, so it sorts by insertion.
func (s *Solver) sortTasks(m *machine) []window {
	windows := s.machines.windows[:0]
	for _, i := range m.order {
		t := &m.tasks[i]
		w := window{earliest: s.lower[t.start] + t.shift, latest: s.upper(t.start) + t.shift + t.duration, duration: t.duration, task: i}
		at := len(windows)
		windows = append(windows, w)
		for ; at > 0 && windows[at-1].earliest < w.earliest; at-- {
			windows[at] = windows[at-1]
		}
		windows[at] = w
	}
	for at, w := range windows {
		m.order[at] = w.task
	}
	s.machines.windows = windows
	return windows
}

// goesBefore returns the literal that says that task j goes before task i.
func (m *machine) goesBefore(j, i int32) Lit {
	return conditionOf(m.before[len(m.tasks)*int(i)+int(j)])
}

func (m *machine) startsFrom(i int32, time int64) Lit {
	return m.tasks[i].start.AtLeast(time - m.tasks[i].shift)
}

// appendWithin appends the bounds that keep the tasks that end by deadline within a window from start to end.
func (m *machine) appendWithin(into []Lit, windows []window, deadline, start, end int64) []Lit {
	for _, w := range windows {
		if w.latest <= deadline {
			into = append(into, m.startsFrom(w.task, start), m.startsFrom(w.task, end-w.duration+1).Not())
		}
	}
	return into
}

// findEdges checks each window from an earliest start to a latest end for overload and for edges.
func (s *Solver) findEdges(m *machine, windows []window) bool {
	for _, last := range windows {
		deadline, work := last.latest, int64(0)
		for at := range windows {
			w := &windows[at]
			if w.latest <= deadline {
				work += w.duration
				if w.earliest+work > deadline {
					s.fired.disjunctive = true
					s.conflict = m.appendWithin(s.conflict[:0], windows[:at+1], deadline, w.earliest, w.earliest+work-1)
					return false
				}
			}
			w.work = work
		}
		// Of the windows that start no later than a task can, the fullest is the one to try it in.
		fullest := -1
		for at := len(windows) - 1; at >= 0 && windows[at].work > 0; at-- {
			w := &windows[at]
			from := fullest
			if fullest < 0 || w.earliest+w.work > windows[fullest].earliest+windows[fullest].work {
				from = at
			}
			if w.latest <= deadline {
				fullest = from
			} else if windows[from].earliest+windows[from].work+w.duration > deadline {
				consistent := s.putLast(m, windows[:from+1], deadline, w)
				if !consistent {
					return false
				}
			}
		}
	}
	return true
}

// putLast has a task go after those that end by deadline. With them it would overload the
// time from the last of the windows on. It returns false on a conflict.
func (s *Solver) putLast(m *machine, windows []window, deadline int64, late *window) bool {
	first := &windows[len(windows)-1]
	why := decided
	for _, w := range windows {
		l := m.goesBefore(w.task, late.task)
		if w.latest > deadline || s.holds(l) {
			continue
		}
		if why == decided {
			end := first.earliest + first.work + late.duration - 1
			s.stored.lits = append(m.appendWithin(s.stored.lits, windows, deadline, first.earliest, end), m.startsFrom(late.task, first.earliest))
			why = s.endStored()
		}
		consistent := s.assignStored(l, why)
		if !consistent {
			return false
		}
	}
	return true
}

// pushAfterWork applies energy precedence. It returns false on a conflict.
func (s *Solver) pushAfterWork(m *machine, windows []window) bool {
	for _, late := range windows {
		work, start, through := int64(0), late.earliest, -1
		for at, w := range windows {
			if w.task != late.task && s.holds(m.goesBefore(w.task, late.task)) {
				work += w.duration
				if w.earliest+work > start {
					start, through = w.earliest+work, at
				}
			}
		}
		width := late.latest - late.duration - late.earliest
		if through < 0 || s.creeps(m.tasks[late.task].start, start-late.earliest, width) {
			continue
		}
		for _, w := range windows[:through+1] {
			if l := m.goesBefore(w.task, late.task); w.task != late.task && s.holds(l) {
				s.stored.lits = append(s.stored.lits, l, m.startsFrom(w.task, windows[through].earliest))
			}
		}
		consistent := s.assignStored(m.startsFrom(late.task, start), s.endStored())
		if !consistent {
			return false
		}
	}
	return true
}

// storedExplanations holds those that were written when their events were made, as a
// machine could not find them again later.
type storedExplanations struct {
	lits []Lit
	ends []storedEnd
}

type storedEnd struct {
	end   int32 // in lits; the explanation starts where the one before ends
	level level
}

// endStored makes an explanation of the literals that were appended since the last.
func (s *Solver) endStored() cause {
	st := &s.stored
	st.ends = append(st.ends, storedEnd{int32(len(st.lits)), s.level()})
	return causeOf(byStored, int32(len(st.ends)-1))
}

func (st *storedExplanations) at(i int32) []Lit {
	if i == 0 {
		return st.lits[:st.ends[0].end]
	}
	return st.lits[st.ends[i-1].end:st.ends[i].end]
}

// dropFrom drops the explanations of a level and of those above it.
func (st *storedExplanations) dropFrom(first level) {
	for len(st.ends) > 0 && st.ends[len(st.ends)-1].level >= first {
		last := len(st.ends) - 1
		st.lits, st.ends = st.lits[:len(st.lits)-len(st.at(int32(last)))], st.ends[:last]
	}
}

// assignStored makes a literal true that a stored explanation implies. It returns false if the literal is false.
func (s *Solver) assignStored(l Lit, why cause) bool {
	s.fired.disjunctive = true
	if s.refuted(l) {
		s.conflict = append(append(s.conflict[:0], s.stored.at(why.index())...), l.Not())
		return false
	}
	s.assign(l, why)
	return true
}
