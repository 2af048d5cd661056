package textbook

// This file has the families that order tasks in time with big-M rows.

// A task has a variable start and a fixed length.
type task struct {
	start  variable
	length int
}

// after states that later is at least gap more than earlier.
func (m *model) after(earlier, later variable, gap int) {
	m.atLeast(sum{later.times(1), earlier.times(-1)}, gap)
}

// afterIf states the same for the case that the binary condition is 1.
func (m *model) afterIf(condition, earlier, later variable, gap, bigM int) {
	m.atLeast(sum{later.times(1), earlier.times(-1), condition.times(-bigM)}, gap-bigM)
}

// ordered keeps two tasks apart: a comes first if aFirst is 1, and else b does.
func (m *model) ordered(aFirst variable, a, b task, bigM int) {
	m.afterIf(aFirst, a.start, b.start, a.length, bigM)
	m.atLeast(sum{a.start.times(1), b.start.times(-1), aFirst.times(bigM)}, b.length)
}

// disjunctive lets no two of the tasks overlap.
func (m *model) disjunctive(tasks []task, bigM int) {
	for i, a := range tasks {
		for _, b := range tasks[i+1:] {
			m.ordered(m.binary(), a, b, bigM)
		}
	}
}

// lateness returns a variable that is at least 0, and at least the time by
// which the task ends after its due date.
func (m *model) lateness(t task, due, horizon int) variable {
	late := m.integer(0, horizon)
	m.after(t.start, late, t.length-due)
	return late
}

// tardiness puts n jobs with release dates on one machine. It minimises the
// weighted tardiness and the sum of the start times.
func tardiness(m *model, n int) {
	lengths, work := m.draws(n, 2, 20)
	horizon := 2 * work
	var jobs []task
	var weighted, starts sum
	for _, length := range lengths {
		release := m.draw(0, work/3)
		job := task{m.integer(release, horizon), length}
		jobs = append(jobs, job)
		due := release + length + m.draw(0, work/2)
		weighted.add(m.draw(1, 5), m.lateness(job, due, horizon))
		starts.add(1, job.start)
	}
	m.disjunctive(jobs, 2*horizon)
	m.minimise(weighted, starts)
}

// landing lands n aircraft on one runway, each in its time window and apart
// by a time that depends on the weight classes of the pair. It minimises the
// cost of landing off target and the time of the last landing.
func landing(m *model, n int) {
	separation := [3][3]int{{4, 3, 3}, {6, 4, 3}, {9, 7, 4}}
	const slot = 9 // the widest separation
	horizon := (slot+4)*n + 40
	class, _ := m.draws(n, 0, 2)
	last := m.integer(0, horizon)
	var times []variable
	var cost sum
	for i := range n {
		target := 10 + m.draw(0, 4*n)
		at := m.integer(target-10, horizon)
		// Landing from the latest target on, a slot apart, is always in time.
		m.atMost(total(at), max(target+30, 10+4*n+slot*i))
		early, late := m.integer(0, horizon), m.integer(0, horizon)
		m.equal(sum{at.times(1), early.times(1), late.times(-1)}, target)
		cost.add(m.draw(1, 3), early)
		cost.add(m.draw(2, 5), late)
		m.after(at, last, 0)
		for j, other := range times {
			m.ordered(m.binary(), task{other, separation[class[j]][class[i]]}, task{at, separation[class[i]][class[j]]}, 2*horizon)
		}
		times = append(times, at)
	}
	m.minimise(cost, total(last))
}

// shop returns the operations of n jobs, one on each machine, and a time by
// which they can all be done.
func (m *model) shop(n, machines int) (jobs [][]task, horizon int) {
	lengths, horizon := m.draws(n*machines, 1, 30)
	jobs = make([][]task, n)
	for i, length := range lengths {
		jobs[i/machines] = append(jobs[i/machines], task{m.integer(0, horizon), length})
	}
	return jobs, horizon
}

