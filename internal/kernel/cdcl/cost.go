package cdcl

import "github.com/mobo-solver/mobo/internal/search/work"

// This file says what each step of the solver costs in ticks. Turns, modes and
// budgets all count ticks, so a change here changes the course of every search.

// Building the formula.

func addClauseCost(lits int) work.Ticks  { return work.Ticks(20 + 8*lits) }
func addTermsCost(terms int) work.Ticks  { return work.Ticks(200 + 30*terms) }
func addBoundCost(bounds int) work.Ticks { return work.Ticks(200 + 2*bounds) }

// Propagation.

func visitPairsCost(pairs int) work.Ticks { return work.Ticks(14 + pairs) }

// visitWatchesCost is for so many watches, of which so many led to their clause.
func visitWatchesCost(watches, clauses int) work.Ticks {
	return work.Ticks(9 + 3*watches + 18*clauses)
}

func propagateSumsCost(lits, occurrences int) work.Ticks { return work.Ticks(2*lits + 8*occurrences) }
func enforceSumCost(scannedTerms int) work.Ticks         { return work.Ticks(10 + 2*scannedTerms) }

// The covering bound.

func readCountCost(lits int) work.Ticks          { return work.Ticks(5 + 2*lits) }
func readRowsCost(rows, lits int) work.Ticks     { return work.Ticks(8*rows + lits) }
func coverStepCost(lits, entries int) work.Ticks { return work.Ticks(100 + 4*lits + 3*entries) }
func lookAheadCost(lits, words int) work.Ticks   { return work.Ticks(3*lits + words) }
func proveCoverCost(lits, entries, terms int) work.Ticks {
	return work.Ticks(5*lits + entries + 30*terms)
}

// The search.

const decisionCost work.Ticks = 25

func assumeCost(assumptions int) work.Ticks { return work.Ticks(2 * assumptions) }
func backtrackCost(lits int) work.Ticks     { return work.Ticks(6 * lits) }
func targetPhasesCost(lits int) work.Ticks  { return work.Ticks(lits) }
func modelCost(vars int) work.Ticks         { return work.Ticks(vars) }
func shuffleCost(vars int) work.Ticks       { return work.Ticks(10 * vars) }

// Conflict analysis.

func resolutionCost(lits int) work.Ticks { return work.Ticks(20 + 5*lits) }

// learnCost is for all but the resolution steps: bumping the variables met, and minimising.
func learnCost(met, examined int) work.Ticks { return work.Ticks(300 + 25*met + 20*examined) }

func explainSumCost(trueTerms int) work.Ticks { return work.Ticks(20 + 4*trueTerms) }

// Maintenance.

func cleanPairsCost(pairs int) work.Ticks         { return work.Ticks(2 * pairs) }
func collectCost(lits, arenaWords int) work.Ticks { return work.Ticks(4*lits + 5*arenaWords) }
func vivifyCandidateCost(lits int) work.Ticks     { return work.Ticks(100 + 30*lits) }
