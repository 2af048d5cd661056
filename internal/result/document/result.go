package document

import (
	"time"

	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/result/state"
)

// FromPublic and ToPublic convert between a *mobo.Result, which this package
// cannot name, and a Result. Package mobo sets them when it is initialised.
var (
	FromPublic func(any) *Result
	ToPublic   func(*Result) any
)

// The words that a file uses. Package mobo explains them.
const (
	StatusExact       = "exact"
	StatusApproximate = "approximate"
	StatusPartial     = "partial"
	StatusInfeasible  = "infeasible"
	StatusUnknown     = "unknown"

	ModeFront         = "front"
	ModeLexicographic = "lexicographic"

	SolutionsNamed   = "named"
	SolutionsCompact = "compact"
	SolutionsNone    = "none"

	Min = "min"
	Max = "max"

	AtMost  = "<="
	AtLeast = ">="
)

// Result is what a file holds. It and its parts have the fields of their namesakes in package mobo.
type Result struct {
	Status          string
	StoppedBy       string
	Ratio           float64
	Gap             *Gap
	Mode            string
	Tolerances      []Tolerance
	FileTolerances  bool
	Epsilon         []decimal.Number
	ObjectiveBounds []ObjectiveBound
	MaxSolutions    int
	SolutionForm    string
	Objectives      []Objective
	Points          []Point
	Bounds          [][]decimal.Number
	Rounds          []Round
	Model           ModelInfo
	Adjustments     []string
	Reading         Reading
	Stats           Stats
	Shard           *Shard
	State           *state.Content[Point]
}

// The parts of a Result.
type (
	// Gap is mobo.Gap.
	Gap struct {
		Value  float64
		Ranges []Range
	}
	// Range is mobo.Range.
	Range struct{ Low, High decimal.Number }
	// Tolerance is mobo.Tolerance.
	Tolerance struct {
		Objective string
		Value     decimal.Number
		Relative  bool
	}
	// ObjectiveBound is mobo.ObjectiveBound.
	ObjectiveBound struct {
		Objective, Relation string
		Value               decimal.Number
	}
	// Objective is mobo.Objective.
	Objective struct{ Name, Sense string }
	// Point is mobo.Point.
	Point struct {
		Values           []decimal.Number
		Solutions        []model.Solution
		MoreSolutions    bool
		OmittedSolutions int
	}
	// Round is mobo.Round.
	Round struct {
		Epsilon        []decimal.Number
		Elapsed        time.Duration
		Points, Bounds int
		Ratio          float64
	}
	// ModelInfo is mobo.ModelInfo.
	ModelInfo struct {
		Name, Fingerprint      string
		Variables, Constraints int
	}
	// Reading is mobo.Reading.
	Reading = model.Reading
	// Shard is mobo.Shard.
	Shard struct{ Index, Count int }
	// Stats is mobo.Stats.
	Stats struct {
		Elapsed          time.Duration
		ObjectiveClauses int
		Search           *SearchStats
	}
	// SearchStats is mobo.SearchStats.
	SearchStats struct {
		Presolve *PresolveStats
		Engines  []EngineStats
	}
	// PresolveStats is mobo.PresolveStats.
	PresolveStats struct {
		Before, After Size
		Steps         []PresolveStep
	}
	// PresolveStep is mobo.PresolveStep.
	PresolveStep struct {
		Name    string
		Removed Size
	}
	// Size is mobo.Size.
	Size struct{ Variables, Constraints, Terms int }
	// EngineStats is mobo.EngineStats.
	EngineStats struct {
		Name                                          string
		Share                                         float64
		Work, Points, Zones, Conflicts, Nodes, Pivots int64
	}
)
