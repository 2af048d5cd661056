package lp

import (
	"cmp"
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/kernel/cuts"
)

// This file keeps the cuts that follow from the rows of the problem alone. They hold in every
// zone, so one pool serves all workers for the whole front. A cut's age is the number of
// rounds since a relaxation last took it, and the oldest make room when the pool is full.

// cutPool holds cuts on the columns of the whole problem. They never change.
type cutPool struct {
	mu     sync.Mutex
	cuts   []*cuts.Cut
	taken  map[*cuts.Cut]int64 // the round in which each was last taken, from 1
	rounds int64
}

// all returns a copy of the list of cuts.
func (p *cutPool) all() []*cuts.Cut {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.cuts)
}

// take records a round that has taken these cuts, which may be new. If that
// makes more than most, it drops all but the youngest half.
func (p *cutPool) take(chosen []*cuts.Cut, most int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.taken == nil {
		p.taken = map[*cuts.Cut]int64{}
	}
	p.rounds++
	for _, c := range chosen {
		if p.taken[c] == 0 {
			p.cuts = append(p.cuts, c)
		}
		p.taken[c] = p.rounds
	}
	if len(p.cuts) > most {
		slices.SortStableFunc(p.cuts, func(a, b *cuts.Cut) int { return cmp.Compare(p.taken[b], p.taken[a]) })
		for _, c := range p.cuts[most/2:] {
			delete(p.taken, c)
		}
		p.cuts = slices.Delete(p.cuts, most/2, len(p.cuts))
	}
}
