package bounds

import (
	"math/big"
	"slices"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/problem/rational"
)

// The last resort needs no structure, only a block without an improving ray. Its caps grow
// exponentially with the size of the block, so it helps small ones only. The argument is that of
// Schrijver, "Theory of linear and integer programming" (1986), chapter 17.
//
// Take a solution, fix all columns outside the block, and keep each of the n columns inside on its side of 0. What is
// left is a polyhedron, in which the solution is a mean of vertices plus multiples of at most n whole rays. Taking away
// the whole part of each multiple leaves a solution that is no worse. If no subdeterminant exceeds D, and no
// right side exceeds B, then Cramer's rule keeps a vertex within n B D, and each ray within D.
// Columns only move towards 0, so their wide bounds need not be part of the polyhedron.

func (s *system) capByDeterminants() {
	blocks := s.blocks()
	s.allow()
	isWide := func(v view) bool { return s.reaches(v, wide) }
	for i := 0; i < len(blocks) && s.working(); i++ {
		b := blocks[i]
		factor := rational.Int(int64(len(b.columns))).Mul(s.greatestRightSide(b, isWide).Add(one))
		most := total{}.with(factor, greatestDeterminant(b)).over(one)
		if !atMost(most, largest) {
			continue
		}
		if result, _ := s.findImprovingRay(b, s.enforcedRows(b), isWide); result != solved {
			continue
		}
		for _, id := range b.columns {
			s.setCap(plus(id), most)
			s.setCap(plus(id).negated(), most)
		}
	}
}

// greatestRightSide returns the greatest magnitude among the right sides of a block, and the bounds that are not left out.
func (s *system) greatestRightSide(b *block, leftOut func(view) bool) (most rational.Number) {
	for _, r := range b.rows {
		most = rational.Max(most, rational.Max(r.room.Lower.Value.Abs(), r.room.Upper.Value.Abs()))
	}
	for _, id := range b.columns {
		for _, v := range []view{plus(id), plus(id).negated()} {
			if !leftOut(v) {
				most = rational.Max(most, s.upper[v].Value.Abs())
			}
		}
	}
	return most
}

// greatestDeterminant bounds all subdeterminants of a block by Hadamard's inequality: none
// exceeds the product of the lengths of its rows, nor that of its columns.
func greatestDeterminant(b *block) mip.Limit {
	var rows []rational.Number // the squares of the lengths
	columns := make([]rational.Number, len(b.columns))
	seen := map[*mip.Row]bool{} // a determinant with both sides of a row is 0
	for _, r := range b.rows {
		if seen[r.row] {
			continue
		}
		seen[r.row] = true
		var length rational.Number
		for _, t := range r.own {
			square := t.Coef.Mul(t.Coef)
			length, columns[t.Column] = length.Add(square), columns[t.Column].Add(square)
		}
		rows = append(rows, length)
	}
	order := min(len(rows), len(columns))
	return lesser(rootOfProduct(rows, order), rootOfProduct(columns, order))
}

// rootOfProduct returns the square root, rounded down, of the product of the n greatest of some whole numbers.
func rootOfProduct(squares []rational.Number, n int) mip.Limit {
	slices.SortFunc(squares, func(a, b rational.Number) int { return b.Cmp(a) })
	product := one
	for _, square := range squares[:n] {
		product = product.Mul(rational.Max(square, one))
		if product.Cmp(useless) > 0 {
			return mip.Limit{}
		}
	}
	return mip.At(rational.FromRat(new(big.Rat).SetInt(new(big.Int).Sqrt(product.Rat().Num()))))
}
