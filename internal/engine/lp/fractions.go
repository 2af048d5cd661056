package lp

import "github.com/mobo-solver/mobo/internal/problem/wide"

// This file keeps proofs sharp on rows with very large coefficients, such as costs
// with twelve decimal places.
//
// A multiplier times the norm of its row must fit in 64 bits. So a row with a norm of 10^17
// gets a whole multiplier of about 10, which is off by several percent, and the proof
// prunes next to nothing. Such a row therefore also gets the fraction that rounding has cut off,
// as a second multiplier. Each product with a fraction is rounded toward the weaker inequality.
// That loses less than 1 for each entry, in sums of about 2^61.

// wideNorm is the norm from which a row gets a fraction. Below it a whole multiplier has enough bits.
const wideNorm = 1 << 32

// fraction is a multiplier between -1 and 1, in units of 2^-fractionBits.
type fraction int64

const fractionBits = 62

// fractionalPart is the fraction of the multiplier of a row.
type fractionalPart struct {
	row   rowID
	value fraction
}

// times returns the product with n, rounded down.
func (f fraction) times(n int64) int64 {
	return wide.Product(int64(f), n).Shifted(fractionBits)
}

// addFractions adds the rows times their fractional parts to the reduced costs of
// a proof, and returns what that adds to its bound. The parts of objectives are not positive.
func (sub *subproblem) addFractions(p *proof) (bound wide.Int) {
	for _, part := range p.parts {
		isObjective := int(part.row) < len(p.weights)
		if part.value == 0 || isObjective && p.fractions[part.row] != 0 {
			continue // an objective has room for one fraction, however often its row is given
		}
		entries := sub.entries(part.row)
		for _, e := range entries {
			if at := int(sub.places[e.index]); at < sub.free {
				p.costs[at] += (-part.value).times(e.coef)
			}
		}
		sub.ticks += fractionCost(len(entries))
		r, fixed := &sub.rows[part.row], sub.states[part.row].fixed
		switch {
		case isObjective: // it stays on the left side
			p.fractions[part.row] = -part.value
		case part.value > 0:
			bound = bound.Plus(wide.Of(part.value.times(r.lower - fixed)))
		default:
			bound = bound.Plus(wide.Of(part.value.times(r.upper - fixed)))
		}
	}
	return bound
}

// weight returns about the weight of objective k in the proof.
func (p *proof) weight(k int) float64 {
	return float64(p.weights[k]) + float64(p.fractions[k])/(1<<fractionBits)
}
