package filetest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// AwkwardNames are names that some solver misreads in LP or MPS, that collide once
// they are replaced, or that a writer would like to use itself.
var AwkwardNames = append(strings.Fields(`
	x[0] x(0) x_0_ x[1,2] x[a-b] x{1} a.b a/b a;b a:b a+b a*b a^b a<b a=b a\b a"b a'b a#b a$b a%b a&b a!b a?b a@b a|b a~b
	e E e1 _e1 E8cats ee ease e_ information inf Infinity nance NaN 0x1 1 12ab 1e5 .5 -x $x *x 'MARKER' MARKER
	min MAX Minimize maximum st s.t. st. subject to such that Lazy constraints user cuts bounds bound free
	bin binary Binaries gen general generals int integer integers semi semis sos s1 S2 end Priority multi
	NAME ROWS COLUMNS rhs RHS RHS1 RANGES BOUNDS BND1 ENDATA OBJSENSE QSECTION SETS N BV UP
	c1 c2 d1 always unused remainder last_digits product1 holds1 bit1 ONE_VAR_CONSTANT Rgc1
	größe grüße à 日本 中国 abcdefgh abcdefghi`),
	"a b", "a_b", "a\tb", "a\nb", strings.Repeat("n", 255), strings.Repeat("n", 256), strings.Repeat("n", 257), strings.Repeat("é", 1500))

// randomModel draws the parts of a model.
type randomModel struct {
	*rand.Rand
	t        testing.TB
	m        *model.Model
	integers []model.Integer
	literals []logic.Lit // binary variables, products and comparisons
}

// RandomModel returns a small model with all that a reader can put in one: awkward
// names, integers, steps, products, comparisons, "!=", constants and derived
// variables, which are called d_1, d_2, ... Its objectives have up to so many places.
func RandomModel(t testing.TB, seed uint64, places decimal.Places) *model.Model {
	r := &randomModel{Rand: rand.New(rand.NewPCG(seed, 14)), t: t, m: new(model.Model)}
	r.m.SetName(AwkwardNames[r.IntN(len(AwkwardNames))])
	r.addVariables()
	for range r.IntN(4) {
		r.addHidden()
	}
	for range r.IntN(4) {
		terms, constant := r.sum(4)
		relation := []model.Relation{model.AtLeast, model.AtMost, model.AtMost, model.NotEqual, model.Equal}[r.IntN(5)]
		bound := map[model.Relation]int64{model.AtLeast: -r.Int64N(5), model.AtMost: r.Int64N(5)}[relation]
		r.must(r.m.AddConstraint(model.Constraint{Terms: terms, Relation: relation, Bound: bound - constant}))
	}
	for _, k := range r.Perm(len(AwkwardNames))[:1+r.IntN(3)] {
		o := model.Objective{Name: AwkwardNames[k], Maximize: r.IntN(2) == 0, Places: decimal.Places(r.IntN(int(places) + 1))}
		o.Terms, o.Constant = r.sum(9 * o.Places.Unit())
		o.Constant += r.Int64N(2) * r.between(9*o.Places.Unit())
		r.must(r.m.AddObjective(o))
	}
	for range r.IntN(3) {
		r.addDerived()
	}
	return r.m
}

func (r *randomModel) must(err error) {
	if err != nil {
		r.t.Fatal(err)
	}
}

// between returns a number from -most to most.
func (r *randomModel) between(most int64) int64 { return r.Int64N(2*most+1) - most }

func (r *randomModel) literal() logic.Lit {
	return r.literals[r.IntN(len(r.literals))].Var().Is(r.IntN(3) > 0)
}

func (r *randomModel) addVariables() {
	for i, k := range r.Perm(len(AwkwardNames))[:2+r.IntN(4)] {
		if i == 0 || r.IntN(2) == 0 {
			r.literals = append(r.literals, r.m.AddVar(AwkwardNames[k]).Pos())
			continue
		}
		lower, width := r.between(4), r.Int64N(6)
		if r.IntN(40) == 0 {
			width = -1
		}
		r.integers = append(r.integers, r.m.AddMultiple(AwkwardNames[k], rational.Fraction(1, 1+r.Int64N(3)), lower, lower+width))
	}
}

// addHidden adds a comparison or a product, which may have a bit of an integer for a factor.
func (r *randomModel) addHidden() {
	if r.IntN(2) == 0 {
		terms, constant := r.sum(4)
		holds, err := r.m.AddComparison(model.Constraint{Terms: terms, Relation: model.Relation(r.IntN(2)), Bound: r.between(3) - constant})
		r.must(err)
		r.literals = append(r.literals, holds)
		return
	}
	factors := []logic.Lit{r.literal(), r.literal()}
	if len(r.integers) > 0 && r.IntN(2) == 0 {
		n := r.integers[r.IntN(len(r.integers))]
		factors[1] = n.Bit(r.IntN(n.Bits()))
	}
	r.literals = append(r.literals, r.m.AddProduct(factors))
}

// sum returns up to four terms, with coefficients of at most the given size.
func (r *randomModel) sum(most int64) (terms []logic.Term, constant int64) {
	for range r.IntN(5) {
		if len(r.integers) == 0 || r.IntN(2) == 0 {
			terms = append(terms, logic.Term{Coef: r.between(most), Lit: r.literal()})
			continue
		}
		var part int64
		terms, part, _ = r.integers[r.IntN(len(r.integers))].Times(terms, r.between(most))
		constant += part
	}
	return terms, constant
}

func (r *randomModel) addDerived() {
	earlier := len(r.m.Derived())
	terms, constant := r.sum(4)
	unit := rational.Fraction(1, 1+r.Int64N(4))
	d := model.Derived{Name: fmt.Sprint("d_", earlier+1), Position: r.m.NumNamedVars() + earlier, Constant: unit.Mul(rational.Int(constant + r.between(2)))}
	for _, t := range terms {
		d.Terms = append(d.Terms, model.DerivedTerm{Coef: unit.Mul(rational.Int(t.Coef)), Lit: t.Lit})
	}
	if earlier > 0 {
		d.Uses = []model.DerivedUse{{Coef: rational.Fraction(r.between(3), 2), Index: r.IntN(earlier)}}
	}
	r.m.AddDerived(d)
}
