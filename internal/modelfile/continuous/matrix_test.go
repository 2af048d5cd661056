package continuous

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func sparse(matrix [][]int) [][]signed {
	rows := make([][]signed, len(matrix))
	for i, row := range matrix {
		for j, x := range row {
			if x != 0 {
				rows[i] = append(rows[i], signed{j, x < 0})
			}
		}
	}
	return rows
}

// determinant is that of the square part with the rows and columns in two bit sets, by Laplace's expansion.
func determinant(matrix [][]int, rows, columns uint) int {
	if rows == 0 {
		return 1
	}
	total, sign := 0, 1
	for left := columns; left != 0; left &= left - 1 {
		if x := matrix[bits.TrailingZeros(rows)][bits.TrailingZeros(left)]; x != 0 {
			total += sign * x * determinant(matrix, rows&(rows-1), columns&^(left&-left))
		}
		sign = -sign
	}
	return total
}

// inversesAreMultiples reports whether the inverse of each square part, where there is one, consists of multiples of 1/denominator.
func inversesAreMultiples(matrix [][]int, denominator int) bool {
	for rows := range uint(1) << len(matrix) {
		for columns := range uint(1) << len(matrix[0]) {
			if bits.OnesCount(rows) != bits.OnesCount(columns) {
				continue
			}
			whole := determinant(matrix, rows, columns)
			for i := rows; i != 0 && whole*whole > 1; i &= i - 1 {
				for j := columns; j != 0; j &= j - 1 {
					if denominator*determinant(matrix, rows&^(i&-i), columns&^(j&-j))%whole != 0 {
						return false
					}
				}
			}
		}
	}
	return true
}

// randomMatrix often has rows that contain earlier ones.
func randomMatrix(random *rand.Rand) [][]int {
	width, density := 3+random.IntN(4), 2+random.IntN(3)
	entries := [][]int{{1}, {1, 1, -1}, {1, -1}}[random.IntN(3)]
	var matrix [][]int
	for i := range 3 + random.IntN(3) {
		row := make([]int, width)
		if i > 0 && random.IntN(3) == 0 {
			sign := entries[random.IntN(len(entries))]
			for j, x := range matrix[random.IntN(i)] {
				row[j] = sign * x
			}
		}
		for j := range row {
			if row[j] == 0 && random.IntN(density) == 0 {
				row[j] = entries[random.IntN(len(entries))]
			}
		}
		matrix = append(matrix, row)
	}
	return matrix
}

func TestVertexDenominatorsAgreeWithSubdeterminants(t *testing.T) {
	random, counts := rand.New(rand.NewPCG(1, 1)), map[int64]int{}
	for range 10_000 {
		matrix := randomMatrix(random)
		denominator := vertexDenominator(sparse(matrix), len(matrix[0]))
		if denominator != 0 && !inversesAreMultiples(matrix, int(denominator)) {
			t.Fatalf("%v is said to have the denominator %d", matrix, denominator)
		}
		counts[denominator]++
	}
	if counts[0] == 0 || counts[1] == 0 || counts[2] == 0 {
		t.Errorf("the denominators are %v", counts)
	}
}

func TestKnownMatricesAreRecognised(t *testing.T) {
	for name, c := range map[string]struct {
		want   int64
		matrix [][]int
	}{
		"transport":     {1, [][]int{{1, 1, 0, 0}, {0, 0, 1, 1}, {1, 0, 1, 0}, {0, 1, 0, 1}}},
		"intervals":     {1, [][]int{{1, 1, 1, 0, 0}, {0, 1, 1, 1, 0}, {0, 0, 1, 1, 1}, {1, 1, 0, 0, 0}, {0, 0, 0, 1, 1}}},
		"nested groups": {1, [][]int{{1, 0, 1, 0, 0}, {1, 0, 1, 0, 1}, {1, 1, 1, 1, 1}, {0, 1, 0, 1, 0}, {1, 1, 0, 0, 0}, {0, 0, 1, 1, 0}}},
		"odd cycle":     {2, [][]int{{1, 1, 0}, {0, 1, 1}, {1, 0, 1}}},
		"distance":      {2, [][]int{{1, 1}, {1, -1}}},
		"thirds":        {0, [][]int{{1, 1, 1, 0}, {0, 1, 1, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}}},
	} {
		rows, width := sparse(c.matrix), len(c.matrix[0])
		columns := transposed(rows, width)
		if got := []int64{vertexDenominator(rows, width), vertexDenominator(columns, len(rows))}; !slices.Equal(got, []int64{c.want, c.want}) {
			t.Errorf("%s and its transpose have the denominators %v, not %d", name, got, c.want)
		}
	}
}
