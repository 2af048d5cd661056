package presolve

import "github.com/mobo-solver/mobo/internal/search/work"

// This file holds what presolve charges to the meter. A tick is about a
// nanosecond. Probing is charged by its clause learning solver.

// applyCost is for rewriting a problem with so many literals in clauses, variables and terms in rows and objectives.
func applyCost(lits, vars, terms int) work.Ticks { return work.Ticks(8*lits + 32*(vars+terms)) }

// propagationCost is for a whole pass, with its occurrence lists.
func propagationCost(occurrences, vars int) work.Ticks { return work.Ticks(15 * (occurrences + vars)) }

// componentsCost is for building the implication graph and finding its components.
func componentsCost(edges, vars int) work.Ticks { return work.Ticks(25 * (edges + vars)) }

// Bounds and coefficients.

func visitRowCost(entries int) work.Ticks { return work.Ticks(10 + 5*entries) }

// groupsCost is for finding the groups of a problem, or for dividing its rows by them.
func groupsCost(terms int) work.Ticks { return work.Ticks(30 * terms) }

// matrixCost is for writing all constraints in one form, by row and by literal.
func matrixCost(entries int) work.Ticks { return work.Ticks(25 * entries) }

// costMergingCost is for listing and hashing the clauses of each literal.
func costMergingCost(lits, vars int) work.Ticks { return work.Ticks(15*lits + 30*vars) }

// Dominance.

func dominanceSetupCost(lits int) work.Ticks { return work.Ticks(15 * lits) }

// rivalsCost is for finding the shortest of a literal's clauses, and screening the literals in it.
func rivalsCost(clauses, rivals int) work.Ticks { return work.Ticks(3 * (clauses + rivals)) }

// subsetStepCost is for one step through an occurrence list.
const subsetStepCost work.Ticks = 2

func clauseLookupCost(lits int) work.Ticks { return work.Ticks(40 + 10*lits) }

// Symmetry breakers, by the literals of all clauses.

func chainSearchCost(lits int) work.Ticks { return work.Ticks(20 * lits) }

func chainProofCost(lits int) work.Ticks { return work.Ticks(160 * lits) }

// Subsumption and elimination.

func addClauseCost(lits int) work.Ticks { return work.Ticks(20 + 10*lits) }

// purgeCost is for taking the removed clauses out of an occurrence list.
func purgeCost(clauses int) work.Ticks { return work.Ticks(4 * clauses) }

// signaturesCost is for screening the clauses of an occurrence list by their signatures.
func signaturesCost(clauses int) work.Ticks { return work.Ticks(15 + 3*clauses) }

func subsumptionTestCost(lits int) work.Ticks { return work.Ticks(10 + 2*lits) }

// candidatesCost is for choosing among the variables, and sorting those chosen.
func candidatesCost(vars, chosen int) work.Ticks { return work.Ticks(2*vars + 100*chosen) }

func resolutionCost(lits int) work.Ticks { return work.Ticks(15 + 3*lits) }
