package search

import (
	"math"

	"github.com/mobo-solver/mobo/internal/approx"
	"github.com/mobo-solver/mobo/internal/decimal"
	"github.com/mobo-solver/mobo/internal/linear"
	"github.com/mobo-solver/mobo/internal/work"
)

type kind uint8

const (
	kindLP kind = iota
	kindSAT
	kinds
)

type shares struct{ share [kinds]float64 }

func newShares(p *linear.Problem, engines Engines) *shares {
	switch engines {
	case OnlyLP:
		return &shares{[kinds]float64{1, 0}}
	case OnlySAT:
		return &shares{[kinds]float64{0, 1}}
	}
	for _, o := range p.Objectives {
		if len(o.Terms) > 0 && o.Terms[0].Coef != o.Terms[len(o.Terms)-1].Coef {
			return &shares{[kinds]float64{0.95, 0.05}}
		}
	}
	return &shares{[kinds]float64{0.05, 0.95}}
}

func (s *shares) of(k kind, _ bool) float64 { return s.share[k] }

func (s *shares) headStart(k kind, _ bool) float64 {
	if s.share[k] == 0 {
		return math.Inf(1)
	}
	return float64(slice) / s.share[k]
}

var fair = approx.OnePlus(decimal.New(25, 2))

var scoutBase = float64(tune("SCOUT", 7)) / 100

// scoutShare returns the part of an engine's work that goes into scouting.
func scoutShare(k kind, spent work.Ticks, ratio approx.Factor) float64 {
	switch {
	case ratio == approx.Undefined && spent > 2*work.Second:
		return 0.5
	case k == kindLP && ratio.Compare(fair) > 0 && spent > 100*work.Millisecond && spent < work.Second:
		return 0.3
	}
	return scoutBase
}
