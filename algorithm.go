package mobo

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/mobo-solver/mobo/internal/engine"
	"github.com/mobo-solver/mobo/internal/engine/registry"
	"github.com/mobo-solver/mobo/internal/engine/sat"
	"github.com/mobo-solver/mobo/internal/problem/decimal"
	"github.com/mobo-solver/mobo/internal/search/rounds"
)

// Algorithm chooses the rounds that a solve goes through. A round is a search
// that ends once it has proven its own ε.
type Algorithm string

// The algorithms. MCS, IntRe and CoRe are those of Guerreiro et al., "Exact
// and approximate determination of the Pareto set using minimal correction
// subsets".
const (
	// AlgorithmAuto goes straight for the target ε. Anytime rounds of shrinking ε
	// run beside it, so that a solve that is stopped early still proves a ratio.
	AlgorithmAuto Algorithm = "auto"
	// AlgorithmMCS is one round of MCS-Approx at the target ε.
	AlgorithmMCS Algorithm = "mcs"
	// AlgorithmIntRe re-approximates with ever finer intervals.
	AlgorithmIntRe Algorithm = "intre"
	// AlgorithmCoRe re-approximates with ever finer coefficients.
	AlgorithmCoRe Algorithm = "core"
	// AlgorithmParetoMCS enumerates correction subsets of the objectives' own
	// literals, after Terra-Neves, Lynce and Manquinho (SAT 2017).
	AlgorithmParetoMCS Algorithm = "pareto-mcs"
)

// Rounding chooses how [AlgorithmMCS] approximates.
type Rounding string

// The roundings.
const (
	// RoundingInterval rounds objective values down to a geometric grid.
	RoundingInterval Rounding = "interval"
	// RoundingCoefficient rounds the objectives' coefficients.
	RoundingCoefficient Rounding = "coefficient"
)

// Engine chooses the search that runs within a round.
type Engine string

// The engines.
const (
	// EngineAuto shares the work among the engines by their progress.
	EngineAuto Engine = "auto"
	// EngineSAT searches by clause learning.
	EngineSAT Engine = "sat"
	// EngineLP searches by branch and bound on linear relaxations.
	EngineLP Engine = "lp"
	// EngineDD searches for shortest paths in a decision diagram.
	EngineDD Engine = "dd"
	// EngineLocal searches by heuristics alone. It finds good points, and proves no more than
	// the trivial bounds do. It ends by itself once it has long stopped gaining.
	EngineLocal Engine = "local"
)

// Encoding chooses how [EngineSAT] holds objectives.
type Encoding string

// The encodings.
const (
	// EncodingNative holds them as linear sums and totalizers, made on demand.
	EncodingNative Encoding = "native"
	// EncodingNetwork holds them in unary, by selection networks.
	EncodingNetwork Encoding = "network"
)

// algorithm converts Algorithm and Rounding.
func (o Options) algorithm() (rounds.Algorithm, error) {
	name := cmp.Or(o.Algorithm, AlgorithmAuto)
	algorithm, known := map[Algorithm]rounds.Algorithm{
		AlgorithmAuto: rounds.Auto, AlgorithmMCS: rounds.MCSInterval,
		AlgorithmIntRe: rounds.IntRe, AlgorithmCoRe: rounds.CoRe, AlgorithmParetoMCS: rounds.ParetoMCS,
	}[name]
	switch {
	case !known:
		return 0, fmt.Errorf("there is no algorithm %q", name)
	case o.Rounding == "":
	case name != AlgorithmMCS:
		return 0, errors.New("a rounding can be chosen for algorithm mcs only")
	case o.Rounding == RoundingCoefficient:
		return rounds.MCSCoefficient, nil
	case o.Rounding != RoundingInterval:
		return 0, fmt.Errorf("there is no rounding %q", o.Rounding)
	}
	return algorithm, nil
}

// schedule converts StartEpsilon and Shrink.
func (o Options) schedule() (start, shrink decimal.Number, err error) {
	ten := Int(10)
	start = decimal.Number(*cmp.Or(o.StartEpsilon, &ten))
	shrink = decimal.Number(*cmp.Or(o.Shrink, &ten))
	switch {
	case (o.StartEpsilon != nil || o.Shrink != nil) && o.Algorithm != AlgorithmIntRe && o.Algorithm != AlgorithmCoRe:
		err = errors.New("a start epsilon and a shrink factor can be chosen for algorithms intre and core only")
	case start.Units() < 0:
		err = fmt.Errorf("the start epsilon %s is negative", start)
	case shrink.Rat().Cmp(big.NewRat(1, 1)) <= 0:
		err = fmt.Errorf("the shrink factor %s does not exceed 1", shrink)
	}
	return start, shrink, err
}

// engines converts Engine and Encoding. Only sat has the algorithm pareto-mcs and
// the encoding network, so each of those is also the choice of sat.
func (o Options) engines() ([]engine.Kind, error) {
	name := cmp.Or(o.Engine, EngineAuto)
	encoding := cmp.Or(o.Encoding, EncodingNative)
	kind, known := registry.Named(string(name))
	paretoMCS := o.Algorithm == AlgorithmParetoMCS
	networks := encoding == EncodingNetwork
	withSAT := name == EngineAuto || name == EngineSAT
	switch {
	case !known && name != EngineAuto:
		return nil, fmt.Errorf("there is no engine %q", name)
	case !networks && encoding != EncodingNative:
		return nil, fmt.Errorf("there is no encoding %q", encoding)
	case paretoMCS && networks:
		return nil, errors.New("algorithm pareto-mcs encodes no objective, so it cannot have encoding network")
	case paretoMCS && !withSAT:
		return nil, fmt.Errorf("algorithm pareto-mcs runs on engine sat, not on %s", name)
	case networks && !withSAT:
		return nil, fmt.Errorf("encoding network is for engine sat, not for %s", name)
	case paretoMCS:
		kind = sat.ParetoMCSKind
	case networks:
		kind = sat.NetworkKind
	case name == EngineAuto:
		return registry.All(), nil
	}
	return []engine.Kind{kind}, nil
}
