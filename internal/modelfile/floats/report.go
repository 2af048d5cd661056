package floats

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mobo-solver/mobo/internal/modelfile/mip"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// opening starts the one sentence on numbers, by which Widen finds it again.
const opening = "numbers with many digits are read as floating-point approximations: "

// report gathers what has been changed. It counts a number once for each family that has it.
type report struct {
	fractions, noise, rounded tally
	most                      float64 // that a number has moved
}

// tally counts the numbers that have had one kind of change, and keeps the first as an example.
type tally struct {
	count    int
	from, to string
}

func (t *tally) add(from, to fmt.Stringer) {
	if t.count == 0 {
		t.from, t.to = from.String(), to.String()
	}
	t.count++
}

func (r *report) addNoise(n program.Number) {
	r.noise.add(n, program.Number{})
	r.most = max(r.most, math.Abs(n.Float64()))
}

func (r *report) addFamily(f *family) {
	for _, n := range f.numbers {
		moved := math.Abs(n.value.Float64()-n.size) + doubleError*n.size
		if moved < 10*doubleError*n.size { // too little for doubles to measure
			moved = distance(n.value, n.written.Rational())
		}
		switch {
		case moved == 0:
		case n.kind == fraction && !n.meant.Equal(n.written.Rational()):
			r.fractions.add(n.written, n.meant)
		default:
			r.rounded.add(n.written, n.value)
		}
		r.most = max(r.most, moved)
	}
}

func (r *report) addTo(p *mip.Problem) {
	var parts []string
	for _, t := range []struct {
		tally
		what string
	}{{r.fractions, "taken for a simpler number"}, {r.noise, "dropped as noise"}, {r.rounded, "rounded"}} {
		if t.count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s (%s is %s)", t.count, t.what, t.from, t.to))
		}
	}
	if len(parts) > 0 {
		p.Adjustf("%s%s; none changes by more than %s", opening, strings.Join(parts, ", "), atMost(r.most))
	}
}

// reportWidening adds to the sentence on numbers.
func reportWidening(p *mip.Problem, rows int, most float64) {
	clause := fmt.Sprintf("%d constraints allow for their errors, by at most %s", rows, atMost(most))
	if rows == 1 {
		clause = "1 constraint allows for their errors, by at most " + atMost(most)
	}
	at := slices.IndexFunc(p.Adjustments, func(sentence string) bool { return strings.HasPrefix(sentence, opening) })
	if at < 0 {
		p.Adjustf("%s%s", opening, clause)
		return
	}
	p.Adjustments[at] += "; " + clause
}

// atMost rounds the positive x up to one digit.
func atMost(x float64) string {
	unit := math.Pow10(decade(x))
	return fmt.Sprintf("%.1g", max(math.Ceil(x/unit), 1)*unit)
}
