// Package family draws the models of the differential tester. Each family has
// a structure that some part of the solver looks for.
package family

import (
	"maps"
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// Kind groups the families by what their models cost to solve.
type Kind string

// The kinds.
const (
	// Small models have up to about 25 variables and 7 objectives.
	Small Kind = "small"
	// Middle models have up to about 130 variables and 5 objectives.
	Middle Kind = "middle"
	// Written models have what only a file can say.
	Written Kind = "written"
	// Wide models have a few variables and dozens of objectives.
	Wide Kind = "wide"
	// Integer models have a few small integers, with equations, conditions and min-max objectives.
	Integer Kind = "integer"
	// Planning models are schedules and lot sizing.
	Planning Kind = "planning"
)

// families has a row for each family. One that adds no objectives gets random ones.
var families = map[string]struct {
	kind  Kind
	build func(*builder)
}{
	"mix":        {Small, (*builder).mix},
	"clauses":    {Small, (*builder).clauses},
	"integers":   {Small, (*builder).integers},
	"islands":    {Small, (*builder).islands},
	"projects":   {Small, (*builder).projects},
	"ordered":    {Small, (*builder).ordered},
	"blocks":     {Middle, (*builder).blocks},
	"cover":      {Middle, (*builder).cover},
	"dense":      {Middle, (*builder).dense},
	"assignment": {Middle, (*builder).assignment},
	"knapsack":   {Middle, (*builder).knapsack},
	"flow":       {Middle, (*builder).flow},
	"ladder":     {Middle, (*builder).ladder},
	"rules":      {Middle, (*builder).rules},
	"groups":     {Middle, (*builder).groups},
	"indicators": {Written, (*builder).indicators},
	"products":   {Written, (*builder).products},
	"objectives": {Wide, (*builder).manyObjectives},

	"equations":    {Integer, (*builder).equations},
	"conditions":   {Integer, (*builder).conditions},
	"min-max":      {Integer, (*builder).minMax},
	"one-hot":      {Integer, (*builder).oneHot},
	"bins":         {Integer, (*builder).bins},
	"job-shop":     {Planning, (*builder).jobShop},
	"machines":     {Planning, (*builder).machines},
	"network":      {Planning, (*builder).network},
	"time-indexed": {Planning, (*builder).timeIndexed},
	"lots":         {Planning, (*builder).lots},
}

// Names lists the families of some kinds, in order.
func Names(kinds ...Kind) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(families)), func(name string) bool { return !slices.Contains(kinds, families[name].kind) })
}

// Drawn is a model with the names of its features, such as "min-max".
type Drawn struct {
	*oracle.Model
	Features []string
}

// Draw returns a model of the named family. Its random objectives have the
// named styles of weights, or any if there are none.
func Draw(d dice.Dice, name string, styles []string) Drawn {
	for {
		b := newBuilder(d, styles)
		b.build(name)
		// The other kinds keep their own sums within 64 bits, and may go past what mobo takes.
		if kind := families[name].kind; kind != Integer && kind != Planning || b.Fits() {
			return Drawn{b.Model, b.allFeatures()}
		}
	}
}

// DrawHuge is Draw with wide domains or huge offsets, for a family of the kind Integer or Planning.
func DrawHuge(d dice.Dice, name string, styles []string) Drawn {
	for {
		b := newBuilder(d, styles)
		b.unit = b.number(1, b.huge(oracle.MaxBound/50))
		b.spare = b.number(0, b.huge(oracle.MaxBound-50*b.unit))
		b.build(name)
		b.widen()
		isFar := func(v oracle.Var) bool { return max(v.Hi, -v.Lo) >= 4096 }
		if b.Fits() && slices.ContainsFunc(b.Vars, isFar) {
			return Drawn{b.Model, b.allFeatures()}
		}
	}
}

func newBuilder(d dice.Dice, styles []string) *builder {
	if len(styles) == 0 {
		styles = Styles()
	}
	habit := switching(d.IntN(int(switchings)))
	return &builder{Dice: d, Model: new(oracle.Model), costless: map[int]bool{}, styles: styles, habit: habit, unit: 1}
}

func (b *builder) build(name string) {
	f := families[name]
	f.build(b)
	if b.Objectives == nil {
		b.addObjectives(f.kind)
	}
}
