package mof_test

import (
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/modelfile"
)

// mofWith returns a model with the binary x, whose given parts are on line 2.
func mofWith(objective string, constraints ...string) string {
	return `{"version": {"major": 1, "minor": 7}, "variables": [{"name": "x"}],` + "\n" + `"objective": ` + objective +
		`, "constraints": [` + strings.Join(append(constraints, mofIn(mofX, `{"type": "ZeroOne"}`)), ",") + "]}"
}

func mofIn(function, set string) string { return `{"function": ` + function + `, "set": ` + set + "}" }

const (
	mofX      = `{"type": "Variable", "name": "x"}`
	mofNone   = `{"sense": "feasibility"}`
	mofScalar = `{"type": "ScalarAffineFunction", "constant": 1.0, "terms": [{"coefficient": 2, "variable": "x"}]}`
	mofSquare = `{"type": "ScalarQuadraticFunction", "constant": 1, "affine_terms": [{"coefficient": 2, "variable": "x"}],` +
		`"quadratic_terms": [{"coefficient": 6, "variable_1": "x", "variable_2": "x"}]}`
	mofVector = `{"terms": [{"output_index": 2, "scalar_term": {"coefficient": 3, "variable": "x"}},` +
		`{"scalar_term": {"coefficient": 1, "variable": "x"}, "output_index": 1}], "constants": [0, -1], "type": "VectorAffineFunction"}`
)

var cases = []filetest.Case{
	{Name: "vector objective", Text: mofWith(`{"function": ` + mofVector + `, "sense": "max"}`), Want: "max 1 x; max 3 x -1"},
	{Name: "vector of variables", Text: mofWith(`{"sense": "min", "function": {"type": "VectorOfVariables", "variables": ["x", "\u0078"]}}`), Want: "min 1 x; min 1 x"},
	{Name: "scalar sets", Text: mofWith(`{"sense": "min", "function": `+mofX+`}`, mofIn(mofScalar, `{"type": "LessThan", "upper": 3}`),
		mofIn(mofScalar, `{"lower": 0, "upper": 2.5, "type": "Interval"}`), mofIn(mofScalar, `{"type": "EqualTo", "value": 1}`)),
		Want: "min 1 x; 2 x <= 2; 2 x >= -1; 2 x <= 1; 2 x = 0"},
	{Name: "vector sets", Text: mofWith(mofNone, mofIn(mofVector, `{"type": "Nonpositives", "dimension": 2}`)), Want: "min; 1 x <= 0; 3 x <= 1"},
	{Name: "indicator", Text: mofWith(mofNone, mofIn(mofVector, `{"type": "Indicator", "activate_on": "one", "set": {"type": "LessThan", "upper": 0}}`)),
		Want: "min; 3 x -2 ~x <= 1"},
	{Name: "a square counts half", Text: mofWith(`{"sense": "min", "function": ` + mofSquare + `}`), Want: "min 5 x +1"},
	{Name: "rectangle", Text: mofWith(mofNone, mofIn(mofVector, `{"type": "HyperRectangle", "lower": [null, 0], "upper": [1, Infinity]}`)), Want: "min; 1 x <= 1; 3 x >= 1"},
	{Name: "rectangle of variables", Text: mofWith(mofNone, mofIn(`{"type": "VectorOfVariables", "variables": ["x"]}`, `{"type": "HyperRectangle", "lower": [1], "upper": [4]}`)),
		Want: "min; x in 1..1"},
	{Name: "version 0, with keys in any order", Text: `{"constraints": [
		{"set": {"head": "Integer"}, "function": {"head": "SingleVariable", "variable": "a\"\\"}},
		{"set": {"head": "Interval", "lower": -1, "upper": 9}, "function": {"head": "SingleVariable", "variable": "a\"\\"}},
		{"set": {"head": "LessThan", "upper": 0}, "function": {"head": "SingleVariable", "variable": "a\"\\"}},
		{"set": {"head": "Parameter", "value": 4}, "function": {"head": "SingleVariable", "variable": "p"}}],
		"extra": [{"a": [null, true, -1e-300, "]"]}, {}], "objective": {"sense": "feasibility"},
		"variables": [{"name": "p"}, {"primal_start": 0.0, "name": "a\"\\"}], "version": {"major": 0, "minor": 4}}`,
		Want: `min; p in 4..4; a"\ in -1..0`},
}

