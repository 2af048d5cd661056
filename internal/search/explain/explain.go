// Package explain finds an irreducible infeasible subset (IIS) of the constraints and
// bounds of a problem: members that cannot hold together, but can without any one of them.
//
// It is a deletion filter (Chinneck and Dravnieks, 1991) that drops members in blocks. A block doubles after a
// success and halves after a failure, so k members among n cost about k log n checks. A check that
// proves infeasibility also names a core, and all outside that goes at once.
//
// A member is dropped only on a proof that the rest is infeasible, and counts as needed only
// on a solution of the rest. A check that runs out of effort is repeated later with more.
//
//	translate.go  the system of a model; also meaning.go, and wording.go for its texts
//	check.go      whether a subset is feasible, by the means below
//	part.go       the rows and columns of a subset
//	lattice.go    rows without a solution in integers
//	box.go        a grid and a box for them; derive.go propagates bounds
//	learn.go      cores and solutions by clause learning
//	farkas.go     cores by the linear relaxation
//	encode.go     the model for a search by all engines
//	rotate.go     further needed members from one solution
package explain

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/mobo-solver/mobo/internal/fault"
	"github.com/mobo-solver/mobo/internal/problem/stated"
	"github.com/mobo-solver/mobo/internal/search/job"
	"github.com/mobo-solver/mobo/internal/search/memory"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Verdict says what is proven of some members.
type Verdict uint8

// The verdicts.
const (
	// Unknown says that the effort or the time ran out.
	Unknown Verdict = iota
	Feasible
	Infeasible
	// beyond says that no fair effort would decide it, as for a variable with no bound that can be derived.
	beyond
)

// Member is a member of an explanation.
type Member struct {
	stated.Member
	Needed bool // the others are proven to have a solution
}

// Answer is what Run has proven.
type Answer struct {
	Verdict Verdict
	// Members cannot hold together. Constraints come first.
	Members []Member
	// StoppedBy is what ended the run early, if anything did.
	StoppedBy job.Stop
}

// Progress is told how many members are left, and how many of those are known to be needed.
type Progress func(members, needed int)

// Efforts of one check.
const (
	firstEffort     = 100 * work.Millisecond
	effortGrowth    = 4
	mostWideEffort  = 400 * work.Millisecond // from which a check of a small part in a wide box is not repeated
	mostGuessEffort = work.Second            // from which a search under guesses, which can prove no infeasibility, is not repeated
	mostEffort      = 1e8 * work.Second      // years, and far from an overflow
)

// Run explains why the model of j has no solution within its bounds on objectives, until it is
// done or ctx ends. Of the rest of j it uses the search's settings and the memory limit.
// An error is a fault of the solver.
func Run(ctx context.Context, j job.Job, progress Progress) (Answer, error) {
	ctx, release := memory.Limit(j.MemoryLimit).Guard(ctx, func() {})
	defer release()
	system, lower, err := translate(ctx, j.Model, j.Bounds)
	if ctx.Err() != nil {
		return Answer{StoppedBy: stopCause(ctx)}, nil
	}
	if err != nil {
		return Answer{}, err
	}
	f := &filter{checker: newChecker(ctx, system, lower, j), standing: make([]Verdict, len(system.Members)), progress: progress}
	// Setting up a check of millions of rows takes seconds, which a stop must not wait for.
	done := make(chan error, 1)
	go func() {
		panicked := fault.Catch(f.run)
		done <- cmp.Or(panicked, f.fault)
	}()
	select {
	case err = <-done:
	case <-ctx.Done():
	}
	return f.answer(), err
}

// filter shrinks an infeasible set.
type filter struct {
	*checker

	// The filter holds mu to change these, so that another goroutine can take the answer.
	mu       sync.Mutex
	verdict  Verdict // on the whole problem
	kept     stated.Set
	standing []Verdict // by member: on kept without it, or on a superset of that if it is Feasible
	needed   int       // how many of those are Feasible
	progress Progress  // nil once the answer has been taken
}

