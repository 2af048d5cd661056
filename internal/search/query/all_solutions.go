package query

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search"
)

// Listing holds distinct solutions of one point.
type Listing struct {
	Solutions []logic.Assignment
	End       End
}

// End says why a listing has no further solution.
type End uint8

// The ends.
const (
	Stopped End = iota // it is not known whether there is one
	CutOff             // there is one, beyond the limit
	Whole              // there is none
)

// AllSolutions lists up to most solutions for each point of an outcome on p.
// Only an Exact outcome has points that are known to be nondominated, so those
// of any other keep their one solution. Of cfg it takes the threads, the seed, the
// parameters, NoPresolve, the memory settings, and the budget, which holds for each point.
//
// If ctx has a deadline, the listings stop early enough for their solutions to
// be written by about then. So they can be Stopped before ctx is done.
//
// A panic in one thread stops all of them, and is returned as an internal
// error. The listings then hold what was found before it.
func AllSolutions(ctx context.Context, p *linear.Problem, o search.Outcome, most int, cfg search.Config) ([]Listing, error) {
	listings := make([]Listing, len(o.Solutions))
	for i, s := range o.Solutions {
		listings[i].Solutions = []logic.Assignment{s.Item}
	}
	if o.Status != search.Exact {
		return listings, nil
	}
	p = p.Binary() // a solution is blocked by a clause on its bits
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	d := newDelivery(ctx, stop)
	defer d.release()
	workers := max(1, min(cfg.Threads, len(listings)))
	cfg.Threads /= workers
	var next atomic.Int64
	var team sync.WaitGroup
	faults := make([]error, workers)
	for w := range workers {
		team.Go(func() {
			e := enumerator{ctx: ctx, problem: p, cfg: cfg, finders: allFinders(), delivery: d}
			for {
				i := next.Add(1) - 1
				if i >= int64(len(listings)) || ctx.Err() != nil {
					return
				}
				listings[i], faults[w] = e.list(o.Solutions[i], most)
				if faults[w] != nil {
					stop()
				}
			}
		})
	}
	team.Wait()
	return listings, cmp.Or(faults...)
}

// list finds the solutions of a nondominated point, given one of them. After a
// panic it returns those found so far, with an internal error.
func (e *enumerator) list(first region.Solution, most int) (Listing, error) {
	c := newCollection(first.Item)
	end := Stopped
	err := fault.Catch(func() {
		e.begin(first.Point)
		end = e.collect(c, most)
	})
	listed := c.solutions[:min(len(c.solutions), most)]
	if end != Stopped { // a stopped run has no time for it
		slices.SortFunc(listed, compareAssignments)
	}
	return Listing{listed, end}, err
}

// collect adds the other solutions of the current point to c. It looks for one
// more than may be listed, to tell whether there is one. The cheap ways go first:
// it flips variables of each solution, then blocks each, and only then calls a solver.
func (e *enumerator) collect(c *collection, most int) End {
	end := Stopped
	flipped, blocked := 0, 0 // the solutions that have been through each step
	for end == Stopped && e.meter.Running() {
		switch n := len(c.solutions); {
		case n > most:
			end = CutOff
		case flipped < n:
			for x := range flips(e.problem, c.solutions[flipped]) {
				e.keep(c, x)
				if len(c.solutions) > most || !e.meter.Running() {
					break
				}
			}
			flipped++
			e.meter.Spend(flipsCost(e.loadWork))
		case blocked < n:
			e.block(c.solutions[blocked])
			blocked++
		default:
			a := e.next()
			if a.none {
				end = Whole
			} else if !a.open() {
				e.keep(c, a.solution)
			}
		}
	}
	return end
}

// keep adds a solution to c, and sets aside what its delivery needs.
func (e *enumerator) keep(c *collection, x logic.Assignment) {
	isNew := c.add(x)
	if isNew {
		e.delivery.add(deliveryTime(x, e.loadWork))
	}
	e.meter.Spend(keepCost(x))
}

// compareAssignments orders by the first variable that differs, true first.
func compareAssignments(x, y logic.Assignment) int {
	for i, word := range x {
		if differ := word ^ y[i]; differ != 0 {
			return 1 - 2*int(word>>bits.TrailingZeros64(differ)&1)
		}
	}
	return 0
}
