package branch

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/simplex"
	"github.com/mobo-solver/mobo/internal/work"
)

// frame is a system with its domain and its relaxation. When most columns are
// fixed, the search goes on in a smaller frame of the rest, so that the cost
// of a node follows what is still free.
//
// The relaxation has one more column t, and for a zone with corner u it is:
// minimise t subject to the rows and scale[k]*(f_k - (u_k-1)) <= t for each k.
type frame struct {
	domain
	own     system
	program simplex.Problem
	lp      simplex.Solver
	dense   simplex.Dense
	sparse  simplex.Sparse
	initial int // how many columns were free at first
	synced  int // lp knows of the columns that are fixed from this place in order on

	weights []int64 // by row; 0 between proofs
	renamed []int32 // scratch: by column, its index in the next frame
	tight   []int32 // scratch: by row
	start   simplex.Basis
}

var denseRatio = tune("DENSE", 12)

// suitsDense weighs a pivot on a tableau against one on factors.
func suitsDense(rows, cols, entries int) bool { return rows*cols <= 20_000+denseRatio*entries }

// load readies the frame for a system. About basics columns will be basic.
func (f *frame) load(s *system, scales []float64, reach float64, start simplex.Basis, basics int) {
	f.reset(s)
	n, p := len(s.vars), &f.program
	p.Reset(n + 1)
	p.Goal = column(n)
	p.SetBounds(p.Goal, -reach, reach)
	eager := 0
	for i, r := range s.rows {
		scale := 1.0
		if i < len(scales) {
			scale = scales[i]
		}
		for _, e := range s.entries(rowID(i)) {
			p.Add(column(e.index), scale*float64(e.coef))
		}
		if i < len(scales) {
			p.Add(p.Goal, -1)
			p.EndRow(-4*reach, 2*reach, false)
			continue
		}
		lazy := r.lower < r.upper && len(s.rows) > 2*len(scales)+4
		if p.EndRow(float64(r.lower), float64(r.upper), lazy); !lazy {
			eager++
		}
	}
	p.Finish(func(j column) uint32 {
		if j == p.Goal {
			return 0
		}
		return uint32(s.vars[j])
	})
	if f.lp = &f.sparse; suitsDense(max(basics, eager)+len(scales), n, len(s.byRow)) {
		f.lp = &f.dense
	}
	f.lp.Load(p, start)
	f.initial, f.synced, f.weights = n, n, sized(f.weights, len(s.rows))
	clear(f.weights)
	f.ticks += work.Ticks(1000 + 25*(len(s.byRow)+n+len(s.rows)))
}

// settle propagates, and tells the relaxation of what is fixed. It returns false on a conflict.
func (f *frame) settle() bool {
	if !f.propagate() {
		return false
	}
	for _, j := range f.order[f.free:f.synced] {
		f.lp.Fix(j, float64(f.values[j]))
	}
	for _, i := range f.settled {
		f.lp.Retire(i)
	}
	f.synced, f.settled = f.free, f.settled[:0]
	return true
}

// push needs a settled frame, and returns the mark for pop.
func (f *frame) push() int {
	f.lp.Push()
	return f.free
}

func (f *frame) pop(mark int) {
	f.lp.Pop()
	f.release(mark)
	f.synced = mark
}

// What narrow notes of a column.
const (
	dropped = -1
	demoted = -2 // it stays, but not in the basis
)

// narrow writes the free part of a settled frame into the system of next, and
// its basis into next.start. Fixed columns that are basic go along, with the
// tight rows that the basis needs, so that the duals stay as they are.
func (f *frame) narrow(next *frame) {
	basis, s := f.lp.Basis(), &next.own
	s.reset()
	f.renamed, f.tight = sized(f.renamed, len(f.vars)+1), sized(f.tight, len(f.rows))
	for j, value := range f.values {
		if f.renamed[j] = 0; value != unfixed {
			f.renamed[j] = dropped
		}
	}
	for _, j := range basis.Cols {
		f.renamed[j] = 0
	}
	clear(f.tight)
	for _, i := range basis.Rows {
		f.tight[i] = 1
	}
	f.peel(basis.Rows)
	basis.Cols = slices.DeleteFunc(basis.Cols, func(j column) bool { return f.renamed[j] < 0 })
	for j, v := range f.vars {
		if f.renamed[j] != dropped {
			f.renamed[j], s.vars = int32(len(s.vars)), append(s.vars, v)
		}
	}
	f.renamed[len(f.vars)] = int32(len(s.vars))
	next.start.Cols, next.start.Rows = next.start.Cols[:0], next.start.Rows[:0]
	for _, fixed := range []bool{false, true} { // if rows are short, let the fixed ones go without
		for _, j := range basis.Cols {
			if fixed == (j != f.program.Goal && f.values[j] != unfixed) {
				next.start.Cols = append(next.start.Cols, column(f.renamed[j]))
			}
		}
	}
	for i := range f.rows {
		if f.copyRow(rowID(i), s) && f.tight[i] != 0 {
			next.start.Rows = append(next.start.Rows, rowID(len(s.rows)-1))
		}
	}
	s.index()
	f.ticks += work.Ticks(3*len(f.byRow) + 5*len(f.vars) + 10*len(f.rows))
}

// peel drops each tight row with a single column left, which then leaves the basis.
func (f *frame) peel(tight []rowID) {
	for again := true; again; {
		again = false
		for _, i := range tight {
			if f.tight[i] == 0 || int(i) < len(f.offsets) {
				continue
			}
			count, last := 0, int32(0)
			for _, e := range f.entries(i) {
				if f.renamed[e.index] != dropped {
					if count, last = count+1, e.index; count > 1 {
						break
					}
				}
			}
			if count == 1 && f.values[last] != unfixed {
				f.tight[i], f.renamed[last], again = 0, dropped, true
			} else if count == 1 {
				f.tight[i], f.renamed[last] = 0, demoted
			}
		}
	}
}

// copyRow appends what is left of row i to s, if that is needed.
func (f *frame) copyRow(i rowID, s *system) bool {
	r, fixed := &f.rows[i], f.states[i].fixed
	for _, e := range f.entries(i) {
		if j := f.renamed[e.index]; j != dropped {
			s.byRow = append(s.byRow, entry{e.coef, j})
			if f.values[e.index] == 1 {
				fixed -= e.coef
			}
		}
	}
	binding := s.endRow(r.lower-fixed, r.upper-fixed)
	if int(i) < len(f.offsets) {
		s.offsets = append(s.offsets, f.offsets[i]+fixed)
	} else if last := s.rows[len(s.rows)-1]; !binding && (f.tight[i] == 0 || last.start == last.end) {
		s.dropLastRow()
		return false
	}
	return true
}
