package mobo_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/modelfile"
)

// This file generates large models of several kinds as LP files, and measures the
// way from such a file to its first point.

var (
	scaleTerms  = flag.Int("scale-terms", 1_000_000, "about how many terms each model of BenchmarkFirstPoint has")
	scaleModels = flag.String("scale-models", "", "a folder in which BenchmarkFirstPoint keeps its models")
)

var largeKinds = []struct {
	name  string
	write func(g generator, terms int)
}{
	{"covering", generator.covering},
	{"facilities", generator.facilities},
	{"knapsack", generator.knapsack},
	{"lots", generator.lots},
	{"clauses", generator.clauses},
	{"jobshop", generator.jobshop},
}

// generator writes a random model with two objectives, on variables that are named by a letter and a number.
type generator struct {
	io.Writer
	*rand.Rand
}

func largeModel(write func(generator, int), terms int) []byte {
	var text bytes.Buffer
	write(generator{&text, rand.New(rand.NewPCG(1, 2))}, terms)
	text.WriteString("End\n")
	return text.Bytes()
}

func (g generator) printf(format string, args ...any) { fmt.Fprintf(g, format, args...) }

// sum writes a term for each of n variables, with coefficients from 1 to most. A negative most negates them.
func (g generator) sum(letter rune, n, most int) {
	for j := range n {
		coef := 1 + g.IntN(max(most, -most))
		if most < 0 {
			coef = -coef
		}
		g.printf(" %+d %c%d\n", coef, letter, j)
	}
}

// objectives writes the two objectives, and begins the constraints.
func (g generator) objectives(first, second func()) {
	g.printf("Minimize multi-objectives\nfirst:\n")
	first()
	g.printf("second:\n")
	second()
	g.printf("Subject To\n")
}

func (g generator) declare(section string, letter rune, n int) {
	g.printf("%s\n", section)
	for j := range n {
		g.printf(" %c%d\n", letter, j)
	}
}

// covering is set covering, in which each element lies in 20 sets.
func (g generator) covering(terms int) {
	const setsPerElement = 20
	sets := terms / 20
	cost := func() { g.sum('x', sets, 100) }
	g.objectives(cost, cost)
	for range (terms - 2*sets) / setsPerElement {
		for range setsPerElement {
			g.printf(" + x%d", g.IntN(sets))
		}
		g.printf(" >= 1\n")
	}
	g.declare("Binary", 'x', sets)
}

// facilities is uncapacitated facility location: x assigns a customer to a site, and y opens a site.
func (g generator) facilities(terms int) {
	sites := int(math.Sqrt(float64(terms) / 100))
	customers := terms / 5 / sites
	cost := func() {
		g.sum('x', customers*sites, 100)
		g.sum('y', sites, 3000)
	}
	g.objectives(cost, cost)
	for c := range customers {
		for s := range sites {
			g.printf(" + x%d", c*sites+s)
		}
		g.printf(" = 1\n")
		for s := range sites {
			g.printf(" x%d - y%d <= 0\n", c*sites+s, s)
		}
	}
	g.declare("Binary", 'x', customers*sites)
	g.declare("Binary", 'y', sites)
}

// knapsack has eight rows, each with room for about half of the items.
func (g generator) knapsack(terms int) {
	const rows = 8
	items := terms / (rows + 2)
	profit := func() { g.sum('x', items, -100) }
	g.objectives(profit, profit)
	for range rows {
		g.sum('x', items, 100)
		g.printf(" <= %d\n", 25*items)
	}
	g.declare("Binary", 'x', items)
}

// lots is capacitated lot sizing. In each period an item has an integer lot x, an
// integer stock s, and a setup y that a big-M row demands for any lot.
func (g generator) lots(terms int) {
	const periods, bigM = 50, 1000
	items := terms / 10 / periods
	n := items * periods
	cost := func() {
		g.sum('x', n, 5)
		g.sum('y', n, 200)
	}
	g.objectives(cost, func() { g.sum('s', n, 5) })
	for j := range n {
		if j%periods > 0 {
			g.printf(" s%d +", j-1)
		}
		g.printf(" x%d - s%d = %d\n x%d - %d y%d <= 0\n", j, j, g.IntN(20), j, bigM, j)
	}
	for t := range periods {
		for j := t; j < n; j += periods {
			g.printf(" + x%d + 3 y%d", j, j)
		}
		g.printf(" <= %d\n", 25*items)
	}
	g.printf("Bounds\n")
	for j := range n {
		g.printf(" x%d <= %d\n s%d <= %d\n", j, bigM, j, bigM)
	}
	g.declare("General", 'x', n)
	g.declare("General", 's', n)
	g.declare("Binary", 'y', n)
}

