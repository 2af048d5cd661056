package sat

import (
	"math/rand/v2"
	"slices"

	"github.com/mobo-solver/mobo/internal/kernel/lcg"
	"github.com/mobo-solver/mobo/internal/objective/pareto"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file is the search of worker.go for problems with integers, on a solver by lazy clause
// generation. An objective is a variable there, so a box is a set of bounds, and needs no encoding.
//
// A descent starts in an open zone, whose bounds propagate far more than blocking clauses do.
// Zones take turns, with budgets that grow, so that no hard one holds up the others.
//
// In a wide domain, each solution may be better than the last by very little. So while a
// descent keeps succeeding, it asks for twice the last gain.

// integerWorker searches the rounds of one problem on one thread.
type integerWorker struct {
	problem  *linear.Problem
	seed     uint64
	params   *params.Set
	settings settings
	random   *rand.Rand

	formula    *integerFormula
	encoded    linear.Objectives // those that the formula is for
	objectives []boundedObjective
	rounds     []*integerRound // those that the worker may come back to

	*integerRound // the current one
	meter         *work.Meter
}

// integerRound is what the worker remembers of a round.
type integerRound struct {
	round  *region.Round
	cursor region.Cursor
	// activation is assumed during the round. The clauses that hold for it alone depend on that (rounds.go).
	activation lcg.Lit
	zones      []attempt // the open ones, as last seen
	descent
}

// attempt is a zone, with how often a search of it has run out of its budget.
type attempt struct {
	zone     *region.Zone
	failures int
}

// descent is the state of the search for one point.
type descent struct {
	box      pareto.Point // where to look next; nil before a descent
	zone     *region.Zone // that the box is, or nil
	last     pareto.Point // the latest solution, or nil
	streak   int          // the solutions in a row
	leaping  bool         // the box asks for more than any gain
	deadline work.Ticks
}

func newIntegerWorker(p *linear.Problem, seed uint64, set *params.Set) *integerWorker {
	return &integerWorker{problem: p, seed: seed, params: set, settings: readSettings(set), random: rand.New(rand.NewPCG(seed, 1))}
}

// Shed has the solver forget what it has learned. It may be called while Search is paused.
func (w *integerWorker) Shed() {
	if w.formula != nil {
		w.formula.solver.Shed()
	}
}

// Search works on the round until the meter says stop. It may be called again
// for the same round, and meanwhile for others.
func (w *integerWorker) Search(r *region.Round, meter *work.Meter) {
	w.meter = meter
	meter.Watch(nil) // the solver outlives the round, so the round's end must not leave it half built
	ready := w.prepare(r)
	if !ready {
		return
	}
	meter.Watch(&r.Done)
	for meter.Running() {
		w.catchUp()
		if w.box == nil || w.zone != nil && !w.stillOpen(w.zone) {
			w.beginDescent()
			continue
		}
		w.step()
	}
}

// prepare readies a solver for the objectives of a round, and enters the round. It returns false if the meter aborts.
func (w *integerWorker) prepare(r *region.Round) bool {
	if !w.encoded.Equal(r.Objectives) {
		f := &integerFormula{solver: lcg.New(w.seed, w.params), problem: w.problem, settings: &w.settings}
		loaded := f.load(w.meter)
		if !loaded {
			return false
		}
		f.solver.Propagate()
		f.preferCheap(r.Objectives)
		w.formula, w.encoded, w.objectives, w.rounds = f, r.Objectives, nil, nil
		for k, o := range r.Objectives {
			w.objectives = append(w.objectives, f.encode(o))
			r.Prove(region.Corner{Point: pareto.Top(len(r.Objectives)).With(k, w.objectives[k].least)})
		}
	}
	solver := w.formula.solver
	w.rounds = slices.DeleteFunc(w.rounds, func(old *integerRound) bool {
		over := old.round != r && old.round.Done.Load()
		if over {
			solver.AddClause(old.activation.Not())
		}
		return over
	})
	at := slices.IndexFunc(w.rounds, func(old *integerRound) bool { return old.round == r })
	if at < 0 {
		at = len(w.rounds)
		activation := solver.NewVar(0, 1, lcg.Derived).Is(true)
		w.rounds = append(w.rounds, &integerRound{round: r, activation: activation, zones: []attempt{{zone: r.RootZone()}}})
	}
	w.integerRound = w.rounds[at]
	return solver.Report(w.meter)
}

// catchUp gives the solver a blocking clause for each point that the round has blocked since it last looked.
func (w *integerWorker) catchUp() {
	blocks, _, _ := w.round.News(&w.cursor)
	for _, b := range blocks {
		var clause []lcg.Lit
		for k, d := range b.Point {
			clause = withLiteral(clause, w.objectives[k].below(d))
		}
		if !b.Permanent {
			clause = append(clause, w.activation.Not())
		}
		w.formula.solver.AddClause(clause...)
	}
}

// withLiteral adds a literal to a clause. Of two on one view it keeps the weaker, as two objectives may be the same variable.
func withLiteral(clause []lcg.Lit, l lcg.Lit) []lcg.Lit {
	if i := slices.IndexFunc(clause, func(old lcg.Lit) bool { return old.View == l.View }); i >= 0 {
		clause[i].Bound = min(clause[i].Bound, l.Bound)
		return clause
	}
	return append(clause, l)
}

// openParts returns what is open of a zone.
func (w *integerWorker) openParts(z *region.Zone) []*region.Zone {
	parts := []*region.Zone{z}
	for current := false; !current && w.meter.Running(); {
		parts, current = w.round.AppendOpen(nil, parts, w.meter)
	}
	return parts
}

func (w *integerWorker) stillOpen(z *region.Zone) bool { return slices.Contains(w.openParts(z), z) }

// beginDescent turns to the next zone. Where zones are too many to build, it starts anywhere.
func (w *integerWorker) beginDescent() {
	const maxDoublings = 20
	w.descent = descent{box: pareto.Top(len(w.objectives)), deadline: noDeadline}
	for len(w.objectives) <= w.settings.maxZoneObjectives && !w.round.Saturated() && len(w.zones) > 0 && w.meter.Running() {
		next := w.zones[0]
		w.zones = w.zones[1:]
		parts := w.openParts(next.zone)
		if len(parts) == 1 && parts[0] == next.zone {
			w.box, w.zone = next.zone.Corner, next.zone
			w.deadline = w.meter.Spent() + w.settings.zoneBudget<<min(next.failures, maxDoublings)
			w.zones = append(w.zones, attempt{next.zone, next.failures + 1})
			return
		}
		if w.seed != 0 {
			w.random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		}
		for _, part := range parts {
			w.zones = append(w.zones, attempt{part, max(0, next.failures-1)})
		}
	}
}

// noDeadline lies beyond all work.
const noDeadline work.Ticks = 1 << 62

// step makes one call of the solver for the box.
func (w *integerWorker) step() {
	solver := w.formula.solver
	assumptions := []lcg.Lit{w.activation}
	for k, d := range w.box {
		assumptions = append(assumptions, w.objectives[k].below(d))
	}
	newsAt := w.meter.Spent() + w.settings.newsInterval.fixed + w.settings.newsInterval.perVar*work.Ticks(solver.NumVars())
	giveUp := func() bool {
		now := w.meter.Spent()
		return now > w.deadline || now > newsAt && w.round.HasNews(w.cursor)
	}
	switch solver.Solve(w.meter, giveUp, assumptions...) {
	case lcg.Satisfiable:
		y := w.round.Offer(w.formula.solution(), w.meter)
		w.meter.Spend(offerCost(w.problem.NumVars + w.problem.Objectives.NumTerms()))
		w.descendFrom(y)
	case lcg.Unsatisfiable:
		w.reportEmpty()
		w.giveUpBox()
	case lcg.Unknown:
		if w.meter.Spent() > w.deadline {
			w.giveUpBox()
		}
	}
}

// descendFrom sets the box for a better solution than y.
func (w *integerWorker) descendFrom(y pareto.Point) {
	w.box, w.zone, w.leaping = w.round.Cell(y), nil, false
	w.streak++
	if w.streak > w.settings.leapAfter {
		w.box = slices.Clone(w.box)
		for k, o := range w.objectives {
			if gain := w.last[k] - y[k]; gain > 0 && y[k] > o.least {
				w.box[k] = min(w.box[k], y[k]+1-2*min(gain, (y[k]-o.least+3)/4))
				w.leaping = true
			}
		}
	}
	w.last = y
	w.deadline = w.meter.Spent() + w.settings.descentBudget
}

// giveUpBox ends the descent, or after a leap has it ask for any gain again.
func (w *integerWorker) giveUpBox() {
	w.box = nil
	if w.leaping {
		w.streak = 0
		w.descendFrom(w.last)
	}
}

// reportEmpty tells the round that the box has no unblocked solution. It widens the box to what the proof needed.
func (w *integerWorker) reportEmpty() {
	core := w.formula.solver.Core()
	widened, bounded := pareto.Top(len(w.box)), false
	for k, o := range w.objectives {
		own := o.below(w.box[k])
		if own == lcg.True.Not() {
			widened, bounded = pareto.Top(len(w.box)).With(k, o.least), true
			break
		}
		for _, l := range core {
			if own != lcg.True && l.View == own.View && l.Bound <= own.Bound {
				widened[k], bounded = min(widened[k], o.cornerOf(l)), true
			}
		}
	}
	if !bounded {
		w.round.Finish()
		return
	}
	if w.zone != nil {
		w.meter.Counts.Zones++
		w.round.Close([]*region.Zone{w.zone})
	}
	if w.zone == nil || !slices.Equal(widened, w.box) {
		w.round.Exclude(widened)
	}
}
