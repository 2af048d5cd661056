package family

import (
	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

type lit = oracle.Lit

// builder is a model in the making.
type builder struct {
	dice.Dice
	*oracle.Model
	costless map[int]bool // the variables that stay out of the objectives
	twins    [][2]lit     // the pairs of variables that get equal costs
	styles   []string     // of the weights of random objectives
	features []string     // that were noted so far
	habit    switching    // how most conditions are written
	unit     int64        // of times and quantities
	spare    int64        // is added to bounds that no good solution needs
}

func (b *builder) bools(n int) []lit {
	lits := make([]lit, n)
	for i := range lits {
		lits[i] = b.AddVar(0, 1)
	}
	return lits
}

// some returns from lo to hi of the literals.
func (b *builder) some(lits []lit, lo, hi int) []lit {
	return dice.Some(b.Dice, lits, b.Between(lo, hi))
}

func (b *builder) oneOf(lits []lit) lit { return dice.Pick(b.Dice, lits...) }

func (b *builder) number(choices ...int64) int64 { return dice.Pick(b.Dice, choices...) }

// negating negates one in n of the literals, in place.
func (b *builder) negating(n int, lits []lit) []lit {
	for i, l := range lits {
		if b.OneIn(n) {
			lits[i] = l.Not()
		}
	}
	return lits
}

// count adds a row on the number of true literals. It writes a negation as 1-x.
func (b *builder) count(relation oracle.Relation, right int64, lits ...lit) {
	r := oracle.Row{Relation: relation, Right: right}
	for _, l := range lits {
		t := oracle.Term{Coef: 1, Lit: l}
		if l.Negated() {
			t = oracle.Term{Coef: -1, Lit: l.Not()}
			r.Right--
		}
		r.Sum = append(r.Sum, t)
	}
	b.Rows = append(b.Rows, r)
}

func (b *builder) clause(lits ...lit) { b.count(oracle.AtLeast, 1, lits...) }

// weighted returns a sum of the literals with coefficients from lo to hi.
func (b *builder) weighted(lits []lit, lo, hi int64) oracle.Sum {
	sum := make(oracle.Sum, len(lits))
	for i, l := range lits {
		sum[i] = oracle.Term{Coef: b.Between64(lo, hi), Lit: l}
	}
	return sum
}

// anyAssignment gives each variable a random value.
func (b *builder) anyAssignment() oracle.Assignment {
	x := make(oracle.Assignment, len(b.Vars))
	for i, v := range b.Vars {
		x[i] = b.Between64(v.Lo, v.Hi)
	}
	return x
}
