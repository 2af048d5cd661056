package bounds

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// parse reads the notation of these tests. Semicolons part the statements, and spaces the words:
//
//	min 2 x - y; max x        objectives, named f0, f1 and so on
//	x + -3 y <= 5; x - y = 0  rows, also with >=
//	b -> x <= 0; !b -> x = 3  rows with a condition
//	x in -inf 7; x step 0.5   a range, and a step
//	z is b x                  a product
//
// A name that starts with b is binary, one that starts with sel is a selector, and any other is at least 0.
func parse(text string) *mip.Problem {
	n := notation{&mip.Problem{Poller: &input.Poller{Ctx: context.Background()}}, map[string]mip.ColumnID{}}
	for statement := range strings.SplitSeq(text, ";") {
		if words := strings.Fields(statement); len(words) > 0 {
			n.statement(words)
		}
	}
	_ = n.MakeWhole() // which is not cancelled
	return n.Problem
}

type notation struct {
	*mip.Problem
	ids map[string]mip.ColumnID
}

func (n notation) statement(words []string) {
	switch {
	case words[0] == "min" || words[0] == "max":
		name := fmt.Sprint("f", len(n.Objectives))
		n.Objectives = append(n.Objectives, mip.Objective{Name: name, Maximize: words[0] == "max", Sum: mip.Sum{Terms: n.sum(words[1:])}})
	case words[1] == "in":
		id := n.column(words[0])
		n.Columns[id].Range = mip.Interval{Lower: number(words[2]), Upper: number(words[3])}
	case words[1] == "step":
		id := n.column(words[0])
		n.Columns[id].Step = number(words[2]).Value
	case words[1] == "is":
		product, id := mip.Product{Binary: n.column(words[2]), Other: n.column(words[3])}, n.column(words[0])
		n.Columns[id] = mip.Column{Integer: true, Product: &product}
		n.statement(strings.Fields(fmt.Sprintf("!%s -> %s = 0", words[2], words[0])))
		n.statement(strings.Fields(fmt.Sprintf("%s -> %s - %s = 0", words[2], words[0], words[3])))
		n.Rows[len(n.Rows)-1].DefinesProduct, n.Rows[len(n.Rows)-2].DefinesProduct = true, true
	case words[1] == "->":
		name, negated := strings.CutPrefix(words[0], "!")
		n.statement(words[2:])
		n.Rows[len(n.Rows)-1].When = &mip.Condition{Column: n.column(name), Value: !negated}
	default:
		last := len(words) - 1
		r := mip.Row{Terms: n.sum(words[:last-1]), Range: mip.Point(number(words[last]).Value)}
		switch words[last-1] {
		case "<=":
			r.Range.Lower = mip.Limit{}
		case ">=":
			r.Range.Upper = mip.Limit{}
		}
		n.Rows = append(n.Rows, r)
	}
}

// number returns a missing limit for a word that is no number.
func number(word string) mip.Limit {
	r, isNumber := new(big.Rat).SetString(word)
	if !isNumber {
		return mip.Limit{}
	}
	return mip.At(rational.FromRat(r))
}

func (n notation) sum(words []string) (terms []mip.Term) {
	coef := one
	for _, word := range words {
		switch factor := number(word); {
		case word == "+":
		case word == "-":
			coef = coef.Neg()
		case factor.Finite:
			coef = coef.Mul(factor.Value)
		default:
			terms, coef = append(terms, mip.Term{Column: n.column(word), Coef: coef}), one
		}
	}
	return mip.Combine(terms)
}

func (n notation) column(name string) mip.ColumnID {
	if _, known := n.ids[name]; !known {
		c := mip.Column{Name: name, Line: 1, Integer: true, Range: mip.Interval{Lower: mip.At(zero)}, Selector: strings.HasPrefix(name, "sel")}
		if c.Selector {
			c.Name = ""
		}
		if c.Selector || name[0] == 'b' {
			c.Range.Upper = mip.At(one)
		}
		n.ids[name], n.Columns = mip.ColumnID(len(n.Columns)), append(n.Columns, c)
	}
	return n.ids[name]
}

// showRanges lists the named columns that are not binary by name, as in "x 0..7, z defined".
func showRanges(p *mip.Problem) string {
	var parts []string
	for _, c := range p.Columns {
		switch {
		case c.Name == "" || c.Name[0] == 'b':
		case c.Live():
			parts = append(parts, fmt.Sprintf("%s %v..%v", c.Name, c.Range.Lower.Value, c.Range.Upper.Value))
		default:
			parts = append(parts, c.Name+" defined")
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, ", ")
}

// showRows lists the rows that are not dropped, without their conditions.
func showRows(p *mip.Problem) string {
	var parts []string
	for _, r := range p.Rows {
		var text string
		for _, t := range r.Terms {
			text += fmt.Sprintf("%v %s ", t.Coef, p.Columns[t.Column].Name)
		}
		switch {
		case r.Range.IsPoint():
			parts = append(parts, fmt.Sprint(text, "= ", r.Range.Upper.Value))
		case r.Range.Upper.Finite:
			parts = append(parts, fmt.Sprint(text, "<= ", r.Range.Upper.Value))
		case r.Range.Lower.Finite:
			parts = append(parts, fmt.Sprint(text, ">= ", r.Range.Lower.Value))
		}
	}
	return strings.Join(parts, "; ")
}
