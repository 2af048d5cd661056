package presolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// A reduction changes an integer by a definition, which gives its old value as a
// function of new ones. If x is found to run from 3 to 8, the definition is x = 3 + x',
// and x' runs from 0 to 5 in the lowest bits of x. If an equation is solved for x, the
// definition holds other variables only, and all bits of x go.

// redefinition is the part of a reduction that changes integers. All is over the old variables.
type redefinition struct {
	before, after linear.Spans
	// definitions hold no variable that has one, except for the variable that they define.
	definitions map[logic.Var]linear.Function
	// changing has the definitions that lifting must compute. It is set when the reduction is applied.
	changing []definition
}

type definition struct {
	variable logic.Var
	linear.Function
}

// define gives integer v a definition, and a new span, which is 0 if it goes.
func (red *reduction) define(v logic.Var, f linear.Function, span int64) {
	if red.definitions == nil {
		red.definitions = map[logic.Var]linear.Function{}
		red.after = slices.Clone(red.before)
	}
	red.definitions[v] = f
	for i := logic.Var(linear.Bits(span)); int(i) < linear.Bits(red.before[v]); i++ {
		red.set((v + i).Pos(), never)
		red.after[v+i] = 1
	}
	if span > 0 {
		red.after[v] = span
	}
}

// substitute returns a function with its defined variables replaced. Variables may repeat in the result.
func (r *redefinition) substitute(f linear.Function) linear.Function {
	g := linear.Function{Entries: make([]linear.Entry, 0, len(f.Entries)), Constant: f.Constant}
	for _, e := range f.Entries {
		d, defined := r.definitions[e.Var]
		if !defined {
			g.Entries = append(g.Entries, e)
			continue
		}
		g.Constant += e.Coef * d.Constant
		for _, part := range d.Entries {
			g.Entries = append(g.Entries, linear.Entry{Coef: e.Coef * part.Coef, Var: part.Var})
		}
	}
	return g
}

// objectivesFit reports whether each objective is sure to fit in 64 bits once it is rewritten.
func (r *redefinition) objectivesFit(objectives linear.Objectives) bool {
	const limit = 0.999 * math.MaxInt64 // below the real one by more than floats can err
	return !slices.ContainsFunc(objectives, func(o linear.Objective) bool {
		f := r.before.Function(o)
		magnitude, constant := 0.0, float64(f.Constant)
		for _, e := range f.Entries {
			d, defined := r.definitions[e.Var]
			if !defined {
				d.Entries = []linear.Entry{{Coef: 1, Var: e.Var}}
			}
			magnitude += math.Abs(float64(e.Coef)) * r.after.Magnitude(d.Entries)
			constant += float64(e.Coef) * float64(d.Constant)
		}
		return magnitude+math.Abs(constant) > limit
	})
}

// findChanging lists the definitions by variable, except for those that say x = x', as when only an upper bound falls.
func (r *redefinition) findChanging() {
	for v, f := range r.definitions {
		if f.Constant != 0 || !slices.Equal(f.Entries, []linear.Entry{{Coef: 1, Var: v}}) {
			r.changing = append(r.changing, definition{v, f})
		}
	}
	slices.SortFunc(r.changing, func(a, b definition) int { return cmp.Compare(a.variable, b.variable) })
}

// restore gives the defined integers in x their old values.
func (r *redefinition) restore(x logic.Assignment) {
	for _, d := range r.changing {
		r.before.Assign(x, d.variable, d.Constant+r.after.Sum(x, d.Entries))
	}
}

// newSpans returns the spans of the new problem. The variables must have been renumbered.
func (red *reduction) newSpans() linear.Spans {
	var spans linear.Spans
	for v, span := range red.after.Integers() {
		if spans == nil {
			spans = make(linear.Spans, 0, red.numVars)
		}
		spans = spans.With(red.image[v].Var(), span)
	}
	return spans
}

// addMixed adds the image of a row, unless one of its conditions is never true.
func (red *reduction) addMixed(b *linear.Builder, r linear.MixedRow) {
	image := linear.MixedRow{Equal: r.Equal}
	for _, old := range r.Conditions {
		switch l := red.of(old); l {
		case never:
			return
		case always:
		default:
			image.Conditions = append(image.Conditions, l)
		}
	}
	f := red.substitute(linear.Function{Entries: r.Entries})
	image.Entries, image.Bound = f.Entries[:0], r.Bound-f.Constant
	for _, e := range f.Entries {
		l := red.image[e.Var]
		if l == always || l >= 0 && l.Negated() {
			image.Bound -= e.Coef
			e.Coef = -e.Coef
		}
		if l >= 0 {
			image.Entries = append(image.Entries, linear.Entry{Coef: e.Coef, Var: l.Var()})
		}
	}
	b.AddMixed(image)
}

// heldByIntegers says by literal whether making it false may violate a mixed row or
// change an integer. The steps for Booleans leave such literals alone.
func heldByIntegers(p *linear.Problem) []bool {
	held := make([]bool, 2*p.NumVars)
	for v := range logic.Var(len(p.Spans)) {
		if !p.Spans.IsBoolean(v) {
			held[v.Pos()], held[v.Neg()] = true, true
		}
	}
	for _, r := range p.Mixed {
		for _, l := range r.Conditions {
			held[l.Not()] = true
		}
		for _, e := range r.Entries {
			held[e.Var.Is(e.Coef > 0)] = true
			if r.Equal {
				held[e.Var.Is(e.Coef < 0)] = true
			}
		}
	}
	return held
}
