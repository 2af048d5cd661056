// Package cube splits a problem on its variables, so that shards can share one hard proof. This is
// cube-and-conquer (Heule, Kullmann, Wieringa and Biere, HVC 2011).
//
// A cube is a set of literals, and stands for the solutions in which all of them hold. A search of
// one cube proves a bound set for those solutions alone. That says nothing of the whole problem
// until there are such proofs for cubes that hold every assignment between them. The union of
// their bounds is then a bound set.
//
// Cubes are on the variables of the model, and each is presolved by itself. So a proof does
// not depend on what presolve, or any other part of a run, did.
//
//	cube.go    cubes and their proofs
//	space.go   the variables that the literals are of
//	cover.go   what the proofs of several cubes say together
//	choose.go  which cubes to make, and which shard gets them
package cube

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Cube stands for the solutions in which all of its literals hold. Without literals it is the whole problem.
type Cube struct {
	Encoding Encoding
	// Literals are on distinct variables, in the order of the splits that made the cube.
	Literals []logic.Lit
}

// Proof is what is known of the solutions in a cube.
type Proof struct {
	Cube
	// Bounds has, for each of those solutions, a point that weakly dominates it.
	Bounds []pareto.Point
	// Corners have none of them below in every objective.
	Corners []pareto.Point
}

// Ledger is what a result holds of cubes.
type Ledger struct {
	// Share has the cubes that a shard works on.
	Share []Cube
	// Proofs may be of any cubes, and of several encodings.
	Proofs []Proof
	// Coarse says that a shard was stopped before it had its share, and that
	// its points and proofs are those of the coarse result that it was given.
	Coarse bool
}

// Empty reports whether there is nothing to store.
func (l Ledger) Empty() bool { return len(l.Share) == 0 && len(l.Proofs) == 0 && !l.Coarse }

// Cubes returns those of the share and of the proofs.
func (l Ledger) Cubes() []Cube {
	cubes := slices.Clone(l.Share)
	for _, p := range l.Proofs {
		cubes = append(cubes, p.Cube)
	}
	return cubes
}

// With returns the part of c in which l holds.
func (c Cube) With(l logic.Lit) Cube { return Cube{c.Encoding, append(slices.Clip(c.Literals), l)} }

// Within reports whether c has all literals of other, and so is a part of it.
func (c Cube) Within(other Cube) bool {
	return c.Encoding == other.Encoding && !slices.ContainsFunc(other.Literals, func(l logic.Lit) bool { return !slices.Contains(c.Literals, l) })
}

// Holds reports whether an assignment of the cube's encoding lies in it.
func (c Cube) Holds(x logic.Assignment) bool {
	return !slices.ContainsFunc(c.Literals, func(l logic.Lit) bool { return !x.Holds(l) })
}

// Distinct reports whether no variable occurs twice.
func (c Cube) Distinct() bool {
	sorted := slices.Sorted(slices.Values(c.Literals))
	return len(slices.CompactFunc(sorted, func(a, b logic.Lit) bool { return a.Var() == b.Var() })) == len(c.Literals)
}

// key is the same for cubes with the same literals in the same order.
func (c Cube) key() string { return fmt.Sprintf("%q%d", c.Encoding, c.Literals) }

// Restrict returns p with the literals as constraints.
func (c Cube) Restrict(p *linear.Problem) *linear.Problem {
	b := linear.Extend(p)
	for _, l := range c.Literals {
		b.AtLeast([]logic.Term{{Coef: 1, Lit: l}}, 1)
	}
	return b.Problem
}

// Exclude returns p without the solutions that lie in the cubes.
func Exclude(p *linear.Problem, cubes []Cube) *linear.Problem {
	b := linear.Extend(p)
	for _, c := range cubes {
		var negated []logic.Term
		for _, l := range c.Literals {
			negated = append(negated, logic.Term{Coef: 1, Lit: l.Not()})
		}
		b.AtLeast(negated, 1)
	}
	return b.Problem
}

// Knowledge returns the proof as what is known of a problem that is the cube alone.
func (p Proof) Knowledge() region.Knowledge {
	return region.Knowledge{BoundSets: [][]pareto.Point{p.Bounds}, Corners: p.Corners}
}

// RefutedBy reports whether one of the solutions, which must be of the proof's encoding,
// lies in the cube where the proof says that none does.
func (p Proof) RefutedBy(solutions []region.Solution) bool {
	k := p.Knowledge()
	k.Solutions = slices.DeleteFunc(slices.Clone(solutions), func(s region.Solution) bool { return !p.Holds(s.Item) })
	_, found := k.Contradiction()
	return found
}

// Replace returns the proofs with p in place of any that they have of its cube.
func Replace(proofs []Proof, p Proof) []Proof {
	same := func(old Proof) bool { return old.Encoding == p.Encoding && slices.Equal(old.Literals, p.Literals) }
	return append(slices.DeleteFunc(slices.Clone(proofs), same), p)
}

// Combine returns one proof for each cube, which says all that the given ones say of it.
func Combine(proofs []Proof) []Proof {
	var combined []Proof
	at := map[string]int{}
	for _, p := range proofs {
		i, seen := at[p.key()]
		if !seen {
			at[p.key()] = len(combined)
			combined = append(combined, p)
			continue
		}
		both, bounds := region.Union(combined[i].Knowledge(), p.Knowledge()).Joined()
		combined[i] = Proof{p.Cube, bounds, both.Corners}
	}
	return combined
}
