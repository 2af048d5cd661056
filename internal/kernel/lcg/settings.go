package lcg

import (
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// techniques has a flag for each technique that can be turned off.
type techniques struct {
	cycleDetection, minimization, disjunctive bool
}

// settings are the values of the solver's parameters, read once. Package params says what each is.
type settings struct {
	techniques
	quantitySplits bool
	maxTasks       int
	dispatchAbove  int

	reportInterval work.Ticks
	scoreDecay     float64
	restartUnit    int64
	guidedOneIn    int64

	cycleRepeats, creepRepeats int32

	reduceInterval       int64
	reduceKeepPercent    int
	lowGlue, lowGlueLife int32

	minimizeDepth, minimizeRowTerms int
}

func readSettings(set *params.Set) settings {
	return settings{
		techniques: techniques{
			cycleDetection: set.On(params.LCGCycleDetection),
			minimization:   set.On(params.LCGMinimization),
			disjunctive:    set.On(params.LCGDisjunctive),
		},
		maxTasks:       set.Int(params.LCGMaxTasks),
		dispatchAbove:  set.Int(params.LCGDispatchAbove),
		quantitySplits: set.On(params.LCGQuantitySplits),

		reportInterval: set.Ticks(params.CDCLReportInterval),
		scoreDecay:     set.Float(params.LCGScoreDecay),
		restartUnit:    int64(set.Int(params.LCGRestartUnit)),
		guidedOneIn:    int64(set.Int(params.LCGGuidedOneIn)),

		cycleRepeats: int32(set.Int(params.LCGCycleRepeats)),
		creepRepeats: int32(set.Int(params.LCGCreepRepeats)),

		reduceInterval:    int64(set.Int(params.LCGReduceInterval)),
		reduceKeepPercent: set.Int(params.LCGReduceKeepPercent),
		lowGlue:           int32(set.Int(params.LCGLowGlue)),
		lowGlueLife:       int32(set.Int(params.LCGLowGlueLife)),

		minimizeDepth:    set.Int(params.LCGMinimizeDepth),
		minimizeRowTerms: set.Int(params.LCGMinimizeRowTerms),
	}
}
