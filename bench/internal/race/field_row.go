package race

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/bench/internal/shortfall"
	"github.com/mobo-solver/mobo/bench/internal/textbook"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// A fieldRow holds all that was measured on one instance of the field.
type fieldRow struct {
	instance corpus.Instance
	cap      time.Duration
	entries  []*entry // mobo's first
	// first is the CPU time that mobo needs for a solution, or 0 if it found none.
	first time.Duration
	// solved tells whether the front is known, from the suite or from a run.
	solved bool
	front  []corpus.Point // dropped once the row is measured
	size   int            // that of the front
}

// An entry is a run in the field, with how good its points are.
type entry struct {
	run
	recorded  bool // the figures are those of the suite
	starved   bool // the wall clock stopped it well before it had the cap in CPU time
	shortfall float64
	curve     []shortfall.Moment

	// The curve is made from one of these, once the reference is known.
	found   []timedPoint // mobo's trace
	shorter []run        // a baseline's runs with the shorter caps
}

func (row *fieldRow) mobo() *entry { return row.entries[0] }

// entry returns nil if the solver has no figures on this row.
func (row *fieldRow) entry(name string) *entry {
	i := slices.IndexFunc(row.entries, func(e *entry) bool { return e.solver == name })
	if i < 0 {
		return nil
	}
	return row.entries[i]
}

// compare sets mobo against the fastest of the named solvers. It returns false
// if none has a time, or if neither they nor mobo finished.
func (row *fieldRow) compare(names ...string) (comparison, bool) {
	runs := instanceRuns{cap: row.cap, mobo: row.mobo().run}
	var rival Rival
	for _, name := range names {
		if e := row.entry(name); e != nil {
			rival.peers = append(rival.peers, len(runs.peers))
			runs.peers = append(runs.peers, e.run)
		}
	}
	c, timed := runs.compare(rival)
	return c, timed && (c.mobo.finished || c.rival.finished)
}

// runRow runs all solvers on an instance, one after the other, in a folder under parent.
func (f Field) runRow(ctx context.Context, in corpus.Instance, parent string) (row *fieldRow, err error) {
	dir, err := os.MkdirTemp(parent, "row-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	model := filepath.Join(dir, "model"+modelExtension(in))
	if err := unpack(in.ModelPath, model); err != nil {
		return nil, err
	}
	row = &fieldRow{instance: in, cap: f.Cap}
	if err := f.runMobos(ctx, row, model); err != nil {
		return nil, err
	}
	for _, name := range corpus.Baselines {
		if err := f.addBaseline(ctx, row, name, model); err != nil {
			return nil, err
		}
	}
	best, err := row.check()
	if err != nil {
		return nil, err
	}
	if f.Save != "" {
		err = saveRow(f.Save, row, best)
	}
	f.measure(row, best)
	return row, err
}

func modelExtension(in corpus.Instance) string {
	return filepath.Ext(strings.TrimSuffix(in.ModelPath, ".xz"))
}

// runMobos runs the binary under test, the other one, and the first on the loosened model.
func (f Field) runMobos(ctx context.Context, row *fieldRow, model string) error {
	err := f.addMobo(ctx, row, moboName, f.Mobo, model)
	if err == nil && len(row.mobo().points) > 0 {
		row.first, err = f.firstSolution(ctx, model)
	}
	if err == nil && f.Other != "" {
		err = f.addMobo(ctx, row, otherName, f.Other, model)
	}
	if err != nil || f.Loosen == 0 {
		return err
	}
	text, err := os.ReadFile(model)
	if err != nil {
		return err
	}
	text, err = textbook.Loosen(text, f.Loosen)
	if text == nil {
		return err
	}
	loose := filepath.Join(filepath.Dir(model), "loose.lp")
	if err := os.WriteFile(loose, text, 0o666); err != nil {
		return err
	}
	return f.addMobo(ctx, row, looseName, f.Mobo, loose)
}

func (f Field) moboArgs(more ...string) []string {
	return slices.Concat([]string{"-j", "1"}, f.MoboArgs, more)
}

func (f Field) addMobo(ctx context.Context, row *fieldRow, name, binary, model string) error {
	dir := filepath.Dir(model)
	trace := filepath.Join(dir, name+".jsonl")
	args := f.moboArgs()
	if f.OverTime {
		args = f.moboArgs("--trace", trace)
	}
	r, err := moboSolver(name, binary, model, f.Cap, args).run(ctx, dir)
	if err != nil {
		return err
	}
	r.failIfCapped()
	e := &entry{run: r, starved: r.spent >= f.Cap && r.cpu < f.Cap/10*9}
	e.spent = max(r.cpu, clockTick)
	row.entries = append(row.entries, e)
	if f.OverTime && r.fault == nil {
		e.found, err = readTrace(trace)
	}
	return err
}

// clockTick is the least time that a run counts as, so that speed-ups are finite.
const clockTick = time.Millisecond

// addBaseline runs a baseline, or else takes its recorded run if there is one.
func (f Field) addBaseline(ctx context.Context, row *fieldRow, name, model string) error {
	if f.Pythons[name] == "" {
		if recorded, ok := row.instance.Recorded[name]; ok {
			row.entries = append(row.entries, recordedEntry(name, recorded))
		}
		return nil
	}
	var runs []run
	for _, limit := range append(slices.Clone(f.ShorterCaps), f.Cap) {
		// The script stops by its own CPU time, which starts once it has read the
		// model. It is killed only if it overruns that by far. If a busy machine
		// was the cause, its lack of points says nothing about it.
		argv := []string{f.Pythons[name], f.Script, name, model, secondsText(limit)}
		r, err := solver{name, argv, 5*limit + 6*process.Grace, []int{0}, readPeer}.run(ctx, filepath.Dir(model))
		if err != nil {
			return err
		}
		if r.status == capped && r.cpu < limit {
			r.status = failed
			r.fault = fmt.Errorf("got only %v of CPU time in %v", r.cpu, r.spent)
		}
		if r.fault != nil {
			row.entries = append(row.entries, &entry{run: r})
			return nil
		}
		r.spent = max(r.reported, clockTick)
		runs = append(runs, r)
	}
	last := len(runs) - 1
	row.entries = append(row.entries, &entry{run: runs[last], shorter: runs[:last]})
	return nil
}

func recordedEntry(name string, recorded corpus.Recorded) *entry {
	spent := time.Duration(recorded.Seconds * float64(time.Second))
	r := run{solver: name, answer: answer{status: capped}, spent: spent, ownCap: spent}
	if recorded.Finished {
		r.status = exact
	}
	return &entry{run: r, recorded: true, shortfall: recorded.Shortfall}
}

// measure finds the shortfall of each run against best, and then drops its points.
func (f Field) measure(row *fieldRow, best []corpus.Point) {
	row.size, row.front = len(row.front), nil
	for _, e := range row.entries {
		if e.fault != nil {
			e.shortfall = 1
		} else if !e.recorded {
			e.shortfall = shortfall.Of(e.points, best)
		}
		if f.OverTime {
			e.curve = f.curve(e, best)
		}
		e.release()
		e.found, e.shorter = nil, nil
	}
}

// secondsCell shows the time to the front, or the cap that did not suffice.
func (e *entry) secondsCell(limit time.Duration) string {
	switch {
	case e.verdict == wrong:
		return string(wrong)
	case e.fault != nil:
		return string(failed)
	case e.finished(limit):
		return figure(e.spent.Seconds())
	case e.recorded:
		limit = e.ownCap
	}
	return fmt.Sprintf(">%g", limit.Seconds())
}
