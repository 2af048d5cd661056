package model

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// This file finds the variables of a model by name, so that a program can add to a model that it has read.

// Place says where a named variable is: among the derived ones, or else at its first bit.
type Place struct {
	Derived bool
	Index   int
}

// nameIndex is filled on first use, and catches up with variables that were added since.
type nameIndex struct {
	sync.Mutex
	places         map[string]Place
	names, derived int // how many have been taken in
}

// ensureIndex is called as variables are added, so that Find changes nothing of the model itself.
func (m *Model) ensureIndex() {
	if m.index == nil {
		m.index = &nameIndex{places: map[string]Place{}}
	}
}

// Find returns the place of the named variable. It is safe for concurrent use.
func (m *Model) Find(name string) (Place, bool) {
	x := m.index
	if x == nil || name == "" {
		return Place{}, false
	}
	x.Lock()
	defer x.Unlock()
	for ; x.names < len(m.names); x.names++ {
		x.places[m.names[x.names]] = Place{false, x.names}
	}
	for ; x.derived < len(m.derived); x.derived++ {
		x.places[m.derived[x.derived].Name] = Place{true, x.derived}
	}
	place, found := x.places[name]
	return place, found
}

// NameAt returns the name of a variable.
func (m *Model) NameAt(p Place) string {
	if p.Derived {
		return m.derived[p.Index].Name
	}
	return m.names[p.Index]
}

// Places returns the variables that a solution reports, in its order.
func (m *Model) Places() []Place {
	var places []Place
	for _, f := range newLayout(m).formulas {
		if f.derived != notDerived {
			places = append(places, Place{true, f.derived})
		} else {
			places = append(places, Place{false, int(f.integer.First)})
		}
	}
	return places
}

// The reasons to withhold a variable.
var (
	// ErrNarrowed says that the model lacks values of the variable, which another constraint or objective might need.
	ErrNarrowed = errors.New("the reader kept only the values that the file's own constraints and objectives need")
	// ErrRounded says that the variable is off by an amount that only the file's own rows allow for.
	ErrRounded = errors.New("it is continuous, and the reader rounded numbers that decide it")
)

// Withhold records why the named variable must not occur in anything that is added to the model.
func (m *Model) Withhold(name string, reason error) {
	if m.withheld == nil {
		m.withheld = map[string]error{}
	}
	m.withheld[name] = reason
}

// Operand is a variable, a literal or an objective as part of a new sum. It is
// worth Step times a count, which is Constant plus Terms.
type Operand struct {
	Step     rational.Number // positive
	Terms    []logic.Term
	Constant int64
	// Least and Most bound the count.
	Least, Most rational.Number
	// Slack is as in Objective.
	Slack rational.Number
}

// newOperand returns the operand with the widest range that its terms can have.
func newOperand(step rational.Number, terms []logic.Term, constant int64) Operand {
	least, most := extremes(terms)
	return Operand{Step: step, Terms: terms, Constant: constant, Least: rational.Int(least + constant), Most: rational.Int(most + constant)}
}

// ConstantOperand returns the operand that is always worth value.
func ConstantOperand(value int64) Operand { return newOperand(rational.One, nil, value) }

// LitOperand returns the operand of a literal.
func LitOperand(l logic.Lit) Operand {
	return newOperand(rational.One, []logic.Term{{Coef: 1, Lit: l}}, 0)
}

// Operand returns that of an objective.
func (o Objective) Operand() Operand {
	operand := newOperand(rational.Fraction(1, o.Places.Unit()), o.Terms, o.Constant)
	operand.Slack = o.Slack
	return operand
}

// OperandAt returns that of a variable. It fails if that is withheld, or defined by one that is.
func (m *Model) OperandAt(p Place) (operand Operand, err error) {
	name := m.NameAt(p)
	switch {
	case m.withheld[name] != nil:
		err = m.withheld[name]
	case p.Derived:
		operand, err = m.derivedOperand(p.Index)
	default:
		n := m.IntegerAt(logic.Var(p.Index))
		operand = Operand{Step: m.StepAt(n.First), Least: rational.Int(n.Lower), Most: rational.Int(max(n.Lower, n.Upper))}
		operand.Terms, operand.Constant, _ = n.Times(nil, 1) // which cannot overflow
	}
	if err != nil {
		return operand, fmt.Errorf("variable %q cannot be used: %w; state this in the file instead", name, err)
	}
	return operand, nil
}

// derivedOperand expands the definition of a derived variable.
func (m *Model) derivedOperand(index int) (Operand, error) {
	weights := map[int]rational.Number{index: rational.One} // of each derived variable in the expansion
	for stack := []int{index}; len(stack) > 0; {
		d := &m.derived[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		if err := m.withheld[d.Name]; err != nil {
			return Operand{}, err
		}
		for _, use := range d.Uses {
			if _, seen := weights[use.Index]; !seen {
				weights[use.Index], stack = rational.Number{}, append(stack, use.Index)
			}
		}
	}
	var sum Derived
	// Each uses only earlier ones, so a weight is complete when its turn comes.
	for _, i := range slices.SortedFunc(maps.Keys(weights), func(i, j int) int { return cmp.Compare(j, i) }) {
		d, weight := &m.derived[i], weights[i]
		if weight.IsZero() {
			continue
		}
		sum.Constant = sum.Constant.Add(weight.Mul(d.Constant))
		for _, t := range d.Terms {
			sum.Terms = append(sum.Terms, DerivedTerm{weight.Mul(t.Coef), t.Lit})
		}
		for _, use := range d.Uses {
			weights[use.Index] = weights[use.Index].Add(weight.Mul(use.Coef))
		}
	}
	return sum.operand()
}

// operand takes the common divisor out of a sum without uses.
func (d Derived) operand() (Operand, error) {
	step := d.Constant.Abs()
	for _, t := range d.Terms {
		step = rational.GCD(step, t.Coef)
	}
	if step.IsZero() {
		step = rational.One
	}
	constant, allFit := d.Constant.Quo(step).Int64()
	terms := make([]logic.Term, len(d.Terms))
	for i, t := range d.Terms {
		coef, fit := t.Coef.Quo(step).Int64()
		terms[i], allFit = logic.Term{Coef: coef, Lit: t.Lit}, allFit && fit
	}
	if !allFit || !fits(terms, constant) {
		return Operand{}, ErrOverflow
	}
	return newOperand(step, terms, constant), nil
}
