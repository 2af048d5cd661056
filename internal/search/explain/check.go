package explain

import (
	"cmp"
	"context"
	"slices"

	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/job"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// A check tries the cheap means first. What they find on a loose part, on a guessed grid or in a
// guessed box is only a hint: a smaller subset, which gets a check of its own.

// finding is what a check has proven.
type finding struct {
	verdict Verdict
	core    stated.Set // if Infeasible: some of the members, which are infeasible too
	values  assignment // if Feasible: values to try rotation from, or nil
}

// assignment has the values of some columns of the system.
type assignment map[stated.ColumnID]rational.Number

// checker decides subsets of one system.
type checker struct {
	*index
	ctx   context.Context
	lower model.Lowerer // nil if the system has no source, and then nothing is loose
	asked job.Job

	effort             work.Ticks
	learning, relaxing share

	outOfMemory bool // a search has been
	fault       error
}

// share is how many times the effort is halved for one of the means. It follows their success.
type share uint8

const (
	firstShare share = 1
	leastShare share = 6
	// effortPerItem is added for each row, column and term, so that a large part is at least loaded and propagated.
	effortPerItem = work.Microsecond
)

func (s share) of(effort work.Ticks, p *part) work.Ticks {
	return effort>>s + work.Ticks(p.size())*effortPerItem
}

func (s *share) follow(success bool) {
	if success {
		*s /= 2
	} else {
		*s = min(*s+1, leastShare)
	}
}

func newChecker(ctx context.Context, s *stated.System, lower model.Lowerer, j job.Job) *checker {
	return &checker{index: newIndex(s), ctx: ctx, lower: lower, asked: j, effort: firstEffort, learning: firstShare, relaxing: firstShare}
}

func (c *checker) raiseEffort() {
	c.effort = min(c.effort*effortGrowth, mostEffort)
	c.learning, c.relaxing = firstShare, firstShare
}

func (c *checker) stopped() bool { return c.ctx.Err() != nil || c.outOfMemory || c.fault != nil }

// smallPart is a size in rows, columns and terms: that of a dozen or two short rows.
const smallPart = 200

// check decides whether some members can hold together, within the current effort.
func (c *checker) check(members stated.Set) finding {
	if c.stopped() {
		return finding{}
	}
	p := c.part(members)
	if core, found := p.plainConflict(); found {
		if f := c.confirm(p, core, true); f.verdict == Infeasible {
			return f
		}
	}
	b := newBox(p)
	f, solved := c.byLearning(p, b)
	if f.verdict == Unknown && !solved && !c.stopped() {
		f = c.byRelaxation(p)
	}
	if f.verdict == Unknown && !c.stopped() {
		f = c.bySearch(p, b)
	}
	// What keeps so small a part open is the width of its box, which more effort would hardly exhaust.
	if f.verdict == Unknown && !c.stopped() && b.wide && p.size() <= smallPart && c.effort >= mostWideEffort {
		f.verdict = beyond
	}
	return f
}

// confirm turns a core of p into a finding. Proven says that it is infeasible as the system states it.
func (c *checker) confirm(p *part, core stated.Set, proven bool) finding {
	if proven && !c.part(core).loose {
		return finding{verdict: Infeasible, core: core}
	}
	if len(core) < len(p.Members) {
		if f := c.check(core); f.verdict == Infeasible {
			return f
		}
	}
	return finding{}
}

// byLearning also reports whether the box has a solution, which leaves nothing for the relaxation to find.
func (c *checker) byLearning(p *part, b *box) (f finding, solved bool) {
	verdict, values, rows := b.learn(c.ctx, c.learning.of(c.effort, p))
	c.learning.follow(verdict != Unknown)
	switch {
	case verdict == Feasible && !p.loose:
		f = feasibleAt(p, b, values)
	case verdict == Infeasible:
		bounds := slices.DeleteFunc(slices.Clone(p.Members), func(id stated.MemberID) bool { return !c.system.Members[id].OfVariable() })
		core := c.part(setOf(append(rows, bounds...)))
		f = c.confirm(p, core.Members, core.bounded())
		if f.verdict == Unknown && b.exact {
			f = finding{verdict: Infeasible, core: p.Members}
		}
	}
	return f, verdict == Feasible
}

func feasibleAt(p *part, b *box, values []rational.Number) finding {
	f := finding{verdict: Feasible, values: make(assignment, len(values))}
	for i, x := range values {
		f.values[p.Columns[i]] = x.Mul(b.units[i])
	}
	return f
}

func (c *checker) byRelaxation(p *part) finding {
	core, found, proven := p.relax(c.ctx, c.relaxing.of(c.effort, p))
	c.relaxing.follow(found)
	if !found {
		return finding{}
	}
	return c.confirm(p, core, proven)
}

// bySearch gives the part to all engines. It takes the box if that is exact. Otherwise the reader
// lowers the part like a file. If it refuses, what is left is to look for a solution under guesses.
func (c *checker) bySearch(p *part, b *box) finding {
	if b.exact {
		if f := c.searchBox(p, b); f.verdict != beyond {
			return f
		}
	}
	if verdict := c.searchLowered(p.Subset); verdict != beyond {
		return finding{verdict: verdict, core: p.Members}
	}
	f := finding{verdict: beyond}
	if c.lower != nil {
		p.Confined = true
		f.verdict = c.searchLowered(p.Subset)
	} else if !b.exact {
		f = c.searchBox(p, b)
	}
	if f.verdict == Infeasible || f.verdict == Unknown && c.effort >= mostGuessEffort && !c.stopped() {
		return finding{verdict: beyond}
	}
	return f
}

func (c *checker) searchBox(p *part, b *box) finding {
	e, err := b.encode(func(id stated.MemberID) bool {
		return id != stated.Always && c.system.Members[id].Kind == stated.ObjectiveBound
	})
	if err != nil {
		return finding{verdict: beyond}
	}
	verdict, solution := c.search(job.Job{Model: e.Model}, c.effort)
	if verdict == Feasible {
		return feasibleAt(p, b, e.values(solution))
	}
	return finding{verdict: verdict, core: p.Members}
}

func (c *checker) searchLowered(subset model.Subset) Verdict {
	if c.lower == nil {
		return beyond
	}
	m, err := c.lower(c.ctx, subset)
	switch {
	case c.stopped():
		return Unknown
	case err != nil:
		return beyond
	}
	verdict, _ := c.search(job.Job{Model: m}, c.effort)
	return verdict
}

// solveAsRead decides the whole problem as a solve would, with no limit on the effort.
func (c *checker) solveAsRead() Verdict {
	if c.stopped() {
		return Unknown // the model may be its owner's again
	}
	verdict, _ := c.search(job.Job{Model: c.asked.Model, Bounds: c.asked.Bounds}, 0)
	return verdict
}

// search runs a job until its first solution. An effort of 0 is no limit.
func (c *checker) search(j job.Job, effort work.Ticks) (Verdict, logic.Assignment) {
	if len(j.Model.Objectives()) == 0 {
		_ = j.Model.AddObjective(model.Objective{}) // an empty sum cannot overflow
	}
	ctx, cancel := context.WithCancel(c.ctx)
	defer cancel()
	j.MemoryLimit, j.Search = c.asked.MemoryLimit, c.asked.Search
	j.Search.Target = make(approx.Epsilons, len(j.Model.Objectives()))
	j.Search.Budget = effort + min(effort, work.Ticks(j.Model.NumVars()+j.Model.NumConstraints())*10*effortPerItem)
	if effort == firstEffort {
		j.Search.Threads = 1 // more would hardly get started, and easy explanations repeat exactly
	}
	j.OnSolution = func(region.Solution) { cancel() }
	answer, err := job.Run(ctx, j)
	outcome := answer.Outcome
	c.fault = cmp.Or(c.fault, err, outcome.Fault)
	switch {
	case c.fault != nil:
	case len(outcome.Solutions) > 0:
		return Feasible, outcome.Solutions[0].Item
	case outcome.Status == search.Infeasible:
		return Infeasible, nil
	case answer.StoppedBy == job.ByMemory:
		c.outOfMemory = true
	}
	return Unknown, nil
}
