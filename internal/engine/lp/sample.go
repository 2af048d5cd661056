package lp

import "github.com/mobo-solver/mobo/internal/problem/logic"

// This file tells shards what the top of the tree looks like, so that they can split on the same variables.
//
// A depth-first search spends its first moments in one corner of the tree. So a sample is not the
// current node alone, but also the other child of each decision above it. Pseudocosts guess their
// sizes: the child that gains more is the smaller (Le Bodic and Nemhauser, Mathematical Programming 2017).

// Sample implements [engine.Sampler].
func (w *Worker) Sample(yield func(share float64, lits []logic.Lit)) {
	const leastShare = 0.01 // smaller subtrees say little about the top of the tree
	if !w.inTask || len(w.open) == 0 {
		return
	}
	var lits []logic.Lit
	left := 1.0
	for _, n := range w.open {
		v := n.decision.variable
		if n.decision == noBound || !w.engine.problem.Spans.IsBoolean(v) {
			continue
		}
		waiting := v.Is(n.decision.above)
		share := left * w.pseudocosts.shareOf(waiting)
		yield(share, append(lits, waiting))
		lits = append(lits, waiting.Not())
		left -= share
		if left < leastShare {
			break
		}
	}
	yield(left, lits)
}

// shareOf guesses the part of a subtree that lies in the child where l holds.
func (pc *pseudocosts) shareOf(l logic.Lit) float64 {
	const least = 1e-9 // so that two gains of 0 give a half
	down, up := pc.estimate(l.Var(), 0)+least, pc.estimate(l.Var(), 1)+least
	if l.Negated() {
		return up / (down + up)
	}
	return down / (down + up)
}
