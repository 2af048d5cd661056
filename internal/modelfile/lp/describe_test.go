package lp_test

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/lp"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// parse reads a program without lowering it, so that a test sees the syntax alone.
func parse(t *testing.T, text string) (*program.Program, error) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	in := input.Open(ctx, func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil })
	return lp.Parse(in, &input.Size{Poller: input.Poller{Ctx: ctx}})
}

// describe writes a program on one line: its rows, sets and general constraints, then
// each column that has a type or other bounds than the default. Names are in <>
// if they hold a space or a hyphen.
func describe(p *program.Program) string {
	p.GroupEntries()
	var parts []string
	for r := range p.Rows {
		parts = append(parts, describeRow(p, program.RowID(r)))
	}
	for _, set := range p.Sets {
		text := fmt.Sprintf("%sS%d", label(set.Name), set.Width)
		for _, m := range set.Members {
			text += fmt.Sprintf(" %s:%v", column(p, m.Column), m.Weight)
		}
		parts = append(parts, text)
	}
	for _, g := range p.Generals {
		text := fmt.Sprintf("%s%s = %s", label(g.Name), column(p, g.Result), []string{"AND", "OR", "MIN", "MAX", "ABS"}[g.Function])
		for _, id := range g.Operands {
			text += " " + column(p, id)
		}
		for _, constant := range g.Constants {
			text += " " + constant.String()
		}
		parts = append(parts, text)
	}
	for id, c := range p.Columns {
		text := []string{"", " int", " binary"}[c.Kind]
		if c.Interval != program.NonNegative && c.Product == nil {
			text += " in " + interval(c.Interval)
		}
		if c.Semi {
			text += " or 0"
		}
		if text != "" {
			parts = append(parts, column(p, program.ColumnID(id))+text)
		}
	}
	return strings.Join(parts, "; ")
}

func describeRow(p *program.Program, r program.RowID) string {
	row := p.Rows[r]
	text, end := label(row.Name), "in "+interval(row.Interval)
	for _, o := range p.Objectives {
		if o.Row == r {
			end = map[bool]string{false: "MIN", true: "MAX"}[o.Maximize]
		}
	}
	if i := row.Indicator; i != nil {
		text += fmt.Sprintf("%s=%v %s ", column(p, i.Column), i.Value, map[bool]string{false: "->", true: "<->"}[i.Equivalent])
	}
	for _, e := range p.EntriesOf(r) {
		text += e.Coef.String() + " "
		if e.Column != program.ConstantColumn {
			text += column(p, e.Column) + " "
		}
	}
	return text + end
}

func column(p *program.Program, id program.ColumnID) string {
	product := p.Columns[id].Product
	if product == nil {
		return enclosed(p.Columns[id].Name)
	}
	return column(p, product.First) + "*" + column(p, product.Second) + map[bool]string{true: "/2"}[product.Halved]
}

func enclosed(name string) string {
	if strings.ContainsAny(name, " -") {
		return "<" + name + ">"
	}
	return name
}

func label(name string) string {
	if name == "" {
		return ""
	}
	return enclosed(name) + ": "
}

func interval(in program.Interval) string {
	var ends [2]string
	for i, b := range []program.Bound{in.Lower, in.Upper} {
		if b.Finite() {
			ends[i] = b.Value.String()
		}
	}
	return ends[0] + ".." + ends[1]
}

// checkSyntax demands, for each text, what describe says of its program. A wish that
// starts with "line" is the start of an error.
func checkSyntax(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		p, err := parse(t, c[0])
		switch {
		case err != nil && (!strings.HasPrefix(c[1], "line") || !strings.HasPrefix(err.Error(), c[1])):
			t.Errorf("%q:\n got %v\nwant %s", c[0], err, c[1])
		case err == nil:
			if got := describe(p); got != c[1] {
				t.Errorf("%q:\n got %s\nwant %s", c[0], got, c[1])
			}
		}
	}
}
