package cuts

import "github.com/mobo-solver/mobo/internal/search/params"

// tuning holds the values of the parameters, which package params describes.
type tuning struct {
	covers, fenchel, mir, zeroHalf bool

	fenchelItems  int
	maxProfit     int64
	pathRows      int
	exactDivisor  int64
	zeroHalfRows  int
	zeroHalfCuts  int
	minEfficacy   float64
	lengthPower   float64
	relativeScore float64
	maxCosine     float64
}

func newTuning(set *params.Set) tuning {
	return tuning{
		covers:        set.On(params.CutsCovers),
		fenchel:       set.On(params.CutsFenchel),
		mir:           set.On(params.CutsMIR),
		zeroHalf:      set.On(params.CutsZeroHalf),
		fenchelItems:  set.Int(params.CutsFenchelItems),
		maxProfit:     int64(set.Int(params.CutsMaxProfit)),
		pathRows:      set.Int(params.CutsPathRows),
		exactDivisor:  int64(set.Int(params.CutsExactDivisor)),
		zeroHalfRows:  set.Int(params.CutsZeroHalfRows),
		zeroHalfCuts:  set.Int(params.CutsZeroHalfCuts),
		minEfficacy:   set.Float(params.CutsMinEfficacy),
		lengthPower:   set.Float(params.CutsLengthPower),
		relativeScore: set.Float(params.CutsRelativeScore),
		maxCosine:     set.Float(params.CutsMaxCosine),
	}
}
