//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/creack/pty"
)

// onTerminal starts mobo with a pseudo-terminal of the given width for its
// output and its errors, and returns what appears there.
func onTerminal(t *testing.T, width uint16, env string, args ...string) (*process, *bufio.Reader) {
	t.Helper()
	screen, device, err := pty.Open()
	must(t, err)
	t.Cleanup(func() { must(t, screen.Close()) })
	must(t, pty.Setsize(screen, &pty.Winsize{Rows: 24, Cols: width}))
	p := newProcess(t, args...)
	p.Env = append(p.Env, "TERM=xterm-256color", "CI=", "NO_COLOR=", "CLICOLOR=", "CLICOLOR_FORCE=", env)
	p.Stdout, p.Stderr = device, device
	must(t, p.Start())
	must(t, device.Close())
	return p, bufio.NewReader(screen)
}

// rest returns all that p still prints, once it has ended.
func rest(p *process, screen io.Reader) *strings.Builder {
	text := new(strings.Builder)
	_, _ = io.Copy(text, screen) // a terminal ends with an error
	p.finish(exitDelivered)
	return text
}

func TestLiveProgress(t *testing.T) {
	const facts = `\r\d+:\d\d\.\d  round \d+  \d+ points?, (ratio [\d.]+|no ratio yet)(, gap [\d.]+%)?  `
	path, colours := tempFile(t, "wide.opb", wideModel(40)), regexp.MustCompile(`\x1b\[[\d;]*m`)
	for _, c := range []struct {
		width   uint16
		env     string
		want    string
		colours bool
	}{
		{100, "A=", facts + `[█░]{24} \d+% settled`, true},
		{100, "NO_COLOR=1", facts + `[█░]{24} \d+% settled`, false},
		{20, "A=", `\r\d+:\d\d\.\d  round \d+ .*`, false},
	} {
		p, screen := onTerminal(t, c.width, c.env, "solve", path, "-j", "1", "--max-points", "2")
		for range 2 {
			frame, err := screen.ReadString('K')
			must(t, err)
			text := strings.TrimSuffix(colours.ReplaceAllString(frame, ""), "\x1b[0K")
			if !regexp.MustCompile("^"+c.want+"$").MatchString(text) || colours.MatchString(frame) != c.colours || utf8.RuneCountInString(text) > int(c.width) {
				t.Errorf("width %d, %s: drew %q", c.width, c.env, frame)
			}
		}
		must(t, p.Process.Signal(os.Interrupt))
		if text := rest(p, screen).String(); !regexp.MustCompile(`\r\x1b\[0K[^\x1b]*interrupted[^\x1b]*$`).MatchString(text) {
			t.Errorf("the line was not erased before the result: %q", text)
		}
	}
}

func TestNoLiveProgressIfQuietOrDumb(t *testing.T) {
	path := tempFile(t, "wide.opb", wideModel(40))
	for env, flag := range map[string]string{"A=": "-q", "TERM=dumb": "--seed=1"} {
		text := rest(onTerminal(t, 80, env, "solve", path, "-j", "1", "-t", "0.4", flag)).String()
		if strings.Contains(text, "\x1b") || flag == "-q" && strings.Contains(text, "round") || !strings.Contains(text, "time limit") {
			t.Errorf("%s %s printed %q", env, flag, text)
		}
	}
}

func TestOnlyATerminalGetsADigest(t *testing.T) {
	path := tempFile(t, "wide.opb", wideModel(7))
	wantIn(t, rest(onTerminal(t, 80, "A=", "solve", path, "-q")), "127 ┤", "111 of 128 points are left out", "pipe the output", "these 128 points")
	if piped := run(t, exitDelivered, "", "solve", path).stdout.String(); strings.Count(piped, "\n") != 128+3 {
		t.Errorf("piped:\n%s", piped)
	}
}
