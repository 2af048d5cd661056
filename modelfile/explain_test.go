package modelfile_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/testkit/mixed"
	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/modelfile"
)

var explainSeeds = flag.Int("explain-seeds", 2, "how many models of each family to spoil and explain")

// spoil makes a model infeasible, or likely so. It returns a bound on an objective
// if it has used one, and then also adds that as the last row of the model.
func spoil(m *mixed.Model, d dice.Dice) (text string, bounds []mobo.ObjectiveBound) {
	kind, front := m.Front()
	if kind != mixed.Finite {
		return m.LP(d), nil
	}
	if d.OneIn(3) {
		for range 1 + d.IntN(3) {
			m.Rows = append(m.Rows, mixed.Row{
				Sum:      mixed.Sum{{Coef: big.NewRat(1, 1), Factors: []int{d.IntN(len(m.Vars))}}, {Coef: big.NewRat(d.Between64(-9, 2), 1)}},
				Relation: dice.Pick(d, mixed.AtMost, mixed.Equal, mixed.AtLeast),
			})
		}
		return m.LP(d), nil
	}
	k := d.IntN(len(m.Objectives))
	o := m.Objectives[k]
	best, _ := slices.MinFunc(front, func(a, b mixed.Point) int { return a[k].Cmp(b[k]) })[k].Float64()
	goal, relation := int64(best)-d.Between64(0, 2), mobo.AtMost
	if o.Maximize {
		best, _ = slices.MaxFunc(front, func(a, b mixed.Point) int { return a[k].Cmp(b[k]) })[k].Float64()
		goal, relation = int64(best)+d.Between64(0, 2), mobo.AtLeast
	}
	text = m.LP(d)
	m.Rows = append(m.Rows, mixed.Row{Sum: append(slices.Clone(o.Sum), mixed.Term{Coef: big.NewRat(-goal, 1)}), Relation: mixed.Relation(relation)})
	if d.OneIn(2) {
		return m.LP(d), nil
	}
	return text, []mobo.ObjectiveBound{{Objective: fmt.Sprint("goal", k), Relation: relation, Value: mobo.Int(goal)}}
}

// explainTally counts how far the explanations and their checks got.
type explainTally struct{ feasible, infeasible, irreducible, members, confirmed int }

// check holds an explanation against the oracle.
func (c *explainTally) check(m *mixed.Model, e *mobo.Explanation) error {
	const most = 5000 // assignments for the oracle to try
	kind, _ := m.Front()
	if (kind == mixed.Infeasible) != (e.Status == mobo.Infeasible) || e.StoppedBy != "" {
		return fmt.Errorf("the model is %s", kind)
	}
	if e.Status == mobo.Feasible {
		c.feasible++
		return nil
	}
	c.infeasible++
	if e.Irreducible {
		c.irreducible++
	}
	keys, kept := make([]string, len(e.Members)), mixed.Subset{}
	for i, member := range e.Members {
		keys[i] = map[mobo.MemberKind]string{
			mobo.MemberConstraint: member.Name, mobo.MemberObjectiveBound: fmt.Sprint("c", len(m.Rows)-1),
			mobo.MemberLowerBound: member.Name + ">=", mobo.MemberUpperBound: member.Name + "<=",
		}[member.Kind]
		kept[keys[i]] = true
	}
	for _, margin := range []int64{0, 2, 20} {
		if has, _ := m.HasSolution(kept, margin, most); has {
			return errors.New("the members have a solution")
		}
	}
	for i, member := range e.Members {
		if !member.Needed {
			continue
		}
		others := maps.Clone(kept)
		delete(others, keys[i])
		has, decided := false, true
		for margin := int64(1); margin < 2000 && decided && !has; margin *= 4 {
			has, decided = m.HasSolution(others, margin, most)
		}
		if decided && !has {
			return fmt.Errorf("%s is not needed", keys[i])
		}
		c.members++
		if has {
			c.confirmed++
		}
	}
	return nil
}

func TestExplanationsOfMixedModels(t *testing.T) {
	var tally explainTally
	for _, family := range slices.Concat(mixed.Textbook, mixed.Wild) {
		for seed := range uint64(*explainSeeds) {
			d := dice.New(seed, 0)
			m := mixed.Parse(family.Draw(d))
			text, bounds := spoil(m, d)
			p, err := modelfile.Read(t.Context(), strings.NewReader(text), "model.lp", "")
			if err != nil {
				continue
			}
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			e, err := mobo.Explain(ctx, p, mobo.ExplainOptions{ObjectiveBounds: bounds, Threads: 1})
			cancel()
			if err == nil {
				err = tally.check(m, e)
			}
			if err != nil {
				t.Errorf("%s, seed %d: %v\n%s%v\n%+v", family.Name, seed, err, text, bounds, e)
			}
		}
	}
	t.Logf("%+v", tally)
	if tally.feasible == 0 || tally.irreducible <= tally.infeasible*9/10 || tally.confirmed <= tally.members*8/10 {
		t.Errorf("too little was proven or checked: %+v", tally)
	}
}

