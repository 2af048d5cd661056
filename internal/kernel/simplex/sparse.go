package simplex

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/scratch"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/search/work"
)

// Sparse is a Solver by the revised simplex method. It keeps an LU factorisation
// of the basis, and computes only the row and the column of the tableau that a
// pivot needs.
//
// A row is active if it takes part, which a lazy one need not. Its position is its
// index among the active rows. Its slack is a variable that holds its activity, the
// sum of its terms. The variables are the columns, and then the slacks by position.
type Sparse struct {
	common
	state
	n           int         // the number of columns
	positions   []int32     // by row, or inactive
	long        [][]float64 // by row: its entries in full, if they are many
	stack       stack
	refactoring refactoring

	// The vectors are by position. Input is the right side of the next solve. Between
	// solves it holds the moves of nonbasic variables that applyMoves has yet to apply.
	input         sparseVector
	moved         bool         // input holds such moves
	rho, halfRow  sparseVector // the leaving row of B⁻¹, and the first half of its BTRAN
	column, spike sparseVector // the entering column of the tableau, and the first half of its FTRAN
	tau           sparseVector // B⁻¹ rho for the steepest-edge weights; also scratch
	toPrice       []uint64     // a bit for each position whose basic variable may be infeasible
	row           pivotRow
}

// NewSparse returns a solver that is ready for Load.
func NewSparse(set *params.Set) *Sparse { return &Sparse{common: common{tuning: newTuning(set)}} }

const inactive = -1

// state is what Push saves.
type state struct {
	rows    []Row      // by position
	head    []variable // by position: the basic variable
	weights []float64  // by position: the squared norm of that row of B⁻¹, for pricing
	nonbasics
	values, costs []float64 // by variable; costs are reduced
	factors       factors
	updateTicks   work.Ticks // what updates have cost since the last factorisation
	factorTicks   work.Ticks // what that factorisation cost
}

// Load starts on a problem, as near to the basis as is numerically safe.
func (s *Sparse) Load(p *Problem, start Basis) {
	s.problem, s.n = p, len(p.lower)
	s.clearStack()
	s.positions = scratch.Sized(s.positions, len(p.rows))
	s.long = emptied(s.long, len(p.rows))
	for i := range p.rows {
		s.positions[i] = inactive
		if index, _ := p.byRow.at(i); s.tuning.longRowDivisor*len(index) > s.n {
			s.long[i] = zeros(s.long[i], padded(s.n))
			scatter(s.long[i], &p.byRow, i, 1)
		}
	}
	s.rows = s.rows[:0]
	s.lower, s.upper, s.values = refill(s.lower, p.lower), refill(s.upper, p.upper), refill(s.values, p.lower)
	s.side, s.costs = scratch.Sized(s.side, s.n), zeros(s.costs, s.n)
	for j := range s.side {
		s.side[j] = 1
	}
	for _, i := range start.Rows {
		s.activate(i)
	}
	s.head, s.weights = s.head[:0], s.weights[:0]
	for _, j := range start.Cols {
		s.head, s.weights = append(s.head, variable(j)), append(s.weights, 1)
	}
	for i, r := range p.rows {
		if !r.lazy && s.positions[i] == inactive {
			s.activate(Row(i))
		}
	}
	s.refactoring.mayDrop = false
	s.refactor()
}

// activate appends a row with its slack basic. The caller must extend or renew the factors.
func (s *Sparse) activate(i Row) {
	v, r := s.n+len(s.rows), &s.problem.rows[i]
	s.positions[i] = int32(len(s.rows))
	s.rows, s.head, s.weights = append(s.rows, i), append(s.head, variable(v)), append(s.weights, 1)
	s.lower, s.upper, s.side = append(s.lower[:v], r.lower), append(s.upper[:v], r.upper), append(s.side[:v], 0)
	s.values, s.costs = append(s.values[:v], 0), append(s.costs[:v], 0)
}

// resize fits the vectors to the number of rows, and sets those by position to 0.
func (s *Sparse) resize() {
	m := len(s.rows)
	count := s.n + m
	for _, v := range []*[]float64{&s.lower, &s.upper, &s.side, &s.values, &s.costs} {
		*v = append((*v)[:count], make([]float64, padded(count)-count)...)
	}
	s.row.resize(padded(count))
	for _, x := range []*sparseVector{&s.input, &s.halfRow, &s.rho, &s.spike, &s.column, &s.tau} {
		x.clear()
		x.resize(m)
	}
	s.moved = false
	s.priceAll()
}

// priceAll has the next pricing look at every basic variable.
func (s *Sparse) priceAll() {
	m := len(s.rows)
	s.toPrice = scratch.Sized(s.toPrice, (m+63)/64)
	markAll(s.toPrice, m)
}

// addColumn adds factor times the column of v to the input.
func (s *Sparse) addColumn(v variable, factor float64) {
	if int(v) >= s.n {
		s.input.add(int32(v)-int32(s.n), -factor)
		return
	}
	index, value := s.problem.byCol.at(int(v))
	for k, i := range index {
		if at := s.positions[i]; at != inactive {
			s.input.add(at, factor*value[k])
		}
	}
	s.ticks += addColumnCost(len(index))
}

// move sets a nonbasic variable. The basic ones follow in applyMoves.
func (s *Sparse) move(v variable, to float64) {
	if step := to - s.values[v]; step != 0 {
		s.values[v] = to
		s.moved = true
		s.addColumn(v, step)
	}
}

// flip moves a nonbasic variable to its other bound.
func (s *Sparse) flip(v variable) {
	s.side[v] = -s.side[v]
	if s.side[v] > 0 {
		s.move(v, s.lower[v])
	} else {
		s.move(v, s.upper[v])
	}
}

