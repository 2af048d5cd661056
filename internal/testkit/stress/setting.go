package stress

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/engine/registry"
	"github.com/mobo-solver/mobo/internal/search/params"
	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// A setting is a flag of "mobo solve".
type setting struct {
	name string
	// draw returns a value, or false to leave the flag out. It is nil for the
	// flags that put the question, which a scenario sets, and for parameters.
	draw func(*plan) (string, bool)
	// apply does to the options what the flag does.
	apply func(o *mobo.Options, value string) error
}

// settings has a row for each flag. The rows are drawn in order, and a value is
// left out if mobo.Options.Validate refuses it beside the earlier ones. So a
// row need not know which others it goes with. Several rows may share a name,
// for a flag that can be repeated.
var settings = []setting{
	{"epsilon", nil, setEpsilon},
	{"lexicographic", nil, turnOn(func(o *mobo.Options) { o.Mode = mobo.ModeLexicographic })},
	{"tolerance", nil, addTolerance},
	{"all-solutions", nil, turnOn(func(o *mobo.Options) { o.AllSolutions = true })},
	{"max-solutions", nil, parsed(strconv.Atoi, func(o *mobo.Options, n int) { o.MaxSolutions = n })},
	{"shard", nil, setShard},
	{"param", nil, setParam},

	{"algorithm", drawAlgorithm, named(func(o *mobo.Options, a mobo.Algorithm) { o.Algorithm = a })},
	{"engine", drawEngine, named(func(o *mobo.Options, e mobo.Engine) { o.Engine = e })},
	{"rounding", seldomIfWide(oneIn(2, oneOf("coefficient"))), named(func(o *mobo.Options, r mobo.Rounding) { o.Rounding = r })},
	{"start-epsilon", oneIn(2, oneOf("1", "4", "100", "1000000", "1e14")), parsed(mobo.ParseDecimal, func(o *mobo.Options, e mobo.Decimal) { o.StartEpsilon = &e })},
	{"shrink", oneIn(2, oneOf("4", "10", "1000")), parsed(mobo.ParseDecimal, func(o *mobo.Options, k mobo.Decimal) { o.Shrink = &k })},
	{"encoding", seldomIfWide(when(suitsNetworks, oneIn(5, oneOf("network")))), named(func(o *mobo.Options, e mobo.Encoding) { o.Encoding = e })},
	{"no-presolve", oneIn(6, oneOf("")), turnOn(func(o *mobo.Options) { o.NoPresolve = true })},
	{"threads", oneOf("1", "1", "2", "4"), parsed(strconv.Atoi, func(o *mobo.Options, n int) { o.Threads = n })},
	{"seed", below(100), parsed(strconv.Atoi, func(o *mobo.Options, n int) { o.Seed = uint64(n) })},
}

// drawAlgorithm keeps pareto-mcs to small models, as it can visit every assignment.
func drawAlgorithm(p *plan) (string, bool) {
	if p.model.Size() < 1e5 && p.OneIn(15) {
		return "pareto-mcs", true
	}
	return dice.Pick(p.Dice, "auto", "auto", "auto", "mcs", "mcs", "intre", "core"), true
}

// drawEngine gives dd few of the wide models, since it works on their binary digits.
func drawEngine(p *plan) (string, bool) {
	names := append(registry.Names(), "auto")
	if p.model.Wide() && !p.OneIn(wideOdds) {
		names = slices.DeleteFunc(names, func(name string) bool { return name == "dd" })
	}
	return dice.Pick(p.Dice, names...), true
}

// drawParams changes no tuning parameter, a few or many. If tiny is set it
// changes nearly all, which takes many of them to their least values.
func drawParams(d dice.Dice, tiny bool) Flags {
	chance := dice.Pick(d, 0, 0, 0.1, 0.5)
	if tiny {
		chance = 0.95
	}
	changes := params.Random(d.Rand, chance)
	var flags Flags
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		flags = append(flags, Flag{"param", name + "=" + strconv.FormatFloat(changes[name], 'f', -1, 64)})
	}
	return flags
}

// suitsNetworks reports whether the objectives are small enough to be held in unary.
func suitsNetworks(m *oracle.Model) bool {
	large := func(o oracle.Objective) bool {
		lo, hi := m.Range(o.Sum)
		return o.Sum.Largest() > 1000/int64(max(len(o.Sum), 1)) || hi-lo > 10_000
	}
	return (m.Size() < 1e8 || !m.PseudoBoolean() && len(m.Vars) < 25) && !slices.ContainsFunc(m.Objectives, large)
}

type drawer = func(*plan) (string, bool)

func oneOf(values ...string) drawer {
	return func(p *plan) (string, bool) { return dice.Pick(p.Dice, values...), true }
}

func below(n int) drawer {
	return func(p *plan) (string, bool) { return strconv.Itoa(p.IntN(n)), true }
}

func oneIn(n int, draw drawer) drawer {
	return func(p *plan) (string, bool) {
		value, drawn := draw(p)
		return value, drawn && p.OneIn(n)
	}
}

// wideOdds is how many times rarer a choice that works on binary digits is for a wide model.
const wideOdds = 5

func seldomIfWide(draw drawer) drawer {
	return func(p *plan) (string, bool) {
		value, drawn := draw(p)
		return value, drawn && (!p.model.Wide() || p.OneIn(wideOdds))
	}
}

func when(suits func(*oracle.Model) bool, draw drawer) drawer {
	return func(p *plan) (string, bool) {
		value, drawn := draw(p)
		return value, drawn && suits(p.model)
	}
}

type applier = func(*mobo.Options, string) error

func parsed[T any](parse func(string) (T, error), set func(*mobo.Options, T)) applier {
	return func(o *mobo.Options, text string) error {
		value, err := parse(text)
		set(o, value)
		return err
	}
}

func named[T ~string](set func(*mobo.Options, T)) applier {
	return parsed(func(text string) (T, error) { return T(text), nil }, set)
}

// turnOn applies a flag that has no value.
func turnOn(set func(*mobo.Options)) applier {
	return named(func(o *mobo.Options, _ string) { set(o) })
}

func setEpsilon(o *mobo.Options, list string) error {
	for text := range strings.SplitSeq(list, ",") {
		e, err := mobo.ParseDecimal(text)
		if err != nil {
			return err
		}
		o.Epsilon = append(o.Epsilon, e)
	}
	return nil
}

func addTolerance(o *mobo.Options, text string) error {
	name, amount, _ := strings.Cut(text, "=")
	percent, relative := strings.CutSuffix(amount, "%")
	if relative {
		amount = percent + "e-2"
	}
	value, err := mobo.ParseDecimal(amount)
	o.Tolerances = append(o.Tolerances, mobo.Tolerance{Objective: name, Value: value, Relative: relative})
	return err
}

func setParam(o *mobo.Options, text string) (err error) {
	name, value, _ := strings.Cut(text, "=")
	if o.Params == nil {
		o.Params = map[string]float64{}
	}
	o.Params[name], err = strconv.ParseFloat(value, 64)
	return err
}

func setShard(o *mobo.Options, text string) error {
	o.Shard = new(mobo.Shard)
	_, err := fmt.Sscanf(text, "%d/%d", &o.Shard.Index, &o.Shard.Count)
	return err
}
