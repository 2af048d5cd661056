package race

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// The summary counts the rows on which mobo is within these marks.
const (
	quickStart = time.Second
	goodRatio  = 1.25
	goodGap    = 0.1
	// shortfallMargin is by how much mobo may trail the better baseline.
	shortfallMargin = 0.01
)

// summarise prints a table by family, and then figures for all rows.
func (f Field) summarise(out io.Writer, rows []*fieldRow) error {
	families := map[string][]*fieldRow{}
	width := len("family")
	for _, row := range rows {
		family := row.instance.Family()
		families[family] = append(families[family], row)
		width = max(width, len(family))
	}
	solvers := append([]string{moboName}, f.rivalNames()...)
	table := tabwriter.NewWriter(out, 0, 0, 0, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "\nRows finished, mean shortfall, and geometric mean of the speed-up on the better baseline\n%-*s\t  rows\t  MB\t", width, "family")
	for _, name := range solvers {
		fmt.Fprintf(table, "  %s\t  short%%\t", name)
	}
	fmt.Fprintln(table, "  speed-up\t")
	for _, family := range slices.Sorted(maps.Keys(families)) {
		fmt.Fprintf(table, "%-*s\t%s\n", width, family, groupCells(families[family], solvers))
	}
	fmt.Fprintf(table, "%-*s\t%s\n\n", width, "all", groupCells(rows, solvers))
	if err := table.Flush(); err != nil {
		return err
	}
	printMarks(out, rows)
	printSpeedUps(out, rows, "the better baseline", corpus.Baselines...)
	for _, name := range solvers[1+len(corpus.Baselines):] {
		printSpeedUps(out, rows, name, name)
	}
	_, err := fmt.Fprintln(out, "\n* An unfinished run counts as twice its cap. Rows that neither side finishes are left out.")
	return err
}

func groupCells(rows []*fieldRow, solvers []string) string {
	var peak process.Bytes
	for _, row := range rows {
		peak = max(peak, row.mobo().peak)
	}
	cells := fmt.Sprintf("%d\t  %s\t", len(rows), megabytes(peak))
	for _, name := range solvers {
		ran, finished, sum := 0, 0, 0.0
		for _, row := range rows {
			e := row.entry(name)
			if e == nil {
				continue
			}
			ran++
			sum += e.shortfall
			if e.finished(row.cap) {
				finished++
			}
		}
		if ran == 0 {
			cells += "-\t-\t"
		} else {
			cells += fmt.Sprintf("  %d/%d\t  %s\t", finished, ran, percent(sum/float64(ran)))
		}
	}
	return cells + "  " + compareAll(rows, corpus.Baselines).either.speedUp() + "\t"
}

// printMarks counts the rows that reach each mark, and names those that trail a baseline.
func printMarks(out io.Writer, rows []*fieldRow) {
	var solved, quick, ratios, gaps, withGap int
	var behind []string
	count := func(counter *int, holds bool) {
		if holds {
			*counter++
		}
	}
	for _, row := range rows {
		mobo := row.mobo()
		sound := mobo.fault == nil && mobo.size > 0
		hasGap := sound && mobo.proof.gap != nil
		count(&solved, sound)
		count(&quick, sound && row.first > 0 && row.first <= quickStart)
		count(&ratios, sound && mobo.proof.ratio <= goodRatio)
		count(&withGap, hasGap)
		count(&gaps, hasGap && *mobo.proof.gap <= goodGap)
		trails := func(name string) bool {
			e := row.entry(name)
			return e != nil && mobo.shortfall > e.shortfall+shortfallMargin
		}
		if slices.ContainsFunc(corpus.Baselines, trails) {
			behind = append(behind, row.instance.Name)
		}
	}
	fmt.Fprintf(out, "mobo has a solution on %d of %d rows, and within %v on %d.\n", solved, len(rows), quickStart, quick)
	fmt.Fprintf(out, "Its ratio is at most %v on %d.\n", goodRatio, ratios)
	if withGap > 0 {
		fmt.Fprintf(out, "Its gap is at most %v%% on %d.\n", 100*goodGap, gaps)
	}
	fmt.Fprintf(out, "Its shortfall is over a point above the better baseline's on %s.\n", counted(behind))
}

// comparisons sums up how mobo compares with the fastest of some solvers.
type comparisons struct {
	either, both tally    // the rows that one side finishes, and that both do
	slower       []string // the rows that the rival finishes, and mobo not sooner
	// The rows with the least and the greatest speed-up.
	least, most namedSpeedUp
}

type namedSpeedUp struct {
	row     string
	speedUp float64
}

func compareAll(rows []*fieldRow, rivals []string) comparisons {
	var all comparisons
	for _, row := range rows {
		c, ok := row.compare(rivals...)
		if !ok {
			continue
		}
		all.either.add(c)
		if c.mobo.finished && c.rival.finished {
			all.both.add(c)
		}
		this := namedSpeedUp{row.instance.Name, c.speedUp()}
		if c.rival.finished && this.speedUp <= 1 {
			all.slower = append(all.slower, this.row)
		}
		if all.least.row == "" || this.speedUp < all.least.speedUp {
			all.least = this
		}
		if this.speedUp > all.most.speedUp {
			all.most = this
		}
	}
	return all
}

func printSpeedUps(out io.Writer, rows []*fieldRow, title string, rivals ...string) {
	all := compareAll(rows, rivals)
	if all.either.rival.count == 0 {
		return
	}
	fmt.Fprintf(out, "\nSpeed-up on %s: %s on the %d rows that either finishes, %s on the %d that both do.\n",
		title, all.either.speedUp(), all.either.rival.count, all.both.speedUp(), all.both.rival.count)
	fmt.Fprintf(out, "It ranges from %s on %s to %s on %s.\n", figure(all.least.speedUp), all.least.row, figure(all.most.speedUp), all.most.row)
	fmt.Fprintf(out, "mobo is not faster on %s.\n", counted(all.slower))
}

// counted gives the number of rows, and then their names.
func counted(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return fmt.Sprintf("%d: %s", len(names), strings.Join(names, ", "))
}
