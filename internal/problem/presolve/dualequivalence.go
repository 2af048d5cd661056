package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/symmetry"
)

// A cost is a literal that may worsen an objective, while its negation may not, and that no row needs. It is
// worth making true only where a clause has no other true literal. Making costs false for as long as that is possible
// turns any solution into one in which each cost is a function of its clauses. In those solutions:
//
//   - A cost whose only clause is (l or not a) equals a. This is dual substitution (Achterberg et al., INFORMS
//     Journal on Computing 2020). A part that only one project needs becomes a part of that project.
//   - Two costs whose clauses are the same but for themselves are equal. They are parallel columns.
//
// Such literals are merged.

type costMerger struct {
	*reduction
	in     index[int32]
	merged bool
}

func mergeCosts(pre *presolver) *reduction {
	p := pre.Problem
	if p.Clauses.Len() == 0 {
		return nil
	}
	m := &costMerger{reduction: newReduction(p), in: occurrences(p)}
	hashes := make([]uint64, p.Clauses.Len())
	for i := range hashes {
		hashes[i] = hashOf(p.Clauses.At(i))
	}
	inRows := neededByRows(p)
	byHash := map[uint64]logic.Lit{}
	for l := range logic.Lit(2 * p.NumVars) {
		own := m.in.of(l)
		if !pre.costly[l] || pre.costly[l.Not()] || inRows[l] || len(own) == 0 {
			continue
		}
		if clause := p.Clauses.At(int(own[0])); len(own) == 1 && len(clause) == 2 {
			m.merge(l, (clause[0] ^ clause[1] ^ l).Not())
			continue
		}
		var hash uint64
		for _, i := range own {
			hash += symmetry.Mix(hashes[i] - hashOf([]logic.Lit{l}))
		}
		if twin, known := byHash[hash]; !known {
			byHash[hash] = l
		} else if slices.EqualFunc(m.rests(l), m.rests(twin), slices.Equal) {
			m.merge(l, twin)
		}
	}
	pre.meter.Spend(costMergingCost(p.Clauses.NumLits(), p.NumVars))
	if !m.merged {
		return nil
	}
	for v := range logic.Var(p.NumVars) {
		m.image[v] = m.root(v.Pos())
	}
	return m.reduction
}

// rests returns the clauses of l without it, sorted.
func (m *costMerger) rests(l logic.Lit) (rests [][]logic.Lit) {
	for _, i := range m.in.of(l) {
		rest := slices.DeleteFunc(slices.Clone(m.clauses.At(int(i))), func(other logic.Lit) bool { return other == l })
		slices.Sort(rest)
		rests = append(rests, rest)
	}
	slices.SortFunc(rests, slices.Compare)
	return rests
}

// root follows the images of l to their end, and halves that path.
func (m *costMerger) root(l logic.Lit) logic.Lit {
	for m.of(l) != l {
		m.set(l, m.of(m.of(l)))
		l = m.of(l)
	}
	return l
}

// merge makes two literals equal. If they are known to be opposite, the problem has no solution, which is left for the search to find.
func (m *costMerger) merge(l, other logic.Lit) {
	l, other = m.root(l), m.root(other)
	if l.Var() != other.Var() {
		m.set(l, other)
		m.merged = true
	}
}
