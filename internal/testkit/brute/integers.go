package brute

import (
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Integers returns a problem with integers, of at most maxVars variables counted in
// bits. It has equations, precedences, big-M rows, rows over a group, and
// objectives that are one variable. Most of the problems are feasible.
func Integers(seed uint64, maxVars int) *linear.Problem {
	r := rand.New(rand.NewPCG(seed, 78))
	g := mixedGenerator{Rand: r, builder: linear.NewBuilder(maxVars), planted: logic.NewAssignment(maxVars)}
	p := g.builder.Problem
	booleans := r.IntN(maxVars/2 + 2)
	for v := logic.Var(0); int(v) < maxVars; v += logic.Var(linear.Bits(p.Spans.Of(v))) {
		span := min(2+r.Int64N(1+r.Int64N(14)), 1<<max(1, maxVars-booleans-int(v))-1)
		if span > 1 {
			p.Spans = p.Spans.With(v, span)
			g.integers = append(g.integers, v)
		} else {
			g.booleans = append(g.booleans, v)
		}
		p.Spans.Assign(g.planted, v, r.Int64N(span+1))
	}
	if len(g.booleans) > 2 && r.IntN(3) > 0 {
		g.addGroup()
	}
	for range 1 + r.IntN(maxVars/2) {
		g.addRow()
	}
	for range 1 + r.IntN(3) {
		entries := g.entries(1 + r.IntN(2)*r.IntN(maxVars))
		g.builder.Minimize(p.Spans.AppendTerms(nil, entries), []int64{0, 0, 7, -20}[r.IntN(4)], 1)
	}
	return p
}

type mixedGenerator struct {
	*rand.Rand
	builder            *linear.Builder
	integers, booleans []logic.Var
	group              []logic.Var
	planted            logic.Assignment // nearly all rows are made to hold for it
}

// addGroup allows at most one, or exactly one, of the first Booleans.
func (g *mixedGenerator) addGroup() {
	g.group = g.booleans[:2+g.IntN(len(g.booleans)-1)]
	var terms []logic.Term
	chosen := g.IntN(len(g.group))
	for i, v := range g.group {
		l := v.Is(g.IntN(6) > 0)
		terms = append(terms, logic.Term{Coef: 1, Lit: l})
		g.planted.Set(l.Not())
		if i == chosen {
			g.planted.Set(l)
		}
	}
	if g.IntN(4) == 0 {
		g.builder.AtMost(terms, 1)
	} else {
		g.builder.Equal(terms, 1)
	}
}

func (g *mixedGenerator) coefficient() int64 {
	return []int64{1, 1, 1 + g.Int64N(3), 1 + g.Int64N(20)}[g.IntN(4)] * int64(1-2*g.IntN(2))
}

// entries returns so many, of which the first is on an integer. Variables may repeat.
func (g *mixedGenerator) entries(size int) []linear.Entry {
	entries := make([]linear.Entry, size)
	for i := range entries {
		from := g.integers
		if i > 0 && len(g.booleans) > 0 && g.IntN(2) == 0 {
			from = g.booleans
		}
		entries[i] = linear.Entry{Coef: g.coefficient(), Var: from[g.IntN(len(from))]}
	}
	return entries
}

func (g *mixedGenerator) addRow() {
	r := linear.MixedRow{Entries: g.entries(2 + g.IntN(3))}
	switch g.IntN(6) {
	case 0:
		r.Equal = true
	case 1, 2:
		r.Entries = []linear.Entry{{Coef: 1, Var: r.Entries[0].Var}, {Coef: -1, Var: g.integers[g.IntN(len(g.integers))]}}
	case 3, 4:
		r.Entries = r.Entries[g.IntN(2):2]
		for _, v := range g.group {
			r.Entries = append(r.Entries, linear.Entry{Coef: g.Int64N(6) + 3, Var: v})
		}
	}
	for !r.Equal && len(g.booleans) > 0 && g.IntN(2) == 0 {
		bigM := (3 + g.Int64N(40)) * int64(1-2*g.IntN(2))
		r.Entries = append(r.Entries, linear.Entry{Coef: bigM, Var: g.booleans[g.IntN(len(g.booleans))]})
	}
	r.Bound = g.builder.Problem.Spans.Sum(g.planted, r.Entries) + int64(g.IntN(25)/24)
	if !r.Equal {
		r.Bound -= g.Int64N(3) * g.Int64N(8)
	}
	g.builder.AddMixed(r)
}

// Widened returns a problem like those of Integers, with its front, but each integer is
// moved to a random place in a domain of up to 10^16 values. Rows keep it there.
func Widened(seed uint64, maxVars int) (*linear.Problem, []pareto.Point) {
	small, r := Integers(seed, maxVars), rand.New(rand.NewPCG(seed, 79))
	var spans linear.Spans
	renamed, offsets := map[logic.Var]logic.Var{}, map[logic.Var]int64{}
	var next logic.Var
	for v := range logic.Var(small.NumVars) {
		span := small.Spans.Of(v)
		if span > 1 {
			offsets[v] = r.Int64N(1e15>>r.IntN(30)) * int64(r.IntN(2))
			span += offsets[v] + r.Int64N(1e16>>r.IntN(30))
			spans = spans.With(next, span)
		}
		renamed[v] = next
		next += logic.Var(linear.Bits(span))
	}
	b := linear.NewBuilder(int(next))
	b.Problem.Spans = spans
	move := func(entries []linear.Entry) (moved []linear.Entry, shift int64) {
		for _, e := range entries {
			moved = append(moved, linear.Entry{Coef: e.Coef, Var: renamed[e.Var]})
			shift += e.Coef * offsets[e.Var]
		}
		return moved, shift
	}
	rows := slices.Clone(small.Mixed)
	for _, row := range small.Rows {
		rows = append(rows, row.AsMixed())
	}
	for clause := range small.Clauses.All() {
		row := linear.Row{Degree: 1}
		for _, l := range clause {
			row.Terms = append(row.Terms, logic.Term{Coef: 1, Lit: l})
		}
		rows = append(rows, row.AsMixed())
	}
	for v, span := range small.Spans.Integers() {
		rows = append(rows,
			linear.MixedRow{Entries: []linear.Entry{{Coef: 1, Var: v}}},
			linear.MixedRow{Entries: []linear.Entry{{Coef: -1, Var: v}}, Bound: -span})
	}
	for _, row := range rows {
		row = small.Spans.BigM(row)
		entries, shift := move(row.Entries)
		b.AddMixed(linear.MixedRow{Entries: entries, Bound: row.Bound + shift, Equal: row.Equal})
	}
	for _, o := range small.Objectives {
		f := small.Spans.Function(o)
		entries, shift := move(f.Entries)
		b.Minimize(spans.AppendTerms(nil, entries), f.Constant-shift, 1)
	}
	return b.Problem, Front(small.Objectives, Solutions(small))
}
