package modelfile_test

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
	"github.com/mobo-solver/mobo/internal/problem/model"
	"github.com/mobo-solver/mobo/modelfile"
)

var floatSeeds = flag.Uint64("float-seeds", 5, "how many models to draw for each kind of number")

// exactPair is a point of two objectives that are minimised.
type exactPair [2]*big.Rat

func frontOfPairs(points []exactPair) (front []exactPair) {
	slices.SortFunc(points, func(a, b exactPair) int { return 2*a[0].Cmp(b[0]) + a[1].Cmp(b[1]) })
	for _, y := range points {
		if len(front) == 0 || y[1].Cmp(front[len(front)-1][1]) < 0 {
			front = append(front, y)
		}
	}
	return front
}

// forEachVector calls visit with each vector of integers from 0 to the upper bounds.
func forEachVector(uppers []int64, visit func([]int64)) {
	x := make([]int64, len(uppers))
	for j := 0; j < len(x); {
		visit(x)
		for j = 0; j < len(x) && x[j] == uppers[j]; j++ {
			x[j] = 0
		}
		if j < len(x) {
			x[j]++
		}
	}
}

func (m *floatModel) front() []exactPair {
	var points []exactPair
	forEachVector(m.uppers, func(x []int64) {
		broken := func(r floatRow) bool {
			return !compares(int64(dot(r.coefs, x).meant.Cmp(r.right.meant)), r.relation, 0)
		}
		if !slices.ContainsFunc(m.rows, broken) {
			points = append(points, exactPair{dot(m.objectives[0], x).meant, dot(m.objectives[1], x).meant})
		}
	})
	return frontOfPairs(points)
}

func solveText(t *testing.T, name, text string, options mobo.Options) []mobo.Point {
	t.Helper()
	options.Threads = 1
	result, err := mobo.Solve(t.Context(), (*mobo.Problem)(filetest.MustRead(t, name, text)), options)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return result.Points
}

// checkNineDigits demands the points of the front, with values that agree to nine digits.
func checkNineDigits(t *testing.T, got []mobo.Point, want []exactPair, text string) {
	t.Helper()
	var wanted [][]float64
	scale := 0.0
	for _, y := range want {
		first, _ := y[0].Float64()
		second, _ := y[1].Float64()
		wanted = append(wanted, []float64{first, second})
		scale = max(scale, math.Abs(first), math.Abs(second))
	}
	slices.SortFunc(got, func(a, b mobo.Point) int { return a.Values[0].Rat().Cmp(b.Values[0].Rat()) })
	near := func(a mobo.Decimal, b float64) bool { return math.Abs(a.Float64()-b) <= 1e-9*max(scale, 1e-3) }
	if !slices.EqualFunc(got, wanted, func(p mobo.Point, y []float64) bool { return slices.EqualFunc(p.Values, y, near) }) {
		var values [][]mobo.Decimal
		for _, p := range got {
			values = append(values, p.Values)
		}
		t.Fatalf("got  %v\nwant %v\n%.3000s", values, wanted, text)
	}
}

// forEachKindAndPrinter runs a test on each kind of number. It gives the test the printers in order.
func forEachKindAndPrinter(t *testing.T, test func(t *testing.T, r *rand.Rand, kind numberKind, printers []func(float64) string)) {
	var printers []func(float64) string
	for _, name := range slices.Sorted(maps.Keys(floatPrinters)) {
		printers = append(printers, floatPrinters[name])
	}
	for i, name := range slices.Sorted(maps.Keys(numberKinds)) {
		t.Run(name, func(t *testing.T) {
			for seed := range *floatSeeds {
				test(t, rand.New(rand.NewPCG(seed, uint64(i))), numberKinds[name], printers)
			}
		})
	}
}

func TestDoublesGiveTheFrontOfTheNumbersThatTheyStandFor(t *testing.T) {
	forEachKindAndPrinter(t, func(t *testing.T, r *rand.Rand, kind numberKind, printers []func(float64) string) {
		m := drawFloatModel(r, kind)
		want := m.front()
		for _, show := range printers {
			for name, text := range map[string]string{"m.lp": m.lp(show), "m.mps": m.mps(show), "m.mof.json": m.mof(show)} {
				checkNineDigits(t, solveText(t, name, text, mobo.Options{}), want, text)
			}
		}
	})
}

