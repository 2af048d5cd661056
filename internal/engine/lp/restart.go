package lp

import "math"

// This file gives up a tree that has taken far more than the others and has barely begun. Such a tree
// mostly began with a poor solution or without cuts, and a fresh one has the points, the cuts
// and the pseudocosts of the meantime. Each restart of a zone doubles its allowance.

// averageTree returns the branchings for each finished tree so far.
func (w *Worker) averageTree() int {
	const priorTrees = 4 // so that the first trees do not set a large average
	return w.branchings / (w.finishedTrees + priorTrees)
}

// planReview sets the time to judge a tree that is about to start, after so many restarts of its zones.
func (w *Worker) planReview(attempts int) {
	const maxDoublings = 10
	allowance := int64(w.tuning.reviewAfter+2*w.averageTree()) << min(attempts, maxDoublings)
	w.reviewAt = int(min(int64(w.branchings)+allowance, math.MaxInt))
}

// review ends the budget of the current tree, unless a fair part of it is done or others work on it.
func (w *Worker) review() {
	w.reviewAt = math.MaxInt
	if !w.group.shared && 1-w.remaining() < w.tuning.reviewDone {
		w.branchLimit = 0
		w.engine.note(restarts)
	}
}
