package subset

import (
	"fmt"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// This file words members much as the LP format would.

func boundText(c *program.Column, side stated.Side, b program.Bound) string {
	text := fmt.Sprintf("%s %s %v", c.Name, side.Sign(), b.Value)
	switch {
	case c.Semi:
		return text + " or " + c.Name + " = 0"
	case side == stated.Lower && !c.LowerGiven, side == stated.Upper && !c.UpperGiven:
		return text + " (by default)"
	}
	return text
}

func (s source) text(of statement) string {
	var parts []string
	switch {
	case of.set != nil:
		for _, member := range of.set.Members {
			parts = append(parts, s.Columns[member.Column].Name)
		}
		return fmt.Sprintf("SOS%d(%s)", of.set.Width, strings.Join(parts, ", "))
	case of.general != nil:
		g := of.general
		for _, id := range g.Operands {
			parts = append(parts, s.Columns[id].Name)
		}
		for _, constant := range g.Constants {
			parts = append(parts, constant.String())
		}
		functions := [...]string{program.And: "AND", program.Or: "OR", program.Min: "MIN", program.Max: "MAX", program.Abs: "ABS"}
		return fmt.Sprintf("%s = %s(%s)", s.Columns[g.Result].Name, functions[g.Function], strings.Join(parts, ", "))
	}
	return s.conditionText(of.row.Indicator) + rangeText(s.sumText(of.entries), of.row.Interval)
}

func (s source) conditionText(indicator *program.Indicator) string {
	if indicator == nil {
		return ""
	}
	value, arrow := 0, "->"
	if indicator.Value {
		value = 1
	}
	if indicator.Equivalent {
		arrow = "<->"
	}
	return fmt.Sprintf("%s = %d %s ", s.Columns[indicator.Column].Name, value, arrow)
}

func (s source) sumText(entries []program.Entry) string {
	var sum stated.Wording
	for _, e := range entries {
		switch product := s.productOf(e); {
		case e.Coef.IsZero():
		case e.Column == program.ConstantColumn:
			sum.Add(e.Coef.String(), "")
		case product == nil:
			sum.Add(e.Coef.String(), s.Columns[e.Column].Name)
		default:
			if product.Halved {
				e.Coef = program.Nearest(e.Coef.Rational().Quo(rational.Int(2)))
			}
			sum.Add(e.Coef.String(), s.Columns[product.First].Name+" * "+s.Columns[product.Second].Name)
		}
	}
	return sum.String()
}

func rangeText(sum string, in program.Interval) string {
	switch {
	case in == program.Unbounded:
		return sum + " <= inf"
	case in.IsPoint():
		return fmt.Sprintf("%s = %v", sum, in.Lower.Value)
	case !in.Upper.Finite():
		return fmt.Sprintf("%s >= %v", sum, in.Lower.Value)
	case !in.Lower.Finite():
		return fmt.Sprintf("%s <= %v", sum, in.Upper.Value)
	}
	return fmt.Sprintf("%v <= %s <= %v", in.Lower.Value, sum, in.Upper.Value)
}
