package textbook

// This file has the families with integer quantities and fixed charges.

// onlyIf keeps the quantities at 0 unless the binary is 1, and then within limit.
func (m *model) onlyIf(binary variable, quantities sum, limit int) {
	m.atMost(quantities.with(binary.times(-limit)), 0)
}

// transport ships from three sources to n sinks, with a fixed charge for each
// route in use. It minimises the cost of the units and the fixed charges.
func transport(m *model, n int) {
	const sources = 3
	demands, demand := m.draws(n, 5, 30)
	shipped := make([]sum, sources)
	var units, charges sum
	for _, wanted := range demands {
		var received sum
		for i := range sources {
			flow, used := m.integer(0, demand), m.binary()
			m.onlyIf(used, total(flow), demand)
			shipped[i].add(1, flow)
			received.add(1, flow)
			units.add(m.draw(1, 10), flow)
			charges.add(m.draw(10, 50), used)
		}
		m.equal(received, wanted)
	}
	for _, s := range shipped {
		m.atMost(s, demand*m.draw(36, 48)/100+1)
	}
	m.minimise(units, charges)
}

// location opens some of n plants with capacities, which share the demand of
// 2n customers. It minimises the cost of transport and that of the plants.
func location(m *model, n int) {
	customers := m.places(2*n, 20)
	demands, demand := m.draws(2*n, 5, 35)
	received := make([]sum, len(customers))
	var carriage, plants sum
	for _, plant := range m.places(n, 20) {
		open := m.binary()
		capacity := demand * m.draw(15, 40) / (10 * n)
		var shipped sum
		for j, customer := range customers {
			flow := m.integer(0, demands[j])
			shipped.add(1, flow)
			received[j].add(1, flow)
			carriage.add(plant.distance(customer), flow)
		}
		m.onlyIf(open, shipped, capacity)
		plants.add(capacity+m.draw(20, 100), open)
	}
	for j, s := range received {
		m.equal(s, demands[j])
	}
	m.minimise(carriage, plants)
}

// commitment runs four generators for n periods, with least outputs, ramp
// limits and start-up costs. It minimises the cost and the emissions.
func commitment(m *model, n int) {
	const generators = 4
	capacities, capacity := m.draws(generators, 4, 10)
	supplied := make([]sum, n)
	var cost, emissions sum
	for g, most := range capacities {
		price, dirt := 2+2*g+m.draw(0, 1), generators-g
		idling, startUp := m.draw(3, 12), m.draw(10, 40)
		var wasOn, previous variable
		for t := range n {
			output, on, start := m.integer(0, most), m.binary(), m.binary()
			m.onlyIf(on, total(output), most)
			m.atLeast(sum{output.times(1), on.times(-most / 2)}, 0)
			started := sum{start.times(1), on.times(-1)}
			if t > 0 {
				started.add(1, wasOn)
				ramp := 2*most/3 + 1
				m.after(previous, output, -ramp)
				m.after(output, previous, -ramp)
			}
			m.atLeast(started, 0)
			supplied[t].add(1, output)
			cost = cost.with(output.times(price), on.times(idling), start.times(startUp))
			emissions.add(dirt, output)
			wasOn, previous = on, output
		}
	}
	for _, s := range supplied {
		m.atLeast(s, capacity*m.draw(40, 85)/100)
	}
	m.minimise(cost, emissions)
}

// workforce plans staff, overtime and stock for n periods, with a fixed charge
// for each round of hiring. It minimises the cost and the changes of staff.
func workforce(m *model, n int) {
	const rate, initial, mostStaff = 8, 10, 50
	demands, demand := m.draws(n, 30, 170)
	var cost, changes sum
	var staffBefore, stockBefore variable
	for t, wanted := range demands {
		staff, hired, fired := m.integer(0, mostStaff), m.integer(0, mostStaff), m.integer(0, mostStaff)
		made, overtime, stock := m.integer(0, demand), m.integer(0, demand), m.integer(0, demand)
		hiring := m.binary()
		people := sum{staff.times(1), hired.times(-1), fired.times(1)}
		goods := sum{made.times(1), stock.times(-1)}
		if t == 0 {
			m.equal(people, initial)
		} else {
			m.equal(people.with(staffBefore.times(-1)), 0)
			goods.add(1, stockBefore)
		}
		m.equal(goods, wanted)
		m.onlyIf(hiring, total(hired), mostStaff)
		m.atMost(sum{made.times(1), staff.times(-rate), overtime.times(-1)}, 0)
		m.atMost(sum{overtime.times(1), staff.times(-2)}, 0)
		cost = cost.with(staff.times(m.draw(36, 44)), hiring.times(m.draw(20, 60)), hired.times(4), fired.times(6),
			overtime.times(m.draw(8, 11)), stock.times(m.draw(2, 4)))
		changes = changes.with(total(hired, fired)...)
		staffBefore, stockBefore = staff, stock
	}
	m.minimise(cost, changes)
}
