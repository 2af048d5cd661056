package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func TestAStateAgreesWithTheProblemAfterAnyMoves(t *testing.T) {
	feasible := 0
	for seed := range uint64(300) {
		p, _ := smallProblem(seed)
		if seed%4 == 0 {
			p, _ = brute.Widened(seed, 10) // whose integers straddle words
		}
		s, random := newState(newMatrix(p)), rand.New(rand.NewPCG(seed, 2))
		for range min(p.NumVars, 1) * 50 {
			j := s.owner(logic.Var(random.IntN(p.NumVars)))
			span := s.columns[j].span
			s.apply(move{j, (s.values[j]+1+random.Int64N(span))%(span+1) - s.values[j]})
			if s.feasible() != p.Feasible(s.bits) || !slices.Equal(s.appendPoint(nil), p.Objectives.Image(s.bits)) {
				t.Fatalf("seed %d: the state differs from its assignment", seed)
			}
			if holder := s.holder(j); holder != noColumn && !s.isOn(holder) {
				t.Fatalf("seed %d: the holder of a group is off", seed)
			}
			if s.feasible() {
				feasible++
			}
		}
		other := newState(s.matrix)
		other.load(s.bits)
		if !slices.Equal(other.values, s.values) {
			t.Fatalf("seed %d: loaded %v, not %v", seed, other.values, s.values)
		}
	}
	if feasible < 100 {
		t.Errorf("only %d states were feasible", feasible)
	}
}

func TestASubproblemHasThePointsOfAllSolutionsThatKeepTheOtherColumns(t *testing.T) {
	compared := 0
	for seed := range uint64(400) {
		p, _ := smallProblem(seed)
		solutions := brute.Solutions(p)
		if len(solutions) == 0 {
			continue
		}
		w := readyWorker(t, p, seed)
		s, base := w.state, solutions[w.random.IntN(len(solutions))]
		s.load(base)
		var free, fixed []column
		for _, j := range slices.Concat(s.booleans, s.integers) {
			if w.random.IntN(4) > 0 {
				free = append(free, j)
			} else {
				fixed = append(fixed, j)
			}
		}
		var want, got []pareto.Point
		for _, x := range solutions {
			if !slices.ContainsFunc(fixed, func(j column) bool { return p.Spans.Value(x, j) != s.values[j] }) {
				want = append(want, p.Objectives.Image(x))
			}
		}
		sub, _ := w.extract(free, len(s.entries), seed%2 == 0)
		for _, x := range brute.Solutions(sub.Problem) {
			s.adopt(sub, x)
			got = append(got, sub.Objectives.Image(x))
			if !s.feasible() || !slices.Equal(s.appendPoint(nil), got[len(got)-1]) {
				t.Fatalf("seed %d: a solution of the subproblem is wrong in the problem", seed)
			}
		}
		pareto.Sort(want)
		pareto.Sort(got)
		if !samePoints(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		compared += len(want)
	}
	if compared < 1000 {
		t.Errorf("only %d solutions were compared", compared)
	}
}
