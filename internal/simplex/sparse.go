package simplex

import (
	"math"

	"github.com/mobo-solver/mobo/internal/work"
)

// Sparse is a Solver by the revised method, with dual steepest-edge pricing
// (Forrest and Goldfarb 1992). The zero Sparse is ready for Load.
//
// Its variables are the columns, and then the activities of the active rows
// in the order of their positions.
type Sparse struct {
	common
	state
	n         int
	positions []int32     // by row, or inactive
	long      [][]float64 // by row: its entries in full, if they are many
	history   history

	eliminator eliminator
	mayDrop    bool // whether the next factorisation may drop slack rows
	// Vectors by position. Input is 0 between uses.
	input, halfRow, rho, spike, column, tau []float64
	row                                     []float64 // by variable
}

const inactive = -1

// state is what Push saves.
type state struct {
	rows    []Row      // by position
	head    []variable // by position: the basic variable
	weights []float64  // by position
	nonbasics
	values, costs []float64 // by variable; costs are reduced
	factors       factors
	upkeep        int // what updates have added to the solves since the last factorisation
	freshSize     int
	freshCost     int
}

// Load starts on a problem, as near to the basis as is numerically safe.
func (s *Sparse) Load(p *Problem, start Basis) {
	s.problem, s.n = p, len(p.lower)
	s.history.reset()
	s.positions, s.long = sized(s.positions, len(p.rows)), emptied(s.long, len(p.rows))
	for i := range p.rows {
		s.positions[i] = inactive
		if index, _ := p.byRow.at(i); 4*len(index) > s.n {
			s.long[i] = zeros(s.long[i], padded(s.n))
			scatter(s.long[i], &p.byRow, i, 1)
		}
	}
	s.rows, s.head, s.weights = s.rows[:0], s.head[:0], s.weights[:0]
	s.lower, s.upper, s.values = refill(s.lower, p.lower), refill(s.upper, p.upper), refill(s.values, p.lower)
	s.side, s.costs = sized(s.side, s.n), zeros(s.costs, s.n)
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
	s.mayDrop = false
	s.refactor()
}

// activate appends a row with its activity basic. The factors are not told.
func (s *Sparse) activate(i Row) {
	v, r := s.n+len(s.rows), &s.problem.rows[i]
	s.positions[i] = int32(len(s.rows))
	s.rows, s.head, s.weights = append(s.rows, i), append(s.head, variable(v)), append(s.weights, 1)
	s.lower, s.upper, s.side = append(s.lower[:v], r.lower), append(s.upper[:v], r.upper), append(s.side[:v], 0)
	s.values, s.costs = append(s.values[:v], 0), append(s.costs[:v], 0)
}

// resize pads the vectors for the current number of rows.
func (s *Sparse) resize() {
	m := len(s.rows)
	count := s.n + m
	for _, v := range []*[]float64{&s.lower, &s.upper, &s.side, &s.values, &s.costs} {
		*v = append((*v)[:count], make([]float64, padded(count)-count)...)
	}
	s.row, s.input = sized(s.row, padded(count)), zeros(s.input, m)
	for _, v := range []*[]float64{&s.halfRow, &s.rho, &s.spike, &s.column, &s.tau} {
		*v = sized(*v, m)
	}
}

// addColumn adds factor times the column of v to a vector by position.
func (s *Sparse) addColumn(x []float64, v variable, factor float64) {
	if int(v) >= s.n {
		x[int(v)-s.n] -= factor
		return
	}
	index, value := s.problem.byCol.at(int(v))
	for k, i := range index {
		if at := s.positions[i]; at != inactive {
			x[at] += factor * value[k]
		}
	}
	s.ticks += work.Ticks(10 + 2*len(index))
}

// move sets a nonbasic variable. The basic ones follow in settle.
func (s *Sparse) move(v variable, to float64) {
	if step := to - s.values[v]; step != 0 {
		s.values[v] = to
		s.addColumn(s.input, v, step)
		s.history.moved = true
	}
}

