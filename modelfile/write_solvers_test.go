package modelfile_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// forEachSolver runs a test for each other solver that is installed, and each format that they read.
func forEachSolver(t *testing.T, test func(*testing.T, filetest.Solver, modelfile.Format)) {
	for _, solver := range filetest.Solvers {
		for _, format := range []modelfile.Format{modelfile.LP, modelfile.MPS} {
			t.Run(fmt.Sprint(solver.Name, "/", format), func(t *testing.T) {
				solver.Need(t)
				test(t, solver, format)
			})
		}
	}
}

// checkOptimum writes objective k of p, and demands that the solver finds the best
// value that it has on mobo's front.
func checkOptimum(t *testing.T, solver filetest.Solver, format modelfile.Format, p *mobo.Problem, k int) {
	t.Helper()
	o := (*model.Model)(p).Objectives()[k]
	var written strings.Builder
	if _, err := (modelfile.WriteOptions{Objective: o.Name}).Write(t.Context(), &written, p, format); err != nil {
		t.Fatal(err)
	}
	text := written.String()
	var flags []string
	if solver.Name == "GLPK" && format == modelfile.MPS && o.Maximize { // as the writer advises
		text, flags = strings.Replace(text, "OBJSENSE\n    MAX\n", "", 1), []string{"--max"}
	}
	var values []float64
	for _, point := range solveFront(t, p) {
		values = append(values, mobo.Decimal(point[k]).Float64())
	}
	slices.Sort(values)
	if o.Maximize {
		slices.Reverse(values)
	}
	const tolerance = 1e-6 // SCIP lets an integer be off by so much
	got, feasible := solver.Optimum(t, string(format), text, flags...)
	if feasible != (len(values) > 0) || feasible && math.Abs(got-values[0]) > tolerance*max(1, math.Abs(got)) {
		t.Fatalf("the optimum is %v (feasible: %v), want the first of %v\n%s", got, feasible, values, text)
	}
}

func TestOtherSolversFindTheSameOptimum(t *testing.T) {
	forEachSolver(t, func(t *testing.T, solver filetest.Solver, format modelfile.Format) {
		for seed := range uint64(30) {
			m := filetest.RandomModel(t, seed, []decimal.Places{2, 2, 16}[seed%3])
			checkOptimum(t, solver, format, (*mobo.Problem)(m), int(seed)%len(m.Objectives()))
		}
	})
}

func TestOtherSolversSolveRowsOfLongFractions(t *testing.T) {
	forEachSolver(t, func(t *testing.T, solver filetest.Solver, format modelfile.Format) {
		for seed := range uint64(9) {
			checkOptimum(t, solver, format, floatKnapsack(t, seed), 0)
		}
	})
}

// Each variable has a weight of its own and ends at a bound, so a name that is
// lost, split or merged, or a type or bound that is missed, changes the optimum.
func TestOtherSolversReadEveryName(t *testing.T) {
	forEachSolver(t, func(t *testing.T, solver filetest.Solver, format modelfile.Format) {
		for _, upper := range []int64{1, 3} {
			p := mobo.NewProblem("")
			var total mobo.Sum
			for i, name := range filetest.AwkwardNames {
				x := p.IntVar(name, 0, upper)
				total = append(total, x.Times(-int64(i+1)))
				if i%2 == 0 {
					p.AtMost(mobo.Sum{x.Times(2)}, mobo.Int(2*upper-1))
				}
			}
			p.Minimize("total", total)
			checkOptimum(t, solver, format, p, 0)
		}
	})
}

func TestOtherSolversReadEmptyModels(t *testing.T) {
	forEachSolver(t, func(t *testing.T, solver filetest.Solver, format modelfile.Format) {
		for _, text := range []string{"min: ;", "max: 7;", "min: ;\n>= 1;", "min: 0 x;\n0 y >= 0;", "max: 1 x -2.5;\n= 0;"} {
			checkOptimum(t, solver, format, (*mobo.Problem)(filetest.MustRead(t, "a.opb", text)), 0)
		}
	})
}