// flowShop passes n jobs through four machines, in the same order on each.
// It minimises the makespan and the total tardiness.
func flowShop(m *model, n int) {
	const machines = 4
	jobs, horizon := m.shop(n, machines)
	makespan := m.integer(0, horizon)
	var tardy sum
	for j, job := range jobs {
		for k := range machines - 1 {
			m.after(job[k].start, job[k+1].start, job[k].length)
		}
		for _, other := range jobs[:j] {
			otherFirst := m.binary()
			for k := range machines {
				m.ordered(otherFirst, other[k], job[k], horizon)
			}
		}
		final := job[machines-1]
		m.after(final.start, makespan, final.length)
		tardy.add(1, m.lateness(final, m.draw(50, 50+horizon/machines), horizon))
	}
	m.minimise(total(makespan), tardy)
}

// openShop gives each of n jobs an operation on each of three machines, in
// any order. It minimises the makespan and the weighted completion time.
func openShop(m *model, n int) {
	const machines = 3
	jobs, horizon := m.shop(n, machines)
	makespan := m.integer(0, horizon)
	onMachine := make([][]task, machines)
	var weighted sum
	for _, job := range jobs {
		done := m.integer(0, horizon)
		for k, operation := range job {
			m.after(operation.start, done, operation.length)
			onMachine[k] = append(onMachine[k], operation)
		}
		m.disjunctive(job, horizon)
		m.after(done, makespan, 0)
		weighted.add(m.draw(1, 5), done)
	}
	for _, operations := range onMachine {
		m.disjunctive(operations, horizon)
	}
	m.minimise(total(makespan), weighted)
}

// routing serves n customers with time windows from one depot, with any number
// of vehicles. It minimises the distance and the sum of the arrival times.
func routing(m *model, n int) {
	const service, bigM = 5, 1000
	depot := place{15, 15}
	customers := m.places(n, 30)
	var arrive []variable
	for _, customer := range customers {
		opens := depot.distance(customer) + m.draw(0, 60)
		at := m.integer(opens, bigM/2)
		m.atMost(total(at), opens+m.draw(15, 45))
		arrive = append(arrive, at)
	}
	into, outOf := make([]sum, n), make([]sum, n)
	var distance sum
	for i, customer := range customers {
		first, last := m.binary(), m.binary()
		into[i].add(1, first)
		outOf[i].add(1, last)
		distance.add(depot.distance(customer), first)
		distance.add(depot.distance(customer), last)
		for j, next := range customers {
			if i == j {
				continue
			}
			arc := m.binary()
			outOf[i].add(1, arc)
			into[j].add(1, arc)
			distance.add(customer.distance(next), arc)
			m.afterIf(arc, arrive[i], arrive[j], service+customer.distance(next), bigM)
		}
	}
	for i := range n {
		m.equal(into[i], 1)
		m.equal(outOf[i], 1)
	}
	m.minimise(distance, total(arrive...))
}

// setups puts n jobs on two unrelated machines, with setup times that depend
// on the job before. It minimises the makespan and the cost of processing.
func setups(m *model, n int) {
	const machines, longest, longestSetup = 2, 30, 9
	horizon := n * (longest + longestSetup)
	makespan := m.integer(0, horizon)
	type job struct {
		start   variable
		on      []variable // for each machine
		lengths []int
	}
	var jobs []job
	var cost sum
	for range n {
		j := job{start: m.integer(0, horizon)}
		j.lengths, _ = m.draws(machines, 5, longest)
		room := sum{makespan.times(1), j.start.times(-1)}
		for k, length := range j.lengths {
			j.on = append(j.on, m.binary())
			room.add(-length, j.on[k])
			cost.add(length*(1+2*k)+m.draw(0, 9), j.on[k])
		}
		m.equal(total(j.on...), 1)
		m.atLeast(room, 0)
		jobs = append(jobs, j)
	}
	bigM := 2 * horizon
	for i, a := range jobs {
		for _, b := range jobs[i+1:] {
			aFirst := m.binary()
			for k := range machines {
				// Setups of 5 to 9 obey the triangle inequality, so the rows may hold for all pairs.
				both := sum{a.on[k].times(-bigM), b.on[k].times(-bigM)}
				m.atLeast(both.with(b.start.times(1), a.start.times(-1), aFirst.times(-bigM)), a.lengths[k]+m.draw(5, longestSetup)-3*bigM)
				m.atLeast(both.with(a.start.times(1), b.start.times(-1), aFirst.times(bigM)), b.lengths[k]+m.draw(5, longestSetup)-2*bigM)
			}
		}
	}
	m.minimise(total(makespan), cost)
}
