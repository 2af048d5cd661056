package main

import (
	"bufio"
	"encoding/json"
	"io"
	"testing"

	"github.com/mobo-solver/mobo"
)

func TestAProgramWatchesAndStopsASolve(t *testing.T) {
	path := tempFile(t, "wide.opb", wideModel(40))
	for name, stop := range map[string]func(io.WriteCloser) error{
		"a byte":  func(w io.WriteCloser) error { _, err := io.WriteString(w, "\n"); return err },
		"the end": io.WriteCloser.Close,
	} {
		t.Run(name, func(t *testing.T) {
			p := newProcess(t, "solve", path, "--format", "json", "--stop-on-input", "--json-progress")
			stdin, err := p.StdinPipe()
			must(t, err)
			p.Stderr = nil
			stderr, err := p.StderrPipe()
			must(t, err)
			must(t, p.Start())
			var last progressLine
			for lines := bufio.NewScanner(stderr); lines.Scan(); {
				hadPoints := last.Points > 0
				must(t, json.Unmarshal(lines.Bytes(), &last))
				if last.Points > 0 && !hadPoints {
					must(t, stop(stdin))
				}
			}
			r := p.finish(exitDelivered).result()
			if r.Status != mobo.StatusPartial || r.StoppedBy != mobo.StoppedBySignal || last.Seconds <= 0 {
				t.Errorf("got %s, stopped by %q, after %+v", r.Status, r.StoppedBy, last)
			}
		})
	}
}

func TestStopOnInputNeedsStandardInput(t *testing.T) {
	path := tempFile(t, "a.opb", modelA)
	for _, args := range [][]string{{"-"}, {path, "--resume", "-"}, {path, "--start", "-"}} {
		p := run(t, exitUsage, modelA, append([]string{"solve", "--stop-on-input"}, args...)...)
		wantIn(t, &p.stderr, "needs standard input")
	}
}
