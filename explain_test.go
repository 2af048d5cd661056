package mobo_test

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
)

var explainSeeds = flag.Int("explain-seeds", 1000, "how many random problems to explain")

// puzzle is a small problem, with rules that an enumeration can test.
type puzzle struct {
	*rand.Rand
	problem *mobo.Problem
	bounds  []mobo.ObjectiveBound
	ranges  [][2]int64 // by variable; the Booleans come first
	lits    []mobo.Lit
	ints    []interface{ Times(int64) mobo.Term }
	rules   []func(x []int64) bool // by constraint
	goal    func(x []int64) bool   // the bound on the objective, if there is one
}

func newPuzzle(seed uint64) *puzzle {
	z := &puzzle{Rand: rand.New(rand.NewPCG(seed, 17)), problem: mobo.NewProblem("")}
	for i := range 1 + z.IntN(5) {
		z.ranges, z.lits = append(z.ranges, [2]int64{0, 1}), append(z.lits, z.problem.Bool(fmt.Sprint("v", i)))
	}
	for range z.IntN(3) {
		lower := z.Int64N(7) - 3
		upper := lower + []int64{0, 2, 3, 5}[z.IntN(4)]
		z.ints = append(z.ints, z.problem.IntVar(fmt.Sprint("v", len(z.ranges)), lower, upper))
		z.ranges = append(z.ranges, [2]int64{lower, upper})
	}
	if len(z.ints) < 2 && z.IntN(2) == 0 {
		z.addExtremum()
	}
	for range 2 + z.IntN(9) {
		z.addRule()
	}
	sum, value := z.sum()
	z.problem.Maximize("f", sum)
	if least := z.Int64N(6); z.IntN(3) == 0 {
		z.bounds = []mobo.ObjectiveBound{{Objective: "f", Relation: mobo.AtLeast, Value: mobo.Int(least)}}
		z.goal = func(x []int64) bool { return value(x) >= least }
	}
	return z
}

func (z *puzzle) literal() (mobo.Lit, func([]int64) int64) {
	v := z.IntN(len(z.lits))
	if z.IntN(2) == 0 {
		return z.lits[v].Not(), func(x []int64) int64 { return 1 - x[v] }
	}
	return z.lits[v], func(x []int64) int64 { return x[v] }
}

func (z *puzzle) sum() (sum mobo.Sum, value func([]int64) int64) {
	var terms []func([]int64) int64
	for range 1 + z.IntN(4) {
		coef := z.Int64N(7) - 3
		if v := z.IntN(len(z.ranges)); v >= len(z.lits) {
			sum, terms = append(sum, z.ints[v-len(z.lits)].Times(coef)), append(terms, func(x []int64) int64 { return coef * x[v] })
		} else {
			l, worth := z.literal()
			sum, terms = append(sum, l.Times(coef)), append(terms, func(x []int64) int64 { return coef * worth(x) })
		}
	}
	return sum, func(x []int64) (total int64) {
		for _, term := range terms {
			total += term(x)
		}
		return total
	}
}

func (z *puzzle) addExtremum() {
	const reach = 90 // of any sum
	a, first := z.sum()
	b, second := z.sum()
	v, add, sign := len(z.ranges), z.problem.Max, int64(1)
	if z.IntN(2) == 0 {
		add, sign = z.problem.Min, -1
	}
	z.ints, z.ranges = append(z.ints, add(fmt.Sprint("v", v), a, b)), append(z.ranges, [2]int64{-reach, reach})
	z.rules = append(z.rules, func(x []int64) bool { return sign*x[v] == max(sign*first(x), sign*second(x)) })
}

func (z *puzzle) addRule() {
	constrainer, applies := z.problem.If(), func([]int64) int64 { return 1 }
	if z.IntN(4) == 0 {
		var condition mobo.Lit
		condition, applies = z.literal()
		constrainer = constrainer.If(condition)
	}
	sum, value := z.sum()
	bound := z.Int64N(4)
	var rule func([]int64) bool
	switch z.IntN(8) {
	case 0:
		constrainer.Equal(sum, mobo.Int(bound))
		rule = func(x []int64) bool { return value(x) == bound }
	case 1, 2:
		constrainer.AtLeast(sum, mobo.Int(-bound))
		rule = func(x []int64) bool { return value(x) >= -bound }
	case 3, 4:
		constrainer.AtMost(sum, mobo.Int(bound))
		rule = func(x []int64) bool { return value(x) <= bound }
	default:
		a, first := z.literal()
		b, second := z.literal()
		constrainer.Clause(a, b)
		rule = func(x []int64) bool { return first(x)+second(x) > 0 }
	}
	z.rules = append(z.rules, func(x []int64) bool { return applies(x) == 0 || rule(x) })
}

// canHold enumerates. A bound of an integer that is no member moves out by the margin.
func (z *puzzle) canHold(members []mobo.Member, margin int64) bool {
	var rules []func([]int64) bool
	ranges := slices.Clone(z.ranges)
	for v := len(z.lits); v < len(ranges); v++ {
		ranges[v] = [2]int64{ranges[v][0] - margin, ranges[v][1] + margin}
	}
	for _, m := range members {
		v, _ := strconv.Atoi(strings.TrimPrefix(m.Name, "v")) // of a bound
		switch m.Kind {
		case mobo.MemberConstraint:
			rules = append(rules, z.rules[m.Position-1])
		case mobo.MemberObjectiveBound:
			rules = append(rules, z.goal)
		case mobo.MemberLowerBound:
			ranges[v][0] = z.ranges[v][0]
		case mobo.MemberUpperBound:
			ranges[v][1] = z.ranges[v][1]
		}
	}
	x := make([]int64, len(ranges))
	var try func(v int) bool
	try = func(v int) bool {
		if v == len(x) {
			return !slices.ContainsFunc(rules, func(rule func([]int64) bool) bool { return !rule(x) })
		}
		for x[v] = ranges[v][0]; x[v] <= ranges[v][1]; x[v]++ {
			if try(v + 1) {
				return true
			}
		}
		return false
	}
	return try(0)
}

