package cdcl

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// The variables of a covering formula: the first count, then the second, and then some that are in none.
const firstCounted, allCounted, coveringVars = 8, 13, 15

// coveringFormula has covering rows, and clauses by which two literals of the first count imply another.
func coveringFormula(random *rand.Rand) (clauses [][]logic.Lit) {
	for range 8 + random.IntN(14) {
		var row []logic.Lit
		for _, v := range random.Perm(allCounted)[:2+random.IntN(3)] {
			row = append(row, logic.Var(v).Pos())
		}
		clauses = append(clauses, row)
	}
	for range random.IntN(24) {
		two := random.Perm(firstCounted)
		implied := logic.Var(firstCounted + random.IntN(coveringVars-firstCounted))
		clauses = append(clauses, []logic.Lit{logic.Var(two[0]).Is(false), logic.Var(two[1]).Is(false), implied.Is(implied < allCounted || two[2] < 4)})
	}
	return clauses
}

// addLimitedCount returns a literal for each limit on the variables from first up to end.
func addLimitedCount(s *Solver, first, end logic.Var) (limits []logic.Lit) {
	var lits []logic.Lit
	var terms []logic.Term
	for v := first; v < end; v++ {
		lits = append(lits, v.Pos())
		terms = append(terms, logic.Term{Coef: 1, Lit: v.Pos()})
	}
	sum, count := s.AddSum(terms, Unbounded), s.AddCount(lits)
	for limit := range int64(len(lits)) {
		l := s.NewVar().Pos()
		s.AddBound(sum, l, limit)
		s.LimitCount(count, l, limit)
		limits = append(limits, l)
	}
	return limits
}

// countsOfModels returns each model with its two counts.
func countsOfModels(clauses [][]logic.Lit) map[uint64][2]int {
	models := map[uint64][2]int{}
	x := logic.NewAssignment(coveringVars)
	isFalse := func(c []logic.Lit) bool { return !slices.ContainsFunc(c, x.Holds) }
	for x[0] = 0; x[0] < 1<<coveringVars; x[0]++ {
		if !slices.ContainsFunc(clauses, isFalse) {
			first := bits.OnesCount64(x[0] % (1 << firstCounted))
			models[x[0]] = [2]int{first, bits.OnesCount64(x[0]%(1<<allCounted)) - first}
		}
	}
	return models
}

func TestTheCoveringBoundLosesNoModelUnderAnyLimits(t *testing.T) {
	const seeds = 150
	fired, lookedAhead := 0, 0
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 5))
		set, err := params.New(params.Random(random, float64(seed%2)/2))
		if err != nil {
			t.Fatal(err)
		}
		if seed%5 == 0 {
			set = set.Without(params.CDCLLookahead)
		}
		s := New(coveringVars, seed, set)
		first, second := addLimitedCount(s, 0, firstCounted), addLimitedCount(s, firstCounted, allCounted)
		clauses := coveringFormula(random)
		for _, c := range clauses {
			s.AddClause(c...)
			s.AddCoveringRow(c)
		}
		// A formula this small is done before its pairs are probed.
		s.Propagate()
		s.cover.schedule.successes, s.cover.lookahead.probedAt = 1, -work.Second
		s.probePairs()
		left := countsOfModels(clauses)
		for _, box := range random.Perm(15) {
			a, b := box/3, box%3
			for s.Solve(work.Unlimited(), NoBudget, first[a], second[b]) == Satisfiable {
				x := s.Model(coveringVars)
				if _, isModel := left[x[0]]; !isModel {
					t.Fatalf("seed %d: %b is no new model", seed, x[0])
				}
				delete(left, x[0])
				var other []logic.Lit
				for v := range logic.Var(coveringVars) {
					other = append(other, v.Is(!x.Holds(v.Pos())))
				}
				s.AddClause(other...)
			}
			for x, counts := range left {
				if counts[0] <= a && counts[1] <= b {
					t.Fatalf("seed %d: lost %b under the limits %d and %d", seed, x, a, b)
				}
			}
		}
		if s.fired.coveringBound {
			fired++
		}
		if s.fired.lookahead {
			lookedAhead++
			if !s.settings.lookahead {
				t.Fatalf("seed %d: lookahead fired although it is off", seed)
			}
		}
	}
	if min(fired, lookedAhead) < seeds/4 {
		t.Errorf("the bound found a conflict in only %d formulas, and lookahead fixed a literal in %d", fired, lookedAhead)
	}
}
