package filetest

import (
	"fmt"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/output"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Describe writes a model's objectives and constraints on one line, in their
// scaled units and with each product spelled out. Then come the bounds of its
// integers, whose higher bits are called NAME.1, NAME.2, ...
func Describe(m *model.Model) string {
	names := append([]string(nil), m.Names()...)
	literal := func(l logic.Lit) string {
		if l.Negated() {
			return "~" + names[l.Var()]
		}
		return names[l.Var()]
	}
	var integers []string
	for _, n := range m.Integers() {
		integers = append(integers, fmt.Sprintf("%s in %d..%d", names[n.First], n.Lower, n.Upper))
		for i := 1; i < n.Bits(); i++ {
			names[n.Bit(i).Var()] = fmt.Sprintf("%s.%d", names[n.First], i)
		}
	}
	for i, c := range m.Comparisons() {
		names[c.Var] = fmt.Sprint("holds", i+1)
	}
	for _, p := range m.Products() {
		var factors []string
		for _, l := range p.Factors {
			factors = append(factors, literal(l))
		}
		names[p.Var] = "(" + strings.Join(factors, " ") + ")"
	}
	sum := func(terms []logic.Term) (words []string) {
		for _, t := range terms {
			words = append(words, fmt.Sprint(t.Coef), literal(t.Lit))
		}
		return words
	}
	var statements []string
	for _, o := range m.Objectives() {
		words := append([]string{map[bool]string{false: "min", true: "max"}[o.Maximize]}, sum(o.Terms)...)
		if o.Constant != 0 {
			words = append(words, fmt.Sprintf("%+d", o.Constant))
		}
		if o.Places != 0 {
			words = append(words, fmt.Sprint("/", o.Places.Unit()))
		}
		if o.Name != fmt.Sprint("f", len(statements)+1) {
			words = append(words, "as", o.Name)
		}
		if o.Rank != nil {
			words = append(words, fmt.Sprint(*o.Rank))
		}
		statements = append(statements, strings.Join(words, " "))
	}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		statements = append(statements, strings.Join(append(sum(c.Terms), output.RelationSymbols[c.Relation], fmt.Sprint(c.Bound)), " "))
	}
	return strings.Join(append(statements, integers...), "; ")
}
