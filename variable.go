package mobo

import (
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Var is a variable of one Problem, of any type. It lets a program add constraints
// and objectives to a problem that it has read from a file.
//
// A reader may leave out solutions that the file's own objectives do not need, by a grid for
// continuous variables or by bounds for integers that lack them. A new constraint on such a variable
// could lose points, so it is a mistake, which [Solve] returns. Binary variables, and integers
// with bounds that are less than 4096 apart, can always be used.
type Var struct {
	owner *Problem
	place model.Place
}

// Vars returns the variables of p, in the order of [Solution.NonZero].
func (p *Problem) Vars() []Var {
	return each(p.model().Places(), func(place model.Place) Var { return Var{p, place} })
}

// Var returns the named variable, and reports whether there is one.
func (p *Problem) Var(name string) (v Var, found bool) {
	place, found := p.model().Find(name)
	if !found {
		return Var{}, false
	}
	return Var{p, place}, true
}

// Name returns the name of v, by which a [Solution] gives its value.
func (v Var) Name() string {
	if v.owner == nil {
		return ""
	}
	return v.owner.model().NameAt(v.place)
}

// Lit returns the literal that is true when v is 1, and reports whether v is binary.
func (v Var) Lit() (l Lit, binary bool) {
	if v.owner == nil || v.place.Derived {
		return Lit{}, false
	}
	o, err := v.owner.model().OperandAt(v.place)
	if err != nil || !o.Step.Equal(rational.One) || o.Least.Sign() < 0 || o.Most.Cmp(rational.One) > 0 {
		return Lit{}, false
	}
	return Lit{v.owner, logic.Var(v.place.Index).Is(o.Least.IsZero())}, true
}

// Times returns the term coef*v.
func (v Var) Times(coef int64) Term { return v.TimesDecimal(Int(coef)) }

// TimesDecimal returns the term coef*v.
func (v Var) TimesDecimal(coef Decimal) Term {
	t := Term{coef: coef, owner: v.owner, index: v.place.Index, kind: variableTerm}
	if v.place.Derived {
		t.kind = derivedTerm
	}
	return t
}

// TimesFloat returns the term coef*v. [Sum] says how floats are read.
func (v Var) TimesFloat(coef float64) Term { return v.Times(0).withFloat(coef) }
