package race

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"sync"
	"time"

	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/bench/internal/shortfall"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// The names of the further runs of mobo in the field.
const (
	otherName = "other" // another binary
	looseName = "loose" // the binary under test, on the model with looser bounds
)

// Field says what to race on models of many kinds, by CPU time on one thread.
type Field struct {
	Mobo     string   // the binary; if empty, it is built from the source
	MoboArgs []string // further flags of mobo solve
	Other    string   // another binary of mobo to race, if not empty
	// Pythons has an interpreter of Script for each baseline that is to run.
	// For the others, the figures that the suite records stand in.
	Pythons map[string]string
	Script  string
	Cap     time.Duration
	Jobs    int // the rows that run at a time
	// Loosen, if not 0, adds a run with integer bounds that many times as wide.
	Loosen int64
	// OverTime asks for curves of the shortfall. Those of mobo come from its
	// trace, and those of the baselines from a run for each of ShorterCaps.
	OverTime    bool
	ShorterCaps []time.Duration
	Save        string // a new folder to write the race to as a suite, if not empty
}

// Run races on each instance and reports to out as it goes. It ends with the
// summary, also if ctx is cancelled. It returns the mean curves if they are
// asked for, and an error if mobo failed or any solver was wrong.
func (f Field) Run(ctx context.Context, instances []corpus.Instance, out io.Writer) (curves []shortfall.Curve, err error) {
	dir, err := os.MkdirTemp("", "mobo-bench-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	if f.Mobo == "" {
		f.Mobo, err = process.BuildMobo(ctx, dir)
		if err != nil {
			return nil, err
		}
	}
	if err := f.prepare(); err != nil {
		return nil, err
	}
	log := startFieldLog(out, f, instances)
	var logging sync.Mutex
	rows := make([]*fieldRow, len(instances))
	err = process.InParallel(ctx, f.Jobs, len(instances), func(i int) error {
		row, err := f.runRow(ctx, instances[i], dir)
		if err != nil {
			return fmt.Errorf("stopped at %s: %w", instances[i].Name, err)
		}
		logging.Lock()
		defer logging.Unlock()
		log.add(row)
		rows[i] = row
		return nil
	})
	rows = slices.DeleteFunc(rows, func(row *fieldRow) bool { return row == nil })
	if len(rows) == 0 {
		return nil, err
	}
	err = errors.Join(err, f.summarise(out, rows), fieldFaults(rows))
	if f.Save != "" {
		err = errors.Join(err, saveSuite(f.Save, rows))
	}
	if f.OverTime {
		curves = meanCurves(rows)
		printCurves(out, curves)
	}
	return curves, err
}

// prepare checks that the programs are there, and makes the folder to save to.
func (f Field) prepare() error {
	programs := []string{f.Mobo}
	if f.Other != "" {
		programs = append(programs, f.Other)
	}
	for _, python := range f.Pythons {
		programs = append(programs, python)
		if _, err := os.Stat(f.Script); err != nil {
			return err
		}
	}
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			return err
		}
	}
	if f.Save == "" {
		return nil
	}
	return os.Mkdir(f.Save, 0o777)
}

// rivalNames returns the solvers that mobo is compared with, the baselines first.
func (f Field) rivalNames() []string {
	names := slices.Clone(corpus.Baselines)
	if f.Other != "" {
		names = append(names, otherName)
	}
	if f.Loosen != 0 {
		names = append(names, looseName)
	}
	return names
}

// fieldFaults lists the runs that are wrong or failed. A baseline that fails
// counts too, since the comparison would flatter mobo without it.
func fieldFaults(rows []*fieldRow) error {
	var list []string
	for _, row := range rows {
		for _, e := range row.entries {
			if e.fault != nil {
				list = append(list, fmt.Sprintf("%s: %s: %v", row.instance.Name, e.solver, e.fault))
			}
		}
	}
	return faultList(list)
}
