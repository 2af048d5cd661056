package mobo

import (
	"fmt"
	"math"
	"time"

	"github.com/mobo-solver/mobo/internal/result/state"
)

// Status says what a [Result] proves.
type Status string

// The statuses.
const (
	// StatusExact means that Points is the whole Pareto front. In
	// ModeLexicographic it means that the one point is proven best, within any tolerances.
	StatusExact Status = "exact"
	// StatusApproximate means that Points cover Bounds within Epsilon.
	StatusApproximate Status = "approximate"
	// StatusPartial means that there is a solution but the target is not
	// proven. Ratio says what holds.
	StatusPartial Status = "partial"
	// StatusInfeasible means that the problem has no solution.
	StatusInfeasible Status = "infeasible"
	// StatusUnknown means that the solve stopped before its first solution.
	StatusUnknown Status = "unknown"
)

// StopCause says what ended a solve early. It is empty if nothing did.
type StopCause string

// The causes.
const (
	// StoppedByTime means that the context's deadline passed, or that listing
	// all solutions ended just before it to leave time for delivering them.
	StoppedByTime StopCause = "time"
	// StoppedBySignal means that the context was cancelled.
	StoppedBySignal StopCause = "signal"
	// StoppedByMemory means that the search needed more memory than it may use.
	StoppedByMemory StopCause = "memory"
	// StoppedByStall means that [EngineLocal], which cannot finish, had long gained next to nothing.
	StoppedByStall StopCause = "stall"
	// StoppedByError means that the solver caught a fault of its own. See [ErrInternal].
	StoppedByError StopCause = "error"
)

// Sense is the direction of an objective.
type Sense string

// The senses.
const (
	Min Sense = "min"
	Max Sense = "max"
)

// Ratio is the smallest 1+ε with which a set of points covers a bound set,
// rounded up to 15 digits. It is +Inf if no ε does.
type Ratio float64

// Defined reports whether some ε is proven.
func (r Ratio) Defined() bool { return !math.IsInf(float64(r), 1) }

// Gap says how much a set of points may still lack, in shares of each objective's
// range. Unlike a [Ratio] it is defined wherever there are points and bounds.
type Gap struct {
	// Value is the least g such that each bound has a point that is worse by at most g
	// times the range, in every objective. It is from 0 to 1, rounded up to 15 digits.
	Value float64
	// Ranges has one range for each objective, from its best bound to its worst point.
	// That of a single objective also takes in 0.
	Ranges []Range
}

// Range holds the values of an objective from Low up to High, whatever its sense.
type Range struct{ Low, High Decimal }

// Result is what a solve found and proved.
type Result struct {
	Status    Status
	StoppedBy StopCause
	// Ratio is that of Points against Bounds. It is undefined without points,
	// and in ModeLexicographic.
	Ratio Ratio
	// Gap is that of Points against Bounds. It is nil without points, in
	// ModeLexicographic, and in a result read from a file that states none.
	Gap *Gap
	// Mode is the mode that was asked for.
	Mode Mode
	// Tolerances and FileTolerances are those that were asked for.
	Tolerances     []Tolerance
	FileTolerances bool
	// Epsilon is the target that was asked for, one value per objective.
	Epsilon []Decimal
	// ObjectiveBounds are those that were asked for. Every claim of the result
	// is about the problem with them added.
	ObjectiveBounds []ObjectiveBound
	// MaxSolutions is the limit for one point if all solutions were asked for,
	// and otherwise 0.
	MaxSolutions int
	// SolutionForm is the form that was asked for, or that the result's file had.
	SolutionForm SolutionForm
	Objectives   []Objective
	// Points are mutually nondominated and sorted by ascending values.
	Points []Point
	// Bounds is the bound set: every feasible point is weakly dominated by one
	// of its members, each in the order and senses of Objectives. It is sorted
	// like Points, and empty if there are no points or in ModeLexicographic.
	Bounds [][]Decimal
	// Rounds lists the rounds of this solve that finished. It is empty after
	// StoppedByError, in ModeLexicographic and in a merge.
	Rounds []Round
	Model  ModelInfo
	// Adjustments has a sentence on each way in which the problem that was solved
	// differs from its file. Every claim of the result is about the adjusted problem.
	Adjustments []string
	// Reading says how that file was read.
	Reading Reading
	Stats   Stats
	// Shard is the shard that was asked for, or nil. The claims of the result
	// hold for the whole problem all the same.
	Shard *Shard
	// State is nil if the result is exact, infeasible or lexicographic, and may be
	// nil in any other. Without it, a resumed solve knows Points and Bounds only.
	State *State
}