// Jobs go to one of two machines, and each on the first has a cost. The makespan is
// continuous, and a deadline is met exactly by some schedule.
func TestMakespansOfDoublesTieAndMeetTheirDeadline(t *testing.T) {
	const jobs = 5
	forEachKindAndPrinter(t, func(t *testing.T, r *rand.Rand, kind numberKind, printers []func(float64) string) {
		if strings.Contains(t.Name(), "beside") {
			t.Skip("beside a real number, fractions that decide a continuous variable are rounded one by one")
		}
		next := kind(r)
		var times, costs []computed
		ones, tight := make([]int64, jobs), make([]int64, jobs)
		for j := range jobs {
			times, costs = append(times, next()), append(costs, ratio(1+r.Int64N(9), 1))
			ones[j], tight[j] = 1, r.Int64N(2)
		}
		makespan := func(x []int64) computed {
			others := make([]int64, jobs)
			for j := range x {
				others[j] = 1 - x[j]
			}
			return slices.MaxFunc([]computed{ratio(0, 1), dot(times, x), dot(times, others)}, func(a, b computed) int { return a.meant.Cmp(b.meant) })
		}
		deadline := makespan(tight)
		var points []exactPair
		forEachVector(ones, func(x []int64) {
			if span := makespan(x).meant; span.Cmp(deadline.meant) <= 0 {
				points = append(points, exactPair{span, dot(costs, x).meant})
			}
		})
		asBound := r.IntN(2) == 0
		for _, show := range printers {
			text := "Minimize multi-objectives\n span:\n  C\n cost:\n " + lpSum(costs, show) + "\nSubject To\n" +
				lpSum(times, show) + " - C <= 0\n" + strings.ReplaceAll(lpSum(times, show), "x", "y") + " - C <= 0\n"
			names := ""
			for j := range jobs {
				text += fmt.Sprintf(" x%d + y%d = 1\n", j, j)
				names += fmt.Sprintf(" x%d y%d", j, j)
			}
			if asBound {
				text += "Bounds\n"
			}
			text += " C <= " + show(deadline.double) + "\nBinaries\n" + names + "\nEnd\n"
			checkNineDigits(t, solveText(t, "m.lp", text, mobo.Options{}), frontOfPairs(points), text)
		}
	})
}

// The indicator is true exactly where the author's row holds, also where that is tight.
func TestAnEquivalenceOfDoublesHoldsWhereItsRowIsTight(t *testing.T) {
	forEachKindAndPrinter(t, func(t *testing.T, r *rand.Rand, kind numberKind, printers []func(float64) string) {
		m := drawFloatModel(r, kind)
		row := m.rows[0]
		relation := []string{"<=", ">="}[r.IntN(2)]
		holding := 0
		forEachVector(m.uppers, func(x []int64) {
			if compares(int64(dot(row.coefs, x).meant.Cmp(row.right.meant)), relation, 0) {
				holding++
			}
		})
		all := 0
		forEachVector(m.uppers, func([]int64) { all++ })
		show := printers[r.IntN(len(printers))]
		text := fmt.Sprintf("Minimize multi-objectives\n f:\n  b\n g:\n  - b\nSubject To\n b = 1 <->%s %s %s\nBounds\n", lpSum(row.coefs, show), relation, show(row.right.double))
		for j, upper := range m.uppers {
			text += fmt.Sprintf(" x%d <= %d\n", j, upper)
		}
		text += "Binaries\n b\nGenerals\n x0 x1 x2 x3 x4 x5\nEnd\n"
		var counts [2]int
		for _, p := range solveText(t, "m.lp", text, mobo.Options{AllSolutions: true}) {
			counts[int(p.Values[0].Float64())] = len(p.Solutions)
		}
		if counts != [2]int{all - holding, holding} {
			t.Fatalf("b is 0 and 1 in %v solutions, want %d and %d\n%s", counts, all-holding, holding, text)
		}
	})
}

func smallProgram(objective, rows string) string {
	return "Maximize\n f: " + objective + "\nSubject To\n " + rows + "\nBinaries\n a b c\nEnd\n"
}

