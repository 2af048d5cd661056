package stress

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/result/startfile"
	"github.com/mobo-solver/mobo/internal/testkit/stress/dice"
	"github.com/mobo-solver/mobo/internal/testkit/stress/oracle"
)

// Some solves get a table for --start. Its rows are solutions of earlier steps and random
// assignments, some with changed values and empty cells. A step holds only a seed for
// them, so that they still fit once the model has been shrunk.

const kindStart = "start"

// drawStarts gives starts to some of the solves.
func (p *plan) drawStarts() {
	for i, s := range p.steps {
		if s.Command == solveCommand && p.OneIn(5) {
			p.steps[i].StartSeed = 1 + p.Uint64N(1000)
		}
	}
}

// startTable is the table of a step.
type startTable struct {
	text     string
	rows     int
	feasible []oracle.Point // the points of the rows that are whole and feasible
}

func (c *Case) startName(step int) string { return fmt.Sprintf("start-%d.csv", step+1) }

// startTable returns the table of a step, given the results of those before it.
func (c *Case) startTable(step int, results []*mobo.Result) startTable {
	d, m := dice.New(c.Steps[step].StartSeed, 0), c.Model
	var known []oracle.Assignment
	for _, r := range results[:min(step, len(results))] {
		for _, p := range r.Points {
			for _, s := range p.Solutions {
				known = append(known, assignmentOf(m, s))
			}
		}
	}
	var names []string
	for _, v := range m.Vars {
		names = append(names, varName(v))
	}
	t := startTable{text: strings.Join(names, ",") + "\n", rows: d.Between(1, 6)}
	for range t.rows {
		x := make(oracle.Assignment, len(m.Vars))
		for i, v := range m.Vars {
			x[i] = d.Between64(v.Lo, v.Hi)
		}
		if len(known) > 0 && !d.OneIn(4) {
			x = slices.Clone(dice.Pick(d, known...))
		}
		t.addRow(d, m, x)
	}
	return t
}

func (t *startTable) addRow(d dice.Dice, m *oracle.Model, x oracle.Assignment) {
	cells, spoilt := make([]string, len(x)), d.OneIn(2)
	for i, v := range m.Vars {
		cells[i] = strconv.FormatInt(x[i], 10)
		switch {
		case !spoilt || !d.OneIn(4):
		case i > 0 && d.OneIn(2): // a row of empty cells would be none
			cells[i] = ""
		default:
			cells[i] = strconv.FormatInt(d.Between64(v.Lo-1, v.Hi+1), 10)
		}
	}
	t.text += strings.Join(cells, ",") + "\n"
	if !spoilt && m.Feasible(x) {
		t.feasible = append(t.feasible, m.Image(x))
	}
}

// giveStarts adds the starts of a step to the options. It returns the check of what becomes of them.
func (r *runner) giveStarts(step int, o *mobo.Options) (check func(*mobo.Result) error, err error) {
	if r.Steps[step].StartSeed == 0 || len(r.Model.Vars) == 0 {
		return func(*mobo.Result) error { return nil }, nil
	}
	table := r.startTable(step, r.results)
	o.Start, err = startfile.Read(strings.NewReader(table.text), r.startName(step), r.problem)
	if err != nil {
		return nil, failure{kindStart, err}
	}
	var report mobo.StartReport
	o.OnStart = func(told mobo.StartReport) { report = told }
	return func(result *mobo.Result) error {
		r.Tally.add("flag", "start")
		if report.Repaired > 0 {
			r.Tally.add("other", "solves with a repaired start")
		}
		if err := cmp.Or(table.checkReport(report, result), table.checkPoints(r.Model, result)); err != nil {
			return failure{kindStart, err}
		}
		return nil
	}, nil
}

func (t startTable) checkReport(report mobo.StartReport, result *mobo.Result) error {
	switch solved := report.Used + report.Repaired; {
	case solved+report.Skipped != t.rows:
		return fmt.Errorf("%d starts were counted as %+v", t.rows, report)
	case solved < len(t.feasible):
		return fmt.Errorf("%d starts are feasible, but they were counted as %+v", len(t.feasible), report)
	case solved > 0 && len(result.Points) == 0:
		return fmt.Errorf("the starts were counted as %+v, but there is no point", report)
	}
	return nil
}

// checkPoints checks that a result which lists all its points is as good as each feasible start.
func (t startTable) checkPoints(m *oracle.Model, result *mobo.Result) error {
	if result.Mode == mobo.ModeLexicographic || result.Status == mobo.StatusApproximate {
		return nil
	}
	for _, y := range t.feasible {
		asGood := func(p mobo.Point) bool {
			z, err := pointOf(m, p.Values)
			return err == nil && z.AtMost(y)
		}
		if !slices.ContainsFunc(result.Points, asGood) {
			return fmt.Errorf("no point is as good as the start with the values %v", valuesOf(m, y))
		}
	}
	return nil
}
