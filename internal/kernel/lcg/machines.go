package lcg

import (
	"maps"
	"slices"
)

// This file finds the machines of disjunctive.go among the precedences. Two integers are
// disjunctive if a Boolean puts one before the other when true, and after it when false. A
// machine is a clique of such pairs, grown greedily.
//
// A model may measure each start from another origin, or name the end of a task in place of
// its start. So the durations come from the sums of the two offsets of a pair, which
// no origin changes. If those sums are 7 for a and b, 8 for a and c, and 9 for b and c, then a takes 3.

// pair names two variables in order.
type pair struct{ first, second Var }

// maxTaskTime bounds the magnitude of times and offsets, so that sums over a machine cannot overflow.
const maxTaskTime = 1 << 52

// disjunctions returns, for each order of each disjunctive pair, its precedence on the two variables themselves.
func (s *Solver) disjunctions() map[pair]precedence {
	//nolint:unused // the map reads the fields, by comparing keys
	type key struct {
		ends      pair
		condition View
	}
	moderate := func(n int64) bool { return max(n, -n) < maxTaskTime }
	conditional := make(map[key]precedence, len(s.precedences.all)/2)
	for _, p := range s.precedences.all {
		inRange := moderate(p.offset) && moderate(s.root[p.tail]) && moderate(s.root[p.tail^1]) && moderate(s.root[p.head]) && moderate(s.root[p.head^1])
		if p.tail&1 == 0 && p.head&1 == 0 && p.condition != True.View && inRange {
			conditional[key{ends: pair{p.tail.Var(), p.head.Var()}, condition: p.condition}] = p
		}
	}
	found := make(map[pair]precedence, len(conditional))
	for _, p := range s.precedences.all { // in order, as the map has none
		if p.tail&1 != 0 || p.condition == True.View {
			continue
		}
		forth := pair{p.tail.Var(), p.head.Var()}
		back := pair{forth.second, forth.first}
		opposite, has := conditional[key{back, p.condition ^ 1}]
		if has && conditional[key{forth, p.condition}] == p && p.offset+opposite.offset > 0 {
			found[forth], found[back] = p, opposite
		}
	}
	return found
}

// FindMachines has the solver reason on sets of pairwise disjunctive tasks, among the precedences so far.
func (s *Solver) FindMachines() {
	if !s.settings.disjunctive || !s.Propagate() {
		return
	}
	pairs := s.disjunctions()
	neighbours := map[Var][]Var{}
	for p := range pairs {
		neighbours[p.first] = append(neighbours[p.first], p.second)
	}
	s.ticks += findMachinesCost(len(s.precedences.all))
	covered := make(map[pair]bool, len(pairs))
	// The budget is of pairs in cliques. Overlapping ones could have far more, and each takes memory.
	const overlap, mostOverlapping = 15, 1 << 19
	budget := len(pairs) + min(overlap*len(pairs), mostOverlapping)
	for _, v := range slices.Sorted(maps.Keys(neighbours)) {
		slices.Sort(neighbours[v])
		for _, seed := range neighbours[v] {
			if covered[pair{v, seed}] || budget < 0 {
				continue
			}
			clique := []Var{v, seed}
			for _, w := range neighbours[v] {
				apart := func(member Var) bool { _, is := pairs[pair{member, w}]; return !is }
				if len(clique) < s.settings.maxTasks && !slices.ContainsFunc(clique, apart) {
					clique = append(clique, w)
				}
			}
			for _, a := range clique {
				for _, b := range clique {
					covered[pair{a, b}] = true
				}
			}
			budget -= len(clique) * len(clique)
			s.ticks += addMachineCost(len(clique))
			if len(clique) > 2 {
				s.addMachine(clique, pairs)
			}
		}
	}
}

// addMachine adds a clique of three or more in both directions of time, if all of its tasks take some.
func (s *Solver) addMachine(clique []Var, pairs map[pair]precedence) {
	n := len(clique)
	offset := func(i, j int) int64 { return pairs[pair{clique[i], clique[j]}].offset }
	both := func(i, j int) int64 { return offset(i, j) + offset(j, i) }
	firstDuration := (both(0, 1) + both(0, 2) - both(1, 2)) / 2
	forth, back := machine{tasks: make([]task, n), before: make([]View, n*n)}, machine{tasks: make([]task, n), before: make([]View, n*n)}
	for j := 1; j < n; j++ {
		forth.tasks[j].shift = firstDuration - offset(0, j)
	}
	// Whatever the shifts are, the least distance to a later start is a true duration.
	for i, v := range clique {
		t := &forth.tasks[i]
		t.start, t.duration = v.Plus(), maxTaskTime
		for j := range n {
			if j != i {
				t.duration = min(t.duration, offset(i, j)+forth.tasks[j].shift-t.shift)
				forth.before[n*j+i] = pairs[pair{v, clique[j]}].condition
				back.before[n*i+j] = forth.before[n*j+i]
			}
		}
		if t.duration <= 0 {
			return
		}
		back.tasks[i] = task{v.Minus(), -t.shift - t.duration, t.duration}
		forth.order, back.order = append(forth.order, int32(i)), append(back.order, int32(i))
	}
	ms := &s.machines
	first := int32(len(ms.all))
	ms.all, ms.queued = append(ms.all, forth, back), append(ms.queued, false, false)
	ms.of = append(ms.of, make([][]int32, s.NumVars()-len(ms.of))...)
	for _, v := range clique {
		ms.of[v] = append(ms.of[v], first)
	}
	for _, condition := range forth.before {
		if v := condition.Var(); v != 0 && !slices.Contains(ms.of[v], first) {
			ms.of[v] = append(ms.of[v], first)
		}
	}
	ms.wake(clique[0])
}