func TestSingleNumbers(t *testing.T) {
	for _, c := range []struct{ why, objective, rows, want string }{
		{"short decimals are exact", "a + b", "0.5 a + 0.500000001 b <= 1", "1"},
		{"so are those a hair from a short one", "a + b", "1.00000000001 a + 1.00000000001 b <= 2.00000000001", "1"},
		{"and those that no double has", "a", "1.0000000000000001 a <= 1", "0"},
		{"and long integers", "a + b", "4503599627370497 a + 4503599627370497 b <= 9007199254740993", "1"},
		{"and sums of money", "a + b", "1234567890123.45 a + 1234567890123.46 b <= 2469135780246.9", "1"},
		{"and ten threes", "a + b + c", "0.3333333333 a + 0.3333333333 b + 0.3333333334 c = 1", "3"},
		{"and small short numbers", "a + b", "a + 1e-12 b <= 1", "1"},
		{"a trailing zero hides a digit", "a + b", "0.47619047619 a + 0.52380952381 b = 1", "2"},
		{"a difference has noise", "a + b", "0.10000000000002274 a + 0.9 b <= 1", "2"},
		{"a great one more", "a + b", "0.10000000000582077 a + 0.9 b <= 1", "2"},
		{"noise as a right side", "- a - b", "a + b >= 5.551115123125783e-17", "0"},
		{"noise of a difference", "a + b", "a + 1.1641532182693481e-10 b <= 1", "2"},
		{"a big M makes no noise", "a + b - 5 c", "0.6666666666666666 a + 0.7853981633974483 b - 1e20 c <= 1", "1"},
		{"more digits than a double has", "a + b + c", "0.333333333333333333333 a + 0.666666666666666666666 b = 1", "3"},
		{"a fixed variable", "a", "z = 0.3333333333333333\n 3 z + a = 2", "1"},
		{"small beside huge", "1e12 a + 0.7853981633974483 b", "a + b <= 1", "1000000000000"},
		{"all numbers tiny", "a + b", "3.333333333333333e-21 a + 6.666666666666667e-21 b <= 9e-21", "1"},
	} {
		points := solveText(t, "m.lp", smallProgram(c.objective, c.rows), mobo.Options{})
		if len(points) != 1 || points[0].Values[0].String() != c.want {
			t.Errorf("%s: %s gives %v, want %s", c.why, c.rows, points, c.want)
		}
	}
}

func TestNoiseInTheLastDigitOfPuLP(t *testing.T) {
	const text = "NAME m\nROWS\n N f\n E c\nCOLUMNS\n a f 1 c 1.000000000001e-01\nRHS\n RHS c 9.999999999999e-02\nBOUNDS\n BV B a\nENDATA\n"
	if points := solveText(t, "m.mps", text, mobo.Options{}); len(points) != 1 || points[0].Values[0] != mobo.Int(1) {
		t.Errorf("got %v", points)
	}
}

func readLiterally(t *testing.T, text string) (*model.Model, error) {
	p, err := modelfile.Options{LiteralNumbers: true}.Read(t.Context(), strings.NewReader(text), "m.lp", "")
	return (*model.Model)(p), err
}

func TestLongNumbersThatMakeNoDifferenceKeepTheFingerprint(t *testing.T) {
	for _, c := range [][2]string{
		{"0.7853981633974483 a + 0.5772156649015329 b", "a + b + c <= 2"},
		{"81.2661386745 a + 28.9321908858 b + 4.35949033799 c", "a + b + c <= 2"},
		{"a + b", "0.7853981633974483 a + 0.5772156649015329 b + c <= 1.5"},
		{"a + b", "0.3333333333333333 a + 0.3333333333333333 b + 0.3333333333333333 c <= 1"},
		{"a + b", "a + b + c <= 2.718281828459045"},
		{"133.333333333 a + 33.333333333 b + 1.234567891 c + 2.345678912 a + 3.456789123 b", "a + b + c <= 2"},
	} {
		text := smallProgram(c[0], c[1])
		literal, err := readLiterally(t, text)
		if err != nil {
			t.Fatal(err)
		}
		if m := filetest.MustRead(t, "m.lp", text); m.Fingerprint() != literal.Fingerprint() || len(m.Adjustments()) > 0 {
			t.Errorf("%v is changed: %v", c, m.Adjustments())
		}
	}
}

