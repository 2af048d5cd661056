package family

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// note records a feature that the finished model would not show at a glance.
func (b *builder) note(feature string) { b.features = append(b.features, feature) }

// allFeatures returns those that were noted and those that the model shows, in order.
func (b *builder) allFeatures() []string {
	hasVar := func(is func(oracle.Var) bool) bool { return slices.ContainsFunc(b.Vars, is) }
	hasRow := func(is func(oracle.Row) bool) bool { return slices.ContainsFunc(b.Rows, is) }
	isOneInteger := func(o oracle.Objective) bool { return len(o.Sum) == 1 && !b.Vars[o.Sum[0].Lit.Var()].Boolean() }
	for feature, shown := range map[string]bool{
		"negative domains":      hasVar(func(v oracle.Var) bool { return v.Lo < 0 }),
		"fixed domains":         hasVar(func(v oracle.Var) bool { return v.Width() == 0 }),
		"wide domains":          b.Wide(),
		"widths over 2^53":      hasVar(func(v oracle.Var) bool { return v.Width() > 1<<53 }),
		"offsets over 2^31":     hasVar(func(v oracle.Var) bool { return v.Lo > 1<<31 || v.Hi < -1<<31 }),
		"indicators":            hasRow(func(r oracle.Row) bool { return r.If != nil }),
		"one-integer goals":     slices.ContainsFunc(b.Objectives, isOneInteger),
		"sums near their limit": slices.ContainsFunc(b.Loads(), func(l oracle.Load) bool { return l.Magnitude > l.Limit/2 }),
	} {
		if shown {
			b.note(feature)
		}
	}
	slices.Sort(b.features)
	return slices.Compact(b.features)
}
