package simplex

import "math"

// factors holds a square basis B as R L⁻¹ B = U, where R gathers the row
// operations of Forrest-Tomlin updates (1972). A basic variable has the
// position of the row that it pivots on.
//
// U is kept by columns, in pivot order. An update appends a column and retires
// the old one. The entries that the retired row had stay in place: the solves
// keep input and output apart, and never read them.
type factors struct {
	lower       matrix // column operations
	lowerPivots []int32
	upper       matrix
	pivots      []pivot // by column of upper
	columnAt    []int32 // by position: its column of upper
	etas        matrix  // row operations
	etaRows     []int32
}

type pivot struct {
	row     int32 // or retired
	inverse float64
}

const retired = -1

func (f *factors) reset(m int) {
	f.lower.reset()
	f.upper.reset()
	f.etas.reset()
	f.lowerPivots, f.pivots, f.etaRows, f.columnAt = f.lowerPivots[:0], f.pivots[:0], f.etaRows[:0], sized(f.columnAt, m)
}

func (f *factors) copyFrom(o *factors) {
	f.lower.copyFrom(&o.lower)
	f.upper.copyFrom(&o.upper)
	f.etas.copyFrom(&o.etas)
	f.lowerPivots, f.pivots = refill(f.lowerPivots, o.lowerPivots), refill(f.pivots, o.pivots)
	f.columnAt, f.etaRows = refill(f.columnAt, o.columnAt), refill(f.etaRows, o.etaRows)
}

// size measures the work of one solve.
func (f *factors) size() int {
	return len(f.lower.index) + len(f.upper.index) + len(f.etas.index) + 3*(len(f.pivots)+len(f.etaRows))
}

// endColumn closes the column of U that was being added.
func (f *factors) endColumn(row int32, diagonal float64) {
	f.upper.end()
	f.columnAt[row] = int32(len(f.pivots))
	f.pivots = append(f.pivots, pivot{row, 1 / diagonal})
}

func scatter(x []float64, m *matrix, i int, factor float64) {
	index, value := m.at(i)
	value = value[:len(index)]
	for k, at := range index {
		x[at] += factor * value[k]
	}
}

func gather(x []float64, m *matrix, i int) float64 {
	index, value := m.at(i)
	value = value[:len(index)]
	var sum float64
	for k, at := range index {
		sum += x[at] * value[k]
	}
	return sum
}

// forward turns x into R L⁻¹ x, the first half of B⁻¹ x.
func (f *factors) forward(x []float64) {
	for k, row := range f.lowerPivots {
		if v := x[row]; math.Abs(v) > dropTol {
			scatter(x, &f.lower, k, v)
		}
	}
	for k, row := range f.etaRows {
		x[row] += gather(x, &f.etas, k)
	}
}

// backward sets out to U⁻¹ x, and x to 0.
func (f *factors) backward(out, x []float64) {
	for k := len(f.pivots) - 1; k >= 0; k-- {
		p := f.pivots[k]
		if p.row == retired {
			continue
		}
		v := x[p.row]
		if math.Abs(v) <= dropTol {
			out[p.row] = 0
			continue
		}
		v *= p.inverse
		out[p.row] = v
		scatter(x, &f.upper, k, -v)
	}
	clear(x)
}

// forwardTransposed sets out to x U⁻¹, the first half of x B⁻¹. The positions
// before column first of U must be 0 in x.
func (f *factors) forwardTransposed(out, x []float64, first int) {
	clear(out)
	for k := first; k < len(f.pivots); k++ {
		if p := f.pivots[k]; p.row != retired {
			if v := x[p.row] - gather(out, &f.upper, k); math.Abs(v) > dropTol {
				out[p.row] = v * p.inverse
			}
		}
	}
}

// backwardTransposed turns y into y R L⁻¹.
func (f *factors) backwardTransposed(y []float64) {
	for k := len(f.etaRows) - 1; k >= 0; k-- {
		if v := y[f.etaRows[k]]; v != 0 {
			scatter(y, &f.etas, k, v)
		}
	}
	for k := len(f.lowerPivots) - 1; k >= 0; k-- {
		y[f.lowerPivots[k]] += gather(y, &f.lower, k)
	}
}

// replace exchanges the column at position r. It takes the first halves of
// the solves for the new column and for row r, and the pivot of the exchange.
func (f *factors) replace(r int, spike, halfRow []float64, alpha float64) {
	old := &f.pivots[f.columnAt[r]]
	diagonal := 1 / old.inverse
	old.row = retired
	for i, v := range halfRow {
		if v != 0 && i != r {
			f.etas.add(int32(i), v*diagonal)
		}
		if s := spike[i]; math.Abs(s) > dropTol && i != r {
			f.upper.add(int32(i), s)
		}
	}
	f.etas.end()
	f.etaRows = append(f.etaRows, int32(r))
	f.endColumn(int32(r), diagonal*alpha)
}

// extend adds a row with its slack, given the first half of the solve for the
// row's entries in the basic columns.
func (f *factors) extend(halfRow []float64) {
	r := int32(len(f.columnAt))
	for i, v := range halfRow {
		if v != 0 {
			f.etas.add(int32(i), -v)
		}
	}
	f.etas.end()
	f.etaRows, f.columnAt = append(f.etaRows, r), append(f.columnAt, 0)
	f.endColumn(r, -1)
}

const dropTol = 1e-13
