package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file shares work among alternatives, the arms of a bandit, by their recent gain for
// each tick (Hendel, "Adaptive large neighborhood search for mixed integer programming", 2022).
// Gains fall by orders of magnitude during a run, so what lies back counts less by a power of the work since.

type arm struct {
	gain, work, turns float64 // all faded
}

type bandit struct {
	arms        []arm
	odds        []float64 // scratch
	spent       float64
	exploration float64 // the share of an arm that gains nothing, beside 1 for the best
}

func newBandit(arms int, exploration float64) bandit {
	return bandit{arms: make([]arm, arms), odds: make([]float64, arms), exploration: exploration}
}

// draw returns an arm that has had no turn, or else a random one. The odds
// are such that each arm's part of the work, and not of the turns, is its share.
func (b *bandit) draw(random *rand.Rand) int {
	var best, total float64
	for i, a := range b.arms {
		if a.turns == 0 {
			return i
		}
		best = max(best, a.rate())
	}
	for i, a := range b.arms {
		share := 1.0
		if best > 0 {
			share = max(a.rate()/best, b.exploration)
		}
		total += share * a.turns / a.work
		b.odds[i] = total
	}
	i, _ := slices.BinarySearch(b.odds, total*random.Float64())
	return min(i, len(b.arms)-1)
}

// reward records a turn of an arm.
func (b *bandit) reward(i int, gain float64, done work.Ticks) {
	const fadingPower = 3
	amount := float64(max(done, 1))
	fading := math.Pow((b.spent+amount)/(b.spent+2*amount), fadingPower)
	b.spent += amount
	for k, a := range b.arms {
		b.arms[k] = arm{a.gain * fading, a.work * fading, a.turns * fading}
	}
	b.arms[i].gain += gain
	b.arms[i].work += amount
	b.arms[i].turns++
}

func (a arm) rate() float64 { return a.gain / a.work }
