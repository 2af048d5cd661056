package mobo_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/verify"
	"github.com/mobo-solver/mobo/modelfile"
)

// twin is a random problem, together with functions that evaluate it on three binaries and two integers.
type twin struct {
	*rand.Rand
	p           *mobo.Problem
	vars        []mobo.Var
	values      []func(x [5]int64) int64 // of each variable
	constraints []func(x [5]int64) bool
	objectives  []func(x [5]int64) int64 // minimised, and in units of their own
}

var twinRanges = [5][2]int64{{0, 1}, {0, 1}, {0, 1}, {-2, 2}, {1, 3}}

func newTwin(seed uint64) *twin {
	w := &twin{Rand: rand.New(rand.NewPCG(seed, 17)), p: mobo.NewProblem("twin")}
	for i, within := range twinRanges {
		w.p.IntVar(fmt.Sprint("x", i+1), within[0], within[1])
		w.values = append(w.values, func(x [5]int64) int64 { return x[i] })
	}
	w.vars = w.p.Vars()
	return w
}

// sum returns a sum whose coefficients are whole multiples of a unit, and its value in that unit.
func (w *twin) sum(unit float64) (mobo.Sum, func([5]int64) int64) {
	constant := w.Int64N(5) - 2
	sum, coefs, values := mobo.Sum{mobo.ConstantFloat(float64(constant) * unit)}, make([]int64, len(w.vars)), w.values
	for i, v := range w.vars {
		if w.IntN(2) == 0 {
			coefs[i] = w.Int64N(9) - 4
			sum = append(sum, v.TimesFloat(float64(coefs[i])*unit))
		}
	}
	return sum, func(x [5]int64) int64 {
		total := constant
		for i, coef := range coefs {
			total += coef * values[i](x)
		}
		return total
	}
}

func (w *twin) unit() float64 {
	return []float64{1, 1, 0.1, 1.0 / 3, math.Sqrt2, math.Pi * 1000}[w.IntN(6)]
}

// lits returns some literals, and how many of them are true.
func (w *twin) lits(n int) ([]mobo.Lit, func([5]int64) int) {
	var lits []mobo.Lit
	var wanted [][2]int64
	for range n {
		i, value := w.IntN(3), w.Int64N(2)
		l, binary := w.vars[i].Lit()
		if !binary {
			panic("not binary")
		}
		lits, wanted = append(lits, []mobo.Lit{l.Not(), l}[value]), append(wanted, [2]int64{int64(i), value})
	}
	return lits, func(x [5]int64) int {
		return len(slices.DeleteFunc(slices.Clone(wanted), func(l [2]int64) bool { return x[l[0]] != l[1] }))
	}
}

func (w *twin) addConstraint() {
	when, met := w.lits(w.IntN(3))
	c := w.p.Named(fmt.Sprint("c", len(w.constraints))).If(when...)
	sum, value := w.sum(w.unit())
	lits, count := w.lits(2)
	kind := w.IntN(5)
	[]func(){
		func() { c.AtLeast(sum, mobo.Int(0)) }, func() { c.AtMost(sum, mobo.Int(0)) }, func() { c.Equal(sum, mobo.Int(0)) },
		func() { c.Clause(lits...) }, func() { c.ExactlyOne(lits...) },
	}[kind]()
	w.constraints = append(w.constraints, func(x [5]int64) bool {
		return met(x) < len(when) || []bool{value(x) >= 0, value(x) <= 0, value(x) == 0, count(x) > 0, count(x) == 1}[kind]
	})
}

func (w *twin) addExtremum() {
	a, first := w.sum(1)
	b, second := w.sum(1)
	name := fmt.Sprint("m", len(w.vars))
	if w.IntN(2) == 0 {
		w.vars = append(w.vars, w.p.Max(name, a, b))
		w.values = append(w.values, func(x [5]int64) int64 { return max(first(x), second(x)) })
	} else {
		w.vars = append(w.vars, w.p.Min(name, a, b))
		w.values = append(w.values, func(x [5]int64) int64 { return min(first(x), second(x)) })
	}
}

func (w *twin) addObjective(unit float64) {
	sum, value := w.sum(unit)
	w.p.Minimize("", sum)
	w.objectives = append(w.objectives, value)
}

// feasible enumerates the assignments that meet the constraints.
func feasible(constraints []func([5]int64) bool) (all [][5]int64) {
	for n := range int64(2 * 2 * 2 * 5 * 3) {
		var x [5]int64
		for i, within := range twinRanges {
			width := within[1] - within[0] + 1
			x[i], n = within[0]+n%width, n/width
		}
		if !slices.ContainsFunc(constraints, func(holds func([5]int64) bool) bool { return !holds(x) }) {
			all = append(all, x)
		}
	}
	return all
}

func (w *twin) dominates(x, y [5]int64) bool {
	return !slices.ContainsFunc(w.objectives, func(f func([5]int64) int64) bool { return f(x) > f(y) }) &&
		slices.ContainsFunc(w.objectives, func(f func([5]int64) int64) bool { return f(x) < f(y) })
}

