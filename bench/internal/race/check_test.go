package race

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

// parsePoints reads points that are separated by commas.
func parsePoints(t *testing.T, text string) []corpus.Point {
	t.Helper()
	var points []corpus.Point
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		point, err := corpus.ParsePoint(part)
		if err != nil {
			t.Fatal(err)
		}
		points = append(points, point)
	}
	return points
}

// outcome returns the verdict on a, or why it is wrong.
func outcome(ref reference, a answer) string {
	v, err := ref.judge(a)
	if err != nil {
		return err.Error()
	}
	return string(v)
}

func TestJudgeWholeFronts(t *testing.T) {
	known := reference{objectives: 2, count: 2, front: parsePoints(t, "1 5, 2 3"), source: "R"}
	counted := reference{objectives: 2, count: 2}
	open := reference{objectives: 2, count: corpus.UnknownPoints}
	for _, c := range []struct {
		ref          reference
		status       status
		points, want string
	}{
		{known, exact, "2.0 3, 1 5", "front"},
		{known, exact, "1 5, 2 4", "misses 1 of the 2 points of R, such as (2 3)"},
		{known, exact, "1 5, 2 3, 1 5", "has 1 more than the points of R, such as (1 5)"},
		{known, exact, "1 5, 2", "(2) does not have 2 values"},
		{known, infeasible, "", "misses 2 of the 2 points of R, such as (1 5)"},
		{known, partial, "7 7", "-"},
		{known, capped, "", "-"},
		{reference{objectives: 2, source: "R"}, infeasible, "", "front"},
		{counted, exact, "1 9, 9 1", "count"},
		{counted, exact, "1 9", "1 points where the suite has 2"},
		{open, exact, "1 9", "-"},
		{open, infeasible, "1 9", "status infeasible with 1 points"},
	} {
		if got := outcome(c.ref, answer{status: c.status, points: parsePoints(t, c.points)}); got != c.want {
			t.Errorf("%s %s: got %s, want %s", c.status, c.points, got, c.want)
		}
	}
}

func TestJudgeProofs(t *testing.T) {
	// The first objective is minimised and the second maximised.
	known := reference{objectives: 2, count: 3, front: parsePoints(t, "1 2, 2 2.5, 4 8"), source: "R"}
	counted := reference{objectives: 2, count: 3}
	for _, c := range []struct {
		ref                                          reference
		status, ratio, epsilon, points, bounds, want string
	}{
		{known, "exact", "1", "0,0", "[1,2] [2,2.5] [4,8]", "[1,2],[2,2.5],[4,8]", "front"},
		{known, "approximate", "1.25", "0.25,0.25", "[1,2] [4,8]", "[1,2.5],[4,8]", "valid"},
		{known, "approximate", "1.25", "0.25,0.2", "[1,2] [4,8]", "[1,2.5],[4,8]", "the points do not cover the bounds within ε"},
		{known, "partial", "4", "0,0", "[3,2]", "[1,8]", "valid"},
		{known, "partial", "null", "0,0", "[3,2]", "[0,8]", "valid"},
		{known, "partial", "3.9", "0,0", "[3,2]", "[1,8]", "claims the ratio 3.9, but its bounds prove only 4"},
		{known, "partial", "9", "0,0", "[3,2.6]", "[1,8]", "(3 2.6) lies beyond R"},
		{known, "partial", "9", "0,0", "[3,2]", "[1,2],[3,8]", "the bound set excludes (2 2.5) of R"},
		{known, "partial", "9", "0,0", "[1,2] [3,2]", "[1,8]", "the points are not mutually nondominated"},
		{known, "partial", "9", "0,0", "[3,2]", "", "points without a bound set"},
		{known, "partial", "9", "0,0", "[3,2]", "[1]", "(1) does not have 2 values"},
		{known, "partial", "9", "0", "[3,2]", "[1,8]", "2 objectives and 1 values of ε, not 2"},
		{known, "partial", "null", "0,0", "", "", "status partial with 0 points"},
		{known, "unknown", "null", "0,0", "", "", "-"},
		{counted, "partial", "4", "0,0", "[3,2]", "[1,8]", "-"},
		{counted, "partial", "2", "0,0", "[3,2]", "[1,8]", "claims the ratio 2, but its bounds prove only 4"},
	} {
		var points []string
		for values := range strings.FieldsSeq(c.points) {
			points = append(points, `{"values": `+values+`, "solutions": [{"x1": 1}]}`)
		}
		a, err := readMobo(strings.NewReader(fmt.Sprintf(`{"status": %q, "ratio": %s, "query": {"epsilon": [%s]},
			"objectives": [{"sense": "min"}, {"sense": "max"}], "points": [%s], "bounds": [%s]}`,
			c.status, c.ratio, c.epsilon, strings.Join(points, ","), c.bounds)))
		if err != nil {
			t.Fatal(err)
		}
		if got := outcome(c.ref, a); got != c.want {
			t.Errorf("%s %s within %s: got %s, want %s", c.status, c.points, c.bounds, got, c.want)
		}
	}
}

func TestReadMoboRefuses(t *testing.T) {
	for _, output := range []string{"", "o 1 2", `{"status": "done"}`, `{"status": "exact", "bounds": [[1e99]]}`} {
		if a, err := readMobo(strings.NewReader(output)); err == nil {
			t.Errorf("%q: got %+v", output, a)
		}
	}
}

func TestPeerStandsInForMissingFront(t *testing.T) {
	solved := func(name, points string) run {
		return run{solver: name, answer: answer{status: exact, points: parsePoints(t, points)}}
	}
	mobo := solved("mobo", "1 3")
	peers := []run{solved("a", "1 3, 3 1"), solved("b", "1 2"), solved("c", "1 2")}
	checkRuns(reference{objectives: 2, count: 1}, &mobo, peers)
	got := fmt.Sprintf("%s %s %s; %v", peers[0].verdict, peers[1].verdict, peers[2].verdict, mobo.fault)
	if want := "WRONG count front; misses 1 of the 1 points of the front of b, such as (1 2)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
