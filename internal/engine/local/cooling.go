package local

import (
	"math"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the temperature of simulated annealing. It is measured against the rises in cost
// that moves bring, so it suits any scale, and falls to 0 as the budget runs out.

type cooling struct {
	budget, deadline work.Ticks
	heat             float64 // the first temperature, as a multiple of typical
	typical          float64 // tracks the lowest quarter of the rises
}

// newCooling starts a run. Its heat is random, within a factor of 3 of the given one.
func (w *worker) newCooling(heat float64, budget work.Ticks) cooling {
	return cooling{budget: budget, deadline: w.now() + budget, heat: heat * math.Pow(3, 2*w.random.Float64()-1)}
}

// accepts reports whether to keep a move that changes the cost by so much.
func (w *worker) accepts(c *cooling, cost float64) bool {
	const fall, rise = 0.91, 1.03 // these balance where a quarter of the rises are lower
	switch {
	case cost <= 0:
		return true
	case c.typical == 0:
		c.typical = cost
	case cost < c.typical:
		c.typical *= fall
	default:
		c.typical *= rise
	}
	temperature := c.heat * c.typical * float64(c.deadline-w.now()) / float64(c.budget)
	return cost <= temperature*w.random.ExpFloat64()
}
