package family

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// A block is a few variables with random rows of the usual shapes.
type block struct {
	*builder
	booleans, all []lit
	// planted keeps nearly every row, so that most blocks are feasible.
	planted oracle.Assignment
}

// A shape adds a row, or a few that belong together.
type shape func(block)

var (
	clauseShapes = []shape{
		block.atMostOne, block.implication, block.gate, block.requirement,
		block.positiveClause, block.positiveClause, block.mixedClause, block.mixedClause,
	}
	allShapes = []shape{
		block.atMostOne, block.exactlyOne, block.implication, block.gate, block.requirement,
		block.positiveClause, block.mixedClause, block.cardinality,
		block.linear, block.linear, block.linear, block.linear, block.switchedOff, block.switchedOff,
	}
)

func (b *builder) mix() { b.addBlock(b.Between(5, 16), 0, b.Between(1, 12), allShapes) }

func (b *builder) clauses() {
	n := b.Between(6, 20)
	b.addBlock(n, 0, b.Between(n/2, 2*n), clauseShapes)
}

func (b *builder) integers() {
	b.addBlock(b.Between(3, 6), b.Between(1, 4), b.Between(1, 6), allShapes)
}

// islands has independent blocks, whose fronts can be added.
func (b *builder) islands() {
	for range b.Between(2, 4) {
		b.addBlock(b.Between(4, 5), int(b.number(0, 0, 0, 1)), b.Between(1, 3), allShapes)
	}
}

// projects chooses among options that earn something and need parts, which cost. Many parts have
// one user or the same users, and some options exclude each other and share a budget.
func (b *builder) projects() {
	options, parts := b.bools(b.Between(4, 7)), b.bools(b.Between(4, 9))
	users := b.some(options, 1, 2)
	for i, part := range parts {
		if b.OneIn(2) {
			users = b.some(slices.Concat(options, parts[:i]), 1, 3)
		}
		for _, user := range users {
			b.clause(user.Not(), part)
		}
	}
	if b.OneIn(2) {
		b.count(dice.Pick(b.Dice, oracle.AtMost, oracle.Equal), 1, b.some(options, 3, 4)...)
		b.atMost(expression{sum: b.weighted(options, 1, 6)}, constant(b.Between64(4, 12)))
	}
	b.Objectives = []oracle.Objective{{Sum: b.weighted(parts, 1, 9)}, {Sum: b.weighted(options, 1, 9), Maximize: true}}
}

// blocks is a chain of blocks, each tied to the last by one clause.
func (b *builder) blocks() {
	var last []lit
	for range b.Between(4, 12) {
		shapes := dice.Pick(b.Dice, clauseShapes, allShapes)
		next := b.addBlock(b.Between(5, 11), int(b.number(0, 0, 0, 0, 1)), b.Between(3, 9), shapes)
		if last != nil {
			b.clause(b.negating(3, slices.Concat(b.some(last, 2, 2), b.some(next, 2, 2)))...)
		}
		last = next
	}
}

// addBlock returns the Boolean variables of the new block.
func (b *builder) addBlock(booleans, integers, rows int, shapes []shape) []lit {
	k := block{builder: b, booleans: b.bools(booleans)}
	k.all = slices.Clone(k.booleans)
	for range integers {
		lo := b.Between64(-9, 4)
		k.all = append(k.all, b.AddVar(lo, lo+b.Between64(0, 11)))
	}
	k.planted = b.anyAssignment()
	for tries := 0; rows > 0 && tries < 300; tries++ {
		before := len(b.Rows)
		dice.Pick(b.Dice, shapes...)(k)
		broken := slices.ContainsFunc(b.Rows[before:], func(r oracle.Row) bool { return !r.Holds(k.planted) })
		if broken && !b.OneIn(60) {
			b.Rows = b.Rows[:before]
		} else {
			rows--
		}
	}
	if b.OneIn(3) {
		b.duplicateColumn(b.oneOf(k.booleans))
	}
	return k.booleans
}

// duplicateColumn adds a twin of a variable to its rows, where that cannot overflow.
func (b *builder) duplicateColumn(original lit) {
	twin := b.AddVar(0, 1)
	for i, r := range b.Rows {
		for _, t := range r.Sum {
			if t.Lit == original && max(t.Coef, -t.Coef) < 1e17 {
				b.Rows[i].Sum = append(b.Rows[i].Sum, oracle.Term{Coef: t.Coef, Lit: twin})
			}
		}
	}
	b.twins = append(b.twins, [2]lit{original, twin})
}

func (k block) atMostOne() { k.count(oracle.AtMost, 1, k.negating(8, k.some(k.booleans, 2, 5))...) }

func (k block) exactlyOne() { k.count(oracle.Equal, 1, k.negating(8, k.some(k.booleans, 2, 5))...) }

func (k block) positiveClause() { k.clause(k.some(k.booleans, 2, 4)...) }

func (k block) mixedClause() { k.clause(k.negating(2, k.some(k.booleans, 2, 5))...) }

// implication is sometimes an equivalence.
func (k block) implication() {
	l := k.negating(6, k.some(k.booleans, 2, 2))
	k.clause(l[0].Not(), l[1])
	if k.OneIn(4) {
		k.clause(l[0], l[1].Not())
	}
}

// gate makes one literal the conjunction of two others.
func (k block) gate() {
	l := k.negating(4, k.some(k.booleans, 3, 3))
	k.clause(l[0].Not(), l[1])
	k.clause(l[0].Not(), l[2])
	k.clause(l[0], l[1].Not(), l[2].Not())
	k.costless[l[0].Var()] = k.OneIn(2)
}

// requirement makes one variable need one of some others.
func (k block) requirement() {
	l := k.some(k.booleans, 3, 5)
	l[0] = l[0].Not()
	k.clause(l...)
}

func (k block) cardinality() {
	l := k.negating(6, k.some(k.booleans, 3, len(k.booleans)))
	relation := dice.Pick(k.Dice, oracle.AtMost, oracle.Equal, oracle.AtLeast)
	k.count(relation, int64(k.Between(1, len(l)-1)), l...)
}

// linear has coefficients of any size, which are sometimes nearly equal.
func (k block) linear() {
	lits := k.some(k.all, 2, len(k.all))
	top := k.number(3, 10, 100, 1e6, 1e12, oracle.MaxSum/int64(len(lits))/32)
	sum := k.weighted(lits, k.number(1, 1, max(1, top-4)), top)
	for i := range sum {
		sum[i].Coef *= k.number(1, 1, 1, -1)
	}
	r := oracle.Row{Sum: sum, Relation: oracle.Equal, Right: sum.At(k.planted)}
	switch slack := k.number(0, 1, top/2); k.IntN(5) {
	case 0, 1:
		r.Relation, r.Right = oracle.AtMost, r.Right+slack
	case 2, 3:
		r.Relation, r.Right = oracle.AtLeast, r.Right-slack
	}
	k.Rows = append(k.Rows, r)
}

// switchedOff is an inequality that a variable with a large coefficient switches off.
func (k block) switchedOff() {
	off := oracle.Term{Coef: -k.number(20, 1e3, 1e6, 1e9, 1e15, 9e18), Lit: k.oneOf(k.booleans)}
	sum := append(k.weighted(k.some(k.all, 1, 5), -3, 9), off)
	k.Rows = append(k.Rows, oracle.Row{Sum: sum, Relation: oracle.AtMost, Right: k.Between64(-2, 6)})
}