var errorCases = []filetest.ErrorCase{
	{Name: "a.mof.json", Text: " \n", Want: "1: the input is empty"},
	{Name: "a.json", Text: "[1]", Want: `1: cannot tell the format from "[1]"`},
	{Name: "a.json", Text: `{"format_version": 1}`, Want: `1: the JSON is not a MathOptFormat model: it has no "version"`},
	{Name: "a.json", Text: "{\n\"version\": {\"major\": 2}}", Want: "2: version 2 of MathOptFormat is not supported"},
	{Name: "a.json", Text: "{\n\n\"variables\": [{\"na", Want: "3: the file ends within its JSON"},
	{Name: "a.json", Text: "\n\n" + `{"a":1"b":2}`, Want: `3: expected "," or "}"`},
	{Name: "a.json", Text: `{"a": "\x"}`, Want: "1: invalid character"},
	{Name: "a.json", Text: mofWith(mofNone) + "\n{}", Want: "3: expected the end of the file"},
	{Name: "a.json", Text: mofWith(`{"sense": "min", "function": {"name": "x"}}`), Want: `2: the function has no "type"`},
	{Name: "a.json", Text: mofWith(`{"sense": "min"}`), Want: "2: the objective needs"},
	{Name: "a.json", Text: mofWith(`{"sense": "min", "function": {"type": "Variable", "name": "y"}}`), Want: `2: variable "y" is not among the "variables"`},
	{Name: "a.json", Text: mofWith(`{"sense": "min", "function": {"type": "ScalarNonlinearFunction"}}`), Want: `2: functions of the type "ScalarNonlinearFunction" are not`},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(strings.Replace(mofSquare, "variable_2", "variable", 1), `{"type": "Zeros"}`)), Want: "2: a quadratic term needs"},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(strings.Replace(mofSquare, "Quadratic", "Affine", 1), `{"type": "Zeros"}`)), Want: "2: the ScalarAffineFunction lacks"},
	{Name: "a.json", Text: mofWith(`{"sense": "min", "function": ` + strings.Replace(mofSquare, `"x"`, `"y"`, 1) + `}`), Want: `2: variable "y" is not among the "variables"`},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(mofVector, `{"type": "AllDifferent"}`)), Want: `2: sets of the type "AllDifferent" are not supported`},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(mofVector, `{"type": "HyperRectangle", "lower": [1], "upper": [1, 2]}`)), Want: "2: the set HyperRectangle needs"},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(mofVector, `{"type": "SOS1", "weights": [1, 2]}`)), Want: "2: the set SOS1 needs a vector of single variables"},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(mofScalar, `{"type": "LessThan", "lower": 1}`)), Want: "2: the set LessThan has the wrong bounds"},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(mofScalar, `{"type": "Integer"}`)), Want: "2: the set Integer needs a single variable"},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(strings.Replace(mofVector, "0, -1", "0", 1), `{"type": "Zeros"}`)), Want: "2: the VectorAffineFunction lacks"},
	{Name: "a.json", Text: mofWith(mofNone, mofIn(strings.Replace(mofScalar, "coefficient", "c", 1), `{"type": "Zeros"}`)), Want: "2: a term needs"},
	{Name: "a.json", Text: mofWith(mofNone, `{"function": `+mofX+`}`), Want: "2: a constraint needs"},
	{Name: "a.json", Text: strings.Replace(mofWith(mofNone), `{"name": "x"}`, `{"name": "x"}, {"name": "x"}`, 1), Want: `1: variable "x" is declared twice`},
}

func FuzzMOF(f *testing.F) {
	filetest.AddSeeds(f, cases, errorCases)
	filetest.Fuzz(f, true, modelfile.MOF)
}

func TestRead(t *testing.T) {
	filetest.CheckCases(t, cases, func(filetest.Case) string { return "a.mof.json" })
}

func TestErrorsAreLocated(t *testing.T) { filetest.CheckErrors(t, errorCases) }

func TestSavedForms(t *testing.T) {
	filetest.CheckSavedForms(t, cases)
	filetest.CheckSavedForms(t, []filetest.Case{{Name: "accents", Text: strings.ReplaceAll(mofWith(`{"sense": "min", "function": `+mofX+`}`), `"x"`, `"é"`), Want: "min 1 é"}})
}

func TestLetterCase(t *testing.T) { filetest.CheckLetterCase(t, cases[2:]) }

func TestMisleadingExtensions(t *testing.T) { filetest.CheckMisleadingExtensions(t, cases) }

func TestCutFilesAreRefused(t *testing.T) { filetest.CheckCutFiles(t, "a.mof.json", cases) }