func (f *filter) run() {
	f.checkAll()
	if f.verdict == Infeasible {
		f.shrink()
	}
}

// take records a finding on the whole problem, or a smaller infeasible set.
func (f *filter) take(found finding) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.verdict, f.kept = found.verdict, found.core
}

func (f *filter) report() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.progress != nil {
		f.progress(len(f.kept), f.needed)
	}
}

// checkAll decides the whole problem.
func (f *filter) checkAll() {
	all := make(stated.Set, len(f.system.Members))
	for i := range all {
		all[i] = stated.MemberID(i)
	}
	for ; !f.stopped(); f.raiseEffort() {
		found := f.check(all)
		if found.verdict == beyond {
			found = finding{verdict: f.solveAsRead(), core: all}
		}
		if found.verdict != Unknown {
			f.take(found)
			return
		}
	}
}

// shrink goes over the undecided members with ever more effort.
func (f *filter) shrink() {
	for !f.stopped() {
		before := len(f.kept)
		f.pass(false)
		f.pass(true)
		shrunk := len(f.kept) < before
		for _, id := range f.kept {
			if shrunk && f.standing[id] == beyond {
				f.settle(id, Unknown) // what is left may be easier
			}
		}
		if !slices.ContainsFunc(f.kept, f.open) {
			return
		}
		if !shrunk {
			f.raiseEffort()
		}
	}
}

func (f *filter) open(id stated.MemberID) bool { return f.standing[id] == Unknown }

// pass tries to drop each open constraint, or each open bound on a variable. Constraints go
// first, since a user would rather read few of them, and a bound leaves with its last row.
func (f *filter) pass(bounds bool) {
	waiting := slices.DeleteFunc(slices.Clone(f.kept), func(id stated.MemberID) bool { return f.system.Members[id].OfVariable() != bounds })
	size := len(waiting) / 2
	for !f.stopped() {
		f.report()
		waiting = slices.DeleteFunc(waiting, func(id stated.MemberID) bool { return !f.open(id) || !f.kept.Has(id) })
		if len(waiting) == 0 {
			return
		}
		size = min(max(size, 1), len(waiting))
		block := waiting[:size]
		found := f.check(slices.DeleteFunc(slices.Clone(f.kept), block.Has))
		switch {
		case found.verdict == Infeasible:
			f.take(found)
			size *= 2
		case size > 1:
			size /= 2
		default:
			f.settle(block[0], found.verdict)
			waiting = waiting[1:]
		}
		if found.values != nil {
			f.rotate(found.values)
		}
	}
}

// settle records the verdict on the kept members without one.
func (f *filter) settle(id stated.MemberID, verdict Verdict) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.standing[id] = verdict
	if verdict == Feasible {
		f.needed++
	}
}

// answer returns what is proven so far, and ends the reports of progress.
func (f *filter) answer() Answer {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.progress = nil
	a := Answer{Verdict: f.verdict}
	if f.verdict == Unknown || f.verdict == Infeasible && slices.ContainsFunc(f.kept, f.open) {
		a.StoppedBy = stopCause(f.ctx)
	}
	if f.verdict != Infeasible {
		return a
	}
	for _, id := range f.kept {
		a.Members = append(a.Members, Member{f.system.Members[id], f.standing[id] == Feasible})
	}
	rank := map[stated.Kind]int{stated.ObjectiveBound: 1, stated.LowerBound: 2, stated.UpperBound: 2}
	slices.SortStableFunc(a.Members, func(m, n Member) int { return cmp.Compare(rank[m.Kind], rank[n.Kind]) })
	return a
}

// stopCause says why a run has ended early. If ctx has not, a search ran out of memory.
func stopCause(ctx context.Context) job.Stop {
	switch {
	case ctx.Err() == nil || errors.Is(context.Cause(ctx), memory.ErrLimit):
		return job.ByMemory
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return job.ByTime
	}
	return job.BySignal
}
