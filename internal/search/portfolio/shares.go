package portfolio

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file sets the engines' shares of a thread's work.
//
// An engine's claim is its first weight, which it takes from the shape of the
// problem (engine.Kind.Weight), times one more than the zones that it has closed lately.
// Shares are in proportion to the claims. An engine may cap its own, and none falls
// below a minimum of 4%. For example, weights of 30 and 1 give 96% and 4%. Once the
// second engine has closed 29 zones and the first none, they have half each.
//
// That follows progress slowly where the weights are wrong, since an engine with a small
// share closes few zones. So the pace of each engine is measured too: all the zones that it
// has closed in main rounds, plus one, over all of its work. An engine with a better pace than the one
// with the highest weight has its claim multiplied by a power of that advantage. A leader that
// closes nothing loses its lead in the same way, as its pace falls with its work.
//
// Turns are dealt by stride scheduling (Waldspurger and Weihl, 1995): each engine
// has a clock that advances by its work divided by its share, and the engine
// whose clock is furthest behind goes next.

// share is the account of one engine on one thread.
type share struct {
	weight   float64 // 0 for an engine.Bidder, which has no share
	progress float64 // closed zones, each of which counts less as the engine's work goes on
	clock    float64
}

// noteProgress records a turn, in which an engine did so much of its total work and closed so many zones.
func (s *share) noteProgress(total, done work.Ticks, zones int64, set *params.Set) {
	fading := math.Pow(float64(total-done+1)/float64(total+1), set.Float(params.ProgressFading))
	s.progress = s.progress*fading + float64(zones)
}

// openAccounts sets each clock as if the engine had done its start cost and one
// slice. So an engine with a small share and a costly start begins late.
func (t *thread) openAccounts() {
	t.shares, t.caps = make([]float64, len(t.members)), make([]float64, len(t.members))
	for i, m := range t.members {
		t.charge(i, t.cfg.Params.Ticks(params.Slice)+m.traits.StartCost)
	}
}

// charge advances the clock of a member that has done so much work.
func (t *thread) charge(index int, done work.Ticks) {
	if t.members[index].weight == 0 {
		return
	}
	leader := slices.MaxFunc(t.members, func(a, b *member) int { return cmp.Compare(a.weight, b.weight) })
	for i, m := range t.members {
		t.shares[i], t.caps[i] = m.weight*(1+m.progress), 1
		if advantage := t.pace(m) / t.pace(leader) / t.trust.margin; advantage > 1 {
			t.shares[i] *= min(math.Pow(advantage, t.cfg.Params.Float(params.PacePower)), math.MaxFloat32)
		}
		if m.limiter != nil {
			t.caps[i] = m.limiter.MaxShare(t.status(m))
		}
	}
	divide(t.shares, t.caps, t.cfg.Params.Float(params.MinShare))
	t.members[index].clock += float64(done) / t.shares[index]
}

// trust says how much evidence it takes to overturn the first weights.
type trust struct {
	margin float64    // an advantage in pace counts only beyond this factor
	work   work.Ticks // is added to each engine's when its pace is measured
}

// trustFor trusts the weights more on a 0-1 problem, since they come from measurements on many of those.
func trustFor(p *linear.Problem, set *params.Set) trust {
	t := trust{1, set.Ticks(params.PaceWork) + set.Ticks(params.PaceWorkPerTerm)*work.Ticks(p.NumTerms())}
	if p.Spans == nil {
		t.margin = set.Float(params.PaceMargin)
	}
	return t
}

// pace returns the zones that a member closes for a tick of work. At first all have the same.
func (t *thread) pace(m *member) float64 {
	return float64(1+m.mainZones) / float64(t.trust.work+m.totalSpent())
}

// furthestBehind returns the member with a share whose clock is the least, or -1 if none has a share.
func (t *thread) furthestBehind() int {
	least := -1
	for i, m := range t.members {
		if m.weight > 0 && (least < 0 || m.clock < t.members[least].clock) {
			least = i
		}
	}
	return least
}

// divide turns claims into shares that add up to 1, in place. A claim of 0 gets
// nothing. Any other gets at most its cap, if there are caps, and at least the minimum.
func divide(claims, caps []float64, minimum float64) {
	var total float64
	for _, claim := range claims {
		total += claim
	}
	if total == 0 {
		return
	}
	for i := range claims {
		claims[i] /= total
	}
	for i, limit := range caps {
		if claims[i] > max(limit, minimum) {
			reassign(claims, i, max(limit, minimum))
		}
	}
	for i := range claims {
		if claims[i] > 0 && claims[i] < minimum {
			raise(claims, i, minimum)
		}
	}
}

// reassign lowers one share, and gives the rest to the others in proportion. A sole share stays whole.
func reassign(shares []float64, i int, value float64) {
	var others float64
	for j, share := range shares {
		if j != i {
			others += share
		}
	}
	if others == 0 {
		return
	}
	for j := range shares {
		shares[j] = shares[j] / others * (1 - value)
	}
	shares[i] = value
}

// raise lifts one share, at the cost of the largest.
func raise(shares []float64, i int, value float64) {
	largest := i
	for j, share := range shares {
		if share > shares[largest] {
			largest = j
		}
	}
	shares[largest] -= value - shares[i]
	shares[i] = value
}
