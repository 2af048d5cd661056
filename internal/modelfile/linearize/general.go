package linearize

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/floats"
	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// makeOperandsBinary makes all variables of AND and OR binary however they are declared, as Gurobi does.
func (l *linearizer) makeOperandsBinary() error {
	var changed []mip.ColumnID
	for _, g := range l.file.Generals {
		if g.Function != program.And && g.Function != program.Or {
			continue
		}
		for _, id := range append(operandsOf(g), mip.ColumnID(g.Result)) {
			if !l.isBinary(id) {
				c := &l.Columns[id]
				c.Integer, c.Range = true, c.Range.Intersect(zeroToOne)
				changed = append(changed, id)
			}
		}
	}
	if len(changed) > 0 {
		l.Adjustf("the variables of AND and OR are binary, although some are declared otherwise: %s", l.Describe(changed))
	}
	return nil
}

func operandsOf(g program.General) []mip.ColumnID {
	operands := make([]mip.ColumnID, len(g.Operands))
	for i, id := range g.Operands {
		operands[i] = mip.ColumnID(id)
	}
	return operands
}

func (l *linearizer) constantsOf(g program.General) []rational.Number {
	constants := make([]rational.Number, len(g.Constants))
	for i, constant := range g.Constants {
		constants[i] = floats.Alone(constant, l.precision)
	}
	return constants
}

func (l *linearizer) addGenerals() error {
	for _, g := range l.file.Generals {
		from, result, operands := origin{g.Name, g.Line}, mip.ColumnID(g.Result), operandsOf(g)
		allBinary := len(g.Constants) == 0 && l.isBinary(result) && !slices.ContainsFunc(operands, func(id mip.ColumnID) bool { return !l.isBinary(id) })
		switch isLogic := g.Function == program.And || g.Function == program.Or; {
		case !isLogic && len(operands)+len(g.Constants) == 0:
			return input.AtLine(g.Line, fmt.Errorf("%s: its function has no operand", describe("general constraint", g.Name)))
		case allBinary && (g.Function == program.And || g.Function == program.Min):
			l.addGate(from, result, operands, one.Neg(), len(operands)-1)
		case allBinary:
			l.addGate(from, result, operands, one, 0)
		case g.Function == program.Min:
			l.addMaximum(from, minus(result), l.candidates(g, one.Neg()))
		case g.Function == program.Max:
			l.addMaximum(from, plus(result), l.candidates(g, one))
		default:
			l.addMaximum(from, plus(result), append(l.candidates(g, one), l.candidates(g, one.Neg())...))
		}
	}
	return nil
}

// addGate writes OR of binary columns for the sign 1 and the slack 0: the result is
// at least each operand, and at most their sum. For AND the sign is -1, and the
// result may fall short of the sum by one less than the number of operands.
func (l *linearizer) addGate(from origin, result mip.ColumnID, operands []mip.ColumnID, sign rational.Number, slack int) {
	total := []mip.Term{plus(result)}
	for _, id := range operands {
		l.addRow(from, mip.Row{Terms: []mip.Term{plus(result), minus(id)}, Range: atLeast(zero).Times(sign)})
		total = append(total, minus(id))
	}
	l.addRow(from, mip.Row{Terms: total, Range: atMost(rational.Int(int64(slack))).Times(sign)})
}

// candidate is an operand of a maximum.
type candidate struct {
	multiple
	values mip.Interval
}

// candidates returns the operands and constants of g, each times a sign.
func (l *linearizer) candidates(g program.General, sign rational.Number) (all []candidate) {
	for _, id := range operandsOf(g) {
		all = append(all, candidate{multiple{sign, id}, l.values(id).Times(sign)})
	}
	for _, constant := range l.constantsOf(g) {
		value := constant.Mul(sign)
		all = append(all, candidate{multiple{value, noColumn}, mip.Point(value)})
	}
	return all
}

// addMaximum makes a term the greatest of the candidates: it is at least each, and at most one of them.
func (l *linearizer) addMaximum(from origin, result mip.Term, candidates []candidate) {
	candidates, values := contenders(candidates)
	c := &l.Columns[result.Column]
	c.Range = c.Range.Intersect(values.Over(result.Coef))
	// difference returns the row that keeps the result minus a candidate within a range.
	difference := func(c candidate, within mip.Interval) mip.Row {
		if c.column == noColumn {
			return mip.Row{Terms: []mip.Term{result}, Range: within.Plus(c.values)}
		}
		return mip.Row{Terms: []mip.Term{result, {Column: c.column, Coef: c.factor.Neg()}}, Range: within}
	}
	if len(candidates) == 1 {
		l.addRow(from, difference(candidates[0], mip.Point(zero)))
		return
	}
	var alternatives []mip.Row
	for _, c := range candidates {
		l.addRow(from, difference(c, atLeast(zero)))
		alternatives = append(alternatives, difference(c, atMost(zero)))
	}
	l.addChoice(from, nil, alternatives)
}

// contenders leaves out the candidates that can never exceed the one with the
// greatest lower bound. It also returns the range of the maximum.
func contenders(candidates []candidate) (kept []candidate, values mip.Interval) {
	leader := 0
	for i, c := range candidates {
		if c.values.Lower.Finite && (!values.Lower.Finite || c.values.Lower.Value.Cmp(values.Lower.Value) > 0) {
			leader, values = i, c.values
		}
	}
	values.Upper = candidates[leader].values.Upper
	for i, c := range candidates {
		upper := c.values.Upper
		if i != leader && upper.Finite && values.Lower.Finite && upper.Value.Cmp(values.Lower.Value) <= 0 {
			continue
		}
		kept = append(kept, c)
		if !upper.Finite || values.Upper.Finite && upper.Value.Cmp(values.Upper.Value) > 0 {
			values.Upper = upper
		}
	}
	return kept, values
}
