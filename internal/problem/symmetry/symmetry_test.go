package symmetry

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/disjoint"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
	"github.com/mobo-solver/mobo/internal/testkit/brute"
)

func images(p *linear.Problem, solutions []logic.Assignment) map[string]bool {
	all := map[string]bool{}
	for _, x := range solutions {
		all[fmt.Sprint(p.Objectives.Image(x))] = true
	}
	return all
}

// drawn returns the defaults for even seeds, and else random parameters.
func drawn(t *testing.T, seed uint64) *params.Set {
	set, err := params.New(params.Random(rand.New(rand.NewPCG(seed, 0)), 0.5*float64(seed%2)))
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// leastCopies returns, for each solution, the place of the first that the swaps can turn it into.
func leastCopies(t *testing.T, g *Group, solutions []logic.Assignment) map[uint64]node {
	p, places := g.matrix.Problem, map[uint64]node{}
	for i, x := range solutions {
		places[x[0]] = node(i)
	}
	copies := disjoint.New[node](len(solutions))
	for _, s := range g.series {
		for _, swap := range s.swaps {
			for i, x := range solutions {
				y := slices.Clone(x)
				swap.apply(p.Spans, y)
				place, feasible := places[y[0]]
				if !feasible || !slices.Equal(p.Objectives.Image(x), p.Objectives.Image(y)) {
					t.Fatalf("%v is no symmetry of %+v", swap, p)
				}
				copies.Join(node(i), place)
			}
		}
	}
	for bits, place := range places {
		places[bits] = copies.Find(place)
	}
	return places
}

func TestEachSolutionKeepsACopy(t *testing.T) {
	fewer := 0
	for seed := range uint64(1500) {
		p := brute.Symmetric(seed, 11)
		g := Find(p, drawn(t, seed), work.Unlimited())
		if g == nil {
			continue
		}
		all, left := brute.Solutions(p), brute.Solutions(g.Broken(work.Unlimited()))
		copies, kept := leastCopies(t, g, all), map[node]bool{}
		for _, x := range left {
			kept[copies[x[0]]] = true
		}
		for bits, first := range copies {
			if !kept[first] {
				t.Fatalf("seed %d: no copy of %b is left", seed, bits)
			}
		}
		if len(left) < len(all) {
			fewer++
		}
	}
	if fewer < 400 {
		t.Errorf("only %d problems lost copies", fewer)
	}
}

func TestSortingMendsEverySolutionOfTheRest(t *testing.T) {
	found := 0
	for seed := range uint64(2000) {
		p := brute.Symmetric(seed, 11)
		sorting, rest := FindSorting(p, drawn(t, seed), work.Unlimited())
		if sorting == nil {
			continue
		}
		found++
		solutions := brute.Solutions(rest)
		if !maps.Equal(images(rest, solutions), images(p, brute.Solutions(p))) {
			t.Fatalf("seed %d: the points differ", seed)
		}
		for _, x := range solutions {
			point := p.Objectives.Image(x)
			sorting.Sort(x)
			if !p.Feasible(x) || !slices.Equal(point, p.Objectives.Image(x)) {
				t.Fatalf("seed %d: sorting gives %b", seed, x)
			}
		}
	}
	if found < 100 {
		t.Errorf("only %d sortings were found", found)
	}
}

// packing returns a bin packing with its variables shuffled. It has a switch for each bin, and minimises their number.
func packing(seed uint64, weights []int64, bins int) *linear.Problem {
	b := linear.NewBuilder((len(weights) + 1) * bins)
	order := rand.New(rand.NewPCG(seed, 0)).Perm(b.Problem.NumVars)
	term := func(coef int64, item, bin int) logic.Term {
		return logic.Term{Coef: coef, Lit: logic.Var(order[item*bins+bin]).Pos()}
	}
	var open []logic.Term
	places := make([][]logic.Term, len(weights))
	for bin := range bins {
		open = append(open, term(1, len(weights), bin))
		load := []logic.Term{term(-100, len(weights), bin)}
		for item, w := range weights {
			load = append(load, term(w, item, bin))
			places[item] = append(places[item], term(1, item, bin))
		}
		b.AtMost(load, 0)
	}
	for _, terms := range places {
		b.Equal(terms, 1)
	}
	b.Minimize(open, 0, 1)
	return b.Problem
}

func TestOneCopyOfEachPackingIsLeft(t *testing.T) {
	for seed := range uint64(5) {
		p := packing(seed, []int64{3, 5, 7, 11}, 3)
		// Four items split into one, two and three sets in 1, 7 and 6 ways. Any number of the empty bins can be open.
		const want = 1*3 + 7*2 + 6
		broken := Find(p, nil, work.Unlimited()).Broken(work.Unlimited())
		if got := len(brute.Solutions(broken)); got != want {
			t.Errorf("seed %d: %d solutions, want %d", seed, got, want)
		}
	}
}

func TestBinsAndEqualItemsAreFoundInAnyOrder(t *testing.T) {
	for seed := range uint64(20) {
		g := Find(packing(seed, []int64{9, 9, 9, 9, 20, 20, 31, 40}, 6), nil, work.Unlimited())
		var got [][2]int
		for _, s := range g.series {
			got = append(got, [2]int{s.parts(), s.size() / len(s.swaps)})
		}
		if want := [][2]int{{6, 9}, {4, 6}, {2, 6}}; !slices.Equal(got, want) {
			t.Errorf("seed %d: parts and their columns %v, want %v", seed, got, want)
		}
	}
}

func TestSymmetryIsPervasiveFromThreeBinsOn(t *testing.T) {
	for bins, want := range map[int]bool{2: false, 3: true, 7: true} {
		if got := IsPervasive(packing(1, []int64{9, 20, 31, 40}, bins), nil, work.Unlimited()); got != want {
			t.Errorf("%d bins: got %v", bins, got)
		}
	}
}
