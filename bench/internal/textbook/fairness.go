package textbook

// This file has the families with a min-max or max-min objective.

// within states that s is at most the variable limit.
func (m *model) within(s sum, limit variable) { m.atMost(s.with(limit.times(-1)), 0) }

// workload gives each of n tasks to one of four workers. It minimises the
// cost, the largest load and the longest single task.
func workload(m *model, n int) {
	const workers, longest = 4, 20
	largest, bottleneck := m.integer(0, n*longest), m.integer(0, longest)
	loads := make([]sum, workers)
	var cost sum
	for range n {
		var choice, time sum
		for w := range workers {
			does, length := m.binary(), m.draw(3, longest)
			choice.add(1, does)
			time.add(length, does)
			loads[w].add(length, does)
			cost.add(m.draw(1, 20), does)
		}
		m.equal(choice, 1)
		m.within(time, bottleneck)
	}
	for _, load := range loads {
		m.within(load, largest)
	}
	m.minimise(cost, total(largest), total(bottleneck))
}

// roster staffs two shifts a day for n days with five nurses, none of whom
// works early after a late shift. It minimises the wages, the displeasure of
// the worst-off nurse and the gap between the most and the fewest shifts.
func roster(m *model, n int) {
	const nurses, worstShift = 5, 9
	worst, most, fewest := m.integer(0, n*worstShift), m.integer(0, n), m.integer(0, n)
	onEarly, onLate := make([]sum, n), make([]sum, n)
	var wages sum
	for range nurses {
		wage := m.draw(8, 14)
		var shifts, displeasure sum
		var lateBefore variable
		for day := range n {
			early, late := m.binary(), m.binary()
			m.atMost(total(early, late), 1)
			if day > 0 {
				m.atMost(total(lateBefore, early), 1)
			}
			onEarly[day].add(1, early)
			onLate[day].add(1, late)
			shifts = shifts.with(total(early, late)...)
			displeasure = displeasure.with(early.times(m.draw(1, worstShift)), late.times(m.draw(1, worstShift)))
			wages = wages.with(early.times(wage), late.times(wage+2))
			lateBefore = late
		}
		m.within(displeasure, worst)
		m.within(shifts, most)
		m.atLeast(shifts.with(fewest.times(-1)), 0)
	}
	for day := range n {
		m.equal(onEarly[day], 2)
		m.equal(onLate[day], 1)
	}
	m.minimise(wages, total(worst), sum{most.times(1), fewest.times(-1)})
}

// dispersion chooses a quarter of n sites, and at least two. It maximises the
// least distance between chosen sites and minimises their cost.
func dispersion(m *model, n int) {
	const side, bigM = 100, 150
	sites := m.places(n, side)
	least := m.integer(0, bigM)
	var chosen []variable
	var cost sum
	for i, site := range sites {
		chosen = append(chosen, m.binary())
		cost.add(m.draw(10, 99), chosen[i])
		for j, other := range sites[:i] {
			m.atMost(sum{least.times(1), chosen[i].times(bigM), chosen[j].times(bigM)}, site.distance(other)+2*bigM)
		}
	}
	m.equal(total(chosen...), max(2, n/4))
	m.minimise(total(least).negated(), cost)
}

// assembly balances a line of n tasks with precedences over at most n/3 + 1
// stations. It minimises the cycle time and the number of the last station in use.
func assembly(m *model, n int) {
	stations := n/3 + 1
	lengths, work := m.draws(n, 5, 60)
	cycle, last := m.integer(0, work), m.integer(1, stations)
	loads := make([]sum, stations)
	station := make([]sum, n) // the number of each task's station
	for i, length := range lengths {
		var choice sum
		for k := range stations {
			at := m.binary()
			choice.add(1, at)
			loads[k].add(length, at)
			station[i].add(k+1, at)
		}
		m.equal(choice, 1)
		m.within(station[i], last)
		for before := max(0, i-5); before < i; before++ {
			if m.draw(1, 10) <= 3 {
				m.atLeast(station[i].with(station[before].negated()...), 0)
			}
		}
	}
	for _, load := range loads {
		m.within(load, cycle)
	}
	m.minimise(total(cycle), total(last))
}
