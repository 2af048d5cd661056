package presolve

import "github.com/mobo-solver/mobo/internal/search/params"

// This file lists the steps of presolve, and gives their order.
//
// A new step takes a file with its function, a row below with a switch from
// params/presolve.go, and a call in runSteps. The tests of this package
// then try it alone and with the others, and the differential tester turns it
// on and off.

// step is a row of the table of steps.
type step struct {
	name string // in the statistics
	on   params.Switch
	// find looks at the current problem, and returns how to change it, or nil.
	// It changes nothing itself, and should charge its work to the meter.
	find func(*presolver) *reduction
	// comparesWeights says that the step is right only for the objectives' own
	// weights, so it is left out under [Options.AnyWeights].
	comparesWeights bool
}

var steps []step

func define(s step) step {
	steps = append(steps, s)
	return s
}

var (
	nestedPartitions = define(step{"nested-partitions", params.PresolveNestedPartitions, dropNestedPartitions, false})
	smallRows        = define(step{"small-rows", params.PresolveSmallRows, smallRowsToClauses, false})
	dominance        = define(step{"dominance", params.PresolveDominance, fixDominated, true})
	symmetryBreakers = define(step{"symmetry-breakers", params.PresolveSymmetryBreakers, dropBreaker, true})
	equivalences     = define(step{"equivalences", params.PresolveEquivalences, mergeEquivalent, false})
	elimination      = define(step{"elimination", params.PresolveElimination, eliminate, false})
	probing          = define(step{"probing", params.PresolveProbing, probe, false})
	bounds           = define(step{"bounds", params.PresolveBounds, tightenBounds, false})
	dualBounds       = define(step{"dual-bounds", params.PresolveDualBounds, strengthenDualBounds, false})
	coefficients     = define(step{"coefficients", params.PresolveCoefficients, tightenCoefficients, false})
	tightRows        = define(step{"tight-rows", params.PresolveTightRows, makeRowsTight, false})
	substitution     = define(step{"substitution", params.PresolveSubstitution, substituteByEquations, false})
	dualEquivalences = define(step{"dual-equivalences", params.PresolveDualEquivalences, mergeCosts, false})
	rowProbing       = define(step{"row-probing", params.PresolveRowProbing, probeRows, false})
	dominatedRows    = define(step{"dominated-rows", params.PresolveDominatedRows, dropDominatedRows, false})
	dominatedColumns = define(step{"dominated-columns", params.PresolveDominatedColumns, fixDominatedColumns, true})
	sortingRows      = define(step{"sorting-rows", params.PresolveSortingRows, dropSorting, true})
	// This one makes no reduction, and has breakSymmetry in place of try.
	symmetryRows = define(step{"symmetry", params.PresolveSymmetry, nil, true})
)

// These two have no row. They share one pass (propagate.go), which comes first
// and again after every step that changes the problem.
const (
	unitPropagation = "unit-propagation"
	pureLiterals    = "pure-literals"
)

// runSteps shrinks the problem, and then breaks its symmetries. If it has dropped the
// modeller's sorting rows and finds nothing to put in their place, it starts again with them.
func (pre *presolver) runSteps() {
	pre.propagate()
	saved := *pre
	pre.try(sortingRows)
	dropped := pre.Problem != saved.Problem
	pre.shrink()
	broken := pre.breakSymmetry()
	if dropped && !broken && pre.meter.Running() {
		*pre = saved
		pre.shrink()
	}
}

// shrink runs the first steps once. It then repeats equivalences, elimination and
// probing, which enable each other, for as long as they remove enough variables.
func (pre *presolver) shrink() {
	pre.runRowSteps()
	pre.try(nestedPartitions)
	pre.try(dominatedColumns)
	pre.runRowProbing()
	pre.try(smallRows)
	if pre.affordsCostlySteps() {
		pre.try(dominance)
		pre.tryWithoutBreaker()
	}
	yield := pre.params.Int(params.PresolveRoundYield)
	symmetric, keepsCounts := false, true
	for round := range pre.params.Int(params.PresolveRounds) {
		before := pre.Problem.NumVars
		pre.try(equivalences)
		if !pre.affordsCostlySteps() {
			break
		}
		keepsCounts = keepsCounts && pre.tryKeepingCounts(dualEquivalences)
		if round == 0 {
			symmetric = pre.isMostlySymmetric()
		}
		if !symmetric {
			pre.try(elimination)
		}
		pre.try(probing)
		if removed := before - pre.Problem.NumVars; yield*removed <= before {
			break
		}
	}
	pre.try(dominatedRows)
}

// runRowProbing repeats probing on rows, and the cheaper steps on them, for as long as it changes the problem.
func (pre *presolver) runRowProbing() {
	for range pre.params.Int(params.PresolveRounds) {
		before := pre.Problem
		pre.try(rowProbing)
		if pre.Problem == before {
			return
		}
		pre.try(equivalences)
		pre.runRowSteps()
	}
}

// runRowSteps repeats the steps on bounds and coefficients for as long as they change the
// problem. Each change rewrites the whole problem, so a huge one has a budget for just a few.
func (pre *presolver) runRowSteps() {
	deadline := pre.meter.Spent() + pre.params.Ticks(params.PresolveRowWork)
	for range pre.params.Int(params.PresolveRowRounds) {
		before := pre.Problem
		for _, s := range []step{bounds, tightRows, substitution, dualBounds, coefficients} {
			if pre.meter.Spent() < deadline {
				pre.try(s)
			}
		}
		if pre.Problem == before {
			return
		}
	}
}

func (pre *presolver) affordsCostlySteps() bool {
	return max(pre.Problem.Clauses.NumLits(), pre.Problem.NumVars) <= pre.params.Int(params.PresolveMaxLits)
}

// tryWithoutBreaker drops a symmetry breaker, and fixes the literals whose
// dominance it hid. A breaker also spares search, so all of that is undone if it
// removes no term from an objective.
func (pre *presolver) tryWithoutBreaker() {
	saved := *pre
	pre.try(symmetryBreakers)
	if pre.Problem == saved.Problem {
		return
	}
	pre.try(dominance)
	if pre.Problem.Objectives.NumTerms() == saved.Problem.Objectives.NumTerms() {
		*pre = saved
	}
}

// tryKeepingCounts undoes a step that makes a weighted objective of one that only counts, and then returns
// false. Cores and totalizers gain more from a count than the step does from fewer variables.
func (pre *presolver) tryKeepingCounts(s step) bool {
	saved := *pre
	pre.try(s)
	for k, o := range pre.Problem.Objectives {
		if o.Weighted() && !saved.Problem.Objectives[k].Weighted() {
			*pre = saved
			return false
		}
	}
	return true
}
