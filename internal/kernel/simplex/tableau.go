package simplex

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/scratch"
)

// variable numbers the columns of a problem, and after them the slacks of its rows.
type variable int32

// costRow stands in for the basic variable of the row of reduced costs.
const costRow variable = -1

// basic is the variable of one row of a tableau.
type basic struct {
	value, lower, upper float64
	variable            variable
}

// tableau writes each basic variable in terms of the nonbasic ones. Its row 0
// holds the reduced costs. Fixed columns and lazy rows that hold are left out.
type tableau struct {
	table  []float64 // row after row; entries between the last column and width are 0
	stride int       // from one row to the next; at least width
	basics []basic   // by row
	nonbasics
	variables []variable // by column: the nonbasic variable
}

func (t *tableau) width() int { return padded(len(t.variables)) }

func (t *tableau) row(i int) []float64 { return t.table[i*t.stride:][:t.width()] }

// valueOf returns the value of the nonbasic variable of column j.
func (t *tableau) valueOf(j int) float64 {
	if t.side[j] < 0 {
		return t.upper[j]
	}
	return t.lower[j]
}

// appendRow returns a new row with any content.
func (t *tableau) appendRow(b basic) []float64 {
	t.basics = append(t.basics, b)
	size := len(t.basics) * t.stride
	t.table = slices.Grow(t.table, t.stride)[:size]
	return t.row(len(t.basics) - 1)
}

// shift updates the basic variables for a step of nonbasic variable j.
func (t *tableau) shift(j int, step float64) {
	if step == 0 {
		return
	}
	basics, column, stride := t.basics, t.table[j:], t.stride
	for i := range basics {
		basics[i].value += step * column[i*stride]
	}
}

// flip moves the nonbasic variable of column j to its other bound.
func (t *tableau) flip(j int) {
	t.shift(j, t.side[j]*(t.upper[j]-t.lower[j]))
	t.side[j] = -t.side[j]
}

// dropColumn moves the last column into the place of j.
func (t *tableau) dropColumn(j int) {
	last, table := len(t.variables)-1, t.table
	for at := 0; at < len(table); at += t.stride {
		table[at+j] = table[at+last]
		table[at+last] = 0
	}
	t.variables[j], t.side[j], t.lower[j], t.upper[j] = t.variables[last], t.side[last], t.lower[last], t.upper[last]
	t.variables = t.variables[:last]
	t.side[last] = 0
}

// pivot exchanges basic variable r, which goes to its lower bound if side is
// 1 and else to its upper one, with nonbasic variable j. It returns the rows
// that changed, in the memory of targets.
func (t *tableau) pivot(r, j int, side float64, targets []multiple) []multiple {
	leaving, source := t.basics[r], t.row(r)
	bound := leaving.lower
	if side < 0 {
		bound = leaving.upper
	}
	inverse := 1 / source[j]
	step := (bound - leaving.value) * inverse
	basics, column, stride := t.basics, t.table[j:], t.stride
	targets = scratch.Sized(targets, len(basics))
	count := 0
	// With a pivot entry of 0, the loop leaves row r out of the targets.
	source[j] = 0
	for i := range basics {
		entry := column[i*stride]
		basics[i].value += step * entry
		targets[count] = multiple{i * stride, -entry * inverse}
		if math.Abs(entry) > zeroTol {
			count++
		}
	}
	// With this one, the update of the targets also gives them their new entry in column j.
	source[j] = 1/inverse - 1
	addMultiples(t.table, source, targets[:count])
	for k := range source {
		source[k] *= -inverse
	}
	source[j] = inverse
	basics[r] = basic{t.valueOf(j) + step, t.lower[j], t.upper[j], t.variables[j]}
	t.variables[j], t.side[j], t.lower[j], t.upper[j] = leaving.variable, side, leaving.lower, leaving.upper
	if leaving.lower == leaving.upper {
		t.side[j] = 0
	}
	return targets[:count]
}

// immovable reports whether no pivot can move basic variable i.
func (t *tableau) immovable(i int) bool {
	for j, entry := range t.row(i) {
		if math.Abs(entry*t.side[j]) > pivotTol {
			return false
		}
	}
	return true
}

// copyColumns makes t a tableau with the columns of from, and no row.
func (t *tableau) copyColumns(from *tableau) {
	t.stride = from.width()
	t.table, t.basics = t.table[:0], t.basics[:0]
	t.variables = refill(t.variables, from.variables)
	t.side = refill(t.side, from.side[:t.stride])
	t.lower, t.upper = refill(t.lower, from.lower[:t.stride]), refill(t.upper, from.upper[:t.stride])
}
