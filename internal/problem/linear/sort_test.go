package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

func TestRadixSortAgreesWithComparisons(t *testing.T) {
	for seed := range uint64(128) {
		r := rand.New(rand.NewPCG(seed, 0))
		terms := make([]logic.Term, 1+r.IntN(500))
		for i := range terms {
			terms[i] = logic.Term{Coef: int64(r.Uint64() >> (seed / 2)), Lit: logic.Lit(i)}
			if seed%2 == 0 {
				terms[i].Lit = logic.Lit(r.Int32() >> (seed % 31))
			}
		}
		want := slices.SortedFunc(slices.Values(terms), compareTerms)
		radixSort(terms)
		if !slices.Equal(terms, want) {
			t.Fatalf("seed %d gives %v", seed, terms)
		}
	}
}
