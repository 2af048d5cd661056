package dimacs

import (
	"fmt"
	"strconv"

	"github.com/mobo-solver/mobo/internal/kernel/network"
	"github.com/mobo-solver/mobo/internal/modelfile/builder"
	"github.com/mobo-solver/mobo/internal/modelfile/output"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// writer writes the normal form, in which objectives already are minimised
// sums of positive weights. It is a network.Formula.
type writer struct {
	*output.Writer
	numbers []builder.Index // by variable
	highest builder.Index
}

// WriteMCNF writes a model as MCNF, with its linear constraints turned into
// clauses.
func WriteMCNF(base *output.Writer) error {
	normal, err := linear.FromModel(base.Ctx, base.Model)
	if err != nil {
		return err
	}
	normal = normal.Binary()
	w := &writer{Writer: base}
	w.CommentMarker = "c"
	w.ExplainReading()
	w.LoseDerived(w.Derived())
	w.DropObjectiveLabels()
	w.number()
	for len(w.numbers) < normal.NumVars {
		w.NewVar()
	}
	w.objectives(normal.Objectives)
	for clause := range normal.Clauses.All() {
		w.AddClause(clause...)
	}
	for _, r := range normal.Rows {
		if err := w.Ctx.Err(); err != nil {
			return err
		}
		w.atMost(linear.Negated(r.Terms), linear.Total(r.Terms)-r.Degree)
		if r.Equal {
			w.atMost(r.Terms, r.Degree)
		}
	}
	own := w.NumVars() - len(w.Products()) - len(w.Comparisons())
	if added := len(w.numbers) - own; added > 0 {
		w.Change("sums and products are written as clauses, with more variables (%d); a solution may now have several forms", added)
	}
	return nil
}

// number keeps the N of each variable xN, and numbers the others after those.
func (w *writer) number() {
	w.numbers = make([]builder.Index, w.NumVars())
	isBoolean := func(v int) bool { n := w.IntegerAt(logic.Var(v)); return n.Lower == 0 && n.Upper == 1 }
	for v, name := range w.Names() {
		const highestKept = 1<<31 - 1 // other readers take no more
		if n, length := builder.LeadingIndex([]byte(name)); length == len(name) && n <= highestKept && isBoolean(v) {
			w.numbers[v] = n
			w.highest = max(w.highest, n)
		}
	}
	var renamed, formulas []string
	spell := func(v logic.Var) string { return fmt.Sprint("x", w.numbers[v]) }
	for v, name := range w.Names() {
		if w.numbers[v] != 0 {
			continue
		}
		w.highest++
		w.numbers[v] = w.highest
		if name != "" && isBoolean(v) {
			renamed = append(renamed, fmt.Sprintf("%q is %s", name, spell(logic.Var(v))))
		}
	}
	for _, n := range w.Integers() {
		formulas = append(formulas, w.BinaryExpansion(n, spell))
	}
	w.ListChanges("variables are numbered", renamed)
	w.ListChanges("integers are written in binary", formulas)
}

// objectives writes the soft clauses, and reports each objective that had to be
// negated, scaled or shifted for them.
func (w *writer) objectives(normal linear.Objectives) {
	for k, o := range w.Objectives() {
		shift := max(-normal[k].Constant, 0)
		if o.Maximize || o.Places > 0 || shift > 0 {
			factor := decimal.New(o.Places.Unit(), 0)
			if o.Maximize {
				factor = factor.Neg()
			}
			w.ListChanges("an objective must be minimised, whole and not negative",
				[]string{fmt.Sprintf("f%d is %v * %q + %d", k+1, factor, o.Name, shift)})
		}
	}
	for k, o := range normal {
		if o.Constant > 0 || len(o.Terms) == 0 {
			w.Printf("o%d %d 0\n", k+1, max(o.Constant, 0))
		}
		for _, t := range o.Terms {
			w.Printf("o%d %d", k+1, t.Coef)
			w.literals(t.Lit.Not())
		}
	}
}

// atMost writes terms <= limit as a few clauses if that is possible, and else
// through a selection network.
func (w *writer) atMost(terms []logic.Term, limit int64) {
	clauses, few := linear.ClausesOf(terms, limit, 4*len(terms))
	if !few {
		w.AddClause(network.NewSum(w, terms).AtMost(limit))
		return
	}
	for clause := range clauses.All() {
		w.AddClause(clause...)
	}
}

func (w *writer) NewVar() logic.Var {
	w.highest++
	w.numbers = append(w.numbers, w.highest)
	return logic.Var(len(w.numbers) - 1)
}

func (w *writer) AddClause(lits ...logic.Lit) {
	w.WriteByte('h')
	w.literals(lits...)
}

// literals writes the rest of a clause's line.
func (w *writer) literals(lits ...logic.Lit) {
	line := w.AvailableBuffer()
	for _, l := range lits {
		line = append(line, ' ')
		if l.Negated() {
			line = append(line, '-')
		}
		line = strconv.AppendUint(line, uint64(w.numbers[l.Var()]), 10)
	}
	w.Write(append(line, " 0\n"...))
}
