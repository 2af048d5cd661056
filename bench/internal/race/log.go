package race

import (
	"fmt"
	"io"
	"math"
	"runtime"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// A runLog prints a line for each run. Its columns have their widths from the
// start, since lines appear while the race goes on.
type runLog struct {
	out                    io.Writer
	against                Rival
	nameWidth, solverWidth int
}

func startLog(out io.Writer, p Plan, instances []corpus.Instance) runLog {
	l := runLog{out, p.Against, len("instance"), len("solver")}
	for _, in := range instances {
		l.nameWidth = max(l.nameWidth, len(in.Name))
	}
	fmt.Fprintf(out, "rows: %d, cap: %g s, machine: %s/%s with %d cores\n",
		len(instances), p.Cap.Seconds(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Fprintf(out, "%s: %s\n", moboName, strings.Join(moboCommand("{mobo}", "{}", "{cap}", p.MoboArgs), " "))
	for _, peer := range p.Peers {
		l.solverWidth = max(l.solverWidth, len(peer.name))
		fmt.Fprintf(out, "%s: %s\n", peer.name, strings.Join(peer.words, " "))
	}
	fmt.Fprintf(out, "against: %v\n\n", p.Against)
	l.line("instance", "solver", "status", "points", "ratio", "check", "seconds", "MB", "against", "speed-up")
	return l
}

func (l runLog) line(instance, solver string, cells ...any) {
	fmt.Fprintf(l.out, "%-*s  %-*s  ", l.nameWidth, instance, l.solverWidth, solver)
	fmt.Fprintf(l.out, "%-11s %6s %8s  %-5s %8s %6s %9s %9s\n", cells...)
}

// add prints mobo's line with its speed-up over the chosen rival, and each
// peer's with mobo's speed-up over that peer.
func (l runLog) add(row instanceRuns) {
	l.addRun(row, row.mobo, l.against)
	for i, r := range row.peers {
		l.addRun(row, r, peerRival(r.solver, i))
	}
}

func (l runLog) addRun(row instanceRuns, r run, rival Rival) {
	points, against, speedUp := "-", "-", "-"
	if r.status != capped && r.status != failed {
		points = strconv.Itoa(r.size)
	}
	if c, ok := row.compare(rival); ok {
		against = starred(figure(c.rival.time.Seconds()), !c.rival.finished)
		speedUp = starred(figure(c.speedUp()), !c.rival.finished || !c.mobo.finished)
	}
	l.line(row.instance.Name, r.solver, r.status, points, ratioText(r.proof), r.verdict,
		figure(r.spent.Seconds()), megabytes(r.peak), against, speedUp)
	if r.fault != nil {
		fmt.Fprintf(l.out, "  ^ %v\n", r.fault)
	}
}

// starred marks a figure that rests on the penalty for an unfinished run.
func starred(text string, penalised bool) string {
	if penalised {
		return "*" + text
	}
	return text
}

// figure prints a positive number to three digits or its whole part.
func figure(x float64) string {
	places := 2 - int(math.Floor(math.Log10(x)))
	return strconv.FormatFloat(x, 'f', min(max(places, 0), 6), 64)
}

// ratioText rounds up, so that it never shows more than is proven.
func ratioText(p *proof) string {
	if p == nil || math.IsInf(p.ratio, 1) {
		return "-"
	}
	shown := math.Round(p.ratio * 1e4)
	if shown/1e4 < p.ratio {
		shown++
	}
	return strconv.FormatFloat(shown/1e4, 'f', -1, 64)
}

func megabytes(b process.Bytes) string {
	if b == 0 {
		return "-"
	}
	return strconv.FormatFloat(math.Ceil(b.Megabytes()), 'f', 0, 64)
}