// clauses has three random clauses of three literals for each variable, which are few enough to be satisfiable.
func (g generator) clauses(terms int) {
	vars := terms / 11
	g.objectives(func() { g.sum('x', vars, 1) }, func() { g.sum('x', vars, -10) })
	for range 3 * vars {
		bound := 1
		for range 3 {
			negated := g.IntN(2)
			g.printf(" %c x%d", "+-"[negated], g.IntN(vars))
			bound -= negated
		}
		g.printf(" >= %d\n", bound)
	}
	g.declare("Binary", 'x', vars)
}

// jobshop has an integer start s for each task, and a Boolean b with two big-M rows for each pair of
// tasks on a machine. The objectives are the makespan z and a weighted sum of the starts.
func (g generator) jobshop(terms int) {
	const longest = 20
	jobs := int(math.Cbrt(float64(terms)))
	machines := jobs / 3
	horizon := jobs * machines * longest
	g.objectives(func() { g.printf(" z0\n") }, func() { g.sum('s', jobs*machines, 5) })
	var durations []int // by task
	pairs := 0
	for job := range jobs {
		for range machines {
			durations = append(durations, 1+g.IntN(longest))
		}
		route := g.Perm(machines)
		for step, machine := range route {
			task, next := job*machines+machine, "z0"
			if step+1 < machines {
				next = fmt.Sprint("s", job*machines+route[step+1])
			}
			g.printf(" %s - s%d >= %d\n", next, task, durations[task])
			for rival := machine; rival < task; rival += machines {
				g.printf(" s%d - s%d + %d b%d >= %d\n", task, rival, 2*horizon, pairs, durations[rival])
				g.printf(" s%d - s%d - %d b%d >= %d\n", rival, task, 2*horizon, pairs, durations[task]-2*horizon)
				pairs++
			}
		}
	}
	g.printf("Bounds\n z0 <= %d\n", horizon)
	for task := range durations {
		g.printf(" s%d <= %d\n", task, horizon)
	}
	g.declare("General", 'z', 1)
	g.declare("General", 's', len(durations))
	g.declare("Binary", 'b', pairs)
}

// firstPoint reads a model and solves it on one thread, until it has a point or the time is up.
func firstPoint(tb testing.TB, text []byte) {
	tb.Helper()
	ctx, stop := context.WithTimeout(tb.Context(), 2*time.Minute)
	defer stop()
	p, err := modelfile.Read(ctx, bytes.NewReader(text), "large.lp", "")
	if err != nil {
		tb.Fatal(err)
	}
	result, err := mobo.Solve(ctx, p, mobo.Options{Threads: 1, OnPoint: func(mobo.Point) { stop() }})
	if err != nil || len(result.Points) == 0 {
		tb.Fatalf("no point, and the error is %v", err)
	}
}

func TestEachLargeKindHasAPoint(t *testing.T) {
	for _, kind := range largeKinds {
		t.Run(kind.name, func(t *testing.T) { firstPoint(t, largeModel(kind.write, 5000)) })
	}
}

// BenchmarkFirstPoint times reading, presolve and the search up to the first point. The
// time should grow in line with -scale-terms.
func BenchmarkFirstPoint(b *testing.B) {
	for _, kind := range largeKinds {
		b.Run(kind.name, func(b *testing.B) {
			text := largeModel(kind.write, *scaleTerms)
			if *scaleModels != "" {
				err := os.WriteFile(filepath.Join(*scaleModels, kind.name+".lp"), text, 0o644)
				if err != nil {
					b.Fatal(err)
				}
			}
			runtime.GC()
			b.ReportAllocs()
			for b.Loop() {
				firstPoint(b, text)
			}
		})
	}
}
