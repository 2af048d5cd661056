package model

import (
	"cmp"
	"slices"
)

// Repeated returns a name other than "" that occurs twice.
func Repeated(names []string) (string, bool) {
	// Names such as x1, x2, ... come in order, and then need no sorting.
	named := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	order := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
	if !slices.IsSortedFunc(named, order) {
		slices.SortFunc(named, order)
	}
	for i := 1; i < len(named); i++ {
		if named[i] == named[i-1] {
			return named[i], true
		}
	}
	return "", false
}
