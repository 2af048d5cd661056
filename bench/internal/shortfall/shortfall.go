// Package shortfall measures how far a set of points is from a reference set,
// with all objectives minimised.
//
// The sample is every ⌈N/200⌉-th of the N reference points. An objective's span
// is its range over the sample, but at least a tenth of its largest magnitude,
// and at least 1. A point misses a reference point by the largest of its
// excesses over it, each divided by the span. The shortfall is the mean, over
// the sample, of the least miss, which is kept between 0 and 1.
package shortfall

import (
	"math"
	"slices"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

const largestSample = 200

// Meter follows the shortfall of a growing set of points.
type Meter struct {
	sample [][]float64
	spans  []float64
	misses []float64 // the least so far, for each point of the sample
	empty  bool      // no point has been added
}

// NewMeter starts with no points. The sample follows the order of reference.
func NewMeter(reference []corpus.Point) *Meter {
	m := &Meter{empty: true}
	if len(reference) == 0 {
		return m
	}
	step := (len(reference) + largestSample - 1) / largestSample
	for run := range slices.Chunk(reference, step) {
		m.sample = append(m.sample, floats(run[0]))
		m.misses = append(m.misses, 1)
	}
	for k := range reference[0] {
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range m.sample {
			low, high = min(low, p[k]), max(high, p[k])
		}
		m.spans = append(m.spans, max(high-low, max(-low, high)/10, 1))
	}
	return m
}

// Add adds a point, which has as many values as those of the reference.
func (m *Meter) Add(point corpus.Point) {
	m.empty = false
	values := floats(point)
	for i, target := range m.sample {
		miss := 0.0
		for k, span := range m.spans {
			miss = max(miss, (values[k]-target[k])/span)
		}
		m.misses[i] = min(m.misses[i], miss)
	}
}

// Shortfall is 1 with no points. Any point has 0 against an empty reference.
func (m *Meter) Shortfall() float64 {
	if m.empty {
		return 1
	}
	mean := 0.0
	for _, miss := range m.misses {
		mean += miss
	}
	return mean / float64(max(1, len(m.misses)))
}

// Of returns the shortfall of points against reference.
func Of(points, reference []corpus.Point) float64 {
	m := NewMeter(reference)
	for _, p := range points {
		m.Add(p)
	}
	return m.Shortfall()
}

func floats(point corpus.Point) []float64 {
	values := make([]float64, len(point))
	for k, value := range point {
		values[k] = float64(value.Units()) / float64(value.Places().Unit())
	}
	return values
}

// Curve is the shortfall of a solver over time.
type Curve struct {
	Solver  string
	Moments []Moment // by ascending time
}

// Moment is the shortfall of the points that were known after some time.
type Moment struct{ Seconds, Shortfall float64 }
