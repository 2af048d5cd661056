package search

import (
	"math/big"
	"slices"

	"github.com/mobo-solver/mobo/internal/decimal"
)

// schedule yields the ε of each round. All objectives share one falling
// value, which each follows until it reaches its own target.
type schedule struct {
	target  Epsilons
	current decimal.Number
	shrink  func(decimal.Number) decimal.Number
}

func newSchedule(cfg Config) schedule {
	s := schedule{target: cfg.Target, shrink: func(decimal.Number) decimal.Number { return decimal.Number{} }}
	switch cfg.Algorithm {
	case IntRe, CoRe:
		s.current, s.shrink = cfg.Start, func(e decimal.Number) decimal.Number { return divide(e, cfg.Shrink) }
	case Auto:
		s.current, s.shrink = autoLadder[0], nextOnLadder
	case MCSInterval, MCSCoefficient:
	}
	return s
}

// next returns the ε of the next round, and whether that is the target.
func (s *schedule) next() (Epsilons, bool) {
	epsilon := slices.Clone(s.target)
	for k, target := range epsilon {
		if less(target, s.current) {
			epsilon[k] = s.current
		}
	}
	s.current = s.shrink(s.current)
	return epsilon, slices.Equal(epsilon, s.target)
}

func less(a, b decimal.Number) bool { return a.Rat().Cmp(b.Rat()) < 0 }

// divide returns e/by, cut to 15 digits, or 0 if that is below 1e-4.
func divide(e, by decimal.Number) decimal.Number {
	q := new(big.Rat).Quo(e.Rat(), by.Rat())
	if q.Cmp(big.NewRat(1, 10_000)) < 0 {
		return decimal.Number{}
	}
	var places decimal.Places
	for ten, enough := big.NewRat(10, 1), big.NewRat(1e14, 1); q.Cmp(enough) < 0; places++ {
		q.Mul(q, ten)
	}
	return decimal.New(new(big.Int).Quo(q.Num(), q.Denom()).Int64(), places)
}

// autoLadder holds the ε of the rounds of Auto.
var autoLadder = ladder()

func nextOnLadder(e decimal.Number) decimal.Number {
	for _, next := range autoLadder {
		if less(next, e) {
			return next
		}
	}
	return decimal.Number{}
}
