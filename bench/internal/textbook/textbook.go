// Package textbook generates the models of a first course in optimisation,
// with general integers and big-M rows as people write them: untightened.
//
// The files are in a plain dialect of LP that a short script can read. The
// variables are x1, x2, ..., each term has a sign and a coefficient, rows are
// >= or =, each general integer has a line of bounds, and all objectives are
// minimised and have no constant. An upper limit that shapes the front is a
// row, so looser upper bounds leave the front as it is.
package textbook

import "math/rand/v2"

// Half is one of two sets of families with the same mix of kinds.
type Half string

const (
	// Tuning holds the families that a developer may study and tune on.
	Tuning Half = "tune"
	// HeldOut holds those that only tell whether the tuning carries over.
	HeldOut Half = "heldout"
)

// A family is a kind of model.
type family struct {
	name string
	half Half
	// sizes are those of the benchmark. They were chosen by the baselines
	// alone: with the seed 1, the better one takes as near to 0.3, 2 and 8
	// seconds as a whole size allows.
	sizes [3]int
	state func(m *model, size int)
}

// families lists each family of the tuning half before its held-out counterpart.
var families = []family{
	{"tardiness", Tuning, [3]int{9, 10, 11}, tardiness},
	{"landing", HeldOut, [3]int{10, 12, 13}, landing},
	{"flowshop", Tuning, [3]int{7, 9, 10}, flowShop},
	{"openshop", HeldOut, [3]int{4, 6, 7}, openShop},
	{"routing", Tuning, [3]int{10, 14, 18}, routing},
	{"setups", HeldOut, [3]int{9, 10, 11}, setups},
	{"transport", Tuning, [3]int{6, 14, 24}, transport},
	{"location", HeldOut, [3]int{6, 12, 16}, location},
	{"commitment", Tuning, [3]int{3, 4, 5}, commitment},
	{"workforce", HeldOut, [3]int{8, 10, 14}, workforce},
	{"workload", Tuning, [3]int{12, 18, 27}, workload},
	{"roster", HeldOut, [3]int{4, 5, 7}, roster},
	{"dispersion", Tuning, [3]int{40, 52, 64}, dispersion},
	{"assembly", HeldOut, [3]int{12, 18, 21}, assembly},
}

// generate returns a model of the given size, which must be at least 2. The
// same size and seed give the same model.
func (f family) generate(size int, seed uint64) *model {
	m := &model{random: rand.New(rand.NewPCG(seed, uint64(size)))}
	f.state(m, size)
	return m
}
