package approx

import (
	"cmp"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"strconv"

	"github.com/mobo-solver/mobo/internal/objective/pareto"
)

// The gap is the additive ε-indicator of a set of points against a bound set, with
// each objective measured in its range: the least g such that each bound has a
// point that is worse by at most g times the range, in every objective.
//
// A range runs from the least bound to the greatest point. So the gap is at most 1,
// and no point is worse than a bound where the range is 0. A weak bound cannot
// flatter the gap by stretching a range, since it needs a point too: with the gap g,
// the points themselves span at least 1-g of every range.
//
// A single objective has a single point, which would leave only the gaps 0 and 1.
// Its range also takes in 0, which gives the usual relative gap of MIP solvers.

// Gap is an exact gap, with the ranges that it rests on.
type Gap struct {
	// Low and High are the ends of each objective's range.
	Low, High pareto.Point
	share     fraction
}

// fraction is a share of a range. Its denominator is not 0.
type fraction struct{ num, den uint64 }

func (f fraction) compare(g fraction) int {
	aHigh, aLow := bits.Mul64(f.num, g.den)
	bHigh, bLow := bits.Mul64(g.num, f.den)
	return cmp.Or(cmp.Compare(aHigh, bHigh), cmp.Compare(aLow, bLow))
}

// distance returns to-from for from <= to. It may not fit in an int64.
func distance(from, to int64) uint64 { return uint64(to) - uint64(from) }

// GapOf returns the gap of points against bounds, or nil if either is empty.
//
// As in Ratio, one dominance query shows whether a bound is within the gap found
// so far, and in random order few bounds are not.
func GapOf(points, bounds []pareto.Point) *Gap {
	if len(points) == 0 || len(bounds) == 0 {
		return nil
	}
	g := rangesOf(points, bounds)
	index := pareto.Indexed(points)
	reach := make(pareto.Point, len(g.Low))
	for _, i := range rand.New(rand.NewPCG(0, 0)).Perm(len(bounds)) {
		g.setReach(reach, bounds[i])
		if !index.WeaklyDominates(reach) {
			g.share = g.leastExcess(points, bounds[i])
		}
	}
	return g
}

// ExactGap is GapOf for points that are their own bounds. It builds no index.
func ExactGap(points []pareto.Point) *Gap {
	if len(points) == 0 {
		return nil
	}
	return rangesOf(points, points)
}

// rangesOf returns the gap 0 with the ranges of the points and bounds.
func rangesOf(points, bounds []pareto.Point) *Gap {
	low, _ := pareto.Extent(bounds)
	best, high := pareto.Extent(points)
	for k := range low {
		low[k] = min(low[k], best[k]) // it changes nothing if the bounds are true
	}
	if len(low) == 1 {
		low[0], high[0] = min(low[0], 0), max(high[0], 0)
	}
	return &Gap{Low: low, High: high, share: fraction{0, 1}}
}

// setReach makes reach the greatest point within the ranges that is within g of the bound.
func (g *Gap) setReach(reach, bound pareto.Point) {
	for k, y := range bound {
		high, low := bits.Mul64(g.share.num, distance(g.Low[k], g.High[k]))
		allowed, _ := bits.Div64(high, low, g.share.den) // it fits, as the share is at most 1
		reach[k] = g.High[k]
		if y < g.High[k] && allowed < distance(y, g.High[k]) {
			reach[k] = int64(uint64(y) + allowed)
		}
	}
}

// leastExcess returns the least share of the ranges within which one of the points is of the bound.
func (g *Gap) leastExcess(points []pareto.Point, bound pareto.Point) fraction {
	least := fraction{1, 1}
	for _, p := range points {
		worst := fraction{0, 1}
		for k, y := range bound {
			if p[k] <= y {
				continue
			}
			excess := fraction{distance(y, p[k]), distance(g.Low[k], g.High[k])}
			if excess.compare(worst) > 0 {
				worst = excess
			}
		}
		if worst.compare(least) < 0 {
			least = worst
		}
	}
	return least
}

// Less reports whether g is the smaller gap. Each is measured in its own ranges.
func (g *Gap) Less(other *Gap) bool { return g.share.compare(other.share) < 0 }

// RoundedUp returns the least number of 15 significant digits that is at least g.
// Such a number survives the trip through a float64 and its shortest text.
func (g *Gap) RoundedUp() float64 {
	if g.share.num == 0 {
		return 0
	}
	num, den := new(big.Int).SetUint64(g.share.num), new(big.Int).SetUint64(g.share.den)
	enough := new(big.Int).Mul(den, big.NewInt(1e14))
	exponent := 0
	for num.Cmp(enough) < 0 {
		num.Mul(num, big.NewInt(10))
		exponent--
	}
	num.Add(num, den).Sub(num, big.NewInt(1)).Quo(num, den)
	rounded, _ := strconv.ParseFloat(num.String()+"e"+strconv.Itoa(exponent), 64) // always well-formed
	return rounded
}