func (s *Sparse) flip(v variable) {
	if s.side[v] = -s.side[v]; s.side[v] > 0 {
		s.move(v, s.lower[v])
	} else {
		s.move(v, s.upper[v])
	}
}

func (s *Sparse) settle() {
	if !s.history.moved {
		return
	}
	s.history.moved = false
	s.solveInput(s.tau)
	for i, v := range s.head {
		s.values[v] -= s.tau[i]
	}
}

func (s *Sparse) solveInput(out []float64) {
	s.factors.forward(s.input)
	s.factors.backward(out, s.input)
	s.ticks += work.Ticks(s.factors.size())
}

// Fix gives a column a value, until Pop.
func (s *Sparse) Fix(j Col, value float64) {
	s.history.fixed = append(s.history.fixed, j)
	s.lower[j], s.upper[j] = value, value
	if s.side[j] != 0 {
		s.side[j] = 0
		s.move(variable(j), value)
	}
}

// SetUpper moves the upper bound of a row that is not lazy.
func (s *Sparse) SetUpper(i Row, upper float64) {
	v := variable(s.n) + variable(s.positions[i])
	if s.upper[v] = upper * s.problem.rows[i].scale; s.side[v] < 0 {
		s.move(v, s.upper[v])
	}
}

// Retire does nothing, as a settled row costs little here.
func (s *Sparse) Retire(Row) {}

// Values returns the value of each column after Solve.
func (s *Sparse) Values() []float64 { return s.values[:s.n] }

// Basis returns the current basis.
func (s *Sparse) Basis() Basis {
	b := Basis{s.basis.Cols[:0], s.basis.Rows[:0]}
	basicRow := s.column
	clear(basicRow)
	for _, v := range s.head {
		if int(v) < s.n {
			b.Cols = append(b.Cols, Col(v))
		} else {
			basicRow[int(v)-s.n] = 1
		}
	}
	for at, i := range s.rows {
		if basicRow[at] == 0 {
			b.Rows = append(b.Rows, i)
		}
	}
	s.basis = b
	return b
}

// Solve pivots until the goal is least or above cutoff, at most so many times.
func (s *Sparse) Solve(cutoff float64, pivots int) Status {
	s.multipliers, s.mayDrop = s.multipliers[:0], true
	s.settle()
	status := Unfinished
	for ; pivots > 0; pivots-- {
		if s.upkeep > s.freshCost {
			s.refactor()
		}
		if s.values[s.problem.Goal] > cutoff {
			status = CutOff
			break
		}
		r, excess := s.leaving()
		if r >= 0 {
			if !s.step(r, excess) {
				return Infeasible
			}
		} else if !s.addViolated() {
			status = Optimal
			break
		}
	}
	for at, i := range s.rows {
		s.addMultiplier(i, s.costs[s.n+at])
	}
	return status
}

// addViolated extends the factors by a few rows, or renews them for many.
func (s *Sparse) addViolated() bool {
	found := s.violated(s.values, 50+len(s.rows)/2, func(i Row) bool { return s.positions[i] != inactive })
	if len(found) == 0 {
		return false
	}
	few := len(found)*s.factors.size() < s.freshCost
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
	return true
}

func (s *Sparse) extendFactors(i Row) {
	index, _ := s.problem.byRow.at(int(i))
	for _, v := range s.head {
		s.row[v] = 0
	}
	for _, j := range index {
		s.row[j] = 0
	}
	scatter(s.row, &s.problem.byRow, int(i), 1)
	first := len(s.factors.pivots)
	for at, v := range s.head {
		if s.input[at] = s.row[v]; s.row[v] != 0 {
			first = min(first, int(s.factors.columnAt[at]))
		}
	}
	s.factors.forwardTransposed(s.halfRow, s.input, first)
	s.factors.extend(s.halfRow)
	s.ticks += work.Ticks(s.factors.size() + 5*len(s.head))
}

