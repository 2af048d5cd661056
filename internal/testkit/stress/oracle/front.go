package oracle

import (
	"errors"
	"fmt"
	"slices"
)

// Point holds the value of each objective, negated if that is maximised.
type Point []int64

// AtMost reports whether y is nowhere above z, which is to say weakly dominates it.
func (y Point) AtMost(z Point) bool {
	for k := range y {
		if y[k] > z[k] {
			return false
		}
	}
	return true
}

// Label is a point with the number of assignments that lead to it.
type Label struct {
	Point Point
	// Solutions stops counting at 2^40. It is 0 if the number is not known.
	Solutions int64
}

// Front lists the nondominated points in lexicographic order.
type Front []Label

// Find returns the label of y, if y is on the front.
func (f Front) Find(y Point) (Label, bool) {
	at, found := slices.BinarySearchFunc(f, y, func(l Label, y Point) int { return slices.Compare(l.Point, y) })
	if !found {
		return Label{}, false
	}
	return f[at], true
}

// ErrTooHard says that the oracle gave up on a model.
var ErrTooHard = errors.New("the model is too hard for the oracle")

// Models with up to so many assignments are enumerated. For one without
// products that only checks another method, so it must cost little.
const (
	maxEnumeratedToCheck = 1 << 11
	maxEnumerated        = 1 << 16
)

// Front returns the true front. Any error but ErrTooHard is a fault of the oracle.
func (m *Model) Front() (Front, error) {
	if m.hasProducts() {
		if m.Size() > maxEnumerated {
			return nil, ErrTooHard
		}
		return m.enumerate(), nil
	}
	solve := m.solveByBoxes
	if m.suitsLayers() {
		solve = m.solveByLayers
	}
	front, err := solve()
	if err != nil || m.Size() > maxEnumeratedToCheck {
		return front, err
	}
	enumerated := m.enumerate()
	if !front.agrees(enumerated) {
		return nil, fmt.Errorf("the oracle finds %v, and by enumeration %v", front, enumerated)
	}
	return enumerated, nil
}

// agrees reports whether f has the true points, and the true number of solutions wherever it has one.
func (f Front) agrees(truth Front) bool {
	return slices.EqualFunc(f, truth, func(a, b Label) bool {
		return slices.Equal(a.Point, b.Point) && (a.Solutions == 0 || a.Solutions == b.Solutions)
	})
}

// suitsLayers reports whether the model is linear, and has only narrow integers and few of them.
func (m *Model) suitsLayers() bool {
	integers := 0
	for _, v := range m.Vars {
		if v.Width() > narrow {
			return false
		}
		if !v.Boolean() {
			integers++
		}
	}
	return m.Linear() && integers <= max(4, len(m.Vars)/7)
}

// enumerate tries every assignment.
func (m *Model) enumerate() Front {
	var labels []Label
	x := make(Assignment, len(m.Vars))
	var assign func(int)
	assign = func(v int) {
		if v == len(x) {
			if m.Feasible(x) {
				labels = append(labels, Label{m.Image(x), 1})
			}
			return
		}
		for x[v] = m.Vars[v].Lo; x[v] <= m.Vars[v].Hi; x[v]++ {
			assign(v + 1)
		}
	}
	assign(0)
	front, _ := Nondominated(labels)
	return front
}

// Nondominated turns labels into their front, in place, and adds up the
// solutions of equal points. It also returns how many comparisons that took.
func Nondominated(labels []Label) (front Front, comparisons int) {
	slices.SortFunc(labels, func(a, b Label) int { return slices.Compare(a.Point, b.Point) })
	front = labels[:0]
	for _, l := range labels {
		last := len(front) - 1
		if last >= 0 && slices.Equal(front[last].Point, l.Point) {
			front[last].Solutions = min(front[last].Solutions+l.Solutions, 1<<40)
			continue
		}
		first := 0
		if len(l.Point) == 2 {
			first = max(last, 0) // the last is the best in the second objective
		}
		dominated := false
		for i := last; i >= first && !dominated; i-- {
			dominated = front[i].Point.AtMost(l.Point)
			comparisons++
		}
		if !dominated {
			front = append(front, l)
		}
	}
	return front, comparisons
}
