package bounds

import (
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
)

// Some bounds follow only from several rows together: 2 x - y <= 6 and 2 y - x <= 6 give
// x <= 6. They are found by maximising a view over the linear relaxation of its block, which
// the literature calls optimisation-based bound tightening.

// boundByRelaxation solves exactly for as long as the effort lasts, and leaves the other blocks to multipliers.go.
func (s *system) boundByRelaxation() {
	blocks := s.blocks()
	s.allow()
	for len(blocks) > 0 && s.boundExactly(blocks[0]) {
		blocks = blocks[1:]
	}
	s.allow()
	for i := 0; i < len(blocks) && s.working(); i++ {
		s.boundByMultipliers(blocks[i])
	}
}

// linkingRows returns the enforced rows with several columns of the block. Propagation has seen to the others.
func (s *system) linkingRows(b *block) []blockRow {
	return slices.DeleteFunc(s.enforcedRows(b), func(r blockRow) bool { return len(r.own) < 2 })
}

// boundExactly reports whether it has finished with the block.
func (s *system) boundExactly(b *block) bool {
	rows := s.linkingRows(b)
	if len(rows) < 2 {
		return true
	}
	ranges := make([]mip.Interval, len(b.columns))
	for j, id := range b.columns {
		ranges[j] = s.rangeOf(plus(id))
	}
	t := s.newTableau(ranges)
	for _, r := range rows {
		t.addRow(r.own, r.room.Upper.Value)
	}
	switch t.makeFeasible() {
	case noSolution:
		s.infeasible = true
		return false
	case unfinished:
		return false
	}
	for j, id := range b.columns {
		for _, v := range []view{plus(id), plus(id).negated()} {
			if !s.reaches(v, wide) {
				continue
			}
			goal := []mip.Term{{Column: mip.ColumnID(j), Coef: term{v, one}.of(plus(id))}}
			switch result, _ := t.maximize(goal); result {
			case solved:
				s.tighten(v, mip.At(valueOf(goal, t.values).Floor()))
			case unfinished:
				return false
			}
		}
	}
	return true
}
