package presolve

import (
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/problem/sparse"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// This file holds the state that the steps of presolve share, and runs one step.

// presolver is a presolve in progress. A reduction never changes its problem or its
// slices in place: it replaces them or appends to them. So restoring a copy undoes steps.
type presolver struct {
	Reduced
	// costly says, by literal of Problem, whether making it true may worsen an
	// objective. It holds for any weights: a literal stays costly even if merged
	// terms have cancelled in the problem's own objectives.
	costly     []bool
	anyWeights bool
	lastMatrix *sparse.Matrix // of this problem or an earlier one, or nil
	params     *params.Set
	meter      *work.Meter
}

func newPresolver(start Reduced, o Options, meter *work.Meter) *presolver {
	return &presolver{Reduced: start, costly: costlyLiterals(start.Problem), anyWeights: o.AnyWeights, params: o.Params, meter: meter}
}

// costlyLiterals says by literal whether an objective has it.
func costlyLiterals(p *linear.Problem) []bool {
	costly := make([]bool, 2*p.NumVars)
	for _, objective := range p.Objectives {
		for _, t := range objective.Terms {
			costly[t.Lit] = true
		}
	}
	return costly
}

// allows reports whether a step is on, and there is still something to do.
func (pre *presolver) allows(s step) bool {
	return pre.params.On(s.on) && (!s.comparesWeights || !pre.anyWeights) && !pre.over()
}

// try runs a step if it is allowed, applies what it finds, and propagates.
func (pre *presolver) try(s step) {
	if !pre.allows(s) {
		return
	}
	red := s.find(pre)
	if red == nil || !pre.meter.Running() {
		return
	}
	pre.apply(red)
	pre.credit(s.name, sizeOf(pre.Problem))
	pre.propagate()
}

// over reports whether the meter says stop, or an empty clause shows the problem to be infeasible.
func (pre *presolver) over() bool {
	if !pre.meter.Running() {
		return true
	}
	for clause := range pre.Problem.Clauses.All() {
		if len(clause) == 0 {
			return true
		}
	}
	return false
}

// auxiliaries says by variable whether it is auxiliary: in no row and no objective, so in clauses at most.
func (pre *presolver) auxiliaries() []bool {
	is := make([]bool, pre.Problem.NumVars)
	held := heldByIntegers(pre.Problem)
	for v := range logic.Var(len(is)) {
		is[v] = !pre.costly[v.Pos()] && !pre.costly[v.Neg()] && !held[v.Pos()] && !held[v.Neg()]
	}
	for _, row := range pre.Problem.Rows {
		for _, t := range row.Terms {
			is[t.Lit.Var()] = false
		}
	}
	return is
}

// budget returns a base amount of work, plus so much for each literal of the clauses.
func (pre *presolver) budget(perLit, base params.Ticks) work.Ticks {
	return pre.params.Ticks(perLit)*work.Ticks(pre.Problem.Clauses.NumLits()) + pre.params.Ticks(base)
}

// matrix returns the constraints by row and by literal, or nil if they are too many or their numbers too large.
func (pre *presolver) matrix() *sparse.Matrix {
	if pre.lastMatrix != nil && pre.lastMatrix.Problem == pre.Problem {
		return pre.lastMatrix
	}
	pre.lastMatrix = nil
	if terms := pre.Problem.NumTerms(); terms <= pre.params.Int(params.PresolveMaxLits) {
		pre.lastMatrix = sparse.New(pre.Problem)
		pre.meter.Spend(matrixCost(terms))
	}
	if pre.lastMatrix != nil {
		pre.lastMatrix.Index()
	}
	return pre.lastMatrix
}

// allowance is the work that a step on the matrix may do. It grows with each find, up to a limit.
type allowance struct{ first, reward, most work.Ticks }

func (pre *presolver) allowance(m *sparse.Matrix, perEntry params.Ticks) allowance {
	first := pre.params.Ticks(perEntry)*work.Ticks(len(m.Entries)) + pre.params.Ticks(params.PresolveProbingBaseBudget)
	return allowance{
		first: first, reward: first / work.Ticks(pre.params.Int(params.PresolveProbingFinds)),
		most: first * work.Ticks(pre.params.Int(params.PresolveProbingBudgets)),
	}
}

// after returns the allowance after so many finds.
func (a allowance) after(finds int) work.Ticks {
	return min(a.first+a.reward*work.Ticks(finds), a.most)
}
