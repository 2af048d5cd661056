package presolve

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file drops a symmetry breaker that the modeller has written.
//
// Modellers order two interchangeable parts of a model by a chain of clauses,
// such as a lexicographic comparison (Crawford, Ginsberg, Luks and Roy, KR 1996).
// The chain compares the parts a pair of variables at a time, and auxiliary
// variables carry the outcome from one pair to the next. That saves at most half
// of the search, but it ties every variable of the parts to its position, so that
// none dominates another.
//
// Such a breaker is dropped if two things are proven: swapping the parts is a
// symmetry of all else (swap.go), and any assignment satisfies the chain either
// as it is or swapped (chain.go). Lifting swaps a solution where it has to.

type breaker struct {
	auxiliaries []logic.Var             // occur in the chain only, listed from one end
	partner     map[logic.Var]logic.Var // the other variables of the chain, in pairs
	clauses     linear.Clauses          // of the chain
	swap        []logic.Var             // by variable: its image under the symmetry
	params      *params.Set
}

// chainFinder looks for sets of clauses that have the shape of a breaker.
type chainFinder struct {
	*linear.Problem
	params    *params.Set
	in        index[int32]
	auxiliary []bool  // by variable: whether it is in no row and no objective
	visits    []int32 // by variable and then by clause: the last search that met it, or 0
	search    int32   // the number of the current search for a component
	minChain  int
}

// dropBreaker drops the first symmetry breaker for which both proofs succeed.
func dropBreaker(pre *presolver) *reduction {
	p := pre.Problem
	auxiliary := pre.auxiliaries()
	if p.Spans != nil || !slices.Contains(auxiliary, true) { // a swap is not checked on integers
		return nil
	}
	f := &chainFinder{
		Problem: p, params: pre.params, in: occurrences(p), auxiliary: auxiliary,
		visits: make([]int32, p.NumVars+p.Clauses.Len()), minChain: pre.params.Int(params.PresolveMinChain),
	}
	tries := pre.params.Int(params.PresolveChainTries)
	for v := logic.Var(0); int(v) < p.NumVars && tries > 0; v++ {
		if !f.auxiliary[v] || f.visits[v] != 0 {
			continue
		}
		b, own := f.chainAt(v)
		if b == nil {
			continue
		}
		tries--
		rest := b.takeClauses(&p.Clauses, own)
		pre.meter.Spend(chainProofCost(p.Clauses.NumLits()))
		if !b.holdsOneWayRound() {
			continue
		}
		b.swap = b.findSwap(p, rest)
		if b.swap == nil {
			continue
		}
		red := newReduction(p)
		red.clauses = rest
		red.breaker = b
		for _, a := range b.auxiliaries {
			red.set(a.Pos(), never)
		}
		return red
	}
	pre.meter.Spend(chainSearchCost(p.Clauses.NumLits()))
	return nil
}

// component returns the auxiliary variables that clauses connect with start, in breadth-first order, and their clauses.
func (f *chainFinder) component(start logic.Var) (auxiliaries []logic.Var, clauses []int32) {
	f.search++
	f.visits[start] = f.search
	auxiliaries = []logic.Var{start}
	for n := 0; n < len(auxiliaries); n++ {
		for _, i := range slices.Concat(f.in.of(auxiliaries[n].Pos()), f.in.of(auxiliaries[n].Neg())) {
			if f.visits[f.NumVars+int(i)] == f.search {
				continue
			}
			f.visits[f.NumVars+int(i)] = f.search
			clauses = append(clauses, i)
			for _, l := range f.Clauses.At(int(i)) {
				if v := l.Var(); f.auxiliary[v] && f.visits[v] != f.search {
					f.visits[v] = f.search
					auxiliaries = append(auxiliaries, v)
				}
			}
		}
	}
	return auxiliaries, clauses
}

// chainAt returns the component of start as a breaker, with the numbers of its clauses.
// It returns nil unless the other variables in those clauses come in pairs.
func (f *chainFinder) chainAt(start logic.Var) (*breaker, []int32) {
	auxiliaries, clauses := f.component(start)
	if len(auxiliaries) < f.minChain {
		return nil, nil
	}
	b := &breaker{partner: map[logic.Var]logic.Var{}, params: f.params}
	var others, single []logic.Var
	for _, i := range clauses {
		others = others[:0]
		for _, l := range f.Clauses.At(int(i)) {
			if !f.auxiliary[l.Var()] {
				others = append(others, l.Var())
			}
		}
		if len(others) < 2 {
			single = append(single, others...)
			continue
		}
		v, w := others[0], others[1]
		if len(others) > 2 || !b.mayPair(v, w) || !b.mayPair(w, v) {
			return nil, nil
		}
		b.partner[v], b.partner[w] = w, v
	}
	// The first pair is compared without an auxiliary variable, so its two variables may share none of these clauses.
	single = slices.DeleteFunc(single, b.paired)
	slices.Sort(single)
	single = slices.Compact(single)
	if len(b.partner) == 0 || len(single) != 0 && len(single) != 2 {
		return nil, nil
	}
	for i, v := range single {
		b.partner[v] = single[1-i]
	}
	// The variable that is furthest from start lies at an end of the chain.
	b.auxiliaries, _ = f.component(auxiliaries[len(auxiliaries)-1])
	return b, clauses
}

func (b *breaker) paired(v logic.Var) bool {
	_, is := b.partner[v]
	return is
}

// mayPair reports whether v has no partner other than w.
func (b *breaker) mayPair(v, w logic.Var) bool { return !b.paired(v) || b.partner[v] == w }

// takeClauses gives the breaker its own clauses and the implications within a pair, and returns the rest.
func (b *breaker) takeClauses(all *linear.Clauses, own []int32) *linear.Clauses {
	rest := new(linear.Clauses)
	slices.Sort(own)
	for i := range all.Len() {
		c := all.At(i)
		_, taken := slices.BinarySearch(own, int32(i))
		if taken || len(c) == 2 && c[0].Negated() != c[1].Negated() && b.paired(c[0].Var()) && b.partner[c[0].Var()] == c[1].Var() {
			b.clauses.Add(c...)
		} else {
			rest.Add(c...)
		}
	}
	return rest
}

// lift turns a solution of the rest into one that satisfies the chain too.
func (b *breaker) lift(x logic.Assignment) logic.Assignment {
	holds := b.completeChain(x)
	if holds {
		return x
	}
	swapped := make(logic.Assignment, len(x))
	for v := range x.True() {
		swapped.Set(b.swap[v].Pos())
	}
	holds = b.completeChain(swapped)
	if !holds {
		panic("presolve: a chain holds neither way round")
	}
	return swapped
}

// completeChain gives the auxiliary variables in x values that satisfy the chain, and reports whether there are such.
func (b *breaker) completeChain(x logic.Assignment) bool {
	s := cdcl.New(len(b.swap), 0, b.params)
	for _, v := range slices.Sorted(maps.Keys(b.partner)) {
		s.AddClause(v.Is(x.Holds(v.Pos())))
	}
	for clause := range b.clauses.All() {
		s.AddClause(clause...)
	}
	status := s.Solve(work.Unlimited(), cdcl.NoBudget)
	if status != cdcl.Satisfiable {
		return false
	}
	for _, v := range b.auxiliaries {
		x.Set(v.Is(s.Holds(v.Pos())))
	}
	return true
}
