package lcg

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// puzzle is a solver together with its constraints as plain predicates.
type puzzle struct {
	*Solver
	r      *rand.Rand
	uppers []int64 // by variable; all lower bounds are 0, but for that of variable 0
	checks []func(x []int64) bool
}

func newPuzzle(seed uint64, set *params.Set) *puzzle {
	return &puzzle{Solver: New(seed%3, set), r: rand.New(rand.NewPCG(seed, 5)), uppers: []int64{1}}
}

func valueOf(x []int64, v View) int64 { return x[v.Var()] * int64(1-2*(v&1)) }

func holds(x []int64, l Lit) bool { return valueOf(x, l.View) >= l.Bound }

func (p *puzzle) newVar(upper int64) Var {
	p.uppers = append(p.uppers, upper)
	return p.NewVar(0, upper, Role(p.r.IntN(int(roles))))
}

func (p *puzzle) randomLit(v Var) Lit {
	l := v.Plus().AtLeast(1 + p.r.Int64N(p.uppers[v]))
	if p.r.IntN(2) == 0 {
		return l.Not()
	}
	return l
}

func (p *puzzle) precedence(tail View, offset int64, head View, condition Lit) {
	p.AddPrecedence(tail, offset, head, condition)
	p.checks = append(p.checks, func(x []int64) bool { return !holds(x, condition) || valueOf(x, tail)+offset <= valueOf(x, head) })
}

func (p *puzzle) row(vars []Var) {
	var terms []Term
	var limit int64
	for _, v := range vars {
		l := p.randomLit(v)
		terms = append(terms, Term{1 + p.r.Int64N(3)*p.r.Int64N(2), l.View})
		limit += terms[len(terms)-1].Coef * l.Bound
	}
	p.AddRow(terms, limit)
	p.checks = append(p.checks, func(x []int64) bool {
		var sum int64
		for _, t := range terms {
			sum += t.Coef * valueOf(x, t.View)
		}
		return sum <= limit
	})
}

func (p *puzzle) clause(vars []Var) {
	var lits []Lit
	for _, v := range vars {
		lits = append(lits, p.randomLit(v))
	}
	p.AddClause(lits...)
	p.checks = append(p.checks, func(x []int64) bool { return slices.ContainsFunc(lits, func(l Lit) bool { return holds(x, l) }) })
}

func (p *puzzle) feasible(x []int64) bool {
	return !slices.ContainsFunc(p.checks, func(check func([]int64) bool) bool { return !check(x) })
}

// enumerate returns the solutions among the assignments that complete makes of all values of the first n variables.
func (p *puzzle) enumerate(n int, complete func(x []int64)) (solutions [][]int64) {
	x := make([]int64, len(p.uppers))
	for x[0] = 1; x[0] == 1; {
		complete(x)
		if p.feasible(x) {
			solutions = append(solutions, slices.Clone(x))
		}
		v := n
		for ; v > 0 && x[v] == p.uppers[v]; v-- {
			x[v] = 0
		}
		x[v]++
	}
	return solutions
}

// ask solves under random assumptions on the first n variables, and compares the answers with the solutions.
func (p *puzzle) ask(t *testing.T, seed uint64, n int, solutions [][]int64) {
	t.Helper()
	exists := func(lits []Lit) bool {
		return slices.ContainsFunc(solutions, func(x []int64) bool {
			return !slices.ContainsFunc(lits, func(l Lit) bool { return !holds(x, l) })
		})
	}
	for range 12 {
		var assumptions []Lit
		for range p.r.IntN(4) {
			assumptions = append(assumptions, p.randomLit(Var(1+p.r.IntN(n))))
		}
		if p.r.IntN(4) == 0 {
			p.Shed()
		}
		status := p.Solve(work.Unlimited(), func() bool { return false }, assumptions...)
		if (status == Satisfiable) != exists(assumptions) || status == Unknown {
			t.Fatalf("seed %d: status %d under %v", seed, status, assumptions)
		}
		if status == Unsatisfiable {
			unassumed := func(l Lit) bool {
				return !slices.ContainsFunc(assumptions, func(a Lit) bool { return a.View == l.View && a.Bound >= l.Bound })
			}
			if exists(p.Core()) || slices.ContainsFunc(p.Core(), unassumed) {
				t.Fatalf("seed %d: %v is no core of %v", seed, p.Core(), assumptions)
			}
			continue
		}
		x := make([]int64, len(p.uppers))
		for v := range x {
			x[v] = p.Value(Var(v))
		}
		if !p.feasible(x) || slices.ContainsFunc(assumptions, func(l Lit) bool { return !holds(x, l) }) {
			t.Fatalf("seed %d: %v is no solution under %v", seed, x, assumptions)
		}
	}
}

