package simplex

import (
	"math"

	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file has what the two solvers share: their interface, their answers and their tolerances.

// The tolerances are for entries of about 1. They are not parameters, because they
// follow from the precision of a float64 and must stay in proportion to each other.
const (
	perturbation = 2e-7  // the least cost of a column; the greatest is twice that
	primalTol    = 1e-7  // a value may lie so far beyond its bound
	dualTol      = 1e-9  // a reduced cost may have the wrong sign by so much
	pivotTol     = 1e-7  // the least magnitude of a pivot
	zeroTol      = 1e-11 // smaller entries count as 0
)

// Status is the answer of Solve.
type Status uint8

// The answers.
const (
	Optimal    Status = iota
	Infeasible        // the multipliers are a Farkas ray, which shows that
	CutOff            // the objective has passed the cutoff
	Unfinished        // the pivots ran out
)

// Multiplier is the dual value of a row. It is positive if the row is at its
// lower bound, and negative if it is at its upper one.
type Multiplier struct {
	Row   Row
	Value float64
}

// Basis names the basic columns, and as many rows that are at a bound.
type Basis struct {
	Cols []Col
	Rows []Row
}

// Solver is a dual simplex on one problem. Each Solve starts from the last basis.
type Solver interface {
	// Load starts on a problem, as near to the basis as is numerically safe.
	Load(p *Problem, start Basis)
	// Fix gives a column a value, until Pop. It must not be fixed yet.
	Fix(j Col, value float64)
	// Narrow gives a column that is not fixed tighter bounds, until Pop.
	Narrow(j Col, lower, upper float64)
	// SetUpper moves the upper bound of a row that is not lazy.
	SetUpper(i Row, upper float64)
	// DropEquality says that all columns of an equality are fixed and satisfy it,
	// so that the solver may leave it out until Pop.
	DropEquality(i Row)
	// Solve pivots until the objective is least or above cutoff, at most so many times.
	Solve(cutoff float64, pivots int) Status
	// Values returns the value of each column after Solve.
	Values() []float64
	// Multipliers returns those of the last Solve that are not 0.
	Multipliers() []Multiplier
	// TableauRow returns multipliers with which the rows add up to the row of the tableau
	// for a column, up to its sign, or none if that is not basic. They replace those of the last Solve.
	TableauRow(j Col) []Multiplier
	// Basis returns the current basis, until the next call of any method.
	Basis() Basis
	// Push saves the bounds of the columns, and if memory allows the basis, for the
	// matching Pop. Bounds from SetUpper must be set again after that.
	Push()
	Pop()
	// Shed lets go of memory that only saves time.
	Shed()
	// TakeWork returns the work and the pivots since it was last called.
	TakeWork() (ticks work.Ticks, pivots int64)
}

// common is what both solvers keep besides their basis.
type common struct {
	tuning      tuning
	problem     *Problem
	multipliers []Multiplier
	basis       Basis
	ratios      ratioTest
	separator   separator
	ticks       work.Ticks
	pivots      int64
}

// Multipliers returns those of the last Solve that are not 0.
func (c *common) Multipliers() []Multiplier { return c.multipliers }

// TakeWork returns the work and the pivots since it was last called.
func (c *common) TakeWork() (ticks work.Ticks, pivots int64) {
	ticks, pivots = c.ticks, c.pivots
	c.ticks, c.pivots = 0, 0
	return ticks, pivots
}

// addMultiplier records the multiplier of a scaled row as that of the row as it was given.
func (c *common) addMultiplier(i Row, value float64) {
	if math.Abs(value) > zeroTol {
		c.multipliers = append(c.multipliers, Multiplier{i, value * c.problem.rows[i].scale})
	}
}