func TestExplanationsSpeakOfTheFile(t *testing.T) {
	const head = "Minimize\n cost: x\nSubject To\n"
	half := modelfile.Options{Step: mustDecimal(t, "0.5")}
	for _, c := range []struct {
		name, text string
		options    modelfile.Options
		want       string // each member as NAME@LINE: TEXT
	}{
		{name: "crossed.lp", text: head + " a: x + y >= 0\nBounds\n 3 <= y <= 2\nGenerals\n x y\nEnd",
			want: "y@0: y >= 3 | y@0: y <= 2"},
		{name: "no whole number.lp", text: head + "Bounds\n 0.2 <= x <= 0.8\nGenerals\n x\nEnd",
			want: "x@0: x >= 0.2 | x@0: x <= 0.8"},
		{name: "derived bound.lp", text: head + " a: x + y <= 5\n b: x + z <= 90\n x >= 7\nGenerals\n x y z\nEnd",
			want: "a@4: x + y <= 5 | @6: x >= 7 | y@0: y >= 0 (by default)"},
		{name: "fixed by an equation.lp", text: head + " a: 2 x = 3\n b: x + y <= 1\nBinaries\n y\nEnd",
			want: "a@4: 2 x = 3 | b@5: x + y <= 1"},
		{name: "substituted.lp", text: head + " sum: x - 2.5 a - 4 b = 0\n both: a + b >= 2\nBounds\n x <= 6\nBinaries\n a b\nEnd",
			want: "sum@4: x - 2.5 a - 4 b = 0 | both@5: a + b >= 2 | x@0: x <= 6"},
		{name: "big M.lp", text: head + " link: x - 1e20 y <= 0\n shut: y <= 0\nBounds\n 1 <= x <= 6\nBinaries\n y\nEnd",
			want: "link@4: x - 1e+20 y <= 0 | shut@5: y <= 0 | x@0: x >= 1"},
		{name: "fixed binary.lp", text: head + " a: x = 1 -> y >= 4\nBounds\n x = 1\n y <= 3\nBinaries\n x\nEnd",
			want: "a@4: x = 1 -> y >= 4 | x@0: x >= 1 | y@0: y <= 3"},
		{name: "parity.lp", text: head + " odd: x + y - 2 u = 1\n even: x - y - 2 v = 0\nBounds\n x <= 9\n y <= 9\nGenerals\n x y u v\nEnd",
			want: "odd@4: x + y - 2 u = 1 | even@5: x - y - 2 v = 0"},
		{name: "range slack.lp", text: head + " r: x + Rgr = 5\n low: x <= 2\nBounds\n Rgr <= 2\nGenerals\n x\nEnd",
			want: "r@4: 3 <= x <= 5 | low@5: x <= 2"},
		{name: "grid.lp", text: head + " a: 10 x >= 1\n b: 10 x <= 4\nEnd", options: half,
			want: "a@4: 10 x >= 1 | b@5: 10 x <= 4"},
		{name: "semi.lp", text: head + " a: x >= 1\n b: x <= 2\nBounds\n 3 <= x <= 8\nSemi-continuous\n x\nEnd",
			want: "a@4: x >= 1 | b@5: x <= 2 | x@0: x >= 3 or x = 0"},
		{name: "logic.lp", text: head + " p: [ a * b ] >= 1\nBinaries\n x a b\nSOS\n s: S1 :: x:1 b:2\nGeneral Constraints\n g: x = OR ( a )\nEnd",
			want: "p@4: a * b >= 1 | s@8: SOS1(x, b) | g@10: x = OR(a)"},
		{name: "range.mps", text: "NAME\nROWS\n N cost\n G r\nCOLUMNS\n x cost 1 r 2\nRHS\n rhs r 4\nRANGES\n rng r 2\nBOUNDS\n LO b x 4\nENDATA\n",
			want: "r@4: 4 <= 2 x <= 6 | x@0: x >= 4"},
		{name: "model.mof.json", text: `{"version":{"major":1,"minor":7},"variables":[{"name":"x"}],"objective":{"sense":"feasibility"},"constraints":[
			{"name":"a","function":{"type":"ScalarAffineFunction","terms":[{"coefficient":2,"variable":"x"}],"constant":1},"set":{"type":"LessThan","upper":2}},
			{"function":{"type":"Variable","name":"x"},"set":{"type":"GreaterThan","lower":1}}]}`,
			want: "a@2: 2 x + 1 <= 2 | x@0: x >= 1"},
		{name: "model.opb", text: "min: 1 x1 ;\n* note\n@both +2 x1 ~x2 >= 1 ;\n+1 x3 >= 1 ;\n+1 x1\n +1 x2 != 1 ;\n",
			want: "both@3: 2 (x1 * ~x2) >= 1 | @5: x1 + x2 != 1"},
		{name: "model.mcnf", text: "h 1 -2 0\no1 3 1 2 0\nh 3 0\nh 2 0\nh -1 0\n", want: "@1: x1 + ~x2 >= 1 | @4: x2 >= 1 | @5: ~x1 >= 1"},
		{name: "model.wcnf", text: "p wcnf 1 3 9\n9 1 0\n2 1 0\n9 -1 0\n", want: "@2: x1 >= 1 | @4: ~x1 >= 1"},
		{name: "model.cnf", text: "p cnf 2 3\n1 0 2 0\n\n0\n", want: "@4: 0 >= 1"},
		{name: "no zeros.cnf", text: "p cnf 2 3\n1\n2\n-1\n", want: "@2: x1 >= 1 | @4: ~x1 >= 1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p, err := c.options.Read(t.Context(), strings.NewReader(c.text), c.name, "")
			if err != nil {
				t.Fatal(err)
			}
			e, err := mobo.Explain(t.Context(), p, mobo.ExplainOptions{})
			if err != nil {
				t.Fatal(err)
			}
			var members []string
			for _, m := range e.Members {
				members = append(members, fmt.Sprintf("%s@%d: %s", m.Name, m.Line, m.Text))
			}
			if got := strings.Join(members, " | "); got != c.want || !e.Irreducible {
				t.Errorf("got  %s (irreducible: %t)\nwant %s", got, e.Irreducible, c.want)
			}
		})
	}
}

func mustDecimal(t *testing.T, text string) mobo.Decimal {
	t.Helper()
	n, err := mobo.ParseDecimal(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}
