package stress

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
	"github.com/mobo-solver/mobo/modelfile"
)

// This file translates between the tester's models and mobo's.

// problem hands the model to mobo.
func (c *Case) problem() (*mobo.Problem, error) {
	if !c.ByFile {
		return build(c.Model), nil
	}
	name, text := c.file()
	return modelfile.Read(context.Background(), strings.NewReader(text), name, "")
}

// needsFile reports whether m has something that the Go API cannot say.
func needsFile(m *oracle.Model) bool { return m.Ranked || !m.Linear() }

// build makes a problem through the Go API.
func build(m *oracle.Model) *mobo.Problem {
	p := mobo.NewProblem("model")
	times := map[oracle.Lit]func(mobo.Decimal) mobo.Term{}
	for _, l := range byPosition(m) {
		if v := m.Vars[l]; v.Boolean() {
			b := p.Bool(varName(v))
			times[l], times[l.Not()] = b.TimesDecimal, b.Not().TimesDecimal
		} else {
			times[l] = p.IntVar(varName(v), v.Lo, v.Hi).TimesDecimal
		}
	}
	sumOf := func(terms oracle.Sum, places int) mobo.Sum {
		var sum mobo.Sum
		for _, t := range terms {
			sum = append(sum, times[t.Lit](number(t.Coef, places)))
		}
		return sum
	}
	constrain := map[oracle.Relation]func(mobo.Sum, mobo.Decimal){oracle.AtMost: p.AtMost, oracle.Equal: p.Equal, oracle.AtLeast: p.AtLeast}
	for _, r := range m.Rows {
		constrain[r.Relation](sumOf(r.Sum, r.Places), number(r.Right, r.Places))
	}
	for k, o := range m.Objectives {
		optimize := p.Minimize
		if o.Maximize {
			optimize = p.Maximize
		}
		optimize(objectiveName(k), append(sumOf(o.Sum, o.Places), mobo.Constant(number(o.Constant, o.Places))))
	}
	return p
}

// byPosition lists the variables in the order that mobo sees.
func byPosition(m *oracle.Model) []oracle.Lit {
	lits := make([]oracle.Lit, len(m.Vars))
	for i, v := range m.Vars {
		lits[v.Position] = oracle.Lit(i)
	}
	return lits
}

func varName(v oracle.Var) string { return "x" + strconv.Itoa(v.Position+1) }

func objectiveName(k int) string { return "f" + strconv.Itoa(k+1) }

// number returns units / 10^places.
func number(units int64, places int) mobo.Decimal {
	return mobo.Decimal(decimal.New(units, decimal.Places(places)))
}

func objectiveBounds(m *oracle.Model) []mobo.ObjectiveBound {
	var bounds []mobo.ObjectiveBound
	for _, b := range m.Bounds {
		places := m.Objectives[b.Objective].Places
		value := number(b.Value, places)
		if b.Half {
			value = number(10*b.Value+5, places+1)
		}
		bounds = append(bounds, mobo.ObjectiveBound{Objective: objectiveName(b.Objective), Relation: mobo.Relation(b.Relation), Value: value})
	}
	return bounds
}

// tolerancesOf converts those of a result.
func tolerancesOf(m *oracle.Model, given []mobo.Tolerance) (tolerances []oracle.Tolerance) {
	for k := range m.Objectives {
		for _, t := range given {
			if t.Objective == objectiveName(k) {
				tolerances = append(tolerances, oracle.Tolerance{Objective: k, Value: t.Value.Rat(), Relative: t.Relative})
			}
		}
	}
	return tolerances
}

// pointOf reads the values of a result from their text, as a user would.
func pointOf(m *oracle.Model, values []mobo.Decimal) (oracle.Point, error) {
	if len(values) != len(m.Objectives) {
		return nil, fmt.Errorf("%v is not one value for each objective", values)
	}
	y := make(oracle.Point, len(values))
	for k, o := range m.Objectives {
		whole, fraction, _ := strings.Cut(values[k].String(), ".")
		units, err := strconv.ParseInt(whole+fraction+strings.Repeat("0", max(0, o.Places-len(fraction))), 10, 64)
		if err != nil || len(fraction) > o.Places {
			return nil, fmt.Errorf("%s cannot have the value %s", objectiveName(k), values[k])
		}
		y[k] = o.Sign() * units
	}
	return y, nil
}

// valuesOf is the inverse of pointOf.
func valuesOf(m *oracle.Model, y oracle.Point) []mobo.Decimal {
	values := make([]mobo.Decimal, len(y))
	for k, o := range m.Objectives {
		values[k] = number(o.Sign()*y[k], o.Places)
	}
	return values
}

func assignmentOf(m *oracle.Model, s mobo.Solution) oracle.Assignment {
	x := make(oracle.Assignment, len(m.Vars))
	for i, v := range m.Vars {
		x[i] = s.Value(varName(v))
	}
	return x
}

// mayOverflow reports whether mobo is right to refuse m with err. It holds an
// integer variable in binary, which can take huge numbers past 64 bits.
func mayOverflow(m *oracle.Model, err error) bool {
	return strings.Contains(err.Error(), "fit in 64 bits") && !m.Fits()
}
