package race

import (
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// A fieldLog prints a line for each row of the field as soon as it is done.
type fieldLog struct {
	out       io.Writer
	rivals    []string
	nameWidth int
}

func startFieldLog(out io.Writer, f Field, instances []corpus.Instance) fieldLog {
	l := fieldLog{out, f.rivalNames(), len("instance")}
	for _, in := range instances {
		l.nameWidth = max(l.nameWidth, len(in.Name))
	}
	fmt.Fprintf(out, "rows: %d, %d at a time, cap: %g s, machine: %s/%s with %d cores\n",
		len(instances), f.Jobs, f.Cap.Seconds(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Fprintf(out, "%s: %s\n", moboName, strings.Join(moboCommand("{mobo}", "{}", "{cap}", f.moboArgs()), " "))
	header := []string{"points", "check", "first", "ratio", "gap%", "MB", moboName, "short%"}
	for _, name := range l.rivals {
		fmt.Fprintf(out, "%s: %s\n", name, f.describe(name))
		header = append(header, name, "short%")
	}
	fmt.Fprintln(out)
	l.line("instance", append(header, "speed-up"))
	return l
}

func (f Field) describe(rival string) string {
	switch {
	case rival == otherName:
		return f.Other
	case rival == looseName:
		return fmt.Sprintf("mobo, with integer bounds %d times as wide", f.Loosen)
	case f.Pythons[rival] != "":
		return "measured in this run"
	}
	return "recorded in suite.tsv, where there is one"
}

func (l fieldLog) line(instance string, cells []string) {
	fmt.Fprintf(l.out, "%-*s", l.nameWidth, instance)
	for _, cell := range cells {
		fmt.Fprintf(l.out, " %8s", cell)
	}
	fmt.Fprintln(l.out)
}

func (l fieldLog) add(row *fieldRow) {
	mobo := row.mobo()
	first, gap, speedUp := "-", "-", "-"
	if row.first > 0 {
		first = figure(row.first.Seconds())
	}
	if mobo.proof != nil && mobo.proof.gap != nil {
		gap = percent(*mobo.proof.gap)
	}
	if c, ok := row.compare(corpus.Baselines...); ok {
		speedUp = starred(figure(c.speedUp()), !c.rival.finished || !c.mobo.finished)
	}
	cells := []string{strconv.Itoa(mobo.size), string(mobo.verdict), first, ratioText(mobo.proof), gap, megabytes(mobo.peak)}
	for _, name := range append([]string{moboName}, l.rivals...) {
		if e := row.entry(name); e != nil {
			cells = append(cells, e.secondsCell(row.cap), percent(e.shortfall))
		} else {
			cells = append(cells, "-", "-")
		}
	}
	l.line(row.instance.Name, append(cells, speedUp))
	for _, e := range row.entries {
		switch {
		case e.fault != nil:
			fmt.Fprintf(l.out, "  ^ %s: %v\n", e.solver, e.fault)
		case e.starved:
			fmt.Fprintf(l.out, "  ^ %s: got only %s s of CPU time, as the machine was busy\n", e.solver, figure(e.spent.Seconds()))
		case e.solver == looseName && row.solved && e.status.complete() && e.verdict != sameFront:
			fmt.Fprintf(l.out, "  ^ %s: the looser bounds change the front\n", e.solver)
		}
	}
}

func percent(fraction float64) string { return strconv.FormatFloat(100*fraction, 'f', 2, 64) }
