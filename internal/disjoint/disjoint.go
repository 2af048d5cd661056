// Package disjoint keeps disjoint sets of indices: a union-find structure with path halving.
package disjoint

// Sets gives each index a parent. The root of a set is its own.
type Sets[T ~int32 | ~uint32] []T

// New returns n sets of one index each.
func New[T ~int32 | ~uint32](n int) Sets[T] {
	s := make(Sets[T], n)
	for i := range s {
		s[i] = T(i)
	}
	return s
}

// Find returns the root of the set that holds i.
func (s Sets[T]) Find(i T) T {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join merges the sets of two indices. The root of the first stays the root.
func (s Sets[T]) Join(first, second T) { s[s.Find(second)] = s.Find(first) }
