package modelfile_test

import (
	"encoding/binary"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/modelfile/output"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

// The tests here write random models in random spellings, and compare what
// they mean with what was read, under every assignment.

// outcome is what a model says of one assignment.
type outcome struct {
	holds  []bool // by constraint
	values []decimal.Number
}

// assignments yields every assignment of the names.
func assignments(names []string) func(func(map[string]bool) bool) {
	return func(yield func(map[string]bool) bool) {
		values := map[string]bool{}
		for bits := range 1 << len(names) {
			for i, name := range names {
				values[name] = bits>>i&1 != 0
			}
			if !yield(values) {
				return
			}
		}
	}
}

func evaluate(m *model.Model, values map[string]bool) (result outcome) {
	a := logic.NewAssignment(m.NumVars())
	for v, name := range m.Names() {
		a.Set(logic.Var(v).Is(values[name]))
	}
	for _, p := range m.Products() {
		a.Set(p.Var.Is(!slices.ContainsFunc(p.Factors, func(l logic.Lit) bool { return !a.Holds(l) })))
	}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		total := a.Sum(c.Terms)
		result.holds = append(result.holds, compares(total, output.RelationSymbols[c.Relation], c.Bound))
	}
	for _, o := range m.Objectives() {
		result.values = append(result.values, decimal.New(o.Constant+a.Sum(o.Terms), o.Places))
	}
	return result
}

func compares(left int64, relation string, right int64) bool {
	if relation == "!=" {
		return left != right
	}
	return left > right && relation[0] == '>' || left < right && relation[0] == '<' || left == right && strings.HasSuffix(relation, "=")
}

// writer writes a random model, and keeps its meaning as functions.
type writer struct {
	*rand.Rand
	text        strings.Builder
	names       []string
	spanning    bool // lines may break within a statement
	constraints []func(map[string]bool) bool
	objectives  []func(map[string]bool) decimal.Number
}

func (w *writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *writer) write(parts ...string) { w.text.WriteString(strings.Join(parts, "")) }

func (w *writer) space() string {
	if w.spanning && w.IntN(4) == 0 {
		return "\n"
	}
	return w.pick(" ", " ", " ", " ", "  ", "\t")
}

// number writes a number, and returns it in hundredths.
func (w *writer) number(signed bool) int64 {
	hundredths := int64(w.IntN(9)-4) * []int64{100, 100, 100, 50, 25, 1}[w.IntN(6)]
	sign := w.pick("+", "+", "+ ")
	if hundredths < 0 {
		sign = w.pick("-", "-", "- ")
	} else if !signed && w.IntN(2) == 0 {
		sign = ""
	}
	size := max(hundredths, -hundredths)
	plain := decimal.New(size, 2).String()
	w.write(sign, w.pick(plain, plain, plain, plain, fmt.Sprintf("%d.%02d", size/100, size%100), fmt.Sprint(size, "e-2")))
	return hundredths
}

// sum writes a sum, and returns its value in hundredths.
func (w *writer) sum() func(map[string]bool) int64 {
	type term struct {
		coef    int64
		name    string // "" for a constant
		negated bool
		factor  string // "" unless it is a product
	}
	terms := make([]term, w.IntN(12))
	for i := range terms {
		t := term{coef: w.number(i > 0 && terms[i-1].name == "")}
		if w.IntN(6) > 0 {
			t.name, t.negated = w.pick(w.names...), w.IntN(3) == 0
			w.write(w.pick(w.space(), w.space(), w.space(), "*"))
			if t.negated {
				w.write(w.pick("~", "~", "-"))
			}
		}
		w.write(t.name, w.space())
		if t.name != "" && w.IntN(5) == 0 {
			t.factor = w.pick(w.names...)
			w.write(w.pick(t.factor, `"`+t.factor+`"`), w.space())
		}
		terms[i] = t
	}
	return func(values map[string]bool) (total int64) {
		for _, t := range terms {
			if t.name == "" || values[t.name] != t.negated && (t.factor == "" || values[t.factor]) {
				total += t.coef
			}
		}
		return total
	}
}

func (w *writer) opb() {
	w.names = []string{"x1", "x7", "x3000000000", "x07", "y"}
	w.spanning = w.IntN(3) == 0
	if w.spanning {
		w.write("* a first line of numbers alone would pass for a clause\n")
	}
	for range 1 + w.IntN(8) {
		if w.IntN(3) == 0 {
			w.write(w.pick("min:", "max: "))
			sum := w.sum()
			w.objectives = append(w.objectives, func(v map[string]bool) decimal.Number { return decimal.New(sum(v), 2) })
		} else {
			sum, relation := w.sum(), w.pick(">=", "<=", "=", ">", "<", "!=")
			w.write(relation, w.pick("", " "))
			bound := w.number(false)
			w.constraints = append(w.constraints, func(v map[string]bool) bool { return compares(sum(v), relation, bound) })
		}
		if w.spanning {
			w.write(";")
		}
		w.write(w.pick(";\n", " ;\n", "\n", "; ", ";\n\n* note\n"))
	}
	if strings.Contains(w.text.String(), ";") && !strings.HasSuffix(w.text.String(), ";\n") {
		w.write("\n") // without a line end it might look cut short
	}
}

