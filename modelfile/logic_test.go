package modelfile_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
	"github.com/mobo-solver/mobo/modelfile"
)

// The tests here draw models with logic and products, and compare their efficient
// solutions with enumeration. All numbers are multiples of 1/4, so floats are exact.

// logicModel has the variables v0, v1 and so on, of which the first two are binary. Its objectives are minimised.
type logicModel struct {
	*rand.Rand
	variables  []logicVariable
	rows       []logicRow
	objectives [][]logicTerm
	sets       []logicSet
	generals   []logicGeneral
}

type logicVariable struct {
	lower, upper     float64
	continuous, semi bool
	definedBy        *logicGeneral // nil unless the variable is free, and the result of that
}

// logicTerm is a multiple of a variable, or of a product if other is not negative.
type logicTerm struct {
	coef            float64
	variable, other int
}

type logicRow struct {
	terms           []logicTerm
	relation        string
	right           float64
	arrow           string // "", "->" or "<->"
	indicator, when int
}

type logicSet struct {
	width            int
	members, weights []int
}

type logicGeneral struct {
	function  string
	result    int
	operands  []int
	constants []float64
}

func drawLogicModel(seed uint64, format modelfile.Format) *logicModel {
	m := &logicModel{Rand: rand.New(rand.NewPCG(seed, 14)), variables: []logicVariable{{upper: 1}, {upper: 1}}}
	for range 2 + m.IntN(3) {
		m.variables = append(m.variables, m.drawVariable())
	}
	for range m.IntN(3) {
		if format != modelfile.MOF {
			m.addGeneral()
		}
	}
	for range m.IntN(2) {
		size := 1 + m.IntN(len(m.variables))
		m.sets = append(m.sets, logicSet{1 + m.IntN(2), m.Perm(len(m.variables))[:size], m.Perm(size)})
	}
	for range m.IntN(3) {
		r := logicRow{terms: m.drawSum(), relation: []string{"<=", ">=", "="}[m.IntN(3)], indicator: m.IntN(3), when: m.IntN(2)}
		r.right = float64(m.IntN(7)-3) / 2
		if v := m.variables[r.indicator]; v.lower >= 0 && v.upper <= 1 && v.upper == math.Floor(v.upper) && !v.continuous {
			r.arrow = []string{"", "->", "<->", "<->"}[m.IntN(4)]
		}
		if format == modelfile.MPS && r.arrow == "<->" {
			r.arrow = "->"
		}
		if format == modelfile.MOF && r.arrow == "<->" {
			r.when = 1
		}
		m.rows = append(m.rows, r)
	}
	m.objectives = [][]logicTerm{m.drawSum(), m.drawSum()}
	if m.IntN(3) == 0 { // every solution is then efficient
		m.objectives = [][]logicTerm{{{0, 0, -1}}}
	}
	return m
}

func (m *logicModel) drawVariable() logicVariable {
	lower := float64(m.IntN(6) - 3)
	switch m.IntN(8) {
	case 0, 1:
		return logicVariable{upper: 1}
	case 2:
		return logicVariable{lower: lower / 2, upper: lower / 2, continuous: true}
	case 3:
		v := logicVariable{lower: lower, upper: lower + float64(m.IntN(3))}
		v.semi = v.upper != 0 // which MPS would take for no bound
		return v
	}
	return logicVariable{lower: lower, upper: lower + float64(m.IntN(4))}
}

func (m *logicModel) drawSum() (terms []logicTerm) {
	for range 1 + m.IntN(4) {
		terms = append(terms, logicTerm{float64(m.IntN(9)-4) / 2, m.IntN(len(m.variables)), max(m.IntN(5)-3, -1)})
	}
	return terms
}

func (m *logicModel) addGeneral() {
	g := logicGeneral{function: []string{"AND", "OR", "MIN", "MAX", "ABS"}[m.IntN(5)], result: len(m.variables)}
	result, choices := logicVariable{lower: math.Inf(-1), upper: math.Inf(1), continuous: true, definedBy: &g}, len(m.variables)
	switch {
	case g.function == "AND" || g.function == "OR":
		result, choices = logicVariable{upper: 1}, 2
	case m.IntN(2) == 0:
		result = m.drawVariable()
	}
	for range 1 + m.IntN(3) {
		g.operands = append(g.operands, m.IntN(choices))
	}
	if g.function == "ABS" {
		g.operands = g.operands[:1]
	}
	if g.function[0] == 'M' && m.IntN(2) == 0 {
		g.constants = []float64{float64(m.IntN(7)-3) / 2}
	}
	m.variables, m.generals = append(m.variables, result), append(m.generals, g)
}

