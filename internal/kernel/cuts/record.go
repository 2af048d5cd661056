package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/wide"
)

// This file makes a derived inequality fit for a relaxation. Each step keeps it valid:
//
//   - A coefficient is lowered to the most by which the sum can fall short.
//   - An entry with a tiny coefficient is dropped, and the bound gives way by all that it could add.
//   - Large coefficients are divided and rounded up, as is the bound.

const (
	// maxCoef bounds the coefficients of a cut, so that proofs from it keep their precision.
	maxCoef = 1 << 22
	// maxRange bounds the ratio of its coefficients, for the sake of the simplex.
	maxRange = 1 << 17
)

// record keeps the inequality that the columns of c sum to at most its total, if the point violates that enough.
func (s *Separator) record(c *combination, kind Kind) bool {
	cut := Cut{Entries: s.scratch[:0], Lower: -c.total, Kind: kind}
	for _, j := range c.cols {
		if c.coefs[j] != 0 {
			cut.Entries = append(cut.Entries, Entry{-c.coefs[j], j})
		}
	}
	s.scratch = cut.Entries
	s.ticks += recordCost(len(cut.Entries))
	s.saturate(&cut)
	s.dropTiny(&cut)
	s.divide(&cut)
	for _, e := range cut.Entries {
		cut.norm += float64(e.Coef) * float64(e.Coef)
	}
	cut.norm = math.Sqrt(cut.norm)
	least, most := s.rangeOf(cut.Entries)
	// A cut that nothing satisfies is left to the search, since no row may be like that.
	if cut.Lower <= least || cut.Lower > most || !(cut.Efficacy(s.x) > s.tuning.minEfficacy) {
		return false
	}
	kept := cut
	kept.Entries = slices.Clone(cut.Entries)
	slices.SortFunc(kept.Entries, func(a, b Entry) int { return cmp.Compare(a.Col, b.Col) })
	s.found = append(s.found, &kept)
	s.ticks += keepCost(len(kept.Entries))
	return true
}

func (s *Separator) rangeOf(entries []Entry) (least, most int64) {
	for _, e := range entries {
		reach := e.Coef * s.spans[e.Col]
		least, most = least+min(reach, 0), most+max(reach, 0)
	}
	return least, most
}

func (s *Separator) saturate(cut *Cut) {
	least, _ := s.rangeOf(cut.Entries)
	shortfall := cut.Lower - least
	for k, e := range cut.Entries {
		if shortfall > 0 && max(e.Coef, -e.Coef) > shortfall {
			cut.Entries[k].Coef = max(-shortfall, min(e.Coef, shortfall))
			cut.Lower += max(cut.Entries[k].Coef-e.Coef, 0) * s.spans[e.Col]
		}
	}
}

func largest(entries []Entry) (size int64) {
	for _, e := range entries {
		size = max(size, e.Coef, -e.Coef)
	}
	return size
}

func (s *Separator) dropTiny(cut *Cut) {
	tiny := largest(cut.Entries) / maxRange
	cut.Entries = slices.DeleteFunc(cut.Entries, func(e Entry) bool {
		if max(e.Coef, -e.Coef) > tiny {
			return false
		}
		cut.Lower -= max(e.Coef, 0) * s.spans[e.Col]
		return true
	})
}

// divide divides by the greatest common divisor, or by more if that leaves a coefficient too large.
// A column at its upper bound is rounded as its complement, so that the point gains nothing by that.
func (s *Separator) divide(cut *Cut) {
	var divisor int64
	for _, e := range cut.Entries {
		divisor = wide.GCD(divisor, e.Coef)
	}
	if size := largest(cut.Entries); divisor > 0 && size/divisor > maxCoef {
		divisor = linear.CeilDiv(size, maxCoef)
	}
	if divisor <= 1 {
		return
	}
	var atUpper int64 // the sum of the new entries that are rounded as complements, at their upper bounds
	for k, e := range cut.Entries {
		cut.Entries[k].Coef = linear.CeilDiv(e.Coef, divisor)
		if span := s.spans[e.Col]; 2*s.x[e.Col] > float64(span) {
			cut.Entries[k].Coef = linear.FloorDiv(e.Coef, divisor)
			cut.Lower -= e.Coef * span
			atUpper += cut.Entries[k].Coef * span
		}
	}
	cut.Lower = linear.CeilDiv(cut.Lower, divisor) + atUpper
}
