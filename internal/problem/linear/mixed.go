package linear

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file brings rows on integers into normal form.
//
// The shortfall of an inequality is the most by which its sum can miss its bound.
// A Boolean whose coefficient reaches the shortfall satisfies the row by itself, so it is
// a big-M switch, and becomes a condition. With x and y from 0 to 10, the row
// x - y + 100z >= 3 has the shortfall 13, and becomes "if not z, then x - y >= 3".

// MixedRow is a row that holds an integer. It says that its entries sum to at least
// Bound, or to exactly Bound, if all of its conditions are true. An equation has no
// conditions. No variable occurs twice, and the bound is within the range of the sum.
type MixedRow struct {
	Entries    []Entry
	Bound      int64
	Equal      bool
	Conditions []logic.Lit
}

// AsMixed returns a row on Booleans in the form of a mixed one.
func (r Row) AsMixed() MixedRow {
	entries, constant := Spans(nil).AppendEntries(make([]Entry, 0, len(r.Terms)), r.Terms)
	return MixedRow{Entries: entries, Bound: r.Degree - constant, Equal: r.Equal}
}

// Sides returns the inequality of a row, or the two of an equation.
func (r MixedRow) Sides() []MixedRow {
	if !r.Equal {
		return []MixedRow{r}
	}
	return []MixedRow{{Entries: r.Entries, Bound: r.Bound}, {Entries: Opposite(r.Entries), Bound: -r.Bound}}
}

// BigM returns the row without conditions: each adds, if it is false, the least amount
// that lifts the row. The result may share the entries of r.
func (s Spans) BigM(r MixedRow) MixedRow {
	if len(r.Conditions) == 0 {
		return r
	}
	least, _ := s.Range(r.Entries)
	m := max(r.Bound-least, 0)
	plain := MixedRow{Entries: slices.Clip(r.Entries), Bound: r.Bound}
	for _, l := range r.Conditions {
		if l.Negated() {
			plain.Entries = append(plain.Entries, Entry{m, l.Var()})
		} else {
			plain.Entries = append(plain.Entries, Entry{-m, l.Var()})
			plain.Bound -= m
		}
	}
	return plain
}

// Holds reports whether x satisfies the row.
func (s Spans) Holds(x logic.Assignment, r MixedRow) bool {
	for _, l := range r.Conditions {
		if !x.Holds(l) {
			return true
		}
	}
	sum := s.Sum(x, r.Entries)
	return sum == r.Bound || sum > r.Bound && !r.Equal
}

// AddMixed adds a row in which variables may repeat, and which need not hold an integer.
func (b *Builder) AddMixed(r MixedRow) {
	spans := b.Problem.Spans
	if len(r.Conditions) > 0 {
		// Entries that cancel would make M larger than the row needs, and its multiples could overflow.
		r.Entries = b.mergeEntries(r.Entries)
		r = spans.BigM(r)
	}
	entries := b.mergeEntries(r.Entries)
	least, most := spans.Range(entries)
	hasInteger := slices.ContainsFunc(entries, func(e Entry) bool { return !spans.IsBoolean(e.Var) })
	switch {
	case !hasInteger && r.Equal:
		b.Equal(spans.AppendTerms(nil, entries), r.Bound)
	case !hasInteger:
		b.AtLeast(spans.AppendTerms(nil, entries), r.Bound)
	case r.Bound > most || r.Equal && r.Bound < least:
		b.addContradiction()
	case r.Equal && r.Bound == least:
		b.addMixedInequality(Opposite(entries), -r.Bound, most-r.Bound)
	case r.Equal && r.Bound < most:
		b.addEquation(entries, r.Bound)
	case r.Bound > least:
		b.addMixedInequality(entries, r.Bound, r.Bound-least)
	}
}

// Opposite returns the entries with the signs of their coefficients changed.
func Opposite(entries []Entry) []Entry {
	opposite := slices.Clone(entries)
	for i := range opposite {
		opposite[i].Coef = -opposite[i].Coef
	}
	return opposite
}