func (z *puzzle) check(e *mobo.Explanation) error {
	var all []mobo.Member
	for i := range z.rules {
		all = append(all, mobo.Member{Kind: mobo.MemberConstraint, Position: i + 1})
	}
	if z.goal != nil {
		all = append(all, mobo.Member{Kind: mobo.MemberObjectiveBound})
	}
	feasible := z.canHold(all, 0)
	switch {
	case feasible != (e.Status == mobo.Feasible) || feasible == e.Irreducible:
		return fmt.Errorf("enumeration says feasible: %t", feasible)
	case !feasible && z.canHold(e.Members, 15):
		return errors.New("the members have a solution")
	}
	for i, m := range e.Members {
		others := slices.Delete(slices.Clone(e.Members), i, i+1)
		if !z.canHold(others, 5) && !z.canHold(others, 150) {
			return fmt.Errorf("%s is not needed", m.Text)
		}
	}
	return nil
}

func TestExplainAgainstEnumeration(t *testing.T) {
	kinds := map[mobo.MemberKind]int{}
	for seed := range uint64(*explainSeeds) {
		z := newPuzzle(seed)
		e, err := mobo.Explain(t.Context(), z.problem, mobo.ExplainOptions{ObjectiveBounds: z.bounds, Threads: 1})
		if err == nil {
			err = z.check(e)
		}
		if err != nil {
			t.Fatalf("seed %d: %v\n%+v", seed, err, e)
		}
		for _, m := range e.Members {
			kinds[m.Kind]++
		}
	}
	if len(kinds) != 4 {
		t.Errorf("the members were only %v", kinds)
	}
}

// pigeons returns a problem in which one more pigeon than there are holes needs a hole, among many harmless clauses.
func pigeons(holes, harmless int) *mobo.Problem {
	p := mobo.NewProblem("pigeons")
	inHole := make([]mobo.Sum, holes)
	last := p.Bool("start")
	for i := range holes + 1 {
		var choices []mobo.Lit
		for j := range holes {
			choices = append(choices, p.Bool(fmt.Sprint("p", i, "h", j)))
			inHole[j] = append(inHole[j], choices[j].Times(1))
		}
		p.Clause(choices...)
		for j := range harmless / (holes + 1) {
			next := p.Bool(fmt.Sprint("p", i, "x", j))
			p.Clause(last.Not(), next, choices[j%holes].Not())
			last = next
		}
	}
	for _, sum := range inHole {
		p.AtMost(sum, mobo.Int(1))
	}
	return p
}

// Clause learning alone would take ages on this.
func TestExplainACountingArgument(t *testing.T) {
	const holes = 25
	e, err := mobo.Explain(t.Context(), pigeons(holes, 2000), mobo.ExplainOptions{})
	if err != nil || !e.Irreducible || len(e.Members) != 2*holes+1 {
		t.Errorf("got %+v, %v", e, err)
	}
}

func TestStoppedExplanationsClaimNoMoreThanTheyKnow(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	options := mobo.ExplainOptions{OnProgress: func(int, int) { cancel() }}
	e, err := mobo.Explain(ctx, pigeons(4, 0), options)
	if err != nil || e.Status != mobo.Infeasible || e.Irreducible || e.StoppedBy != mobo.StoppedBySignal || len(e.Members) != 9 {
		t.Errorf("stopped while shrinking: %+v, %v", e, err)
	}
	e, err = mobo.Explain(ctx, pigeons(4, 0), options)
	text, _ := json.Marshal(e)
	if want := `{"status":"unknown","irreducible":false,"stopped_by":"signal","members":[]}`; err != nil || string(text) != want {
		t.Errorf("stopped at once: %s, %v", text, err)
	}
}

func TestExplainRefusesMistakes(t *testing.T) {
	if _, err := mobo.Explain(t.Context(), nil, mobo.ExplainOptions{}); err == nil {
		t.Error("a nil problem is taken")
	}
	bounds := []mobo.ObjectiveBound{{Objective: "cost", Relation: mobo.AtMost}}
	if _, err := mobo.Explain(t.Context(), pigeons(2, 0), mobo.ExplainOptions{ObjectiveBounds: bounds}); !errors.Is(err, mobo.ErrOptions) {
		t.Errorf("a bound on no objective gives %v", err)
	}
}

func ExampleExplain() {
	p := mobo.NewProblem("shifts")
	day, night := p.IntVar("day", 6, 10), p.IntVar("night", 0, 10)
	p.AtLeast(mobo.Sum{night.Times(1)}, mobo.Int(3))
	p.AtMost(mobo.Sum{day.Times(2), night.Times(3)}, mobo.Int(50))
	p.AtMost(mobo.Sum{day.Times(1), night.Times(1)}, mobo.Int(8))

	e, err := mobo.Explain(context.Background(), p, mobo.ExplainOptions{})
	if err != nil {
		panic(err)
	}
	fmt.Println(e.Status, e.Irreducible)
	for _, m := range e.Members {
		fmt.Println(m.Text)
	}
	// Output:
	// infeasible true
	// night >= 3
	// day + night <= 8
	// day >= 6
}

func BenchmarkExplain(b *testing.B) {
	p := pigeons(25, 20_000)
	for b.Loop() {
		if _, err := mobo.Explain(b.Context(), p, mobo.ExplainOptions{Threads: 1}); err != nil {
			b.Fatal(err)
		}
	}
}
