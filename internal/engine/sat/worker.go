package sat

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/cdcl"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// A worker finds each nondominated point by a descent. It takes any solution, and
// then asks for one that is no worse in any objective and better in some, until there
// is none. This is the CLD algorithm for minimal correction subsets (Marques-Silva
// et al., IJCAI 2013).
//
// For example, after a solution with the values (4, 7), it adds the blocking clause
// (f1 < 4 ∨ f2 < 7) and assumes f1 < 5 and f2 < 8. If that is unsatisfiable, then (4, 7)
// is nondominated. The next descent starts without the assumptions, and the clause
// keeps it away from all that (4, 7) dominates.
//
// A box is given by its upper corner, such as (5, 8) here. It holds the points that
// are below that corner in every objective.

// Worker searches the rounds of one problem on one thread.
type Worker struct {
	problem  *linear.Problem
	seed     uint64
	params   *params.Set // for the solvers
	settings settings
	networks bool // objectives are encoded as selection networks
	encoder  encoder
	clause   []logic.Lit // scratch
	port     *port       // nil unless the worker has joined an exchange of clauses

	// For tests: the techniques that have had an effect, and whether a shared clause was added.
	fired    techniques
	imported bool

	coreFaces coreFaces
	formula
	*roundState // of the current round
	meter       *work.Meter
}

// newWorker returns a worker that has done no work yet.
func newWorker(p *linear.Problem, seed uint64, set *params.Set) *Worker {
	return &Worker{problem: p, seed: seed, params: set, settings: readSettings(set)}
}

// Shed has the solver forget what it has learned. It may be called while Search is paused.
func (w *Worker) Shed() {
	if w.solver != nil {
		w.solver.Shed()
	}
	if own := w.coreFaces.worker; own != nil {
		own.Shed()
	}
}

// Search works on the round until the meter says stop. It may be called again
// for the same round, and meanwhile for others.
func (w *Worker) Search(r *region.Round, meter *work.Meter) {
	w.meter = meter
	meter.Watch(nil) // the solver outlives the round, so the round's end must not leave it half built
	ready := w.prepare(r)
	if !ready {
		return
	}
	if r.IsProbe() {
		searched := w.searchCores(r)
		if searched {
			return
		}
		defer func(start work.Ticks) { w.coreFaces.credit = min(w.coreFaces.credit+meter.Spent()-start, 0) }(meter.Spent())
	}
	meter.Watch(&r.Done)
	if w.box == nil {
		w.box = w.nextStart()
	}
	for meter.Running() {
		y, status := w.findBelow(w.box)
		switch status {
		case cdcl.Satisfiable:
			w.box = r.Cell(y)
			w.biOptSat.noteSolution(y)
		case cdcl.Unsatisfiable:
			w.box = w.nextStart()
		case cdcl.Unknown:
			if meter.Spent() > w.descentDeadline {
				w.box = w.nextStart()
			}
		}
	}
}

// findBelow looks for an unblocked solution in a box, and returns its point. It
// tells the round of the solution, or of the part of space that has none.
func (w *Worker) findBelow(box pareto.Point) (pareto.Point, cdcl.Status) {
	for {
		running := w.catchUp()
		if !running {
			return nil, cdcl.Unknown
		}
		assumptions := w.assumptionsFor(box)
		status := w.solve(assumptions)
		switch status {
		case cdcl.Unsatisfiable:
			w.meter.Counts.Zones++
			w.reportEmpty(box, assumptions)
			return nil, status
		case cdcl.Unknown:
			return nil, status
		case cdcl.Satisfiable:
		}
		version := w.round.Version()
		y := w.offerModel()
		if y.Below(box) && w.round.Version() != version {
			return y, cdcl.Satisfiable
		}
		// The solution is blocked or outside the box. Either another worker was
		// quicker, or a native sum still lacks terms that core boosting has put off.
		w.extendEncodings()
	}
}

