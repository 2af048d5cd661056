package cdcl

import (
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// techniques has a flag for each technique that can be turned off.
type techniques struct {
	vivification, stableMode, targetPhases, trailReuse, lookahead bool
	coveringBound                                                 bool // it is on if the caller adds rows
}

// settings are the values of the solver's parameters, read once. Package params
// says what each is.
type settings struct {
	techniques

	reportInterval     work.Ticks
	firstModeConflicts int64
	stableLength       work.Ticks
	scoreDecay         float64
	reasonBumpLimit    int
	shuffleOneIn       int

	restartGap        int64
	restartMargin     float64
	fastGlueWindow    float64
	slowGlueWindow    float64
	stableRestartUnit int64

	reduceInterval    int64
	reduceKeepPercent int
	tierOneGlue       int
	tierTwoGlue       int
	vivifyRatio       work.Ticks
	collectRatio      work.Ticks
	shedGap           int64

	minimizeDepth    int
	minimizeSumTerms int32

	lookaheadRatio  work.Ticks
	lookaheadWords  int
	coverSteps      int
	coverStepSize   int32
	coverReach      float64
	coverTrial      int
	coverUsePercent int
}

func readSettings(set *params.Set) settings {
	return settings{
		techniques: techniques{
			vivification: set.On(params.CDCLVivification),
			stableMode:   set.On(params.CDCLStableMode),
			targetPhases: set.On(params.CDCLTargetPhases),
			trailReuse:   set.On(params.CDCLTrailReuse),
			lookahead:    set.On(params.CDCLLookahead),
		},

		reportInterval:     set.Ticks(params.CDCLReportInterval),
		firstModeConflicts: int64(set.Int(params.CDCLFirstModeConflicts)),
		stableLength:       work.Ticks(set.Int(params.CDCLStableLength)),
		scoreDecay:         set.Float(params.CDCLScoreDecay),
		reasonBumpLimit:    set.Int(params.CDCLReasonBumpLimit),
		shuffleOneIn:       set.Int(params.CDCLShuffleOneIn),

		restartGap:        int64(set.Int(params.CDCLRestartGap)),
		restartMargin:     set.Float(params.CDCLRestartMargin),
		fastGlueWindow:    float64(set.Int(params.CDCLFastGlueWindow)),
		slowGlueWindow:    float64(set.Int(params.CDCLSlowGlueWindow)),
		stableRestartUnit: int64(set.Int(params.CDCLStableRestartUnit)),

		reduceInterval:    int64(set.Int(params.CDCLReduceInterval)),
		reduceKeepPercent: set.Int(params.CDCLReduceKeepPercent),
		tierOneGlue:       set.Int(params.CDCLTierOneGlue),
		tierTwoGlue:       set.Int(params.CDCLTierTwoGlue),
		vivifyRatio:       work.Ticks(set.Int(params.CDCLVivifyRatio)),
		collectRatio:      work.Ticks(set.Int(params.CDCLCollectRatio)),
		shedGap:           int64(set.Int(params.CDCLShedGap)),

		minimizeDepth:    set.Int(params.CDCLMinimizeDepth),
		minimizeSumTerms: int32(set.Int(params.CDCLMinimizeSumTerms)),

		lookaheadRatio:  work.Ticks(set.Int(params.CDCLLookaheadRatio)),
		lookaheadWords:  set.Int(params.CDCLLookaheadWords),
		coverSteps:      set.Int(params.CDCLCoverSteps),
		coverStepSize:   int32(set.Int(params.CDCLCoverStepSize)),
		coverReach:      set.Float(params.CDCLCoverReach),
		coverTrial:      set.Int(params.CDCLCoverTrial),
		coverUsePercent: set.Int(params.CDCLCoverUsePercent),
	}
}
