package input

import "slices"

// Grow makes room for n more elements by doubling. Left to append, a long
// slice grows by a quarter and is copied five times over.
func Grow[E any](s []E, n int) []E {
	if n <= cap(s)-len(s) {
		return s
	}
	return slices.Grow(s, len(s)+n)
}
