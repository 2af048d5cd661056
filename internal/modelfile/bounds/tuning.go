package bounds

import (
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// These sizes decide where work is spent. No proof depends on them.
var (
	// A bound from loose on is worth a cap. Smaller ones cost few bits, and are likely meant as they are.
	loose = rational.Int(1 << 12)
	// A bound from wide on, such as 999999, is worth the costly techniques.
	wide = rational.Int(1 << 19)
	// A bound from absurd on, such as 1e9, most likely stands for infinity.
	absurd = rational.Int(1 << 26)
	// largest is the greatest bound that a model can hold.
	largest = rational.Int(model.MaxBound)
	// A derived bound beyond useless is ignored, so that numbers stay short. It leaves room for 1e30 times a coefficient.
	useless = largest.Mul(largest).Mul(largest)
)

const (
	// maxRounds limits how often the techniques build on each other's results.
	maxRounds = 12
	// smallSteps is how often a bound may wake its rows by a small change in one
	// propagation. A cycle of rows could otherwise move it by 1 for a billion times.
	smallSteps = 8
	// Each run of a technique may look at so many terms for each term of the problem, and at leastEffort more.
	effortPerTerm, leastEffort = 30, 300_000
	// Dual bound strengthening runs many times, and only its search for a fixed point can use more than this.
	dualEffortPerTerm = 8
)

var zero, one = rational.Number{}, rational.One