// check compares the efficient solutions with enumeration, and for an infeasible problem the explanation.
func (w *twin) check(t *testing.T, explain bool) {
	t.Helper()
	all := feasible(w.constraints)
	var got, want []string
	for _, x := range all {
		if !slices.ContainsFunc(all, func(y [5]int64) bool { return w.dominates(y, x) }) {
			var values []int64
			for _, value := range w.values {
				values = append(values, value(x))
			}
			want = append(want, fmt.Sprint(values))
		}
	}
	r, err := mobo.Solve(t.Context(), w.p, mobo.Options{AllSolutions: true, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	r = throughJSON(t, r, strings.NewReplacer())
	for _, point := range r.Points {
		for _, s := range point.Solutions {
			var values []int64
			for _, v := range w.vars {
				values = append(values, s.Value(v.Name()))
			}
			got = append(got, fmt.Sprint(values))
		}
	}
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		t.Fatalf("got %v, want %v", got, want)
	}
	if faults := verify.Check(w.p, r).Faults; len(faults) > 0 {
		t.Fatal(faults)
	}
	if len(all) == 0 && explain {
		w.checkExplanation(t)
	}
}

func (w *twin) checkExplanation(t *testing.T) {
	e, err := mobo.Explain(t.Context(), w.p, mobo.ExplainOptions{Threads: 1})
	if err != nil || e.Status != mobo.Infeasible || e.StoppedBy != "" {
		t.Fatal(e, err)
	}
	var named []func([5]int64) bool
	seen := map[string]bool{}
	for _, m := range e.Members {
		if m.Position == 0 {
			continue
		}
		if m.Name == "" || seen[m.Name] {
			t.Fatalf("a call is not one member of %+v", e.Members)
		}
		seen[m.Name] = true
		var i int
		if _, err := fmt.Sscanf(m.Name, "c%d", &i); err == nil {
			named = append(named, w.constraints[i])
		}
	}
	if len(feasible(named)) > 0 {
		t.Fatalf("%+v can hold together", e.Members)
	}
}

func TestConditionsExtremaAndFloatsMatchEnumeration(t *testing.T) {
	for seed := range uint64(300) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := newTwin(seed)
			for range w.IntN(3) {
				w.addExtremum()
			}
			for range 1 + w.IntN(6) {
				w.addConstraint()
			}
			w.addObjective(w.unit())
			w.addObjective(w.unit())
			w.check(t, true)
		})
	}
}

func TestAdditionsToAFileMatchEnumeration(t *testing.T) {
	for seed := range uint64(100) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w := newTwin(seed)
			w.addConstraint()
			w.addObjective(1)
			var file bytes.Buffer
			format := []modelfile.Format{modelfile.LP, modelfile.MPS}[seed%2]
			_, err := modelfile.Write(t.Context(), &file, w.p, format)
			if err == nil {
				w.p, err = modelfile.Read(t.Context(), &file, "twin", format)
			}
			if err != nil {
				t.Fatal(err)
			}
			for i := range w.vars {
				w.vars[i], _ = w.p.Var(fmt.Sprint("x", i+1))
			}
			w.addExtremum()
			w.addConstraint()
			w.addObjective(w.unit())
			w.check(t, false)
		})
	}
}

func TestExplainWordsEachCallOnce(t *testing.T) {
	p := mobo.NewProblem("")
	a, b, n := p.Bool("a"), p.Bool("b"), p.IntVar("n", 0, 9)
	top := p.Max("top", mobo.Sum{n.Times(1)}, mobo.Sum{b.Times(7)})
	p.Named("choice").ExactlyOne(a, b)
	p.If(a).Equal(mobo.Sum{n.Times(1)}, mobo.Int(8))
	p.Named("limit").AtMost(mobo.Sum{top.TimesFloat(0.5)}, mobo.Int(3))
	e, err := mobo.Explain(t.Context(), p, mobo.ExplainOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, m := range e.Members {
		got = append(got, fmt.Sprint(m.Position, " ", m.Name, ": ", m.Text))
	}
	want := []string{"1 top: top = max(n, 7 b)", "2 choice: a + b = 1", "3 : n >= 8 if a and n <= 8 if a", "4 limit: 0.5 top <= 3"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestMistakesInNewCallsAreNamed(t *testing.T) {
	foreign := mobo.NewProblem("").Bool("foreign")
	for want, build := range map[string]func(p *mobo.Problem, x mobo.Lit){
		`constraint "c": term 1 has the coefficient NaN`: func(p *mobo.Problem, x mobo.Lit) {
			p.Named("c").AtMost(mobo.Sum{x.TimesFloat(math.NaN())}, mobo.Int(1))
		},
		"objective g: term 1 has the coefficient -Inf":  func(p *mobo.Problem, _ mobo.Lit) { p.Minimize("g", mobo.Sum{mobo.ConstantFloat(math.Inf(-1))}) },
		"objective g: the sum of its coefficients":      func(p *mobo.Problem, x mobo.Lit) { p.Minimize("g", mobo.Sum{x.TimesFloat(1e300)}) },
		"constraint 1: it uses a literal that is not":   func(p *mobo.Problem, x mobo.Lit) { p.If(foreign).Clause(x) },
		"objective h: it uses a literal that is not":    func(p *mobo.Problem, _ mobo.Lit) { p.Minimize("h", mobo.Sum{mobo.Var{}.Times(1)}) },
		`variable "m": it needs at least one sum`:       func(p *mobo.Problem, _ mobo.Lit) { p.Max("m") },
		"sum 1: term 1: 1.4142135623730951 is no short": func(p *mobo.Problem, x mobo.Lit) { p.Min("m", mobo.Sum{x.TimesFloat(math.Sqrt2)}) },
		`there is no objective "g"`:                     func(p *mobo.Problem, _ mobo.Lit) { p.SetPriority("g", 1, mobo.Int(1)) },
		"the weight -1 is negative":                     func(p *mobo.Problem, _ mobo.Lit) { p.SetPriority("f", 1, mobo.Int(-1)) },
	} {
		p := mobo.NewProblem("")
		p.Minimize("f", nil)
		build(p, p.Bool("x"))
		if _, err := mobo.Solve(t.Context(), p, mobo.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
