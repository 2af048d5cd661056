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
	typical     float64 // the gain of a turn that has any, lately
	greedy      bool    // shares follow the square of the gains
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
		best = max(best, b.hope(a))
	}
	for i, a := range b.arms {
		share := 1.0
		if best > 0 {
			share = b.hope(a) / best
		}
		if b.greedy {
			share *= share
		}
		share = max(share, b.exploration)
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
	if gain > 0 {
		b.typical = float64(0.8*min(b.typical, 4*gain+b.typical/2)) + float64(0.2*gain)
	}
}

// hope returns the gain of an arm for each tick, if its next turn were a success. So an
// arm that has had little work is tried again, and all are alike once old gains have faded.
func (b *bandit) hope(a arm) float64 { return (a.gain + b.typical) / a.work }

// replaceWorst clears the arm with the least gain for each tick, if a newcomer's turn was better, and returns it. Else it returns -1.
func (b *bandit) replaceWorst(gain float64, done work.Ticks) int {
	worst, least := -1, gain/float64(max(done, 1))
	for i, a := range b.arms {
		if a.turns > 0 && a.gain/a.work < least {
			worst, least = i, a.gain/a.work
		}
	}
	if worst >= 0 {
		b.arms[worst] = arm{}
	}
	return worst
}

// untried reports whether some arm has had no turn.
func (b *bandit) untried() bool {
	return slices.ContainsFunc(b.arms, func(a arm) bool { return a.turns == 0 })
}
