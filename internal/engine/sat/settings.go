package sat

import (
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// techniques has a flag for each technique that can be turned off.
type techniques struct {
	coreBoosting, totalizers, clustering, biOptSat, cuts, tightening, groupIntegers, coreFaces, dualAscent bool
	coveringBound                                                                                          bool
}

// settings are the values of the engine's parameters, read once. Package params
// says what each is.
type settings struct {
	techniques

	newsInterval        scaledBudget
	maxCornerObjectives int
	rowExtraClauses     int
	maxCutLiterals      int64

	boostBudget        work.Ticks
	boostOvertime      work.Ticks
	boostWideRatio     int64
	boostWideBudget    work.Ticks
	coreMinimizeBudget work.Ticks
	coreMinimizeTries  work.Ticks
	coreOutputGrowth   int

	maxFaceWeight   int64
	idleCorePenalty work.Ticks

	maxTotalizerClauses int64
	totalizerBlocks     int
	clusterOneIn        int

	probeBudget scaledBudget
	stepsRatio  int64

	sumArity, maxZoneObjectives, leapAfter int
	zoneBudget, descentBudget              work.Ticks

	shareGlue     int
	shareSize     int
	shareBacklog  int
	shareInterval scaledBudget
}

func readSettings(set *params.Set) settings {
	return settings{
		techniques: techniques{
			coreBoosting:  set.On(params.SATCoreBoosting),
			totalizers:    set.On(params.SATTotalizers),
			clustering:    set.On(params.SATClustering),
			biOptSat:      set.On(params.SATBiOptSat),
			cuts:          set.On(params.SATCuts),
			tightening:    set.On(params.SATTightening),
			coreFaces:     set.On(params.SATCoreFaces),
			coveringBound: set.On(params.SATCoveringBound),
			dualAscent:    set.On(params.SATDualAscent),
			groupIntegers: set.On(params.SATGroupIntegers),
		},

		newsInterval:        scaledBudget{set.Ticks(params.SATNewsInterval), set.Ticks(params.SATNewsIntervalPerVar)},
		maxCornerObjectives: set.Int(params.SATMaxCornerObjectives),
		rowExtraClauses:     set.Int(params.SATRowExtraClauses),
		maxCutLiterals:      int64(set.Int(params.SATMaxCutLiterals)),

		boostBudget:        set.Ticks(params.SATBoostBudget),
		boostOvertime:      work.Ticks(set.Int(params.SATBoostOvertime)),
		boostWideRatio:     int64(set.Int(params.SATBoostWideRatio)),
		boostWideBudget:    set.Ticks(params.SATBoostWideBudget),
		coreMinimizeBudget: set.Ticks(params.SATCoreMinimizeBudget),
		coreMinimizeTries:  work.Ticks(set.Int(params.SATCoreMinimizeTries)),
		coreOutputGrowth:   set.Int(params.SATCoreOutputGrowth),

		maxFaceWeight:   1 << set.Int(params.SATFaceWeightBits),
		idleCorePenalty: work.Ticks(set.Int(params.SATIdleCorePenalty)),

		maxTotalizerClauses: int64(set.Int(params.SATMaxTotalizerClauses)),
		totalizerBlocks:     set.Int(params.SATTotalizerBlocks),
		clusterOneIn:        set.Int(params.SATClusterOneIn),

		probeBudget: scaledBudget{perVar: set.Ticks(params.SATProbeBudgetPerVar)},
		stepsRatio:  int64(set.Int(params.SATStepsRatio)),

		sumArity:          set.Int(params.SATSumArity),
		maxZoneObjectives: set.Int(params.SATMaxZoneObjectives),
		leapAfter:         set.Int(params.SATLeapAfter),
		zoneBudget:        set.Ticks(params.SATZoneBudget),
		descentBudget:     set.Ticks(params.SATDescentBudget),

		shareGlue:     set.Int(params.SATShareGlue),
		shareSize:     set.Int(params.SATShareSize),
		shareBacklog:  set.Int(params.SATShareBacklog),
		shareInterval: scaledBudget{set.Ticks(params.SATShareInterval), set.Ticks(params.SATShareIntervalPerVar)},
	}
}

// scaledBudget is an amount of work that grows with the solver's variables.
type scaledBudget struct{ fixed, perVar work.Ticks }

// deadlineAfter returns the reading of the meter at which a budget that starts now is spent.
func (w *Worker) deadlineAfter(b scaledBudget) work.Ticks {
	return w.meter.Spent() + b.fixed + b.perVar*work.Ticks(w.solver.NumVars())
}
