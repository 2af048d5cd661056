package rounds

import (
	"github.com/mobo-solver/mobo/internal/objective/approx"
	"github.com/mobo-solver/mobo/internal/objective/region"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Algorithm is a way to choose rounds. rule.go explains the kinds of round.
type Algorithm uint8

// The algorithms.
const (
	Auto           Algorithm = iota // one relative round, with anytime rounds beside it
	MCSInterval                     // one interval round
	MCSCoefficient                  // one coefficient round
	IntRe                           // interval rounds of shrinking ε
	CoRe                            // coefficient rounds of shrinking ε
	ParetoMCS                       // one exact round, whatever the target
	Pilot                           // relative rounds of shrinking ε, until there are enough points to divide space among shards
)

// RoundsCoefficients reports whether the algorithm searches on rounded objectives.
func (a Algorithm) RoundsCoefficients() bool { return a == MCSCoefficient || a == CoRe }

// Listeners are told how a run goes. Each may be nil.
type Listeners struct {
	OnRatio    func(approx.Factor)
	OnRound    func(Summary)
	OnProgress func(Progress)
}

// Config describes the rounds of a run.
type Config struct {
	Algorithm     Algorithm
	Target        approx.Epsilons
	Start, Shrink decimal.Number // the first ε and its divisor, for IntRe, CoRe and Pilot
	EnoughPoints  int            // for Pilot
	// Share, if not nil, has the boxes of objective space to which a shard's run is confined.
	Share []region.Box
	// MainOnly leaves out the anytime rounds and the probes, as a Share also does.
	MainOnly bool
	// BoxBudget, if not 0, is the work after which a box of the Share is given up (turns.go).
	BoxBudget work.Ticks
	Listeners
	Params *params.Set
	// Written are the objectives before presolve. Grids and roundings come from
	// them, so that they are those of the paper whatever presolve does.
	Written linear.Objectives
	// Reduce rewrites such an objective over the variables that presolve has left.
	Reduce func(linear.Objective) linear.Objective
}

// Summary describes a finished round.
type Summary struct {
	Epsilon approx.Epsilons
	Points  int
	Bounds  int
	Ratio   approx.Factor
}

// Progress describes a run that is under way.
type Progress struct {
	Points  int
	Ratio   approx.Factor
	Settled float64     // an estimate of the share of objective space that needs no more search
	Gap     *approx.Gap // nil if there is none
}
