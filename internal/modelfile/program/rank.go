package program

import (
	"fmt"
	"math"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// DefaultRank returns the rank of an objective whose file gives no attribute.
func DefaultRank() *model.Rank { return &model.Rank{Weight: decimal.New(1, 0)} }

// RankAttributes are what a file may say of an objective, in the order of MPS.
var RankAttributes = []string{"Priority", "Weight", "AbsTol", "RelTol"}

// SetRank sets the attribute with the given position among RankAttributes.
func SetRank(rank *model.Rank, attribute int, written Number) error {
	value, fits := written.Decimal()
	if !fits && attribute > 0 {
		value, fits = nearestDecimal(written, attribute > 1)
	}
	switch {
	case !fits:
		return fmt.Errorf("the %s %v %w", RankAttributes[attribute], written, decimal.ErrRange)
	case attribute > 0:
		*[]*decimal.Number{&rank.Weight, &rank.AbsTol, &rank.RelTol}[attribute-1] = value
	case value.Places() > 0:
		return fmt.Errorf("the priority %v is not a whole number", value)
	default:
		rank.Priority = value.Units()
	}
	return nil
}

// nearestDecimal rounds a weight or a tolerance to the places that a rank holds. A tolerance
// that is too large becomes the greatest decimal, since 1e20 only says that any loss will do.
func nearestDecimal(n Number, isTolerance bool) (decimal.Number, bool) {
	sign, size := int64(n.Rational().Sign()), math.Abs(n.Float64())
	if size >= math.MaxInt64 {
		return decimal.New(sign*math.MaxInt64, 0), isTolerance
	}
	for places := decimal.Places(decimal.MaxPlaces); ; places-- {
		scaled := n.Rational().Abs().Mul(rational.Int(places.Unit()))
		units, fits := scaled.Add(rational.Fraction(1, 2)).Floor().Int64()
		if fits || places == 0 {
			// A weight must keep its sign, which is the direction of its objective.
			return decimal.New(sign*units, places), fits && (units > 0 || isTolerance)
		}
	}
}
