package lp

import (
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// tuning holds the values of the parameters, which package params describes.
type tuning struct {
	cliques       bool
	flowRows      bool
	targetCutoffs bool
	objectiveCuts bool
	bottlenecks   bool
	tightenBigM   bool
	booleansFirst bool
	slowStart     work.Ticks
	faceInterval  work.Ticks
	bigMExcess    float64

	cliqueWork       work.Ticks
	flowWork         work.Ticks
	flowClauseLength int

	denseCells          int
	denseCellsPerEntry  int
	denseMaxCells       int
	eagerRows           int
	pivotBurst          int
	pivotLimit          int
	pivotLimitPerRow    int
	compactDenseColumns int
	compactDenseFactor  float64
	compactSparseFactor float64
	fixingPasses        int
	refixAfter          int

	pseudocostMemory float64
	overallMemory    float64
	strongPivots     int
	strongLookahead  int
	strongBudget     int

	groupSize       int
	maxLiveZones    int // at a node: groupSize times the overflow
	farGapFactor    float64
	farFreeFactor   float64
	farMinFree      int
	restartFinds    int
	restartZones    int
	restartDone     float64
	firstBudget     int
	budgetDoublings int
	hardWindow      int
	shareBudget     int

	targetMargin float64
	targetGrowth float64
	targetShrink float64
	targetBudget int
	diveShare    float64
	diveRetries  int

	rootCuts          bool
	localCuts         bool
	gomory            bool
	gomoryRows        int
	cutRounds         int
	cutsPerRound      int
	cutGain           float64
	cutAge            int
	cutEntries        float64
	cutShare          float64
	poolCuts          int
	localFactor       float64
	localRounds       int
	trialAfter        work.Ticks
	trialShare        float64
	trialSpacing      float64
	trialMargin       float64
	sampleBranchings  int
	reviewAfter       int
	reviewDone        float64
	targetSteepGrowth float64
}

func newTuning(set *params.Set) tuning {
	return tuning{
		cliques:             set.On(params.LPCliques),
		flowRows:            set.On(params.LPFlowRows),
		targetCutoffs:       set.On(params.LPTargetCutoffs),
		objectiveCuts:       set.On(params.LPObjectiveCuts),
		bottlenecks:         set.On(params.LPBottlenecks),
		tightenBigM:         set.On(params.LPTightenBigM),
		booleansFirst:       set.On(params.LPBooleansFirst),
		slowStart:           set.Ticks(params.LPSlowStart),
		faceInterval:        set.Ticks(params.LPFaceInterval),
		bigMExcess:          set.Float(params.LPBigMExcess),
		cliqueWork:          set.Ticks(params.LPCliqueWork),
		flowWork:            set.Ticks(params.LPFlowWork),
		flowClauseLength:    set.Int(params.LPFlowClauseLength),
		denseCells:          set.Int(params.LPDenseCells),
		denseCellsPerEntry:  set.Int(params.LPDenseCellsPerEntry),
		denseMaxCells:       set.Int(params.LPDenseMaxCells),
		eagerRows:           set.Int(params.LPEagerRows),
		pivotBurst:          set.Int(params.LPPivotBurst),
		pivotLimit:          set.Int(params.LPPivotLimit),
		pivotLimitPerRow:    set.Int(params.LPPivotLimitPerRow),
		compactDenseColumns: set.Int(params.LPCompactDenseColumns),
		compactDenseFactor:  set.Float(params.LPCompactDenseFactor),
		compactSparseFactor: set.Float(params.LPCompactSparseFactor),
		fixingPasses:        set.Int(params.LPFixingPasses),
		refixAfter:          set.Int(params.LPRefixAfter),
		pseudocostMemory:    set.Float(params.LPPseudocostMemory),
		overallMemory:       set.Float(params.LPOverallMemory),
		strongPivots:        set.Int(params.LPStrongPivots),
		strongLookahead:     set.Int(params.LPStrongLookahead),
		strongBudget:        set.Int(params.LPStrongBudget),
		groupSize:           set.Int(params.LPGroupSize),
		maxLiveZones:        int(set.Float(params.LPGroupOverflow) * float64(set.Int(params.LPGroupSize))),
		farGapFactor:        set.Float(params.LPFarGapFactor),
		farFreeFactor:       set.Float(params.LPFarFreeFactor),
		farMinFree:          set.Int(params.LPFarMinFree),
		restartFinds:        set.Int(params.LPRestartFinds),
		restartZones:        set.Int(params.LPRestartZones),
		restartDone:         set.Float(params.LPRestartDone),
		firstBudget:         set.Int(params.LPFirstBudget),
		budgetDoublings:     set.Int(params.LPBudgetDoublings),
		hardWindow:          set.Int(params.LPHardWindow),
		shareBudget:         set.Int(params.LPShareBudget),
		targetMargin:        set.Float(params.LPTargetMargin),
		targetGrowth:        set.Float(params.LPTargetGrowth),
		targetShrink:        set.Float(params.LPTargetShrink),
		targetBudget:        set.Int(params.LPTargetBudget),
		diveShare:           set.Float(params.LPDiveShare),
		diveRetries:         set.Int(params.LPDiveRetries),
		rootCuts:            set.On(params.LPCuts),
		localCuts:           set.On(params.LPLocalCuts),
		gomory:              set.On(params.CutsGomory),
		gomoryRows:          set.Int(params.CutsGomoryRows),
		cutRounds:           set.Int(params.LPCutRounds),
		cutsPerRound:        set.Int(params.LPCutsPerRound),
		cutGain:             set.Float(params.LPCutGain),
		cutAge:              set.Int(params.LPCutAge),
		cutEntries:          set.Float(params.LPCutEntries),
		cutShare:            set.Float(params.LPCutShare),
		poolCuts:            set.Int(params.LPPoolCuts),
		localFactor:         set.Float(params.LPLocalFactor),
		localRounds:         set.Int(params.LPLocalRounds),
		trialAfter:          set.Ticks(params.LPTrialAfter),
		trialShare:          set.Float(params.LPTrialShare),
		trialSpacing:        set.Float(params.LPTrialSpacing),
		trialMargin:         set.Float(params.LPTrialMargin),
		sampleBranchings:    set.Int(params.LPSampleBranchings),
		reviewAfter:         set.Int(params.LPReviewAfter),
		reviewDone:          set.Float(params.LPReviewDone),
		targetSteepGrowth:   set.Float(params.LPTargetSteepGrowth),
	}
}
