package search

import "github.com/mobo-solver/mobo/internal/linear"

type kind uint8

const (
	kindLP kind = iota
	kindSAT
	kinds
)

type shares struct{ share [kinds]float64 }

func newShares(p *linear.Problem) *shares {
	for _, o := range p.Objectives {
		if len(o.Terms) > 0 && o.Terms[0].Coef != o.Terms[len(o.Terms)-1].Coef {
			return &shares{[kinds]float64{0.95, 0.05}}
		}
	}
	return &shares{[kinds]float64{0.05, 0.95}}
}

func (s *shares) of(k kind) float64 { return s.share[k] }
