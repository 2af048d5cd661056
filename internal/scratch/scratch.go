// Package scratch reuses working memory.
package scratch

import "slices"

// Sized returns n items with any content, in the memory of items if that is enough.
func Sized[T any](items []T, n int) []T { return slices.Grow(items[:0], n)[:n] }