func TestLiteralNumbersAreExactOrRefused(t *testing.T) {
	m, err := readLiterally(t, smallProgram("a + b", "0.30000000000000004 a + 0.7 b <= 1"))
	if err != nil {
		t.Fatal(err)
	}
	if front := sortedLines(enumerateFront(m)); !slices.Equal(front, []string{"1"}) || len(m.Adjustments()) > 0 {
		t.Errorf("the front is %v, after %v", front, m.Adjustments())
	}
	_, err = readLiterally(t, smallProgram("a", "0.333333333333333333333 a <= 1"))
	if located, ok := errors.AsType[*modelfile.Error](err); !ok || located.Line != 4 || !strings.Contains(err.Error(), "0.3333333333333333") {
		t.Errorf("got %v", err)
	}
}

func TestOneSentenceSaysWhatChanged(t *testing.T) {
	text := smallProgram("0.30000000000000004 a + 450 b", "81.26613867453892 a + 28.932190885770265 b + 6.123233995736766e-17 c <= 110.19832956030919")
	const want = "numbers with many digits are read as floating-point approximations: 1 taken for a simpler number (0.30000000000000004 is 0.3), " +
		"1 dropped as noise (6.123233995736766e-17 is 0), 2 rounded (28.932190885770265 is 28.93219088577); none changes by more than 2e-12; " +
		"1 constraint allows for their errors, by at most 3e-11"
	if got := filetest.MustRead(t, "m.lp", text).Adjustments(); !slices.Equal(got, []string{want}) {
		t.Errorf("got %q", got)
	}
}

// The two solutions tie in the blend, so the first objective decides, whichever that is.
func TestWeightsKeepTheTiesOfTheirBlend(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 21))
	for range 20 {
		scales := []int64{3 + r.Int64N(1e6), 3 + r.Int64N(1e3)}
		factor := []float64{1, math.E}[r.IntN(2)]
		for _, show := range floatPrinters {
			text := "Minimize multi-objectives\n"
			for k, name := range []string{"a", "b"} {
				text += fmt.Sprintf(" f%d: Priority=1 Weight=%s\n  %d %s + c\n", k, show(factor/float64(scales[k])), scales[k], name)
			}
			text += "Subject To\n a + b >= 1\nBinaries\n a b c\nEnd\n"
			points := solveText(t, "m.lp", text, mobo.Options{Mode: mobo.ModeLexicographic})
			if factor == 1 && points[0].Values[0] != mobo.Int(0) {
				t.Fatalf("got %v for\n%s", points[0].Values, text)
			}
		}
	}
}

func TestAHugeToleranceIsRead(t *testing.T) {
	m := filetest.MustRead(t, "m.lp", "Maximize multi-objectives\n f: Priority=2 AbsTol=1e+20 RelTol=1e-30\n  a\n g: Priority=1\n  - a\nSubject To\nBinaries\n a\nEnd\n")
	if rank := m.Objectives()[0].Rank; rank.AbsTol.Units() != math.MaxInt64 || rank.RelTol.Units() != 0 {
		t.Errorf("got %+v", rank)
	}
}

// euclideanAssignment returns an assignment of n points to n others, with two sets of places.
func euclideanAssignment(n int, show func(float64) string) (text string, costs [2][]computed) {
	r := rand.New(rand.NewPCG(uint64(n), 22))
	text = "Minimize multi-objectives\n"
	for k := range costs {
		places := make([][2]float64, 2*n)
		for i := range places {
			places[i] = [2]float64{100 * r.Float64(), 100 * r.Float64()}
		}
		for _, from := range places[:n] {
			for _, to := range places[n:] {
				d := math.Hypot(from[0]-to[0], from[1]-to[1])
				costs[k] = append(costs[k], computed{new(big.Rat).SetFloat64(d), d})
			}
		}
		text += fmt.Sprintf(" d%d:\n%s\n", k, lpSum(costs[k], show))
	}
	rows, names := "Subject To\n", "Binaries\n"
	for i := range n {
		across, down := "", ""
		for j := range n {
			across += fmt.Sprintf(" + x%d", i*n+j)
			down += fmt.Sprintf(" + x%d", j*n+i)
			names += fmt.Sprintf(" x%d", i*n+j)
		}
		rows += across + " = 1\n" + down + " = 1\n"
	}
	return text + rows + names + "\nEnd\n", costs
}

