package mobo_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/modelfile"
)

func mustSolve(p *mobo.Problem, opts mobo.Options) *mobo.Result {
	result, err := mobo.Solve(context.Background(), p, opts)
	if err != nil {
		log.Fatal(err)
	}
	return result
}

// Add a constraint and an objective to a model that was read.
func ExampleProblem_Var() {
	p, err := modelfile.ReadFile(context.Background(), "examples/fleet.lp", "")
	if err != nil {
		log.Fatal(err)
	}
	trucks, found := p.Var("trucks")
	if !found {
		log.Fatal("the model has no trucks")
	}
	p.AtMost(mobo.Sum{p.ObjectiveTerm("cost", mobo.Int(1))}, mobo.Int(200))
	p.Minimize("noise", mobo.Sum{trucks.Times(3)})

	fmt.Println(p.Objectives())
	for _, point := range mustSolve(p, mobo.Options{}).Points {
		fmt.Println(point.Values, point.Solutions[0].Value(trucks.Name()))
	}
	// Output:
	// [{cost min} {drivers min} {spare max} {noise min}]
	// [157.5 5 0 0] 0
	// [194.5 4 1 3] 1
}

func ExampleConstrainer() {
	p := mobo.NewProblem("depot")
	north, south, trucks := p.Bool("north"), p.Bool("south"), p.IntVar("trucks", 0, 9)
	p.Named("one site").ExactlyOne(north, south)
	p.Named("parking").If(north).AtMost(mobo.Sum{trucks.Times(1)}, mobo.Int(4))
	p.Minimize("rent", mobo.Sum{north.Times(10), south.Times(25)})
	p.Maximize("trucks", mobo.Sum{trucks.Times(1)})

	for _, point := range mustSolve(p, mobo.Options{}).Points {
		s := point.Solutions[0]
		fmt.Println(s.Bool(north), s.Int(trucks))
	}
	// Output:
	// true 4
	// false 9
}

// Put each job on one of two machines, and end early.
func ExampleProblem_Max() {
	p := mobo.NewProblem("machines")
	var fast, cheap, cost mobo.Sum
	for i, hours := range []int64{3, 4, 5} {
		onFast := p.Bool(fmt.Sprint("job", i))
		fast = append(fast, onFast.Times(hours))
		cheap = append(cheap, onFast.Not().Times(2*hours))
		cost = append(cost, onFast.Times(10*hours))
	}
	p.Minimize("cost", cost)
	p.Minimize("end", mobo.Sum{p.Max("makespan", fast, cheap).Times(1)})
	p.SetPriority("end", 1, mobo.Int(1))

	fmt.Println(mustSolve(p, mobo.Options{Mode: mobo.ModeLexicographic}).Points[0].Values)
	// Output: [80 8]
}

// Taken at their word, these floats would allow fewer than three of each.
func ExampleIntVar_TimesFloat() {
	p := mobo.NewProblem("floats")
	m, n := p.IntVar("m", 0, 9), p.IntVar("n", 0, 9)
	tenth := 0.1
	p.AtMost(mobo.Sum{m.TimesFloat(3 * tenth), mobo.ConstantFloat(-0.9)}, mobo.Int(0))
	p.AtMost(mobo.Sum{n.TimesFloat(math.Sqrt2), mobo.ConstantFloat(-math.Sqrt(18))}, mobo.Int(0))
	p.Maximize("count", mobo.Sum{m.Times(1), n.Times(1)})

	text, err := json.Marshal(mustSolve(p, mobo.Options{}).Points[0].Solutions[0])
	fmt.Println(string(text), err)
	// Output: {"m":3,"n":3} <nil>
}
