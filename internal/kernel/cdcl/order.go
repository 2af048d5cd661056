package cdcl

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/vsids"
	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// The decision order picks the next variable to decide. The variables that took
// part in a conflict are bumped, which moves them up in the order. Each mode of the
// search has its own heuristic (both: Biere and Fröhlich, SAT 2015):
//
//   - Focused mode uses VMTF, variable move-to-front. Bumping moves a variable to
//     the front of a queue, and the first unassigned one is decided.
//   - Stable mode uses EVSIDS (package vsids), and decides the unassigned variable with the highest score.

// decisionOrder holds both heuristics. Only that of the current mode is kept up to date.
type decisionOrder struct {
	stable bool // the current mode

	// VMTF.
	links  []link  // by variable
	stamps []int64 // by variable; they rise toward the front
	front  logic.Var
	cursor logic.Var // every variable nearer the front is assigned
	clock  int64     // the latest stamp
	keys   []int64   // scratch for requeue

	scores vsids.Heap[logic.Var] // for EVSIDS; the heap holds at least the unassigned variables
}

// link holds the neighbours of a variable in the queue, or noVar.
type link struct{ behind, ahead logic.Var }

const noVar logic.Var = -1

func (o *decisionOrder) init(decay float64) {
	o.front, o.cursor = noVar, noVar
	o.scores = vsids.New[logic.Var](decay)
}

func (o *decisionOrder) reserve(n int) {
	o.links = make([]link, 0, n)
	o.stamps = make([]int64, 0, n)
	o.scores.Reserve(n)
}

// add puts a new variable at the front of the queue, with a score of 0.
func (o *decisionOrder) add(v logic.Var) {
	o.links = append(o.links, link{})
	o.stamps = append(o.stamps, 0)
	o.scores.Grow(0)
	o.pushFront(v)
	o.cursor = v
	if o.stable {
		o.scores.Insert(v)
	}
}

func (o *decisionOrder) pushFront(v logic.Var) {
	o.clock++
	o.links[v] = link{o.front, noVar}
	o.stamps[v] = o.clock
	if o.front != noVar {
		o.links[o.front].ahead = v
	}
	o.front = v
}

func (o *decisionOrder) moveToFront(v logic.Var) {
	l := o.links[v]
	if l.ahead == noVar {
		return
	}
	if o.cursor == v {
		o.cursor = l.ahead
	}
	o.links[l.ahead].behind = l.behind
	if l.behind != noVar {
		o.links[l.behind].ahead = l.ahead
	}
	o.pushFront(v)
}

// bump moves up the variables that took part in a conflict. They must be assigned.
func (o *decisionOrder) bump(vars []logic.Var) {
	if !o.stable {
		o.requeue(vars)
		return
	}
	for _, v := range vars {
		o.scores.Bump(v)
	}
	o.scores.Decay()
}

// requeue moves variables to the front, and keeps their order among themselves.
// For speed it sorts plain integers, which hold a stamp above an index into vars.
func (o *decisionOrder) requeue(vars []logic.Var) {
	const indexBits = 20
	vars = vars[:min(len(vars), 1<<indexBits)]
	o.keys = o.keys[:0]
	for i, v := range vars {
		o.keys = append(o.keys, o.stamps[v]<<indexBits|int64(i))
	}
	slices.Sort(o.keys)
	for _, key := range o.keys {
		o.moveToFront(vars[key&(1<<indexBits-1)])
	}
}

// release makes the variables of undone literals available again.
func (o *decisionOrder) release(lits []logic.Lit) {
	if o.stable {
		for _, l := range lits {
			o.scores.Insert(l.Var())
		}
		return
	}
	cursor, stamp := o.cursor, o.stamps[o.cursor]
	for _, l := range lits {
		if t := o.stamps[l.Var()]; t > stamp {
			cursor, stamp = l.Var(), t
		}
	}
	o.cursor = cursor
}

// best returns the unassigned variable to decide next. There must be one.
func (o *decisionOrder) best(values []truth) logic.Var {
	if o.stable {
		for values[o.scores.Top().Pos()] != unset {
			o.scores.Pop()
		}
		return o.scores.Top()
	}
	v := o.cursor
	for values[v.Pos()] != unset {
		v = o.links[v].behind
	}
	o.cursor = v
	return v
}

// prefers reports whether v would be decided before w.
func (o *decisionOrder) prefers(v, w logic.Var) bool {
	if o.stable {
		return o.scores.Score(v) > o.scores.Score(w)
	}
	return o.stamps[v] > o.stamps[w]
}

// switchMode changes to the other heuristic, and brings it up to date.
func (o *decisionOrder) switchMode(values []truth) {
	o.stable = !o.stable
	o.cursor = o.front
	if !o.stable {
		return
	}
	for v := o.front; v != noVar; v = o.links[v].behind {
		if values[v.Pos()] == unset {
			o.scores.Insert(v)
		}
	}
}
