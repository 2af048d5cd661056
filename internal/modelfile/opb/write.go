package opb

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/output"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

type writer struct {
	*output.Writer
	spelling []string // by variable; for a product without a name, its factors
	// named marks the products that become variables, since OPB cannot negate a product.
	named []bool
}

// Write writes a model as OPB, with its integers in binary.
func Write(base *output.Writer) error {
	w := writer{Writer: base, spelling: make([]string, base.NumVars())}
	negated := w.negatedProducts()
	var limits []model.Constraint
	for _, n := range w.Integers() {
		if limit, needed := n.Limit(); needed {
			limits = append(limits, limit)
		}
	}
	w.CommentMarker = "*"
	w.Comment("#variable= %d #constraint= %d", w.NumVars()-len(w.Products())+len(negated), w.NumConstraints()+len(limits)+len(negated))
	w.ExplainReading()
	w.LoseDerived(w.Derived())
	w.DropObjectiveLabels()
	w.spell()
	for k, o := range w.Objectives() {
		w.WriteString(map[bool]string{false: "min: ", true: "max: "}[o.Maximize])
		w.sum(o.Terms, o.Places)
		if k == 0 {
			w.sum(w.unused(), 0)
		}
		if o.Constant != 0 {
			w.number(o.Constant, o.Places)
		}
		w.WriteString(";\n")
	}
	for i := range w.NumConstraints() {
		if err := w.Poll(); err != nil {
			return err
		}
		w.constraint(w.Constraint(i))
	}
	for _, limit := range limits {
		w.constraint(limit)
	}
	for _, p := range negated {
		w.Printf("-1 %s +1 %s = 0 ;\n", w.spelling[p.Var], w.factors(p))
	}
	return nil
}

// negatedProducts returns the products whose negation occurs, and sets w.named.
func (w *writer) negatedProducts() (products []model.Product) {
	negated := w.occurring(logic.Lit.Negated)
	w.named = make([]bool, w.NumVars())
	for _, p := range w.Products() {
		for _, l := range p.Factors {
			negated[l.Var()] = negated[l.Var()] || l.Negated()
		}
	}
	for _, p := range w.Products() {
		if negated[p.Var] {
			w.named[p.Var] = true
			products = append(products, p)
		}
	}
	return products
}

// occurring marks each variable of which a constraint or an objective has a literal that counts.
func (w *writer) occurring(counts func(logic.Lit) bool) []bool {
	marked := make([]bool, w.NumVars())
	mark := func(terms []logic.Term) {
		for _, t := range terms {
			marked[t.Lit.Var()] = marked[t.Lit.Var()] || counts(t.Lit)
		}
	}
	for i := range w.NumConstraints() {
		mark(w.Constraint(i).Terms)
	}
	for _, o := range w.Objectives() {
		mark(o.Terms)
	}
	return marked
}

// isBareName reports whether name needs no quotes.
func isBareName(name string) bool {
	_, rest := cutName([]byte(name))
	return name != "" && len(rest) == 0
}

// spell chooses the text for each variable, and reports those whose names change.
func (w *writer) spell() {
	names := output.NewNamer(w.Names(), isBareName)
	var formulas []string
	for _, n := range w.Integers() {
		for i := range n.Bits() {
			w.spelling[n.Bit(i).Var()] = names.Fresh(fmt.Sprintf("%s_bit%d", w.Names()[n.First], i))
		}
		formulas = append(formulas, w.BinaryExpansion(n, func(v logic.Var) string { return w.spelling[v] }))
	}
	for v, name := range w.Names() {
		if name == "" || w.spelling[v] != "" {
			continue
		}
		name = names.KeepIf(len(name) <= input.MaxTokenLength && utf8.ValidString(name) &&
			!strings.ContainsFunc(name, func(c rune) bool { return c == '"' || unicode.IsControl(c) }), name)
		if !isBareName(name) {
			name = `"` + name + `"`
		}
		w.spelling[v] = name
	}
	w.spellHidden(names)
	w.ListChanges("integers are written in binary", formulas)
	w.ListChanges("variables are renamed", names.Renamed)
}

// spellHidden chooses the text for comparisons and products.
func (w *writer) spellHidden(names *output.Namer) {
	added := 0
	for _, c := range w.Comparisons() {
		added++
		w.spelling[c.Var] = names.Fresh(fmt.Sprint("holds", added))
	}
	for _, p := range w.Products() {
		if w.named[p.Var] {
			added++
			w.spelling[p.Var] = names.Fresh(fmt.Sprint("product", added))
		} else {
			w.spelling[p.Var] = w.factors(p)
		}
	}
	if added > 0 {
		w.Change("logic is written with more variables (%d), whose values the others decide", added)
	}
}

func (w *writer) factors(p model.Product) string {
	factors := make([]string, len(p.Factors))
	for i, l := range p.Factors {
		factors[i] = w.literal(l)
	}
	return strings.Join(factors, " ")
}

// unused returns a term worth 0 for each named variable that occurs nowhere,
// since OPB has no other way to declare one.
func (w *writer) unused() (terms []logic.Term) {
	used := w.occurring(func(logic.Lit) bool { return true })
	for _, p := range slices.Backward(w.Products()) {
		for _, l := range p.Factors {
			used[l.Var()] = used[l.Var()] || used[p.Var]
		}
		used[p.Var] = true
	}
	for v := range used {
		if !used[v] {
			terms = append(terms, logic.Term{Lit: logic.Var(v).Pos()})
		}
	}
	return terms
}

func (w *writer) literal(l logic.Lit) string {
	if l.Negated() {
		return "~" + w.spelling[l.Var()]
	}
	return w.spelling[l.Var()]
}

func (w *writer) number(units int64, places decimal.Places) {
	if units >= 0 {
		w.WriteByte('+')
	}
	w.WriteString(decimal.New(units, places).String())
	w.WriteByte(' ')
}

func (w *writer) sum(terms []logic.Term, places decimal.Places) {
	for _, t := range terms {
		w.number(t.Coef, places)
		w.WriteString(w.literal(t.Lit))
		w.WriteByte(' ')
	}
}

func (w *writer) constraint(c model.Constraint) {
	w.sum(c.Terms, 0)
	w.Printf("%s %d ;\n", output.RelationSymbols[c.Relation], c.Bound)
}
