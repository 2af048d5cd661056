package simplex

import "github.com/mobo-solver/mobo/internal/scratch"

// matrix holds sparse vectors one after another, which are its rows or its columns.
// Vector i has the entries from starts[i] up to starts[i+1].
type matrix struct {
	starts []int32
	index  []int32
	value  []float64
}

func (m *matrix) reset() {
	m.starts, m.index, m.value = append(m.starts[:0], 0), m.index[:0], m.value[:0]
}

// end closes the vector to which add has been adding.
func (m *matrix) end() { m.starts = append(m.starts, int32(len(m.index))) }

func (m *matrix) add(i int32, v float64) { m.index, m.value = append(m.index, i), append(m.value, v) }

func (m *matrix) at(i int) ([]int32, []float64) {
	from, to := m.starts[i], m.starts[i+1]
	return m.index[from:to], m.value[from:to]
}

func (m *matrix) copyFrom(o *matrix) {
	m.starts, m.index, m.value = refill(m.starts, o.starts), refill(m.index, o.index), refill(m.value, o.value)
}

func refill[T any](into, from []T) []T { return append(into[:0], from...) }

func zeros[T any](items []T, n int) []T {
	items = scratch.Sized(items, n)
	clear(items)
	return items
}

// transpose makes m the transpose of o, whose indices are below n.
func (m *matrix) transpose(o *matrix, n int) {
	starts := zeros(m.starts, n+2)
	m.index, m.value = scratch.Sized(m.index, len(o.index)), scratch.Sized(m.value, len(o.index))
	for _, j := range o.index {
		starts[j+2]++
	}
	for j := range n {
		starts[j+2] += starts[j+1]
	}
	for i := range len(o.starts) - 1 {
		index, value := o.at(i)
		for k, j := range index {
			at := starts[j+1]
			m.index[at], m.value[at] = int32(i), value[k]
			starts[j+1]++
		}
	}
	m.starts = starts[:n+1]
}

// scatter adds factor times vector i of m to x.
func scatter(x []float64, m *matrix, i int, factor float64) {
	index, value := m.at(i)
	value = value[:len(index)]
	for k, at := range index {
		x[at] += factor * value[k]
	}
}