func (g *logicGeneral) value(x []float64) float64 {
	values := slices.Clone(g.constants)
	for _, j := range g.operands {
		values = append(values, x[j])
	}
	switch g.function {
	case "AND", "MIN":
		return slices.Min(values)
	case "OR", "MAX":
		return slices.Max(values)
	}
	return math.Abs(values[0])
}

func sumOfLogicTerms(terms []logicTerm, x []float64) (total float64) {
	for _, t := range terms {
		value := t.coef * x[t.variable]
		if t.other >= 0 {
			value *= x[t.other]
		}
		total += value
	}
	return total
}

func (r logicRow) holds(x []float64) bool {
	holds := compares(int64(4*sumOfLogicTerms(r.terms, x)), r.relation, int64(4*r.right))
	active := r.arrow == "" || x[r.indicator] == float64(r.when)
	if r.arrow == "<->" {
		return holds == active
	}
	return holds || !active
}

func (s logicSet) holds(x []float64) bool {
	var places []int
	for i, j := range s.members {
		if x[j] != 0 {
			places = append(places, s.weights[i])
		}
	}
	return len(places) == 0 || slices.Max(places)-slices.Min(places) < s.width
}

// solutions returns those that extend the given values.
func (m *logicModel) solutions(x []float64) (all [][]float64) {
	if len(x) == len(m.variables) {
		if slices.ContainsFunc(m.rows, func(r logicRow) bool { return !r.holds(x) }) ||
			slices.ContainsFunc(m.sets, func(s logicSet) bool { return !s.holds(x) }) ||
			slices.ContainsFunc(m.generals, func(g logicGeneral) bool { return x[g.result] != g.value(x) }) {
			return nil
		}
		return [][]float64{slices.Clone(x)}
	}
	v := m.variables[len(x)]
	if v.definedBy != nil {
		return m.solutions(append(x, v.definedBy.value(x)))
	}
	if v.semi && (v.lower > 0 || v.upper < 0) {
		all = m.solutions(append(x, 0))
	}
	for value := v.lower; value <= v.upper; value++ {
		all = append(all, m.solutions(append(x, value))...)
	}
	return all
}

// efficient returns the efficient ones of the solutions, as sorted lines of a point and its variables.
func (m *logicModel) efficient(solutions [][]float64) (lines []string) {
	points := make([][]float64, len(solutions))
	for i, x := range solutions {
		for _, o := range m.objectives {
			points[i] = append(points[i], sumOfLogicTerms(o, x))
		}
	}
	for i, y := range points {
		dominates := func(p []float64) bool { return p[0] <= y[0] && p[len(p)-1] <= y[len(y)-1] && !slices.Equal(p, y) }
		if !slices.ContainsFunc(points, dominates) {
			lines = append(lines, fmt.Sprint(y, solutions[i]))
		}
	}
	slices.Sort(lines)
	return lines
}

