package mobo_test

import (
	"strings"
	"testing"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/modelfile"
)

func TestExplainWhatAProgramAddsToAFile(t *testing.T) {
	// The reader fixes shut and on, substitutes total, and derives the upper bound of n.
	const file = `Minimize
 cost: total + n
Subject To
 sum: total - 2.5 a - 4 b = 0
 room: n + a <= 5
 closed: shut <= 0
 spare: a + b + n <= 40
Bounds
 on = 1
Binaries
 a b on
Generals
 n shut
End`
	type vars = map[string]mobo.Var
	lit := func(v mobo.Var) mobo.Lit {
		l, _ := v.Lit()
		return l
	}
	for want, add := range map[string]func(*mobo.Problem, vars){
		"n + a <= 5 | n >= 6": func(p *mobo.Problem, v vars) {
			p.AtLeast(mobo.Sum{v["n"].Times(1)}, mobo.Int(6))
		},
		"shut <= 0 | shut >= 1": func(p *mobo.Problem, v vars) {
			p.Clause(lit(v["shut"]))
		},
		"total - 2.5 a - 4 b = 0 | total >= 7": func(p *mobo.Problem, v vars) {
			p.AtLeast(mobo.Sum{v["total"].Times(1)}, mobo.Int(7))
		},
		"total - 2.5 a - 4 b = 0 | 0.3333333333333333 total >= 3": func(p *mobo.Problem, v vars) {
			p.AtLeast(mobo.Sum{v["total"].TimesFloat(1.0 / 3)}, mobo.Int(3))
		},
		"total - 2.5 a - 4 b = 0 | n + a <= 5 | cost >= 11": func(p *mobo.Problem, _ vars) {
			p.AtLeast(mobo.Sum{p.ObjectiveTerm("cost", mobo.Int(1))}, mobo.Int(11))
		},
		"a + b >= 3 if on | on >= 1": func(p *mobo.Problem, v vars) {
			p.If(lit(v["on"])).AtLeast(mobo.Sum{v["a"].Times(1), v["b"].Times(1)}, mobo.Int(3))
		},
		"n + a <= 5 | top = max(n, k) | top >= 6 | k <= 4": func(p *mobo.Problem, v vars) {
			top := p.Max("top", mobo.Sum{v["n"].Times(1)}, mobo.Sum{p.IntVar("k", 0, 4).Times(1)})
			p.AtLeast(mobo.Sum{top.Times(1)}, mobo.Int(6))
		},
		"3 k >= 7 | k <= 2": func(p *mobo.Problem, _ vars) {
			p.AtLeast(mobo.Sum{p.IntVar("k", 2, 2).Times(3)}, mobo.Int(7))
		},
		"shut <= 0 | extra >= 2": func(p *mobo.Problem, v vars) {
			p.Maximize("extra", mobo.Sum{v["shut"].Times(5), v["a"].Times(1)})
			p.AtLeast(mobo.Sum{p.ObjectiveTerm("extra", mobo.Int(1))}, mobo.Int(2))
		},
	} {
		p, err := modelfile.Read(t.Context(), strings.NewReader(file), "model.lp", "")
		if err != nil {
			t.Fatal(err)
		}
		byName := vars{}
		for _, v := range p.Vars() {
			byName[v.Name()] = v
		}
		add(p, byName)
		e, err := mobo.Explain(t.Context(), p, mobo.ExplainOptions{})
		if err != nil {
			t.Errorf("%s: %v", want, err)
			continue
		}
		var texts []string
		for _, m := range e.Members {
			texts = append(texts, m.Text)
		}
		if got := strings.Join(texts, " | "); got != want || !e.Irreducible {
			t.Errorf("got  %s (irreducible: %t)\nwant %s", got, e.Irreducible, want)
		}
	}
}

func TestExplainSeesWhatNoMultipleMeets(t *testing.T) {
	p := mobo.NewProblem("")
	sum := mobo.Sum{p.Bool("x").Times(1)}
	for i, coef := range []int64{4, 4, -4, -4, 4} {
		sum = append(sum, p.IntVar(string(rune('a'+i)), -2, 2).Times(coef))
	}
	p.Named("odd").Equal(sum, mobo.Int(2))
	e, err := mobo.Explain(t.Context(), p, mobo.ExplainOptions{Threads: 1})
	if err != nil || !e.Irreducible || len(e.Members) != 1 || e.Members[0].Name != "odd" {
		t.Errorf("got %+v, %v", e, err)
	}
}
