package explain

import (
	"cmp"
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/rational"
	"github.com/mobo-solver/mobo/internal/problem/stated"
)

// This file supplies missing ends by bound propagation. No end is tightened, so each is set once at most.

// columnEnd names an end of the range of a column.
type columnEnd struct {
	column stated.ColumnID
	side   stated.Side
}

func (e columnEnd) compare(other columnEnd) int {
	return cmp.Or(cmp.Compare(e.column, other.column), cmp.Compare(e.side, other.side))
}

// deriveEnds supplies the missing ends that a single row implies, or each of some alternatives.
func (b *box) deriveEnds() {
	queued := slices.Repeat([]bool{true}, len(b.rows))
	var queue []int
	for i := range b.rows {
		queue = append(queue, i)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		group, r := queue[:1], &b.rows[queue[0]]
		if r.Alternative {
			group = b.alternatives[r.Member]
		}
		if !queued[queue[0]] || len(r.Unless) > 0 && !r.Alternative {
			continue
		}
		for _, row := range group {
			queued[row] = false
		}
		ends := b.impliedByEach(group)
		for _, end := range slices.SortedFunc(maps.Keys(ends), columnEnd.compare) {
			b.ranges[end.column][end.side] = stated.At(ends[end])
			for _, row := range b.uses[end.column] {
				if !queued[row] {
					queued[row], queue = true, append(queue, row)
				}
			}
		}
	}
}

// impliedByEach returns the missing ends that hold whichever of the rows does.
func (b *box) impliedByEach(rows []int) (common map[columnEnd]rational.Number) {
	for i, row := range rows {
		ends := map[columnEnd]rational.Number{}
		for _, side := range stated.Sides {
			b.imply(&b.rows[row], side, ends)
		}
		if i == 0 {
			common = ends
		}
		for end, value := range common {
			other, implied := ends[end]
			switch {
			case !implied:
				delete(common, end)
			case end.side == stated.Lower:
				common[end] = rational.Min(value, other)
			default:
				common[end] = rational.Max(value, other)
			}
		}
	}
	return common
}

// imply adds to ends the missing ones that one end of a row implies.
func (b *box) imply(r *stated.Row, side stated.Side, ends map[columnEnd]rational.Number) {
	if !r.Range[side].Finite {
		return
	}
	// The room is what is left with each term as far from that end as it can be.
	far := func(t stated.Term) stated.End { return b.ranges[t.Column][side.Other().Times(t.Coef)] }
	room, candidates, endless := r.Range[side].Value, r.Terms, 0
	for i, t := range r.Terms {
		room = room.Sub(far(t).Value.Mul(t.Coef))
		if !far(t).Finite {
			candidates, endless = r.Terms[i:i+1], endless+1
		}
	}
	if endless > 1 {
		return
	}
	for _, t := range candidates {
		near := side.Times(t.Coef)
		if b.ranges[t.Column][near].Finite {
			continue
		}
		var implied stated.Range
		implied[near] = stated.At(room.Quo(t.Coef).Add(far(t).Value))
		if end := implied.InSteps(rational.One)[near].Value; end.Abs().Cmp(rational.Int(widestReach)) <= 0 {
			ends[columnEnd{t.Column, near}] = end
		}
	}
}
