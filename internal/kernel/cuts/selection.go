package cuts

import (
	"cmp"
	"math"
	"slices"
)

// This file picks the cuts for a relaxation (Achterberg, 2007; Wesselmann and Suhl, 2012). A cut scores by its
// efficacy, and less if it is long, since every node pays for each entry. One that is nearly parallel to
// a better one adds little, and makes the basis ill-conditioned.

// Select returns the best of the candidates for the point: at most so many, with at most so many entries in all.
func (s *Separator) Select(candidates []*Cut, most, entries int) (chosen []*Cut) {
	type scored struct {
		cut   *Cut
		score float64
	}
	var ranked []scored
	for _, c := range candidates {
		if efficacy := c.Efficacy(s.x); efficacy > s.tuning.minEfficacy {
			ranked = append(ranked, scored{c, efficacy / math.Pow(float64(len(c.Entries)), s.tuning.lengthPower)})
			s.ticks += sortCost(2)
		}
		s.ticks += scanCost(len(c.Entries))
	}
	slices.SortStableFunc(ranked, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	for _, r := range ranked {
		if len(chosen) == most || r.score < s.tuning.relativeScore*ranked[0].score {
			break
		}
		if len(r.cut.Entries) <= entries && !s.parallel(r.cut, chosen) {
			chosen = append(chosen, r.cut)
			entries -= len(r.cut.Entries)
		}
	}
	return chosen
}

// parallel reports whether a cut is nearly parallel to one of the others.
func (s *Separator) parallel(cut *Cut, others []*Cut) bool {
	dense := &s.out
	dense.clear()
	dense.addEntries(cut.Entries, 1)
	return slices.ContainsFunc(others, func(other *Cut) bool {
		product := 0.0
		for _, e := range other.Entries {
			product += float64(e.Coef) * float64(dense.coefs[e.Col])
		}
		s.ticks += scanCost(len(other.Entries))
		return product > s.tuning.maxCosine*cut.norm*other.norm
	})
}
