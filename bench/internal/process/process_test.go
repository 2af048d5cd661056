//go:build unix

package process

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"testing"
	"time"
)

const (
	hogVariable = "MOBO_TEST_HOG"
	hogSize     = 200 << 20
)

func hog() { runtime.KeepAlive(bytes.Repeat([]byte{1}, hogSize)) }

func TestMain(m *testing.M) {
	if os.Getenv(hogVariable) != "" {
		hog()
		return
	}
	os.Exit(m.Run())
}

// capture runs a program and returns its output, which ends only when the
// program and all its children have.
func capture(ctx context.Context, t *testing.T, limit time.Duration, argv ...string) (Outcome, string, error) {
	t.Helper()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	outcome, runErr := Run(ctx, argv, limit, w, w)
	closeErr := w.Close()
	output, readErr := io.ReadAll(r)
	if err := errors.Join(closeErr, readErr, r.Close()); err != nil {
		t.Fatal(err)
	}
	return outcome, string(output), runErr
}

func TestRunToTheEnd(t *testing.T) {
	outcome, output, err := capture(t.Context(), t, time.Hour, "sh", "-c", "echo a; echo b >&2; exit 3")
	if err != nil || outcome.Killed || outcome.State.ExitCode() != 3 || output != "a\nb\n" {
		t.Errorf("got %+v, %q, %v", outcome, output, err)
	}
}

func TestLimitKillsChildrenToo(t *testing.T) {
	outcome, output, err := capture(t.Context(), t, 100*time.Millisecond, "sh", "-c", "(sleep 300; echo survived) & wait")
	if err != nil || !outcome.Killed || output != "" {
		t.Errorf("got %+v, %q, %v", outcome, output, err)
	}
}

func TestRunFails(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := capture(ctx, t, time.Hour, "sleep", "300"); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	if _, _, err := capture(t.Context(), t, time.Hour, t.TempDir()+"/missing"); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("missing program: got %v", err)
	}
}

func TestPeakIsThatOfTheProgram(t *testing.T) {
	t.Setenv(hogVariable, "1")
	large, _, err := capture(t.Context(), t, time.Hour, os.Args[0])
	if err != nil || large.Peak < hogSize || large.Peak > 20*hogSize {
		t.Errorf("a program that fills %d bytes: got %d, %v", hogSize, large.Peak, err)
	}
	hog()
	small, _, err := capture(t.Context(), t, time.Hour, "true")
	if err != nil || small.Peak >= hogSize {
		t.Errorf("a small program after a large parent: got %d, %v", small.Peak, err)
	}
}
