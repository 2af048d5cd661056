package sat

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// One solver serves many rounds, and this file decides what it may carry from
// one to the next. Its clauses are of three kinds:
//
//   - Some hold for every solution: the constraints, the definitions of order
//     literals, empty corners and objective-space cuts. They stay.
//   - Some hold for one round: those that block more than a solution dominates, as
//     an ε allows. They apply only while the round's activation literal is true, and
//     so does all that is learned from them. It is assumed during the round, and made
//     false after it.
//   - Some hold only for solutions that the archive does not dominate: the
//     permanent ones that block a solution's own point, and those that other threads send.
//
// When a round has other objectives than the one before, the encodings of the
// old ones are dropped, which makes their order literals false. A clause of the
// third kind would then forbid solutions that it was never meant to. So a solver
// that holds or shares such clauses keeps its objectives for life, and a round
// on other objectives gets a new solver.

// formula is a solver with all that is known of its variables and clauses. No
// part of it outlives the solver.
type formula struct {
	solver        *cdcl.Solver
	truth         logic.Lit // always true
	objectiveLits objectiveLiterals
	atMostOnes    atMostOnes
	encodings     []*objectiveEncoding // of the current round's objectives
	cuts          map[*region.Cut]bool // those that have been considered
	rounds        []*roundState        // those that the worker may come back to
	// blocking is set once the solver holds a clause of the third kind. From then
	// on, what it proves holds for unblocked solutions only.
	blocking bool
	// sharing is set if the solver exchanges clauses with those of other threads.
	sharing bool
}

// roundState is what the worker remembers of a round, so that it can leave it and come back.
type roundState struct {
	round           *region.Round
	cursor          region.Cursor // how many of the round's blocked points, corners and cuts the solver has
	activation      logic.Lit     // NoLit until a clause needs it
	box             pareto.Point  // where to look next; nil before the first descent
	descentDeadline work.Ticks    // when to abandon the current descent
	biOptSat        biOptSat
}

// prepare readies the solver for a round. It returns false if the meter aborts.
func (w *Worker) prepare(r *region.Round) bool {
	fresh := !w.canServe(r)
	if fresh {
		loaded := w.load(w.sharesIn(r))
		if !loaded {
			return false
		}
	}
	w.enter(r)
	for k, o := range r.Objectives {
		old := w.encodings[k]
		if old != nil && old.objective.Equal(o) {
			continue
		}
		if old != nil {
			old.drop()
		}
		w.encodings[k] = w.encode(k, o)
	}
	if fresh {
		w.addCoveringRows()
	}
	if fresh && w.port != nil {
		// Only now, so that all threads find the same cores and build the same totalizers.
		w.solver.Shuffle(uint64(w.port.index))
	}
	return w.solver.Report(w.meter)
}

// sharesIn reports whether the worker shares clauses in a round. The exchange
// has names for the true objectives only.
func (w *Worker) sharesIn(r *region.Round) bool { return w.port != nil && !r.Rounded() }

// canServe reports whether the present solver may work on the round.
func (w *Worker) canServe(r *region.Round) bool {
	if w.solver == nil {
		return false
	}
	return w.encodes(r) || !w.blocking && !w.sharing && !w.sharesIn(r)
}

// encodes reports whether the solver holds the objectives of the round.
func (w *Worker) encodes(r *region.Round) bool {
	for k, e := range w.encodings {
		if e == nil || !e.objective.Equal(r.Objectives[k]) {
			return false
		}
	}
	return true
}

// enter makes the round the current one. It retires the clauses of rounds that
// are over, and of all rounds if the objectives are about to change.
func (w *Worker) enter(r *region.Round) {
	changing := !w.encodes(r)
	var kept []*roundState
	for _, state := range w.rounds {
		switch {
		case !changing && !state.round.Done.Load():
			kept = append(kept, state)
		case state.activation != logic.NoLit:
			w.solver.AddClause(state.activation.Not())
		}
	}
	at := slices.IndexFunc(kept, func(state *roundState) bool { return state.round == r })
	if at < 0 {
		at = len(kept)
		kept = append(kept, &roundState{round: r, activation: logic.NoLit})
	}
	w.rounds = kept
	w.roundState = kept[at]
}
