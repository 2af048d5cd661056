// Package race runs mobo and other solvers, its peers, on instances of the corpus.
// It checks their answers, and reports times, memory and speed-ups. The cap is the
// time limit of one run. A Plan races to the exact front, by the wall clock. A
// Field counts CPU time, and also measures how good unfinished answers are.
package race

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/mobo-solver/mobo/bench/internal/process"
	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// Plan says what to race.
type Plan struct {
	Mobo     string   // the binary; if empty, it is built from the source
	MoboArgs []string // further flags of mobo solve
	Peers    []Peer
	Against  Rival
	Cap      time.Duration
}

// instanceRuns holds the runs of all solvers on one instance, which is a row of the suite.
type instanceRuns struct {
	instance corpus.Instance
	cap      time.Duration
	mobo     run
	peers    []run // in the plan's order
}

// Run races on each instance and reports to out as it goes. It ends with the
// summary, also if ctx is cancelled. It returns an error if mobo failed or any
// solver was wrong.
func (p Plan) Run(ctx context.Context, instances []corpus.Instance, out io.Writer) (err error) {
	dir, err := os.MkdirTemp("", "mobo-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	if p.Mobo == "" {
		p.Mobo, err = process.BuildMobo(ctx, dir)
		if err != nil {
			return err
		}
	}
	model := filepath.Join(dir, "model.opb")
	solvers := p.solvers(model)
	for _, s := range solvers {
		if _, err := exec.LookPath(s.argv[0]); err != nil {
			return err
		}
	}
	log := startLog(out, p, instances)
	var rows []instanceRuns
	for _, in := range instances {
		var row instanceRuns
		row, err = p.runInstance(ctx, in, model, solvers)
		if err != nil {
			err = fmt.Errorf("stopped at %s: %w", in.Name, err)
			break
		}
		log.add(row)
		rows = append(rows, row)
	}
	return errors.Join(err, summarise(out, p.rivals(), rows), faults(rows))
}

func secondsText(d time.Duration) string { return strconv.FormatFloat(d.Seconds(), 'f', -1, 64) }

// solvers returns mobo and then the peers.
func (p Plan) solvers(model string) []solver {
	all := []solver{moboSolver(moboName, p.Mobo, model, p.Cap, p.MoboArgs)}
	for _, peer := range p.Peers {
		all = append(all, solver{peer.name, peer.command(model, p.Mobo, secondsText(p.Cap)), p.Cap, peerExits, readPeer})
	}
	return all
}

func (p Plan) runInstance(ctx context.Context, in corpus.Instance, model string, solvers []solver) (instanceRuns, error) {
	if err := unpack(in.ModelPath, model); err != nil {
		return instanceRuns{}, err
	}
	ref, err := readReference(in)
	if err != nil {
		return instanceRuns{}, err
	}
	runs := make([]run, len(solvers))
	for i, s := range solvers {
		runs[i], err = s.run(ctx, filepath.Dir(model))
		if err != nil {
			return instanceRuns{}, err
		}
	}
	runs[0].failIfCapped()
	checkRuns(ref, &runs[0], runs[1:])
	for i := range runs {
		runs[i].release()
	}
	return instanceRuns{in, p.Cap, runs[0], runs[1:]}, nil
}

// faults lists the runs that fail the benchmark. A peer that refuses a model
// or crashes does not.
func faults(rows []instanceRuns) error {
	var list []string
	for _, row := range rows {
		for i, r := range append([]run{row.mobo}, row.peers...) {
			if r.verdict == wrong || i == 0 && r.fault != nil {
				list = append(list, fmt.Sprintf("%s: %s: %v", row.instance.Name, r.solver, r.fault))
			}
		}
	}
	return faultList(list)
}

func faultList(list []string) error {
	if len(list) == 0 {
		return nil
	}
	return fmt.Errorf("wrong or failed runs:\n  %s", strings.Join(list, "\n  "))
}
