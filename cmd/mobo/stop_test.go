//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/mobo-solver/mobo"
)

// startReading starts p, and returns once p is reading an input that never ends.
func (p *process) startReading() {
	p.t.Helper()
	stdin, err := p.StdinPipe()
	must(p.t, err)
	must(p.t, p.Start())
	// No pipe holds this much, so the write ends only if p reads.
	_, err = io.WriteString(stdin, strings.Repeat("* a comment\n", 200_000))
	must(p.t, err)
}

// startUntilLine starts p with the given output as a pipe, and returns when a
// line has come through. Nothing more is read from it.
func (p *process) startUntilLine(output *io.Writer) {
	p.t.Helper()
	reader, writer, err := os.Pipe()
	must(p.t, err)
	p.t.Cleanup(func() { must(p.t, reader.Close()) })
	*output = writer
	must(p.t, p.Start())
	must(p.t, writer.Close())
	_, err = bufio.NewReader(reader).ReadString('\n')
	must(p.t, err)
}

func wantStop(t *testing.T, p *process, path string, status mobo.Status, cause mobo.StopCause) {
	t.Helper()
	if r := p.finish(exitDelivered).result(); r.Status != status || r.StoppedBy != cause {
		t.Errorf("got %s, stopped by %q; want %s, stopped by %q", r.Status, r.StoppedBy, status, cause)
	}
	run(t, exitDelivered, p.stdout.String(), "verify", path, "-")
}

func TestSignalsDeliverAResult(t *testing.T) {
	path := tempFile(t, "wide.opb", wideModel(40))
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		t.Run(signal.String()+" while reading", func(t *testing.T) {
			p := newProcess(t, "solve", "-", "--format", "json")
			p.startReading()
			must(t, p.Process.Signal(signal))
			wantStop(t, p, path, mobo.StatusUnknown, mobo.StoppedBySignal)
		})
		t.Run(signal.String()+" while searching", func(t *testing.T) {
			output := tempFile(t, "r.json", "")
			p := newProcess(t, "solve", path, "--format", "json", "--algorithm", "intre", "-t", "1h", "-o", output)
			p.startUntilLine(&p.Stderr)
			must(t, p.Process.Signal(signal))
			wantStop(t, p, path, mobo.StatusPartial, mobo.StoppedBySignal)
			if contentOf(t, output) != p.stdout.String() {
				t.Error("the file differs from standard output")
			}
		})
	}
}

func TestTimeLimitEndsABlockedRead(t *testing.T) {
	p := newProcess(t, "solve", "-", "--format", "json", "-t", "50ms")
	_, err := p.StdinPipe()
	must(t, err)
	wantStop(t, p, tempFile(t, "a.opb", modelA), mobo.StatusUnknown, mobo.StoppedByTime)
}

func TestTimeLimitEndsTheSearch(t *testing.T) {
	// How far it gets depends on the machine, but verify checks either status.
	if r := solveVerified(t, tempFile(t, "wide.opb", wideModel(40)), "-t", "0.2"); r.StoppedBy != mobo.StoppedByTime {
		t.Errorf("got %s, stopped by %q", r.Status, r.StoppedBy)
	}
}

func TestSecondInterruptQuits(t *testing.T) {
	// The result is more than a pipe holds, so mobo cannot end by itself.
	long := strings.ReplaceAll(wideModel(8), " x", " "+strings.Repeat("x", 1000))
	p := newProcess(t, "solve", tempFile(t, "long.opb", long), "--format", "pb")
	p.startUntilLine(&p.Stdout)
	go func() {
		for p.Process.Signal(os.Interrupt) == nil {
			time.Sleep(echoWindow / 4)
		}
	}()
	p.finish(128 + int(syscall.SIGINT))
}

func TestClosedPipesDoNotCostTheFile(t *testing.T) {
	reader, writer, err := os.Pipe()
	must(t, err)
	must(t, reader.Close())
	output := tempFile(t, "r.points", "")
	p := newProcess(t, "solve", tempFile(t, "a.opb", modelA), "-o", output)
	p.Stdout, p.Stderr = writer, writer
	p.finish(exitFailure)
	must(t, writer.Close())
	if got := contentOf(t, output); got != frontA {
		t.Errorf("the file holds %q", got)
	}
}
