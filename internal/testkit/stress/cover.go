package stress

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/result/state"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// The checks in this file are of claims that some points cover the true front,
// in the sense of docs/guarantee.md.

func (c *claims) boundSet() error {
	if c.Mode == mobo.ModeLexicographic || len(c.points) == 0 {
		return nil
	}
	if y := uncovered(c.front, c.bounds, nil); y != nil {
		return fmt.Errorf("no bound is as good as the point %v", c.show(y))
	}
	return nil
}

func (c *claims) ratio() error {
	if !c.Ratio.Defined() {
		return nil
	}
	// The ratio is the decimal that is printed, and not the nearest float.
	ratio, ok := new(big.Rat).SetString(strconv.FormatFloat(float64(c.Ratio), 'f', -1, 64))
	if !ok || c.Ratio < 1 {
		return fmt.Errorf("it is %v", c.Ratio)
	}
	if y := uncovered(c.front, c.points, slices.Repeat([]*big.Rat{ratio}, len(c.Objectives))); y != nil {
		return fmt.Errorf("the point %v is not covered within %v", c.show(y), c.Ratio)
	}
	return nil
}

// gap checks that each point of the true front has a listed one within the gap, in the stated ranges.
func (c *claims) gap() error {
	if stated := c.Gap != nil; stated != (len(c.bounds) > 0) {
		return fmt.Errorf("it is %v with %d bounds", c.Gap, len(c.bounds))
	}
	if c.Gap == nil {
		return nil
	}
	gap, ok := new(big.Rat).SetString(strconv.FormatFloat(c.Gap.Value, 'f', -1, 64))
	if !ok || c.Gap.Value > 1 || (c.Gap.Value == 0) != (c.Status == mobo.StatusExact) {
		return fmt.Errorf("it is %v with the status %s", c.Gap.Value, c.Status)
	}
	var allowed []*big.Rat
	for k, span := range c.Gap.Ranges {
		width := new(big.Rat).Sub(span.High.Rat(), span.Low.Rat())
		width.Mul(width, big.NewRat(oracle.PowerOfTen(c.model.Objectives[k].Places), 1))
		allowed = append(allowed, width.Mul(width, gap))
	}
	for _, l := range c.front {
		if !slices.ContainsFunc(c.points, func(p oracle.Point) bool { return worseByAtMost(p, l.Point, allowed) }) {
			return fmt.Errorf("no point is within %v of the point %v", c.Gap.Value, c.show(l.Point))
		}
	}
	return nil
}

func worseByAtMost(p, y oracle.Point, allowed []*big.Rat) bool {
	for k := range y {
		if p[k] > y[k] && new(big.Rat).SetUint64(uint64(p[k])-uint64(y[k])).Cmp(allowed[k]) > 0 {
			return false
		}
	}
	return true
}

func (c *claims) target() error {
	if c.Status != mobo.StatusApproximate {
		return nil
	}
	var factors []*big.Rat
	for _, e := range c.Epsilon {
		factors = append(factors, new(big.Rat).Add(e.Rat(), big.NewRat(1, 1)))
	}
	if y := uncovered(c.front, c.points, factors); y != nil {
		return fmt.Errorf("the point %v is not covered within ε = %v", c.show(y), c.Epsilon)
	}
	return nil
}

// state checks what a later run would take on trust. A false proof shows here
// even if no later step loses a point by it.
func (c *claims) state() error {
	content := (*state.Sealed[mobo.Point])(c.State).Open()
	if content == nil {
		return nil
	}
	for _, l := range c.front {
		y := make(oracle.Point, len(l.Point)) // with the state's decimal places, which may be fewer
		for k, o := range c.model.Objectives {
			y[k] = l.Point[k] / oracle.PowerOfTen(o.Places-int(content.Places[k]))
		}
		for _, corner := range content.Corners {
			if strictlyBelow(y, oracle.Point(corner)) {
				return fmt.Errorf("the point %v lies in a corner that is said to be empty", c.show(l.Point))
			}
		}
		for _, set := range content.BoundSets {
			if !slices.ContainsFunc(set, func(b pareto.Point) bool { return oracle.Point(b).AtMost(y) }) {
				return fmt.Errorf("a bound set has no bound as good as the point %v", c.show(l.Point))
			}
		}
	}
	return nil
}

func strictlyBelow(y, corner oracle.Point) bool {
	for k := range y {
		if y[k] >= corner[k] {
			return false
		}
	}
	return true
}

// uncovered returns a point of the front that none of the points covers within
// the factors, or nil. No factors stand for factors of 1.
func uncovered(front oracle.Front, points []oracle.Point, factors []*big.Rat) oracle.Point {
	for _, l := range front {
		reach := slices.Clone(l.Point)
		for k, factor := range factors {
			reach[k] = worstCover(l.Point[k], factor)
		}
		if !slices.ContainsFunc(points, func(p oracle.Point) bool { return p.AtMost(reach) }) {
			return l.Point
		}
	}
	return nil
}

// worstCover returns the largest value that covers y within the factor.
func worstCover(y int64, factor *big.Rat) int64 {
	times, over := factor.Num(), factor.Denom()
	if y < 0 {
		times, over = over, times
	}
	z := big.NewInt(y)
	z.Div(z.Mul(z, times), over) // rounds down
	if !z.IsInt64() {
		return math.MaxInt64
	}
	return z.Int64()
}
