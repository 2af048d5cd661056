package sat

import (
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// In cube-and-conquer (Heule, Kullmann, Wieringa and Biere, HVC 2011), threads divide one long proof
// by cubes: sets of literals that each assumes beside the box. Here cubes are made on demand.
//
// A worker whose search of a box has become long offers it as a split. Another whose search is long too
// joins if its own box holds that one, since it needs that proof anyway. A worker halves its cube when
// another waits, on the variable that has lately divided its search most evenly.
//
// A cube that has no unblocked solution in the box becomes a clause of every solver, and so does
// the box itself after its last cube. Each worker's own solver then refutes the box at once. These
// clauses hold for unblocked solutions, as the shared ones do (rounds.go).

// splits holds those of all rounds that are not done.
type splits struct {
	mu     sync.Mutex // guards all that they hold
	rounds map[*region.Round]*roundSplits
}

type roundSplits struct {
	open    []*split
	refuted []refutation // in the order in which they were found
}

// split is a box whose proof is being divided.
type split struct {
	box     pareto.Point
	needed  pareto.Point  // those of its bounds that the refutations so far rest on
	waiting [][]logic.Lit // the cubes that no worker has
	left    int           // the cubes that are not refuted
	wanted  bool          // a worker has found none waiting
}

// refutation says that no unblocked solution lies in the box and has all literals of the cube.
type refutation struct {
	box  pareto.Point
	cube []logic.Lit
}

// splitter is a worker's part in the splits of one round.
type splitter struct {
	box   pareto.Point // its own
	due   work.Ticks   // the work on that box, or on the cube, before it is long
	known int          // the refutations that the solver has

	split *split // that the cube is of; nil if the worker has none
	cube  []logic.Lit
	seen  []int32 // by literal: how often it held when the search of the cube paused
}

// solveOrSplit is solve for the assumptions of a box, but may work on a cube of it instead.
// Its answer is unsatisfiable only if the solver has refuted the very assumptions.
func (w *Worker) solveOrSplit(box pareto.Point, assumptions []logic.Lit) cdcl.Status {
	if !w.sharing || !w.params.On(params.SATSplit) {
		return w.solve(assumptions)
	}
	if !w.round.Exact() && w.activation == logic.NoLit { // which addRefutation needs, and the assumptions lack
		w.activation = w.solver.NewVar().Pos()
		return cdcl.Unknown
	}
	s := &w.splitter
	if !slices.Equal(s.box, box) {
		w.giveCubeBack()
		s.box, s.due = box, w.params.Ticks(params.SATSplitAfter)
	}
	if s.split != nil || s.due <= 0 {
		w.withSplits(w.takeOrHalveCube)
		w.addRefutations()
	}
	if s.split == nil {
		return w.solveTimed(assumptions)
	}
	own := len(s.cube) == 0 && slices.Equal(s.split.box, box)
	bounds := w.assumptionsFor(s.split.box)
	status := w.solveTimed(append(bounds, s.cube...))
	switch status {
	case cdcl.Unsatisfiable:
		w.refuteCube(bounds)
		if !own {
			w.addRefutations()
			return cdcl.Unknown
		}
	case cdcl.Unknown:
		w.noteLiterals()
	case cdcl.Satisfiable:
	}
	return status
}

func (w *Worker) solveTimed(assumptions []logic.Lit) cdcl.Status {
	start := w.meter.Spent()
	status := w.solve(assumptions)
	w.splitter.due -= w.meter.Spent() - start
	return status
}

// withSplits calls f with the splits of the current round, while no other worker can change them.
func (w *Worker) withSplits(f func(*roundSplits)) {
	all := &w.port.splits
	all.mu.Lock()
	defer all.mu.Unlock()
	if all.rounds[w.round] == nil {
		live := map[*region.Round]*roundSplits{w.round: new(roundSplits)}
		for round, its := range all.rounds {
			if !round.Done.Load() {
				live[round] = its
			}
		}
		all.rounds = live
	}
	f(all.rounds[w.round])
}

// takeOrHalveCube takes a cube if the worker has none, and else halves its own if that is due.
func (w *Worker) takeOrHalveCube(shared *roundSplits) {
	switch s := &w.splitter; {
	case s.split == nil:
		w.takeCube(shared)
	case s.split.left == 0:
		w.leaveSplit()
	case s.split.wanted && s.due <= 0:
		w.halveCube()
	}
}

// takeCube takes the largest waiting cube of the first split within the worker's box. If there is no such split, it offers that box.
func (w *Worker) takeCube(shared *roundSplits) {
	s := &w.splitter
	shared.open = slices.DeleteFunc(shared.open, func(old *split) bool { return old.left == 0 })
	at := slices.IndexFunc(shared.open, func(other *split) bool { return other.box.AtMost(s.box) })
	if at < 0 {
		at = len(shared.open)
		shared.open = append(shared.open, &split{box: s.box, needed: pareto.Top(len(s.box)), waiting: [][]logic.Lit{nil}, left: 1})
	}
	from := shared.open[at]
	if len(from.waiting) == 0 {
		from.wanted = true
		return
	}
	s.split = from
	w.beginCube(from.waiting[0])
	from.waiting = from.waiting[1:]
}

func (w *Worker) beginCube(cube []logic.Lit) {
	s := &w.splitter
	s.cube, s.due = cube, w.params.Ticks(params.SATHalveAfter)
	s.seen = slices.Grow(s.seen[:0], 2*w.problem.NumVars)[:2*w.problem.NumVars]
	clear(s.seen)
}

// noteLiterals counts the literals that hold where the search has paused.
func (w *Worker) noteLiterals() {
	for l := range logic.Lit(len(w.splitter.seen)) {
		if w.solver.Holds(l) {
			w.splitter.seen[l]++
		}
	}
	w.meter.Spend(work.Ticks(len(w.splitter.seen)))
}

// halveCube splits the cube on the variable with the greatest product of its two counts. It keeps
// the half that it has seen more of. It does nothing if no variable has had both values.
func (w *Worker) halveCube() {
	s := &w.splitter
	best, most := logic.NoLit, int64(0)
	for v := range logic.Var(w.problem.NumVars) {
		yes, no := int64(s.seen[v.Pos()]), int64(s.seen[v.Neg()])
		if yes*no > most {
			best, most = v.Is(yes > no), yes*no
		}
	}
	if best == logic.NoLit {
		return
	}
	s.split.waiting = append(s.split.waiting, append(slices.Clip(s.cube), best.Not()))
	s.split.left++
	s.split.wanted = false
	w.beginCube(append(slices.Clip(s.cube), best))
}

// refuteCube tells all workers of the cube that the solver has just refuted, under the given
// assumptions for the split's box. It leaves out what is not in the core.
func (w *Worker) refuteCube(bounds []logic.Lit) {
	s, core := &w.splitter, w.solver.Core()
	r := refutation{box: pareto.Top(len(s.split.box))}
	for k, d := range s.split.box {
		if slices.Contains(core, bounds[k]) {
			r.box[k] = d
		}
	}
	r.cube = slices.DeleteFunc(slices.Clone(s.cube), func(l logic.Lit) bool { return !slices.Contains(core, l) })
	w.refutedCubes += min(len(r.cube), 1)
	w.withSplits(func(shared *roundSplits) {
		shared.refuted = append(shared.refuted, r)
		for k, d := range r.box {
			s.split.needed[k] = min(s.split.needed[k], d)
		}
		switch {
		case len(r.cube) == 0: // the proof did not need the cube
			s.split.left = 0
		case s.split.left == 1:
			shared.refuted = append(shared.refuted, refutation{box: slices.Clone(s.split.needed)})
			s.split.left = 0
		case s.split.left > 1:
			s.split.left--
		}
		w.leaveSplit()
	})
}

// leaveSplit lets go of the cube. After the last of a split, the worker has its own box to itself for a while.
func (w *Worker) leaveSplit() {
	s := &w.splitter
	s.due = 0
	if s.split.left == 0 {
		s.due = w.params.Ticks(params.SATSplitAfter)
	}
	s.split, s.cube = nil, nil
}

// giveCubeBack leaves the worker's cube, if it has one, to the others.
func (w *Worker) giveCubeBack() {
	s := &w.splitter
	if s.split == nil {
		return
	}
	w.withSplits(func(*roundSplits) {
		s.split.waiting = append(s.split.waiting, s.cube)
		w.leaveSplit()
	})
}

// addRefutations gives the solver those that it lacks.
func (w *Worker) addRefutations() {
	var fresh []refutation
	w.withSplits(func(shared *roundSplits) { fresh = shared.refuted[min(w.splitter.known, len(shared.refuted)):] })
	w.splitter.known += len(fresh)
	for _, r := range fresh {
		w.addRefutation(r)
	}
}

// addRefutation adds the clause that rules out a cube in a box. Unless the round is
// exact, that rests on what the round alone blocks, and so holds for it alone.
func (w *Worker) addRefutation(r refutation) {
	var clause []logic.Lit
	for k, d := range r.box {
		clause = append(clause, w.encodings[k].below(d).Not())
	}
	for _, l := range r.cube {
		clause = append(clause, l.Not())
	}
	if !w.round.Exact() {
		clause = append(clause, w.activation.Not())
	}
	w.blocking = true
	w.solver.AddClause(clause...)
}
