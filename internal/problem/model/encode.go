package model

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// Encoder turns solutions, which give values by name, into assignments of a
// model's Boolean variables. It caches the look-up of each legend's names, so it
// is not safe for concurrent use.
type Encoder struct {
	model     *Model
	variables map[string]logic.Var
	positions map[*Legend][]logic.Var // for each variable of a legend, the model's variable of that name
	isInteger logic.Assignment        // marks the first bits of the model's integers and multiples
}

// ignored is the position of a derived variable, whose value follows from the others.
const ignored = nowhere - 1

// NewEncoder returns the encoder for m, which must be complete.
func (m *Model) NewEncoder() Encoder {
	e := Encoder{m, NewLegend(m.names).index(), map[*Legend][]logic.Var{}, logic.NewAssignment(m.NumVars())}
	for _, n := range m.integers {
		e.isInteger.Set(n.First.Pos())
	}
	for _, n := range m.multiples {
		e.isInteger.Set(n.First.Pos())
	}
	for _, d := range m.derived {
		if d.Name != "" {
			e.variables[d.Name] = ignored
		}
	}
	return e
}

// Encode returns the assignment that s stands for. It passes over the values of derived
// variables. If s has a value that the model does not allow, the error reads on from "the solution".
func (e Encoder) Encode(s Solution) (logic.Assignment, error) {
	a, err := e.EncodeNamed(s)
	if err == nil {
		e.model.complete(a)
	}
	return a, err
}

// EncodeNamed is like Encode, but leaves all products and comparisons false.
func (e Encoder) EncodeNamed(s Solution) (logic.Assignment, error) {
	a, given := logic.NewAssignment(e.model.NumVars()), logic.NewAssignment(e.model.NumVars())
	names, position := s.names(), e.positionsOf(s)
	for v, value := range s.row().nonZero() {
		if int(v) >= len(names) || names[v] == "" {
			continue
		}
		switch to := position[v]; {
		case to == ignored:
		case to == nowhere:
			return nil, fmt.Errorf("sets %q, which is not a variable of the model", names[v])
		case value == One && !e.isInteger.Holds(to.Pos()):
			a.Set(to.Pos())
		default:
			given.Set(to.Pos())
			if err := e.set(a, e.model.IntegerAt(to), value); err != nil {
				return nil, err
			}
		}
	}
	for _, n := range e.model.Integers() {
		if !given.Holds(n.First.Pos()) {
			if err := e.set(a, n, Value{}); err != nil {
				return nil, err
			}
		}
	}
	return a, nil
}

func (e Encoder) positionsOf(s Solution) []logic.Var {
	position, seen := e.positions[s.legend]
	if seen {
		return position
	}
	position = slices.Repeat([]logic.Var{nowhere}, len(s.names()))
	for v, name := range s.names() {
		if to, known := e.variables[name]; known {
			position[v] = to
		}
	}
	e.positions[s.legend] = position
	return position
}

// set writes into the bits of n in a how many of its steps make up the value.
// It fails if the variable cannot take that value.
func (e Encoder) set(a logic.Assignment, n Integer, value Value) error {
	name, step := e.model.names[n.First], e.model.StepAt(n.First)
	count, fits := value.Int64()
	if !fits || !step.Equal(rational.One) {
		steps := nearestWhole(value.Rational().Quo(step))
		count, fits = steps.Int64()
		if fits && rounded(steps.Mul(step), step) != value {
			return fmt.Errorf("gives %q the value %v, which is not a whole multiple of %v", name, value, step)
		}
	}
	if !fits || count < n.Lower || count > n.Upper {
		return fmt.Errorf("gives %q the value %v, which is not between %v and %v",
			name, value, step.Mul(rational.Int(n.Lower)), step.Mul(rational.Int(n.Upper)))
	}
	for i := range n.Bits() {
		a.Set(n.Bit(i).Var().Is((count-n.Lower)>>i&1 != 0))
	}
	return nil
}
