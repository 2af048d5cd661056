package verify

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo"
)

// gap checks the ranges, and that the points are within the stated gap of the bounds,
// and within none that is smaller by more than its rounding. A result of an
// earlier release states no gap.
func (c *checker) gap() {
	if c.result.Gap == nil {
		return
	}
	widths, ok := c.gapRanges()
	if !ok {
		return
	}
	text := strconv.FormatFloat(c.result.Gap.Value, 'f', -1, 64)
	stated, ok := new(big.Rat).SetString(text)
	if !ok || stated.Sign() < 0 {
		c.fault("the gap is %s, but none is below 0", text)
		return
	}
	if i, found := c.beyond(stated, widths); found {
		c.fault("the gap is %s, but no point is within it of %s", text, c.boundName(i))
	}
	if stated.Sign() > 0 {
		// Rounding up to 15 digits adds less than one part in 10^14.
		smaller := new(big.Rat).Mul(stated, big.NewRat(1e13-1, 1e13))
		if _, found := c.beyond(smaller, widths); !found {
			c.fault("the gap is %s, but the points are within a smaller one of the bounds", text)
		}
	}
	c.confirm("the gap between the points and the bounds is %s of the stated ranges", text)
}

// gapRanges checks the stated ranges, and returns their widths in integer units.
func (c *checker) gapRanges() (widths []*big.Int, ok bool) {
	stated, objectives := c.result.Gap.Ranges, c.model.Objectives()
	if len(stated) != len(objectives) {
		c.fault("the gap has %d ranges for %d objectives", len(stated), len(objectives))
		return nil, false
	}
	for k, o := range objectives {
		best, worst := int64(math.MaxInt64), int64(math.MinInt64)
		for _, bound := range c.bounds {
			best = min(best, bound[k])
		}
		for _, point := range c.points[:len(c.result.Points)] {
			worst = max(worst, point[k])
		}
		rule := "from the best bound to the worst point"
		if len(objectives) == 1 {
			best, worst = min(best, 0), max(worst, 0)
			rule = "over the bound, the point and 0"
		}
		ends := []mobo.Decimal{stated[k].Low, stated[k].High}
		if o.Maximize {
			slices.Reverse(ends)
		}
		got, err := toVector(ends, slices.Repeat(objectives[k:k+1], 2))
		if err != nil || got[0] != best || got[1] != worst {
			c.fault("the range of objective %q is %s to %s, but it must run %s", o.Name, stated[k].Low, stated[k].High, rule)
			return nil, false
		}
		widths = append(widths, new(big.Int).Sub(big.NewInt(worst), big.NewInt(best)))
	}
	return widths, true
}

// beyond finds a bound that has no point within the given share of the widths.
func (c *checker) beyond(share *big.Rat, widths []*big.Int) (position int, found bool) {
	allowed := make([]*big.Int, len(widths))
	for k, width := range widths {
		allowed[k] = new(big.Int).Mul(width, share.Num())
		allowed[k].Div(allowed[k], share.Denom())
	}
	limit, sum := make(vector, len(widths)), new(big.Int)
	for i, bound := range c.bounds {
		for k, y := range bound {
			sum.SetInt64(y).Add(sum, allowed[k])
			limit[k] = math.MaxInt64
			if sum.IsInt64() {
				limit[k] = sum.Int64()
			}
		}
		if _, near := c.front.atMost(limit, none); !near {
			return i, true
		}
	}
	return none, false
}
