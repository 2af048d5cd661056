package brute

import (
	"math/rand/v2"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// Blocks returns a problem in independent blocks, each of at most size variables counted in bits.
// Some blocks have integers. Each objective has terms in all of them.
func Blocks(seed uint64, blocks, size int) *linear.Problem {
	r := rand.New(rand.NewPCG(seed, 81))
	b := linear.NewBuilder(blocks * size)
	p := b.Problem
	var all []linear.Entry
	for block := range blocks {
		var own []linear.Entry
		for v, end := logic.Var(block*size), logic.Var((block+1)*size); v < end; v += logic.Var(linear.Bits(p.Spans.Of(v))) {
			if v+1 < end && r.IntN(6) == 0 {
				p.Spans = p.Spans.With(v, 2+r.Int64N(2))
			}
			own = append(own, linear.Entry{Var: v})
		}
		for range r.IntN(3) {
			entries := weighed(r, own)
			least, most := p.Spans.Range(entries)
			b.AddMixed(linear.MixedRow{Entries: entries, Bound: least + (most-least)*(2+r.Int64N(5))/10, Equal: r.IntN(12) == 0})
		}
		all = append(all, own...)
	}
	for range 1 + r.IntN(4) {
		b.Minimize(p.Spans.AppendTerms(nil, weighed(r, all)), r.Int64N(40), 1)
	}
	return p
}

func weighed(r *rand.Rand, entries []linear.Entry) (weighed []linear.Entry) {
	for _, e := range entries {
		weighed = append(weighed, linear.Entry{Coef: r.Int64N(19) - 9, Var: e.Var})
	}
	return weighed
}
