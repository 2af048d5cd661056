package cube

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file decides what the proofs of several cubes say together. It trusts no plan that the
// cubes came from. It splits all assignments on one variable after another, as the DPLL algorithm
// does, until each part lies within or outside each cube. The parts then hold every
// assignment by construction, and a proof counts for a part only if its cube holds that part.
//
// For example, the cubes {a}, {¬a, b} and {¬b} give the parts {a, b}, {a, ¬b}, {¬a, b} and {¬a, ¬b},
// each of which lies within one of them. Without {¬b}, the part {¬a, ¬b} would have no proof.

// Part is a cube, with the proofs of the cubes that hold it.
type Part struct {
	Cube
	Proofs []Proof
}

// Settled reports whether a bound set leaves nothing to search for.
type Settled func(bounds []pareto.Point) bool

// SettledBy returns a proof that leaves nothing to search for in the part, if it has one.
func (p Part) SettledBy(settled Settled) (Proof, bool) {
	at := slices.IndexFunc(p.Proofs, func(proof Proof) bool { return settled(proof.Bounds) })
	if at < 0 {
		return Proof{}, false
	}
	return Proof{Cube: p.Cube, Bounds: p.Proofs[at].Bounds}, true
}

// Divide returns parts that hold each assignment of the whole exactly once. It splits no part that is settled.
// Cubes from unrelated trees can need exponentially many, so it stops splitting after a few
// for each literal of the proofs. Those of one tree never need so many.
func Divide(whole Cube, proofs []Proof, settled Settled) []Part {
	const splitsPerLiteral = 8
	d := divider{settled: settled}
	own := slices.DeleteFunc(slices.Clone(proofs), func(p Proof) bool { return p.Encoding != whole.Encoding })
	for _, p := range own {
		d.splitsLeft += splitsPerLiteral * len(p.Literals)
	}
	d.divide(Part{Cube: whole}, withUnions(own))
	return d.parts
}

type divider struct {
	settled    Settled
	splitsLeft int
	parts      []Part
}

// divide adds the parts of a part, which may overlap the cubes of the undecided proofs.
func (d *divider) divide(part Part, undecided []Proof) {
	var crossing []Proof
	next, fewest := logic.NoLit, 0
	for _, p := range undecided {
		first, missing, disjoint := p.lacking(part.Cube)
		switch {
		case disjoint:
		case missing == 0:
			part.Proofs = append(slices.Clip(part.Proofs), p)
		default:
			crossing = append(crossing, p)
			if next == logic.NoLit || missing < fewest {
				next, fewest = first, missing
			}
		}
	}
	_, settled := part.SettledBy(d.settled)
	if settled || len(crossing) == 0 || d.splitsLeft == 0 {
		d.parts = append(d.parts, part)
		return
	}
	d.splitsLeft--
	d.divide(Part{part.With(next), part.Proofs}, crossing)
	d.divide(Part{part.With(next.Not()), part.Proofs}, crossing)
}

// lacking returns the first of the literals of c that the part lacks, and their
// number. It also reports whether the part has the negation of one.
func (c Cube) lacking(part Cube) (first logic.Lit, count int, disjoint bool) {
	for _, l := range slices.Backward(c.Literals) {
		if slices.Contains(part.Literals, l.Not()) {
			return logic.NoLit, 0, true
		}
		if !slices.Contains(part.Literals, l) {
			first = l
			count++
		}
	}
	return first, count, false
}

// withUnions adds a proof for each cube both of whose halves have one: the union of their bounds. So
// a tree whose leaves are all proven gives its root, whatever other cubes there are.
func withUnions(proofs []Proof) []Proof {
	halves := map[string][]Proof{}
	for i := 0; i < len(proofs); i++ {
		p, last := proofs[i], len(proofs[i].Literals)-1
		if last < 0 {
			continue
		}
		halves[p.key()] = append(halves[p.key()], p)
		parent := Cube{p.Encoding, p.Literals[:last]}
		if others := halves[parent.With(p.Literals[last].Not()).key()]; len(others) > 0 {
			proofs = append(proofs, Proof{Cube: parent, Bounds: least(meet(halves[p.key()]), meet(others))})
		}
	}
	return proofs
}

// MeetEffort limits the work of joining two bound sets of a cube, to about a tenth of a second.
const MeetEffort = 1 << 27

// meet returns the bound set that proofs of the same solutions give together. There must be one.
func meet(proofs []Proof) []pareto.Point {
	bounds := proofs[len(proofs)-1].Bounds
	for _, p := range proofs[:len(proofs)-1] {
		bounds = region.Meet(bounds, p.Bounds, MeetEffort)
	}
	return bounds
}

// least returns the bounds of the sets that no other weakly dominates.
func least(sets ...[]pareto.Point) []pareto.Point {
	var union pareto.Set[struct{}]
	for _, l := range slices.Concat(sets...) {
		union.Add(l, struct{}{})
	}
	return union.Points()
}

// BoundSets returns a bound set of the whole problem for each encoding whose proven cubes
// hold every assignment. It seeks no stronger proof for a part that is settled.
func BoundSets(proofs []Proof, settled Settled) [][]pareto.Point {
	var encodings []Encoding
	var sets [][]pareto.Point
	for _, p := range proofs {
		if slices.Contains(encodings, p.Encoding) {
			continue
		}
		encodings = append(encodings, p.Encoding)
		parts := Divide(Cube{Encoding: p.Encoding}, proofs, settled)
		if !slices.ContainsFunc(parts, func(part Part) bool { return len(part.Proofs) == 0 }) {
			sets = append(sets, boundsOf(parts))
		}
	}
	return sets
}

// boundsOf returns a bound set for parts that each have a proof.
func boundsOf(parts []Part) []pareto.Point {
	sets := make([][]pareto.Point, len(parts))
	for i, part := range parts {
		sets[i] = meet(part.Proofs)
	}
	return least(sets...)
}
