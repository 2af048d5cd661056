package main

import (
	"fmt"
	"testing"
)

// checkParser compares what parse makes of each text. "" stands for an error.
func checkParser[T any](t *testing.T, parse parser[T], cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got, err := parse(text); (err != nil) != (want == "") || err == nil && fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestParseEpsilons(t *testing.T) {
	checkParser(t, parseEpsilons, map[string]string{
		"0": "[0]", "0.05": "[0.05]", "5%": "[0.05]", "100%": "[1]", "1e-1%": "[0.001]", "0, 2.5%": "[0 0.025]",
		"": "", "%": "", "5%%": "", "1,": "", "-5%": "", "NaN": "", "1e-18%": "", "1e30": "",
	})
}

func TestParseDuration(t *testing.T) {
	checkParser(t, parseDuration, map[string]string{
		"90": "1m30s", "0.25": "250ms", "1e3": "16m40s", "0": "0s", "90s": "1m30s", "1h10m": "1h10m0s",
		"": "", "-1": "", "-1s": "", "inf": "", "nan": "", "1e30": "", "10 m": "",
	})
}
