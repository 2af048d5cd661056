package verify

import (
	"math"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/search/cube"
)

// checkWithCubes checks a result with a true proof of the cube in which all variables are false, after change.
func checkWithCubes(change func(*state.Cubes)) Findings {
	p, r := shopWithState(func(*mobo.Result, *content) {})
	space := state.SpaceOf((*model.Model)(p))
	nothing := space.Whole()
	for v := range logic.Var(space.Variables) {
		nothing = nothing.With(v.Neg())
	}
	s := stateOf(r)
	s.Cubes = &state.Cubes{Ledger: cube.Ledger{Proofs: []cube.Proof{{Cube: nothing}}}}
	change(s.Cubes)
	s.Cubes.Checksum += state.CubesChecksum(s.Checksum, s.Cubes.Ledger)
	return Check(p, r)
}

func TestTrueCubesPass(t *testing.T) {
	for want, change := range map[string]func(*state.Cubes){
		"no solution contradicts the proof of a cube": func(*state.Cubes) {},
		"only their form was checked":                 func(c *state.Cubes) { c.Proofs[0].Cube = cube.Cube{Encoding: "another"} },
	} {
		if f := checkWithCubes(change); !strings.Contains(strings.Join(f.Checked, "\n"), want) {
			t.Errorf("want %q, got %+v", want, f)
		}
	}
}

func TestFalseCubesAreNamed(t *testing.T) {
	for want, change := range map[string]func(*state.Cubes){
		"do not match their checksum":       func(c *state.Cubes) { c.Checksum = "0" },
		"a variable twice":                  func(c *state.Cubes) { c.Proofs[0].Cube = c.Proofs[0].With(logic.Var(0).Pos()) },
		"one that the model lacks":          func(c *state.Cubes) { c.Proofs[0].Cube = c.Proofs[0].With(logic.Var(99).Pos()) },
		"is of no shard":                    func(c *state.Cubes) { c.Share = c.Cubes() },
		"does not fit the objectives":       func(c *state.Cubes) { c.Proofs[0].Corners = []pareto.Point{{1, math.MinInt64}} },
		"no bound weakly dominates point 1": func(c *state.Cubes) { c.Proofs[0].Literals = nil },
		"point 1 [2 10] is below one of its corners": func(c *state.Cubes) {
			c.Proofs[0].Literals, c.Proofs[0].Corners = nil, []pareto.Point{{3, unbounded}}
		},
	} {
		if f := checkWithCubes(change); !strings.Contains(strings.Join(f.Faults, "\n"), want) {
			t.Errorf("want the fault %q, got %+v", want, f)
		}
	}
}
