package mobo

import (
	"iter"
	"math/big"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
)

// Solution gives a value to each variable. The values are whole numbers, except
// for the continuous variables of a problem that was read from a file.
type Solution model.Solution

// Value returns the value of the named variable, or 0 for an unknown name.
// For a continuous variable it is the nearest int64, with a half rounded
// away from 0. [Solution.Decimal] and [Solution.Rat] keep the fraction.
func (s Solution) Value(name string) int64 { return model.Solution(s).Value(name).Nearest(0).Units() }

// Decimal returns the value of the named variable, or 0 for an unknown name.
// One without a short decimal form, such as 1/3, is rounded to 15 or more
// significant digits. One that is still no Decimal gives the nearest that is.
func (s Solution) Decimal(name string) Decimal {
	return Decimal(model.Solution(s).Value(name).Nearest(decimal.MaxPlaces))
}

// Rat returns the value of the named variable as a new fraction, or 0 for an unknown name.
// It is exact in a result of [Solve]. [Merge] may round it to 15 or more significant digits.
func (s Solution) Rat(name string) *big.Rat {
	return new(big.Rat).Set(model.Solution(s).Exact(name).Rat())
}

// Lookup is like [Solution.Decimal], and reports whether s knows the name. A solution that
// was read from JSON in the form [SolutionsNamed] knows only variables that are somewhere not 0.
func (s Solution) Lookup(name string) (value Decimal, known bool) {
	return s.Decimal(name), model.Solution(s).Knows(name)
}

// Bool reports whether l is true. It goes by the variable's name, so s may come from a file.
func (s Solution) Bool(l Lit) bool {
	if l.owner == nil {
		return false
	}
	if value, fixed := l.constant(); fixed {
		return value
	}
	return (s.Value(l.owner.model().Names()[l.lit.Var()]) != 0) != l.lit.Negated()
}

// Int returns the value of n. It goes by the variable's name, so s may come from a file.
func (s Solution) Int(n IntVar) int64 {
	if n.owner == nil {
		return 0
	}
	return s.Value(n.owner.model().Names()[n.integer.First])
}

// NonZero yields the name and value of each variable that is not 0, in the order in
// which the variables were added, or have in their file. The value is that of
// [Solution.Value], so a small fraction comes with the value 0.
func (s Solution) NonZero() iter.Seq2[string, int64] {
	return func(yield func(string, int64) bool) {
		for name, value := range model.Solution(s).NonZero() {
			if !yield(name, value.Nearest(0).Units()) {
				return
			}
		}
	}
}
