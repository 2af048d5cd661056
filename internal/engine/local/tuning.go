package local

import (
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// tuning holds the values of the parameters, which package params describes.
type tuning struct {
	longRun      work.Ticks
	fillingShare float64

	leastShare, mostShare     float64
	fullYield, yieldFading    float64
	fullHeadroom, hope        float64
	rampUp                    work.Ticks
	patience, patiencePerTerm work.Ticks

	rays        int
	crowd       float64
	exploration float64
	stepBudget  work.Ticks

	jumpSample int
	tabuSteps  int64
	uphill     float64

	chainSlack, rowWindow int
	heat, orderHeat       float64

	relaxationTerms                 int
	firstSize                       float64
	exactBudget, exactBudgetPerTerm work.Ticks
}

func newTuning(set *params.Set) tuning {
	return tuning{
		longRun:      set.Ticks(params.LocalLongRun),
		fillingShare: set.Float(params.LocalFillingShare),

		leastShare:      set.Float(params.LocalLeastShare),
		mostShare:       set.Float(params.LocalMostShare),
		fullYield:       set.Float(params.LocalFullYield),
		yieldFading:     set.Float(params.LocalYieldFading),
		fullHeadroom:    set.Float(params.LocalFullHeadroom),
		hope:            set.Float(params.LocalHope),
		rampUp:          set.Ticks(params.LocalRampUp),
		patience:        set.Ticks(params.LocalPatience),
		patiencePerTerm: set.Ticks(params.LocalPatiencePerTerm),

		rays:        set.Int(params.LocalRays),
		crowd:       float64(set.Int(params.LocalCrowd)),
		exploration: set.Float(params.LocalExploration),
		stepBudget:  set.Ticks(params.LocalStepBudget),

		jumpSample: set.Int(params.LocalJumpSample),
		tabuSteps:  int64(set.Int(params.LocalTabuSteps)),
		uphill:     set.Float(params.LocalUphill),

		chainSlack: set.Int(params.LocalChainSlack),
		rowWindow:  set.Int(params.LocalRowWindow),
		heat:       set.Float(params.LocalHeat),
		orderHeat:  set.Float(params.LocalOrderHeat),

		relaxationTerms:    set.Int(params.LocalRelaxationTerms),
		firstSize:          set.Float(params.LocalFirstSize),
		exactBudget:        set.Ticks(params.LocalExactBudget),
		exactBudgetPerTerm: set.Ticks(params.LocalExactBudgetPerTerm),
	}
}