// someParams returns random parameters for an odd seed, and else the defaults, with or without dispatching.
func someParams(t *testing.T, seed uint64) *params.Set {
	t.Helper()
	values := params.Random(rand.New(rand.NewPCG(seed, 6)), 0.8*float64(seed%2))
	if seed%4 == 2 {
		values = map[string]float64{"lcg.dispatch-above": 0}
	}
	set, err := params.New(values)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// tally counts the techniques that have fired, and fails if one was off.
func tally(t *testing.T, counts map[string]int, s *Solver) {
	t.Helper()
	for name, flags := range map[string][2]bool{
		"cycles":       {s.fired.cycleDetection, s.settings.cycleDetection},
		"minimization": {s.fired.minimization, s.settings.minimization},
		"machines":     {s.fired.disjunctive, s.settings.disjunctive},
	} {
		if flags[0] && !flags[1] {
			t.Fatalf("%s fired while off", name)
		}
		if flags[0] {
			counts[name]++
		}
	}
}

func TestRandomConstraintsAgreeWithEnumeration(t *testing.T) {
	fired := map[string]int{}
	for seed := range uint64(1200) {
		p := newPuzzle(seed, someParams(t, seed))
		integers := []Var{p.newVar(3 + p.r.Int64N(14)), p.newVar(3 + p.r.Int64N(14)), p.newVar(3 + p.r.Int64N(8))}
		all := append(slices.Clone(integers), p.newVar(1), p.newVar(1), p.newVar(1))
		for range 2 + p.r.IntN(9) {
			some := slices.Clone(all)
			p.r.Shuffle(len(some), func(i, j int) { some[i], some[j] = some[j], some[i] })
			switch ends := p.r.Perm(3); p.r.IntN(5) {
			case 0:
				p.row(some[:2+p.r.IntN(4)])
			case 1:
				p.clause(some[:2+p.r.IntN(3)])
			default:
				p.precedence(integers[ends[0]].Plus(), p.r.Int64N(4)-1, integers[ends[1]].Plus(), p.randomLit(all[3+p.r.IntN(3)]))
			}
		}
		p.ask(t, seed, len(all), p.enumerate(len(all), func([]int64) {}))
		tally(t, fired, p.Solver)
	}
	if fired["cycles"] < 20 {
		t.Errorf("techniques fired %v times", fired)
	}
}

func TestMachinesAgreeWithEnumeration(t *testing.T) {
	fired := map[string]int{}
	for seed := range uint64(300) {
		p := newPuzzle(seed, someParams(t, seed))
		n := 4 + p.r.IntN(2)
		durations, origins := make([]int64, n+1), make([]int64, n+1)
		for i := 1; i <= n; i++ {
			durations[i], origins[i] = 1+p.r.Int64N(2), p.r.Int64N(3)
			p.newVar(3 + p.r.Int64N(4))
		}
		var settle []func(x []int64)
		for i := Var(1); int(i) <= n; i++ {
			for j := Var(1); j < i; j++ {
				first := p.newVar(1)
				forth := durations[i] + origins[i] - origins[j] + p.r.Int64N(8)/7
				p.precedence(i.Plus(), forth, j.Plus(), first.Is(true))
				p.precedence(j.Plus(), durations[j]+origins[j]-origins[i], i.Plus(), first.Is(false))
				settle = append(settle, func(x []int64) { x[first] = min(1, max(0, x[j]-x[i]-forth+1)) })
			}
		}
		p.FindMachines()
		p.row([]Var{1, 2, 3, 4})
		p.ask(t, seed, n, p.enumerate(n, func(x []int64) {
			for _, f := range settle {
				f(x)
			}
		}))
		tally(t, fired, p.Solver)
	}
	if fired["machines"] < 100 || fired["minimization"] < 5 {
		t.Errorf("techniques fired %v times", fired)
	}
}

func TestALargeScheduleTakesOneDecisionForEachTask(t *testing.T) {
	const tasks, duration = 120, 3
	s := New(0, nil)
	var starts []Var
	for range tasks {
		start := s.NewVar(0, 10*tasks*duration, Quantity)
		for _, other := range starts {
			first := s.NewVar(0, 1, Choice)
			s.AddPrecedence(start.Plus(), duration, other.Plus(), first.Is(true))
			s.AddPrecedence(other.Plus(), duration, start.Plus(), first.Is(false))
		}
		starts = append(starts, start)
	}
	s.FindMachines()
	status := s.Solve(work.Unlimited(), func() bool { return false })
	if status != Satisfiable || s.level() > assumptionLevel+tasks {
		t.Fatalf("status %v on level %d", status, s.level())
	}
	slices.SortFunc(starts, func(a, b Var) int { return int(s.Value(a) - s.Value(b)) })
	for i, start := range starts {
		if s.Value(start) != int64(i*duration) {
			t.Fatalf("task %d starts at %d", i, s.Value(start))
		}
	}
}

func TestACycleOverAHugeDomainIsRefutedAtOnce(t *testing.T) {
	for _, throughRow := range []bool{false, true} {
		s := New(0, nil)
		x, y, z := s.NewVar(0, 1e18, Quantity), s.NewVar(0, 1e18, Quantity), s.NewVar(0, 1e18, Quantity)
		on, duration := s.NewVar(0, 1, Choice), s.NewVar(1, 5, Choice)
		s.AddPrecedence(x.Plus(), 0, y.Plus(), True)
		s.AddPrecedence(z.Plus(), 0, x.Plus(), on.Is(true))
		if throughRow {
			s.AddRow([]Term{{1, y.Plus()}, {1, duration.Plus()}, {1, z.Minus()}}, 0)
		} else {
			s.AddPrecedence(y.Plus(), 1, z.Plus(), True)
		}
		meter := work.NewMeter(work.Millisecond, func() bool { return false })
		if status := s.Solve(meter, func() bool { return false }, on.Is(true)); status != Unsatisfiable || !slices.Equal(s.Core(), []Lit{on.Is(true)}) {
			t.Errorf("through a row is %v: status %d with the core %v", throughRow, status, s.Core())
		}
	}
}

// Tasks a and b take 3 each and go before c, which may start at most 5 after either. No
// pair sees a cycle in that, but energy precedence raises all three starts by 1 in each lap.
func TestACycleThroughAMachineDoesNotCrossTheDomain(t *testing.T) {
	const horizon = 20_000 // small enough for a solver that does cross it to end
	s := New(0, nil)
	starts := []Var{s.NewVar(0, horizon, Quantity), s.NewVar(0, horizon, Quantity), s.NewVar(0, horizon, Quantity)}
	var beforeLast []Lit
	for j, later := range starts {
		for _, earlier := range starts[:j] {
			inOrder := s.NewVar(0, 1, Choice)
			s.AddPrecedence(earlier.Plus(), 3, later.Plus(), inOrder.Is(true))
			s.AddPrecedence(later.Plus(), 3, earlier.Plus(), inOrder.Is(false))
			if j == 2 {
				s.AddPrecedence(later.Plus(), -5, earlier.Plus(), True)
				beforeLast = append(beforeLast, inOrder.Is(true))
			}
		}
	}
	s.FindMachines()
	meter := work.Unlimited()
	status := s.Solve(meter, func() bool { return false }, beforeLast...)
	if status != Unsatisfiable || meter.Spent() > work.Millisecond {
		t.Errorf("status %d after %d ticks", status, meter.Spent())
	}
}
