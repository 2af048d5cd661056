package presolve

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/symmetry"
)

// A reduction is one rewriting of a problem. A step starts from newReduction,
// which changes nothing, and then fixes or merges variables and replaces constraints.
type reduction struct {
	// image says what each old variable becomes. A step sets it to always, never,
	// or a literal of an old variable whose image is itself. Applying the
	// reduction turns those literals into ones of the new problem.
	image []logic.Lit
	// clauses, rows and mixed replace those of the problem. They are over the old
	// variables, and are let go once applied.
	clauses *linear.Clauses
	rows    []linear.Row
	mixed   []linear.MixedRow
	redefinition
	// reconstruction is the reconstruction stack: removed clauses over the old
	// variables, each with its witness literal first. Lifting goes through them
	// from the last to the first, and makes the witness true where a clause is false.
	reconstruction linear.Clauses
	breaker        *breaker          // the symmetry breaker that was dropped, if any
	sorting        *symmetry.Sorting // the rows that sorted interchangeable parts and were dropped, if any
	numVars        int               // of the new problem
}

// The images of fixed variables. Each is the negation of the other, and all real literals are at least 0.
const (
	always logic.Lit = -4
	never  logic.Lit = -3
)

func newReduction(p *linear.Problem) *reduction {
	red := &reduction{image: make([]logic.Lit, p.NumVars), clauses: &p.Clauses, rows: p.Rows, mixed: p.Mixed}
	red.before, red.after = p.Spans, p.Spans
	for v := range red.image {
		red.image[v] = logic.Var(v).Pos()
	}
	return red
}

// refutation returns the reduction of an infeasible problem, which leaves only the empty clause.
func refutation(p *linear.Problem) *reduction {
	red := newReduction(p)
	red.clauses = new(linear.Clauses)
	red.clauses.Add()
	red.rows, red.mixed = nil, nil
	return red
}

// of returns the image of a literal.
func (red *reduction) of(l logic.Lit) logic.Lit { return red.image[l.Var()] ^ l&1 }

// set makes l stand for another literal or a constant.
func (red *reduction) set(l, to logic.Lit) { red.image[l.Var()] = to ^ l&1 }

// free reports whether l is not fixed.
func (red *reduction) free(l logic.Lit) bool { return red.of(l) >= 0 }

// addClauses adds clauses, ahead of those that the reduction has. It keeps the list that it is given.
func (red *reduction) addClauses(added *linear.Clauses) {
	added.AddAll(red.clauses)
	red.clauses = added
}

// replacingRows returns the reduction that keeps only some rows of p and adds clauses, or nil if it keeps all.
func replacingRows(p *linear.Problem, kept []linear.Row, added *linear.Clauses) *reduction {
	if len(kept) == len(p.Rows) {
		return nil
	}
	red := newReduction(p)
	red.addClauses(added)
	red.rows = kept
	return red
}

// apply replaces the problem by its image, in normal form, and keeps the reduction for lifting.
func (pre *presolver) apply(red *reduction) {
	red.renumber()
	red.findChanging()
	b := linear.NewBuilder(red.numVars)
	b.Problem.Spans = red.newSpans()
	b.Problem.Mixed = slices.Grow(b.Problem.Mixed, len(red.mixed))
	red.rewriteClauses(&b.Problem.Clauses)
	var terms []logic.Term
	rowTerms := 0
	for _, row := range red.rows {
		var constant int64
		terms, constant = red.appendTerms(terms[:0], row.Terms)
		if row.Equal {
			b.Equal(terms, row.Degree-constant)
		} else {
			b.AtLeast(terms, row.Degree-constant)
		}
		rowTerms += len(row.Terms)
	}
	for _, row := range red.mixed {
		red.addMixed(b, row)
		rowTerms += 2 * len(row.Entries)
	}
	for _, o := range pre.Problem.Objectives {
		red.addObjective(b, o)
	}
	costly := costlyLiterals(b.Problem)
	for l, is := range pre.costly {
		if to := red.of(logic.Lit(l)); is && to >= 0 {
			costly[to] = true
		}
	}
	cost := applyCost(red.clauses.NumLits(), len(red.image), rowTerms+pre.Problem.Objectives.NumTerms())
	red.clauses, red.rows, red.mixed = nil, nil, nil
	pre.Problem = b.Problem
	pre.costly = costly
	pre.reductions = append(pre.reductions, red)
	pre.meter.Spend(cost)
}

// renumber gives the variables that stay the numbers from 0 up, in their old order.
func (red *reduction) renumber() {
	numbers := make([]logic.Lit, len(red.image))
	for v, l := range red.image {
		if l == logic.Var(v).Pos() {
			numbers[v] = logic.Var(red.numVars).Pos()
			red.numVars++
		}
	}
	for v, l := range red.image {
		if l >= 0 {
			red.image[v] = numbers[l.Var()] ^ l&1
		}
	}
}

// appendTerms appends the images of the free terms, and returns the sum of those that are always true.
func (red *reduction) appendTerms(into, terms []logic.Term) (_ []logic.Term, constant int64) {
	into = slices.Grow(into, len(terms))
	for _, t := range terms {
		t.Lit = red.of(t.Lit)
		if t.Lit >= 0 {
			into = append(into, t)
		} else if t.Lit == always {
			constant += t.Coef
		}
	}
	return into, constant
}

func (red *reduction) addObjective(b *linear.Builder, o linear.Objective) {
	var into []logic.Term
	if red.definitions != nil {
		f := red.substitute(red.before.Function(o))
		o = linear.Objective{Terms: red.after.AppendTerms(nil, f.Entries), Constant: f.Constant}
		into = o.Terms[:0] // these terms are new, so they can be rewritten in place
	}
	terms, constant := red.appendTerms(into, o.Terms)
	b.Minimize(terms, o.Constant+constant, 1)
}

// rewriteClauses adds the images of the clauses. It leaves out false and repeated
// literals, and the clauses that are satisfied or tautologies.
func (red *reduction) rewriteClauses(into *linear.Clauses) {
	stamps := make([]int32, 2*red.numVars) // by literal: the stamp of the last clause that had it
	var stamp int32
	var lits []logic.Lit
clauses:
	for clause := range red.clauses.All() {
		lits = lits[:0]
		stamp++
		for _, old := range clause {
			switch l := red.of(old); {
			case l == never:
			case l == always || stamps[l.Not()] == stamp:
				continue clauses
			case stamps[l] != stamp:
				lits = append(lits, l)
				stamps[l] = stamp
			}
		}
		into.Add(lits...)
	}
}
