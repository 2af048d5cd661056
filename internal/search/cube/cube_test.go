package cube

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

const variables = 6

func never([]pareto.Point) bool { return false }

// everyAssignment returns all of them, each with a random point.
func everyAssignment(r *rand.Rand) (all []pareto.Entry[logic.Assignment]) {
	for x := range uint64(1 << variables) {
		all = append(all, pareto.Entry[logic.Assignment]{Point: pareto.Point{r.Int64N(30), r.Int64N(30)}, Item: logic.Assignment{x}})
	}
	return all
}

// proofOf returns the strongest true proof of a cube.
func proofOf(c Cube, all []pareto.Entry[logic.Assignment]) Proof {
	var points []pareto.Point
	for _, s := range all {
		if c.Holds(s.Item) {
			points = append(points, s.Point)
		}
	}
	return Proof{Cube: c, Bounds: brute.Minimal(points)}
}

func randomSamples(r *rand.Rand) []Sample {
	samples := make([]Sample, r.IntN(30))
	for i := range samples {
		samples[i].Work = r.Float64()
		for _, v := range r.Perm(variables)[:r.IntN(variables+1)] {
			samples[i].Literals = append(samples[i].Literals, logic.Var(v).Is(r.IntN(3) == 0))
		}
	}
	return samples
}

func randomTree(r *rand.Rand) []Cube {
	return slices.Concat(Deal([]Cube{{}}, randomSamples(r), 1+r.IntN(12), 1+r.IntN(4))...)
}

func holding(cubes []Cube, x logic.Assignment) int {
	return len(slices.DeleteFunc(slices.Clone(cubes), func(c Cube) bool { return !c.Holds(x) }))
}

func TestSharesHoldEachAssignmentOnce(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		cubes := slices.Concat(Deal(randomTree(r), randomSamples(r), 20, 3)...)
		for _, s := range everyAssignment(r) {
			if n := holding(cubes, s.Item); n != 1 {
				t.Fatalf("seed %d: %d of %v hold %b", seed, n, cubes, s.Item)
			}
		}
		if slices.ContainsFunc(cubes, func(c Cube) bool { return !c.Distinct() }) {
			t.Fatalf("seed %d: a variable is repeated in %v", seed, cubes)
		}
	}
}

func TestTheVariableThatDividesTheWorkIsChosen(t *testing.T) {
	const lopsided, even, rare logic.Var = 0, 1, 2
	samples := []Sample{
		{4, []logic.Lit{lopsided.Pos(), even.Pos()}},
		{4, []logic.Lit{lopsided.Pos(), even.Neg()}},
		{1, []logic.Lit{lopsided.Neg(), rare.Pos()}},
		{1, []logic.Lit{lopsided.Pos(), rare.Neg()}},
	}
	for _, share := range Deal([]Cube{{}}, samples, 2, 2) {
		if len(share) != 1 || len(share[0].Literals) != 1 || share[0].Literals[0].Var() != even {
			t.Errorf("a share is %v", share)
		}
	}
}

func TestProofsGiveABoundSetOnlyIfTheirCubesCover(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 1))
		all := everyAssignment(r)
		var cubes []Cube
		var proofs []Proof
		for _, c := range slices.Concat(randomTree(r), randomTree(r), randomTree(r)) {
			switch p := proofOf(c, all); r.IntN(5) {
			case 0:
			case 1:
				proofs = append(proofs, Proof{Cube: Cube{"other", append(slices.Clip(c.Literals), logic.Var(variables).Pos())}})
			default:
				cubes, proofs = append(cubes, c), append(proofs, p)
			}
		}
		covered := !slices.ContainsFunc(all, func(s pareto.Entry[logic.Assignment]) bool { return holding(cubes, s.Item) == 0 })
		outcomes[covered]++
		sets := BoundSets(Combine(proofs), never)
		if covered != (len(sets) == 1) || len(sets) > 1 {
			t.Fatalf("seed %d: %v cover: %t, but give %v", seed, cubes, covered, sets)
		}
		if front := proofOf(Cube{}, all).Bounds; covered && !slices.EqualFunc(brute.Minimal(sets[0]), front, slices.Equal) {
			t.Fatalf("seed %d: the bounds are %v, not %v", seed, sets[0], front)
		}
	}
	if outcomes[true] < 100 || outcomes[false] < 100 {
		t.Errorf("the cubes covered, and did not, %v times", outcomes)
	}
}

func TestAWholeTreeCoversAmongUnrelatedCubes(t *testing.T) {
	var proofs []Proof
	for v := range logic.Var(60) { // to split on all of these would never end
		proofs = append(proofs, Proof{Cube: Cube{Literals: []logic.Lit{(2 * v).Pos(), (2*v + 1).Pos()}}, Bounds: []pareto.Point{{0}}})
	}
	chain := Cube{}
	for v := logic.Var(200); v < 205; v++ {
		proofs = append(proofs, Proof{Cube: chain.With(v.Pos()), Bounds: []pareto.Point{{7}}})
		chain = chain.With(v.Neg())
	}
	if sets := BoundSets(proofs, never); sets != nil {
		t.Errorf("without the last cube there are the bounds %v", sets)
	}
	sets := BoundSets(append(proofs, Proof{Cube: chain, Bounds: []pareto.Point{{5}}}), never)
	if len(sets) != 1 || !slices.EqualFunc(sets[0], []pareto.Point{{5}}, slices.Equal) {
		t.Errorf("with it there are the bounds %v", sets)
	}
}
