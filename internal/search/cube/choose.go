package cube

import (
	"cmp"
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/problem/logic"
)

// This file chooses cubes from samples of a search. A sample says which literals held at some moment,
// and stands for a piece of the work. A variable that was true in half of the work and false in
// the other half divides the proof in two. One that was mostly unassigned leaves nearly all
// of it to both sides. So a variable scores the product of the work on its two sides, and the
// cube with the most work is split by the best variable among its own samples, again and again.
//
// The estimates are rough, so each shard gets several cubes, the largest first.

// Sample is a piece of a search's work, with the literals that held during it.
type Sample struct {
	Work     float64
	Literals []logic.Lit
}

const (
	// maxCandidates is how many of the variables with the best scores overall are looked at for each split.
	maxCandidates = 256
	// priorShare is the part of all work that stands beside a cube's own samples, with the frequencies
	// of the whole search. It decides where few samples are left.
	priorShare = 0.01
	// overlap is the power of its share of a variable's work that a side gets of the work which leaves the
	// variable unassigned. At 1 nothing would be done twice, and at 0 everything.
	overlap = 0.7
)

// piece is a cube with the work that it is expected to take.
type piece struct {
	Cube
	samples []Sample // on the numbers of the candidates
	work    float64
}

// chooser splits pieces.
type chooser struct {
	candidates []logic.Var
	prior      []float64 // by literal of a candidate's number
}

// Deal splits the given cubes until there are count, or no variable is left to split on. It returns
// a share of them for each of the shards. Together the shares hold what the given cubes do.
func Deal(cubes []Cube, samples []Sample, count, shards int) [][]Cube {
	c, samples := newChooser(samples)
	var pieces, unsplittable []piece
	for _, whole := range cubes {
		pieces = append(pieces, c.pieceOf(whole, samples))
	}
	byWork := func(a, b piece) int { return cmp.Compare(a.work, b.work) }
	slices.SortStableFunc(pieces, byWork)
	for len(pieces) > 0 && len(pieces)+len(unsplittable) < count {
		largest := pieces[len(pieces)-1]
		pieces = pieces[:len(pieces)-1]
		halves := c.split(largest)
		if halves == nil {
			unsplittable = append(unsplittable, largest)
		}
		for _, half := range halves {
			at, _ := slices.BinarySearchFunc(pieces, half, byWork)
			pieces = slices.Insert(pieces, at, half)
		}
	}
	pieces = append(pieces, unsplittable...)
	slices.SortStableFunc(pieces, byWork)
	return dealLargestFirst(pieces, shards)
}

// dealLargestFirst gives each piece to the shard that has the least so far (Graham, 1969). The pieces come by rising work.
func dealLargestFirst(pieces []piece, shards int) [][]Cube {
	shares, loads := make([][]Cube, shards), make([]float64, shards)
	for _, p := range slices.Backward(pieces) {
		idlest := slices.Index(loads, slices.Min(loads))
		shares[idlest] = append(shares[idlest], p.Cube)
		loads[idlest] += max(p.work, math.SmallestNonzeroFloat64)
	}
	return shares
}

// newChooser picks the candidates, and returns the samples in terms of their numbers.
func newChooser(samples []Sample) (*chooser, []Sample) {
	variables := 0
	for _, s := range samples {
		for _, l := range s.Literals {
			variables = max(variables, int(l.Var())+1)
		}
	}
	work := workByLiteral(samples, make([]float64, 2*variables))
	score := func(v logic.Var) float64 { return work[v.Pos()] * work[v.Neg()] }
	c := new(chooser)
	for v := range logic.Var(variables) {
		if score(v) > 0 {
			c.candidates = append(c.candidates, v)
		}
	}
	slices.SortStableFunc(c.candidates, func(v, w logic.Var) int { return cmp.Compare(score(w), score(v)) })
	c.candidates = c.candidates[:min(len(c.candidates), maxCandidates)]

	numbered := slices.Repeat([]logic.Lit{logic.NoLit}, len(work))
	c.prior = make([]float64, 2*len(c.candidates))
	for i := range logic.Lit(len(c.prior)) {
		numbered[c.literal(i)] = i
		c.prior[i] = priorShare * work[c.literal(i)]
	}
	renumbered := make([]Sample, len(samples))
	for i, s := range samples {
		renumbered[i].Work = s.Work
		for _, l := range s.Literals {
			if numbered[l] != logic.NoLit {
				renumbered[i].Literals = append(renumbered[i].Literals, numbered[l])
			}
		}
	}
	return c, renumbered
}

// literal returns the problem's literal for that of a candidate's number.
func (c *chooser) literal(numbered logic.Lit) logic.Lit {
	return c.candidates[numbered.Var()].Is(!numbered.Negated())
}

// workByLiteral adds to the sum of each literal the work in which it holds.
func workByLiteral(samples []Sample, sums []float64) []float64 {
	for _, s := range samples {
		for _, l := range s.Literals {
			sums[l] += s.Work
		}
	}
	return sums
}

// pieceOf returns a cube with those of the samples that may lie in it.
func (c *chooser) pieceOf(whole Cube, samples []Sample) piece {
	p := piece{Cube: whole}
	for _, s := range samples {
		outside := slices.ContainsFunc(s.Literals, func(l logic.Lit) bool { return slices.Contains(whole.Literals, c.literal(l).Not()) })
		if !outside {
			p.samples = append(p.samples, s)
			p.work += s.Work
		}
	}
	return p
}

// split returns the halves of a piece on its best variable, or nil if it has all candidates.
func (c *chooser) split(p piece) []piece {
	work := workByLiteral(p.samples, slices.Clone(c.prior))
	var best logic.Var
	most := 0.0
	for i, v := range c.candidates {
		number := logic.Var(i)
		score := work[number.Pos()] * work[number.Neg()]
		if score > most && !slices.Contains(p.Literals, v.Pos()) && !slices.Contains(p.Literals, v.Neg()) {
			best, most = number, score
		}
	}
	if most == 0 {
		return nil
	}
	both := work[best.Pos()] + work[best.Neg()]
	return []piece{c.half(p, best.Pos(), work[best.Pos()]/both), c.half(p, best.Neg(), work[best.Neg()]/both)}
}

// half returns the side of a piece on which l holds, which has the given share of the work that assigns its variable.
func (c *chooser) half(p piece, l logic.Lit, share float64) piece {
	half := piece{Cube: p.With(c.literal(l))}
	unassigned := math.Pow(share, overlap)
	for _, s := range p.samples {
		if slices.Contains(s.Literals, l.Not()) {
			continue
		}
		if !slices.Contains(s.Literals, l) {
			s.Work *= unassigned
		}
		half.samples = append(half.samples, s)
		half.work += s.Work
	}
	return half
}
