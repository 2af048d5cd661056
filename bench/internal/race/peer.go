package race

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// Peer is another solver in the race. It prints a line "o V1 V2 ..." for each
// point of the front, and may end with an "s" line as in the competitions.
type Peer struct {
	name  string
	words []string // the command, with its placeholders
}

var peerName = regexp.MustCompile(`^([\w.-]+)=`)

// ParsePeers reads texts of the form [NAME=]COMMAND. A command is split at
// white space. In it {} stands for the model, {mobo} for the binary under test
// and {cap} for the cap in seconds. The name defaults to that of the program.
func ParsePeers(texts []string) ([]Peer, error) {
	var peers []Peer
	for _, text := range texts {
		if !strings.Contains(text, "{}") {
			return nil, fmt.Errorf("%q has no {} for the model", text)
		}
		var name string
		if match := peerName.FindStringSubmatch(text); match != nil {
			name, text = match[1], text[len(match[0]):]
		}
		words := strings.Fields(text)
		if name == "" {
			name = strings.Trim(filepath.Base(words[0]), "{}")
		}
		if name == moboName || peerIndex(peers, name) >= 0 {
			return nil, fmt.Errorf("two solvers are called %q: name this one, as in 'other=%s'", name, text)
		}
		peers = append(peers, Peer{name, words})
	}
	return peers, nil
}

func peerIndex(peers []Peer, name string) int {
	return slices.IndexFunc(peers, func(p Peer) bool { return p.name == name })
}

// command returns the peer's command with its placeholders filled in.
func (p Peer) command(model, mobo, capSeconds string) []string {
	placeholders := strings.NewReplacer("{}", model, "{mobo}", mobo, "{cap}", capSeconds)
	argv := make([]string, len(p.words))
	for i, word := range p.words {
		argv[i] = placeholders.Replace(word)
	}
	return argv
}

// peerExits are the exit statuses of a peer that did not fail: 0, and those by
// which competition solvers say satisfiable, unsatisfiable and optimal.
var peerExits = []int{0, 10, 20, 30}

// readPeer reads the output of a peer that ended by itself. Most print no "s"
// line after a whole front, so points without one count as exact.
func readPeer(output io.Reader) (answer, error) {
	var a answer
	var conclusion string
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, math.MaxInt) // a "v" line lists every variable
	for lines.Scan() {
		switch kind, rest, _ := strings.Cut(lines.Text(), " "); kind {
		case "o":
			point, err := corpus.ParsePoint(rest)
			if err != nil {
				return answer{}, fmt.Errorf(`in an "o" line: %w`, err)
			}
			a.points = append(a.points, point)
		case "c":
			if text, found := strings.CutPrefix(rest, "seconds "); found {
				a.reported, _ = time.ParseDuration(text + "s") // any other comment leaves it at 0
			}
		case "s":
			conclusion = strings.TrimSpace(rest)
		}
	}
	if err := lines.Err(); err != nil {
		return answer{}, err
	}
	switch conclusion {
	case "", "OPTIMUM FOUND":
		if len(a.points) == 0 {
			return answer{}, errors.New(`no "o" line`)
		}
		a.status = exact
	case "UNSATISFIABLE":
		a.status = infeasible
	case "SATISFIABLE", "UNKNOWN":
		a.status = partial
	default:
		return answer{}, fmt.Errorf("s %s", conclusion)
	}
	return a, nil
}