// leaving returns the position of the variable to leave, -1 if all are
// feasible, and how far it has to move.
func (s *Sparse) leaving() (r int, excess float64) {
	r = -1
	best := 0.0
	for i, v := range s.head {
		var move float64
		switch x := s.values[v]; {
		case x < s.lower[v]-primalTol:
			move = s.lower[v] - x
		case x > s.upper[v]+primalTol:
			move = s.upper[v] - x
		default:
			continue
		}
		if move*move > best*s.weights[i] {
			r, excess, best = i, move, move*move/s.weights[i]
		}
	}
	return r, excess
}

// combine sets out, by variable, to minus the rows weighted by y.
func (s *Sparse) combine(out, y []float64) {
	clear(out)
	steps := len(out) / 4
	for at, v := range y {
		if math.Abs(v) <= zeroTol {
			continue
		}
		out[s.n+at] = v
		if i := s.rows[at]; len(s.long[i]) > 0 {
			addMultiples(out, s.long[i], []multiple{{0, -v}})
			steps += s.n / 3
		} else {
			scatter(out, &s.problem.byRow, int(i), -v)
			steps += 6 + int(s.problem.byRow.starts[i+1]-s.problem.byRow.starts[i])
		}
	}
	s.ticks += work.Ticks(steps)
}

// step makes the variable at position r feasible, or leaves a ray and returns false.
func (s *Sparse) step(r int, excess float64) bool {
	f := &s.factors
	s.input[r] = 1
	f.forwardTransposed(s.halfRow, s.input, int(f.columnAt[r]))
	s.input[r] = 0
	copy(s.rho, s.halfRow)
	f.backwardTransposed(s.rho)
	s.combine(s.row, s.rho)
	direction := math.Copysign(1, excess)
	j := s.ratios.choose(s.row, s.costs, &s.nonbasics, direction, math.Abs(excess))
	s.ticks += work.Ticks(200 + 2*f.size() + 10*len(s.rows) + len(s.row)*(4+min(len(s.ratios.flips), 16))/4)
	if j == noEntering {
		for at, i := range s.rows {
			s.addMultiplier(i, -direction*s.rho[at])
		}
		return false
	}
	entering, leaving := variable(j), s.head[r]
	s.addColumn(s.input, entering, 1)
	f.forward(s.input)
	copy(s.spike, s.input)
	f.backward(s.column, s.input)
	alpha := s.column[r]
	if math.Abs(alpha+s.row[j]) > 1e-6*math.Abs(alpha) && len(f.etaRows) > 0 {
		s.refactor() // the row and the column disagree on the pivot
		return true
	}
	for _, v := range s.ratios.flips {
		s.flip(variable(v))
	}
	s.settle()
	s.reweigh(r)

	bound := s.lower[leaving]
	if direction < 0 {
		bound = s.upper[leaving]
	}
	primal := (s.values[leaving] - bound) / alpha
	for i, v := range s.head {
		s.values[v] -= primal * s.column[i]
	}
	s.values[entering] += primal
	if s.costs[j]*s.side[j] > 0 {
		addMultiples(s.costs, s.row, []multiple{{0, -s.costs[j] / s.row[j]}})
	}
	s.head[r], s.values[leaving], s.costs[j], s.side[j] = entering, bound, 0, 0
	if s.lower[leaving] < s.upper[leaving] {
		s.side[leaving] = direction
	}
	f.replace(r, s.spike, s.halfRow, alpha)
	s.upkeep += 3 * (f.size() - s.freshSize)
	return true
}

// reweigh updates the squared norms of the rows of the inverse.
func (s *Sparse) reweigh(r int) {
	norm := 0.0
	for i, v := range s.rho {
		s.input[i] = v
		norm += v * v
	}
	s.solveInput(s.tau)
	inverse := 1 / s.column[r]
	for i, a := range s.column {
		if a != 0 {
			a *= inverse
			s.weights[i] = max(s.weights[i]+a*(a*norm-2*s.tau[i]), 1e-4)
		}
	}
	s.weights[r] = max(norm*inverse*inverse, 1e-4)
}
