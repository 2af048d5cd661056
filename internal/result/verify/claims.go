package verify

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo"
)

const boundSetUnchecked = "that the bound set is complete, so that every feasible point is weakly dominated by a bound"

// claims checks the status, the ratio and the gap, and records in Unchecked what
// they assume that only a search could confirm.
func (c *checker) claims() {
	switch c.result.Status {
	case mobo.StatusInfeasible:
		c.Unchecked = "that the model has no solution"
		if len(c.result.ObjectiveBounds) > 0 {
			c.Unchecked += fmt.Sprintf(" within the query's bounds %v", c.result.ObjectiveBounds)
		}
		return
	case mobo.StatusUnknown:
		c.confirm("it has no points, and claims nothing")
		return
	}
	if c.result.Mode == mobo.ModeLexicographic {
		c.lexicographic()
	} else {
		c.frontClaims()
	}
	if c.result.MaxSolutions > 0 && slices.ContainsFunc(c.result.Points, func(p mobo.Point) bool { return !p.MoreSolutions }) {
		c.Unchecked += listingsUnchecked
	}
}

func (c *checker) frontClaims() {
	c.boundSet()
	if len(c.Faults) > 0 {
		return
	}
	switch c.result.Status {
	case mobo.StatusExact:
		c.exact()
	case mobo.StatusApproximate:
		c.target()
	}
	c.ratio()
	c.gap()
	c.Unchecked = boundSetUnchecked
}

func (c *checker) exact() {
	sorted := func(set []vector) []vector { return slices.SortedFunc(slices.Values(set), slices.Compare) }
	if !slices.EqualFunc(sorted(c.points), sorted(c.bounds), slices.Equal) {
		c.fault("the status is exact, but the bounds are not the points")
	}
	c.confirm("the bounds are the points, as the status exact demands")
}

func (c *checker) target() {
	factors := make([]*big.Rat, len(c.result.Epsilon))
	for k, epsilon := range c.result.Epsilon {
		factors[k] = new(big.Rat).Add(epsilon.Rat(), big.NewRat(1, 1))
	}
	if i, found := c.uncovered(factors); found {
		c.fault("the status is approximate, but no point covers %s within ε = %v", c.boundName(i), c.result.Epsilon)
	}
	c.confirm("the points cover the bounds within the target ε = %v", c.result.Epsilon)
}

// ratio checks that the points cover the bounds with the stated ratio, and
// with none that is smaller by more than its rounding.
func (c *checker) ratio() {
	uncovered := func(factor *big.Rat) (int, bool) {
		return c.uncovered(slices.Repeat([]*big.Rat{factor}, len(c.result.Objectives)))
	}
	if !c.result.Ratio.Defined() {
		// No quotient of two 64-bit values is larger than this.
		if _, found := uncovered(new(big.Rat).SetUint64(math.MaxUint64)); !found {
			c.fault("the ratio is null, but the points cover the bounds with a finite one")
		}
		c.confirm("no ratio lets the points cover the bounds, as stated")
		return
	}
	text := strconv.FormatFloat(float64(c.result.Ratio), 'f', -1, 64)
	stated, ok := new(big.Rat).SetString(text)
	if !ok || c.result.Ratio < 1 {
		c.fault("the ratio is %s, but none is below 1", text)
		return
	}
	if i, found := uncovered(stated); found {
		c.fault("the ratio is %s, but no point covers %s within it", text, c.boundName(i))
	}
	// Rounding up to 15 digits adds less than one part in 10^14.
	if smaller := new(big.Rat).Mul(stated, big.NewRat(1e13-1, 1e13)); smaller.Cmp(big.NewRat(1, 1)) >= 0 {
		if _, found := uncovered(smaller); !found {
			c.fault("the ratio is %s, but the points cover the bounds with a smaller one", text)
		}
	}
	c.confirm("the ratio of the points to the bounds is %s", text)
}

// uncovered finds a bound that no point covers within the factors 1+ε, of
// which there is one per objective.
func (c *checker) uncovered(factors []*big.Rat) (position int, found bool) {
	limit, scratch := make(vector, len(factors)), new(big.Int)
	for i, bound := range c.bounds {
		for k, y := range bound {
			limit[k] = worstCover(y, factors[k], scratch)
		}
		if _, covered := c.front.atMost(limit, none); !covered {
			return i, true
		}
	}
	return none, false
}

// worstCover returns the largest value that covers y: the floor of y*factor
// from zero up, and of y/factor below zero.
func worstCover(y int64, factor *big.Rat, scratch *big.Int) int64 {
	times, over := factor.Num(), factor.Denom()
	if y < 0 {
		times, over = over, times
	}
	scratch.SetInt64(y).Mul(scratch, times).Div(scratch, over)
	if !scratch.IsInt64() {
		return math.MaxInt64
	}
	return scratch.Int64()
}