// efficientByMobo is like efficient for a problem whose variables have the given names.
func efficientByMobo(t *testing.T, p *mobo.Problem, names []string) (lines []string) {
	t.Helper()
	result, err := mobo.Solve(t.Context(), p, mobo.Options{Threads: 1, AllSolutions: true, MaxSolutions: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	for _, point := range result.Points {
		for _, s := range point.Solutions {
			var x []float64
			for _, name := range names {
				value, _ := s.Rat(name).Float64()
				x = append(x, value)
			}
			lines = append(lines, fmt.Sprint(point.Values, x))
		}
	}
	slices.Sort(lines)
	return lines
}

func TestLogicKeepsEachSolutionOnce(t *testing.T) {
	const models, mostBits = 900, 13
	feasible, counted := 0, 0
	for seed := range uint64(models) {
		format := []modelfile.Format{modelfile.MPS, modelfile.MOF, modelfile.LP}[seed%3]
		m := drawLogicModel(seed, format)
		text := map[modelfile.Format]func() string{modelfile.MPS: m.mps, modelfile.MOF: m.mof, modelfile.LP: m.lp}[format]()
		read, err := filetest.Read(t, "a."+string(format), text)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		var names []string
		for j := range m.variables {
			names = append(names, fmt.Sprint("v", j))
		}
		solutions := m.solutions(nil)
		if got, want := efficientByMobo(t, (*mobo.Problem)(read), names), m.efficient(solutions); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %q, want %q\n%s", seed, got, want, text)
		}
		feasible += min(len(solutions), 1)
		if read.NumVars() <= mostBits && !read.Restricted() {
			counted++
			if got := countForms(t, read); got != len(solutions) {
				t.Fatalf("seed %d: the %d solutions have %d forms\n%s", seed, len(solutions), got, text)
			}
		}
	}
	if feasible < models/3 || counted < models/3 {
		t.Errorf("of %d models only %d are feasible, and %d were counted", models, feasible, counted)
	}
}

// countForms counts the assignments that satisfy m, hidden variables included.
func countForms(t *testing.T, m *model.Model) int {
	normal, err := linear.FromModel(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return len(brute.Solutions(normal))
}

// A piecewise-linear function of an integer, with continuous weights, has one solution for each value of that integer.
func TestPiecewiseLinearFunctions(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 15))
		width := 1 + int(seed%2)
		xs, ys := []float64{float64(r.IntN(5) - 2)}, []float64{0}
		want := []string{fmt.Sprint([]float64{0, 0}, []float64{xs[0], 0})}
		for range 1 + r.IntN(5) {
			x, y, run, rise := xs[len(xs)-1], ys[len(ys)-1], float64(int(1)<<r.IntN(3)), float64(1+r.IntN(5))
			xs, ys = append(xs, x+run), append(ys, y+rise)
			for step := run; step > 0 && (step == run || width == 2); step-- {
				want = append(want, fmt.Sprint([]float64{x + step - xs[0], 0 - (y + rise*step/run)}, []float64{x + step, y + rise*step/run}))
			}
		}
		var columns, members strings.Builder
		for i := range xs {
			fmt.Fprintf(&columns, " w%d atx %g aty %g\n w%[1]d one 1\n", i, xs[i], ys[i])
			fmt.Fprintf(&members, "  w%d %[1]d\n", i)
		}
		text := fmt.Sprintf("ROWS\n N f\n N g\n E atx\n E aty\n E one\nCOLUMNS\n x f 1 atx -1\n y g -1 aty -1\n%sRHS\n R one 1 f %g\n"+
			"BOUNDS\n LI B x -9\n FR B y\nSOS\n S%d s\n%sENDATA\n", &columns, xs[0], width, &members)
		slices.Sort(want)
		if got := efficientByMobo(t, (*mobo.Problem)(filetest.MustRead(t, "a.mps", text)), []string{"x", "y"}); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %q, want %q\n%s", seed, got, want, text)
		}
	}
}

func TestLogicOnOtherKindsOfVariables(t *testing.T) {
	const start = "Minimize multi-objectives\n f:\n  r\n g:\n  - 3 a - 2 b\nSubject To\n"
	for _, c := range []struct{ name, rest, want string }{
		{"a semi-continuous variable", " r - 3 a - 2.5 b >= 0\nBounds\n 4 <= r <= 9\nSemi-continuous\n r\nBinaries\n a b\n", "0 0, 4 -3, 5.5 -5"},
		{"a continuous factor", " r + [ - a * t - 2 b * t ] >= 0\n t - a >= 0.5\nBounds\n t <= 5\nBinaries\n a b\n", "0 0, 1 -2, 1.5 -3, 4.5 -5"},
		{"factors that a row makes binary", " a + b = 1\n r + [ - a * t - b ^ 2 ] = 0\nBounds\n 2 <= t <= 3\nGenerals\n a b t\n", "1 -2, 2 -3"},
		{"operands of AND that are not declared", " a + b >= 0\nGeneral Constraints\n r = AND ( a , b )\n", "0 -3, 1 -5"},
		{"the coarser of two spacings", " 3 r - a - b - t = 0\nBounds\n t <= 9\nBinaries\n a b\nGenerals\n t\nGeneral Constraints\n r = MAX ( a , b )\n", "0 0, 1 -5"},
		{"a constant in thirds", " 3 r - 3 a <= 1\nBinaries\n a b\nGeneral Constraints\n r = MAX ( a , 0.3333333333333334 )\n", "0.333333333333333 -2, 0.999999999999999 -5"},
	} {
		p := (*mobo.Problem)(filetest.MustRead(t, "a.lp", start+c.rest+"End\n"))
		if got := strings.Join(sortedLines(solveFront(t, p)), ", "); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