// applyMoves updates the basic variables for all moves since its last call, with one FTRAN.
func (s *Sparse) applyMoves() {
	if s.moved {
		s.moved = false
		s.factors.ftranL(&s.input)
		s.factors.ftranU(&s.tau, &s.input)
		s.subtractColumn(&s.tau, 1)
	}
}

// subtractColumn takes step times a column of the tableau off the basic variables.
func (s *Sparse) subtractColumn(x *sparseVector, step float64) {
	for _, i := range x.index() {
		s.values[s.head[i]] -= step * x.values[i]
	}
	for w, word := range x.marks {
		s.toPrice[w] |= word
	}
	s.ticks += subtractColumnCost(len(x.list))
}

// Fix gives a column a value, until Pop.
func (s *Sparse) Fix(j Col, value float64) {
	s.catchUp()
	s.stack.changes = append(s.stack.changes, bounds{j, s.lower[j], s.upper[j]})
	s.lower[j], s.upper[j] = value, value
	if s.side[j] != 0 {
		s.side[j] = 0
		s.move(variable(j), value)
	}
}

// Narrow gives a column that is not fixed tighter bounds, until Pop.
func (s *Sparse) Narrow(j Col, lower, upper float64) {
	s.catchUp()
	s.stack.changes = append(s.stack.changes, bounds{j, s.lower[j], s.upper[j]})
	s.lower[j], s.upper[j] = lower, upper
	if s.side[j] > 0 {
		s.move(variable(j), lower)
	} else if s.side[j] < 0 {
		s.move(variable(j), upper)
	}
}

// SetUpper moves the upper bound of a row that is not lazy.
func (s *Sparse) SetUpper(i Row, upper float64) {
	s.catchUp()
	v := variable(s.n) + variable(s.positions[i])
	s.upper[v] = upper * s.problem.rows[i].scale
	if s.side[v] < 0 {
		s.move(v, s.upper[v])
	}
}

// DropEquality does nothing, as such a row costs little here.
func (s *Sparse) DropEquality(Row) {}

// Values returns the value of each column after Solve.
func (s *Sparse) Values() []float64 { return s.values[:s.n] }

// TableauRow returns the multipliers that give the row of a basic column.
func (s *Sparse) TableauRow(j Col) []Multiplier {
	s.catchUp()
	s.applyMoves()
	s.multipliers = s.multipliers[:0]
	s.ticks += findBasicCost(len(s.head))
	if r := slices.Index(s.head, variable(j)); r >= 0 {
		s.computeRho(int32(r))
		for _, at := range s.rho.index() {
			s.addMultiplier(s.rows[at], s.rho.values[at])
		}
	}
	return s.multipliers
}

// Basis returns the current basis.
func (s *Sparse) Basis() Basis {
	s.catchUp()
	b := Basis{s.basis.Cols[:0], s.basis.Rows[:0]}
	s.tau.clear()
	for _, v := range s.head {
		if int(v) < s.n {
			b.Cols = append(b.Cols, Col(v))
		} else {
			s.tau.add(int32(v)-int32(s.n), 1)
		}
	}
	for at, i := range s.rows {
		if s.tau.values[at] == 0 {
			b.Rows = append(b.Rows, i)
		}
	}
	s.basis = b
	return b
}

// Solve pivots until the objective is least or above cutoff, at most so many times.
func (s *Sparse) Solve(cutoff float64, pivots int) Status {
	s.catchUp()
	s.multipliers = s.multipliers[:0]
	s.refactoring.mayDrop = true
	s.applyMoves()
	s.priceAll()
	status := s.iterate(cutoff, pivots)
	if status != Infeasible {
		for at, i := range s.rows {
			s.addMultiplier(i, s.costs[s.n+at])
		}
	}
	s.ticks += s.factors.ticks + multipliersCost(len(s.rows))
	s.factors.ticks = 0
	return status
}

func (s *Sparse) iterate(cutoff float64, pivots int) Status {
	for ; pivots > 0; pivots-- {
		if s.updateTicks > s.factorTicks {
			s.refactor()
		}
		if s.values[s.problem.Objective] > cutoff {
			return CutOff
		}
		r, excess := s.leaving()
		if r >= 0 {
			if !s.step(r, excess) {
				return Infeasible
			}
		} else if !s.addViolated() {
			return Optimal
		}
	}
	return Unfinished
}

// addViolated adds lazy rows that the values violate, and reports whether there were
// any. It extends the factors by them, unless a new factorisation costs less.
func (s *Sparse) addViolated() bool {
	most := s.tuning.sparseLazyRows + int(s.tuning.sparseLazyGrowth*float64(len(s.rows)))
	found := s.violated(s.values, most, func(i Row) bool { return s.positions[i] != inactive })
	few := extendEstimate(len(found), len(s.rows), s.factors.updateSize()) < s.factorTicks
	for _, v := range found {
		if few {
			s.extendFactors(v.row)
		}
		s.activate(v.row)
		s.values[len(s.values)-1] = v.activity
		if few {
			s.resize()
		}
	}
	if !few {
		s.refactor()
	}
	return len(found) > 0
}

// extendFactors updates the factors for a row that is about to be activated.
func (s *Sparse) extendFactors(i Row) {
	index, value := s.problem.byRow.at(int(i))
	for k, j := range index {
		if s.side[j] != 0 {
			continue
		}
		if at := slices.Index(s.head, variable(j)); at >= 0 {
			s.input.add(int32(at), value[k])
		}
		s.ticks += findBasicCost(len(s.head))
	}
	s.factors.btranU(&s.halfRow, &s.input)
	s.factors.extend(&s.halfRow)
}
