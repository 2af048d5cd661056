package race

import (
	"fmt"
	"strings"
	"testing"
)

func TestParsePeers(t *testing.T) {
	for texts, want := range map[string]string{
		"/opt/rs --mo-alg=p-minimal {}":   `rs ["/opt/rs" "--mo-alg=p-minimal" "my model"]`,
		"sat={mobo} solve {} -t {cap}":    `sat ["bin" "solve" "my model" "-t" "1.5"]`,
		"a/x {};y=b/x --in={}":            `y ["b/x" "--in=my model"]`,
		"a/x {};b/x {}":                   `two solvers are called "x": name this one, as in 'other=b/x {}'`,
		"{mobo} solve {}":                 `two solvers are called "mobo": name this one, as in 'other={mobo} solve {}'`,
		"solver --without-the-model-file": `"solver --without-the-model-file" has no {} for the model`,
	} {
		peers, err := ParsePeers(strings.Split(texts, ";"))
		got := fmt.Sprint(err)
		if err == nil {
			last := peers[len(peers)-1]
			got = fmt.Sprintf("%s %q", last.name, last.command("my model", "bin", "1.5"))
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", texts, got, want)
		}
	}
}

func TestReadPeer(t *testing.T) {
	longLine := "v" + strings.Repeat(" x1", 100_000) + "\n"
	for output, want := range map[string]string{
		"c hello\no 1 2\r\nother\no 3 -0.50\n":     "exact [1 2 3 -0.5]",
		"o 1 2\n" + longLine + "s OPTIMUM FOUND\n": "exact [1 2]",
		"o 1 2\ns SATISFIABLE\n":                   "partial [1 2]",
		"o 1 2\ns UNKNOWN\n":                       "partial [1 2]",
		"s UNSATISFIABLE\n":                        "infeasible []",
		"s UNSUPPORTED\n":                          "s UNSUPPORTED",
		"c nothing\n":                              `no "o" line`,
		"o 1 two\n":                                `in an "o" line: "two": not a decimal number`,
	} {
		a, err := readPeer(strings.NewReader(output))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%s %v", a.status, a.points)
		}
		if got != want {
			t.Errorf("%.40q: got %s, want %s", output, got, want)
		}
	}
}