func TestEveryEngineSolvesAEuclideanAssignment(t *testing.T) {
	const n = 6
	text, costs := euclideanAssignment(n, floatPrinters["repr"])
	var points []exactPair
	forEachVector(slices.Repeat([]int64{n - 1}, n), func(to []int64) {
		if len(slices.Compact(slices.Sorted(slices.Values(to)))) < n {
			return
		}
		x := make([]int64, n*n)
		for i, j := range to {
			x[i*n+int(j)] = 1
		}
		points = append(points, exactPair{dot(costs[0], x).meant, dot(costs[1], x).meant})
	})
	for _, engine := range []mobo.Engine{mobo.EngineLP, mobo.EngineSAT, mobo.EngineAuto} {
		checkNineDigits(t, solveText(t, "m.lp", text, mobo.Options{Engine: engine}), frontOfPairs(points), text)
	}
}

func BenchmarkEuclideanAssignment(b *testing.B) {
	for _, format := range []string{"%.6f", "%.17g"} {
		b.Run(format[2:], func(b *testing.B) {
			text, _ := euclideanAssignment(50, func(x float64) string { return fmt.Sprintf(format, x) })
			for b.Loop() {
				if _, err := mobo.Solve(b.Context(), (*mobo.Problem)(filetest.MustRead(b, "m.lp", text)), mobo.Options{Threads: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// FuzzDoubles reads rows, bounds, weights and objectives of any doubles.
func FuzzDoubles(f *testing.F) {
	f.Add(1.0/3, 0.1, math.Pi, uint8(0))
	f.Add(1e300, 6e-17, 5e-324, uint8(3))
	f.Fuzz(func(t *testing.T, x, y, z float64, printer uint8) {
		show := floatPrinters[slices.Sorted(maps.Keys(floatPrinters))[int(printer)%len(floatPrinters)]]
		a, b, c := show(math.Abs(x)), show(math.Abs(y)), show(math.Abs(z))
		text := fmt.Sprintf("Minimize multi-objectives\n f: Weight=%[1]s\n  %[1]s a + %[2]s n + %[3]s\n g: Weight=%[3]s\n  C\nSubject To\n %[1]s a - %[2]s n = %[3]s\n C - %[3]s a - %[1]s n >= %[2]s\n"+
			"Bounds\n n <= %[3]s\n C <= %[1]s\nBinaries\n a\nGenerals\n n\nEnd\n", a, b, c)
		if _, err := filetest.Read(t, "m.lp", text); err != nil && !strings.HasPrefix(err.Error(), "m.lp:") {
			t.Fatalf("%v is not located", err)
		}
	})
}

func BenchmarkReadDoubles(b *testing.B) {
	text, _ := euclideanAssignment(200, floatPrinters["repr"])
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		filetest.MustRead(b, "m.lp", text)
	}
}

func TestRoundedObjectivesBlend(t *testing.T) {
	// Thirty thousand thirds tie with ten thousand, so the first objective decides, whichever that is.
	for _, objectives := range [][2]string{{"0.3333333333333333 n", "10000 a"}, {"10000 a", "0.3333333333333333 n"}} {
		text := fmt.Sprintf("Minimize multi-objectives\n f: Priority=1\n  %s\n g: Priority=1\n  %s\nSubject To\n n + 30000 a = 30000\nBinaries\n a\nGenerals\n n\nEnd\n", objectives[0], objectives[1])
		if points := solveText(t, "m.lp", text, mobo.Options{Mode: mobo.ModeLexicographic}); points[0].Values[0] != mobo.Int(0) {
			t.Errorf("got %v for\n%s", points[0].Values, text)
		}
	}
	text, _ := euclideanAssignment(8, floatPrinters["repr"])
	text = strings.NewReplacer("d0:", "d0: Weight=0.0031830988618379067", "d1:", "d1: Weight=0.0036787944117144234").Replace(text)
	blend := func(p mobo.Point) float64 { return p.Values[0].Float64()/math.Pi + p.Values[1].Float64()/math.E }
	want := slices.MinFunc(solveText(t, "m.lp", text, mobo.Options{}), func(a, b mobo.Point) int { return cmp.Compare(blend(a), blend(b)) })
	if got := solveText(t, "m.lp", text, mobo.Options{Mode: mobo.ModeLexicographic})[0]; !slices.Equal(got.Values, want.Values) {
		t.Errorf("got %v, want %v", got.Values, want.Values)
	}
}
