package compare

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo/internal/result/sheet"
)

// maxObjectives bounds the memory of the hypervolume, which grows with the square of the objectives.
const maxObjectives = 1000

// limits keep a damaged or mistaken point file from using up memory.
type limits struct {
	text, line, number int // bytes; of the text, after unpacking
	objectives         int
	sets, points       int
	values             int // of all points together
}

// fileLimits are those that docs/indicators.md states.
var fileLimits = limits{
	text: 1 << 30, line: 4 << 20, number: 4096,
	objectives: maxObjectives, sets: 100_000, points: 10_000_000, values: 50_000_000,
}

func beyondLimit(at sheet.Line, most int, what string) error {
	return at.Errorf("a point file may have at most %d %s", most, what)
}

// checkSize makes sure that so many points with so many values each are within the limits.
func (l limits) checkSize(at sheet.Line, points, objectives int) error {
	switch {
	case points > l.points:
		return beyondLimit(at, l.points, "points")
	case points*objectives > l.values:
		return beyondLimit(at, l.values, "values")
	}
	return nil
}

func (l limits) checkNumber(at sheet.Line, word string) error {
	if len(word) > l.number {
		return at.Errorf("a number may have at most %d bytes", l.number)
	}
	return nil
}

// pointReader reads moocore's format: one point a line, and blank lines or
// lines that start with # between sets.
type pointReader struct {
	limits limits
	name   string

	sets    []Set
	open    bool // the next point joins the last set
	points  int  // read so far
	scratch []float64
}

func readPoints(lines *sheet.LineReader, within limits, name string) ([]Set, error) {
	p := pointReader{limits: within, name: name}
	for l, ok := lines.Next(); ok; l, ok = lines.Next() {
		if err := p.addLine(l); err != nil {
			return nil, err
		}
	}
	for i := range p.sets {
		p.sets[i].Siblings = len(p.sets) > 1
	}
	return p.sets, nil
}

func (p *pointReader) addLine(l sheet.Line) error {
	if sheet.IsBlank(l.Text) || sheet.IsComment(l.Text) {
		p.open = false
		return nil
	}
	point, err := p.parsePoint(l)
	if err != nil {
		return err
	}
	p.points++
	switch {
	case p.sets != nil && len(point) != p.sets[0].objectives():
		return l.Errorf("%d values where the first point has %d", len(point), p.sets[0].objectives())
	case !p.open && len(p.sets) == p.limits.sets:
		return beyondLimit(l, p.limits.sets, "sets")
	case !p.open:
		p.sets = append(p.sets, Set{File: p.name, Number: len(p.sets) + 1})
		p.open = true
	}
	last := &p.sets[len(p.sets)-1]
	last.Points = append(last.Points, point)
	return p.limits.checkSize(l, p.points, len(point))
}

func (p *pointReader) parsePoint(l sheet.Line) ([]float64, error) {
	p.scratch = p.scratch[:0]
	for word := range strings.FieldsSeq(l.Text) {
		if err := p.limits.checkNumber(l, word); err != nil {
			return nil, err
		}
		switch value, err := ParseValue(word); {
		case err != nil && word[0] == '#':
			return nil, l.Errorf("a comment needs a line of its own, where it ends the set")
		case err != nil && strings.ContainsAny(word, ",;"):
			return nil, l.Errorf("%w: where spaces or tabs separate values, write decimals with a point", err)
		case err != nil && p.sets == nil:
			return nil, l.Errorf("%w: start a heading with #, or separate the columns by commas", err)
		case err != nil:
			return nil, l.Errorf("%w", err)
		case len(p.scratch) == p.limits.objectives:
			return nil, l.Errorf("a point may have at most %d values, and needs a line of its own", p.limits.objectives)
		default:
			p.scratch = append(p.scratch, value)
		}
	}
	return slices.Clone(p.scratch), nil
}

// ParseValue reads a finite number.
func ParseValue(word string) (float64, error) {
	v, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("expected a finite number, found %.40q", word)
	}
	return v, nil
}