// Objective describes one coordinate of the points.
type Objective struct {
	Name  string
	Sense Sense
}

// Point is a vector of objective values with at least one solution that has them.
// Only in the form [SolutionsNone] does it have none.
type Point struct {
	Values    []Decimal
	Solutions []Solution
	// MoreSolutions says that all solutions were asked for, and that the point
	// has one that is not listed or the solve stopped before ruling that out.
	MoreSolutions bool
	// OmittedSolutions counts the solutions that the form SolutionsNone left out.
	OmittedSolutions int
}

// SolutionForm says how a [Result] holds its solutions when it is stored as
// JSON. The empty form stands for SolutionsNamed.
type SolutionForm string

// The forms. In memory, the first two are the same.
const (
	// SolutionsNamed spells out the non-zero variables of each solution.
	SolutionsNamed SolutionForm = "named"
	// SolutionsCompact names each variable once, and holds a solution as its
	// difference from another.
	SolutionsCompact SolutionForm = "compact"
	// SolutionsNone keeps the values of the points only, in memory too. Such a
	// result can be merged, but not resumed.
	SolutionsNone SolutionForm = "none"
)

func (f SolutionForm) check() error {
	switch f {
	case "", SolutionsNamed, SolutionsCompact, SolutionsNone:
		return nil
	default:
		return fmt.Errorf("there is no form of solutions %q", f)
	}
}

// WithoutSolutions returns a copy of r in the form [SolutionsNone].
func (r *Result) WithoutSolutions() *Result {
	bare := *r
	bare.SolutionForm = SolutionsNone
	bare.Points = withoutSolutions(r.Points)
	if whole := r.State; whole != nil {
		bare.State = (*State)(state.Seal(func() *state.Content[Point] { return state.MapSpare(whole.open(), withoutSolutions) }))
	}
	return &bare
}

func withoutSolutions(points []Point) []Point {
	var bare []Point
	for _, p := range points {
		p.OmittedSolutions += len(p.Solutions)
		p.Solutions = nil
		bare = append(bare, p)
	}
	return bare
}

// State is what a solve knew beyond the points and bounds of its [Result]:
// further solutions, and the space that it proved empty. [Options.Resume] and
// [Merge] use it.
type State state.Sealed[Point]

func (s *State) open() *state.Content[Point] { return (*state.Sealed[Point])(s).Open() }

// Round describes a finished round.
type Round struct {
	// Epsilon is what the round proved, one value per objective.
	Epsilon []Decimal
	// Elapsed is the time from the start of the solve to the end of the round.
	Elapsed time.Duration
	// Points counts the nondominated points known by then.
	Points int
	// Bounds counts the members of the round's bound set. It is 0 in a result
	// read from a file that does not say.
	Bounds int
	// Ratio is the ratio that those points proved.
	Ratio Ratio
}

// Progress describes a search that is under way.
type Progress struct {
	// Points counts the nondominated points known.
	Points int
	// Ratio is the least ratio proven.
	Ratio Ratio
	// Settled estimates the share of objective space, from 0 to 1, that
	// needs no more search.
	Settled float64
	// Gap is the latest gap proven. It is nil without points, and in ModeLexicographic.
	// It may rise, since a better bound or point can narrow a range.
	Gap *Gap
}

// ModelInfo identifies the problem that was solved.
type ModelInfo struct {
	Name string
	// Fingerprint is a hash of the variables, constraints and objectives.
	Fingerprint string
	// Variables counts those that a solution reports.
	Variables   int
	Constraints int
}

// Reading holds the modelfile.Options with which a problem was read. A file must
// be read with the same ones again to give the problem that a result is about.
type Reading struct {
	LiteralNumbers bool
	Step           Decimal
	Steps          map[string]Decimal
}
