package experiment

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/mobo-solver/mobo/bench/internal/process"
)

// Plan says what to run, and where to keep it.
type Plan struct {
	Studies []Study
	Folder  Folder
	// Fronts is another experiment, whose exact runs of auto give Pareto fronts too.
	Fronts Folder
	// Mobo is the binary. If it is empty, one is built from the source.
	Mobo string
	// PaperFlags choose the engine and the encoding of the paper's own algorithms.
	PaperFlags []string
	Jobs       int
}

// Task is a run to make.
type Task struct {
	Study    *Study
	Instance Instance
	Setting  Setting
	flags    []string
}

// Missing lists the runs that the folder lacks. It fails if the folder has one
// that was made in another way, since the findings would then mix the two.
func (p Plan) Missing() ([]Task, error) {
	var tasks []Task
	for _, study := range p.Studies {
		for _, in := range study.Instances {
			for _, s := range study.Settings {
				flags := append([]string{"-j", "1", "-t", study.Limit.String()}, s.flags(p.PaperFlags)...)
				switch r, err := p.Folder.load(in, s); {
				case err != nil:
					return nil, err
				case r == nil || r.Status == Failed:
					tasks = append(tasks, Task{&study, in, s, flags})
				case !slices.Equal(r.Flags, flags):
					return nil, fmt.Errorf("%s was run with %q, not %q: ask for the same, or choose another folder",
						p.Folder.recordPath(in, s), strings.Join(r.Flags, " "), strings.Join(flags, " "))
				}
			}
		}
	}
	return tasks, nil
}

// Run makes the runs, and writes a line for each to log. Each is kept as it
// ends, so cancelling ctx loses only those under way.
func (p Plan) Run(ctx context.Context, tasks []Task, log io.Writer) (err error) {
	if len(tasks) == 0 {
		return nil
	}
	scratch, err := os.MkdirTemp("", "mobo-paper-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	if p.Mobo == "" {
		p.Mobo, err = process.BuildMobo(ctx, scratch)
		if err != nil {
			return err
		}
	}
	if err := p.generate(); err != nil {
		return err
	}
	var logging sync.Mutex
	done := 0
	return process.InParallel(ctx, p.Jobs, len(tasks), func(i int) error {
		t := tasks[i]
		r, err := p.run(ctx, t, scratch)
		if err != nil {
			return err
		}
		logging.Lock()
		defer logging.Unlock()
		done++
		line := fmt.Sprintf("%4d/%d  %-22s %-14s %-11s %7.2f s %6d points  %s",
			done, len(tasks), t.Instance.Name, t.Setting, r.Status, r.Seconds, len(r.Points), r.Message)
		fmt.Fprintln(log, strings.TrimRight(line, " "))
		return nil
	})
}

func (p Plan) generate() error {
	for _, study := range p.Studies {
		for _, in := range study.Instances {
			if in.path != "" {
				continue
			}
			if err := writeWhole(p.Folder.modelPath(in), []byte(in.generated.opb())); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p Plan) run(ctx context.Context, t Task, scratch string) (_ *Record, err error) {
	s := solver{binary: p.Mobo, model: p.Folder.modelPath(t.Instance)}
	s.dir, err = os.MkdirTemp(scratch, "")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(s.dir)) }()
	anytime := t.Study.Kind == Anytime
	// An approximate result drops the points that its ratio does not need. The trace has them.
	r, err := s.solve(ctx, t.flags, t.Study.Limit, anytime || t.Setting.singleRound())
	switch {
	case err != nil:
	case !anytime:
		r.Events = nil
	case t.Setting.Shrinks():
		err = s.addBoundSets(ctx, r, t.Study.Limit)
	}
	if err != nil {
		return nil, err
	}
	return r, p.Folder.store(t.Instance, t.Setting, r)
}