// mergeEntries returns new entries in which each variable occurs once, and no coefficient is 0.
func (b *Builder) mergeEntries(entries []Entry) []Entry {
	for _, e := range entries {
		b.weight[e.Var] += e.Coef
	}
	merged := make([]Entry, 0, len(entries))
	for _, e := range entries {
		if w := b.weight[e.Var]; w != 0 {
			merged = append(merged, Entry{w, e.Var})
		}
		b.weight[e.Var] = 0
	}
	return merged
}

func (b *Builder) addEquation(entries []Entry, bound int64) {
	divisor := EntryDivisor(entries)
	if bound%divisor != 0 {
		b.addContradiction()
		return
	}
	for i := range entries {
		entries[i].Coef /= divisor
	}
	b.Problem.Mixed = append(b.Problem.Mixed, MixedRow{Entries: entries, Bound: bound / divisor, Equal: true})
}

// addMixedInequality adds entries >= bound, whose shortfall is positive, and keeps the
// entries. It lowers the coefficients of integers to the shortfall, as saturation does
// for Booleans, and divides by the common divisor.
func (b *Builder) addMixedInequality(entries []Entry, bound, shortfall int64) {
	spans := b.Problem.Spans
	r := MixedRow{Entries: entries[:0]}
	for _, e := range entries {
		coef := max(-shortfall, min(e.Coef, shortfall))
		if spans.IsBoolean(e.Var) && max(coef, -coef) == shortfall {
			r.Conditions = append(r.Conditions, e.Var.Is(coef < 0))
			coef = 0
		} else {
			r.Entries = append(r.Entries, Entry{coef, e.Var})
		}
		if e.Coef < 0 { // the least value of the sum has risen, and the bound follows it
			bound += (coef - e.Coef) * spans.Of(e.Var)
		}
	}
	if _, most := spans.Range(r.Entries); bound > most {
		b.clause = b.clause[:0]
		for _, l := range r.Conditions {
			b.clause = append(b.clause, l.Not())
		}
		b.Problem.Clauses.Add(b.clause...)
		return
	}
	divisor := EntryDivisor(r.Entries)
	for i := range r.Entries {
		r.Entries[i].Coef /= divisor
	}
	r.Bound = CeilDiv(bound, divisor)
	b.Problem.Mixed = append(b.Problem.Mixed, r)
}

// addMerged adds b.terms >= degree, or = degree, where they hold integers whole.
func (b *Builder) addMerged(degree int64, equal bool) {
	entries, constant := b.Problem.Spans.AppendEntries(nil, b.terms)
	b.AddMixed(MixedRow{Entries: entries, Bound: degree - constant, Equal: equal})
}

// holdsWhole reports whether the coefficients that merge has added up in b.weight
// double from bit to bit of each integer among the terms.
func (b *Builder) holdsWhole(terms []logic.Term) bool {
	spans := b.Problem.Spans
	doubles := func(v logic.Var) bool { return b.weight[v]%2 == 0 && b.weight[v]/2 == b.weight[v-1] }
	for _, t := range terms {
		v := t.Lit.Var()
		if spans.Of(v) == 0 && !doubles(v) || spans.Of(v+1) == 0 && !doubles(v+1) {
			return false
		}
	}
	return true
}

// Binary returns the problem with no integers: their bits are plain Booleans, and their
// spans and rows are constraints on those. It has the same variables and solutions.
func (p *Problem) Binary() *Problem {
	if p.Spans == nil {
		return p
	}
	b := Extend(p)
	b.dropIntegers()
	return b.Problem
}

// dropIntegers rewrites the problem so far without integers.
func (b *Builder) dropIntegers() {
	spans, rows := b.Problem.Spans, b.Problem.Mixed
	b.Problem.Spans, b.Problem.Mixed = nil, nil
	var terms []logic.Term
	for _, r := range rows {
		r = spans.BigM(r)
		terms = spans.AppendTerms(terms[:0], r.Entries)
		if r.Equal {
			b.Equal(terms, r.Bound)
		} else {
			b.AtLeast(terms, r.Bound)
		}
	}
	for v, span := range spans.Integers() {
		b.AtMost(spans.AppendTerms(terms[:0], []Entry{{1, v}}), span)
	}
}