// clause writes a clause, and returns whether it holds.
func (w *writer) clause(separator string) func(map[string]bool) bool {
	type literal struct{ sign, name string }
	literals := make([]literal, w.IntN(4))
	for i := range literals {
		literals[i] = literal{w.pick("", "-"), w.pick(w.names...)}
		w.write(literals[i].sign, literals[i].name[1:], w.pick(w.space(), separator))
	}
	w.write("0", w.pick(separator+"\n", "\nc note\n"))
	return func(values map[string]bool) bool {
		return slices.ContainsFunc(literals, func(l literal) bool { return values[l.name] == (l.sign == "") })
	}
}

// soft writes a soft clause of objective k, counted from 0.
func (w *writer) soft(k int) {
	for len(w.objectives) <= k {
		w.objectives = append(w.objectives, func(map[string]bool) decimal.Number { return decimal.Number{} })
	}
	weight := w.Int64N(100)
	w.write(fmt.Sprint(weight), w.space())
	holds, others := w.clause(" "), w.objectives[k]
	w.objectives[k] = func(values map[string]bool) decimal.Number {
		if holds(values) {
			return others(values)
		}
		return decimal.New(others(values).Units()+weight, 0)
	}
}

func (w *writer) dimacs(format modelfile.Format) {
	w.names = []string{"x1", "x2", "x9", "x70000", "x3000000000"}
	count, hard, separator := 1+w.IntN(10), "h ", " "
	switch {
	case format == modelfile.CNF:
		w.write(fmt.Sprintln("p cnf 3000000000", count))
		hard, separator = "", "\n"
	case format == modelfile.WCNF && w.IntN(2) == 0:
		w.write(fmt.Sprintln("p wcnf 3000000000", count, 100))
		hard = w.pick("100 ", "101 ")
	}
	for range count {
		switch k := w.IntN(3); {
		case format == modelfile.CNF || w.IntN(2) == 0:
			w.write(hard)
			w.constraints = append(w.constraints, w.clause(separator))
		case format == modelfile.MCNF:
			w.write(w.pick("o", "o "), fmt.Sprint(k+1), w.space())
			w.soft(k)
		default:
			w.soft(0)
		}
	}
}

// save returns the text as some editor, compressor and pipe might deliver it.
func (w *writer) save(t *testing.T) io.Reader {
	text := w.pick("", "\ufeff", "\n ") + strings.TrimSuffix(w.text.String(), w.pick("", "\n"))
	text = strings.ReplaceAll(text, "\n", w.pick("\n", "\r\n", "\r"))
	if w.IntN(5) == 0 {
		text = filetest.EncodeUTF16(text, []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian}[w.IntN(2)])
	}
	if w.IntN(10) == 0 {
		text = pack(t, w.pick(".gz", ".xz", ".zst"), text)
	}
	if w.IntN(2) == 0 {
		return iotest.OneByteReader(strings.NewReader(text))
	}
	return iotest.DataErrReader(strings.NewReader(text))
}

func (w *writer) meaning(values map[string]bool) (result outcome) {
	for _, holds := range w.constraints {
		result.holds = append(result.holds, holds(values))
	}
	for _, value := range w.objectives {
		result.values = append(result.values, value(values))
	}
	if len(w.objectives) == 0 {
		result.values = []decimal.Number{{}}
	}
	return result
}

func TestRandomModelsKeepTheirMeaning(t *testing.T) {
	for seed := range uint64(1500) {
		w := writer{Rand: rand.New(rand.NewPCG(seed, 0))}
		format := modelfile.Format(w.pick("opb", "opb", "mcnf", "wcnf", "cnf"))
		if format == modelfile.OPB {
			w.opb()
		} else {
			w.dimacs(format)
		}
		p, err := modelfile.Read(t.Context(), w.save(t), w.pick("-", "a."+string(format)), "")
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, &w.text)
		}
		for values := range assignments(w.names) {
			got, want := evaluate((*model.Model)(p), values), w.meaning(values)
			if !slices.Equal(got.holds, want.holds) || !slices.Equal(got.values, want.values) {
				t.Fatalf("seed %d: %v gives %v, want %v\n%s", seed, values, got, want, &w.text)
			}
		}
		if seed%10 == 0 {
			checkFrontAndConversions(t, p, sortedLines(enumerateFront((*model.Model)(p))), w.text.String())
		}
	}
}
