package race

import (
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"text/tabwriter"

	"github.com/mobo-solver/mobo/bench/internal/process"
)

// summarise prints a table by family for each rival.
func summarise(out io.Writer, rivals []Rival, rows []instanceRuns) error {
	if len(rows) == 0 {
		return nil
	}
	families := map[string][]instanceRuns{}
	width := len("family")
	for _, row := range rows {
		family := row.instance.Family()
		families[family] = append(families[family], row)
		width = max(width, len(family))
	}
	table := tabwriter.NewWriter(out, 0, 0, 0, ' ', tabwriter.AlignRight)
	penalised := false
	for _, rival := range rivals {
		fmt.Fprintf(table, "\nGeometric means against %v\n", rival)
		fmt.Fprintf(table, "%-*s\t  rows\t  finished\t  peak MB\t  compared\t  rival finished\t  mobo s\t  rival s\t  speed-up\t\n", width, "family")
		for _, family := range slices.Sorted(maps.Keys(families)) {
			fmt.Fprintf(table, "%-*s\t%s\n", width, family, total(families[family], rival).cells())
		}
		all := total(rows, rival)
		fmt.Fprintf(table, "%-*s\t%s\n", width, "all", all.cells())
		penalised = penalised || all.mobo.unfinished+all.rival.unfinished > 0
	}
	if penalised {
		fmt.Fprintln(table, "\n* An unfinished run counts as twice the cap or twice the time to beat, whichever is more.")
	}
	if slices.ContainsFunc(rows, func(row instanceRuns) bool { return row.mobo.status == approximate }) {
		fmt.Fprintln(table, "\nAn approximate result counts as finished, while the rivals' times are for the exact front.")
	}
	return table.Flush()
}

// A tally sums up a group of rows. The means cover the rows in which the
// rival has a time; the other fields cover all.
type tally struct {
	rows, finished int
	peak           process.Bytes
	mobo, rival    meanTime
}

func total(rows []instanceRuns, rival Rival) tally {
	t := tally{rows: len(rows)}
	for _, row := range rows {
		if row.mobo.finished(row.cap) {
			t.finished++
		}
		t.peak = max(t.peak, row.mobo.peak)
		if c, ok := row.compare(rival); ok {
			t.add(c)
		}
	}
	return t
}

func (t *tally) add(c comparison) {
	t.mobo.add(c.mobo)
	t.rival.add(c.rival)
}

func (t tally) speedUp() string {
	if t.rival.count == 0 {
		return "-"
	}
	return starred(figure(t.rival.seconds()/t.mobo.seconds()), t.mobo.unfinished+t.rival.unfinished > 0)
}

func (t tally) cells() string {
	mobo, rival := "-", "-"
	if t.rival.count > 0 {
		mobo = starred(figure(t.mobo.seconds()), t.mobo.unfinished > 0)
		rival = starred(figure(t.rival.seconds()), t.rival.unfinished > 0)
	}
	return fmt.Sprintf("%d\t%d\t%s\t%d\t%d\t  %s\t  %s\t  %s\t", t.rows, t.finished, megabytes(t.peak),
		t.rival.count, t.rival.count-t.rival.unfinished, mobo, rival, t.speedUp())
}

// meanTime is a running geometric mean.
type meanTime struct {
	count, unfinished int
	logSum            float64
}

func (m *meanTime) add(t score) {
	m.count++
	m.logSum += math.Log(t.time.Seconds())
	if !t.finished {
		m.unfinished++
	}
}

func (m meanTime) seconds() float64 { return math.Exp(m.logSum / float64(m.count)) }
