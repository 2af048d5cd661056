package linearize

import (
	"fmt"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// A member of a special ordered set is active if it is not 0. A binary member says
// so itself, and any other is active unless its zero selector is 1.
//
// In an SOS1 at most one member is active. In an SOS2 of n members, counted from 1,
// at most one at an odd place i is active, and at most one at an even place j.
// They are neighbours if i - j <= 1 and j - i <= 1. The first of these is
//
//	i + (n - j) <= n + 1
//
// which also holds if either part is missing. So four rows say it all, and one
// active member rules out all but its neighbours by propagation alone.

func (l *linearizer) addSets() error {
	for _, set := range l.file.Sets {
		members, err := l.orderedMembers(set)
		if err != nil {
			return input.AtLine(set.Line, fmt.Errorf("%s: %w", describe("SOS", set.Name), err))
		}
		l.ordered = append(l.ordered, members)
		from, n := origin{set.Name, set.Line}, len(members)
		switch {
		case n <= set.Width:
		case set.Width == 1:
			l.limitActive(from, members, 1, func(int) int { return 1 })
		default:
			l.addNeighbourRows(from, members, 0)
			l.addNeighbourRows(from, members, 1)
		}
	}
	return nil
}

// describe returns the kind of a statement, and its name if it has one.
func describe(kind, name string) string {
	if name == "" {
		return kind
	}
	return kind + " " + name
}

// orderedMembers returns the columns of a set by their weights.
func (l *linearizer) orderedMembers(set program.SOS) ([]mip.ColumnID, error) {
	sorted := slices.Clone(set.Members)
	slices.SortStableFunc(sorted, func(a, b program.Member) int { return a.Weight.Compare(b.Weight) })
	orderMatters := set.Width > 1 && len(sorted) > set.Width
	members, seen := make([]mip.ColumnID, len(sorted)), map[program.ColumnID]bool{}
	for i, member := range sorted {
		name := l.Columns[member.Column].Name
		switch {
		case seen[member.Column]:
			return nil, fmt.Errorf("it lists %q twice", name)
		case orderMatters && i > 0 && member.Weight.Compare(sorted[i-1].Weight) == 0:
			return nil, fmt.Errorf("%q and %q have the same weight, which leaves their order open: give each member its own", l.Columns[members[i-1]].Name, name)
		}
		members[i], seen[member.Column] = mip.ColumnID(member.Column), true
	}
	return members, nil
}

// addNeighbourRows allows one active member among the places of a parity, and none
// of the other parity that comes more than one place before it.
func (l *linearizer) addNeighbourRows(from origin, members []mip.ColumnID, parity int) {
	n := len(members)
	l.limitActive(from, members, 1, func(place int) int {
		if place%2 == parity {
			return 1
		}
		return 0
	})
	l.limitActive(from, members, n+1, func(place int) int {
		if place%2 == parity {
			return place
		}
		return n - place
	})
}

// limitActive limits the total cost of the active members. No cost may be negative.
func (l *linearizer) limitActive(from origin, members []mip.ColumnID, limit int, cost func(place int) int) {
	var terms []mip.Term
	left := rational.Int(int64(limit))
	for i, id := range members {
		coef := rational.Int(int64(cost(i + 1)))
		value, fixed := l.fixedValue(id)
		switch {
		case coef.IsZero() || fixed && value.IsZero():
		case fixed:
			left = left.Sub(coef)
		case l.isBinary(id):
			terms = append(terms, mip.Term{Column: id, Coef: coef})
		default:
			terms, left = append(terms, mip.Term{Column: l.zeroSelector(from, id), Coef: coef.Neg()}), left.Sub(coef)
		}
	}
	l.addRow(from, mip.Row{Terms: terms, Range: atMost(left)})
}
