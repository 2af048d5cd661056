package lp

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file keeps the path of the depth-first search, and gives subtrees to idle
// workers. A subtree travels as the decisions that lead to it.

// tree is the path of a worker through its search tree.
type tree struct {
	path      []bound      // the decisions
	open      []openNode   // from the root down
	liveStack []*liveZones // the zones of the nodes on the path, with spare ones beyond used
	used      int
	buffer    []*region.Zone // scratch for refresh
	finds     int            // solutions that have split a zone in this tree
	abandoned bool           // the search is given up, and proves nothing
}

// bound is a decision in terms of the problem: a variable is above split, or else at most that.
type bound struct {
	variable logic.Var
	above    bool
	split    int64
}

// noBound stands where there is no decision.
var noBound = bound{variable: -1}

// liveZones are the zones of a group that a node has not pruned.
type liveZones struct {
	zones   []*region.Zone // the last one is being solved for
	version int64          // of the round, when they were last looked up
}

// stale is a version that no round has.
const stale = -1

// openNode is the part of a node that waits while its first child is searched.
type openNode struct {
	depth    int   // of the node on the path
	decision bound // that leads to this part; noBound if the node divided its zones instead
	live     *liveZones
	given    bool // to another worker
}

func (t *tree) pushLive(zones []*region.Zone, version int64) *liveZones {
	if t.used == len(t.liveStack) {
		t.liveStack = append(t.liveStack, new(liveZones))
	}
	g := t.liveStack[t.used]
	t.used++
	g.zones = append(g.zones[:0], zones...)
	g.version = version
	return g
}

func (t *tree) popLive() { t.used-- }

// refresh replaces the zones that have been split by their parts.
func (w *Worker) refresh(live *liveZones) {
	for version := w.round.Version(); live.version != version && w.meter.Running(); {
		open, current := w.round.AppendOpen(w.buffer[:0], live.zones, w.meter)
		w.buffer, live.zones = live.zones, open
		if current {
			live.version = version
		}
	}
}

// remaining estimates the share of the tree that is still to do, as if it were balanced.
func (t *tree) remaining() float64 {
	share := math.Ldexp(1, -len(t.path))
	for _, n := range t.open {
		if n.decision != noBound {
			share += math.Ldexp(1, -n.depth-1)
		}
	}
	return share
}

// share gives the largest waiting part of the tree to an idle worker. The tree then
// has no budget any more, since giving it up would waste the work of others.
func (w *Worker) share() {
	for i := range w.open {
		if n := &w.open[i]; !n.given {
			t := task{zones: slices.Clone(n.live.zones), decisions: slices.Clone(w.path[:n.depth]), group: w.group}
			if n.decision != noBound {
				t.decisions = append(t.decisions, n.decision)
			}
			n.given = true
			w.branchLimit = math.MaxInt
			if !w.group.shared { // once it is set, other workers read it
				w.group.shared = true
			}
			w.group.tasks.Add(1)
			w.pool.put(t)
			return
		}
	}
}

// explore searches a tree for the zones, under the given decisions. It returns whether it came to the end.
func (w *Worker) explore(zones []*region.Zone, decisions []bound) bool {
	sub := w.subproblems[0]
	w.path = append(w.path[:0], decisions...)
	w.finds = 0
	w.local = cutRounds{}
	w.abandoned = false
	w.meter.Counts.Nodes++
	mark := sub.push()
	consistent := true
	for _, b := range decisions {
		consistent = consistent && sub.decide(b)
	}
	if consistent {
		w.search(sub, w.pushLive(zones, stale), decision{})
		w.popLive()
	}
	sub.pop(mark)
	running := w.charge(sub)
	return running && !w.abandoned
}

// descend searches the first child of a node, on the given zones and under
// the decision if that is taken. It returns whether the rest is still to do.
func (w *Worker) descend(sub *subproblem, live *liveZones, zones []*region.Zone, d decision) bool {
	depth := len(w.path)
	rest := noBound
	mark := sub.push()
	if d.taken {
		rest = d.opposite().bound(sub)
		w.take(sub, d)
	}
	w.open = append(w.open, openNode{depth: depth, decision: rest, live: live})
	w.search(sub, w.pushLive(zones, live.version), d)
	w.popLive()
	sub.pop(mark)
	last := len(w.open) - 1
	given := w.open[last].given
	w.path, w.open = w.path[:depth], w.open[:last]
	return !given && !w.abandoned
}

// take moves to the child that a decision leads to.
func (w *Worker) take(sub *subproblem, d decision) {
	sub.divide(d.column, d.split, d.value == 1)
	w.path = append(w.path, d.bound(sub))
	w.meter.Counts.Nodes++
}
