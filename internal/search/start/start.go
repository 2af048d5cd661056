// Package start turns the values that a user gives into solutions to start from.
//
// A start that is feasible is used as it is. Any other is repaired if that takes
// little work: by flipping one variable (flip.go), or by small searches around the
// violated constraints (repair.go). Nothing here proves anything, so a start can
// cost time, and never a point.
package start

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/search"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Report says what became of the starts. Each counts once.
type Report struct {
	Used, Repaired, Skipped int
	UnknownNames            []string
}

// budgetPerTerm adds to the budget of all repairs, so that a large model gets some too.
const budgetPerTerm = 2 * work.Microsecond

// Solutions returns the nondominated solutions of p that the starts give. p is the normal
// form of m, with any bounds on objectives. Of cfg it takes the threads, the memory and the
// parameters. Feasible starts are returned even if ctx has ended, and repairs take at
// most half of the time to its deadline. An error is a fault of the solver.
func Solutions(ctx context.Context, m *model.Model, p *linear.Problem, starts []model.Start, cfg search.Config) ([]region.Solution, Report, error) {
	encoder := m.NewEncoder()
	c := &collection{problem: p, extend: linear.Extender(m)}
	// In random order, a budget that ends early leaves repairs all along the front.
	for _, i := range rand.New(rand.NewPCG(0, 0)).Perm(len(starts)) {
		guess := encoder.Nearest(starts[i])
		switch {
		case guess.Foreign:
		case !c.add(guess.Assignment):
			c.unfit = append(c.unfit, guess)
		case guess.Moved:
			c.report.Repaired++
		default:
			c.report.Used++
		}
	}
	if len(c.unfit) > 0 && ctx.Err() == nil {
		c.repairAll(ctx, newRepairer(m, p, cfg))
	}
	c.report.Skipped = len(starts) - c.report.Used - c.report.Repaired
	c.report.UnknownNames = encoder.UnknownNames(starts)
	return c.archive.Entries(), c.report, c.fault
}

// collection holds the solutions so far, and the guesses that wait for repair.
type collection struct {
	problem *linear.Problem
	extend  func(logic.Assignment) logic.Assignment

	mu      sync.Mutex
	archive region.Archive
	unfit   []model.Guess
	left    work.Ticks // of the budget
	report  Report
	fault   error
}

// add keeps an assignment of the model if it is a solution, and reports whether it is.
func (c *collection) add(x logic.Assignment) bool {
	x = c.extend(x)
	if !c.problem.Feasible(x) {
		return false
	}
	y := c.problem.Objectives.Image(x)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.archive.Add(y, x)
	return true
}

func (c *collection) repairAll(ctx context.Context, r *repairer) {
	if deadline, limited := ctx.Deadline(); limited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	threads := min(max(r.cfg.Threads, 1), len(c.unfit))
	c.left = work.Ticks(threads) * (r.cfg.Params.Ticks(params.StartBudget) + budgetPerTerm*r.terms)
	var group sync.WaitGroup
	for range threads {
		group.Go(func() {
			err := fault.Catch(func() { c.repairInTurn(ctx, r) })
			c.settle(&attempt{fault: err}, false)
		})
	}
	group.Wait()
}

// repairInTurn takes up one guess after another, while there is work and time left.
func (c *collection) repairInTurn(ctx context.Context, r *repairer) {
	for ctx.Err() == nil {
		guess, share, ok := c.next()
		if !ok {
			return
		}
		a := &attempt{repairer: r, Guess: guess, share: share}
		added := slices.DeleteFunc(a.repair(ctx), func(x logic.Assignment) bool {
			a.spent += r.terms * checkPerTerm
			return !c.add(x) // repairs know nothing of the bounds on objectives
		})
		c.settle(a, len(added) > 0)
	}
}

// next returns a guess to repair, with its even share of the budget that is left.
func (c *collection) next() (guess model.Guess, share work.Ticks, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.unfit) == 0 || c.left <= 0 || c.fault != nil {
		return guess, 0, false
	}
	guess, share = c.unfit[0], c.left/work.Ticks(len(c.unfit))
	c.unfit = c.unfit[1:]
	return guess, share, true
}

// settle counts an attempt that is over.
func (c *collection) settle(a *attempt, repaired bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.left -= a.spent
	c.fault = cmp.Or(c.fault, a.fault)
	if repaired {
		c.report.Repaired++
	}
}
