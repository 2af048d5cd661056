package mobo

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo/internal/modelfile/sums"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// Sum is a linear expression. A variable may occur in it more than once.
//
// A sum of integers and decimals is exact. One with a float of ten digits or more is read
// like a row of a file, as the repository's docs/numbers.md says: 1.0/3 stands for a third, a
// real is rounded, and a constraint allows for the error. NaN and infinities are mistakes.
type Sum []Term

// Term is a summand: a multiple of a literal, a variable or an objective, or a constant.
type Term struct {
	coef  Decimal
	float float64 // unless it is 0, it takes the place of coef
	owner *Problem
	index int // its kind says of what
	kind  termKind
}

type termKind uint8

const (
	constantTerm  termKind = iota
	literalTerm            // the index is a logic.Lit
	integerTerm            // the index is the first bit of an IntVar
	variableTerm           // the index is the first bit of a Var
	derivedTerm            // the index is among the model's derived variables
	objectiveTerm          // the index is among its objectives
)

// Times returns the term coef*l.
func (l Lit) Times(coef int64) Term { return l.TimesDecimal(Int(coef)) }

// TimesDecimal returns the term coef*l.
func (l Lit) TimesDecimal(coef Decimal) Term {
	return Term{coef: coef, owner: l.owner, index: int(l.lit), kind: literalTerm}
}

// TimesFloat returns the term coef*l. [Sum] says how floats are read.
func (l Lit) TimesFloat(coef float64) Term { return l.Times(0).withFloat(coef) }

// Times returns the term coef*n.
func (n IntVar) Times(coef int64) Term { return n.TimesDecimal(Int(coef)) }

// TimesDecimal returns the term coef*n.
func (n IntVar) TimesDecimal(coef Decimal) Term {
	return Term{coef: coef, owner: n.owner, index: int(n.integer.First), kind: integerTerm}
}

// TimesFloat returns the term coef*n. [Sum] says how floats are read.
func (n IntVar) TimesFloat(coef float64) Term { return n.Times(0).withFloat(coef) }

// Constant returns the term that is always worth value.
func Constant(value Decimal) Term { return Term{coef: value} }

// ConstantFloat is like [Constant] for a float. It also gives a constraint a
// float for its bound: add ConstantFloat(-bound) to the sum, and compare that with 0.
func ConstantFloat(value float64) Term { return Term{}.withFloat(value) }

// withFloat gives a coefficient to a term that has none. A short float is taken as its decimal.
func (t Term) withFloat(coef float64) Term {
	const tenDigits = 1e9
	short, err := decimal.Parse(formatFloat(coef))
	if err == nil && decimal.Magnitude(short.Units()) < tenDigits {
		t.coef = Decimal(short)
	} else {
		t.float = coef
	}
	return t
}

