package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

// assignment returns a problem in which each of 4 tasks goes to one of 3 agents of limited capacity, at two costs.
func assignment(seed uint64) *linear.Problem {
	const tasks, agents = 4, 3
	b, random := linear.NewBuilder(tasks*agents), rand.New(rand.NewPCG(seed, 3))
	var costs [2][]logic.Term
	var loads [agents][]logic.Term
	for task := range tasks {
		var choice []logic.Term
		for agent := range agents {
			l := logic.Var(task*agents + agent).Pos()
			choice = append(choice, logic.Term{Coef: 1, Lit: l})
			loads[agent] = append(loads[agent], logic.Term{Coef: 3 + random.Int64N(5), Lit: l})
			for k := range costs {
				costs[k] = append(costs[k], logic.Term{Coef: 1 + random.Int64N(50), Lit: l})
			}
		}
		b.Equal(choice, 1)
	}
	for _, load := range loads {
		b.AtMost(load, 14)
	}
	for _, cost := range costs {
		b.Minimize(cost, 0, 1)
	}
	return b.Problem
}

// oneMachine returns the problem of ordering tasks for two weighted sums of their starts, in big-M rows, and its front.
func oneMachine(seed uint64) (*linear.Problem, []pareto.Point) {
	const tasks, horizon, bits = 5, 63, 6
	b, random := linear.NewBuilder(tasks*bits+tasks*(tasks-1)/2), rand.New(rand.NewPCG(seed, 4))
	var lengths [tasks]int64
	var costs [2][]linear.Entry
	for i := range logic.Var(tasks) {
		b.Problem.Spans = b.Problem.Spans.With(i*bits, horizon)
		lengths[i] = 1 + random.Int64N(9)
		for k := range costs {
			costs[k] = append(costs[k], linear.Entry{Coef: 1 + random.Int64N(9), Var: i * bits})
		}
	}
	order := logic.Var(tasks * bits)
	precede := func(i, j logic.Var, condition logic.Lit) {
		entries := []linear.Entry{{Coef: 1, Var: j * bits}, {Coef: -1, Var: i * bits}}
		b.AddMixed(linear.MixedRow{Entries: entries, Bound: lengths[i], Conditions: []logic.Lit{condition}})
	}
	for i := range logic.Var(tasks) {
		for j := range i {
			precede(i, j, order.Pos())
			precede(j, i, order.Neg())
			order++
		}
	}
	for _, cost := range costs {
		b.Minimize(b.Problem.Spans.AppendTerms(nil, cost), 0, 1)
	}
	var points []pareto.Point
	var extend func(done int, now int64, y pareto.Point)
	extend = func(done int, now int64, y pareto.Point) {
		if done == 1<<tasks-1 {
			points = append(points, y)
		}
		for i := range tasks {
			if done>>i&1 == 0 {
				extend(done|1<<i, now+lengths[i], pareto.Point{y[0] + costs[0][i].Coef*now, y[1] + costs[1][i].Coef*now})
			}
		}
	}
	extend(0, 0, pareto.Point{0, 0})
	return b.Problem, brute.Minimal(points)
}

// foundBy returns how many points of a front a method finds from a first solution, in a few steps.
func foundBy(t *testing.T, m method, p *linear.Problem, front []pareto.Point, seed uint64) (found int) {
	t.Helper()
	w := readyWorker(t, p, seed)
	w.findFirst()
	for range 40 {
		w.catchUpDue = 0
		w.catchUp()
		m(w, w.chooseRay(), 50*work.Microsecond)
		w.offer()
	}
	for _, y := range w.round.Region.Knowledge().Points() {
		if slices.ContainsFunc(front, func(z pareto.Point) bool { return slices.Equal(y, z) }) {
			found++
		}
	}
	return found
}

// wantMostOfTheFront fails unless a method finds over half of all points of some problems.
func wantMostOfTheFront(t *testing.T, name string, m method, problem func(uint64) (*linear.Problem, []pareto.Point)) {
	t.Helper()
	found, all := 0, 0
	for seed := range uint64(4) {
		p, front := problem(seed)
		found, all = found+foundBy(t, m, p, front, seed), all+len(front)
	}
	if 2*found <= all {
		t.Errorf("%s found %d of %d points", name, found, all)
	}
}

func assignmentWithFront(seed uint64) (*linear.Problem, []pareto.Point) {
	p := assignment(seed)
	return p, brute.Front(p.Objectives, brute.Solutions(p))
}

func TestEachMethodAloneFindsMostOfASmallFront(t *testing.T) {
	for name, m := range map[string]method{
		"annealing": (*worker).anneal, "Pareto local search": (*worker).explore, "feasibility jump": (*worker).jumpToZones,
		"lp on sums": largeMethod(byLP, sumGoal), "lp on boxes": largeMethod(byLP, boxGoal), "favourites": (*worker).repeatLarge,
		"sat on sums": largeMethod(bySAT, sumGoal), "sat on boxes": largeMethod(bySAT, boxGoal),
	} {
		wantMostOfTheFront(t, name, m, assignmentWithFront)
	}
	wantMostOfTheFront(t, "reordering", reorderMethod(1000), oneMachine)
}

func TestEachPickerAloneFindsMostOfASmallFront(t *testing.T) {
	for name, problem := range map[string]func(uint64) (*linear.Problem, []pareto.Point){
		"cheap": assignmentWithFront, "ball": assignmentWithFront, "differing": assignmentWithFront, "random": assignmentWithFront,
		"rins": assignmentWithFront, "rens": assignmentWithFront, "window": oneMachine, "quantities": oneMachine,
	} {
		wantMostOfTheFront(t, name, func(w *worker, p *ray, _ work.Ticks) {
			i := slices.IndexFunc(w.large.pickers, func(p picker) bool { return p.name == name })
			w.follow(recipe{picker: i, solver: byLP, goal: boxGoal}, p)
		}, problem)
	}
}

func TestAnOrderSettlesAtItsEarliestStartsUnlessItHasACycle(t *testing.T) {
	p, _ := oneMachine(1)
	w := readyWorker(t, p, 1)
	w.findFirst()
	g, cycles := w.graph, 0
	g.read()
	for range 500 {
		j, before := g.switches[w.random.IntN(len(g.switches))], slices.Clone(g.start)
		if !g.settle(g.toggle(j)) {
			cycles++
			copy(g.start, before)
			g.toggle(j)
			continue
		}
		g.keepSequence()
		g.write()
		if !p.Feasible(g.bits) || slices.ContainsFunc(g.integers, func(j column) bool { return g.reach(j, -1) > 0 }) {
			t.Fatalf("the starts %v are wrong or late", g.start)
		}
	}
	// Of the 10 pairs of 5 tasks, 4 are neighbours and can change places.
	if cycles < 250 || cycles > 350 {
		t.Errorf("%d of 500 moves made a cycle", cycles)
	}
}

func TestStartsBecomeSeedsAndUnfitOnesAreMended(t *testing.T) {
	p, front := assignmentWithFront(2)
	w := readyWorker(t, p, 1)
	w.starts = slices.Values([]logic.Assignment{logic.NewAssignment(p.NumVars)})
	w.takeStarts()
	if len(w.front.seeds) != 1 || !p.Feasible(w.front.seeds[0].x) {
		t.Fatalf("%d seeds from a start that assigns no task", len(w.front.seeds))
	}
	w.starts = slices.Values(brute.Solutions(p))
	w.takeStarts()
	if got := w.front.set.Points(); !samePoints(got, front) {
		t.Errorf("got %v, want %v", got, front)
	}
}
