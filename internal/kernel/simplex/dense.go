package simplex

import (
	"math"

	"github.com/mobo-solver/mobo/internal/scratch"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// Dense is a Solver that keeps the whole tableau and updates it at each pivot.
// On a small program those vectorised loops beat the solves of a factorisation.
//
// Push copies the tableau. So rounding errors gather along one path of a search
// only, and each copy is smaller than the last, since fixed columns are left out.
type Dense struct {
	common
	*tableau // of the current level
	stack    denseStack
	places   []int32    // by variable: j if nonbasic, ^i if basic; stale if it is in neither
	values   []float64  // by column, as of the last storeValues
	targets  []multiple // scratch for pivots
}

// NewDense returns a solver that is ready for Load.
func NewDense(set *params.Set) *Dense {
	return &Dense{common: common{tuning: newTuning(set)}, tableau: new(tableau)}
}

// slack returns the variable that holds the activity of a row, which is the sum of its terms.
func (d *Dense) slack(i Row) variable { return variable(len(d.values)) + variable(i) }

// rowOf returns the row whose activity v is, or a negative number.
func (d *Dense) rowOf(v variable) Row { return Row(v) - Row(len(d.values)) }

// columnOf returns the column of the tableau that v has, if v is nonbasic.
func (d *Dense) columnOf(v variable) (int, bool) {
	j := int(d.places[v])
	return j, uint(j) < uint(len(d.variables)) && d.variables[j] == v
}

// basicOf returns the row of the tableau that v has, if v is basic.
func (d *Dense) basicOf(v variable) (int, bool) {
	i := int(^d.places[v])
	return i, uint(i) < uint(len(d.basics)) && d.basics[i].variable == v
}

// Load starts on a problem, as near to the basis as is numerically safe.
func (d *Dense) Load(p *Problem, start Basis) {
	n := len(p.lower)
	d.problem = p
	d.stack.clear()
	d.values = refill(d.values, p.lower)
	d.places = zeros(d.places, n+len(p.rows))
	d.stride = padded(n)
	d.table, d.basics = d.table[:0], d.basics[:0]
	d.variables = scratch.Sized(d.variables, n)
	d.side, d.lower, d.upper = zeros(d.side, d.stride), zeros(d.lower, d.stride), zeros(d.upper, d.stride)
	copy(d.lower, p.lower)
	copy(d.upper, p.upper)
	for j := range n {
		d.variables[j], d.places[j] = variable(j), int32(j)
		d.side[j] = 1
	}
	costs := d.appendRow(basic{0, math.Inf(-1), math.Inf(1), costRow})
	copy(costs, p.cost)
	clear(costs[n:])
	for _, i := range start.Rows {
		d.addRow(i)
	}
	d.crash(start.Cols)
	for j, cost := range d.row(0)[:n] {
		if cost*d.side[j] < -dualTol {
			d.flip(j)
		}
	}
	d.storeValues()
	for i, r := range p.rows {
		if !r.lazy && !d.active(Row(i)) {
			d.addRow(Row(i))
		}
	}
}

// crash builds a starting basis. It pivots each of the columns in, on its largest
// entry among the rows whose slack is still basic, unless that is too small to be safe.
func (d *Dense) crash(cols []Col) {
	const safePivot = 1e-4
	for _, col := range cols {
		j := int(d.places[col])
		best, largest := 0, safePivot
		for i := 1; i < len(d.basics); i++ {
			if size := math.Abs(d.table[i*d.stride+j]); size > largest && d.rowOf(d.basics[i].variable) >= 0 {
				best, largest = i, size
			}
		}
		if best > 0 {
			d.exchange(best, j, 1)
		}
	}
}

// active reports whether a row of the problem is in the tableau.
func (d *Dense) active(i Row) bool {
	_, isColumn := d.columnOf(d.slack(i))
	_, isBasic := d.basicOf(d.slack(i))
	return isColumn || isBasic
}

// addRow puts a row of the problem into the tableau, with its slack basic. The values must be current.
func (d *Dense) addRow(i Row) {
	r, at := &d.problem.rows[i], len(d.basics)
	target := d.appendRow(basic{0, r.lower, r.upper, d.slack(i)})
	clear(target)
	d.places[d.slack(i)] = ^int32(at)
	index, value := d.problem.byRow.at(int(i))
	activity := 0.0
	for k, col := range index {
		activity += value[k] * d.values[col]
		if j, ok := d.columnOf(variable(col)); ok {
			target[j] += value[k]
		} else if b, ok := d.basicOf(variable(col)); ok {
			addMultiples(target, d.row(b), []multiple{{0, value[k]}})
			d.ticks += substituteCost(len(target))
		}
	}
	d.basics[at].value = activity
	d.ticks += addRowCost(len(index))
}

// exchange pivots on row r and column j of the tableau, and keeps places up to date.
func (d *Dense) exchange(r, j int, side float64) {
	d.targets = d.pivot(r, j, side, d.targets)
	d.places[d.variables[j]], d.places[d.basics[r].variable] = int32(j), ^int32(r)
	d.ticks += densePivotCost(len(d.basics), len(d.targets), d.width())
}

// drop takes column j, whose variable is fixed, out of the tableau.
func (d *Dense) drop(j int) {
	d.dropColumn(j)
	if j < len(d.variables) {
		d.places[d.variables[j]] = int32(j)
	}
	d.ticks += dropColumnCost(len(d.basics))
}

// Fix gives a column a value, until Pop.
func (d *Dense) Fix(col Col, value float64) { d.change(change{variable(col), value, value}) }

// Narrow gives a column that is not fixed tighter bounds, until Pop.
func (d *Dense) Narrow(col Col, lower, upper float64) { d.change(change{variable(col), lower, upper}) }

// DropEquality drops the column of the equality's slack, if that is nonbasic.
func (d *Dense) DropEquality(row Row) { d.change(change{variable: d.slack(row)}) }

func (d *Dense) change(c change) {
	d.stack.record(c)
	d.apply(c)
}

// apply makes a change to the tableau.
func (d *Dense) apply(c change) {
	j, nonbasic := d.columnOf(c.variable)
	if d.rowOf(c.variable) >= 0 {
		if nonbasic && d.side[j] == 0 {
			d.drop(j)
		}
		return
	}
	fixed := c.lower == c.upper
	if fixed {
		d.values[c.variable] = c.lower
	}
	if nonbasic {
		before := d.valueOf(j)
		d.lower[j], d.upper[j] = c.lower, c.upper
		d.shift(j, d.valueOf(j)-before)
		if fixed {
			d.drop(j)
		}
	} else if i, ok := d.basicOf(c.variable); ok {
		d.basics[i].lower, d.basics[i].upper = c.lower, c.upper
	}
}

// SetUpper moves the upper bound of a row that is not lazy.
func (d *Dense) SetUpper(row Row, upper float64) {
	upper *= d.problem.rows[row].scale
	if j, ok := d.columnOf(d.slack(row)); ok {
		if d.side[j] < 0 {
			d.shift(j, upper-d.upper[j])
		}
		d.upper[j] = upper
	} else if i, ok := d.basicOf(d.slack(row)); ok {
		d.basics[i].upper = upper
	}
}

// Solve pivots until the objective is least or above cutoff, at most so many times.
func (d *Dense) Solve(cutoff float64, pivots int) Status {
	d.multipliers = d.multipliers[:0]
	status := Unfinished
	for ; pivots > 0; pivots-- {
		if i, ok := d.basicOf(variable(d.problem.Objective)); ok && d.basics[i].value > cutoff {
			status = CutOff
			break
		}
		r, excess := d.leaving()
		if r == 0 {
			d.storeValues()
			if !d.addViolated() {
				d.collectMultipliers(0, 1)
				return Optimal
			}
			r, excess = d.leaving()
			if r == 0 {
				continue
			}
		}
		if !d.step(r, excess) {
			return Infeasible
		}
	}
	d.storeValues()
	d.collectMultipliers(0, 1)
	return status
}

// addViolated adds lazy rows that the values violate, and reports whether there were any.
func (d *Dense) addViolated() bool {
	most := d.tuning.denseLazyRows + int(d.tuning.denseLazyGrowth*float64(len(d.basics)))
	found := d.violated(d.values, most, d.active)
	for _, v := range found {
		d.addRow(v.row)
	}
	return len(found) > 0
}

// leaving picks the variable to leave the basis by dual steepest edge, with exact
// norms. It returns its row, 0 if all are feasible, and how far it has to move.
func (d *Dense) leaving() (r int, excess float64) {
	best := 0.0
	for i := range d.basics {
		b := &d.basics[i]
		var move float64
		switch {
		case b.value < b.lower-primalTol:
			move = b.lower - b.value
		case b.value > b.upper+primalTol:
			move = b.upper - b.value
		default:
			continue
		}
		if move*move <= best {
			continue
		}
		d.ticks += rowNormCost(d.stride)
		if score := move * move / (1 + squares(d.row(i))); score > best {
			r, excess, best = i, move, score
		}
	}
	return r, excess
}

// step pivots so that the basic variable of row r becomes feasible. If none can
// enter, it sets the multipliers to a Farkas ray and returns false.
func (d *Dense) step(r int, excess float64) bool {
	direction := math.Copysign(1, excess)
	j := d.ratios.choose(d.row(r), d.row(0), &d.nonbasics, direction, math.Abs(excess), d.tuning.ratioScans)
	if j == noEntering {
		if row := d.rowOf(d.basics[r].variable); row >= 0 {
			d.addMultiplier(row, direction)
		}
		d.collectMultipliers(r, -direction)
		return false
	}
	for _, k := range d.ratios.flips {
		d.flip(int(k))
	}
	d.ticks += denseFlipsCost(len(d.ratios.flips), len(d.basics), d.stride)
	if d.table[j]*d.side[j] < 0 {
		d.table[j] = 0 // cost shifting: a reduced cost of the wrong sign would lower the objective
	}
	d.exchange(r, j, direction)
	d.pivots++
	if v := d.variables[j]; d.side[j] == 0 && d.rowOf(v) < 0 {
		d.values[v] = d.lower[j]
		d.drop(j)
	}
	return true
}

// collectMultipliers reads the multipliers off row r of the tableau, in the columns of slacks.
func (d *Dense) collectMultipliers(r int, sign float64) {
	entries := d.row(r)
	for j, v := range d.variables {
		if row := d.rowOf(v); row >= 0 {
			d.addMultiplier(row, sign*entries[j])
		}
	}
}

// TableauRow returns the multipliers that give the row of a basic column.
func (d *Dense) TableauRow(j Col) []Multiplier {
	d.multipliers = d.multipliers[:0]
	if r, ok := d.basicOf(variable(j)); ok {
		d.collectMultipliers(r, 1)
		d.ticks += storeValuesCost(len(d.variables))
	}
	return d.multipliers
}

// storeValues copies the values of the problem's columns out of the tableau.
func (d *Dense) storeValues() {
	values := d.values
	for j, v := range d.variables {
		if int(v) < len(values) {
			values[v] = d.valueOf(j)
		}
	}
	for _, b := range d.basics[1:] {
		if int(b.variable) < len(values) {
			values[b.variable] = b.value
		}
	}
	d.ticks += storeValuesCost(len(d.variables) + len(d.basics))
}

// Values returns the value of each column after Solve.
func (d *Dense) Values() []float64 { return d.values }

// Basis returns the current basis. It has fewer rows than columns after DropEquality.
func (d *Dense) Basis() Basis {
	b := Basis{d.basis.Cols[:0], d.basis.Rows[:0]}
	for _, v := range d.variables {
		if row := d.rowOf(v); row >= 0 {
			b.Rows = append(b.Rows, row)
		}
	}
	for _, e := range d.basics[1:] {
		if d.rowOf(e.variable) < 0 {
			b.Cols = append(b.Cols, Col(e.variable))
		}
	}
	d.basis = b
	return b
}