func formatFloat(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func (t Term) lit() Lit { return Lit{t.owner, logic.Lit(t.index)} }

func (t Term) place() model.Place { return model.Place{Derived: t.kind == derivedTerm, Index: t.index} }

// plain reports whether s has only decimal multiples of variables that are exactly what their bits say.
func (s Sum) plain() bool {
	return !slices.ContainsFunc(s, func(t Term) bool { return t.float != 0 || t.kind > integerTerm })
}

// places returns the most decimal places that a coefficient has.
func (s Sum) places() decimal.Places {
	var places decimal.Places
	for _, t := range s {
		places = max(places, decimal.Number(t.coef).Places())
	}
	return places
}

var errForeign = errors.New("it uses a literal that is not of this problem")

// scale multiplies a plain sum by 10^places, and returns its terms on literals and its constant.
func (p *Problem) scale(sum Sum, places decimal.Places) ([]logic.Term, *big.Int, error) {
	terms := make([]logic.Term, 0, len(sum))
	constant := new(big.Int)
	for _, t := range sum {
		coef, ok := decimal.Number(t.coef).Scaled(places)
		switch {
		case !ok:
			return nil, nil, model.ErrOverflow
		case t.kind == constantTerm:
			constant.Add(constant, big.NewInt(coef))
		case t.owner != p:
			return nil, nil, errForeign
		case t.kind == integerTerm:
			var offset int64
			terms, offset, ok = p.model().IntegerAt(logic.Var(t.index)).Times(terms, coef)
			if !ok {
				return nil, nil, model.ErrOverflow
			}
			constant.Add(constant, big.NewInt(offset))
		default:
			if value, fixed := t.lit().constant(); !fixed {
				terms = append(terms, logic.Term{Coef: coef, Lit: t.lit().lit})
			} else if value {
				constant.Add(constant, big.NewInt(coef))
			}
		}
	}
	return terms, constant, nil
}

// wish is the direction in which a sum may move without harm to what it is part of.
type wish int

const (
	wishSmall wish = -1
	wishFixed wish = 0
	wishLarge wish = 1
)

// summands converts any sum. It refuses a term that could make a solution efficient which the reader has left out.
func (p *Problem) summands(sum Sum, w wish) ([]sums.Summand, error) {
	summands := make([]sums.Summand, len(sum))
	for i, t := range sum {
		if math.IsNaN(t.float) || math.IsInf(t.float, 0) {
			return nil, fmt.Errorf("term %d has the coefficient %v", i+1, t.float)
		}
		summands[i] = sums.Summand{Coef: decimal.Number(t.coef), Float: t.float}
		if t.kind == constantTerm {
			continue
		}
		operand, err := p.operand(t, w)
		if err != nil {
			return nil, err
		}
		summands[i].Operand = &operand
	}
	return summands, nil
}

func (p *Problem) operand(t Term, w wish) (model.Operand, error) {
	m := p.model()
	switch {
	case t.owner != p:
		return model.Operand{}, errForeign
	case t.kind == objectiveTerm:
		o := m.Objectives()[t.index]
		// A solution that was left out is matched by one that is no worse in this objective.
		whenBetter := -wish(t.coef.Rat().Sign())
		if o.Maximize {
			whenBetter = -whenBetter
		}
		if m.Restricted() && whenBetter != 0 && whenBetter != w {
			return model.Operand{}, fmt.Errorf("it can ask objective %q to be worse, but %w; state this in the file instead", o.Name, model.ErrNarrowed)
		}
		return o.Operand(), nil
	case t.kind != literalTerm:
		return m.OperandAt(t.place())
	}
	value, fixed := t.lit().constant()
	switch {
	case !fixed:
		return model.LitOperand(t.lit().lit), nil
	case value:
		return model.ConstantOperand(1), nil
	}
	return model.ConstantOperand(0), nil
}

// replaced reports whether the model holds something else in the place of the term's variable.
func (t Term) replaced() bool {
	v := logic.Var(t.index)
	switch t.kind {
	case constantTerm, objectiveTerm:
		return false
	case derivedTerm:
		return true
	case literalTerm:
		v = t.lit().lit.Var()
	}
	n := t.owner.model().IntegerAt(v)
	return n.Lower >= n.Upper
}

// text words a sum whose terms are all of its problem.
func (s Sum) text() string {
	var w stated.Wording
	for _, t := range s {
		coef := t.coef.String()
		if t.float != 0 {
			coef = formatFloat(t.float)
		}
		w.Add(coef, t.name())
	}
	return w.String()
}

// name is that of what t is a multiple of. A negation is written as in OPB.
func (t Term) name() string {
	m := t.owner.model()
	switch {
	case t.kind == constantTerm:
		return ""
	case t.kind == objectiveTerm:
		return m.Objectives()[t.index].Name
	case t.kind != literalTerm:
		return m.NameAt(t.place())
	}
	l := t.lit().lit
	// The literal of a variable that is fixed to 1 is the negation of its bit.
	if l.Negated() != (m.IntegerAt(l.Var()).Lower == 1) {
		return "~" + m.Names()[l.Var()]
	}
	return m.Names()[l.Var()]
}
