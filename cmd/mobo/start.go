package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
	"github.com/mobo-solver/mobo/internal/result/startfile"
)

func (s *solveCommand) addStartFlag(cmd *cobra.Command) {
	cmd.Flags().Func("start", "start from the solutions in `FILE`, a result of any model or a CSV; repeatable", func(text string) error {
		path, err := parsePath(text)
		s.starts = append(s.starts, path)
		return err
	})
}

// checkStarts finds the mistakes in --start that show before the model is read.
func (s *solveCommand) checkStarts(modelPath string) error {
	for i, path := range s.starts {
		switch trace := s.query.trace; {
		case path == stdinPath && (modelPath == stdinPath || s.resume == stdinPath || slices.Contains(s.starts[:i], stdinPath)):
			return errors.New("only one of MODEL, --resume and --start can be standard input")
		case path == stdinPath:
			continue
		case trace != nil && trace.sameTarget(path):
			return fmt.Errorf("--trace would overwrite the start %q", path)
		case s.writesTo(path) && !s.presentation.output.form.isJSON:
			return fmt.Errorf("--output would overwrite the start %q; only a JSON result may replace its start", path)
		}
		if _, err := os.Stat(path); err != nil {
			return failed(err)
		}
	}
	return nil
}

// writesTo reports whether path is the file of -o.
func (s *solveCommand) writesTo(path string) bool {
	return s.presentation.output != nil && s.presentation.output.is(path)
}

// readStarts reads the files of --start into the options.
func (s *solveCommand) readStarts(cmd *cobra.Command, p *mobo.Problem) error {
	for _, path := range s.starts {
		starts, err := readStartFile(cmd.InOrStdin(), path, p)
		if err != nil {
			return err
		}
		if len(starts) == 0 {
			note(cmd, inputName(path)+" has no solution to start from")
		}
		s.options.Start = append(s.options.Start, starts...)
	}
	return nil
}

func readStartFile(stdin io.Reader, path string, p *mobo.Problem) ([]mobo.Start, error) {
	if path == stdinPath {
		return startfile.Read(stdin, inputName(path), p)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it was only read
	return startfile.Read(f, path, p)
}

// wouldLoseStart reports whether the result has no points, and would replace a file that the run started from.
func (s *solveCommand) wouldLoseStart(result *mobo.Result) bool {
	return len(result.Points) == 0 && slices.ContainsFunc(s.starts, s.writesTo)
}

// sparingStarts returns a callback for checkpoints that passes over such a result.
func (s *solveCommand) sparingStarts(write func(*mobo.Result)) func(*mobo.Result) {
	return func(checkpoint *mobo.Result) {
		if !s.wouldLoseStart(checkpoint) {
			write(checkpoint)
		}
	}
}

// protectStart keeps the file of -o as it is, if the run ends with such a result.
func (s *solveCommand) protectStart(cmd *cobra.Command, result *mobo.Result) {
	if s.wouldLoseStart(result) {
		note(cmd, "the run has no solution, so "+s.presentation.output.path+" stays as it was")
		s.presentation.output = nil
	}
}

// startNotes returns the sentences on what became of the starts.
func startNotes(r mobo.StartReport) []string {
	const mostNames = 5
	notes := []string{fmt.Sprintf("of %s to start from, %d used, %d repaired and %d skipped",
		report.Count(r.Used+r.Repaired+r.Skipped, "solution"), r.Used, r.Repaired, r.Skipped)}
	if len(r.UnknownNames) == 0 {
		return notes
	}
	var names []string
	for _, name := range r.UnknownNames[:min(len(r.UnknownNames), mostNames)] {
		names = append(names, fmt.Sprintf("%.40q", name))
	}
	if len(r.UnknownNames) > mostNames {
		names = append(names, "...")
	}
	return append(notes, fmt.Sprintf("ignoring %s in the starts that the model lacks: %s",
		report.Count(len(r.UnknownNames), "name"), strings.Join(names, ", ")))
}
