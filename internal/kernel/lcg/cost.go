package lcg

import "github.com/mobo-solver/mobo/internal/search/work"

// This file says what each step of the solver costs in ticks. Turns and budgets
// count ticks, so a change here changes the course of every search.

// Building.

const (
	newVarCost        work.Ticks = 200
	addPrecedenceCost work.Ticks = 200
)

func addClauseCost(lits int) work.Ticks           { return work.Ticks(100 + 10*lits) }
func findMachinesCost(precedences int) work.Ticks { return work.Ticks(300 * precedences) }
func addMachineCost(tasks int) work.Ticks         { return work.Ticks(150 * tasks * tasks) }
func addRowCost(terms int) work.Ticks             { return work.Ticks(200 + 60*terms) }

// Propagation.

// eventCost is for making and reading an event on a view that is in so many rows, and for undoing it there.
func eventCost(rows int) work.Ticks { return work.Ticks(30 + 7*rows) }

func visitPrecedencesCost(from, enabled int) work.Ticks { return work.Ticks(4*from + 10*enabled) }

// visitWatchesCost is for so many watches, the clauses that they led to, and the literals read there.
func visitWatchesCost(watches, clauses, lits int) work.Ticks {
	return work.Ticks(10 + 4*watches + 30*clauses + 2*lits)
}

func enforceCost(terms int) work.Ticks { return work.Ticks(15 + 3*terms) }
func machineCost(tasks int) work.Ticks { return work.Ticks(30 + 6*tasks*tasks) }
func traceCost(terms int) work.Ticks   { return work.Ticks(5 + 3*terms) }

// The search.

const (
	decisionCost work.Ticks = 30
	popCost      work.Ticks = 40
)

func backtrackCost(events int) work.Ticks { return work.Ticks(10 * events) }
func queueTasksCost(vars int) work.Ticks  { return work.Ticks(10 * vars) }
func solutionCost(vars int) work.Ticks    { return work.Ticks(2 * vars) }

// Conflict analysis.

func resolutionCost(lits int) work.Ticks            { return work.Ticks(20 + 12*lits) }
func explainRowCost(terms, supports int) work.Ticks { return work.Ticks(3*terms + 20*supports) }
func learnCost(marked int) work.Ticks               { return work.Ticks(300 + 20*marked) }

func collectCost(lists, lits int) work.Ticks { return work.Ticks(10*lists + 15*lits) }