// assumptionsFor returns an order literal for each objective, and then the
// round's activation literal if it has one.
func (w *Worker) assumptionsFor(box pareto.Point) []logic.Lit {
	assumptions := make([]logic.Lit, 0, len(box)+1)
	for k, d := range box {
		assumptions = append(assumptions, w.encodings[k].below(d))
	}
	if w.activation != logic.NoLit {
		assumptions = append(assumptions, w.activation)
	}
	return assumptions
}

// solve calls the solver. It gives up at the descent's deadline, and also when it
// is time to take in shared clauses or what others have told the round.
func (w *Worker) solve(assumptions []logic.Lit) cdcl.Status {
	newsAt := w.deadlineAfter(w.settings.newsInterval)
	giveUp := func() bool {
		now := w.meter.Spent()
		return now > w.descentDeadline || w.sharingDue() || now > newsAt && w.round.HasNews(w.cursor)
	}
	return w.solver.SolveUntil(w.meter, giveUp, assumptions...)
}

// extendEncodings adds the terms that the encodings lack to count the cost of the
// solver's model. It reads all counts first, since a change to the solver loses the model.
func (w *Worker) extendEncodings() {
	counts := make([][]int, len(w.encodings))
	for k, e := range w.encodings {
		counts[k] = e.coreCounts()
	}
	for k, e := range w.encodings {
		e.extend(counts[k])
	}
}

// offerModel reports the solver's model, and returns its point in the round.
func (w *Worker) offerModel() pareto.Point {
	x := w.solver.Model(w.problem.NumVars)
	if !w.round.Rounded() { // tightening knows the literals of the true objectives only
		w.tighten(x)
	}
	return w.offer(x)
}

func (w *Worker) offer(x logic.Assignment) pareto.Point {
	y := w.round.Offer(x, w.meter)
	w.meter.Spend(offerCost(w.problem.Objectives.NumTerms()))
	return y
}

// reportEmpty tells the round of a box without unblocked solutions. It first drops the
// bounds that are not in the solver's unsatisfiable core, as the proof did not need them.
func (w *Worker) reportEmpty(box pareto.Point, assumptions []logic.Lit) {
	widened := pareto.Top(len(box))
	bounded := 0
	for k, d := range box {
		if d != pareto.Infinity && slices.Contains(w.solver.Core(), assumptions[k]) {
			widened[k] = d
			bounded++
		}
	}
	switch {
	case bounded == 0:
		w.round.Finish()
	case bounded < len(box) || bounded <= w.settings.maxCornerObjectives:
		w.round.Exclude(widened)
	}
}

// catchUp gives the solver what is new in the round, and exchanges clauses with
// other threads if that is due. It returns whether to go on.
func (w *Worker) catchUp() bool {
	blocks, corners, cuts := w.round.News(&w.cursor)
	for _, c := range cuts {
		w.addCut(c)
	}
	for _, b := range blocks {
		w.addBlockingClause(b)
		w.solver.Report(w.meter)
		if w.meter.Aborted() {
			return false
		}
	}
	for _, c := range corners {
		w.addEmptyCorner(c.Point)
	}
	if w.sharingDue() {
		w.share()
	}
	return w.solver.Report(w.meter)
}

// addBlockingClause demands that some objective be below its value in a blocked
// point. Unless the block is permanent, the clause holds for this round only.
func (w *Worker) addBlockingClause(b region.Block) {
	w.clause = w.clause[:0]
	for k, d := range b.Point {
		w.clause = append(w.clause, w.encodings[k].below(d))
	}
	if b.Permanent {
		w.blocking = true
	} else {
		if w.activation == logic.NoLit {
			w.activation = w.solver.NewVar().Pos()
		}
		w.clause = append(w.clause, w.activation.Not())
	}
	w.solver.AddClause(w.clause...)
}

// addEmptyCorner says that no solution is below a corner in every objective. The
// search is right without that clause, so it makes no new order literal for it.
func (w *Worker) addEmptyCorner(corner pareto.Point) {
	w.clause = w.clause[:0]
	for k, d := range corner {
		w.clause = append(w.clause, w.encodings[k].existingBelow(d).Not())
	}
	w.solver.AddClause(w.clause...)
}
